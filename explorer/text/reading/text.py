"""Read text as an element, a real number or a formula in t."""

import re
from collections.abc import Callable
from fractions import Fraction

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.algebra.scalars import Exact, Scalar
from explorer.algebra.structure import Algebra
from explorer.text.reading.arithmetic import Value
from explorer.text.reading.evaluation import Program
from explorer.text.reading.limits import check_range
from explorer.text.reading.nodes import Operation
from explorer.text.reading.refusal import refusal
from explorer.text.reading.syntax import read_tree

_SLIDER_VALUE = re.compile(r"-?(0|[1-9][0-9]{0,2})(\.[0-9]{1,12})?")
"""Plain enough to need no grammar, which would be a twentieth of a slider step."""


def parse(text: str, algebra: str | Algebra) -> Element:
    """The exact element that the text denotes."""
    algebra = get_algebra(algebra)
    return _as_element(_constant(text, algebra), algebra)


def parse_scalar(text: str) -> Exact:
    """The exact real number that the text denotes."""
    if isinstance(text, str) and _SLIDER_VALUE.fullmatch(text):
        return Fraction(text)
    value = _constant(text, None)
    assert not isinstance(value, Element | float)
    return value


def parse_formula(text: str, algebra: str | Algebra) -> Callable[[Scalar], Element]:
    """The function of t that the text denotes: exact at an exact t, in floats at a float."""
    target = get_algebra(algebra)
    program = Program(read_tree(text, target), target)

    def at(time: Scalar) -> Element:
        if isinstance(time, float):
            check_range(max(abs(time), 1.0))
            return Element.of(
                target, _as_element(program.value(float(time)), target).floats.tolist()
            )
        return _as_element(program.value(time + Fraction(0)), target)

    return at


def _constant(text: str, algebra: Algebra | None) -> Value:
    tree = read_tree(text, algebra)
    if tree.has_time:
        position = min(node.word.position for node in tree.walk() if node.kind is Operation.TIME)
        raise refusal(position, "“t” has a value only in the formula of a path", "Type a number.")
    return Program(tree, algebra).value()


def _as_element(value: Value, algebra: Algebra) -> Element:
    return value if isinstance(value, Element) else Element.scalar(algebra, value)
