"""Roots of any degree in one block, from the roots of B's eigenvalues.

With μ± the principal roots of λ± = b ± √ω and ζ = exp(2πi/n), the root with the branches (j, k) is

    ζʲ μ₊ (1 + w/√ω)/2  +  ζᵏ μ₋ (1 − w/√ω)/2

The two summands come from mpmath. They are turned and added as whole numbers, which is fast, with
enough bits for all that can cancel, and rounded to floats once.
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
"""A sum this many times smaller than its terms is formed another way."""
_NOISE = 2**36
"""The rounding error of the whole numbers is below this."""


class Spectrum:
    """The eigenvalues of B in the case that `signs` decide, and their principal roots."""

    def __init__(self, part: Invariants, signs: Signs, degree: int, bits: int = BASE_BITS) -> None:
        self._block, self._degree = part.block, degree
        self._mp = mp = arithmetic(bits + cancelling_bits(part))
        self._w = [complex_number(x, mp) for x in part.w]
        plus, minus, half_gap = eigenvalues_of(part, signs, mp)
        self.values = plus, minus
        if half_gap:
            self._slopes = 0.5 / half_gap, -0.5 / half_gap
        else:  # The limit of the formula as ω → 0.
            slope = 0.5 / (degree * plus) if plus else 0
            self._slopes = slope, slope
        self._roots = [mp.exp(mp.log(x) / degree) if x else x for x in self.values]

    def roots_of(self, side: int) -> list[Any]:
        """Those of λ₊ (side 0) or of λ₋ (side 1), by branch."""
        (turned,), exponent = self._turned([[self._roots[side]]])
        columns = _with_noise(turned, exponent).without_noise().T.tolist()
        return [self._mp.mpc(*(self._mp.ldexp(x, exponent) for x in pair)) for pair in columns]

    def points(self, picks: Sequence[Branches]) -> ScaledIntegers:
        """The block coordinates of the roots with these branches."""
        pairs = zip(self._roots, self._slopes, strict=True)
        summands = [[mu / 2, *(mu * slope * x for x in self._w)] for mu, slope in pairs]
        (plus, minus), exponent = self._turned(summands)
        first, second = np.array(picks, dtype=int).reshape(-1, 2).T
        size = self._block.size
        return _with_noise(plus[:size, first] + minus[:size, second], exponent)

    def continua(self, found: Outcome) -> tuple[Continuum, ...]:
        """Two roots μ, μ′ of b give the members (μ + μ′)/2 + u, with u² = ((μ − μ′)/2)²."""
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
        """Each summand's real and then imaginary parts, with a column for each branch."""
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
    """Twice the spread of b, √ω and w, in multiples of 128. It bounds w/√ω and λ/(λ₊ − λ₋)."""
    mp = arithmetic(BASE_BITS)
    b, omega, *w = (mp.mag(complex_number(x, mp)) for x in (part.b, part.omega, *part.w))
    sizes = [x for x in (b, omega / 2, max(w, default=b)) if mp.isfinite(x)] or [0]
    return BASE_BITS * (1 + int(max(sizes) - min(sizes)) // 64)


def _with_noise(integers: BigInts, exponent: int) -> ScaledIntegers:
    """A block that is all zeros is exact, and must not hide a tiny root of the other block."""
    bound = _NOISE if integers.any() else 0
    return ScaledIntegers(integers, np.full((len(integers), 1), bound, dtype=object), exponent)


def _eigenvalues(part: Invariants, b: Any, root: Any, mp: Any) -> tuple[Any, Any]:
    """b ± root, accurate in each part, so that the side of the negative axis is never in doubt."""

    def product(exact: Any, side: int, across: Any) -> Any:
        """With root = x + yi: (t² − x²)(t² + y²) = t⁴ − t² Re ω − (Im ω/2)², and so for y."""
        square, half = exact * exact, part.omega.imag / 2
        whole = square * (square - side * part.omega.real) - half * half
        return real_number(whole, mp) / (real_number(square, mp) + across**2)

    real = _sum_and_difference(b.real, root.real, lambda: product(part.b.real, 1, root.imag))
    imag = _sum_and_difference(b.imag, root.imag, lambda: product(part.b.imag, -1, root.real))
    return mp.mpc(real[0], imag[0]), mp.mpc(real[1], imag[1])


def _sum_and_difference(x: Any, y: Any, product: Callable[[], Any]) -> tuple[Any, Any]:
    plus, minus = x + y, x - y
    if abs(minus) * _CANCELLED < abs(plus):
        return plus, product() / plus
    return (product() / minus if abs(plus) * _CANCELLED < abs(minus) else plus), minus


@cache
def _unit_roots(degree: int, bits: int) -> BigInts:
    """The cosines and the sines of the powers of ζ, times 2^bits."""
    mp = arithmetic(bits)
    turns = [mp.mpf(2 * branch) / degree for branch in range(degree)]
    rows = [[int(mp.ldexp(wave(x), bits)) for x in turns] for wave in (mp.cospi, mp.sinpi)]
    return np.array(rows, dtype=object)
