"""Isolated roots as points, in the space of pure parts."""

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.algebra.structure import Algebra, Block
from explorer.report.names import point_name
from explorer.roots.rootset import BlockRoots
from explorer.scenes import shapes
from explorer.scenes.labels import Label
from explorer.scenes.staging import BlockStaging
from explorer.scenes.style import Style, Trace

_PART_SYMBOLS = {"v": "circle", "V": "diamond-open"}
_SOLID_SIZES = {"circle": 19, "square": 15, "diamond": 14, "cross": 24, "diamond-open": 19}
"""In 3D, Plotly draws these symbols at very different sizes."""


def pure_points(
    algebra: Algebra, index: int, roots: BlockRoots, staging: BlockStaging, style: Style
) -> tuple[list[Trace], list[Label]]:
    """A root is one point, or with centre ℂ the two points v and V in one colour."""
    block = roots.block
    points = _pure_parts(block, roots.points).reshape(-1, 3)
    parts = ("v", "V") if block.is_complex else ("",)
    owners = [(row, label, part) for row, label in enumerate(roots.labels) for part in parts]
    colours = [style.mark(label).colour for _, label, _ in owners]
    names = [point_name(algebra, index, label) for _, label, _ in owners]
    symbols = [_PART_SYMBOLS.get(part, style.mark(label).symbol) for _, label, part in owners]
    axes = [np.outer((-1, 1), unit) * staging.reach for unit in np.eye(3)]
    stems = [np.stack([0 * point, point]) for point in points]
    stem_colours = [colour for colour in [style.muted] * 3 + colours for _ in range(3)]
    traces = [
        shapes.lines("axes and stems", axes + stems, stem_colours, style.size(2)),
        {
            "type": "scatter3d",
            "name": "roots",
            "mode": "markers",
            **shapes.coordinates(points),
            "customdata": [f"{index}:{row}" for row, _, _ in owners],
            "marker": {
                "size": [style.size(_SOLID_SIZES[symbol]) for symbol in symbols],
                "color": colours,
                "symbol": symbols,
                "opacity": 1,
                "line": {"width": 1, "color": colours},
            },
            "hovertext": [f"{name} {owner[2]}" for name, owner in zip(names, owners, strict=True)],
            "hovertemplate": "%{hovertext}<br>(%{x:.4g}, %{y:.4g}, %{z:.4g})<extra></extra>",
        },
    ]
    if staging.chosen is not None:
        place = _pure_parts(block, roots.points[staging.chosen])
        traces.append({"type": "scatter3d", **shapes.coordinates(place), **_ring(16, style)})
    if staging.trails is not None:
        paths = _pure_parts(block, staging.trails)
        for label in range(paths.shape[1]):
            curves, colour = paths[:, label].swapaxes(0, 1), style.mark(label).colour
            traces.append(shapes.lines(f"trail {label + 1}", curves, colour, style.size(5)))
    # Where a root's v and V coincide, one label serves both.
    labels = {
        (name, *point.tolist()): Label(point, name, colour)
        for point, name, colour in zip(points, names, colours, strict=True)
    }
    return traces, list(labels.values())


def _pure_parts(block: Block, points: Floats) -> Floats:
    """(..., size) to (..., 1 or 2, 3)."""
    return points.reshape(*points.shape[:-1], block.size // block.width, block.width)[..., 1:]


def _ring(size: float, style: Style) -> Trace:
    marker = {"symbol": "circle-open", "size": style.size(size), "color": style.ink}
    marker["line"] = {"width": 2}
    return {"name": "chosen", "mode": "markers", "marker": marker, "hoverinfo": "skip"}
