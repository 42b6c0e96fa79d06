"""A slice: two coefficients (x, y) vary while the others are held.

b, w, ω and Δ are then exact polynomials in x and y, so the degenerate sets are known exactly.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain, combinations
from typing import Any, NamedTuple

from explorer.algebra.element import Element, to_float
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact, allowance, approximate, sign
from explorer.algebra.structure import Algebra
from explorer.geometry.conics import SlicePoint, SlicePolynomial, X, Y, crossings, zero_set
from explorer.geometry.degeneracies import NULL, PURE, SCALAR, SINGULAR, Degeneracy
from explorer.geometry.landing import (
    checked_tolerance,
    decimal_increments,
    landed,
    round_to,
)
from explorer.roots.equation import Equation
from explorer.roots.invariants import Invariants, invariants
from explorer.roots.outcomes import Outcome, outcome
from explorer.roots.rootset import BLOCK_MARKS

Equations = tuple[SlicePolynomial, ...]
"""The real and imaginary parts of a quantity, without those that are zero all over the slice."""

_SLACK = 1.25
"""How many tolerances from a click to look, since a curve's tidy points are not its nearest."""
_TIDY = (-1, -0.5, 0, 0.5, 1)
"""Enough cuts through a curve to find a tidy point on it."""


class Condition(NamedTuple):
    """A degenerate case such as Δ₊ = 0. It holds where all its equations vanish."""

    name: str
    equations: Equations


@dataclass(frozen=True)
class Slice:
    """A plane of elements. All the elements in it give equal slices, so it can key a cache."""

    algebra: Algebra
    first: int
    second: int
    held: tuple[Exact, ...]
    """All the coefficients, with 0 for the two that vary."""

    @classmethod
    def through(cls, element: Element, first: int, second: int) -> "Slice":
        indices = range(element.algebra.dimension)
        if first == second or first not in indices or second not in indices:
            raise InputError(f"A slice needs two different coefficients, from 0 to {indices[-1]}.")
        values: Any = enumerate(element.as_typed().coefficients)
        held = tuple(Fraction(0) if n in (first, second) else x for n, x in values)
        return cls(element.algebra, first, second, held)

    def coefficients(self, x: Any, y: Any) -> list[Any]:
        values = list(self.held)
        values[self.first], values[self.second] = x, y
        return values

    @cached_property
    def blocks(self) -> tuple[Invariants, ...]:
        """The invariants of each block, whose numbers here are polynomials in x and y."""
        values = [SlicePolynomial.of(x) for x in self.coefficients(X, Y)]
        return tuple(Invariants.of(block, block.project(values)) for block in self.algebra.blocks)

    @cached_property
    def conditions(self) -> tuple[tuple[Condition, ...], ...]:
        """For each block, those that do not hold on the whole slice, the most special first."""
        marks = BLOCK_MARKS if len(self.blocks) > 1 else [""]
        return tuple(_conditions(*pair) for pair in zip(self.blocks, marks, strict=True))

    def loci(
        self, x: float, y: float, radius: float
    ) -> tuple[dict[SlicePoint, str], list[tuple[str, SlicePolynomial]]]:
        """The degenerate points and curves, by name, that may be within `radius` of (x, y).

        Raises InputError past the limit on exact work.
        """
        box = Fraction(str(x)), Fraction(str(y)), Fraction(str(radius))
        may_vanish = cache(lambda x: x.may_vanish(*box))
        near = [
            [condition for condition in own if all(map(may_vanish, condition.equations))]
            for own in self.conditions
        ]
        points: dict[SlicePoint, str] = {}
        curves = []
        for name, equations in chain(*near):
            found = zero_set(equations)
            points = dict.fromkeys(found.points, name) | points
            if found.curve:
                curves.append((name, found.curve))
        # Add the points where a line crosses another curve. Two conics would need a quartic.
        for (name, curve), (other_name, other) in combinations(curves, 2):
            if 1 in (curve.degree, other.degree):
                crossing = zero_set((curve, other)).points
                points = dict.fromkeys(crossing, f"{name}, {other_name}") | points
        return points, curves

    def approximated(self) -> "Slice":
        """A slice that looks the same, with fractions in place of surds."""
        return replace(self, held=tuple(approximate(x, 60) for x in self.held))


