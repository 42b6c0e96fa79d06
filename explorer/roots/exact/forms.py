"""Exact roots as text and LaTeX, with the common factor pulled out as in the paper."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from explorer.algebra.element import Element
from explorer.algebra.scalars import Exact, approximate, sqrt
from explorer.algebra.structure import Algebra, Notation
from explorer.roots.exact.quotients import ONE, Quotient, block_quotients
from explorer.roots.exact.radicals import radicand, terms
from explorer.roots.invariants import Central
from explorer.roots.rootset import RootSet
from explorer.roots.written.equations import lifted
from explorer.roots.written.listing import ExactForms, basis, exact_element, exact_number
from explorer.roots.written.typeset import Formula, as_factor, bracketed, formula, summed

_LARGEST = 10**20
"""Clearing fractions is no help if it leaves numbers larger than this."""


def exact_forms(roots: RootSet) -> ExactForms:
    """Every isolated root in real radicals. Each spelling reads back as that root."""
    by_block = block_quotients(roots)
    forms = [
        _root(roots.algebra, [found[n] for found, n in zip(by_block, picks, strict=True)])
        for picks in roots.picks
    ]
    return ExactForms(tuple(x.text for x in forms), tuple(x.latex for x in forms))


def _root(algebra: Algebra, parts: Sequence[Quotient]) -> Formula:
    if all(part.denominator == parts[0].denominator for part in parts):
        numerator = Element.of(algebra, algebra.join([part.numerator for part in parts]))
        return _quotient(numerator, parts[0].denominator)
    summands = []
    for part, block, side in zip(parts, algebra.blocks, "+−", strict=True):
        if any(part.numerator):
            whole = _quotient(Element.of(algebra, block.embed(part.numerator)), part.denominator)
            half = _quotient(lifted(algebra, part.numerator) * Fraction(1, 2), part.denominator)
            idempotent = bracketed(formula(f"1 {side} #", _top_blade(algebra)))
            summands.append(_shortest(whole, formula("##", idempotent, as_factor(half))))
    return summed(summands)


def _quotient(numerator: Element, denominator: Central) -> Formula:
    if denominator.imag:
        return _complex_quotient(numerator, denominator)
    common = _common_factor(numerator)
    inner = numerator * (1 / common)
    if denominator == ONE and any(abs(approximate(x, 8)) > _LARGEST for x in inner.coefficients):
        return exact_element(numerator)
    above, below = _as_ratio(denominator.real / common)
    body = exact_element(inner * above) if isinstance(above, Fraction) else None
    top = as_factor(body or exact_element(inner))
    if body is None:
        top = formula("##", exact_number(above), top)
    if below != 1:
        top = _over(top, exact_number(below))
    if denominator != ONE:
        return top
    plain = exact_element(numerator)
    has_decimals = "." in plain.text and len(top.text) < len(plain.text) + 10
    return top if has_decimals else _shortest(plain, top)


def _common_factor(element: Element) -> Exact:
    """The largest q·√n that divides every term."""
    values = cast(Sequence[Exact], element.coefficients)
    every = [term for value in values if value for term in terms(value)]
    above = math.gcd(*(term.coefficient.numerator for term in every))
    below = math.lcm(*(term.coefficient.denominator for term in every))
    return Fraction(above or 1, below) * sqrt(math.gcd(*map(radicand, every)) or 1)


def _as_ratio(divisor: Exact) -> tuple[Exact, Exact]:
    """1/divisor as (above, below), with no fraction in either."""
    every = terms(divisor)
    above = math.lcm(*(term.coefficient.denominator for term in every))
    n = radicand(every[0])
    if len(every) == len(every[0].factors) == 1 and n > 1 and above % n == 0:
        return above / sqrt(n), Fraction(every[0].coefficient.numerator)
    return Fraction(above), divisor * above


def _over(top: Formula, below: Formula) -> Formula:
    is_bare = below.text.removeprefix("√").isdigit() or _is_one_radical(below.text)
    text = f"{top.text}/{below.text}" if is_bare else f"{top.text}/({below.text})"
    if top.text == "1":
        return Formula(text, rf"\frac{{1}}{{{below.latex}}}")
    return Formula(text, rf"\frac{{1}}{{{below.latex}}}{top.latex}")


def _is_one_radical(text: str) -> bool:
    """Whether the bracket that √ opens is closed by the last character."""
    depths = (text.count("(", 0, end) - text.count(")", 0, end) for end in range(2, len(text)))
    return text.startswith("√(") and all(depths)


def _complex_quotient(numerator: Element, denominator: Central) -> Formula:
    algebra = numerator.algebra
    unit = formula("i" if algebra.notation is Notation.MATRIX else "I")
    if algebra.notation is Notation.MULTIVECTOR:
        unit = _top_blade(algebra)
    real, imag = (exact_number(abs(x)) for x in denominator)
    below = formula("# + # #" if denominator.imag > 0 else "# − # #", real, as_factor(imag), unit)
    return formula("#/#", as_factor(exact_element(numerator)), bracketed(below))


def _top_blade(algebra: Algebra) -> Formula:
    return Formula(algebra.basis[-1], basis(algebra)[-1].latex)


def _shortest(*forms: Formula) -> Formula:
    return min(forms, key=lambda form: len(form.text))
