"""How much of a plane or of space a picture shows, and how pictures share a frame."""

import math
import sys
from typing import Any, NamedTuple

from explorer.scenes.plotly_types import Figure

Domain = dict[str, tuple[float, float]]

_LADDER = (1, 1.2, 1.4, 1.6, 2, 2.4, 3, 3.6, 4.4, 5, 6, 7, 8, 10)
_SHRINK_BELOW = 0.45
_GAP = 0.012


class Window(NamedTuple):
    """The part of a plane that a panel shows."""

    half_width: float
    """Half the frame's shorter side, in the units of the axes."""
    centre: complex = 0
    factor: float = 1
    """B, or each of its eigenvalues, is drawn divided by this. In a plane of A, heights are."""
    is_zoomed: bool = False
    """Whether the visitor chose it. Then it stays as it is, whatever leaves the frame."""


def zoomed_window(centre: complex, half_width: float, factor: float) -> Window | None:
    """A window that the visitor asks for, or None if floats could not draw it."""
    farthest = abs(centre) + half_width
    scales = (1, factor)
    is_in_range = all(half_width * x >= 1e-302 and farthest * x <= 1e303 for x in scales)
    return (
        Window(half_width, centre, factor, True)
        if is_in_range and farthest < 1e9 * half_width
        else None
    )


def held_half_width(current: float, size: float, may_shrink: bool = True) -> float:
    """A round half width that holds this size. The current one is kept for as long as it will do.

    Refitting at every move would make the axes jitter. So they grow only when something would leave
    the frame, and shrink only when everything fits into less than half of it.
    """
    if not size:
        return current or 1.0
    size = min(max(size, 1e-300), sys.float_info.max / 1000)
    if size <= current and not (may_shrink and size < _SHRINK_BELOW * current):
        return current
    decade = 10.0 ** math.floor(math.log10(size))
    return next((multiple * decade for multiple in _LADDER if multiple * decade >= size), size)


def panels(
    frame: tuple[int, int], count: int, stacked: bool = False
) -> list[tuple[Domain, tuple[float, float]]]:
    """The domain and size in pixels of 1, 2 or 4 panels. Two go side by side if roomier."""
    if count == 1:
        return [({"x": (0, 1), "y": (0, 1)}, frame)]
    share = 0.5 - _GAP
    halves = (0, share), (1 - share, 1)
    if count == 4:
        size = frame[0] * share, frame[1] * share
        return [({"x": x, "y": y}, size) for y in halves[::-1] for x in halves]
    if stacked or frame[1] > frame[0]:
        return [({"x": (0, 1), "y": y}, (frame[0], frame[1] * share)) for y in halves[::-1]]
    return [({"x": x, "y": (0, 1)}, (frame[0] * share, frame[1])) for x in halves]


def in_corner(text: str, font: dict[str, Any], domain: Domain, corner: complex) -> dict[str, Any]:
    """An annotation in that corner of a panel which lies in the direction `corner`."""
    is_right, is_top = corner.real > 0, corner.imag > 0
    (left, right), (bottom, top) = domain["x"], domain["y"]
    side = "right" if is_right else "left"
    place = {
        "x": right if is_right else left,
        "y": top if is_top else bottom,
        "xref": "paper",
        "yref": "paper",
    }
    anchors = {"xanchor": side, "yanchor": "top" if is_top else "bottom", "align": side}
    return {"text": text, "font": font, "showarrow": False, "borderpad": 0} | place | anchors


def beside(left: Figure, right: Figure, share: float) -> Figure:
    """Two figures as one. They must not use the same axes or scenes."""
    layout: dict[str, Any] = right["layout"] | left["layout"] | {"annotations": []}
    for figure, start, end in ((left, 0, share - _GAP), (right, share + _GAP, 1)):

        def moved(x: float, start: float = start, end: float = end) -> float:
            return start + x * (end - start)

        for key, part in figure["layout"].items():
            if key.startswith("scene"):
                domain = part["domain"] | {"x": [*map(moved, part["domain"]["x"])]}
                layout[key] = part | {"domain": domain}
            elif key.startswith("xaxis"):
                layout[key] = part | {"domain": [*map(moved, part["domain"])]}
        for note in figure["layout"].get("annotations", ()):
            layout["annotations"].append(
                note | {"x": moved(note["x"])} if note.get("xref") == "paper" else note
            )
    return {"data": [*left["data"], *right["data"]], "layout": layout}
