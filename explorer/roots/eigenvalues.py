"""A function of B in one block, from that function of B's eigenvalues.

B = b + w has the eigenvalues λ± = b ± r, where r = √ω. The element of B's plane that has μ₊ in
place of λ₊, and μ₋ in place of λ₋, is

    σ + τw,   where σ = (μ₊ + μ₋)/2 and τ = (μ₊ − μ₋)/2r.

Where ω = 0 the quotient τ becomes its limit, the slope dμ/dλ. A root of f(A) = B takes any μ± over
λ±, and its slope is 1/f′(μ). The power Bᵗ takes μ± = λ±ᵗ, and its slope is t·bᵗ⁻¹.

In floats this fails when w is small beside b, because μ₊ − μ₋ then cancels. The cube root of the
coquaternion 1 + 1e-20 j is 1 + 3.3e-21 j, but in floats μ₊ = μ₋ = 1 and the j is lost. So
`Spectrum` has the μ in mpmath, with enough bits for all that can cancel. `sigma_and_tau` is the
same formula for pictures, which need speed and few digits, and `exact/closed_forms.py` has it in
radicals.

There are up to 144 pairs of μ, and mpmath is too slow to form each one. So they are turned into
long integers that share one power of two, and the sums and products are done on those. For the
root −2 of the complex number −8, the unit is 2⁻²⁵⁴. The real part comes out as about −2²⁵⁵ units,
and the imaginary part as a few. That is far below `_NOISE`, so it becomes exactly 0 when
`joining.py` rounds the root to floats.
"""

from collections.abc import Callable, Sequence
from copy import copy
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.algebra.centre import ONE, ZERO, Central
from explorer.algebra.scalars import approximate
from explorer.roots.cases import Signs
from explorer.roots.equation import BySigns, Over
from explorer.roots.families import Continuum
from explorer.roots.invariants import Invariants
from explorer.roots.joining import ScaledIntegers
from explorer.roots.outcomes import Branches, Outcome
from explorer.roots.precision import BASE_BITS, arithmetic, complex_number, real_number

_CANCELLED = 2**16
"""If x − y is this many times smaller than x + y, or the reverse, it has lost too many bits."""
_NOISE_BITS = 36
_NOISE = 2**_NOISE_BITS
"""A bound on the rounding error of the long integers, whose largest has 256 bits or more."""


