"""The traces of every flat picture: lines, regions, marks and texts. Places are x + iy."""

import math
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any

from explorer.scenes.arrays import Doubles, Singles
from explorer.scenes.plotly_types import Trace

_REAL, _IMAG = attrgetter("real"), attrgetter("imag")


def lines(
    name: str, curves: Iterable[Sequence[complex]], colour: str, width: float, **look: Any
) -> Trace:
    """Many curves as one trace, with a gap between each two. `look` may set a dash or a shape."""
    x: list[float] = []
    y: list[float] = []
    for curve in curves:
        # NaN makes the gap. It must be the one object `math.nan`: tuples compare their items by
        # identity first, so an unchanged line then equals the old one and is not sent again.
        x += (*map(_REAL, curve), math.nan)
        y += (*map(_IMAG, curve), math.nan)
    line = {"color": colour, "width": width, **look}
    return _scatter(name, (), x=Singles(x[:-1]), y=Singles(y[:-1]), mode="lines", line=line)


def region(name: str, corners: Sequence[complex], **fill: Any) -> Trace:
    return _scatter(name, corners, Singles, mode="none", fill="toself", **fill)


def marks(name: str, places: Sequence[complex], **marker: Any) -> Trace:
    return _scatter(name, places, Doubles, mode="markers", marker=marker)


def texts(name: str, places: Sequence[complex], words: Sequence[str], **font: Any) -> Trace:
    """Texts as one trace. Places are plain lists, so a patch holds only those that moved."""
    return _scatter(name, places, list, mode="text", text=list(words), textfont=font)


def _scatter(name: str, places: Sequence[complex], kind: type = Singles, **settings: Any) -> Trace:
    x, y = kind(map(_REAL, places)), kind(map(_IMAG, places))
    return {"type": "scatter", "name": name, "x": x, "y": y, "hoverinfo": "skip", **settings}
