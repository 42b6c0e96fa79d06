"""One panel of the plane or of the flat action, which collects traces and then places their names.

A place is the complex number x + iy. Where B has a scale of its own (see `plane/fitting.py`), the
panel has a second pair of axes over the first, and whatever is drawn with `is_of_b` lies on those.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from explorer.geometry.directions import angle_of
from explorer.scenes import traces
from explorer.scenes.arrays import Doubles
from explorer.scenes.framing import Domain, Window, in_corner
from explorer.scenes.placing import SAME_PIXELS, Sheet, text_width
from explorer.scenes.plotly_types import Trace
from explorer.scenes.style import Style

_FARTHEST, _FARTHEST_ZOOMED = 50, 1e12
"""How far from the origin anything is drawn, in half widths of the frame.

SVG cannot hold a coordinate such as 1e+300 pixels, so a farther point is pulled in along its ray.
It is still far outside the frame, and a line to it leaves the frame in nearly the right direction.
"""
_PANELS = 4
"""The most panels in a figure. The second axes of panel n get the number n + _PANELS."""


class NameInPlane(NamedTuple):
    """Text beside a mark, if possible on the side `away`. The mark's radius is in pixels."""

    place: complex
    text: str
    colour: str
    size: float
    radius: float
    away: complex
    corners: Sequence[complex] = ()
    """For the name of a shape: the places that it may stand beside, with the best first."""


class Note(NamedTuple):
    """Text for the first free one of some spots, which are in pixels from the frame's middle."""

    spots: Iterable[complex]
    text: str
    colour: str
    size: float


