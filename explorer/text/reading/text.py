"""Read text as an element, an equation, a real number or a formula in t."""

import re
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.arithmetic import Value, as_element, numbers
from explorer.text.reading.asides import without_asides
from explorer.text.reading.cleaning import clean
from explorer.text.reading.entries import REAL_MATRICES
from explorer.text.reading.equations import split_equation
from explorer.text.reading.evaluation import Evaluator
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.polynomials import LeftSide, both_sides, left_side_of
from explorer.text.reading.refusal import refusal
from explorer.text.reading.syntax import read_left_tree, read_tree

_SLIDER_VALUE = re.compile(r"-?(0|[1-9][0-9]{0,2})(\.[0-9]{1,12})?")
"""The numbers that a slider sends. They skip the grammar, which saves 5% of the time per move."""


def parse(text: str, algebra: str | Algebra, degree: int | None = 2) -> Element:
    """The exact element that the text denotes, or the B of an equation X^degree = B."""
    algebra = get_algebra(algebra)
    return as_constant(read_tree(text, algebra, degree), algebra)


def parse_equation(text: str, algebra: Algebra) -> tuple[LeftSide | None, Element]:
    """f and B of any equation f(A) = B. Text that is B alone gives None for f."""
    degree = degree_of(text)
    tree = read_tree(text, algebra, degree or 2)
    if tree.kind is Operation.EQUATION:
        return both_sides(tree, algebra)
    return LeftSide.power(degree) if degree else None, as_constant(tree, algebra)


def parse_left_side(text: str) -> LeftSide:
    return left_side_of(read_left_tree(text))


def with_identity(text: str, degree: int | None, tree: Node, algebra: Algebra) -> Node | None:
    """The tree among matrices, if the only unit is I, and it was read as the i of quaternions."""
    if tree.units == {"I"} and algebra.notation is Notation.QUATERNION and algebra.dimension == 4:
        with suppress(InputError):
            return read_tree(text, REAL_MATRICES, degree)
    return None


def degree_of(text: str) -> int | None:
    """The n of an equation X^n = B, and None for any other text."""
    degree = split_equation(clean(text)).degree
    if not degree and (found := without_asides(text)):
        return split_equation(clean(found[0])).degree
    return degree


def as_constant(tree: Node, algebra: Algebra) -> Element:
    """The element that a tree denotes. A path's formula and an equation are refused."""
    if tree.kind is Operation.EQUATION:
        both_sides(tree, algebra)  # One that nothing solves is refused for its own cause.
        advice = "Pass it to explorer.solve, or to quatroots solve without --degree or --power."
        raise refusal(tree.word.position, "This equation is not of the form X^n = B", advice)
    return as_element(_constant(tree, algebra), algebra)


def parse_scalar(text: str) -> Exact:
    """The exact real number that the text denotes."""
    if isinstance(text, str) and _SLIDER_VALUE.fullmatch(text):
        return Fraction(text)
    return numbers(_constant(read_tree(text, None), None))[0]


def parse_formula(text: str, algebra: str | Algebra) -> Callable[[Exact], Element]:
    """The exact function of t that the text denotes. `Curve` gives the same function in floats."""
    target = get_algebra(algebra)
    program = Evaluator(read_tree(text, target), target)
    return lambda time: as_element(program.value(time), target)


def _constant(tree: Node, algebra: Algebra | None) -> Value:
    if tree.has_unknown:
        position = min(node.word.position for node in tree.find(Operation.UNKNOWN))
        raise refusal(position, "“t” has a value only in the formula of a path", "Type a number.")
    return Evaluator(tree, algebra).value()
