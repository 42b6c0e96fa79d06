"""The isolated square roots of each block, exactly, as a numerator over a common denominator.

The formula is σ + w/2σ, as in `batch/kernels.py`. One root can be written in many ways, and most
of this module is about finding a short one with a real denominator. Every result is compared with
the solver's floats.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple, TypeVar

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.centre import ONE, Central, coordinates
from explorer.algebra.radicals import (
    complex_root,
    depth,
    midpoint,
    pure_part,
    real_root,
    terms,
    times_central,
)
from explorer.algebra.scalars import Exact, approximate, sign
from explorer.algebra.structure import Block
from explorer.roots.invariants import Invariants, invariants
from explorer.roots.rootset import BlockRoots, RootSet

_EXACT_TOLERANCE = 1e-13
_DECIMAL_TOLERANCE = 1e-6
"""How far the roots may move when floats are read as their shortest decimals.

Near a degenerate case, a change of ε in B moves a root by about √ε.
"""

_Root = TypeVar("_Root")


class Quotient(NamedTuple):
    """The root factor·numerator/denominator, whose numerator is in block coordinates.

    The denominator is real and the factor is complex. Most often both are 1.
    """

    numerator: tuple[Exact, ...]
    denominator: Exact = Fraction(1)
    factor: Central = ONE

    @property
    def numbers(self) -> tuple[Exact, ...]:
        """Every exact number that it is written with."""
        return (*self.numerator, self.denominator, *self.factor)

    def negated(self) -> "Quotient":
        return self._replace(numerator=tuple(-x for x in self.numerator))

    def floats(self) -> Floats:
        top = tuple(approximate(x, 64) for x in self.numerator)
        if self.factor is not ONE:
            top = times_central(top, Central(*(approximate(x, 64) for x in self.factor)))
        return np.array([float(x / approximate(self.denominator, 64)) for x in top])


def block_quotients(roots: RootSet) -> list[list[Quotient]]:
    """The exact roots of each block, in the order of its `points` and checked against them."""
    return checked_by_block(roots, _matched)


def checked_by_block(
    roots: RootSet, matched: Callable[[BlockRoots, Invariants, float], list[_Root] | None]
) -> list[list[_Root]]:
    """The exact roots of each block, as `matched` finds them.

    `matched` takes a block, exact invariants and a tolerance. It returns None if the roots of those
    invariants are not within the tolerance of the block's floats. For a B of floats it is first
    given their shortest decimals, since a user who passes 0.3 means 3/10.
    """
    if not len(roots.isolated):
        return [[] for _ in roots.blocks]
    typed = invariants(roots.element.as_typed())
    results = []
    for block, known in zip(roots.blocks, typed, strict=True):
        found = None
        if not roots.element.is_exact and (
            not (block.signs.omega and block.signs.delta) or known.signs() == block.signs
        ):
            found = matched(block, known, _DECIMAL_TOLERANCE)
        # If the decimals have noticeably different roots, the floats' binary values are used.
        found = found or matched(block, block.invariants, _EXACT_TOLERANCE)
        if found is None:
            raise ArithmeticError("The exact roots do not agree with the decimal ones.")
        results.append(found)
    return results


def _matched(block: BlockRoots, known: Invariants, tolerance: float) -> list[Quotient] | None:
    """The exact root that is nearest to each of the block's points, or None if one is too far."""
    if len(block.points) == 1:
        return [Quotient((Fraction(0),) * block.block.size)]
    pairs = [(root, root.floats()) for root in _one_of_each_pair(block, known)]
    left = [x for root, values in pairs for x in ((root, values), (root.negated(), -values))]
    ordered = []
    for point in block.points:
        # Dividing by 16 keeps the sum from overflowing for roots near the largest float.
        misses = [np.abs(values / 16 - point / 16).sum() for _, values in left]
        if min(misses) > tolerance * np.abs(point).max():
            return None
        ordered.append(left.pop(int(np.argmin(misses)))[0])
    return ordered


def _one_of_each_pair(block: BlockRoots, known: Invariants) -> list[Quotient]:
    """One root from each ± pair, with the larger σ first, in the case that the solver chose.

    Four roots can be written from √Δ or from the eigenvalues, and the tidier way is taken.
    """
    b = known.b
    if not block.signs.omega:
        return [_with_square(b, known)]
    if not block.signs.delta:
        return [_with_square(b / 2, known)]
    root_delta = complex_root(known.delta)
    if len(block.points) == 2:
        return [_with_square(midpoint(b, root_delta, 1), known)]
    ways = [[_with_square(midpoint(b, root_delta, side), known) for side in _sides(b, root_delta)]]
    # A triangular matrix has √ω among its coordinates, however intricate they are.
    evident = next((part for part in known.w if part * part == known.omega), None)
    if depth(*(root_omega := evident or complex_root(known.omega))) < 2:
        ways.append(_from_eigenvalues(root_omega, known))
    return min(ways, key=lambda roots: sum(_untidiness(root, known.block) for root in roots))