class Spectrum:
    """The eigenvalues of B in one block, and the elements that are made from functions of them."""

    def __init__(
        self,
        part: Invariants,
        signs: Signs,
        bits: int = BASE_BITS,
        guard_bits: int = 0,
        measured: Floats | None = None,
    ) -> None:
        """`guard_bits` are for a function that spoils more of the last bits than a root does.

        `measured` has B's coefficients if they were given as floats.
        """
        self.part, self.signs, self.measured = part, signs, measured
        self.bits = bits + cancelling_bits(part)
        self._evaluate(guard_bits)

    def finer(self, more: int, guard_bits: int) -> "Spectrum":
        """The same eigenvalues with more bits."""
        other = copy(self)
        other.bits += more
        other._evaluate(guard_bits)
        return other

    def _evaluate(self, guard_bits: int) -> None:
        part, signs = self.part, self.signs
        self.mp = mp = arithmetic(self.bits + guard_bits)
        b = complex_number(part.b, mp)
        if not signs.omega:
            self.values, self.half_gap = (b, b), mp.mpc(0)
        elif not signs.delta:
            self.values, self.half_gap = (2 * b, mp.mpc(0)), b
        else:
            self.half_gap = mp.sqrt(complex_number(part.omega, mp))
            self.values = _eigenvalues(part, b, self.half_gap, mp)

    @property
    def characteristic(self) -> list[Central]:
        """The polynomial whose zeros are the distinct eigenvalues, from its constant term up."""
        b = self.part.b
        if not self.signs.omega:
            return [b * -1, ONE]
        return [self.part.delta if self.signs.delta else ZERO, b * -2, ONE]

    def side_of(self, value: Central) -> int | None:
        """0 if this number is exactly λ₊, 1 if it is λ₋ alone, and None if it is neither."""
        total = ZERO
        for coefficient in reversed(self.characteristic):
            total = total * value + coefficient
        if not total.is_zero():
            return None
        offset = complex_number(value - self.part.b, self.mp)
        return int((offset * self.half_gap.conjugate()).real < 0)

    def over(self, equation: BySigns) -> Over:
        def found(value: Any) -> list[Any]:
            return list(map(self.without_noise, equation.over(value, self.mp)))

        first = found(self.values[0])
        return first, found(self.values[1]) if self.half_gap else first

    def without_noise(self, value: Any) -> Any:
        """With 0 for a real or imaginary part that is only rounding error beside the other."""
        x, y = value.real, value.imag
        excess = self.mp.mag(x) - self.mp.mag(y) if x and y else 0
        if abs(excess) < self.bits - _NOISE_BITS:
            return value
        return self.mp.mpc(x) if excess > 0 else self.mp.mpc(0, y)

    def points(
        self, over: Over, branches: Sequence[Branches], slope: Callable[[Any], Any]
    ) -> ScaledIntegers:
        """The block coordinates of σ + τw for each pair of branches. `slope` gives dμ/dλ at a μ.

        We write τw as rise·(w/run), where the rise is about as large as the μ, so that it can share
        their power of two. The run is 2r, or where ω = 0 any number of the size of B.
        """
        mp, bits, block = self.mp, self.bits, self.part.block
        w = [complex_number(x, mp) for x in self.part.w]
        run = 2 * self.half_gap or self.values[0] or max(w, key=abs, default=0) or mp.one
        is_null = any(w) and not self.half_gap
        limits = [slope(over[0][k]) * run for k, _ in branches] if is_null else []
        (plus, minus, rises), exponent = self._as_integers(*over, limits)
        per_run = 1 / run
        along = [_whole(x * per_run, bits) if x else (0, 0) for x in w]
        rows = []
        for row, (first, second) in enumerate(branches):
            (a, b), (c, d) = plus[first], minus[second]
            x, y = rises[row] if is_null else (a - c, b - d)
            real = [(a + c) << (bits - 1), *(x * u - y * v for u, v in along)]
            imag = [(b + d) << (bits - 1), *(x * v + y * u for u, v in along)]
            rows.append(real + imag if block.is_complex else real)
        noise = [_NOISE * ((1 << bits) + abs(u) + abs(v)) for u, v in [(0, 0), *along]]
        return ScaledIntegers(rows, (noise * 2)[: block.size], exponent - bits)

    def continua(self, over: Over, found: Outcome) -> tuple[Continuum, ...]:
        """Those of a central B. Two μ give (μ + μ′)/2 + u, for any pure u with 4u² = (μ − μ′)²."""
        if not found.continua:
            return ()
        (values,), exponent = self._as_integers(over[0])
        pairs = [(*values[first], *values[second]) for (first, second), _ in found.continua]
        sums = [(a + c, b + d) for a, b, c, d in pairs]
        squares = [((a - c) ** 2 - (b - d) ** 2, 2 * (a - c) * (b - d)) for a, b, c, d in pairs]
        rows = zip(
            found.shapes,
            ScaledIntegers(squares, [_NOISE << self.bits] * 2, 2 * exponent - 2).rounded(),
            ScaledIntegers(sums, [_NOISE] * 2, exponent - 1).rounded(),
            strict=True,
        )
        return tuple(Continuum(self.part.block, s, complex(*u), complex(*c)) for s, u, c in rows)

    def _as_integers(self, *lists: list[Any]) -> tuple[list[list[tuple[int, int]]], int]:
        """The numbers as long integers, the largest of which fills the bits, and their exponent."""
        sizes = (self.mp.mag(x) for numbers in lists for x in numbers if x)
        exponent = int(max(sizes, default=0)) - self.bits
        return [[_whole(x, -exponent) for x in numbers] for numbers in lists], exponent


def sigma_and_tau(plus: Any, minus: Any, half_gap: Any, slope: Any) -> tuple[Numbers, Numbers]:
    """The formula at the top for arrays of floats. Where μ₊ − μ₋ cancels, τ is taken as `slope`."""
    with np.errstate(all="ignore"):
        is_close = abs(plus - minus) <= 1e-7 * abs(plus)
        return (plus + minus) / 2, np.where(is_close, slope, (plus - minus) / (2 * half_gap))


def cancelling_bits(part: Invariants) -> int:
    """How many extra bits make up for all that can cancel in σ + τw.

    Its terms exceed it by a factor of up to w/√ω times λ/(λ₊ − λ₋). Each of these is at most the
    ratio of the largest to the smallest of b, √ω and w. So twice the bits of that ratio suffice.
    The result is a multiple of 128, so that few mpmath contexts are ever made.
    """

    def exponents(*numbers: Central) -> list[int]:
        """The binary exponent of the largest, or none if all are 0."""
        parts = (approximate(x, 8).as_integer_ratio() for z in numbers for x in z if x)
        return sorted(top.bit_length() - bottom.bit_length() for top, bottom in parts)[-1:]

    sizes = [*exponents(part.b), *(x // 2 for x in exponents(part.omega)), *exponents(*part.w)]
    return BASE_BITS * (1 + (max(sizes, default=0) - min(sizes, default=0)) // 64)


def _whole(value: Any, shift: int) -> tuple[int, int]:
    """The parts of value·2^shift, rounded down.

    A 0 is left alone, since mpmath overflows on a shift as large as that for (1/2)^(10³⁰).
    """
    x, y = value.real, value.imag
    return int(x.to_fixed(shift)) if x else 0, int(y.to_fixed(shift)) if y else 0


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

    if not part.block.is_complex and root.real:  # Both are real, and their product is Δ.
        pair = _sum_and_difference(b.real, root.real, lambda: real_number(part.delta.real, mp))
        return mp.mpc(pair[0]), mp.mpc(pair[1])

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
