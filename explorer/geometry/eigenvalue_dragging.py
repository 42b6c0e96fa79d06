"""Dragging for an equation that is no power, whose count changes at its critical values.

Whatever mark is dragged, it gives B's two eigenvalues a new place each. One that comes near an
exact critical value lands on it. For x³ − 3x and the split quaternion 1 + j + k, a pointer with
λ₊ near 2 gives a short t, and then b = 2 − t√2 exactly.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from explorer.algebra.centre import ZERO, Central
from explorer.algebra.errors import LimitError
from explorer.geometry.dragging import Drag, Handle
from explorer.geometry.landing import short_number
from explorer.geometry.plane import Plane
from explorer.roots.polynomial.equation import Polynomial
from explorer.roots.rootset import RootSet
from explorer.text.reading.limits import LARGEST, RANGE_ADVICE, SMALLEST


class _Target(NamedTuple):
    """Where an eigenvalue is to go."""

    value: complex
    width: float
    """How far rounding may move it."""
    exact: Central | None
    """The critical value that it lands on."""

    @property
    def number(self) -> Central:
        return self.exact or short_number(self.value, self.width)


def drag_of(roots: RootSet, handle: Handle, plane: Plane) -> Drag:
    return (Drag if roots.equation.is_power else EigenvalueDrag)(roots, handle, plane)


class EigenvalueDrag(Drag):
    def _moved(self, place: complex, tolerance: float) -> tuple[Central, Central | None]:
        handle, plane = self.handle, self.plane
        place = complex(place.real, place.imag * handle.rise)
        if handle.is_on_graph and not handle.is_root:
            place, tolerance = complex(place.imag), tolerance * handle.rise
        elif handle.is_on_graph or plane.is_line:
            place = complex(place.real)
        if not plane.heading or (plane.is_dual and handle.is_on_graph):
            return self._target(place, tolerance).number, None
        if plane.is_dual:
            return self._in_dual_plane(place, tolerance)
        if handle.side:
            moved = self._target(place, tolerance)
            held = self._held(moved.width)
            return self._from(*((moved, held) if handle.side > 0 else (held, moved)), moved.width)
        if handle.is_on_graph or plane.shows_eigenvalues:
            offset = handle.offset
        else:
            place, offset = complex(place.real), place.imag * (1j if plane.is_round else 1)
        plus, minus = (self._target(place + side * offset, tolerance) for side in (1, -1))
        return self._from(plus, minus, 2 * min(plus.width, minus.width))

    def _target(self, place: complex, tolerance: float) -> _Target:
        """For a mark at this number, which is an eigenvalue or, for a root, a μ."""
        equation = self._roots.equation
        if not self.handle.is_root:
            return _Target(place, tolerance, self._critical(place, tolerance))
        if abs(place) + tolerance > equation.reach(LARGEST):
            raise LimitError(f"B would be too large or too small. {RANGE_ADVICE}")
        value = complex(equation.at(place))
        width = max(abs(equation.at(place + side * tolerance) - value) for side in (1, -1))
        # A μ lands where it meets another, and not wherever its image passes a critical value.
        critical = equation.critical if isinstance(equation, Polynomial) else ()
        met = (self._critical(x, 0) for point, x in critical if abs(place - point) <= tolerance)
        width = max(min(width, abs(value) / 20 or width), SMALLEST)
        return _Target(value, width, next(met, None))

    def _held(self, width: float) -> _Target:
        """The eigenvalue that is not dragged. If it is small, it is kept to more digits."""
        value = self._roots.eigenvalues[self.picked_plane.sides(self._roots)[self.handle.side > 0]]
        finest = min(width, max(abs(value) / 20, width / 1000)) if value else width
        return _Target(value, finest, self._critical(value, 1e-12 * abs(value)))

    def _critical(self, value: complex, tolerance: float) -> Central | None:
        exact = self._roots.equation.critical_value_near(value, tolerance)
        return None if exact and exact.imag and not self.plane.is_round else exact

    def _in_dual_plane(self, place: complex, tolerance: float) -> tuple[Central, Central]:
        b, height, width = self._target(complex(place.real), tolerance), place.imag, tolerance
        if abs(height) <= tolerance:
            return b.number, ZERO
        if self.handle.is_root:
            height, width = self.plane.image(place, self._roots.equation).imag, b.width
        unit = float(self._unit.real)
        return b.number, short_number(complex(height / unit), width / abs(unit))

    def _from(self, plus: _Target, minus: _Target, meeting: float) -> tuple[Central, Central]:
        """The b and t with the eigenvalues b ± t·unit. Within `meeting` they become one."""
        is_real, width = not self._roots.block.is_complex, min(plus.width, minus.width)
        unit = (
            Central(Fraction(0), self._unit.real) if is_real and self.plane.is_round else self._unit
        )
        if abs(plus.value - minus.value) <= meeting:
            held = minus if self.handle.side > 0 else plus
            b = held.exact or plus.exact or minus.exact or held.number
            return Central(b.real) if is_real else b, ZERO
        is_unit = math.isclose(abs(complex(unit)), 1) and unit.norm() == 1
        if (plus.exact and minus.exact) or (self.handle.side and is_unit):
            return (plus.number + minus.number) / 2, (plus.number - minus.number) / unit / 2
        t = short_number((plus.value - minus.value) / 2 / complex(unit), width / abs(complex(unit)))
        if plus.exact:
            return plus.exact - t * unit, t
        if minus.exact:
            return minus.exact + t * unit, t
        return short_number((plus.value + minus.value) / 2, width), t
