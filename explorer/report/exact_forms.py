"""Exact roots as text and LaTeX, with the common factor pulled out as in the paper."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from explorer.algebra.centre import ONE
from explorer.algebra.element import Element
from explorer.algebra.errors import LimitError
from explorer.algebra.radicals import radicand, terms
from explorer.algebra.scalars import Exact, Scalar, approximate, sqrt
from explorer.algebra.structure import Algebra
from explorer.report.abbreviation import abbreviated
from explorer.report.equations import lifted
from explorer.report.listing import (
    ExactForms,
    exact_element,
    exact_number,
    imaginary_unit,
    top_blade,
)
from explorer.report.polar_forms import polar_form
from explorer.report.typeset import Formula, as_factor, bracketed, formula, joined, summed
from explorer.roots.equation import SQUARE, Equation
from explorer.roots.exact.closed_forms import closed_forms
from explorer.roots.exact.logarithms import logarithm_terms, multiplied_out
from explorer.roots.exact.quadratics import as_square_roots, is_quadratic
from explorer.roots.exact.quotients import Quotient, block_quotients
from explorer.roots.exact.rational import rational_roots
from explorer.roots.logarithms import Exponential
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.text.reading import parse

LONGEST_FORM = 1000
"""The most characters in one exact root. Nobody would copy a longer one to a board."""
_READ_BACK_TOLERANCE = 1e-4
"""How far an exact form may be from its root, as a share of the root's size.

It is wide because input in floats is read as decimals, which can move a nearly degenerate root.
"""
_LARGEST = 10**20
"""Clearing fractions is no help if it leaves numbers larger than this."""


def usable_forms(element: Element, equation: Equation) -> ExactForms:
    """A worker's job: the exact forms, if they are short enough and read back as input."""
    roots = solve(element, equation)
    forms = exact_forms(roots)
    # The parser has no higher roots. Other forms were checked against the floats as they were made.
    is_readable = equation == SQUARE
    shortened = [] if is_readable else [x.text for x in forms.abbreviated]
    if any(len(text) > LONGEST_FORM for text in shortened or forms.text):
        raise LimitError(f"An exact root is over {LONGEST_FORM} characters long.")
    if not is_readable:
        return forms
    # A form that is past the limits on input could not be pasted back.
    for row, *spellings in zip(roots.isolated, forms.text, forms.latex, strict=True):
        for spelling in spellings:
            miss = abs(parse(spelling, element.algebra).floats - row).max()
            if miss > _READ_BACK_TOLERANCE * abs(row).max():
                raise ArithmeticError("An exact form does not read back as its root.")
    return forms


def exact_forms(roots: RootSet) -> ExactForms:
    """Every isolated root in closed form. For square roots, the parser reads each form back."""
    if roots.equation.is_power:
        forms, numbers = _square_roots(roots) if roots.equation == SQUARE else _higher_roots(roots)
    elif isinstance(roots.equation, Exponential):
        forms, numbers = _logarithms(roots)
    else:
        forms, numbers = _roots_of_polynomial(roots)
    text, latex = tuple(x.text for x in forms), tuple(x.latex for x in forms)
    return ExactForms(text, latex, *abbreviated(forms, numbers))


def _square_roots(roots: RootSet) -> tuple[list[Formula], list[Exact]]:
    """Each root as a formula, and the exact numbers that the formulas are written with."""
    by_block = block_quotients(roots)
    forms = [
        _root(roots.algebra, [found[n] for found, n in zip(by_block, picks, strict=True)])
        for picks in roots.picks
    ]
    return forms, [x for found in by_block for root in found for x in root.numbers]


def _higher_roots(roots: RootSet) -> tuple[list[Formula], list[Exact]]:
    """As `_square_roots`, above degree 2, where each root is a sum of polar forms."""
    algebra, rows = roots.algebra, closed_forms(roots)
    unit = imaginary_unit(algebra) if algebra.blocks[0].is_complex else None

    def spell(values: Sequence[Exact]) -> Formula:
        return _quotient(Element.of(algebra, values), Fraction(1))

    # Up to 144 roots share a few dozen summands, so each of those is written only once.
    distinct = {id(x): x for row in rows for x in row}
    written = {
        key: polar_form(x.radical, x.angle, x.along, unit or x.across, spell)
        for key, x in distinct.items()
    }
    zero = exact_element(Element.scalar(algebra, 0))
    forms = [summed([written[id(x)] for x in row] or [zero]) for row in rows]
    return forms, [number for x in distinct.values() for number in x.numbers]


def _roots_of_polynomial(roots: RootSet) -> tuple[list[Formula], list[Exact]]:
    """As `_square_roots`. Above degree 2, a root that is not rational has an empty formula."""
    forms = [Formula("", "")] * len(roots.isolated)
    numbers: list[Exact] = []
    if is_quadratic(roots.equation):
        vertex, moved, order = as_square_roots(roots)
        radicals, numbers = _square_roots(moved)
        forms = [summed([exact_number(vertex)] * bool(vertex) + [radicals[n]]) for n in order]
    pairs = zip(rational_roots(roots), forms, strict=True)
    return [exact_element(root) if root else form for root, form in pairs], numbers


