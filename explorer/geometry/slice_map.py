"""The root count on a grid over a slice, and how near each grid point is to a degenerate case."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats, Ints, Mask
from explorer.algebra.errors import InputError, TooMuchWorkError
from explorer.algebra.scalars import allowance, approximate
from explorer.geometry.conics import SlicePolynomial
from explorer.geometry.degeneracies import NULL, PURE, SCALAR, SINGULAR, Degeneracy
from explorer.geometry.slices import Equations, Slice, equations_of
from explorer.roots.batch.kernels import combine_counts, look_up, sign_of
from explorer.roots.equation import SQUARE, Equation
from explorer.roots.invariants import Invariants

_DEGREES = (2, 2, 2, 1, 1, 0)
"""The degrees of the terms x², xy, y², x, y and 1."""
_FAR = 4.0
"""A distance beyond that of any two points of the map, which runs from −1 to 1 each way."""
_LARGEST_SIZE = 1000
_CURVE_SAMPLES = 40


class Mark(NamedTuple):
    """A named place on the map, which runs from −1 to 1 each way."""

    name: str
    x: float
    y: float


@dataclass(frozen=True, eq=False)
class SliceMap:
    """The map's cells. Arrays are indexed [y, x], and lengths are in half widths of the map."""

    axis: Floats
    """The centres of the cells, the same along x and y."""
    count: Ints
    has_family: Mask
    distance: Floats
    """An estimate of each cell's distance to a degenerate case. It is good where it is small."""
    points: tuple[Mark, ...]
    """The isolated degenerate points, and those where degenerate curves cross."""
    curves: tuple[tuple[str, Floats], ...]
    """Each degenerate curve's name, and an array of places (x, y) along it."""


def slice_map(
    plane: Slice, half_width: Fraction, size: int, equation: Equation = SQUARE
) -> SliceMap:
    """The map of size × size cells, with both coefficients within ±half width."""
    if size not in range(2, _LARGEST_SIZE + 1):
        raise InputError(f"A slice map has from 2 to {_LARGEST_SIZE} cells along each side.")
    try:
        with allowance():
            return _draw(plane, _Grid(half_width, size), equation)
    except TooMuchWorkError:  # The fixed coefficients are too intricate to multiply.
        return _draw(plane.approximated(), _Grid(half_width, size), equation)


def _draw(plane: Slice, grid: "_Grid", equation: Equation) -> SliceMap:
    count, has_family = combine_counts([grid.counts(part, equation) for part in plane.blocks])
    distance = np.full(count.shape, _FAR)
    for part, own in zip(plane.blocks, plane.conditions, strict=True):
        for _, polynomials in own:
            if any(polynomial.degree for polynomial in polynomials):
                linear = equations_of(part, PURE, SCALAR)
                np.minimum(distance, grid.distance(polynomials, linear), out=distance)
    try:
        with allowance():
            points, curves = _exact_places(plane, grid)
    except TooMuchWorkError:  # The names are left out, but the shading still shows the places.
        points, curves = (), ()
    return SliceMap(grid.axis, count, has_family, distance, points, curves)


class _Grid:
    """The cells of a map, on which it evaluates each polynomial once and remembers the result."""

    def __init__(self, half_width: Fraction, size: int) -> None:
        self.half_width = half_width
        self.axis = (2 * np.arange(size) + 1) / size - 1
        self._signs: dict[SlicePolynomial, Ints] = {}
        self._distances: dict[SlicePolynomial, Floats] = {}

    def counts(self, part: Invariants, equation: Equation) -> tuple[Ints, Mask]:
        """For each cell, the block's number of isolated roots and whether it has a continuum."""

        def signs(kind: Degeneracy) -> Ints:
            is_signed = kind is not SCALAR and not part.block.is_complex
            total = np.zeros((len(self.axis),) * 2, dtype=np.int8)
            for polynomial in equations_of(part, kind):
                self._evaluate(polynomial)
                total |= self._signs[polynomial] if is_signed else abs(self._signs[polynomial])
            return total

        b, w, omega, delta = map(signs, (PURE, SCALAR, NULL, SINGULAR))
        return look_up(part.block, b, w, omega, delta, equation)

    def distance(self, polynomials: Equations, linear: Equations = ()) -> Floats:
        """An estimate of each cell's distance from where all the polynomials hold.

        A polynomial that is a non-zero constant holds only off the slice, and its size stands for
        the distance to there. That size is a length if the polynomial is in `linear`, and otherwise
        the square of one.
        """
        total = np.zeros((len(self.axis),) * 2, dtype=np.float32)
        for polynomial in polynomials:
            if polynomial.degree:
                self._evaluate(polynomial)
                total += self._distances[polynomial] ** 2
            else:
                size = abs(polynomial.approximations[-1])
                square = size**2 if polynomial in linear else size
                total += float(min(square / self.half_width**2, Fraction(_FAR**2)))
        return np.asarray(np.sqrt(total))

    def _evaluate(self, polynomial: SlicePolynomial) -> None:
        """Stores the sign of the polynomial in each cell, and the cell's distance from its zeros.

        The coefficients are first sized to about 1, so that nothing overflows at any size of B.
        Over a distance r the value changes by at most slope·r + bend·r². The estimate is the r at
        which that equals |value|:

            r = 2|value| / (slope + √(slope² + 4·bend·|value|))

        The simpler |value|/slope would be infinite at the centre of a conic, where the slope is 0.
        """
        if polynomial in self._signs:
            return
        sized = [
            x * self.half_width**n for x, n in zip(polynomial.approximations, _DEGREES, strict=True)
        ]
        largest = max(map(abs, sized))
        unit = Fraction(2) ** (largest.numerator.bit_length() - largest.denominator.bit_length())
        a, b, c, d, e, f = (float(x / unit) for x in sized)
        x, y = self.axis, self.axis[:, None]
        value = b * x + e + c * y
        value *= y
        value += (a * x + d) * x + f
        self._signs[polynomial] = sign_of(value)
        height = abs(value.astype(np.float32))
        divisor: float | Floats = 2 * math.hypot(d, e)
        if polynomial.degree == 2:
            x, y = x.astype(np.float32), y.astype(np.float32)
            steepness = (2 * a * x + d + b * y) ** 2 + (2 * c * y + e + b * x) ** 2
            bend = (abs(a + c) + math.hypot(a - c, b)) / 2
            divisor = np.sqrt(steepness) + np.sqrt(steepness + 4 * bend * height)
        self._distances[polynomial] = np.minimum(2 * height / (divisor + 1e-30), _FAR)


def _exact_places(
    plane: Slice, grid: _Grid
) -> tuple[tuple[Mark, ...], tuple[tuple[str, Floats], ...]]:
    """The degenerate points within the map, and some cells along each degenerate curve."""
    points, curves = plane.loci(0, 0, float(grid.half_width))
    marks = []
    for point, name in points.items():
        x, y = (approximate(value, 60) / grid.half_width for value in point)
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
