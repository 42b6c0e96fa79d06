"""Converting an element to another algebra when the picker changes."""

from fractions import Fraction

from explorer.algebra.element import Element
from explorer.algebra.scalars import Scalar
from explorer.algebra.structure import Algebra


def converted(element: Element, target: Algebra, index: int = 0) -> Element:
    """The nearest thing to the same element. What the target has no place for is dropped.

    Within one notation the coefficients keep their names. Between notations the isomorphism is
    used if there is one, and otherwise the central and the pure part of the block
    with this index keep their coordinates.
    """
    source = element.algebra
    if source.notation is target.notation:
        named = dict(zip(source.basis, element.coefficients, strict=True))
        return Element.of(target, (named.get(name, 0) for name in target.basis))
    if source.signature == target.signature:
        return element.to(target)
    block = source.blocks[index]
    coordinates = block.project(element.coefficients)
    by_place: dict[tuple[int, int], Scalar] = {
        divmod(n, block.width): value for n, value in enumerate(coordinates)
    }
    parts = [
        [by_place.get(divmod(n, part.width), Fraction(0)) for n in range(part.size)]
        for part in target.blocks
    ]
    return Element.of(target, target.join(parts))


def loses_something(element: Element, target: Algebra) -> bool:
    return converted(converted(element, target), element.algebra) != element
