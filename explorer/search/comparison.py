"""A wrong try's power beside B, with a box round each coefficient in which they differ."""

from typing import NamedTuple

from explorer.algebra.centre import Central
from explorer.algebra.element import Element
from explorer.algebra.structure import Algebra, Notation
from explorer.report.listing import basis, decimal_central, exact_number, is_short, relation
from explorer.report.typeset import (
    Formula,
    as_factor,
    bracketed,
    formula,
    left_side,
    matrix,
    signed_sum,
)
from explorer.roots.equation import Equation
from explorer.search.feedback import listed
from explorer.text.spelling import to_decimal

_USUAL_DIGITS, _MOST_DIGITS = 4, 15


class Comparison(NamedTuple):
    power: Formula
    b: Formula
    differing: str
    """The names of the coefficients, or of a matrix's entries, that differ."""


def compared(power: Element, b: Element, equation: Equation, is_rounded: bool) -> Comparison:
    """`is_rounded` says that the power itself is only known to about 20 digits."""
    algebra, pairs = b.algebra, list(zip(_entries(power), _entries(b), strict=True))
    differs = [_differ(*pair, is_rounded) for pair in pairs]
    digits = max(
        _digits_to_tell_apart(*x) if own else _USUAL_DIGITS
        for x, own in zip(pairs, differs, strict=True)
    )

    def line(name: Formula, element: Element, is_known: bool) -> Formula:
        spelled = [_spelled(x, digits, is_known) for x in _entries(element)]
        sign = "=" if all(is_exact for _, is_exact in spelled) else "≈"
        return formula(f"# {sign} #", name, _boxed(algebra, [x for x, _ in spelled], differs))

    names = [unit.text for unit in basis(algebra)]
    if algebra.notation is not Notation.MATRIX:
        names[0] = "the scalar part"
    return Comparison(
        line(left_side(equation), power, not is_rounded),
        line(formula("B"), b, True),
        listed([name for name, own in zip(names, differs, strict=False) if own]),
    )


def _entries(element: Element) -> list[Central]:
    """The coefficients, or the four entries of a matrix, which may be complex."""
    values = element.coefficients
    if element.algebra.notation is Notation.MATRIX:
        return [Central(*values[n::4]) for n in range(4)]
    return list(map(Central, values))


def _differ(first: Central, second: Central, is_rounded: bool) -> bool:
    return (
        _decimals(first, _MOST_DIGITS) != _decimals(second, _MOST_DIGITS)
        if is_rounded
        else first != second
    )


def _decimals(value: Central, digits: int) -> list[object]:
    return [to_decimal(x, digits) for x in value]


def _digits_to_tell_apart(first: Central, second: Central) -> int:
    enough = range(_USUAL_DIGITS, _MOST_DIGITS)
    return next((n for n in enough if _decimals(first, n) != _decimals(second, n)), _MOST_DIGITS)


def _spelled(value: Central, digits: int, is_known: bool) -> tuple[Formula, bool]:
    """The number, and whether that spelling is exact."""
    if is_known and not value.imag and is_short(value.real):
        return exact_number(value.real), True
    is_exact = is_known and relation(*value, digits=digits) == "="
    return decimal_central(value, "i", digits), is_exact


def _boxed(algebra: Algebra, entries: list[Formula], differs: list[bool]) -> Formula:
    def marked(entry: Formula, is_different: bool) -> Formula:
        return Formula(entry.text, rf"\boxed{{{entry.latex}}}") if is_different else entry

    if algebra.notation is Notation.MATRIX:
        return matrix(list(map(marked, entries, differs)))
    terms = []
    for number, (entry, unit) in enumerate(zip(entries, basis(algebra), strict=True)):
        if entry.text != "0" or differs[number]:
            term = _times(entry, unit) if number else entry
            # The sign stays outside the box, since the page breaks long lines only at such signs.
            is_negative = term.text[0] == term.latex[0] == "-" and not _is_sum(term)
            size = Formula(term.text[1:], term.latex[1:]) if is_negative else term
            terms.append((-1 if is_negative else 1, marked(size, differs[number])))
    return signed_sum(terms)


def _is_sum(part: Formula) -> bool:
    size = Formula(part.text.removeprefix("-"), part.latex)
    return as_factor(size) != size


def _times(coefficient: Formula, unit: Formula) -> Formula:
    if coefficient.text in ("1", "-1"):
        return formula(coefficient.text[:-1] + "#", unit)
    return formula("# #", bracketed(coefficient) if _is_sum(coefficient) else coefficient, unit)