def _logarithms(roots: RootSet) -> tuple[list[Formula], list[Exact]]:
    """As `_square_roots`. Each is multiplied out, unless its angle as a factor is shorter."""
    algebra, rows, forms = roots.algebra, logarithm_terms(roots), []
    for row in rows:
        summands = []
        for term in (x for x in row if any(x.number) and any(map(any, x.parts))):
            number, imag = (as_factor(exact_number(x)) for x in term.number)
            if term.number.imag:
                number = bracketed(formula("# + # #", number, imag, imaginary_unit(algebra)))
            element = _quotient(term.element(algebra, ONE), Fraction(1))
            whole = exact_element(multiplied_out(algebra, [term]))
            summands.append(_shortest(whole, formula("# #", number, bracketed(element))))
        whole = exact_element(multiplied_out(algebra, row))
        forms.append(_shortest(whole, summed(summands)) if summands else whole)
    return forms, [x for row in rows for term in row for z in (term.number, *term.parts) for x in z]


def _root(algebra: Algebra, parts: Sequence[Quotient]) -> Formula:
    """One square root as a formula, from its part in each block.

    Two parts with different denominators are written as a sum. Each summand is spelled out, or has
    its idempotent as a factor, whichever is shorter.
    """
    if parts[0].factor is not ONE:
        return _product(algebra, parts[0])
    if all(part.denominator == parts[0].denominator for part in parts):
        numerator = Element.of(algebra, algebra.join([part.numerator for part in parts]))
        return _quotient(numerator, parts[0].denominator)
    summands = []
    for part, block, side in zip(parts, algebra.blocks, "+−", strict=True):
        if any(part.numerator):
            whole = _quotient(Element.of(algebra, block.embed(part.numerator)), part.denominator)
            half = _quotient(lifted(algebra, part.numerator) * Fraction(1, 2), part.denominator)
            idempotent = bracketed(formula(f"1 {side} #", top_blade(algebra)))
            summands.append(_shortest(whole, formula("##", idempotent, as_factor(half))))
    return summed(summands)


def _quotient(numerator: Element, denominator: Exact) -> Formula:
    """An element over a real number, with the common factor pulled out where that reads better."""
    common = _common_factor(numerator.coefficients)
    inner = numerator * (1 / common)
    if denominator == 1 and any(abs(approximate(x, 8)) > _LARGEST for x in inner.coefficients):
        return exact_element(numerator)
    top = _written(inner, denominator / common)
    if denominator != 1:
        return top
    plain = exact_element(numerator)
    clears_decimals = "." in plain.text and "." not in top.text
    return (
        top if clears_decimals and len(top.text) < len(plain.text) + 10 else _shortest(plain, top)
    )


def _product(algebra: Algebra, root: Quotient) -> Formula:
    """A root that is a complex number times an element, over a real number."""
    (block,) = algebra.blocks
    element = Element.of(algebra, block.embed(root.numerator))
    common, outside = _common_factor(element.coefficients), _common_factor(root.factor)
    real, imag = (x / outside for x in root.factor)
    unit = imaginary_unit(algebra)
    template = "# + # #" if imag > 0 else "# − # #"
    factor = formula(template, exact_number(real), as_factor(exact_number(abs(imag))), unit)
    divisor = root.denominator / (common * outside)
    return _written(element * (1 / common), divisor, bracketed(factor))


def _written(element: Element, divisor: Exact, *factors: Formula) -> Formula:
    """The factors times the element, over the divisor, with no fraction inside a fraction."""
    above, below = _as_ratio(divisor)
    if isinstance(above, Fraction) and not factors:
        element, above = element * above, Fraction(1)
    parts = [exact_number(above), *factors, as_factor(exact_element(element))]
    top = joined("", [part for part in parts if part.text != "1"] or parts[:1])
    return top if below == 1 else _over(top, exact_number(below))


def _common_factor(values: Sequence[Scalar]) -> Exact:
    """The largest q·√n that divides every term of these exact numbers."""
    every = [term for value in cast(Sequence[Exact], values) if value for term in terms(value)]
    above = math.gcd(*(term.coefficient.numerator for term in every))
    below = math.lcm(*(term.coefficient.denominator for term in every))
    return Fraction(above or 1, below) * sqrt(math.gcd(*map(radicand, every)) or 1)


def _as_ratio(divisor: Exact) -> tuple[Exact, Exact]:
    """1/divisor as a numerator and a denominator without fractions: √2 and 1 for √2/2."""
    every = terms(divisor)
    above = math.lcm(*(term.coefficient.denominator for term in every))
    n = radicand(every[0])
    if len(every) == len(every[0].factors) == 1 and n > 1 and above % n == 0:
        return above / sqrt(n), Fraction(every[0].coefficient.numerator)
    return Fraction(above), divisor * above


def _over(top: Formula, below: Formula) -> Formula:
    """A quotient, with brackets round the denominator only where the text needs them."""
    is_bare = below.text.removeprefix("√").isdigit() or _is_one_radical(below.text)
    text = f"{top.text}/{below.text}" if is_bare else f"{top.text}/({below.text})"
    if top.latex[0].isdigit():  # After a fraction, a digit would read as part of a mixed number.
        return Formula(text, rf"\frac{{{top.latex}}}{{{below.latex}}}")
    return Formula(text, rf"\frac{{1}}{{{below.latex}}}{top.latex}")


def _is_one_radical(text: str) -> bool:
    """Whether the bracket that √ opens is closed by the last character."""
    depths = (text.count("(", 0, end) - text.count(")", 0, end) for end in range(2, len(text)))
    return text.startswith("√(") and all(depths)


def _shortest(*forms: Formula) -> Formula:
    return min(forms, key=lambda form: len(form.text))
