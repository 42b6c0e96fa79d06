"""The picture of space: for each block a 3D scene of the roots' pure parts."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.algebra.structure import Algebra, Block
from explorer.report.names import member_name
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.scenes.continua import continuum_traces, ghost_traces
from explorer.scenes.framing import held_reach, panels
from explorer.scenes.labels import BESIDE, Label, annotations, towards
from explorer.scenes.names import pure_axis_titles
from explorer.scenes.points import pure_points
from explorer.scenes.staging import BlockStaging, needed_reach, shown_member
from explorer.scenes.style import Figure, Style, Trace

Layout = dict[str, Any]

_EYE = (1.5, 0.95, 0.66)
_EYES: dict[tuple[int, ...], tuple[float, ...]] = {
    (-1, 1, 1): (0.84, 1.56, 0.66),
    (1, -1, 1): (1.56, 0.84, 0.66),
}
"""By the squares of the pure units: look across the axis of the hyperboloids, not down it."""


def plain_staging(roots: RootSet) -> list[BlockStaging]:
    """Each block with its first continuum at the default member."""
    stagings = []
    for block in roots.blocks:
        member = shown_member(block.continua[0]) if block.continua else None
        reach = held_reach(0, needed_reach(block, member))
        stagings.append(BlockStaging(reach, member=member))
    return stagings


def root_figure(roots: RootSet, stagings: Sequence[BlockStaging], style: Style) -> Figure:
    """Traces hold true coordinates, on equal axis scales."""
    layout = style.layout(margin=dict.fromkeys("lrtb", 0), annotations=[], hovermode="closest")
    data, boxes = [], panels(style.frame, len(stagings))
    for index, (part, staging) in enumerate(zip(roots.blocks, stagings, strict=True)):
        (domain, frame), scene = boxes[index], f"scene{index + 1}" if index else "scene"
        traces, labels = _solid(roots.algebra, index, part, staging, style)
        data += [_in_scene(trace, scene) for trace in traces]
        view, pixels = _view(part.block.squares), 0.3 * min(frame)
        names = annotations(labels, staging.reach, view, pixels, style)
        layout[scene] = _scene(part.block, staging.reach, style)
        layout[scene] |= {"annotations": names, "domain": domain}
        if len(boxes) > 1:
            place = {"x": domain["x"][0], "y": domain["y"][1], "xref": "paper", "yref": "paper"}
            heading = {"text": f"<b>{BLOCK_NAMES[index]}</b>", "showarrow": False}
            layout["annotations"].append(heading | place | {"xanchor": "left", "yanchor": "top"})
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
    reach = staging.reach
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
