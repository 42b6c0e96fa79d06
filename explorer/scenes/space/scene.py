"""One block's scene: its traces, and names that cover neither a mark nor each other.

Names are annotations, because Plotly clips the text of a 3D trace at the edge of the axes.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from explorer.algebra.array_types import Floats
from explorer.scenes.placing import Sheet
from explorer.scenes.plotly_types import Trace
from explorer.scenes.space import lathe, shapes
from explorer.scenes.space.camera import Camera
from explorer.scenes.space.lathe import Frame, Profile
from explorer.scenes.space.shapes import ORIGIN, Vector
from explorer.scenes.style import FONT, Style

Annotation = dict[str, Any]

_TRIES = (32, 24, 16, 8)
"""How many spots a name tries, by rank. A tick's number has few, as it must stay by its tick."""
_CENTRED = {"showarrow": False, "xanchor": "center", "yanchor": "middle"}
_SHAFT = [n / 10 for n in range(1, 11)]
"""The places along an arrow that names keep clear of, as shares of its length."""


class NameInSpace(NamedTuple):
    """Text that stands beside a place, `radius` pixels clear of it. Without room it is left out."""

    place: tuple[float, ...]
    text: str
    colour: str
    size: float
    radius: float = 2
    away: complex = 0
    """The side to try first, as a direction x + iy on the screen. 0 means away from the middle."""
    rank: int = 0
    """Names of a lower rank have the first choice."""
    family: str = FONT


class Scene:
    """Collects what is drawn in one block, and at the end finds room for the names."""

    def __init__(self, half_width: float, camera: Camera, style: Style) -> None:
        self.half_width, self.camera, self.style = half_width, camera, style
        self.traces: list[Trace] = []
        self.names: list[NameInSpace] = []
        self.notes: list[str] = []
        """Lines of text for a corner of the frame."""
        self._glyphs: list[Annotation] = []
        self._marks: list[tuple[complex, float]] = []

    def lines(
        self, name: str, curves: Iterable[Iterable[Vector]] | Floats, colour: Any, width: float
    ) -> None:
        self.traces.append(shapes.lines(name, curves, colour, self.style.size(width)))

    def arrow(self, name: str, tip: Vector, colour: str, width: float) -> None:
        """An arrow from the origin, which names keep clear of."""
        self.lines(name, [[ORIGIN, tip]], colour, width)
        if any(tip):
            self.head(name, tip, colour, 10 + width)
            if self._holds(tip):
                end, radius = self.camera.project(tip, self.half_width), self.style.size(3)
                self._marks += [(share * end, radius) for share in _SHAFT]

    def head(self, name: str, tip: Vector, colour: str, pixels: float) -> None:
        """The head of an arrow from the origin: so many pixels long, but at most half the arrow."""
        length = self.style.size(pixels) * self.camera.pixel * self.half_width
        frame = lathe.frame_along(tip, min(length, math.hypot(*tip) / 2), tip)
        self.traces.append(lathe.skin(f"{name} head", [lathe.HEAD], frame, colour, 1, segments=12))

    def wires(
        self,
        name: str,
        rings: Profile,
        frame: Frame,
        colour: str,
        width: float,
        ribs: Sequence[Profile] = (),
    ) -> None:
        self.traces.append(lathe.wires(name, rings, frame, colour, self.style.size(width), ribs))

    def outline(self, radius: float, colour: str, width: float) -> None:
        """The outline of a sphere round the origin, as the default camera sees it."""
        self.wires("outline", *self.camera.outline(radius, self.half_width), colour, width)

    def glyph(self, place: Vector, text: str, font: dict[str, Any]) -> None:
        """A mark drawn as a character, for a shape that Plotly does not have in 3D."""
        self._glyphs.append(_annotation(place, self.half_width, text, font, 0) | {"name": "mark"})
        self.keep_clear(place, font["size"] / 2)

    def keep_clear(self, place: Vector, radius: float) -> None:
        if self._holds(place):
            self._marks.append((self.camera.project(place, self.half_width), radius))

    def include(self, other: "Scene") -> None:
        self.traces += other.traces
        self.names += other.names
        self._marks += other._marks

    def sheet(self) -> Sheet:
        return Sheet(self.camera.frame, self._marks)

    def annotations(self, sheet: Sheet) -> list[Annotation]:
        placed, style, half_width = list(self._glyphs), self.style, self.half_width
        for name in sorted(self.names, key=attrgetter("rank")):
            if self._holds(name.place):
                spot, size = self.camera.project(name.place, half_width), style.size(name.size)
                away, tries = name.away or (spot if abs(spot) > 1 else -1 - 1j), _TRIES[name.rank]
                middle = sheet.clear_beside(spot, name.radius, name.text, size, away, tries)
                if middle is not None:
                    placed.append(_named(name, half_width, style, middle - spot))
        return placed

    def _holds(self, place: Vector) -> bool:
        """Whether the place is within the axes. Plotly draws nothing beyond them."""
        return max(map(abs, place)) <= self.half_width


@lru_cache(1024)
def _named(name: NameInSpace, half_width: float, style: Style, shift: complex) -> Annotation:
    """A name's annotation. It is cached, since most names stay where they are as B moves."""
    size, halo = style.size(name.size), style.halo
    font = {"family": name.family, "size": size, "color": name.colour, "shadow": halo}
    return _annotation(name.place, half_width, name.text, font, shift)


def _annotation(
    place: Vector, half_width: float, text: str, font: dict[str, Any], shift: complex
) -> Annotation:
    # Rounding must not take it past the end of an axis, where Plotly would hide it.
    x, y, z = [x if abs(near := float(f"{x:.4g}")) > half_width else near for x in place]
    shifts = {"xshift": round(2 * shift.real) / 2, "yshift": round(2 * shift.imag) / 2}
    return {"x": x, "y": y, "z": z, "text": text, "font": font, **shifts, **_CENTRED}


def coloured(text: str, colour: str) -> str:
    return f'<span style="color:{colour}">{text}</span>'
