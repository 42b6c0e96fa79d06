"""The derivation through the eigenvalues, for degrees above 2. `matrix_steps` shares its lines."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import Any

from explorer.algebra.centre import ZERO, Central
from explorer.algebra.degrees import root_noun
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import allowance
from explorer.report.listing import decimal_central, relation, short_decimals
from explorer.report.typeset import Formula, formula, subscript
from explorer.roots.cases import Case
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.rootset import BlockRoots

StepParts = tuple[str, str, list[Formula]]
"""The fields of a `derivation.Step`: a heading, a plain sentence, and lines of mathematics."""


def eigenvalue_steps(block: BlockRoots, rounding_note: str) -> Iterator[StepParts]:
    known, signs, n = block.invariants, block.signs, block.degree
    spectrum = Spectrum(known, signs, n)
    lines = [_line("b", known.b)]
    if signs.w:
        lines.append(_line("ω = w²", known.omega if signs.omega else ZERO))
    if not signs.omega:
        note = "B has the one eigenvalue b."
    elif signs.delta:
        note = "The eigenvalues are b ± r, where r² = ω."
    else:
        note = "The eigenvalues are b ± r, where r = b because Δ = 0."
    lines += eigenvalue_lines(block, spectrum, "I")
    yield "The eigenvalues", f"Write B = b + w, with w pure. {note}{rounding_note}", lines

    note = f"The {root_noun(n)}s are numbered anticlockwise from the principal one, number 0."
    if not block.block.is_complex:
        note += " Only those that make a root with real coefficients are listed."
    yield "Their roots", note, eigenvalue_root_lines(block, spectrum, "I")

    lines = [formula(line) for line in _rules(block)]
    yield "From eigenvalues to roots", block.reason, lines


def eigenvalue_lines(block: BlockRoots, spectrum: Spectrum, unit: str) -> list[Formula]:
    pairs = zip(_marks(block), spectrum.values, strict=False)
    return [_power_line(f"λ{mark}", as_central(value), 1, block, unit) for mark, value in pairs]


def eigenvalue_root_lines(block: BlockRoots, spectrum: Spectrum, unit: str) -> list[Formula]:
    """For each eigenvalue λ, the equation μⁿ = λ and those of its solutions that roots of B use."""
    pairs, n = [*block.outcome.picks, *(pair for pair, _ in block.outcome.continua)], block.degree
    lines = []
    for side, mark in enumerate(_marks(block)):
        used = {x[side] for x in pairs} if mark else {branch for x in pairs for branch in x}
        letter, values = "μν"[side], spectrum.roots_of(side)
        lines.append(formula(f"{letter}^# = λ{mark}", Formula(str(n), f"{{{n}}}")))
        lines += [
            _power_line(letter + subscript(x), as_central(values[x]), n, block, unit)
            for x in sorted(used)
        ]
    return lines


def _marks(block: BlockRoots) -> list[str]:
    """The subscripts of B's distinct eigenvalues."""
    return ["₊", "₋"] if block.signs.omega else [""]


def _rules(block: BlockRoots) -> Iterator[str]:
    """The formulas that make a root of B from roots μ and ν of its eigenvalues, as templates."""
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


def as_central(value: Any) -> Central:
    """An mpmath number as fractions, to a float's precision but with an exponent of any size."""
    parts = (x.context.frexp(x) for x in (value.real, value.imag))
    return Central(
        *(Fraction(float(digits)) * Fraction(2) ** int(power) for digits, power in parts)
    )


def _line(name: str, value: Central) -> Formula:
    return formula(f"{name} {relation(*value)} #", decimal_central(value))


def _power_line(name: str, value: Central, n: int, block: BlockRoots, unit: str) -> Formula:
    """The line for an n-th root of an eigenvalue, or with n = 1 for the eigenvalue itself.

    It has “=” only if the printed decimal x is exact, which is when (xⁿ − b)² = ω.
    """
    known, is_exact = block.invariants, False
    if printed := short_decimals(value):
        with suppress(TooMuchWorkError), allowance():
            offset = reduce(mul, [Central(*printed)] * n) - known.b
            is_exact = (offset * offset - known.omega).is_zero()
    return formula(f"{name} {'=' if is_exact else '≈'} #", decimal_central(value, unit))
