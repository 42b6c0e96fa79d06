"""The slice map as a figure: the root count over two coefficients, darker near degenerate cases."""

import math
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats, Mask
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.geometry.landing import map_half_width
from explorer.geometry.slice_map import Mark, SliceMap, slice_map
from explorer.geometry.slices import Slice, outcomes_near
from explorer.report.answers import count_in_brief
from explorer.report.names import in_own_words
from explorer.roots.equation import SQUARE, Equation
from explorer.roots.outcomes import Outcome
from explorer.scenes.arrays import Cells
from explorer.scenes.atlas.parts import (
    COUNTS,
    band,
    degenerate_points,
    key,
    marker,
    plane_layout,
    small_type,
    tint,
)
from explorer.scenes.plotly_types import Figure, Trace
from explorer.scenes.style import Style, mixed
from explorer.scenes.traces import texts
from explorer.text.writing import basis_text

SHADES = 32
"""How many shades each tint has. A cell's byte is SHADES times its band, plus its shade."""
_LINE, _GLOW = 0.0075, 0.07
"""The widths of the shading's dark core and of its soft edge, in half widths of the map."""
_LABEL_ROOM = (0.26, 0.08)
"""Half the width and height that a label needs, in the same units."""
_BESIDE = np.array([(0, 0.1), (0, -0.1), (0.22, 0), (-0.22, 0)])
"""The shifts from a point of a curve to the places where its label may stand."""
_COUNTED_FROM = 200
"""A map with fewer cells a side is redrawn at every move, and has no time for exact counts."""
_CACHED_MAPS = 64


def slice_figure(
    element: Element,
    first: int,
    second: int,
    style: Style,
    size: int = 300,
    equation: Equation = SQUARE,
) -> Figure:
    """The map over two coefficients, by index, with the others held as they are in B.

    The traces but B's marker, and the layout, are shared between calls: do not change them.
    """
    traces, layout = _background(*slice_shown(element, first, second), size, style, equation)
    x, y = element.floats[[first, second]].tolist()
    return {"data": [*traces, marker("B", x, y, style)], "layout": layout}


def slice_shown(element: Element, first: int, second: int) -> tuple[Slice, Fraction]:
    """The slice through B, and the half width of its map."""
    return Slice.through(element, first, second), map_half_width(
        float(abs(element.floats).max()), element
    )


@lru_cache(maxsize=_CACHED_MAPS)
def _background(
    plane: Slice, half_width: Fraction, size: int, style: Style, equation: Equation
) -> tuple[list[Trace], dict[str, Any]]:
    """The traces and the layout of a map. They do not change while B moves within the slice."""
    found = slice_map(plane, half_width, size, equation)
    half = float(half_width)
    counts = np.flatnonzero(np.bincount(found.count.ravel()) > 2 * size).tolist()

    def named(name: str, x: float, y: float) -> str:
        """A degenerate place's name, and on a fine map its exact count."""
        name = in_own_words(plane.algebra, name)
        if size >= _COUNTED_FROM:
            with suppress(InputError):
                blocks = outcomes_near(plane, x * half, y * half, 3 * half / size, equation)
                return f"{name}<br>{_count_of(blocks, equation)}"
        return name

    labels = _labels(found, counts, named, equation)
    font = {"size": small_type(style), "shadow": style.halo}
    traces = [
        _heatmap(found, half, style),
        degenerate_points(_places(found.points, half), style),
        texts("labels", _places(labels, half), [mark.name for mark in labels], **font),
    ]
    swatches = [f"{_swatch(tint(count, style))}{count}" for count in counts]
    counted = "roots" if equation.is_power else "listed"
    legend = f"{counted} {' '.join(swatches)}  {_swatch(_shade(0, style))}degenerate"
    names = basis_text(plane.algebra)
    x_title, y_title = (
        "scalar part" if names[n] == "1" else f"coefficient of {names[n]}"
        for n in (plane.first, plane.second)
    )
    layout = plane_layout(
        style, (x_title, y_title), ((-half, half),) * 2, [key(legend, style)], key_lines=1,
        constrain="domain",
    )  # fmt: skip
    layout["yaxis"]["constraintoward"] = "top"
    return traces, layout


def _count_of(blocks: tuple[Outcome, ...], equation: Equation) -> str:
    points = math.prod(x.count for x in blocks)
    continua = math.prod(x.count + len(x.continua) for x in blocks) - points
    is_endless = bool(points or continua) and any(x.is_endless for x in blocks)
    return count_in_brief(equation, points, continua, is_endless)


def _swatch(colour: str) -> str:
    return f'<span style="color:{colour}">█</span> '


def _shade(count: int, style: Style) -> str:
    return mixed(tint(count, style), style.ink, 0.8)


def _places(marks: tuple[Mark, ...], half: float) -> list[complex]:
    return [complex(mark.x * half, mark.y * half) for mark in marks]


