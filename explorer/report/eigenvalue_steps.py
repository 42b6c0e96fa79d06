"""The derivation through the eigenvalues, for the equations that the paper does not treat.

It has three steps: B's eigenvalues λ, the μ over each, and the formula that joins two μ.
For the cube roots of the split quaternion 14 + 13j, the first two give these lines:

    λ₊ = 27     λ₋ = 1
    μ³ = λ₊     μ₀ = 3     ν³ = λ₋     ν₀ = 1

The letter μ is for λ₊ and ν for λ₋, and a subscript is the branch. `matrix_steps` shows the same
lines, from `EigenvalueLines`, between steps of its own.
"""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

from explorer.algebra.centre import ZERO, Central
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import allowance
from explorer.report.listing import decimal_central, relation, short_decimals
from explorer.report.typeset import Formula, bracketed, formula, left_side, subscript
from explorer.report.verdicts import block_reason
from explorer.roots.cases import Case
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.equation import Equation, Power
from explorer.roots.polynomial.equation import Polynomial
from explorer.roots.rootset import BlockRoots

StepParts = tuple[str, str, list[Formula]]
"""The fields of a `derivation.Step`: a heading, a plain sentence, and lines of mathematics."""


def eigenvalue_steps(block: BlockRoots, rounding_note: str) -> Iterator[StepParts]:
    known, signs, numbers = block.invariants, block.signs, EigenvalueLines(block, unit="I")
    lines = [_line("b", known.b)]
    if signs.w:
        lines.append(_line("ω = w²", known.omega if signs.omega else ZERO))
    if not signs.omega:
        note = "B has the one eigenvalue b."
    elif signs.delta:
        note = "The eigenvalues are b ± r, where r² = ω."
    else:
        note = "The eigenvalues are b ± r, where r = b because Δ = 0."
    note = f"Write B = b + w, with w pure. {note}{rounding_note}"
    yield "The eigenvalues", note, [*lines, *numbers.eigenvalues()]

    note = f"The {block.equation.words.root}s are {numbering(block.equation)}."
    if not block.block.is_complex:
        note += " Only those that make a root with real coefficients are listed."
    noun = block.equation.words.noun
    yield f"Their {noun}s", note, list(numbers.their_roots())
    yield f"From eigenvalues to {noun}s", block_reason(block), list(_rules(block))


def numbering(equation: Equation) -> str:
    """How the branches are numbered, as words that follow “are”."""
    if equation.is_power:
        return "numbered anticlockwise from the principal one, number 0"
    if equation.has_principal:
        return "a whole turn 2π apart without end, and number 0 is the principal one"
    return "numbered from 0, by falling real part"


def slope_at_mu(equation: Equation) -> Formula:
    """f′(μ), which the pure part of B is divided by if its eigenvalues have met."""
    if isinstance(equation, Polynomial):
        slope = [a * n for n, a in enumerate(equation.coefficients)][1:]
        return bracketed(left_side(Polynomial(len(slope) - 1, tuple(slope)), "μ"))
    return formula("exp(μ)")


class EigenvalueLines:
    """One block's λ and μ as equations, each with “=” or “≈”.

    They are worked out again in mpmath, since a float could not hold an eigenvalue such as 1e-400.
    """

    def __init__(self, block: BlockRoots, unit: str) -> None:
        self._block, self._unit = block, unit
        self._names = ["λ₊", "λ₋"] if block.signs.omega else ["λ"]
        self.spectrum = Spectrum(block.invariants, block.signs)

    def eigenvalues(self) -> Iterator[Formula]:
        for name, value in zip(self._names, self.spectrum.values, strict=False):
            yield self._stated(name, as_central(value), is_root=False)

    def their_roots(self) -> Iterator[Formula]:
        """For each λ its equation, such as μ³ = λ, and then each μ that some root of B takes."""
        block = self._block
        pairs = [*block.branches, *(pair for pair, _ in block.outcome.continua)]
        equation = block.equation
        over = self.spectrum.over(equation) if isinstance(equation, Power) else block.over
        for side, name in enumerate(self._names):
            letter = "μν"[side]
            if equation.is_power:
                left = formula(
                    f"{letter}^#", Formula(str(equation.degree), f"{{{equation.degree}}}")
                )
            else:
                left = left_side(equation, letter)
            yield formula(f"# = {name}", left)
            # With a single eigenvalue, both places of a pair are branches over it.
            places = [side] if block.signs.omega else [0, 1]
            for branch in sorted({pair[place] for pair in pairs for place in places}):
                value = as_central(self.spectrum.mp.mpc(over[side][branch]))
                yield self._stated(letter + subscript(branch), value, is_root=True)

    def _stated(self, name: str, value: Central, is_root: bool) -> Formula:
        """It has “=” only if the printed decimal is exact. An eigenvalue has (λ − b)² = ω."""
        known, is_exact = self._block.invariants, False
        if decimals := short_decimals(value):
            with suppress(TooMuchWorkError), allowance():
                printed = Central(*decimals)
                offset = (self._block.equation.at(printed) if is_root else printed) - known.b
                is_exact = (offset * offset - known.omega).is_zero()
        return formula(f"{name} {'=' if is_exact else '≈'} #", decimal_central(value, self._unit))


def _rules(block: BlockRoots) -> Iterator[Formula]:
    """The formulas that make a root A from μ and ν. For `formula`, plain words are in quotes."""
    if block.signs.omega and len(block.points):
        yield formula("A = (μ + ν)/2 + (μ − ν) w/(2r)")
        if block.case is Case.ELLIPTIC:
            yield formula('ν" is the conjugate of "μ')
    elif len(block.points) and not block.signs.w:
        yield formula("A = μ")
    elif len(block.points) and block.equation.is_power:
        yield formula(f"A = μ + μ w/({block.equation.degree}b)")
    elif len(block.points):
        yield formula("A = μ + w/#", slope_at_mu(block.equation))
    if any(not x.square for x in block.continua) and block.equation.is_power:
        yield formula('A = u" for any pure "u" with "u² = 0')
    elif any(not x.square for x in block.continua):
        yield formula('A = μ + u" for a multiple "μ" and any pure "u" with "u² = 0')
    if any(x.square for x in block.continua):
        yield formula(f'A = (μ + ν)/2 + u" for two {block.equation.words.noun}s "μ ≠ ν')
        yield formula('u" is pure, and "u² = (μ − ν)²/4')


def as_central(value: Any) -> Central:
    """An mpmath number as fractions, to a float's precision but with an exponent of any size."""
    parts = (x.context.frexp(x) for x in (value.real, value.imag))
    return Central(*(Fraction(float(x)) * Fraction(2) ** int(power) for x, power in parts))


def _line(name: str, value: Central) -> Formula:
    return formula(f"{name} {relation(*value)} #", decimal_central(value))
