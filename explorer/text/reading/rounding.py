"""How precisely the decimals in a text were typed."""

from fractions import Fraction

from explorer.algebra.structure import Algebra
from explorer.text.reading.nodes import Operation
from explorer.text.reading.syntax import read_tree
from explorer.text.reading.words import number_value


def decimal_margins(text: str, algebra: Algebra) -> dict[Fraction, Fraction]:
    """For each number with decimals, half a unit of its last place: 0.005 for 1.41 and for 1.40."""
    margins: dict[Fraction, Fraction] = {}
    for node in read_tree(text, algebra).walk():
        mantissa, _, exponent = node.word.lower().replace(",", ".").partition("e")
        if node.kind is Operation.NUMBER and (decimals := mantissa.partition(".")[2]):
            # A zero may have any exponent, since no limit on its size refuses it.
            place = min(max(int(exponent or 0) - len(decimals), -2000), 300)
            value, margin = number_value(node.word), Fraction(10) ** place / 2
            margins[value] = min(margin, margins.get(value, margin))
    return margins
