"""The eigenvalues of B, of a root or of a member of a continuum, each to full precision.

An element σ + u of a block has the eigenvalues σ ± ρ, where ρ² = u². If they were computed from a
matrix of floats, both ρ and the smaller eigenvalue could be lost in rounding: [[1, 1e+7], [0, 2]]
would pass for a shear. So here ρ comes from B's exact ω, and an eigenvalue that is far smaller than
the other comes from the solver, which finds it without subtracting.
"""

import cmath
from collections.abc import Sequence

from explorer.geometry.action import towards
from explorer.geometry.directions import angle_of
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.families import Member
from explorer.roots.rootset import BlockRoots

Eigenvalues = tuple[complex, complex, complex]
"""The eigenvalue of larger modulus, the other one, and ρ, which is half their difference."""

_CANCELLED = 1e-4
"""If σ − ρ is below this share of σ + ρ, the subtraction has lost too many digits."""


def eigenvalues_of_b(roots: BlockRoots) -> Eigenvalues:
    larger, smaller, half_gap = _along_w(roots, roots.invariants.numbers)
    if _has_cancelled(roots, larger, smaller):
        smaller = complex(min(_spectrum(roots).values, key=abs))
    return larger, smaller, half_gap


def eigenvalues_of_root(roots: BlockRoots, row: int) -> Eigenvalues:
    """Those of the isolated root in this row.

    If the smaller one has cancelled, it is taken from the n-th roots of B's smaller eigenvalue.
    Above degree 2 the case table says which of them it is. For a square root only the sign is open,
    and what is left of σ − ρ usually shows it.
    """
    larger, smaller, half_gap = _along_w(roots, roots.numbers[row])
    if not _has_cancelled(roots, larger, smaller):
        return larger, smaller, half_gap
    spectrum = _spectrum(roots)
    side = int(abs(spectrum.values[1]) < abs(spectrum.values[0]))
    choices = list(map(complex, spectrum.roots_of(side)))
    if roots.degree > 2:
        return larger, choices[roots.outcome.picks[row][side]], half_gap
    if abs(smaller) > 1e-14 * abs(larger):
        return larger, towards(smaller, choices[0]), half_gap
    # Nothing is left of σ − ρ. But rows 0 and 1 have the larger σ, so their two eigenvalues
    # point the same way, and those of rows 2 and 3 point opposite ways.
    return larger, towards(cmath.rect(1 if row < 2 else -1, angle_of(larger)), choices[0]), half_gap


def eigenvalues_of_member(member: Member) -> Eigenvalues:
    centre = complex(member.continuum.centre)
    half_gap = towards(centre, cmath.sqrt(member.continuum.b))
    return centre + half_gap, centre - half_gap, half_gap


def _along_w(roots: BlockRoots, numbers: Sequence[complex]) -> Eigenvalues:
    """The eigenvalues of an element σ + τw of B's plane, given its coordinates. Its ρ is τ√ω."""
    (sigma, *u), w = numbers, roots.invariants.numbers[1:]
    half_gap = 0j
    if roots.signs.omega and any(w):
        axis = max(range(len(w)), key=lambda n: abs(w[n]))
        half_gap = towards(sigma, u[axis] * (roots.invariants.root_omega / w[axis]))
    return sigma + half_gap, sigma - half_gap if roots.signs.delta else 0j, half_gap


def _has_cancelled(roots: BlockRoots, larger: complex, smaller: complex) -> bool:
    return bool(roots.signs.delta) and abs(smaller) < _CANCELLED * abs(larger)


def _spectrum(roots: BlockRoots) -> Spectrum:
    return Spectrum(roots.invariants, roots.signs, roots.degree)