class Canvas:
    """Draw with `lines`, `marks`, `name` and `note`, and then call `finish`."""

    def __init__(
        self,
        window: Window,
        frame: tuple[float, float],
        style: Style,
        number: int = 1,
        rise: float = 1,
    ) -> None:
        """`number` is that of the panel's axes in the figure, from 1. `rise` is for `drawn`."""
        self.window, self.frame, self.style, self.rise = window, frame, style, rise
        self.half_width, self.centre = window.half_width, window.centre
        self.pixel = self.half_width / (min(frame) / 2)
        """The length of one pixel, in the units of the axes."""
        self.corner = complex(*frame) / 2 * self.pixel
        """The way from the middle of the frame to its top right corner."""
        self.far = abs(self.centre) + abs(self.corner)
        """No place in the frame is farther from the origin."""
        self._number, self.axes = number, axis_names(number)
        self.axes_of_b = self.axes if window.factor == 1 else axis_names(number + _PANELS)
        self.traces: list[Trace] = []
        self.shows_whole = window.factor == 1
        """Whether marks at one place are equal elements, so that their names are joined by “=”."""
        self.names: list[NameInPlane] = []
        self.notes: list[Note] = []
        self.values: dict[str, str] = {}
        """By a bold name, what is written after it, or else over the footnote."""
        self.footnote = ""
        """A note on the scale. Unlike other notes, it is drawn even where there is no room."""
        self._marks: list[tuple[complex, float]] = []

    def drawn(self, place: Any) -> Any:
        """Where a place or an array of them is drawn, if heights have a unit of their own."""
        return place if self.rise == 1 else place.real + 1j * (place.imag / self.rise)

    def frame_it(self) -> None:
        """Draws a line round the panel."""
        corner = self.corner - (1 + 1j) * self.pixel
        ring = [corner, -corner.conjugate(), -corner, corner.conjugate(), corner]
        self.lines("frame", [[self.centre + z for z in ring]], self.style.grid)

    def holds(self, place: complex) -> bool:
        offset = place - self.centre
        return abs(offset.real) <= self.corner.real and abs(offset.imag) <= self.corner.imag

    def in_sight(self, place: complex) -> complex:
        """The place if it is in the frame; else the point on the edge in its direction."""
        if self.holds(place):
            return place
        ray = place - self.centre
        ray /= max(abs(ray.real), abs(ray.imag))
        edge = ray / max(abs(ray.real) / self.corner.real, abs(ray.imag) / self.corner.imag)
        return self.centre + edge * (1 - self.style.size(4) * self.pixel / abs(edge))

    def lines(
        self,
        name: str,
        curves: Iterable[Sequence[complex]],
        colour: str,
        width: float = 1,
        is_of_b: bool = False,
        **look: Any,
    ) -> None:
        self.add(traces.lines(name, curves, colour, self.style.size(width), **look), is_of_b)

    def marks(
        self,
        name: str,
        places: Sequence[complex],
        size: float,
        is_of_b: bool = False,
        **marker: Any,
    ) -> float:
        """Draws marks, which names will keep clear of, and returns their radius in pixels."""
        radius = self.style.size(size) / 2
        self.keep_clear([z / self.window.factor for z in places] if is_of_b else places, radius)
        marker = {"size": 2 * radius, "opacity": 1} | marker
        self.add(traces.marks(name, places, **marker), is_of_b)
        return radius

    def add(self, trace: Trace, is_of_b: bool = False) -> None:
        """Adds a trace, with any point that is too far away pulled in; see `_FARTHEST`."""
        x, y, is_zoomed = trace["x"], trace["y"], self.window.is_zoomed
        limit = (_FARTHEST_ZOOMED if is_zoomed else _FARTHEST) * self.far
        if is_of_b:
            trace |= self.axes_of_b
            limit *= self.window.factor
        # NaN marks a gap in a line. `max` skips a NaN unless it comes first, so zeros do.
        if is_zoomed or max(0.0, 0.0, *map(abs, x + y)) > limit:
            sizes = (max(abs(u), abs(v)) for u, v in zip(x, y, strict=True))
            shares = [limit / size if size > limit else None for size in sizes]
            # Single precision is too coarse for a window that is small beside its centre.
            kind = Doubles if is_zoomed else type(x)
            for axis in "xy":
                pairs = zip(trace[axis], shares, strict=True)
                trace[axis] = kind(u if share is None else u * share for u, share in pairs)
        self.traces.append(trace)

    def keep_clear(self, places: Iterable[complex], radius: float) -> None:
        self._marks += [((z - self.centre) / self.pixel, radius) for z in places if self.holds(z)]

    def name(
        self, place: complex, radius: float, text: str, colour: str, is_of_b: bool = False
    ) -> None:
        """Names a mark. Names at one place are joined into one.

        A mark outside the frame gets an arrow at the edge, which then carries the name. In a zoomed
        window only B gets one, since roots that were cut off on purpose would crowd the edge.
        """
        if is_of_b:  # Far outside any frame only the direction counts, and floats would overflow.
            place /= max(self.window.factor, abs(place) / 1e305)
        if not self.holds(place):
            if self.window.is_zoomed and not is_of_b:
                return
            place = self.in_sight(place)
            turn = 90 - math.degrees(angle_of(place - self.centre))
            radius = self.marks("off", [place], 15, symbol="arrow", color=colour, angle=turn)
        for n, other in enumerate(self.names):
            if abs(other.place - place) < SAME_PIXELS * self.pixel:
                is_equal = abs(other.place - place) <= 1e-14 * abs(place)
                joined = " = " if is_equal and self.shows_whole else ", "
                joined += f'<span style="color:{colour}">{text}</span>'
                self.names[n] = other._replace(text=other.text + joined)
                return
        # A name goes on the outer side of its mark, and away from the numbers on the level axis.
        out = (place - self.centre) / self.half_width
        away = out + complex(0, (0.6 if out.imag >= 0 else -0.6) * abs(out) + 1e-6)
        self.names.append(NameInPlane(place, text, colour, self.style.size(17), radius, away))

    def note(self, places: Iterable[complex], text: str, colour: str, size: float = 13) -> None:
        """Writes text at the first of these places that is free, or not at all."""
        spots = ((z - self.centre) / self.pixel for z in places)
        self.notes.append(Note(spots, text, colour, self.style.size(size)))

    def title(self, text: str) -> None:
        """Writes in a corner, at the top left if that is free."""
        corner = (
            self.corner
            - complex(max(2.9, text_width(text, 1) / 2), 1) * self.style.size(14) * self.pixel
        )
        spots = [-corner.conjugate(), corner, -corner]
        self.note([self.centre + z for z in spots], f"<b>{text}</b>", self.style.ink, 14)

    def finish(self, layout: dict[str, Any], domain: Domain) -> list[Trace]:
        """Gives the panel its axes in the layout, and returns its traces, with the names last."""
        layout |= _axes(self.window, self.corner, self._number, domain["x"], domain["y"])
        sheet = Sheet(self.frame, self._marks)
        size = self.style.size(12)
        corner = sheet.corner(self.footnote, size, [-1]) if self.footnote else 0
        names = self._names(sheet)
        if self.footnote:
            lines = [*map(" ".join, self.values.items()), self.footnote]
            note = in_corner("<br>".join(lines), {"size": size}, domain, corner)
            # The note has a background, since a line through its ÷ would make that read as +.
            layout["annotations"].append(note | {"bgcolor": self.style.paper, "borderpad": 2})
        return [self.axes | trace for trace in (*self.traces, names)]

    def _names(self, sheet: Sheet) -> Trace:
        placed = [(self._spot_of(x, sheet), x.text, x.colour, x.size) for x in self.names]
        small = self.style.size(13)
        for spot, name, colour, size in placed.copy() if self.values else ():
            # A name that several marks share has no one value.
            own = name.removeprefix("<b>").removesuffix("</b>")
            text = self.values.get(own)
            if text and (free := sheet.after(spot, name, size, text, small)) is not None:
                del self.values[own]
                # Above its name, an equals sign would be read before it.
                text = text.removeprefix("= ") if free.imag > spot.imag else text
                placed.append((free, text, colour, small))
        placed += [
            (free, text, colour, size)
            for spots, text, colour, size in self.notes
            if (free := sheet.anywhere(spots, text, size)) is not None
        ]
        spots, words, colours, sizes = zip(*placed, strict=True) if placed else ((),) * 4
        places = [_rounded(spot, self.centre, self.pixel) for spot in spots]
        font = {"color": list(colours), "size": list(sizes), "shadow": self.style.halo}
        return traces.texts("names", places, words, **font)

    def _spot_of(self, name: NameInPlane, sheet: Sheet) -> complex:
        place, text, _, size, radius, away, corners = name
        for tries, corner in product((8, 24), corners):
            spot, outwards = (corner - self.centre) / self.pixel, corner - place or away
            if (free := sheet.clear_beside(spot, radius, text, size, outwards, tries)) is not None:
                return free
        return sheet.beside((place - self.centre) / self.pixel, radius, text, size, away)


