"""How precisely the decimals in a text were typed."""

import re
from fractions import Fraction

from explorer.algebra.element import Element
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Algebra
from explorer.text.reading.arithmetic import as_element
from explorer.text.reading.evaluation import Evaluator
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.syntax import read_tree
from explorer.text.reading.words import digits_and_exponent, number_value

_LEAST_WRITTEN, _LEAST_SIGNIFICANT = 5, 4
"""The digits of 0.3333, as MATLAB and PyTorch print a third. No common program prints fewer."""
_FLOAT_ERROR = Fraction(5, 10**16)
"""The relative error of a computed float. Python prints up to 17 digits, which is finer."""


def decimal_margins(text: str, algebra: Algebra) -> dict[Fraction, Fraction]:
    """For each number with decimals, half a unit of its last place: 0.005 for 1.41 and for 1.40."""
    margins: dict[Fraction, Fraction] = {}
    for node in _decimals(read_tree(text, algebra)):
        value, margin = number_value(node.word), _margin(node)
        margins[value] = min(margin, margins.get(value, margin))
    return margins


def rounding_errors(text: str, algebra: Algebra, degree: int = 2) -> list[Element]:
    """For each long decimal in the text, how B changes if half a unit is added to its last digit.

    `0.3333 + 2.0000i` gives 0.00005 and 0.00005i. Whole numbers, fractions and short decimals such
    as 0.3 are taken to be meant exactly. So is 0.0001, unless a decimal with more significant
    digits shows that a program has rounded the numbers.
    """
    tree = read_tree(text, algebra, degree)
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
    numbers = (node for node in tree.walk() if node.kind is Operation.NUMBER)
    return [node for node in numbers if re.search(r"[.,]\d", node.word)]


def _margin(decimal: Node) -> Fraction:
    # A zero may have any exponent, since no limit on its size refuses it.
    exponent = min(max(digits_and_exponent(decimal.word)[1], -2000), 300)
    return Fraction(10) ** exponent / 2
