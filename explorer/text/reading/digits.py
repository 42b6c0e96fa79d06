"""How precise text is, where its decimals look like numbers that a program has rounded."""

from fractions import Fraction

from explorer.algebra.element import Element
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Algebra
from explorer.text.reading.arithmetic import as_element
from explorer.text.reading.evaluation import Program
from explorer.text.reading.nodes import Operation
from explorer.text.reading.syntax import read_tree
from explorer.text.reading.words import digits_and_exponent

_LEAST_WRITTEN, _LEAST_SIGNIFICANT = 5, 4
"""MATLAB and PyTorch print 0.3333, which is the shortest that common programs round to."""
_FLOAT_ERROR = Fraction(5, 10**16)
"""Python prints up to 17 digits, but a computed float is already wrong by about this much of it."""


def rounding_errors(text: str, algebra: Algebra, degree: int = 2) -> list[Element]:
    """For each long decimal in the text, how B changes if half a unit is added to its last digit.

    `0.3333 + 2.0000i` gives 0.00005 and 0.00005i. Whole numbers, fractions and short decimals such
    as 0.3 are taken to be meant exactly, and so is 0.0001 unless a decimal with more significant
    digits shows that the text was printed to four places.
    """
    tree = read_tree(text, algebra, degree)
    decimals = {
        node: digits_and_exponent(node.word)
        for node in tree.walk()
        if node.kind is Operation.NUMBER and any(mark in node.word[:-1] for mark in ".,")
    }
    long = {node: parts for node, parts in decimals.items() if len(parts[0]) >= _LEAST_WRITTEN}
    if not any(len(digits.lstrip("0")) >= _LEAST_SIGNIFICANT for digits, _ in long.values()):
        return []
    with allowance():
        value = as_element(Program(tree, algebra).value(), algebra)
        errors = []
        for node, (digits, exponent) in long.items():
            if digits.strip("0") or abs(exponent) < 300:  # Else 0.0000e+99999 would take long.
                units = max(Fraction(1, 2), int(digits) * _FLOAT_ERROR)
                raised = (int(digits) + units) * Fraction(10) ** exponent
                changed = Program(tree, algebra, {node: raised}).value()
                errors.append(as_element(changed, algebra) - value)
    return errors
