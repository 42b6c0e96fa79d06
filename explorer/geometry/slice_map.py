"""The root count on a grid over a slice, and how near each grid point is to a degenerate case."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats, Ints, Mask
from explorer.algebra.errors import InputError, TooMuchWorkError
from explorer.algebra.scalars import allowance, approximate
from explorer.geometry.conics import Polynomial
from explorer.geometry.degeneracies import NULL, PURE, SCALAR, SINGULAR, Degeneracy
from explorer.geometry.slices import Equations, Slice, equations_of
from explorer.roots.batch.kernels import combine_counts, look_up, sign_of
from explorer.roots.invariants import Invariants

_DEGREES = (2, 2, 2, 1, 1, 0)
_FAR = 4.0
"""Further than any two points of the window, which is scaled to run from −1 to 1."""
_LARGEST_SIZE = 1000
_CURVE_SAMPLES = 40


class Mark(NamedTuple):
    """A named place, in units of the reach."""

    name: str
    x: float
    y: float


@dataclass(frozen=True, eq=False)
class SliceMap:
    """Arrays are indexed [y, x], and lengths are in units of the reach."""

    axis: Floats
    """The centres of the cells, the same along x and y."""
    count: Ints
    has_family: Mask
    distance: Floats
    """An estimate of the distance to a degenerate case, good where that is small."""
    points: tuple[Mark, ...]
    """The isolated degenerate points, and the crossings."""
    curves: tuple[tuple[str, Floats], ...]
    """Each degenerate curve's name, and places (n, 2) along it."""


def slice_map(plane: Slice, reach: Fraction, size: int, degree: int = 2) -> SliceMap:
    """Roots of this degree on size × size cells, from −reach to reach in both coefficients."""
    if size not in range(2, _LARGEST_SIZE + 1):
        raise InputError(f"A slice map has from 2 to {_LARGEST_SIZE} cells along each side.")
    try:
        with allowance():
            return _draw(plane, _Grid(reach, size), degree)
    except TooMuchWorkError:  # The held surds are too involved even to multiply out.
        return _draw(plane.approximated(), _Grid(reach, size), degree)


def _draw(plane: Slice, grid: "_Grid", degree: int) -> SliceMap:
    count, has_family = combine_counts([grid.counts(part, degree) for part in plane.blocks])
    distance = np.full(count.shape, _FAR)
    for part, own in zip(plane.blocks, plane.conditions, strict=True):
        for _, equations in own:
            if any(equation.degree for equation in equations):
                linear = equations_of(part, PURE, SCALAR)
                np.minimum(distance, grid.distance(equations, linear), out=distance)
    try:
        with allowance():
            points, curves = _exact_places(plane, grid)
    except (
        TooMuchWorkError
    ):  # Too much exact work for the names: the shading still shows the places.
        points, curves = (), ()
    return SliceMap(grid.axis, count, has_family, distance, points, curves)


class _Grid:
    """Evaluates each polynomial once, scaled so that nothing overflows at any size of B."""

    def __init__(self, reach: Fraction, size: int) -> None:
        self.reach = reach
        self.axis = (2 * np.arange(size) + 1) / size - 1
        self._signs: dict[Polynomial, Ints] = {}
        self._distances: dict[Polynomial, Floats] = {}

    def counts(self, part: Invariants, degree: int) -> tuple[Ints, Mask]:
        def signs(kind: Degeneracy) -> Ints:
            is_signed = kind is not SCALAR and not part.block.is_complex
            total = np.zeros((len(self.axis),) * 2, dtype=np.int8)
            for equation in equations_of(part, kind):
                self._evaluate(equation)
                total |= self._signs[equation] if is_signed else abs(self._signs[equation])
            return total

        b, w, omega, delta = map(signs, (PURE, SCALAR, NULL, SINGULAR))
        return look_up(part.block, b, w, omega, delta, degree)

    def distance(self, equations: Equations, linear: Equations = ()) -> Floats:
        """From where all the equations hold. Those in `linear` scale as B does, the rest as B²."""
        total = np.zeros((len(self.axis),) * 2, dtype=np.float32)
        for equation in equations:
            if equation.degree:
                self._evaluate(equation)
                total += self._distances[equation] ** 2
            else:  # Only a held coefficient can make it zero: the place lies off the slice.
                size = abs(equation.approximations[-1])
                square = size**2 if equation in linear else size
                total += float(min(square / self.reach**2, Fraction(_FAR**2)))
        return np.asarray(np.sqrt(total))

    def _evaluate(self, equation: Polynomial) -> None:
        if equation in self._signs:
            return
        scaled = [x * self.reach**n for x, n in zip(equation.approximations, _DEGREES, strict=True)]
        largest = max(map(abs, scaled))
        unit = Fraction(2) ** (largest.numerator.bit_length() - largest.denominator.bit_length())
        a, b, c, d, e, f = (float(x / unit) for x in scaled)
        x, y = self.axis, self.axis[:, None]
        value = b * x + e + c * y
        value *= y
        value += (a * x + d) * x + f
        self._signs[equation] = sign_of(value)
        height = abs(value.astype(np.float32))
        divisor: float | Floats = 2 * math.hypot(d, e)
        if equation.degree == 2:
            # Over a distance r the value changes by at most slope·r + bend·r².
            x, y = x.astype(np.float32), y.astype(np.float32)
            steepness = (2 * a * x + d + b * y) ** 2 + (2 * c * y + e + b * x) ** 2
            bend = (abs(a + c) + math.hypot(a - c, b)) / 2
            divisor = np.sqrt(steepness) + np.sqrt(steepness + 4 * bend * height)
        self._distances[equation] = np.minimum(2 * height / (divisor + 1e-30), _FAR)


def _exact_places(
    plane: Slice, grid: _Grid
) -> tuple[tuple[Mark, ...], tuple[tuple[str, Floats], ...]]:
    points, curves = plane.loci(0, 0, float(grid.reach))
    marks = []
    for point, name in points.items():
        x, y = (approximate(value, 60) / grid.reach for value in point)
        if max(abs(x), abs(y)) <= 1:
            marks.append(Mark(name, float(x), float(y)))
    cell = 2 / len(grid.axis)
    traced = []
    is_named = np.zeros((len(grid.axis),) * 2, dtype=bool)
    for name, curve in curves:
        distance = grid.distance((curve,))
        # Conditions can share a curve, as ω = 0 and Δ = 0 do for b = 0.
        places = grid.axis[np.argwhere((distance < 0.6 * cell) & ~is_named)[:, ::-1]]
        if len(places):
            traced.append((name, places[:: 1 + len(places) // _CURVE_SAMPLES]))
            is_named |= distance < 3 * cell
    return tuple(marks), tuple(traced)
