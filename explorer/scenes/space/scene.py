"""One block's scene: its traces, and names that cover neither a mark nor each other.

Names are annotations, because Plotly clips the text of a 3D trace at the edge of the axes.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.scenes.placing import Sheet
from explorer.scenes.space import shapes
from explorer.scenes.space.camera import Camera
from explorer.scenes.style import FONT, Style, Trace

Annotation = dict[str, Any]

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
        self._marks: list[tuple[complex, float]] = []

    def lines(self, name: str, curves: Iterable[Floats], colour: Any, width: float) -> None:
        self.traces.append(shapes.lines(name, curves, colour, self.style.size(width)))

    def arrow(self, name: str, tip: Floats, colour: str, width: float) -> None:
        """From the origin. Names keep clear of it."""
        self.lines(name, [np.array([0 * tip, tip])], colour, width)
        if tip.any():
            self.head(name, tip, colour, 10 + width)
            self.keep_clear(tip * _SHAFT, self.style.size(3))

    def head(self, name: str, tip: Floats, colour: str, pixels: float) -> None:
        length = self.style.size(pixels) * self.camera.pixel * self.reach
        grid = shapes.arrowhead(tip, min(length, shapes.length(tip) / 2))
        self.traces.append(shapes.mesh(f"{name} head", grid[None], colour, 1))

    def glyph(self, place: Floats, text: str, font: dict[str, Any]) -> None:
        """A mark of a shape that Plotly does not have in 3D."""
        self._glyphs.append(_annotation(place, text, font, 0) | {"name": "mark"})
        self.keep_clear(place, font["size"] / 2)

    def keep_clear(self, places: Floats, radius: float) -> None:
        self._marks += [(z, radius) for z in self.seen(places.reshape(-1, 3)) if z is not None]

    def seen(self, places: Floats) -> list[complex | None]:
        """Each place on the screen, or None beyond the axes, where Plotly draws nothing."""
        held = places.clip(-self.reach, self.reach)
        spots = self.camera.project(held / self.reach).tolist()
        shown = (held == places).all(axis=1).tolist()
        return [z if is_shown else None for z, is_shown in zip(spots, shown, strict=True)]

    def sheet(self) -> Sheet:
        return Sheet(self.camera.frame, self._marks)

    def annotations(self, sheet: Sheet) -> list[Annotation]:
        names, placed = sorted(self.names, key=lambda name: name.rank), list(self._glyphs)
        halo = self.style.halo
        for name, spot in zip(names, self.seen(np.array([x.place for x in names])), strict=True):
            if spot is None:
                continue
            size = self.style.size(name.size)
            away = name.away or (spot if abs(spot) > 1 else -1 - 1j)
            middle = sheet.clear_beside(spot, name.radius, name.text, size, away)
            if middle is not None:
                font = {"family": name.family, "size": size, "color": name.colour, "shadow": halo}
                placed.append(_annotation(name.place, name.text, font, middle - spot))
        return placed


def coloured(text: str, colour: str) -> str:
    return f'<span style="color:{colour}">{text}</span>'


def _annotation(place: Floats, text: str, font: dict[str, Any], shift: complex) -> Annotation:
    x, y, z = place.tolist()
    centred = {"showarrow": False, "xanchor": "center", "yanchor": "middle"}
    shifts = {"xshift": round(shift.real, 1), "yshift": round(shift.imag, 1)}
    return {"x": x, "y": y, "z": z, "text": text, "font": font} | centred | shifts
