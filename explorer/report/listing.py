"""Numbers, elements and isolated roots as formulas short enough for a narrow column."""

import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.centre import Central
from explorer.algebra.element import Element
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import Scalar, allowance
from explorer.algebra.structure import Algebra, Notation
from explorer.report.names import root_name
from explorer.report.typeset import Formula, added, as_factor, formula
from explorer.roots.rootset import RootSet
from explorer.text import writing
from explorer.text.spelling import are_decimals, rounded, seem_decimals

DIGITS = 5
_LONGEST_EXACT_NUMBER = 16
_LONGEST_LINE = 36


@dataclass(frozen=True)
class ExactForms:
    """Each isolated root in closed form, in the order of `RootSet.isolated`, or else ""."""

    text: tuple[str, ...]
    latex: tuple[str, ...]
    abbreviated: tuple[Formula, ...] = ()
    """If the roots are long, each of them again with letters for the radicals that recur."""
    definitions: tuple[Formula, ...] = ()
    """What those letters stand for."""


def exact_number(value: Scalar) -> Formula:
    return Formula(writing.scalar_text(value), writing.scalar_latex(value))


def exact_element(element: Element) -> Formula:
    return Formula(writing.element_text(element), writing.element_latex(element))


def decimal_element(
    algebra: Algebra, values: Floats | list[float], digits: int = DIGITS
) -> Formula:
    return Formula(
        writing.decimal_text(algebra, values, digits),
        writing.decimal_latex(algebra, values, digits),
    )


def basis(algebra: Algebra) -> list[Formula]:
    spellings = writing.basis_text(algebra), writing.basis_latex(algebra)
    return [Formula(*pair) for pair in zip(*spellings, strict=True)]


def top_blade(algebra: Algebra) -> Formula:
    """The last basis element of a Clifford algebra, such as e123."""
    return Formula(algebra.basis[-1], basis(algebra)[-1].latex)


def imaginary_unit(algebra: Algebra) -> Formula:
    if algebra.notation is Notation.MULTIVECTOR:
        return top_blade(algebra)
    return formula(algebra.unit_letter)


def decimal_central(value: Central, unit: str = "I", digits: int = DIGITS) -> Formula:
    """A real or complex number as a rounded decimal. It may lie beyond the range of floats."""
    spellings = writing.number_text, writing.number_latex
    return Formula(*(spell(value, digits, unit) for spell in spellings))


def decimal_number(value: Scalar) -> Formula:
    return decimal_central(Central(value))


def equals_decimal(*values: Scalar, is_exact: bool) -> Formula:
    """The right side of an equation, such as `= 0.5`, `≈ 0.33333` or `≈ (1, 0.33333)`.

    Pass `is_exact=False` for values that were computed in floats. They get “≈” even if short.
    """
    numbers = [decimal_number(value) for value in values]
    template = "#" if len(values) == 1 else f"({', '.join('#' * len(values))})"
    return formula(
        f"{relation(*values) if is_exact or not any(values) else '≈'} {template}", *numbers
    )


def is_short(value: Scalar) -> bool:
    """Whether the exact value is as quick to take in as its decimal."""
    if isinstance(value, Fraction) and max(abs(value.numerator), value.denominator) >= 10**16:
        return False
    return len(writing.scalar_text(value)) <= _LONGEST_EXACT_NUMBER


def equals(value: Scalar) -> Formula:
    """The right side of an equation: exact, as in `= 1/3`, if that is short, and else a decimal."""
    if is_short(value):
        return formula("= #", exact_number(value))
    return equals_decimal(value, is_exact=True)


def stated(value: Central, unit: str) -> Formula:
    """As `equals`, for a number that may be complex."""
    if not value.imag:
        return equals(value.real)
    is_exact = are_decimals(value, 8)
    return formula(
        "= #" if is_exact else "≈ #", decimal_central(value, unit, 8 if is_exact else DIGITS)
    )


