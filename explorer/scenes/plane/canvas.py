"""One plane's window, and the traces and names that are drawn in it. Places are x + iy."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import attrgetter, mul
from typing import Any, NamedTuple

from explorer.geometry.dragging import Handle
from explorer.geometry.tracking import angle_of
from explorer.scenes.placing import Sheet
from explorer.scenes.style import Doubles, Singles, Style, Trace

_SAME_PIXELS = 2.5
_GAP = complex(math.nan, math.nan)
_REAL, _IMAG = attrgetter("real"), attrgetter("imag")
_FAR = 50
"""In reaches. Lines and marks stop there, since SVG has no numbers for 1e+300 pixels."""


class Name(NamedTuple):
    """Beside a mark of this radius in pixels."""

    place: complex
    text: str
    colour: str
    size: float
    radius: float
    away: complex


class Note(NamedTuple):
    """At the first spot that is free, if any. Spots are in pixels."""

    spots: Iterable[complex]
    text: str
    colour: str
    size: float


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
        self.notes: list[Note] = []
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
        curves: Iterable[Iterable[complex]],
        colour: str,
        width: float = 1,
        dash: str = "solid",
        shape: str = "linear",
    ) -> None:
        places: list[complex] = []
        for curve in curves:
            places += curve
            places.append(_GAP)
        line = {"color": colour, "width": self.style.size(width), "dash": dash, "shape": shape}
        self._add(name, places[:-1], Singles, mode="lines", line=line)

    def region(self, name: str, corners: Sequence[complex], colour: str) -> None:
        self._add(name, corners, Singles, mode="none", fill="toself", fillcolor=colour)

    def marks(self, name: str, places: Sequence[complex], size: float, **marker: Any) -> float:
        """Returns their radius in pixels. Names keep clear of them."""
        radius = self.style.size(size) / 2
        self._marks += [(z / self.pixel, radius) for z in places if self.holds(z)]
        marker = {"size": 2 * radius, "opacity": 1} | marker
        self._add(name, places, Doubles, mode="markers", marker=marker)
        return radius

    def name(self, place: complex, radius: float, text: str, colour: str, size: float = 17) -> None:
        """Names at one place become one. A mark outside the frame gets an arrow at the edge."""
        if not self.holds(place):
            place = self.in_sight(place)
            turn = 90 - math.degrees(angle_of(place))
            radius = self.marks("off", [place], 15, symbol="arrow", color=colour, angle=turn)
        for n, other in enumerate(self.names):
            if abs(other.place - place) < _SAME_PIXELS * self.pixel:
                is_equal = abs(other.place - place) <= 1e-9 * abs(place)
                joined = " = " if is_equal and self.shows_whole else ", "
                joined += f'<span style="color:{colour}">{text}</span>'
                self.names[n] = other._replace(text=other.text + joined)
                return
        # Outwards, but off the axes, where the numbers are.
        away = place / self.reach + complex(
            0, 0.6 * (1 if place.imag >= 0 else -1) * abs(place) / self.reach + 1e-6
        )
        self.names.append(Name(place, text, colour, self.style.size(size), radius, away))

    def note(self, places: Iterable[complex], text: str, colour: str, size: float = 13) -> None:
        spots = (z / self.pixel for z in places)
        self.notes.append(Note(spots, text, colour, self.style.size(size)))

    def finish(self) -> list[Trace]:
        """All traces, the last of which holds the names."""
        sheet, pixel = Sheet(self.frame, self._marks), self.pixel
        placed: list[tuple[Any, ...]] = [
            (sheet.beside(place / pixel, radius, text, size, away), text, colour, size)
            for place, text, colour, size, radius, away in self.names
        ]
        placed += [
            (spot, text, colour, size)
            for spots, text, colour, size in self.notes
            if (spot := sheet.anywhere(spots, text, size)) is not None
        ]
        spots, texts, colours, sizes = map(list, zip(*placed, strict=True))
        x, y = map(list, zip(*[_rounded(z, pixel) for z in spots], strict=True))
        font = {"color": colours, "size": sizes, "shadow": self.style.halo}
        self._add("names", (), Singles, x=x, y=y, mode="text", text=texts, textfont=font)
        return self.traces

    def _add(self, name: str, places: Sequence[complex], kind: type[Doubles], **more: Any) -> None:
        x, y, far = kind(map(_REAL, places)), kind(map(_IMAG, places)), _FAR * self.reach
        if max(0.0, 0.0, *map(abs, x + y)) > far:
            shares = [far / max(far, abs(u), abs(v)) for u, v in zip(x, y, strict=True)]
            x, y = kind(map(mul, x, shares)), kind(map(mul, y, shares))
        trace = {"type": "scatter", "name": name, "x": x, "y": y, "hoverinfo": "skip", **more}
        self.traces.append(trace)


@lru_cache(1024)
def _rounded(spot: complex, pixel: float) -> tuple[float, float]:
    """Short numbers in plain lists, so that a patch holds only the few names that have moved."""
    digits = 1 - math.floor(math.log10(pixel))
    return round(spot.real * pixel, digits), round(spot.imag * pixel, digits)
