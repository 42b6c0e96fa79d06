"""Carrying an element over when the user chooses another algebra."""

from fractions import Fraction

from explorer.algebra.element import Element
from explorer.algebra.scalars import Scalar
from explorer.algebra.structure import Algebra


def converted(element: Element, target: Algebra, index: int = 0) -> Element:
    """The element of `target` that is most like this one. What has no place there is dropped.

    If both algebras have one notation, each coefficient keeps its name, so 1 + 2i stays 1 + 2i.
    Otherwise the isomorphism is used if there is one. Failing that, the source's block with this
    index is copied, coordinate by coordinate, into every block of the target.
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
    """Whether converting the element to `target` and back changes it."""
    return converted(converted(element, target), element.algebra) != element
