"""Isolated roots as marks. With centre ℂ a root has two: v, filled, and V, open."""

from collections import defaultdict
from typing import Any

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.algebra.structure import Algebra, Block
from explorer.report.names import starred_name
from explorer.roots.rootset import BlockRoots
from explorer.scenes.space import shapes
from explorer.scenes.space.scene import Name, Scene, coloured
from explorer.scenes.space.staging import BlockStaging

MOST_NAMED = 9
_SAME = 0.005
"""In reaches: about a pixel."""
_SIZES = {"circle": 0.72, "square": 0.62, "diamond": 0.66, "cross": 1.0}
"""Plotly's size for each pixel that a mark should span. In 3D its symbols differ widely."""
_MARK, _SMALL_MARK, _RING = 14, 8, 25


def pure_parts(block: Block, points: Floats) -> Floats:
    """(..., size) to (..., 1 or 2, 3)."""
    return points.reshape(*points.shape[:-1], block.size // block.width, block.width)[..., 1:]


def draw_points(
    scene: Scene, algebra: Algebra, index: int, roots: BlockRoots, staging: BlockStaging
) -> None:
    """Of coincident points one has a size. The others stay in the trace for a click to find."""
    style, chosen = scene.style, staging.chosen
    parts = pure_parts(roots.block, roots.points)
    places, is_many = parts.reshape(-1, 3), len(parts) > MOST_NAMED
    owners = [divmod(n, parts.shape[1]) for n in range(len(places))]
    looks = [style.mark(label) for label in roots.labels]
    names = [starred_name(algebra, index, roots, row) for row in range(len(parts))]
    span, sizes = style.size(_SMALL_MARK if is_many else _MARK), [0.0] * len(places)
    away = 0 if roots.block.is_complex else _across(scene, places)
    for group in _coincident(places, scene.reach):
        rows = sorted({owners[n][0] for n in group}, key=roots.labels.__getitem__)
        _, _, _, first = min(
            (owners[n][0] != chosen, owners[n][1], roots.labels[owners[n][0]], n) for n in group
        )
        sizes[first] = round(span * _SIZES[looks[owners[first][0]].symbol], 1)
        radius = (style.size(_RING) if chosen in rows else span) / 2
        scene.keep_clear(places[first], radius)
        if named := [row for row in rows if row in (chosen, roots.principal) or not is_many]:
            texts = [coloured(names[row], looks[row].colour) for row in named]
            text = "<br>".join(", ".join(texts[n : n + 3]) for n in range(0, len(texts), 3))
            scene.names.append(Name(places[first], text, style.muted, 16, radius, away))

    colours = [looks[row].colour for row, _ in owners]
    if roots.block.is_complex and places.any() and not is_many:
        stems = places[:, None] * [[0], [1]]
        scene.lines("stems", stems, [colour for colour in colours for _ in range(3)], 2)
    marker: dict[str, Any] = {"size": sizes, "color": list(colours), "opacity": 1}
    marker |= {"symbol": [looks[row].symbol for row, _ in owners]}
    marker |= {"line": {"width": 2, "color": colours}}
    for n in range(1, len(places), 2) if roots.block.is_complex else ():
        if marker["symbol"][n] == "cross":  # It has no open form.
            marker["color"][n] = style.paler(colours[n], 0.3)
        else:
            marker["symbol"][n] += "-open"
    halves = (" v", " V") if roots.block.is_complex else ("",)
    hover = {
        "customdata": [f"{index}:{row}" for row, _ in owners],
        "hovertext": [names[row] + halves[half] for row, half in owners],
        "hovertemplate": "%{hovertext}<br>(%{x:.4g}, %{y:.4g}, %{z:.4g})<extra></extra>",
    }
    scene.traces.append(shapes.markers("roots", places, marker) | hover)
    if chosen is not None:
        size = [round(style.size(_RING) * _SIZES["circle"], 1)] * parts.shape[1]
        ring = {"symbol": "circle-open", "size": size, "color": style.ink, "opacity": 1}
        scene.traces.append(shapes.markers("chosen", parts[chosen], ring) | {"hoverinfo": "skip"})


def draw_trails(scene: Scene, block: Block, trails: Floats) -> None:
    paths = pure_parts(block, trails)
    for label, own in scene.style.by_colour(paths.swapaxes(0, 1)):
        curves = own.swapaxes(1, 2).reshape(-1, len(trails), 3)
        scene.lines(
            f"trail {label + 1}", curves, scene.style.mark(label).colour, 4 if len(own) < 3 else 2
        )


def _across(scene: Scene, places: Floats) -> complex:
    """Upwards from the line of w, on which real roots lie, so that it strikes out no name."""
    along = complex(scene.camera.project(shapes.direction(places[0]))) if len(places) else 0j
    return along * (1j if along.real > 0 else -1j)


def _coincident(places: Floats, reach: float) -> list[list[int]]:
    groups = defaultdict(list)
    cells = np.round(places.clip(-9 * reach, 9 * reach) / (_SAME * reach))
    for n, cell in enumerate(cells.tolist()):
        groups[tuple(cell)].append(n)
    return list(groups.values())
