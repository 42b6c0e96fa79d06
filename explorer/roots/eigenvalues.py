"""Roots of any degree in one block, from the roots of B's eigenvalues.

B = b + w has the eigenvalues λ± = b ± √ω, and (1 ± w/√ω)/2 are the projections onto its two
eigenspaces. A root of B has the same projections, and takes one n-th root of each eigenvalue. Let
μ± be the principal roots of λ±, and ζ = exp(2πi/n). The root with the branches (j, k) is

    ζʲ μ₊ (1 + w/√ω)/2  +  ζᵏ μ₋ (1 − w/√ω)/2

In floats this fails when w is small beside b, because the summands then cancel. The cube root of
the coquaternion 1 + 1e-20 j is 1 + 3.3e-21 j, but in floats μ₊ = μ₋ = 1 and the j is lost. So the
two summands are computed in mpmath, with enough bits for all that can cancel.

There are up to 144 pairs (j, k), and mpmath is too slow to form each one. So the summands are
turned into long integers that share one power of two, and the products with ζʲ and the sums are
done on those. For the root −2 of the complex number −8, the unit is 2⁻²⁵⁵. The real part comes out
as about −2²⁵⁶ units, and the imaginary part as −2 units. That is far below `_NOISE`, so it becomes
exactly 0 when `joining.py` rounds the root to floats.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np

from explorer.algebra.array_types import BigInts
from explorer.roots.cases import Signs
from explorer.roots.families import Continuum
from explorer.roots.invariants import Invariants
from explorer.roots.joining import ScaledIntegers
from explorer.roots.outcomes import Branches, Outcome
from explorer.roots.precision import (
    BASE_BITS,
    arithmetic,
    complex_number,
    real_number,
)

_CANCELLED = 2**16
"""If x − y is this many times smaller than x + y, or the reverse, it has lost too many bits."""
_NOISE = 2**36
"""A bound on the rounding error of the long integers, whose largest has 256 bits or more."""


class Spectrum:
    """The eigenvalues of B in one block, and the roots of B that are made from their roots.

    `values` holds λ₊ and λ₋. The summand for each is μ·(1/2 + slope·w), with the slope ±1/(2√ω).
    """

    def __init__(self, part: Invariants, signs: Signs, degree: int, bits: int = BASE_BITS) -> None:
        self._block, self._degree = part.block, degree
        self._mp = mp = arithmetic(bits + cancelling_bits(part))
        self._w = [complex_number(x, mp) for x in part.w]
        plus, minus, half_gap = eigenvalues_of(part, signs, mp)
        self.values = plus, minus
        if half_gap:
            self._slopes = 0.5 / half_gap, -0.5 / half_gap
        else:  # As ω → 0 the formula tends to μ + μw/(nb), and each summand supplies half.
            slope = 0.5 / (degree * plus) if plus else 0
            self._slopes = slope, slope
        self._roots = [mp.exp(mp.log(x) / degree) if x else x for x in self.values]

    def roots_of(self, side: int) -> list[Any]:
        """The n roots of λ₊ (side 0) or of λ₋ (side 1) as mpmath numbers, in order of branch."""
        (turned,), exponent = self._turned([[self._roots[side]]])
        columns = _with_noise(turned, exponent).without_noise().T.tolist()
        return [self._mp.mpc(*(self._mp.ldexp(x, exponent) for x in pair)) for pair in columns]

    def points(self, picks: Sequence[Branches]) -> ScaledIntegers:
        """The block coordinates of the roots with these pairs of branches."""
        pairs = zip(self._roots, self._slopes, strict=True)
        summands = [[mu / 2, *(mu * slope * x for x in self._w)] for mu, slope in pairs]
        (plus, minus), exponent = self._turned(summands)
        first, second = np.array(picks, dtype=int).reshape(-1, 2).T
        size = self._block.size
        return _with_noise(plus[:size, first] + minus[:size, second], exponent)

    def continua(self, found: Outcome) -> tuple[Continuum, ...]:
        """The continua of a central B, which has one for each suitable pair of roots μ and μ′ of b.

        Its members are (μ + μ′)/2 + u, for every pure u with u² = ((μ − μ′)/2)².
        """
        if not found.continua:
            return ()
        (halves,), exponent = self._turned([[self._roots[0] / 2]])
        first, second = np.array([branches for branches, _ in found.continua]).T
        x, y = halves[:, first] - halves[:, second]
        bits = self._mp.prec
        squares = _with_noise(np.array([x * x - y * y, 2 * x * y]) >> bits, 2 * exponent + bits)
        centres = _with_noise(halves[:, first] + halves[:, second], exponent)
        rows = zip(found.shapes, squares.floats().tolist(), centres.floats().tolist(), strict=True)
        return tuple(Continuum(self._block, s, complex(*b), complex(*c)) for s, b, c in rows)

    def _turned(self, summands: list[list[Any]]) -> tuple[list[BigInts], int]:
        """Each summand times every power of ζ, as long integers, and the exponent that they share.

        A summand is a list of complex numbers. Its array has a row for each of their real parts,
        then a row for each imaginary part, and a column for each branch. The largest number fills
        the working precision. The powers of ζ are scaled by 2^precision, and a shift undoes that.
        """
        mp = self._mp
        exponent = max((int(mp.mag(x)) for row in summands for x in row if x), default=0) - mp.prec
        cos, sin = _unit_roots(self._degree, mp.prec)
        turned = []
        for row in summands:
            parts = [[[int(mp.ldexp(part, -exponent))] for part in (x.real, x.imag)] for x in row]
            x, y = np.array(parts, dtype=object).swapaxes(0, 1)
            turned.append(np.concatenate([x * cos - y * sin, x * sin + y * cos]) >> mp.prec)
        return turned, exponent


def eigenvalues_of(part: Invariants, signs: Signs, mp: Any) -> tuple[Any, Any, Any]:
    """λ₊, λ₋ and half their difference, in the case that `signs` decide."""
    b = complex_number(part.b, mp)
    if not signs.omega:
        return b, b, 0 * b
    if not signs.delta:
        return 2 * b, 0 * b, b
    root = mp.sqrt(complex_number(part.omega, mp))
    return *_eigenvalues(part, b, root, mp), root


def cancelling_bits(part: Invariants) -> int:
    """How many extra bits make up for the cancellation between the two summands of a root.

    The summands exceed their sum by a factor of up to w/√ω times λ/(λ₊ − λ₋). Each of these is at
    most the ratio of the largest to the smallest of b, √ω and w. So twice the bits of that ratio
    suffice. The result is a multiple of 128, so that few mpmath contexts are ever made.
    """
    mp = arithmetic(BASE_BITS)
    b, omega, *w = (mp.mag(complex_number(x, mp)) for x in (part.b, part.omega, *part.w))
    sizes = [x for x in (b, omega / 2, max(w, default=b)) if mp.isfinite(x)] or [0]
    return BASE_BITS * (1 + int(max(sizes) - min(sizes)) // 64)


def _with_noise(integers: BigInts, exponent: int) -> ScaledIntegers:
    """These integers with their bound on rounding error.

    If all are 0 they are exact. A bound would then hide a tiny root of the other block.
    """
    bound = _NOISE if integers.any() else 0
    return ScaledIntegers(integers, np.full((len(integers), 1), bound, dtype=object), exponent)


def _eigenvalues(part: Invariants, b: Any, root: Any, mp: Any) -> tuple[Any, Any]:
    """b + root and b − root, where root = √ω, with each real and imaginary part accurate by itself.

    The principal root jumps across the negative axis, so the sign of a tiny imaginary part matters,
    and plain subtraction gets it wrong at any precision. The matrix [[-1, 0], [0, 2 + 0.9i]] has
    the eigenvalue −1, but with 256 bits b − root is −1 − 4e-78i. Its principal cube root would be
    0.5 − 0.87i, where the true one is 0.5 + 0.87i.

    So a part that cancels is found as a quotient: t − x = (t² − x²)/(t + x). Here t is the real
    part of b, and root = x + yi. The numerator would cancel too, but x² − y² = Re ω and 2xy = Im ω
    give

        (t² − x²)(t² + y²) = t⁴ − t² Re ω − (Im ω/2)²

    The right side has no square root and is computed exactly, and in t² + y² nothing cancels. For
    the imaginary part of b, exchange x with y and change the sign of Re ω. In the example the right
    side is then exactly 0, and so is the imaginary part of the eigenvalue.
    """

    def product(exact: Any, side: int, across: Any) -> Any:
        """t² − x², where t is `exact` and y is `across`. `side` is −1 for the imaginary parts."""
        square, half = exact * exact, part.omega.imag / 2
        whole = square * (square - side * part.omega.real) - half * half
        return real_number(whole, mp) / (real_number(square, mp) + across**2)

    real = _sum_and_difference(b.real, root.real, lambda: product(part.b.real, 1, root.imag))
    imag = _sum_and_difference(b.imag, root.imag, lambda: product(part.b.imag, -1, root.real))
    return mp.mpc(real[0], imag[0]), mp.mpc(real[1], imag[1])


def _sum_and_difference(x: Any, y: Any, product: Callable[[], Any]) -> tuple[Any, Any]:
    """x + y and x − y. If one of them cancels, it is found from `product`, which gives x² − y²."""
    plus, minus = x + y, x - y
    if abs(minus) * _CANCELLED < abs(plus):
        return plus, product() / plus
    return (product() / minus if abs(plus) * _CANCELLED < abs(minus) else plus), minus


@cache
def _unit_roots(degree: int, bits: int) -> BigInts:
    """A row of cosines and a row of sines for the powers of ζ, as integers scaled by 2^bits."""
    mp = arithmetic(bits)
    turns = [mp.mpf(2 * branch) / degree for branch in range(degree)]
    rows = [[int(mp.ldexp(wave(x), bits)) for x in turns] for wave in (mp.cospi, mp.sinpi)]
    return np.array(rows, dtype=object)
