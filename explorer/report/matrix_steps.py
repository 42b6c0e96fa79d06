"""The route to the roots of a matrix: its trace and determinant, its eigenvalues, and theirs."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, zip_longest

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.centre import ZERO, Central
from explorer.algebra.element import Element
from explorer.report.eigenvalue_steps import (
    EigenvalueLines,
    StepParts,
    as_central,
    numbering,
    slope_at_mu,
)
from explorer.report.listing import element_lines, stated
from explorer.report.typeset import Formula, formula
from explorer.report.verdicts import block_reason
from explorer.roots.cases import Case
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.rootset import BlockRoots, RootSet


def matrix_steps(roots: RootSet) -> Iterator[StepParts]:
    (block,), noun = roots.blocks, roots.equation.words.root
    known, signs, numbers = block.invariants, block.signs, EigenvalueLines(block, "i")
    lines = [
        *element_lines(formula("B"), roots.element.as_typed()),
        formula("tr B = a₁₁ + a₂₂ #", stated(known.b * 2, "i")),
        formula("det B = a₁₁a₂₂ − a₁₂a₂₁ #", stated(known.delta if signs.delta else ZERO, "i")),
    ]
    note = "They are the sum and the product of the eigenvalues."
    if block.rounded:
        note += " What is within rounding error of a degenerate case is taken as that case."
    yield "Trace and determinant", note, lines

    note = "They solve the characteristic equation"
    note += "." if signs.omega else ", which here has a double solution."
    lines = [formula("λ² − (tr B) λ + det B = 0"), *numbers.eigenvalues()]
    yield "The eigenvalues", note, lines

    note = f"The eigenvalues of a root are {noun}s of B’s, numbered anticlockwise from 0."
    if not roots.equation.is_power:
        note = f"Those of A solve the same equation. They are {numbering(roots.equation)}."
    if not block.block.is_complex:
        note += " Only those that make a real matrix are listed."
    if roots.degree and roots.is_empty and not block.block.is_complex and (signs.b or signs.omega):
        note = f"The eigenvalues of a root would be {noun}s of B’s, but B has a negative one."
    noun = roots.equation.words.noun
    yield f"Their {noun}s", note, list(numbers.their_roots())
    if roots.equation.is_power or (signs.omega and not roots.is_empty):
        yield f"From eigenvalues to {noun}s", *_assembly(roots, numbers.spectrum)
    else:
        yield f"From eigenvalues to {noun}s", block_reason(block), _at_one_eigenvalue(block)


def _at_one_eigenvalue(block: BlockRoots) -> list[Formula]:
    """The formulas for an equation that is no power, if B has only one eigenvalue."""
    slope = slope_at_mu(block.equation)
    point = formula("A = μ + (B − λ)/#", slope) if block.signs.w else formula("A = μ")
    members = formula("tr A = μ + ν,  det A = μ ν")
    return [point] * bool(block.numbers) + [members] * bool(block.continua)


def _assembly(roots: RootSet, spectrum: Spectrum) -> tuple[str, list[Formula]]:
    """How a root is put together from roots of the eigenvalues, or why none can be."""
    (block,), n = roots.blocks, roots.degree
    signs = block.signs
    if roots.is_empty and not (signs.omega or signs.b):
        return "A root would have both eigenvalues 0, and so the square 0. But B is not 0.", []
    if roots.is_empty:
        note = "A root commutes with B, so it keeps each of B’s eigenlines and scales it by a real"
        return f"{note} number. No even power of that is negative.", []
    if not signs.w and not signs.b:
        note = "Any matrix with both eigenvalues 0 has the square 0."
        return note, [formula("tr A = 0,  det A = 0")]
    if not signs.w:
        note = "B is a multiple of the identity, so every line is an eigenline. The same root "
        note += (
            "twice gives a multiple of the identity. Two different ones leave the eigenlines free."
        )
        return note, [formula("A = μ"), formula('tr A = μ + ν,  det A = μ ν" for "μ ≠ ν')]
    if not signs.omega:
        note = "B has one eigenline only, and so has a root. It takes the same μ twice."
        return note, [formula(f"A = μ + μ (B − λ)/({n}λ)")]
    note = "A root commutes with B, so it has the same eigenvectors. P₊ and P₋ project onto them."
    if block.case is Case.ELLIPTIC:
        note += " A is real when ν is the conjugate of μ."
    lines = [formula("P₊ = (B − λ₋)/(λ₊ − λ₋)"), formula("P₋ = 1 − P₊")]
    return note, [*lines, *_projector_lines(roots, spectrum), formula("A = μ P₊ + ν P₋")]


def _projector_lines(roots: RootSet, spectrum: Spectrum) -> list[Formula]:
    """The matrix P₊ written out, or no lines if its entries are not simple fractions.

    P₊ = (B − b + r)/2r, where r = (λ₊ − λ₋)/2. The computed r is rounded to a simple fraction,
    which is used only if its square is exactly ω.
    """
    known = roots.blocks[0].invariants
    r = Central(*(x.limit_denominator(10**6) for x in as_central(spectrum.half_gap)))
    if not (roots.element.is_exact and known.is_rational and r * r == known.omega):
        return []
    real, imag = (roots.element.coefficients[n : n + 4] for n in (0, 4))
    entries = [Central(*parts) for parts in zip_longest(real, imag, fillvalue=Fraction(0))]
    shifted = [x - known.b + r if n in (0, 3) else x for n, x in enumerate(entries)]
    parts = zip(*(x / r / 2 for x in shifted), strict=True)
    return element_lines(formula("P₊"), Element.of(get_algebra("mat2-complex"), chain(*parts)))
