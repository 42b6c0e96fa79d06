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
from itertools import product
from typing import NamedTuple

from explorer.algebra.array_types import Floats
from explorer.algebra.structure import Algebra, Block
from explorer.roots.precision import root_array


class ScaledIntegers(NamedTuple):
    """The numbers integer·2^exponent, with a row for each root."""

    rows: Sequence[Sequence[int]]
    noise: Sequence[int]
    """A bound on the rounding error of the integers in each column."""
    exponent: int

    def without_noise(self) -> list[list[int]]:
        pairs = (zip(row, self.noise, strict=True) for row in self.rows)
        return [[x if abs(x) > bound else 0 for x, bound in row] for row in pairs]

    def rounded(self) -> list[list[float]]:
        """The nearest floats. Noise becomes 0, and what is too large becomes infinite."""
        up, down = max(self.exponent, 0), 1 << max(-self.exponent, 0)
        return [[_quotient(x << up, down) for x in row] for row in self.without_noise()]

    def floats(self) -> Floats:
        return root_array(self.rounded(), len(self.noise))


def _quotient(top: int, bottom: int) -> float:
    try:
        return top / bottom  # Python divides integers of any length with a single rounding.
    except OverflowError:
        return math.inf if top > 0 else -math.inf


def joined(algebra: Algebra, by_block: Sequence[ScaledIntegers]) -> Floats:
    """The coefficients of every choice of one root from each block, one choice in each row."""
    exponent = min(x.exponent for x in by_block)
    parts = [_embedded(*x, exponent) for x in zip(algebra.blocks, by_block, strict=True)]
    choices = product(*(part.rows for part in parts))
    rows = [list(map(sum, zip(*choice, strict=True))) for choice in choices]
    noise = list(map(max, zip(*(part.noise for part in parts), strict=True)))
    return ScaledIntegers(rows, noise, exponent).floats()


def _embedded(block: Block, roots: ScaledIntegers, exponent: int) -> ScaledIntegers:
    """What a block adds to each coefficient, in units of 2^exponent."""
    shift = roots.exponent - exponent
    rows = [block.embed.of_integers([x << shift for x in row]) for row in roots.rows]
    # Zeros are exact, and a bound on them would hide a tiny root of the other block.
    unit = any(map(any, roots.rows)) << shift
    noise = [unit * max(roots.noise[n] for n, _ in row) for row in block.embed.rows]
    return ScaledIntegers(rows, noise, exponent)
