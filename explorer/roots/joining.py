"""The last stage of both solvers: join the blocks, drop the noise and round to floats.

A coefficient of a root is a sum of block coordinates, and that sum can cancel. The square root of
the matrix [[1, 0], [0, 1e-40]] has the coordinates (1 ± 1e-20)/2, and its entry 1e-20 is their
difference. In floats both coordinates are 0.5, and the entry is lost. So the coordinates are added
as long integers, and each coefficient is rounded to a float only once, at the end.

A sum that is truly 0 then comes out as a few units of rounding error, which we call noise. Each
number carries a bound on its noise, and a result that does not exceed the bound becomes 0.
"""

from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.array_types import BigInts, Floats
from explorer.algebra.structure import Algebra, Block
from explorer.roots.precision import root_array, root_too_large

_GUARD_BITS = 16
"""How many of the last bits of an mpmath result may be rounding error."""


class ScaledIntegers(NamedTuple):
    """The numbers integers·2^exponent. Each row is a coordinate, and each column a root."""

    integers: BigInts
    noise: BigInts
    """A bound on the rounding error of each integer. A single column holds for every root."""
    exponent: int

    @classmethod
    def of(cls, roots: Sequence[Sequence[Any]], size: int, mp: Any) -> "ScaledIntegers":
        """From rows of `size` real mpmath numbers, each of which is accurate relative to itself."""
        smallest = min((mp.mag(x) for root in roots for x in root if x), default=0)
        # Every bit of the smallest number is kept, even after the change of basis has halved it.
        exponent = smallest - mp.prec - 2
        flat = [int(mp.ldexp(x, -exponent)) if x else 0 for root in roots for x in root]
        integers = np.array(flat, dtype=object).reshape(-1, size).T
        return cls(integers, abs(integers) >> (mp.prec - _GUARD_BITS), exponent)

    def without_noise(self) -> BigInts:
        return np.where(abs(self.integers) > self.noise, self.integers, 0)

    def floats(self) -> Floats:
        """The nearest floats, with a row for each root. Noise becomes 0."""
        try:
            # Python divides two integers of any length with a single rounding.
            values = (self.without_noise() << max(self.exponent, 0)) / (1 << max(-self.exponent, 0))
        except OverflowError:
            raise root_too_large() from None
        return root_array(values.T.tolist(), len(values))


def joined(algebra: Algebra, by_block: Sequence[ScaledIntegers]) -> Floats:
    """The coefficients of every choice of one root from each block, one choice in each row."""
    exponent = min(x.exponent for x in by_block)
    (total, noise), *others = (
        _embedded(block, own, exponent) for block, own in zip(algebra.blocks, by_block, strict=True)
    )
    for integers, own_noise in others:
        total = (total[:, :, None] + integers[:, None, :]).reshape(algebra.dimension, -1)
        noise = np.maximum(noise[:, :, None], own_noise[:, None, :]).reshape(len(total), -1)
    return ScaledIntegers(total, noise, exponent).floats()


def _embedded(block: Block, roots: ScaledIntegers, exponent: int) -> tuple[BigInts, BigInts]:
    """What a block adds to each coefficient, and the noise in that, in units of 2^exponent."""
    integers, noise, own_exponent = roots
    if own_exponent != exponent:
        integers, noise = (x << (own_exponent - exponent) for x in (integers, noise))
    largest = [reduce(np.maximum, (noise[n] for n, _ in row)) for row in block.embed.rows]
    return block.embed.of_integers(integers), np.array(largest)


def parts_without_noise(value: Any, mp: Any) -> tuple[Any, Any]:
    """The real and imaginary part of an mpmath number. One that is noise beside the other is 0."""
    real, imag = value.real, value.imag
    excess = mp.mag(real) - mp.mag(imag) if real and imag else 0
    if abs(excess) < mp.prec - _GUARD_BITS - 1:
        return real, imag
    return (real, mp.zero) if excess > 0 else (mp.zero, imag)
