"""One plane's window, and the traces and names that are drawn in it. Places are x + iy."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.clifford import Numbers
from explorer.geometry.dragging import Handle
from explorer.scenes.placing import Sheet
from explorer.scenes.style import Style, Trace, compact

_SAME_PIXELS = 2.5
_GAP = np.array([complex(math.nan, math.nan)])
_FAR = 50
"""In reaches. Lines and marks stop there, since SVG has no numbers for 1e+300 pixels."""


class Name(NamedTuple):
    """Beside a mark of this radius in pixels, or with none at the first place that is free."""

    places: Sequence[complex]
    text: str
    colour: str
    size: float
    radius: float = 0
    away: complex = 0


class Grab(NamedTuple):
    """A place that can be dragged."""

    handle: Handle
    place: complex
    name: str
    row: int | None = None
    """Of the root that a click on it chooses."""


class Canvas:
    def __init__(self, reach: float, frame: tuple[float, float], style: Style) -> None:
        """The origin is in the middle, and `reach` is half the frame's shorter side."""
        self.style, self.frame, self.reach = style, frame, reach
        self.pixel = reach / (min(frame) / 2)
        self.corner = complex(*frame) / 2 * self.pixel
        self.traces: list[Trace] = []
        self.shows_whole = True
        """Whether marks at one place are equal. Eigenvalues and midpoints say less."""
        self.names: list[Name] = []
        self._marks: list[tuple[complex, float]] = []

    def holds(self, place: complex) -> bool:
        return abs(place.real) <= self.corner.real and abs(place.imag) <= self.corner.imag

    def in_sight(self, place: complex) -> complex:
        """The place itself, or where the ray to it leaves the frame."""
        if self.holds(place):
            return place
        edge = place / max(abs(place.real) / self.corner.real, abs(place.imag) / self.corner.imag)
        return edge * (1 - self.style.size(4) * self.pixel / abs(edge))

    def lines(
        self,
        name: str,
        curves: Iterable[Any],
        colour: str,
        width: float = 1,
        dash: str = "solid",
        shape: str = "linear",
    ) -> None:
        places = np.concatenate([[], *(part for curve in curves for part in (curve, _GAP))])[:-1]
        places = self._within_range(places)
        x, y = compact(np.array([places.real, places.imag]))
        line = {"color": colour, "width": self.style.size(width), "dash": dash, "shape": shape}
        self._add(name, places, x=x, y=y, mode="lines", line=line)

    def region(self, name: str, corners: Sequence[complex], colour: str) -> None:
        self._add(name, np.array(corners), mode="none", fill="toself", fillcolor=colour)

    def marks(self, name: str, places: Sequence[complex], size: float, **marker: Any) -> float:
        """Returns their radius in pixels. Names keep clear of them."""
        radius = self.style.size(size) / 2
        self._marks += [(z / self.pixel, radius) for z in places if self.holds(z)]
        marker = {"size": 2 * radius, "opacity": 1} | marker
        self._add(
            name, self._within_range(np.array(places, dtype=complex)), mode="markers", marker=marker
        )
        return radius

    def name(self, place: complex, radius: float, text: str, colour: str, size: float = 17) -> None:
        """Names at one place become one. A mark outside the frame gets an arrow at the edge."""
        if not self.holds(place):
            place = self.in_sight(place)
            turn = 90 - math.degrees(math.atan2(place.imag, place.real))
            radius = self.marks("off", [place], 15, symbol="arrow", color=colour, angle=turn)
        for n, other in enumerate(self.names):
            if other.radius and abs(other.places[0] - place) < _SAME_PIXELS * self.pixel:
                is_equal = abs(other.places[0] - place) <= 1e-9 * abs(place)
                joined = " = " if is_equal and self.shows_whole else ", "
                joined += f'<span style="color:{colour}">{text}</span>'
                self.names[n] = other._replace(text=other.text + joined)
                return
        # Outwards, but off the axes, where the numbers are.
        away = place / self.reach + complex(
            0, 0.6 * (1 if place.imag >= 0 else -1) * abs(place) / self.reach + 1e-6
        )
        self.names.append(Name([place], text, colour, self.style.size(size), radius, away))

    def note(self, places: Iterable[complex], text: str, colour: str, size: float = 13) -> None:
        self.names.append(Name(list(places), text, colour, self.style.size(size)))

    def finish(self) -> list[Trace]:
        """All traces, the last of which holds the names."""
        sheet, placed = Sheet(self.frame, self._marks), []
        for places, text, colour, size, radius, away in sorted(
            self.names, key=lambda x: not x.radius
        ):
            spots = [z / self.pixel for z in places]
            spot = (
                sheet.beside(spots[0], radius, text, size, away)
                if radius
                else sheet.anywhere(spots, text, size)
            )
            if spot is not None:
                placed.append((spot * self.pixel, text, colour, size))
        columns: list[list[Any]] = [[row[n] for row in placed] for n in range(4)]
        middles, texts, colours, sizes = columns
        font = {"color": colours, "size": sizes, "shadow": self.style.halo}
        # Lists of short numbers, so that a patch holds only the few that have moved.
        digits = 1 - math.floor(math.log10(self.pixel))
        x, y = [round(z.real, digits) for z in middles], [round(z.imag, digits) for z in middles]
        self._add("names", np.empty(0), x=x, y=y, mode="text", text=texts, textfont=font)
        return self.traces

    def _within_range(self, places: Numbers) -> Numbers:
        far = _FAR * self.reach
        return np.asarray(places * (far / np.fmax(abs(places), far)))

    def _add(self, name: str, places: Numbers, **settings: Any) -> None:
        trace = {"type": "scatter", "name": name, "x": places.real, "y": places.imag}
        self.traces.append(trace | {"hoverinfo": "skip"} | settings)
