"""The figure of a root set: for each block a 3D scene of pure parts and its companion axes."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.algebra.structure import Algebra, Block
from explorer.report.names import member_name
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.scenes.continua import continuum_traces, ghost_traces
from explorer.scenes.labels import BESIDE, FLAT, Label, annotations, towards
from explorer.scenes.names import coordinate_names, pure_axis_titles
from explorer.scenes.points import central_points, pure_points
from explorer.scenes.staging import NO_REACH, BlockStaging, needed_reach, shown_member
from explorer.scenes.style import Figure, Style, Trace

Span = tuple[float, float]
Layout = dict[str, Any]

_EYE = (1.5, 0.95, 0.66)
_EYES: dict[tuple[int, ...], tuple[float, ...]] = {
    (-1, 1, 1): (0.84, 1.56, 0.66),
    (1, -1, 1): (1.56, 0.84, 0.66),
}
"""By the squares of the pure units: look across the axis of the hyperboloids, not down it."""
_PIXELS_TO_EDGE = 150
"""About how far from the origin a 3D axis ends on screen."""


def plain_staging(roots: RootSet) -> list[BlockStaging]:
    """Each block with its first continuum at the default member."""
    stagings = []
    for block in roots.blocks:
        member = shown_member(block.continua[0]) if block.continua else None
        reach = NO_REACH.holding(needed_reach(block, member))
        stagings.append(BlockStaging(reach, member=member))
    return stagings


def root_figure(
    roots: RootSet, stagings: Sequence[BlockStaging], style: Style, compact: bool = False
) -> Figure:
    """Traces hold true coordinates, on equal axis scales. A compact figure has no companion."""
    algebra, count = roots.algebra, len(roots.blocks)
    margin = {"l": 6, "r": 14, "t": 4, "b": 0 if compact else style.size(24) + 20}
    layout = style.layout(margin=margin, annotations=[], hovermode="closest")
    data, zoom = [], 0.6 if style.narrow else 1
    for index, (part, staging) in enumerate(zip(roots.blocks, stagings, strict=True)):
        block, suffix = part.block, str(index + 1) if index else ""
        # Scenes stand side by side, and bare number lines one above the other.
        span = (index / count, (index + 1) / count) if block.squares else (0, 1)
        level = 0 if block.squares else 0.68 - 0.45 * index
        if block.squares:
            traces, labels = _solid(algebra, index, part, staging, style)
            data += [_in_scene(trace, f"scene{suffix}") for trace in traces]
            pixels = _PIXELS_TO_EDGE * zoom * (0.55 if compact or count > 1 else 1)
            names = annotations(labels, staging.reach.pure, _view(block.squares), pixels, style)
            layout[f"scene{suffix}"] = _scene(block, staging.reach.pure, style) | {
                "annotations": names,
                "domain": _domain(block, span, compact),
            }
        if not compact:
            reach = staging.reach.central
            axes = {"xref": f"x{suffix}", "yref": f"y{suffix}"}
            traces, labels = central_points(algebra, index, part, staging, style)
            data += [trace | {"xaxis": axes["xref"], "yaxis": axes["yref"]} for trace in traces]
            if block.is_complex:
                x, y = _plane(algebra, block, reach, style)
            else:
                x, y = _line(algebra, block, reach, span, level, style)
            layout[f"xaxis{suffix}"] = x | {"anchor": axes["yref"]}
            layout[f"yaxis{suffix}"] = y | {"anchor": axes["xref"]}
            pixels = 55 if block.is_complex and block.squares else 260 * (span[1] - span[0])
            names = annotations(labels, reach, FLAT, zoom * pixels, style)
            layout["annotations"] += [name | axes for name in names]
        if count > 1:
            layout["annotations"].append(_heading(index, part, span, level))
    return {"data": data, "layout": layout}


def _in_scene(trace: Trace, scene: str) -> Trace:
    """Plotly halves for good a 3D symbol that it first meets in an update of a trace.

    A uid that changes with the symbols makes it build the trace anew.
    """
    if "marker" not in trace:
        return trace | {"scene": scene}
    symbol = trace["marker"]["symbol"]
    symbols = [symbol] if isinstance(symbol, str) else sorted(set(symbol))
    return trace | {"scene": scene, "uid": "-".join([scene, trace["name"], *symbols])}


def _solid(
    algebra: Algebra, index: int, part: BlockRoots, staging: BlockStaging, style: Style
) -> tuple[list[Trace], list[Label]]:
    reach = staging.reach.pure
    titles = zip(np.eye(3), pure_axis_titles(algebra, part.block), strict=True)
    labels = [Label(unit * reach, title, style.muted, 15) for unit, title in titles]
    labels.append(Label(np.array([0, 0, -reach]), f"−{reach:.3g}", style.muted, 12, BESIDE))
    traces, point_labels = pure_points(algebra, index, part, staging, style)
    for continuum in part.continua:
        walked = staging.member and staging.member.continuum == continuum
        name = member_name(algebra, index) if walked else ""
        surfaces, names = continuum_traces(
            shown_member(continuum, staging.member), reach, name, style
        )
        traces, point_labels = traces + surfaces, names + point_labels
    if staging.ghost:
        traces += ghost_traces(part, *staging.ghost, reach, style)
    return traces, point_labels + labels


@cache
def _view(squares: tuple[int, ...]) -> Floats:
    return towards(_EYES.get(squares, _EYE))


def _heading(index: int, part: BlockRoots, span: Span, level: float) -> Layout:
    is_empty = not (len(part.points) or part.continua)
    text = f"<b>{BLOCK_NAMES[index]}</b>" + (": no root" if is_empty else "")
    top = 1 if part.block.squares else level + 0.2
    place = {"x": span[0] + 0.02, "y": top, "xref": "paper", "yref": "paper"}
    return {"text": text, "xanchor": "left", "showarrow": False, **place}


def _domain(block: Block, span: Span, compact: bool) -> Layout:
    if compact:
        return {"x": span, "y": [0, 1]}
    return {"x": [0, 0.82], "y": [0, 1]} if block.is_complex else {"x": span, "y": [0.1, 1]}


def _scene(block: Block, reach: float, style: Style) -> Layout:
    """Plotly clips a wall's labels in a narrow frame, so the axes through the origin carry them."""
    axis = style.axis(
        "",
        range=[-reach, reach],
        tickvals=[-reach / 2, 0, reach / 2],
        showticklabels=False,
        zeroline=False,
        showbackground=True,
        backgroundcolor=style.wall,
        showspikes=False,
    )
    vectors = {"eye": _EYES.get(block.squares, _EYE), "center": (0, 0, -0.08), "up": (0, 0, 1)}
    camera = {name: dict(zip("xyz", vector, strict=True)) for name, vector in vectors.items()}
    return {"xaxis": axis, "yaxis": axis, "zaxis": axis, "aspectmode": "cube", "camera": camera}