def _heatmap(found: SliceMap, half: float, style: Style) -> Trace:
    cell = 2 / len(found.axis)
    core = np.clip(1.5 - found.distance / max(_LINE, cell / 1.5), 0, 1)
    closeness = 0.7 * core + 0.3 * np.exp(-found.distance / _GLOW)
    bands = band(np.arange(found.count.max() + 1)) * SHADES
    cells = (bands[found.count] + np.rint(closeness * (SHADES - 1))).astype(np.uint8)
    top = len(COUNTS) * SHADES - 1
    scale = [
        [(n * SHADES + level) / top, colour]
        for n, count in enumerate(COUNTS)
        for level, colour in ((0, tint(count, style)), (SHADES - 1, _shade(count, style)))
    ]
    start = float(found.axis[0]) * half
    return {
        "type": "heatmap", "name": "map", "z": Cells(cells.tobytes(), len(found.axis)),
        "x0": start, "dx": cell * half, "y0": start, "dy": cell * half,
        "zmin": 0, "zmax": top, "colorscale": scale,
        "zsmooth": "fast", "showscale": False, "hoverinfo": "skip",
    }  # fmt: skip


def _labels(
    found: SliceMap,
    counts: list[int],
    named: Callable[[str, float, float], str],
    equation: Equation,
) -> tuple[Mark, ...]:
    """Name the regions, the points and the curves, leaving out any for which there is no room."""
    placed: list[Mark] = []
    width, height = _LABEL_ROOM

    def put(
        name: str, places: Floats, merit: Floats | float, anchors: Floats | None = None
    ) -> None:
        """Puts the label at the free place of the highest merit, if any place is free.

        The label of a degenerate place has `anchors`: for each place, the point that it is about.
        """
        is_free = (abs(places) <= (1 - width, 1 - height)).all(axis=1)
        for mark in placed:
            is_free &= (abs(places - mark[1:]) >= (2 * width, 2 * height)).any(axis=1)
        for mark in found.points:
            is_free &= (abs(places - mark[1:]) >= (width, height)).any(axis=1)
        if is_free.any():
            best = np.where(is_free, merit, -np.inf).argmax()
            text = name if anchors is None else named(name, *anchors[best].tolist())
            placed.append(Mark(text, *places[best].tolist()))

    for point in found.points:
        if "," not in point.name:  # Where two curves cross, their own labels are enough.
            x = np.clip(point.x, width - 1, 1 - width)
            below_and_above = np.array([(x, point.y - 0.13), (x, point.y + 0.13)])
            put(point.name, below_and_above, 0, np.array([point[1:]] * 2))
    coarse = slice(None, None, max(len(found.axis) // 40, 1))
    places = np.stack(np.meshgrid(found.axis[coarse], found.axis[coarse]), axis=-1)
    clearance = np.minimum(found.distance[coarse, coarse], 1 - abs(places).max(axis=-1))
    # B is often on an axis, where its marker would hide a label.
    merit = clearance * np.where(abs(places[..., 1]) < 2 * height, 0.5, 1)
    for count in reversed(counts):
        inside = (found.count[coarse, coarse] == count) & (clearance > height / 2)
        text = (
            count_in_brief(equation, count) if equation.is_power or not count else f"{count} listed"
        )
        if found.has_family[coarse, coarse][inside].any():
            text = f"{text}<br>+ continuum" if count else "continuum"
        put(f"<b>{text}</b>", places[inside], merit[inside])
    for name, along in found.curves:
        # Beside the curve and far from the others, so that it is plain which one is meant.
        others = np.vstack([(0, 0), *(points for other, points in found.curves if other != name)])
        for stretch in _stretches(found, along):
            beside = (stretch[:, None] + _BESIDE).reshape(-1, 2)
            apart = np.linalg.norm(beside[:, None] - others, axis=2).min(axis=1)
            put(name, beside, apart + 2 * _is_clear(found, beside), stretch.repeat(len(_BESIDE), 0))
    return tuple(placed)


def _stretches(found: SliceMap, along: Floats) -> list[Floats]:
    """A curve's points, grouped by the largest count beside them, since its own changes with that.

    The line Δ = 0, for example, has two roots where it borders on four, and none further on.
    """
    size = len(found.axis)
    around = along[:, None] + np.array([(1, 0), (-1, 0), (0, 1), (0, -1)]) * 6 / size
    columns, rows = np.clip((around + 1) / 2 * size, 0, size - 1).astype(int).T
    largest = found.count[rows, columns].max(axis=0)
    return [along[largest == count] for count in np.unique(largest)[::-1]]


def _is_clear(found: SliceMap, places: Floats) -> Mask:
    """For each place, whether a short label there would have no dark line through it."""
    size = len(found.axis)
    under = places[:, None] + np.linspace((-0.18, 0), (0.18, 0), 7)
    columns, rows = np.clip((under + 1) / 2 * size, 0, size - 1).astype(int).T
    return np.asarray(found.distance[rows, columns].min(axis=0) > 0.045)
