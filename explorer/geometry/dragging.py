"""Where B goes when it, an eigenvalue or a root is dragged in its plane.

The pointer gives a place in floats, and the result must be an exact B that is short to write. So
the plane is held as a direction d of small whole numbers, and B is b + t·d with short decimals b
and t. Near a degenerate place, b or t is instead the exact number that puts B on it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from explorer.algebra.centre import ZERO, Central, coordinates
from explorer.algebra.element import Element
from explorer.algebra.errors import LimitError
from explorer.algebra.radicals import complex_root
from explorer.algebra.scalars import approximate, sign, sqrt
from explorer.geometry.cones import BlockNumbers, Cone
from explorer.geometry.degeneracies import NULL
from explorer.geometry.directions import heading_of
from explorer.geometry.landing import checked_tolerance, landed, short_number
from explorer.geometry.plane import Plane, plane_of_square
from explorer.roots.equation import SQUARE, Power
from explorer.roots.rootset import BlockRoots, RootSet
from explorer.text.reading.limits import RANGE_ADVICE

_LARGEST_WHOLE = 1000
"""A direction that needs larger whole numbers than this is replaced by a simpler one nearby."""


class Handle(NamedTuple):
    """Which number a mark stands for: B or an eigenvalue, or a root of one of them."""

    block: int
    is_root: bool = False
    side: int = 0
    """With centre ℂ, the sign in λ± = b ± √ω of the eigenvalue that moves. 0 moves both."""
    offset: complex = 0
    """If both eigenvalues move, half their difference, which the drag leaves as it is."""
    rise: float = 1
    """What the picture divides heights by."""
    is_on_graph: bool = False
    """Whether it is on the graph of a polynomial, where a μ is across and an eigenvalue is up."""


class Draggable(NamedTuple):
    """A mark that a picture offers for dragging. Its place is in true coordinates."""

    handle: Handle
    place: complex
    name: str
    row: int | None = None
    """The row of the root that a click on this mark chooses, if it is a root."""


@dataclass(frozen=True)
class Drag:
    """One drag, from picking a mark up to letting it go.

    The obvious way is to add each movement of the pointer to the B before. Then rounding errors add
    up, w slowly changes direction, and once B has touched the scalar axis its plane is lost. So we
    keep the B that was picked up, and `element_at` works every new B out from that alone.

    For example, the split quaternion 5 + 2j + 2k has the direction d = j + k, with d² = 2. It is
    drawn at (5, 2√2), since the unit upwards is d/√2. A pointer at (4.013, 1.42), with a tolerance
    of 0.05, gives b = 4.02 and t = 1.42/√2 rounded, so B = 4.02 + j + k. At (3.01, 2.98) the
    pointer is within the tolerance of the diagonal, where Δ = 0. There t = 2.12 and b = t√2, which
    is exactly singular.
    """

    start: RootSet
    handle: Handle
    picked_plane: Plane

    @property
    def _roots(self) -> BlockRoots:
        return self.start.blocks[self.handle.block]

    @cached_property
    def _direction(self) -> BlockNumbers:
        """The coordinates of d."""
        return _whole_direction(self._roots, self.picked_plane)

    @cached_property
    def _square(self) -> Central:
        """The number d²."""
        omega: Central = self._roots.block.omega_and_delta(ZERO, self._direction, ZERO)[0]
        return omega

    @cached_property
    def _unit(self) -> Central:
        """How far from the scalar axis d is drawn: √|d²|, or with centre ℂ √(d²).

        Its sign is such that d points the way that it is drawn. In a dual plane d² = 0, and the
        height is the one that the picture has chosen.
        """
        block, plane = self._roots.block, self.picked_plane
        drawn = sum(
            complex(x) * y.conjugate() for x, y in zip(self._direction, plane.heading, strict=True)
        )
        if plane.is_dual:
            return Central(Fraction(drawn.real * plane.stretch))
        root = (
            complex_root(self._square)
            if block.is_complex
            else Central(sqrt(abs(self._square.real)))
        )
        return root * (1 if (complex(root).conjugate() * drawn).real > 0 else -1)

    @cached_property
    def plane(self) -> Plane:
        """The plane of d. It differs from the picked one only where w had to be simplified."""
        if not self.picked_plane.heading:
            return self.picked_plane
        d, unit = [complex(x) for x in self._direction], complex(self._unit)
        heading = tuple(x * (abs(unit) / unit) for x in heading_of(d))
        if not self._roots.block.is_complex:
            heading = tuple(x.real for x in heading)
        return replace(
            self.picked_plane, heading=heading, stretch=abs(unit) / math.hypot(*map(abs, d))
        )

    def element_at(self, place: complex, tolerance: float) -> Element:
        """The B that has the mark at this place, or at a degenerate one within `tolerance`."""
        tolerance = checked_tolerance(place.real, place.imag, tolerance)
        block, algebra = self._roots.block, self.start.algebra
        b, t = self._moved(place, tolerance)
        w = self._roots.invariants.w if t is None else [x * t for x in self._direction]
        points = [x.project(self.start.element.as_typed().coefficients) for x in algebra.blocks]
        points[self.handle.block] = coordinates(block, [b, *w])
        return landed(algebra, algebra.join(points))

    def _moved(self, place: complex, tolerance: float) -> tuple[Central, Central | None]:
        """The new b and t. With no t, w stays as it is."""
        if not self.plane.heading:
            return self._number(place, tolerance), None
        return (self._eigenvalues if self._roots.block.is_complex else self._real)(place, tolerance)

    @property
    def _keeps_root_short(self) -> bool:
        """Whether B is the exact image of a rounded root. Only a square has few enough digits."""
        return self.handle.is_root and self._roots.equation == SQUARE

    def _number(self, place: complex, tolerance: float) -> Central:
        """The new b, where there is no direction to move along and w stays as it is."""
        place = place if self._roots.block.is_complex else complex(place.real)
        if abs(place) <= tolerance:
            return ZERO
        if self._keeps_root_short:
            return SQUARE.at(short_number(place, tolerance))
        return short_number(*self._power(place, tolerance))

    def _real(self, place: complex, tolerance: float) -> tuple[Central, Central]:
        """The new b and t in a real plane."""
        b, t = self._real_landing(place, tolerance, tolerance)
        if not self.handle.is_root:
            return b, t
        self._power(place, tolerance)  # It refuses a power that is out of range.
        equation = self._roots.equation
        assert isinstance(equation, Power)
        b, t = equation.in_plane(b, t, self._square)
        if self._keeps_root_short:
            return b, t
        power = complex(float(b.real), float(t.real * self._unit.real))
        width = equation.degree * abs(power) * (tolerance / max(abs(place), tolerance))
        # In a split plane a high power is always near a diagonal: (2 + j)⁶ is 365 + 364j. Landing
        # there would make B singular for most roots, so it lands only if it is there exactly.
        landing = width if self.plane.is_round else 1e-12 * abs(power)
        return self._real_landing(power, width or tolerance, landing)

    def _real_landing(
        self, place: complex, width: float, tolerance: float
    ) -> tuple[Central, Central]:
        """The short b and t for a place, or the exact ones for an axis or a diagonal near it.

        `width` is the distance that rounding may move the place by. `tolerance` is how near it must
        be to the origin, an axis or a diagonal in order to land on that.
        """
        x, y, plane, unit = place.real, place.imag, self.plane, self._unit.real
        # Where the two diagonals cross, their zones overlap, so the origin has a larger one.
        if abs(place) <= tolerance * (1.5 if plane.edges else 1):
            return ZERO, ZERO
        to_edge = abs(abs(x) - abs(y)) / math.sqrt(2) if plane.edges else math.inf
        is_on_edge = to_edge <= min(tolerance, abs(y))
        if is_on_edge:
            y = math.copysign((abs(x) + abs(y)) / 2, y)
        t = short_number(complex(y / float(unit)), width / abs(float(unit)))
        if is_on_edge:
            return Central(abs(t.real * unit) * sign(x)), t
        # b = 0 is worth landing on in a dual plane, where it changes the case, and for a root,
        # whose square is then a scalar.
        is_upright = abs(x) <= tolerance and (plane.is_dual or self.handle.is_root)
        b = ZERO if is_upright else short_number(complex(x), width)
        return b, ZERO if abs(y) <= tolerance else t

    def _eigenvalues(self, place: complex, tolerance: float) -> tuple[Central, Central]:
        """The new b and t with centre ℂ, where B's eigenvalues are b ± t·√(d²).

        First the two new eigenvalues `plus` and `minus` are found, of which one is usually held. If
        they come within `width` of each other, B becomes a scalar, and if one is 0, B is exactly
        singular.
        """
        side, unit = self.handle.side, complex(self._unit)
        if side:
            plus, minus = self.picked_plane.marks_of_b(self._roots)
            held = minus if side > 0 else plus
            value, width = self._power(_zero_within(place, tolerance), tolerance)
            plus, minus = (value, held) if side > 0 else (held, value)
            # Rounding B to the digits of a large eigenvalue must not wipe out a small held one.
            # So we keep that to a twentieth of itself, at the cost of up to three more digits.
            finest = min(width, max(abs(held) / 20, width / 1000)) if held else width
        else:
            ends = (place + self.handle.offset, place - self.handle.offset)
            (plus, width), (minus, other) = (
                self._power(_zero_within(z, tolerance), tolerance) for z in ends
            )
            finest = width = min(width, other) if plus and minus else max(width, other)
        if abs(plus - minus) <= width:
            return short_number(minus if side > 0 else plus, width), ZERO
        if isinstance(self._unit.norm(), Fraction) and self._unit.norm() == 1:
            # The eigenvalues themselves can be short, and the one that is held stays as it is.
            first = short_number(plus, finest if side < 0 else width)
            second = short_number(minus, width if side < 0 else finest)
            return (first + second) / 2, (first - second) / self._unit / 2
        t = short_number((plus - minus) / 2 / unit, finest / 2 / abs(unit))
        if plus and minus:
            return short_number((plus + minus) / 2, finest / 2), t
        # One eigenvalue is 0, which needs b = ±t·√(d²) exactly.
        return t * self._unit * (1 if plus else -1), t

    def _power(self, place: complex, tolerance: float) -> tuple[complex, float]:
        """The eigenvalue of B for a mark at this place, and the tolerance at that eigenvalue.

        For a root that is its image under f, which stretches small distances by the slope.
        """
        equation, size = self._roots.equation, max(abs(place), tolerance)
        low, high = map(equation.reach if self.handle.is_root else float, (1e-300, 1e300))
        if not low <= size <= high:
            raise LimitError(f"B would be too {'large' if size > 1 else 'small'}. {RANGE_ADVICE}")
        if not self.handle.is_root:
            return place, tolerance
        return equation.at(place), tolerance * equation.slope(size)


def _zero_within(place: complex, tolerance: float) -> complex:
    return place if abs(place) > tolerance else 0j


def _whole_direction(roots: BlockRoots, plane: Plane) -> BlockNumbers:
    """The direction d: a multiple of w in small whole numbers, or else a simple direction near w.

    A replacement must span the same kind of plane as w, or the picture would change as B is picked
    up. We try ever finer grids, and take the first point that is within about 3% of w's direction.
    For a dual plane that point is first moved onto the null cone, exactly.
    """
    block, w = roots.block, roots.invariants.w
    if not roots.invariants.is_central and all(isinstance(x, Fraction) for z in w for x in z):
        largest = max(w, key=Central.norm)
        whole = min(_whole(w), _whole([z / largest for z in w]), key=_size)
        if _size(whole) <= _LARGEST_WHOLE and _spans(plane, whole):
            return whole
    largest_part = max(plane.heading, key=abs)
    for scale in (*range(1, 13), 20, 100, 10**3, 10**6):
        wanted = [scale * complex(x / largest_part) for x in plane.heading]
        near = tuple(Central(Fraction(round(z.real)), Fraction(round(z.imag))) for z in wanted)
        if plane.is_dual:
            near = _whole(next(Cone(block, NULL).points_near((ZERO, *near)), (ZERO, *near))[1:])
        ratio = _size(near) / scale
        miss = max(abs(complex(x) / ratio - y) for x, y in zip(near, wanted, strict=True))
        if miss < scale / 30 and _spans(plane, near):
            return near
    if not roots.invariants.is_central:
        return w
    # A scalar lies in every plane, so in place of one that is all but null any of its kind will do.
    axes = [tuple(Central(Fraction(n == axis)) for n in range(3)) for axis in range(3)]
    return next((x for x in axes if _spans(plane, x)), axes[0])


def _spans(plane: Plane, direction: BlockNumbers) -> bool:
    """Whether the direction gives a plane of this kind."""
    omega = plane.block.omega_and_delta(ZERO, direction, ZERO)[0]
    if plane.shows_eigenvalues:
        return not omega.is_zero()
    return type(plane) is plane_of_square(omega.real)


def _whole(vector: Sequence[Central]) -> BlockNumbers:
    """The multiple of a rational vector whose coordinates are whole and have no common factor."""
    parts = [approximate(x, 60) for z in vector for x in z]
    above, below = (
        math.gcd(*(x.numerator for x in parts)),
        math.lcm(*(x.denominator for x in parts)),
    )
    return tuple(z * Fraction(below, above or 1) for z in vector)


def _size(vector: BlockNumbers) -> Fraction:
    return max(abs(approximate(x, 60)) for z in vector for x in z)