def element_lines(name: Formula, element: Element, both_signs: bool = False) -> list[Formula]:
    """`name = element` over as many lines as it needs, with exact coefficients if they are short.

    With `both_signs` it is written as ±(element).
    """
    algebra, values = element.algebra, element.floats
    is_exact = element.is_exact and all(map(is_short, element.coefficients))

    def spell(indices: list[int]) -> Formula:
        kept = (x if n in indices else x * 0 for n, x in enumerate(element.coefficients))
        part = Element.of(algebra, kept)
        return exact_element(part) if is_exact else decimal_element(algebra, part.floats)

    is_matrix = algebra.notation is Notation.MATRIX
    groups: list[list[int]] = [[]]
    for index in np.flatnonzero(values).tolist():
        longer = [*groups[-1], index]
        if is_matrix or len(longer) == 1 or len(spell(longer).text) <= _LONGEST_LINE - len(name[0]):
            groups[-1] = longer
        else:
            groups.append([index])
    lines = [spell(group) for group in groups]
    lines[1:] = [added(line) for line in lines[1:]]
    if both_signs and len(lines) > 1:
        lines[0], lines[-1] = formula("±(#", lines[0]), formula("#)", lines[-1])
    elif both_signs:
        lines[0] = formula("±#", as_factor(lines[0]))
    sign = "=" if is_exact else relation(*element.coefficients)
    return [formula(f"# {sign} #", name, lines[0]), *map(indented, lines[1:])]


def indented(line: Formula) -> Formula:
    return Formula(f"    {line.text}", rf"\qquad {{}}{line.latex}")


def root_labels(roots: RootSet) -> list[str]:
    """The roots' names with plain digits in place of subscripts, such as A1 or A31."""
    return [unicodedata.normalize("NFKC", root_name(labels)) for labels in roots.labels]


def root_pairs(roots: RootSet) -> list[tuple[int, Formula, bool]]:
    """The roots in order of name, with a root and its negative as one entry.

    An entry holds the row of its first root, the names of its roots, and whether there are two.
    """
    rows: dict[object, int] = {picks: row for row, picks in enumerate(roots.picks)}
    negatives = [rows.get(x) for x in product(*(block.negatives for block in roots.blocks))]
    pairs = []
    for labels, row in sorted((labels, row) for row, labels in enumerate(roots.labels)):
        other = labels if (negative := negatives[row]) is None else roots.labels[negative]
        if other >= labels:
            names = ", ".join(map(root_name, dict.fromkeys((labels, other))))
            pairs.append((row, formula(names), other != labels))
    return pairs


def principal_lines(roots: RootSet) -> list[Formula]:
    """The principal root's name, or its value if it lies on a continuum. Empty if there is none."""
    if (row := roots.principal_row) is not None:
        return [formula(f'"Principal {roots.equation.words.noun}: "{root_name(roots.labels[row])}')]
    if (root := roots.principal) is None:
        return []
    return element_lines(formula('"Principal root: "A'), root_element(roots, root))


def root_lines(roots: RootSet, exact: ExactForms | None, digits: int) -> list[Formula]:
    """A line for each ± pair of roots.

    With `exact`, that line has the closed form, and under it come the same with letters for its
    long radicals, and the decimals.
    """
    lines = []
    for row, names, is_pair in root_pairs(roots):
        values = roots.isolated[row]
        sign = relation(*root_element(roots, values, digits).coefficients, digits=digits)
        forms = [(sign, decimal_element(roots.algebra, values, digits))]
        if exact and exact.text[row] == forms[0][1].text:
            forms = [("=", forms[0][1])]
        elif exact and exact.text[row]:
            forms.insert(0, ("=", Formula(exact.text[row], exact.latex[row])))
            if exact.abbreviated and exact.abbreviated[row] != forms[0][1]:
                forms.insert(1, ("=", exact.abbreviated[row]))
        first, *rest = (
            formula(f"{sign} #", formula("±#", as_factor(form)) if is_pair else form)
            for sign, form in forms
        )
        lines += [formula("# #", names, first), *map(indented, rest)]
    if exact and exact.definitions:
        lines += [formula('"where"'), *map(indented, exact.definitions)]
    return lines


def relation(*values: Scalar, digits: int = DIGITS) -> str:
    """“=” if every value is exactly its decimal of so many digits, and otherwise “≈”."""
    return "=" if are_decimals(values, digits) else "≈"


def short_decimals(values: Sequence[Scalar], digits: int = DIGITS) -> list[Fraction] | None:
    """The decimals that computed values seem to be, or None. The caller has yet to prove them."""
    return [rounded(x, digits) for x in values] if seem_decimals(values, digits) else None


def root_element(roots: RootSet, floats: Floats, digits: int = DIGITS) -> Element:
    """A root as an element: exact if its short decimals prove to be a root, and else in floats.

    Looking short is not enough. The first coefficient of √(4 + 10⁻²⁰) is the float 2.0, so the
    decimals are raised to the power exactly, and compared with B.
    """
    values = floats.tolist()
    if decimals := short_decimals(values, digits):
        printed = Element.of(roots.algebra, decimals)
        with suppress(TooMuchWorkError), allowance():
            if roots.equation.at(printed) == roots.element.as_typed():
                return printed
    return Element.of(roots.algebra, values)
