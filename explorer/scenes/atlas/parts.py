"""What the atlas and the slice map have in common: tints, labels, axes and B's marker."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from explorer.scenes import traces
from explorer.scenes.plotly_types import Trace
from explorer.scenes.style import Style

COUNTS = (0, 1, 2, 4, 8, 16)
"""The numbers of roots that have a tint. Any other number takes the next one up, or the last."""


def band(count: Any) -> Any:
    """The index in COUNTS of the tint for a number of roots, or for an array of such numbers."""
    return np.searchsorted(COUNTS[:-1], count)


def tint(count: int, style: Style) -> str:
    """The colour of a region. It is stronger for more roots, but text on it stays legible."""
    colours, shares = (style.muted, *style.roots[:1], *style.roots), (10, 15, 28, 40, 50, 62)
    colour, share = colours[band(count)], shares[band(count)] / 100
    return style.paler(colour, share * (0.85 if style.dark else 1))


def small_type(style: Style) -> float:
    """The size of labels. It grows little on a projector, since these figures stay small there."""
    return min(style.size(11), 12.5)


def label(text: str, x: float, y: float, style: Style, **settings: Any) -> dict[str, Any]:
    font = {"size": small_type(style), "color": style.ink}
    return {"text": text, "x": x, "y": y, "showarrow": False, "font": font, **settings}


def key(text: str, style: Style) -> dict[str, Any]:
    """Lines of explanation above the plot."""
    place = {"xref": "paper", "yref": "paper", "yanchor": "bottom", "yshift": 2}
    return label(text, 0.5, 1, style, align="left", **place)


def marker(
    name: str,
    x: float,
    y: float,
    style: Style,
    position: str = "top center",
    is_second: bool = False,
) -> Trace:
    """B's mark and name. A second block's is an open square, so both show if they coincide."""
    shape = {"symbol": "circle", "size": style.size(12), "color": style.ink}
    outline = {"color": style.paper, "width": 2}
    if is_second:
        shape |= {"symbol": "square-open", "size": style.size(14)}
    return traces.marks(name, [complex(x, y)], **shape, line=outline) | {
        "mode": "markers+text",
        "text": [f"<b>{name}</b>"],
        "textposition": position,
        "textfont": {"size": small_type(style) + 3, "shadow": style.halo},
        "cliponaxis": False,
    }


def degenerate_points(places: Sequence[complex], style: Style) -> Trace:
    outline = {"color": style.ink, "width": 1.5}
    shape = {"symbol": "diamond", "size": style.size(8), "color": style.paper, "line": outline}
    return traces.marks("degenerate points", places, **shape)


def plane_layout(
    style: Style,
    titles: tuple[str, str],
    ranges: tuple[Sequence[float], Sequence[float]],
    annotations: list[dict[str, Any]],
    key_lines: int = 0,
    **axis_settings: Any,
) -> dict[str, Any]:
    """A layout with equal scales, so that a click's tolerance means the same along both axes."""
    size = small_type(style)
    settings = {
        "showgrid": False,
        "zeroline": False,
        "ticks": "outside",
        "ticklen": 3,
        "tickcolor": style.muted,
        "tickfont": {"size": size, "color": style.muted},
        "tickangle": 0,
        # Numbers with an exponent are wide.
        "nticks": 6 if 0.01 < ranges[0][1] < 1e4 else 3,
        "automargin": True,
        **axis_settings,
    }
    x, y = (
        style.axis(title, range=list(limits), **settings)
        | {"title": {"text": title, "standoff": 4, "font": {"size": size + 1}}}
        for title, limits in zip(titles, ranges, strict=True)
    )
    return style.layout(
        xaxis=x,
        yaxis=y | {"scaleanchor": "x"},
        annotations=annotations,
        margin={"l": 3.8 * size, "r": 8, "t": 8 + 1.35 * size * key_lines, "b": 3.4 * size},
        dragmode=False,
        hovermode=False,
    )