@lru_cache(2 * _PANELS)
def axis_names(number: int) -> dict[str, str]:
    """What a trace says in order to lie on this pair of axes."""
    suffix = str(number) if number > 1 else ""
    return {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"}


@lru_cache(256)
def _axes(
    window: Window, corner: complex, number: int, across: tuple[float, ...], up: tuple[float, ...]
) -> dict[str, Any]:
    """The layout of a panel's axes, with a second pair over them where B has its own scale."""

    def pair(number: int, factor: float) -> dict[str, Any]:
        x, y = axis_names(number).values()
        low, high = (window.centre - corner) * factor, (window.centre + corner) * factor
        plain = {"visible": False, "fixedrange": True}
        level = {"range": [low.real, high.real], "domain": across, "anchor": y}
        upright = {"range": [low.imag, high.imag], "domain": up, "anchor": x, "scaleanchor": x}
        return {f"xaxis{x[1:]}": plain | level, f"yaxis{y[1:]}": plain | upright}

    if window.factor == 1:
        return pair(number, 1)
    second = zip(
        pair(number + _PANELS, window.factor).items(), axis_names(number).values(), strict=True
    )
    return pair(number, 1) | {key: axis | {"overlaying": under} for (key, axis), under in second}


@lru_cache(1024)
def _rounded(spot: complex, centre: complex, pixel: float) -> complex:
    """The place of a spot, rounded to a tenth of a pixel so that it is short to send."""
    digits, place = 1 - math.floor(math.log10(pixel)), centre + spot * pixel
    return complex(round(place.real, digits), round(place.imag, digits))
