"""The cones Δ = 0 and ω = 0 within one block: how far off they are, and exact points on them."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

import numpy as np

from explorer.algebra.centre import Central, coordinates
from explorer.algebra.scalars import approximate, sqrt
from explorer.algebra.structure import Block
from explorer.geometry.degeneracies import SINGULAR, Degeneracy
from explorer.roots.invariants import Invariants

Point = tuple[Central, ...]
"""(b, w1, w2, w3), or b alone."""

_BITS = 64
_DIRECTIONS_TRIED = 3


@dataclass(frozen=True)
class Cone:
    """The points with Σ weight·coordinate² = 0. A coordinate of weight 0 is never moved."""

    block: Block
    kind: Degeneracy

    @property
    def weights(self) -> tuple[int, ...]:
        return self.block.weights[self.kind is SINGULAR]

    @property
    def null_directions(self) -> list[tuple[int, int, complex]]:
        """(m, n, λ) for each vector e_m + λ·e_n that lies in the cone. None if it is a point."""
        directions: list[tuple[int, int, complex]] = []
        for m, n in combinations(self.axes, 2):
            if self.weights[m] != self.weights[n]:
                directions += [(m, n, 1), (m, n, -1)]
            elif self.block.is_complex:
                directions += [(m, n, 1j), (m, n, -1j)]
        return directions

    @property
    def axes(self) -> list[int]:
        return [n for n, weight in enumerate(self.weights) if weight]

    def distance(self, point: Point, value: Central) -> Fraction:
        """To the nearest point of the cone, from a point with this value and not at the apex.

        Turned so that the value is positive, the point is p + I·n with p ⊥ n, and the value is
        |p|² − |n|². The nearest point gives p and n their mean length.
        """
        scale, unit = scaled([point[n] for n in self.axes])
        size, (direction,) = scaled([value])
        whole = sum(abs(x) ** 2 for x in unit)
        excess = float(size / scale**2) * abs(direction)
        lengths = math.sqrt(whole + excess) + math.sqrt(max(whole - excess, 0))
        return size / scale * Fraction(abs(direction) / lengths)

    def heading(self, point: Point, value: Central) -> list[complex]:
        """The unit vector towards the nearest point, or towards one of them."""
        turns = np.array([cmath.sqrt(weight) for weight in self.weights])
        (direction,) = scaled([value])[1]
        phase = cmath.sqrt(direction / abs(direction))
        turned = self._unit(point) * turns / phase
        p, n = turned.real / np.linalg.norm(turned.real), turned.imag
        if np.linalg.norm(n) < 1e-9:
            free = [m for m in self.axes if self.block.is_complex or (turns[m] / phase).imag]
            axis = min(free, key=lambda m: abs(p[m]))
            n = np.eye(len(p))[axis] - p[axis] * p
        step = (1j * n / np.linalg.norm(n) - p) * phase * turns.conj() / math.sqrt(2)
        return [complex(x) for x in step]

    def points_near(self, point: Point) -> Iterator[Point]:
        """Exact points of the cone that differ from this one in at most two coordinates."""
        (value,) = self.kind.quantity(Invariants.of(self.block, coordinates(self.block, point)))
        if value.is_zero():
            yield point
            return
        unit = self._unit(point)
        yield from self._along_null_directions(point, value, unit.tolist())
        for n in sorted(self.axes, key=lambda n: -abs(unit[n]))[:_DIRECTIONS_TRIED]:
            real, imag = point[n] * point[n] - value * self.weights[n]
            if not imag and (self.block.is_complex or real >= 0):
                part = unit[n].real if real >= 0 else unit[n].imag
                root = sqrt(abs(real)) * (-1 if part < 0 else 1)
                yield _changed(point, {n: Central(root) if real >= 0 else Central(imag, root)})

    def _along_null_directions(
        self, point: Point, value: Central, unit: list[complex]
    ) -> Iterator[Point]:
        """Along a null direction the value is linear, so a rational point stays rational."""

        def steepness(direction: tuple[int, int, complex]) -> float:
            m, n, ratio = direction
            return abs(self.weights[m] * unit[m] + self.weights[n] * ratio * unit[n])

        for m, n, ratio in sorted(self.null_directions, key=steepness)[-_DIRECTIONS_TRIED:]:
            along = Central(int(ratio.real), int(ratio.imag))
            slope = point[m] * self.weights[m] + point[n] * along * self.weights[n]
            if not slope.is_zero():
                step = value / (slope * -2)
                yield _changed(point, {m: point[m] + step, n: point[n] + step * along})

    def _unit(self, point: Point) -> "np.ndarray[tuple[int], np.dtype[np.complex128]]":
        """The coordinates that count, scaled to about 1, and 0 for the others."""
        unit = np.zeros(len(point), dtype=complex)
        unit[self.axes] = scaled([point[n] for n in self.axes])[1]
        return unit


def scaled(numbers: Sequence[Central]) -> tuple[Fraction, list[complex]]:
    """The largest real or imaginary part, and the numbers over it. Nothing overflows."""
    parts = [[approximate(x, _BITS) for x in number] for number in numbers]
    scale = max((abs(x) for part in parts for x in part), default=Fraction(0))
    return scale, [complex(*(_ratio(x, scale) for x in part)) for part in parts]


def length(numbers: Sequence[Central]) -> Fraction:
    """The Euclidean length, to the precision of a float but at any scale."""
    scale, unit = scaled(numbers)
    return scale * Fraction(math.hypot(*map(abs, unit)))


def _ratio(x: Fraction, y: Fraction) -> float:
    """float(x / y), without the gcd that makes long fractions slow."""
    return x.numerator * y.denominator / (x.denominator * y.numerator) if x else 0.0


def _changed(point: Point, changes: dict[int, Central]) -> Point:
    return tuple(changes.get(n, x) for n, x in enumerate(point))
