"""One block's scene: its traces, and names that cover neither a mark nor each other.

Names are annotations, because Plotly clips the text of a 3D trace at the edge of the axes.
"""

from collections.abc import Iterable, Sequence
from itertools import compress
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.scenes.placing import Sheet
from explorer.scenes.space import lathe, shapes
from explorer.scenes.space.camera import Camera
from explorer.scenes.style import FONT, Style, Trace

Annotation = dict[str, Any]
_Placed = TypeVar("_Placed", bound=tuple[Any, ...])

_TRIES = (32, 24, 16, 8)
"""By rank. A number that strayed from its tick would mislead."""
_CENTRED = {"showarrow": False, "xanchor": "center", "yanchor": "middle"}
_SHAFT = np.linspace(0.1, 1, 10)[:, None]


class Name(NamedTuple):
    """Beside a place, clear of it by a radius in pixels. It is left out if there is no room."""

    place: Floats
    text: str
    colour: str
    size: float
    radius: float = 2
    away: complex = 0
    """The side to try first; outwards if none is given."""
    rank: int = 0
    """Names of a lower rank have the first choice."""
    family: str = FONT


class Scene:
    def __init__(self, reach: float, camera: Camera, style: Style) -> None:
        self.reach, self.camera, self.style = reach, camera, style
        self.traces: list[Trace] = []
        self.names: list[Name] = []
        self.notes: list[str] = []
        """Lines for a corner of the frame."""
        self._glyphs: list[Annotation] = []
        self._marks: list[tuple[Floats, float]] = []

    def lines(self, name: str, curves: Iterable[Floats], colour: Any, width: float) -> None:
        self.traces.append(shapes.lines(name, curves, colour, self.style.size(width)))

    def arrow(self, name: str, tip: Floats, colour: str, width: float) -> None:
        """From the origin. Names keep clear of it."""
        self.lines(name, [np.array([0 * tip, tip])], colour, width)
        if tip.any():
            self.head(name, tip, colour, 10 + width)
            radius = self.style.size(3)
            self._marks += [(place, radius) for place in tip * _SHAFT]

    def head(self, name: str, tip: Floats, colour: str, pixels: float) -> None:
        length = self.style.size(pixels) * self.camera.pixel * self.reach
        frame = lathe.frame_along(tip, min(length, shapes.length(tip) / 2), tip)
        self.traces.append(lathe.skin(f"{name} head", lathe.HEAD, frame, colour, 1, steps=12))

    def wires(
        self, name: str, rings: Floats, frame: Floats, colour: str, width: float, **ribs: Floats
    ) -> None:
        self.traces.append(lathe.wires(name, rings, frame, colour, self.style.size(width), **ribs))

    def outline(self, radius: float, colour: str, width: float) -> None:
        """Of a sphere round the origin, as the default camera sees it."""
        ring, frame = self.camera.outline(radius / self.reach)
        self.wires("outline", self.reach * ring, frame, colour, width)

    def glyph(self, place: Floats, text: str, font: dict[str, Any]) -> None:
        """A mark of a shape that Plotly does not have in 3D."""
        self._glyphs.append(self._annotation(place, text, font, 0) | {"name": "mark"})
        self.keep_clear(place, font["size"] / 2)

    def keep_clear(self, place: Floats, radius: float) -> None:
        self._marks.append((place, radius))

    def sheet(self) -> Sheet:
        return Sheet(self.camera.frame, [(z, radius) for z, (_, radius) in self._seen(self._marks)])

    def annotations(self, sheet: Sheet) -> list[Annotation]:
        placed, halo = list(self._glyphs), self.style.halo
        for spot, name in self._seen(sorted(self.names, key=attrgetter("rank"))):
            away = name.away or (spot if abs(spot) > 1 else -1 - 1j)
            size = self.style.size(name.size)
            middle = sheet.clear_beside(spot, name.radius, name.text, size, away, _TRIES[name.rank])
            if middle is not None:
                font = {"family": name.family, "size": size, "color": name.colour, "shadow": halo}
                placed.append(self._annotation(name.place, name.text, font, middle - spot))
        return placed

    def _seen(self, things: Sequence[_Placed]) -> Iterable[tuple[complex, _Placed]]:
        """Each with its place on the screen, but none beyond the axes, where nothing is drawn."""
        places = np.array([thing[0] for thing in things]).reshape(-1, 3)
        shown = abs(places).max(axis=1) <= self.reach
        spots = self.camera.project(places[shown] / self.reach)
        return zip(spots.tolist(), compress(things, shown), strict=True)

    def _annotation(
        self, place: Floats, text: str, font: dict[str, Any], shift: complex
    ) -> Annotation:
        # Rounding must not take it past the end of an axis, where Plotly would hide it.
        x, y, z = (
            x if abs(near := float(f"{x:.4g}")) > self.reach else near for x in place.tolist()
        )
        shifts = {"xshift": round(2 * shift.real) / 2, "yshift": round(2 * shift.imag) / 2}
        return {"x": x, "y": y, "z": z, "text": text, "font": font} | shifts | _CENTRED


def coloured(text: str, colour: str) -> str:
    return f'<span style="color:{colour}">{text}</span>'