def _untidiness(root: Quotient, block: Block) -> int:
    """A measure of how hard a root is to read.

    It is the number of terms, including those under radicals, times how deeply the radicals nest.
    """

    def count(value: Exact) -> int:
        inner = (x.argument for term in terms(value) for x in term.factors)
        return len(terms(value)) + sum(map(count, inner))

    coefficients = block.embed(root.numerator)
    if len(coefficients) == block.size:  # With two blocks, the coordinates are what is written.
        root = root._replace(numerator=coefficients)
    return sum(map(count, root.numbers)) * (1 + depth(*root.numbers))


def _sides(x: Central, y: Central) -> tuple[int, int]:
    """The signs 1 and −1, in the order that puts the larger of |x + y| and |x − y| first."""
    along = sum(approximate(p, 64) * approximate(q, 64) for p, q in zip(x, y, strict=True))
    return (-1, 1) if along < 0 else (1, -1)


def _with_square(z: Central, known: Invariants) -> Quotient:
    """The root σ + w/2σ, where σ² = z. It is multiplied out, unless a factor σ makes it shorter."""
    x, y = z
    block, is_central = known.block, known.is_central
    if not (sign(y) or is_central):
        return _multiplied_out(z, abs(x), known)
    modulus, sigma = real_root(z.norm()) if sign(y) else abs(x), complex_root(z)
    is_nested = depth(modulus) > 1
    if is_central and (is_nested or not sign(y)):
        return Quotient(coordinates(block, [sigma, *known.w]))
    if is_central or depth(*sigma) < 2:
        return _multiplied_out(z, modulus, known)
    # σ has nested radicals, which multiplying out may repeat in every coefficient.
    if all(isinstance(part, Fraction) for part in z):
        pure = pure_part(known.w, z, z.norm())
        return Quotient(coordinates(block, [ONE, *pure]), factor=sigma)
    numerator = coordinates(block, [z * 2, *known.w])
    factored = Quotient(numerator, 2 * modulus, sigma.conjugate())
    if is_nested:
        return factored
    plain = _multiplied_out(z, modulus, known)
    return min(plain, factored, key=lambda root: _untidiness(root, known.block))


def _multiplied_out(z: Central, modulus: Exact, known: Invariants) -> Quotient:
    """The root σ + w/2σ over a real denominator, given z = σ² and its modulus.

    Up to sign, σ = n/√(2|z| + 2|Re z|), where n has the parts |z| + |Re z| and Im z. They are in
    this order if Re z ≥ 0, and exchanged otherwise. With 1/σ = conj(σ)/|z|, the pure part gets the
    same denominator. For z = 3 + 4i, n is 8 + 4i and σ = n/√16 = 2 + i.
    """
    x, y = z
    larger = modulus + abs(x)
    n = Central(larger, y) if sign(x) >= 0 else Central(y, larger)
    if sign(y):
        parts = [n, *pure_part(known.w, n, modulus)]
    else:
        unit = Central(*map(Fraction, map(sign, n)))
        parts = [n, *pure_part(known.w, unit, Fraction(1, 2))]
    numerator, denominator = coordinates(known.block, parts), real_root(2 * larger)
    if _is_plain(denominator):
        return Quotient(tuple(value / denominator for value in numerator))
    return Quotient(numerator, denominator)


def _is_plain(value: Exact) -> bool:
    """Whether dividing by it leaves no denominator but a whole number."""
    return depth(value) < 2 and all(f.power > 0 for t in terms(1 / value) for f in t.factors)


def _from_eigenvalues(root_omega: Central, known: Invariants) -> list[Quotient]:
    """The two roots (μ ± ν)/2 + w(μ ∓ ν)/2√ω, where μ and ν are the square roots of b ± √ω."""
    mu, nu = complex_root(known.b + root_omega), complex_root(known.b - root_omega)
    direction = pure_part(known.w, root_omega, root_omega.norm() / 2)
    roots = []
    for side in _sides(mu, nu):
        pure = [part * midpoint(mu, nu, -side) for part in direction]
        roots.append(Quotient(coordinates(known.block, [midpoint(mu, nu, side), *pure])))
    return roots
