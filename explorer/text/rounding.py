"""How precisely the decimals in a text were typed."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Self

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.element import Element, to_float
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Algebra
from explorer.text.reading.arithmetic import as_element
from explorer.text.reading.curves import Curve
from explorer.text.reading.evaluation import Evaluator
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.syntax import read_tree
from explorer.text.reading.text import as_constant
from explorer.text.reading.words import digits_and_exponent, number_value

_LEAST_WRITTEN, _LEAST_SIGNIFICANT = 5, 4
"""The digits of 0.3333, as MATLAB and PyTorch print a third. No common program prints fewer."""
_FLOAT_ERROR = Fraction(5, 10**16)
"""The relative error of a computed float. Python prints up to 17 digits, which is finer."""
_LEAST_STEP = 1e-7
"""A slope is measured over at least this share of a decimal, or rounding errors would drown it."""


@dataclass(frozen=True)
class Rounded:
    """A typed element, and all that it may have been before its decimals were rounded.

    Each decimal may be off by half a unit of its last digit; whole numbers and fractions are exact.
    A *shift* says how far off each one is, from −1 to 1. It passes through the whole expression: in
    `2.4 exp(0.5i)` the first shift moves the element outwards, and the second turns it.
    """

    element: Element
    curve: Curve | None
    """The element as a function of its decimals, if it has any."""
    decimals: Floats
    margins: Floats
    slack: Floats
    """Rows of coefficients that further shifts add, to allow more than the digits do."""

    @classmethod
    def read(cls, text: str, algebra: Algebra) -> Self:
        tree = read_tree(text, algebra)
        element = as_constant(tree, algebra)
        # The 0.5 of 2^0.5 says which root is meant, and is no rounded number.
        exact = {
            part for node in tree.find(Operation.POWER) for part in _decimals(node.operands[1])
        }
        nodes = [node for node in _decimals(tree) if node not in exact]
        return cls(
            element,
            Curve(tree, algebra, nodes) if nodes else None,
            np.array([to_float(number_value(node.word)) for node in nodes]),
            np.array([to_float(_margin(node)) for node in nodes]),
            np.zeros((0, algebra.dimension)),
        )

    @property
    def shifts(self) -> int:
        return len(self.decimals) + len(self.slack)

    @cached_property
    def moves(self) -> Floats:
        """For each shift, how far it alone can move each coefficient."""
        _, up, down = self._moved(np.zeros(self.shifts), 1)
        return np.maximum(abs(up), abs(down))

    @property
    def reach(self) -> Floats:
        """How far all shifts together can move each coefficient."""
        return np.asarray(self.moves.sum(axis=0))

    def at(self, shift: Floats) -> tuple[Floats, Floats]:
        """The coefficients at this shift, and a row of their slopes for each of its parts."""
        value, up, down = self._moved(shift, 1e-3)
        return value, (up - down) / 2

    def _moved(self, shift: Floats, share: float) -> tuple[Floats, Floats, Floats]:
        """The coefficients, and their change per unit as each shift goes up or down by `share`."""
        count, slack = len(self.decimals), self.slack
        value = self.element.floats + shift[count:] @ slack
        if not self.curve:
            return value, slack, -slack
        with np.errstate(all="ignore"):
            here = self.decimals + shift[:count] * self.margins
            steps = np.maximum(share * self.margins, _LEAST_STEP * self.decimals)
            points = [self.decimals, here, here + np.diag(steps), here - np.diag(steps)]
            rows = self.curve(np.vstack(points))
            typed, moved = rows[:2]
            changes = (rows[2:] - moved).reshape(2, count, -1) * (self.margins / steps)[:, None]
        value = value + np.nan_to_num(moved - typed)
        # A decimal that cannot move without leaving the text's domain, as in √0.0, stays put.
        up, down = np.nan_to_num(changes, posinf=0, neginf=0)
        return value, np.vstack([up, slack]), np.vstack([down, -slack])


def rounding_errors(text: str, algebra: Algebra, degree: int = 2) -> list[Element]:
    """For each long decimal in the text, how B changes if half a unit is added to its last digit.

    `0.3333 + 2.0000i` gives 0.00005 and 0.00005i. Whole numbers, fractions and short decimals such
    as 0.3 are taken to be meant exactly. So is 0.0001, unless a decimal with more significant
    digits shows that a program has rounded the numbers.
    """
    tree = read_tree(text, algebra, degree)
    if tree.kind is Operation.EQUATION:  # B is not written out there.
        return []
    digits = {node: digits_and_exponent(node.word)[0] for node in _decimals(tree)}
    long = [node for node in digits if len(digits[node]) >= _LEAST_WRITTEN]
    if not any(len(digits[node].lstrip("0")) >= _LEAST_SIGNIFICANT for node in long):
        return []
    errors = []
    with allowance():
        element = as_element(Evaluator(tree, algebra).value(), algebra)
        for node in long:
            number = number_value(node.word)
            raised = number + max(_margin(node), number * _FLOAT_ERROR)
            changed = Evaluator(tree, algebra, {node: raised}).value()
            errors.append(as_element(changed, algebra) - element)
    return errors


def _decimals(tree: Node) -> list[Node]:
    """The numbers that have a digit after their decimal point or comma."""
    return [node for node in tree.find(Operation.NUMBER) if re.search(r"[.,]\d", node.word)]


def _margin(decimal: Node) -> Fraction:
    # A zero may have any exponent, since no limit on its size refuses it.
    exponent = min(max(digits_and_exponent(decimal.word)[1], -2000), 300)
    return Fraction(10) ** exponent / 2
