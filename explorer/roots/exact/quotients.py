"""The isolated roots of each block, exactly, as a numerator over a common denominator."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.algebra.scalars import Exact, approximate, sign
from explorer.roots.exact.radicals import (
    complex_root,
    coordinates,
    depth,
    midpoint,
    pure_part,
    real_root,
    terms,
    times,
)
from explorer.roots.invariants import Central, Invariants, invariants
from explorer.roots.rootset import BlockRoots, RootSet
from explorer.roots.written.listing import as_typed

ONE = Central(Fraction(1))
_EXACT_TOLERANCE = 1e-13
_DECIMAL_TOLERANCE = 1e-6
"""Near a degenerate case, reading floats as decimals moves a root by the square root of ε."""


class Quotient(NamedTuple):
    """Block coordinates over a central number, which is 1, a nested radical, or a complex 2σ."""

    numerator: tuple[Exact, ...]
    denominator: Central = ONE

    def negated(self) -> "Quotient":
        return Quotient(tuple(-x for x in self.numerator), self.denominator)

    def floats(self) -> Floats:
        top = [approximate(x, 64) for x in self.numerator]
        real, imag = (approximate(x, 64) for x in self.denominator)
        half = len(top) // 2
        turned = [*top[half:], *(-x for x in top[:half])] if imag else top
        pairs = zip(top, turned, strict=True)
        return np.array([float((x * real + y * imag) / (real**2 + imag**2)) for x, y in pairs])


def block_quotients(roots: RootSet) -> list[list[Quotient]]:
    """For each block its roots in the order of its `points`, each checked against that point."""
    if not len(roots.isolated):
        return [[] for _ in roots.blocks]
    typed = invariants(as_typed(roots.element))
    results = []
    for block, known in zip(roots.blocks, typed, strict=True):
        found = None
        if not roots.element.is_exact and (
            _is_null(block) or _is_singular(block) or known.signs() == block.invariants.signs()
        ):
            found = _matched(block, known, _DECIMAL_TOLERANCE)
        # Floats so ill-conditioned that their decimals have other roots keep their binary values.
        found = found or _matched(block, block.invariants, _EXACT_TOLERANCE)
        if found is None:
            raise ArithmeticError("The exact roots do not agree with the decimal ones.")
        results.append(found)
    return results


def _is_null(block: BlockRoots) -> bool:
    return block.rounded == "ω" or block.invariants.omega.is_zero()


def _is_singular(block: BlockRoots) -> bool:
    return block.rounded == "Δ" or block.invariants.delta.is_zero()


def _matched(block: BlockRoots, known: Invariants, tolerance: float) -> list[Quotient] | None:
    if block.case.count == 1:
        return [Quotient((Fraction(0),) * block.block.size)]
    pairs = [(root, root.floats()) for root in _one_of_each_pair(block, known)]
    left = [x for root, values in pairs for x in ((root, values), (root.negated(), -values))]
    ordered = []
    for point in block.points:
        misses = [np.abs(values / 16 - point / 16).sum() for _, values in left]
        if min(misses) > tolerance * np.abs(point).max():
            return None
        ordered.append(left.pop(int(np.argmin(misses)))[0])
    return ordered


def _one_of_each_pair(block: BlockRoots, known: Invariants) -> list[Quotient]:
    """In the case that the solver chose, the larger σ first."""
    b = known.b
    if _is_null(block):
        return [_with_square(b, known)]
    if _is_singular(block):
        return [_with_square(Central(b.real / 2, b.imag / 2), known)]
    root_delta = complex_root(known.delta)
    if block.case.count == 2:
        return [_with_square(midpoint(b, root_delta, 1), known)]
    ways = [[_with_square(midpoint(b, root_delta, side), known) for side in _sides(b, root_delta)]]
    if depth(*(root_omega := complex_root(known.omega))) < 2:
        ways.append(_from_eigenvalues(root_omega, known))
    return min(ways, key=lambda roots: sum(map(_size, roots)))


def _size(root: Quotient) -> int:
    """How many terms are written, those under radicals included."""

    def count(value: Exact) -> int:
        inner = (x.argument for term in terms(value) for x in term.factors)
        return len(terms(value)) + sum(map(count, inner))

    return sum(map(count, (*root.numerator, *root.denominator)))


def _sides(x: Central, y: Central) -> tuple[int, int]:
    """The signs in x ± y, that of the larger modulus first."""
    along = sum(approximate(p, 64) * approximate(q, 64) for p, q in zip(x, y, strict=True))
    return (-1, 1) if along < 0 else (1, -1)


def _with_square(z: Central, known: Invariants) -> Quotient:
    """σ + w/2σ for σ² = z."""
    is_complex = known.block.is_complex
    x, y = z
    modulus = real_root(x * x + y * y) if sign(y) else abs(x)
    if sign(y) and depth(modulus) > 1:
        sigma = complex_root(z)
        if all(part.is_zero() for part in known.w):
            return Quotient(coordinates([sigma, *known.w], is_complex))
        # Multiplied out, this would repeat σ in every coefficient.
        numerator = coordinates([Central(2 * x, 2 * y), *known.w], is_complex)
        return Quotient(numerator, Central(2 * sigma.real, 2 * sigma.imag))
    # σ = n/√(2|z| + 2|x|), and |σ|² = |z|.
    larger = modulus + abs(x)
    n = Central(larger, y) if sign(x) >= 0 else Central(y, larger)
    if sign(y):
        parts = [n, *pure_part(known.w, n, modulus)]
    else:
        unit = Central(*map(Fraction, map(sign, n)))
        parts = [n, *pure_part(known.w, unit, Fraction(1, 2))]
    numerator, denominator = coordinates(parts, is_complex), real_root(2 * larger)
    if _is_plain(denominator):
        return Quotient(tuple(value / denominator for value in numerator))
    return Quotient(numerator, Central(denominator))


def _is_plain(value: Exact) -> bool:
    """Whether dividing by it leaves no denominator but a whole number."""
    return depth(value) < 2 and all(f.power > 0 for t in terms(1 / value) for f in t.factors)


def _from_eigenvalues(root_omega: Central, known: Invariants) -> list[Quotient]:
    """With μ, ν the roots of b ± √ω, a root is (μ ± ν)/2 + w(μ ∓ ν)/2√ω."""
    mu, nu = (
        complex_root(Central(*(x + side * y for x, y in zip(known.b, root_omega, strict=True))))
        for side in (1, -1)
    )
    norm = root_omega.real * root_omega.real + root_omega.imag * root_omega.imag
    direction = pure_part(known.w, root_omega, norm / 2)
    roots = []
    for side in _sides(mu, nu):
        pure = [times(part, midpoint(mu, nu, -side)) for part in direction]
        roots.append(Quotient(coordinates([midpoint(mu, nu, side), *pure], known.block.is_complex)))
    return roots
