"""Isolated roots as marks. With centre ℂ a root has two: v, filled, and V, open."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.structure import Algebra
from explorer.report.names import starred_name
from explorer.roots.rootset import BlockRoots
from explorer.scenes.pictures import MOST_NAMED
from explorer.scenes.space import shapes
from explorer.scenes.space.contents import SceneOptions, pure_parts
from explorer.scenes.space.scene import NameInSpace, Scene, coloured
from explorer.scenes.space.shapes import ORIGIN, Vector
from explorer.scenes.style import Style
from explorer.scenes.trails import trailed

_SAME = 0.005
"""Marks within this many half widths, which is about a pixel, count as being at one place."""
_SIZES = {"circle": 0.72, "square": 0.62, "diamond": 0.66, "cross": 1.0}
"""Plotly's size for one pixel of width, by symbol. In 3D, symbols of one size differ widely."""
_TRAIL_POINTS = 1600
_MARK, _SMALL_MARK, _RING = 14, 8, 25


class _Looks(NamedTuple):
    """Everything about the marks except their places, so that it can be cached as they move."""

    marker: dict[str, Any]
    hover: dict[str, Any]
    groups: list[tuple[int, float, str]]
    """For each place: the index of the mark that shows, its radius, and the names of all there."""


def draw_points(
    scene: Scene, algebra: Algebra, index: int, roots: BlockRoots, options: SceneOptions
) -> None:
    style, chosen, is_complex = scene.style, options.chosen, roots.block.is_complex
    places = pure_parts(roots.block, roots.points.tolist())
    groups = _coincident(places, scene.half_width)
    looks = _looks(algebra, index, roots.labels, roots.principal, chosen, groups, style)
    away = 0 if is_complex or not places else _across(scene, places[0])
    for first, radius, text in looks.groups:
        scene.keep_clear(places[first], radius)
        if text:
            scene.names.append(
                NameInSpace(tuple(places[first]), text, style.muted, 16, radius, away)
            )
    if is_complex and any(map(any, places)) and len(roots.points) <= MOST_NAMED:
        colours = [colour for colour in looks.marker["line"]["color"] for _ in range(3)]
        scene.lines("stems", [(ORIGIN, x) for x in places], colours[:-1], 2)
    scene.traces.append(shapes.markers("roots", places, looks.marker) | looks.hover)
    if chosen is not None:
        own = pure_parts(roots.block, [roots.points[chosen].tolist()])
        size = [round(style.size(_RING) * _SIZES["circle"], 1)] * len(own)
        ring = {"symbol": "circle-open", "size": size, "color": style.ink, "opacity": 1}
        scene.traces.append(shapes.markers("chosen", own, ring) | {"hoverinfo": "skip"})


@lru_cache(128)
def _looks(
    algebra: Algebra,
    index: int,
    labels: tuple[int, ...],
    principal: int | None,
    chosen: int | None,
    groups: tuple[tuple[int, ...], ...],
    style: Style,
) -> _Looks:
    """The sizes, colours, symbols and names of the marks, which `groups` gathers by place.

    Only one mark at a place is visible: the chosen root's if it is there, a v before a V, and then
    the lowest label. The others stay in the trace with the size 0, so that a click can find them.
    """
    halves = (" v", " V") if algebra.blocks[index].is_complex else ("",)
    owners = [divmod(n, len(halves)) for n in range(len(halves) * len(labels))]
    marks, is_many = list(map(style.mark, labels)), len(labels) > MOST_NAMED
    names = [starred_name(algebra, index, x, row == principal) for row, x in enumerate(labels)]
    span, sizes, shown = style.size(_SMALL_MARK if is_many else _MARK), [0.0] * len(owners), []
    for group in groups:
        rows = sorted({owners[n][0] for n in group}, key=labels.__getitem__)
        *_, first = min(
            (owners[n][0] != chosen, owners[n][1], labels[owners[n][0]], n) for n in group
        )
        sizes[first] = round(span * _SIZES[marks[owners[first][0]].symbol], 1)
        # With more than four roots, two names for each would bury the marks, so V gets none.
        has_room = len(labels) <= 4 or not (is_many or all(owners[n][1] for n in group))
        named = [row for row in rows if row in (chosen, principal) or has_room]
        # A V that lies under another root's v cannot show that it is open, so its name does.
        filled = {owners[n][0] for n in group if not owners[n][1]}
        signs = {row: "○" if filled and row not in filled else "" for row in named}
        texts = [coloured(names[row] + signs[row], marks[row].colour) for row in named]
        text = "<br>".join(", ".join(texts[n : n + 3]) for n in range(0, len(texts), 3))
        shown.append((first, (style.size(_RING) if chosen in rows else span) / 2, text))

    colours = [marks[row].colour for row, _ in owners]
    marker: dict[str, Any] = {"size": sizes, "color": list(colours), "opacity": 1}
    marker |= {"symbol": [marks[row].symbol for row, _ in owners]}
    marker |= {"line": {"width": 2, "color": colours}}
    for n in range(1, len(owners), 2) if halves[1:] else ():
        if marker["symbol"][n] == "cross":  # Plotly has no open cross in 3D, so it is paler.
            marker["color"][n] = style.paler(colours[n], 0.3)
        else:
            marker["symbol"][n] += "-open"
    hover = {
        "customdata": [f"{index}:{row}" for row, _ in owners],
        "hovertext": [names[row] + halves[half] for row, half in owners],
        "hovertemplate": "%{hovertext}<br>(%{x:.4g}, %{y:.4g}, %{z:.4g})<extra></extra>",
    }
    return _Looks(marker, hover, shown)


def draw_trails(scene: Scene, roots: BlockRoots, options: SceneOptions, blocks: int) -> None:
    if (trails := options.trails) is None:
        return
    width, halves = roots.block.width, roots.block.size // roots.block.width
    paths = trails.reshape(*trails.shape[:-1], halves, width)[..., 1:]
    named = (roots.labels[row] for row in (options.chosen, roots.principal) if row is not None)
    for label, own in scene.style.by_colour(
        trailed(paths, named, _TRAIL_POINTS // blocks // halves)
    ):
        curves = np.concatenate(own, axis=1).swapaxes(0, 1)
        colour = scene.style.mark(label).colour
        scene.lines(f"trail {label + 1}", curves, colour, 4 if len(own) < 3 else 2)


def _across(scene: Scene, place: Vector) -> complex:
    """The side on which names should stand: across the line of w on the screen, and above it.

    With a real centre all roots lie on that line, which would otherwise run through their names.
    """
    along = scene.camera.project(shapes.direction(place))
    return along * (1j if along.real > 0 else -1j)


def _coincident(places: Sequence[Vector], half_width: float) -> tuple[tuple[int, ...], ...]:
    """The indices of the places, grouped by the cell of a fine grid that each falls in."""
    groups, cell = defaultdict(list), _SAME * half_width
    for n, (x, y, z) in enumerate(places):
        groups[(x / cell + 0.5) // 1, (y / cell + 0.5) // 1, (z / cell + 0.5) // 1].append(n)
    return tuple(map(tuple, groups.values()))
