"""The route to roots of degree above 2, which goes through the eigenvalues."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from explorer.algebra.centre import ZERO, Central
from explorer.algebra.degrees import root_noun
from explorer.report.listing import DIGITS, relation
from explorer.report.typeset import Formula, formula, subscript
from explorer.roots.cases import Case
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.rootset import BlockRoots
from explorer.text.writing import number_latex, number_text

Stage = tuple[str, str, list[Formula]]
"""A heading, a plain sentence, and lines of mathematics."""


def eigenvalue_steps(block: BlockRoots, rounding_note: str) -> Iterator[Stage]:
    known, signs, n = block.invariants, block.signs, block.degree
    spectrum = Spectrum(known, signs, n)
    marks = ["₊", "₋"] if signs.omega else [""]
    lines = [_line("b", known.b)]
    if signs.w:
        lines.append(_line("ω = w²", known.omega if signs.omega else ZERO))
    if not signs.omega:
        note = "B has the one eigenvalue b."
    elif signs.delta:
        note = "The eigenvalues are b ± r, where r² = ω."
    else:
        note = "The eigenvalues are b ± r, where r = b because Δ = 0."
    pairs = zip(marks, spectrum.values, strict=False)
    lines += [_line(f"λ{mark}", _central(value)) for mark, value in pairs]
    yield "The eigenvalues", f"Write B = b + w, with w pure. {note}{rounding_note}", lines

    steps = [*block.outcome.picks, *(pair for pair, _ in block.outcome.continua)]
    lines = []
    for side, mark in enumerate(marks):
        used = {x[side] for x in steps} if signs.omega else {step for x in steps for step in x}
        letter, values = "μν"[side], spectrum.roots_of(side)
        lines.append(formula(f"{letter}^# = λ{mark}", Formula(str(n), f"{{{n}}}")))
        lines += [_line(letter + subscript(x), _central(values[x])) for x in sorted(used)]
    note = f"The {root_noun(n)}s are numbered anticlockwise from the principal one, number 0."
    if not block.block.is_complex:
        note += " Only those that make a root with real coefficients are listed."
    yield "Their roots", note, lines

    lines = [formula(line) for line in _rules(block)]
    yield "From eigenvalues to roots", block.reason, lines


def _rules(block: BlockRoots) -> Iterator[str]:
    if block.signs.omega and len(block.points):
        yield "A = (μ + ν)/2 + (μ − ν) w/(2r)"
        if block.case is Case.ELLIPTIC:
            yield 'ν" is the conjugate of "μ'
    elif len(block.points):
        yield f"A = μ + μ w/({block.degree}b)" if block.signs.w else "A = μ"
    if block.continua and not block.signs.b:
        yield 'A = u" for any pure "u" with "u² = 0'
    elif block.continua:
        yield 'A = (μ + ν)/2 + u" for two roots "μ ≠ ν'
        yield 'u" is pure, and "u² = (μ − ν)²/4'


def _central(value: Any) -> Central:
    """An mpmath number, whose exponent may be beyond that of a float."""
    parts = (x.context.frexp(x) for x in (value.real, value.imag))
    return Central(
        *(Fraction(float(digits)) * Fraction(2) ** int(power) for digits, power in parts)
    )


def _line(name: str, value: Central) -> Formula:
    number = Formula(number_text(value, DIGITS), number_latex(value, DIGITS))
    return formula(f"{name} {relation(*value)} #", number)
