"""The last stage of a root or a power: join the blocks, drop the noise and round to floats.

A coefficient of a root is a sum of block coordinates, and that sum can cancel. The square root of
the matrix [[1, 0], [0, 1e-40]] has the coordinates (1 ± 1e-20)/2, and its entry 1e-20 is their
difference. In floats both coordinates are 0.5, and the entry is lost. So the coordinates are added
as long integers, and each coefficient is rounded to a float only once, at the end.

A sum that is truly 0 then comes out as a few units of rounding error, which we call noise. Each
number carries a bound on its noise, and a result that does not exceed the bound becomes 0.
"""

import math
from collections.abc import Sequence
from functools import reduce
from itertools import cycle
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import BigInts, Floats
from explorer.algebra.structure import Algebra, Block
from explorer.roots.precision import root_array


class ScaledIntegers(NamedTuple):
    """The numbers integers·2^exponent. Each row is a coordinate, and each column a root."""

    integers: BigInts
    noise: BigInts
    """A bound on the rounding error of the integers in each row, as one column."""
    exponent: int

    @classmethod
    def of(
        cls, columns: Sequence[Sequence[int]], noise: Sequence[int], exponent: int
    ) -> "ScaledIntegers":
        integers = np.array(columns, dtype=object).reshape(-1, len(noise)).T
        # Zeros are exact, and a bound on them would hide a tiny root of the other block.
        bounds = np.array(noise, dtype=object)[:, None] * int(integers.any())
        return cls(integers, bounds, exponent)

    def without_noise(self) -> BigInts:
        return np.where(abs(self.integers) > self.noise, self.integers, 0)

    def rounded(self) -> list[list[float]]:
        """The nearest floats, with a row for each root. Noise becomes 0, and overflow infinite."""
        up, down = max(self.exponent, 0), 1 << max(-self.exponent, 0)
        columns, bounds = self.integers.T.tolist(), self.noise.T.tolist()
        return [
            [
                _quotient(x << up, down) if abs(x) > bound else 0.0
                for x, bound in zip(*pair, strict=True)
            ]
            for pair in zip(columns, cycle(bounds))
        ]

    def floats(self) -> Floats:
        return root_array(self.rounded(), len(self.integers))


def _quotient(top: int, bottom: int) -> float:
    try:
        return top / bottom  # Python divides integers of any length with a single rounding.
    except OverflowError:
        return math.inf if top > 0 else -math.inf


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