def _flat_axis(title: str, reach: float, style: Style, **settings: Any) -> Layout:
    axis = style.axis(title, range=[-reach, reach], fixedrange=True, tickformat=".3~g", **settings)
    axis["title"]["standoff"] = 4
    return axis


def _plane(algebra: Algebra, block: Block, reach: float, style: Style) -> tuple[Layout, Layout]:
    """A complex plane in a corner beside the scene or, with no scene, all of the figure."""
    square = {"constrain": "domain", "showline": True, "mirror": True, "linecolor": style.grid}
    if block.squares:
        square |= {"tickvals": [-reach / 2, reach / 2], "tickangle": 0}
        x = _flat_axis("s + S·I", reach, style, domain=[0.76 if style.narrow else 0.8, 1], **square)
        y = _flat_axis("", reach, style, domain=[0, 0.5], constraintoward="bottom", **square)
    else:
        imaginary = f"{coordinate_names(algebra, block)[1]} (imaginary part)"
        x = _flat_axis("real part", reach, style, domain=[0.14, 0.95], **square)
        y = _flat_axis(imaginary, reach, style, domain=[0.02, 0.96], **square)
    return x, y | {"scaleanchor": "x"}


def _line(
    algebra: Algebra, block: Block, reach: float, span: Span, level: float, style: Style
) -> tuple[Layout, Layout]:
    """A number line, at this share of the figure's height."""
    name = coordinate_names(algebra, block)[0]
    inset = 0.08 * (span[1] - span[0])
    x = _flat_axis("scalar part" if name == "scalar" else name, reach, style)
    x |= {"domain": [span[0] + inset, span[1] - inset], "showgrid": False, "zeroline": False}
    x |= {"ticks": "outside", "tickcolor": style.muted}
    y = style.axis("", domain=[level, level + 0.08], range=[-0.3, 1])
    return x, y | {"fixedrange": True, "showgrid": False, "showticklabels": False}
