"""What the user may have meant: the mend for a refusal, or another reading of accepted text."""

import re
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from explorer.algebra.catalogue import ALGEBRAS, clifford_model
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.evaluation import Program
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.refusal import quoted
from explorer.text.reading.syntax import read_tree
from explorer.text.reading.text import as_constant, degree_of, parse
from explorer.text.writing import element_text

_USUAL = ("hamilton", "mat2-real", "mat2-complex", "cl20", "cl30", "complex-hamilton", "cl01")
_LONGEST = 500
"""Text is read once for each algebra that is tried, while other visitors wait."""


class Offer(NamedTuple):
    """Another B. `text` is known to read as `element`."""

    label: str
    element: Element
    text: str
    degree: int


class Remark(NamedTuple):
    """How text was read, where that is not plain to see."""

    message: str = ""
    offer: Offer | None = None


def mend(text: str, algebra: Algebra, degree: int = 2) -> Offer | None:
    """For refused text: the same in an algebra that fits, or what stands under its root sign."""
    if len(text) > _LONGEST:
        return None
    with suppress(InputError), allowance():
        degree = degree_of(text) or degree
        for other in _candidates(algebra):
            with suppress(WrongAlgebraError):
                tree = read_tree(text, other, degree)
                place = f" in {other.name}" if other is not algebra else ""
                with suppress(InputError):
                    element = as_constant(tree, other)
                    return Offer(f"Read it{place}", element, text, degree) if place else None
                if radicand := _radicand(tree, other):
                    return _written("Find the roots of {}" + place, as_constant(radicand, other), 2)
                return None
    return None


def remark(text: str, algebra: Algebra, degree: int = 2) -> Remark:
    """For accepted text."""
    with suppress(InputError), allowance():
        tree = read_tree(text, algebra, degree)
        if tree.note:
            return Remark(tree.note)
        if algebra.notation is not Notation.QUATERNION:
            return Remark()
        if tree.kind is Operation.TABLE and algebra.dimension == 4:
            element = as_constant(tree, algebra)
            *vector, scalar = element.coefficients
            if (other := Element.of(algebra, (scalar, *vector))) != element:
                message = "The list was read as w, x, y, z, with the scalar first."
                return Remark(message, _written("Read it as x, y, z, w", other, degree))
        for node in tree.walk():
            if re.fullmatch(r"[\d.]+e(?:[123]|12|13|23|123)", node.word):
                message = f"{quoted(node.word)} was read as a number with a power of ten."
                return Remark(message, _with_blades(text, algebra, degree))
    return Remark()


def _candidates(algebra: Algebra) -> Iterator[Algebra]:
    """The algebra itself, its near relatives, and then one of each kind."""
    names = (algebra.id, algebra.complexification, *_USUAL[:3], clifford_model(algebra).id, *_USUAL)
    return (ALGEBRAS[name] for name in dict.fromkeys(names) if name)


def _with_blades(text: str, algebra: Algebra, degree: int) -> Offer | None:
    for other in _candidates(algebra):
        if other.notation is Notation.MULTIVECTOR and len(text) <= _LONGEST:
            with suppress(InputError):
                return Offer(f"Read it in {other.name}", parse(text, other, degree), text, degree)
    return None


def _radicand(tree: Node, algebra: Algebra) -> Node | None:
    """X, if the whole text is √X or X^(1/2)."""
    while tree.kind is Operation.GROUP:
        tree = tree.operands[0]
    if tree.kind is Operation.POWER:
        is_root = Program(tree.operands[1], algebra).value() == Fraction(1, 2)
    else:
        is_root = tree.is_root and tree.word != "∜"
    return tree.operands[0] if is_root else None


def _written(label: str, element: Element, degree: int) -> Offer:
    text = element_text(element)
    return Offer(label.format(quoted(text)), parse(text, element.algebra), text, degree)
