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

BlockNumbers = tuple[Central, ...]
"""An element of a block as numbers of its centre: (b, w1, w2, w3), or b alone in ℝ or ℂ."""

_BITS = 64
_DIRECTIONS_TRIED = 3


@dataclass(frozen=True)
class Cone:
    """The elements of a block for which Δ, or ω, is zero.

    Both are sums Σ weight·coordinate² with the weights 1, −1 or 0, and below such a sum is called
    the *value* of a point. ω gives b the weight 0, and a coordinate of weight 0 is never moved.
    """

    block: Block
    kind: Degeneracy

    @property
    def weights(self) -> tuple[int, ...]:
        of_omega, of_delta = self.block.weights
        return of_delta if self.kind is SINGULAR else of_omega

    @property
    def null_directions(self) -> list[tuple[int, int, complex]]:
        """The triples (m, n, λ) for which the vector e_m + λ·e_n lies in the cone.

        The list is empty if the cone is only its apex, as it is in Hamilton's quaternions.
        """
        directions: list[tuple[int, int, complex]] = []
        for m, n in combinations(self.axes, 2):
            if self.weights[m] != self.weights[n]:
                directions += [(m, n, 1), (m, n, -1)]
            elif self.block.is_complex:
                directions += [(m, n, 1j), (m, n, -1j)]
        return directions

    @property
    def axes(self) -> list[int]:
        """The indices of the coordinates that the value depends on."""
        return [n for n, weight in enumerate(self.weights) if weight]

    def distance(self, point: BlockNumbers, value: Central) -> Fraction:
        """The distance to the cone from a point that has this value and is not the apex.

        Multiply each coordinate by √weight, and all of them by a phase that makes the value
        positive. That keeps lengths, and turns the point into p + I·n with real vectors p ⊥ n. The
        value is then |p|² − |n|², so the cone is |p| = |n|, and the distance to it is

            (|p| − |n|)/√2 = value / (√2·|p| + √2·|n|).

        The left side cancels near the cone, where the distance matters. The right side does not,
        since the value is exact. For 5 + 3j in the coquaternions, Δ = 16, |p| = 5 and |n| = 3, so
        the distance is √2, to 4 + 4j.
        """
        scale, unit = over_largest([point[n] for n in self.axes])
        size, (direction,) = over_largest([value])
        whole = sum(abs(x) ** 2 for x in unit)
        excess = float(size / scale**2) * abs(direction)
        lengths = math.sqrt(whole + excess) + math.sqrt(max(whole - excess, 0))
        return size / scale * Fraction(abs(direction) / lengths)

    def heading(self, point: BlockNumbers, value: Central) -> list[complex]:
        """The unit vector from a point towards the nearest point of the cone.

        In the terms of `distance`, it shortens p and lengthens n by equal amounts. If n is 0, many
        points are equally near, and one direction across p is chosen for n.
        """
        turns = np.array([cmath.sqrt(weight) for weight in self.weights])
        (direction,) = over_largest([value])[1]
        phase = cmath.sqrt(direction / abs(direction))
        turned = self._unit(point) * turns / phase
        p, n = turned.real / np.linalg.norm(turned.real), turned.imag
        if np.linalg.norm(n) < 1e-9:
            free = [m for m in self.axes if self.block.is_complex or (turns[m] / phase).imag]
            axis = min(free, key=lambda m: abs(p[m]))
            n = np.eye(len(p))[axis] - p[axis] * p
        move = (1j * n / np.linalg.norm(n) - p) * phase * turns.conj() / math.sqrt(2)
        return [complex(x) for x in move]

    def points_near(self, point: BlockNumbers) -> Iterator[BlockNumbers]:
        """Exact points of the cone that differ from this one in at most two coordinates.

        Some are found along null directions. The others come from solving for one of the largest
        coordinates, which takes a square root.
        """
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
        self, point: BlockNumbers, value: Central, unit: list[complex]
    ) -> Iterator[BlockNumbers]:
        """Where lines from the point along null directions meet the cone.

        For a null direction d, the value at point + s·d is value + 2s·slope, with no term in s². So
        s needs no square root, and a rational point stays rational. The steepest directions are
        tried, since they give the shortest moves.
        """

        def steepness(direction: tuple[int, int, complex]) -> float:
            m, n, ratio = direction
            return abs(self.weights[m] * unit[m] + self.weights[n] * ratio * unit[n])

        for m, n, ratio in sorted(self.null_directions, key=steepness)[-_DIRECTIONS_TRIED:]:
            along = Central(int(ratio.real), int(ratio.imag))
            slope = point[m] * self.weights[m] + point[n] * along * self.weights[n]
            if not slope.is_zero():
                move = value / (slope * -2)
                yield _changed(point, {m: point[m] + move, n: point[n] + move * along})

    def _unit(self, point: BlockNumbers) -> "np.ndarray[tuple[int], np.dtype[np.complex128]]":
        """The point as floats, divided by its largest part, with 0 for a coordinate of weight 0."""
        unit = np.zeros(len(point), dtype=complex)
        unit[self.axes] = over_largest([point[n] for n in self.axes])[1]
        return unit


def over_largest(numbers: Sequence[Central]) -> tuple[Fraction, list[complex]]:
    """The largest real or imaginary part of the numbers, and the numbers divided by it.

    The quotients are floats of size about 1, so their squares neither overflow nor underflow.
    """
    parts = [[approximate(x, _BITS) for x in number] for number in numbers]
    scale = max((abs(x) for part in parts for x in part), default=Fraction(0))
    return scale, [complex(*(_ratio(x, scale) for x in part)) for part in parts]


def length(numbers: Sequence[Central]) -> Fraction:
    """The Euclidean length, to the precision of a float but at any scale."""
    scale, unit = over_largest(numbers)
    return scale * Fraction(math.hypot(*map(abs, unit)))


def _ratio(x: Fraction, y: Fraction) -> float:
    """The same as float(x / y), but without the gcd that makes dividing long fractions slow."""
    return x.numerator * y.denominator / (x.denominator * y.numerator) if x else 0.0


def _changed(point: BlockNumbers, changes: dict[int, Central]) -> BlockNumbers:
    return tuple(changes.get(n, x) for n, x in enumerate(point))