def equations_of(part: Invariants, *kinds: Degeneracy) -> Equations:
    """The equations that say that all these quantities vanish."""
    return tuple(
        SlicePolynomial.of(x) for kind in kinds for z in kind.quantity(part) for x in z if x
    )


def _conditions(part: Invariants, mark: str) -> tuple[Condition, ...]:
    named = {f"B{mark} = 0": [PURE, SCALAR], SCALAR.condition(mark): [SCALAR]}
    if NULL.is_cone(part.block):
        named[f"ω{mark} = {SINGULAR.condition(mark)}"] = [PURE, NULL]
        named |= {kind.condition(mark): [kind] for kind in (NULL, SINGULAR)}
    found = (Condition(name, equations_of(part, *kinds)) for name, kinds in named.items())
    return tuple(condition for condition in found if condition.equations)


def move_on_slice(
    element: Element, first: int, second: int, x: float, y: float, tolerance: float
) -> Element:
    """B with two coefficients changed to a click on the slice map.

    Within `tolerance` of a degenerate point, or else of a degenerate curve, it lands exactly on
    it. Elsewhere it lands on short decimals.
    """
    return _landed_on(Slice.through(element, first, second), x, y, tolerance, [_TIDY])


def outcomes_near(
    plane: Slice, x: float, y: float, tolerance: float, equation: Equation
) -> tuple[Outcome, ...]:
    """Each block's outcome at the degenerate place where a click at (x, y) would land."""
    element = _landed_on(plane, x, y, tolerance, [(0,), _TIDY])  # Any point of a curve will do.
    with allowance():
        return tuple(outcome(part.block, part.signs(), equation) for part in invariants(element))


def _landed_on(
    plane: Slice, x: float, y: float, tolerance: float, cuts: list[tuple[float, ...]]
) -> Element:
    """Each of the `cuts` is tried in turn, as the `shares` of `_nearby_point`."""
    tolerance = checked_tolerance(x, y, tolerance)
    with allowance():
        points, curves = plane.loci(x, y, _SLACK * tolerance)
        point = _nearest(list(points), x, y, tolerance)
        for shares in cuts:
            if point is None:
                nearby = [_nearby_point(curve, x, y, tolerance, shares) for _, curve in curves]
                point = _nearest([p for p in nearby if p], x, y, math.inf)
        if point is None:
            point = _plain_point([curve for _, curve in curves], x, y, tolerance)
    return landed(plane.algebra, plane.coefficients(*point))


def _nearby_point(
    curve: SlicePolynomial, x: float, y: float, tolerance: float, shares: tuple[float, ...]
) -> SlicePoint | None:
    """An exact point of the curve near (x, y), or None.

    The curve is cut with lines on which x or y is a short decimal, at these shares of the tolerance
    from the click. A point with two short decimals is preferred, then a rational one, and last one
    with a square root.
    """
    grid = next(decimal_increments(tolerance))
    offsets = {round_to(share * tolerance, grid) for share in shares}
    xs, ys = ([round_to(value, grid) + offset for offset in sorted(offsets)] for value in (x, y))
    found = crossings(curve, xs, ys)
    rational = [point for point in found if all(isinstance(value, Fraction) for value in point)]
    short = [point for point in rational if point[0] in xs and point[1] in ys]
    tidy = _nearest(short, x, y, tolerance) or _nearest(rational, x, y, tolerance)
    return tidy or _nearest(found, x, y, _SLACK * tolerance)


def _nearest(points: list[SlicePoint], x: float, y: float, limit: float) -> SlicePoint | None:
    @cache
    def distance(point: SlicePoint) -> float:
        return math.hypot(to_float(point[0]) - x, to_float(point[1]) - y)

    return min((point for point in points if distance(point) <= limit), key=distance, default=None)


def _plain_point(curves: list[SlicePolynomial], x: float, y: float, tolerance: float) -> SlicePoint:
    """The shortest decimals on the same side of every curve as the click."""

    def sides(*point: Exact) -> list[int]:
        return [sign(curve.at(*point)[0, 0]) for curve in curves]

    clicked = sides(Fraction(str(x)), Fraction(str(y)))
    points = [(round_to(x, grid), round_to(y, grid)) for grid in decimal_increments(tolerance)]
    return next((point for point in points if sides(*point) == clicked), points[-1])
