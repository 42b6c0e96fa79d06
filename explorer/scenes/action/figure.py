"""The figure of the action, with a panel for each block, and the frames that Play runs."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from explorer.algebra.structure import Algebra
from explorer.geometry.action import Subject
from explorer.roots.rootset import BLOCK_NAMES
from explorer.scenes.action import flat, spatial
from explorer.scenes.action.steps import Pose, Steps
from explorer.scenes.framing import panels
from explorer.scenes.space.camera import fitted_camera
from explorer.scenes.space.figure import add_scene, scene_name
from explorer.scenes.space.scene import Scene
from explorer.scenes.style import Figure, Style, Trace

FRAMES_A_STEP = 24
_FIRST_AXIS = 3
"""The plane of B, which stands beside it in exports, has the two before."""


def needed_reaches(blocks: Sequence[Steps]) -> list[float]:
    """Four for each flat block. In space every move keeps to the unit ball."""
    return [x for steps in blocks if steps.b.subject.is_flat for x in flat.needed_reaches(steps)]


def action_figure(
    algebra: Algebra, blocks: Sequence[Steps], reaches: Sequence[float], style: Style
) -> Figure:
    """Traces hold true coordinates, on equal scales."""
    layout = style.layout(margin=dict.fromkeys("lrtb", 0), annotations=[], hovermode=False)
    data = []
    boxes = panels(style.frame, len(blocks), stacked=blocks[0].b.subject is Subject.LINE)
    for index, (domain, frame) in enumerate(boxes):
        steps, home = blocks[index], _home(blocks[index], index)
        title = f"<b>{BLOCK_NAMES[index]}</b>" * (len(blocks) > 1)
        if steps.b.subject.is_flat:
            panel = flat.FlatPanel(reaches[4 * index : 4 * index + 4], frame, style)
            data += [trace | home for trace in panel.traces(steps, title)]
            layout["dragmode"] = False
            for name, other in ("xy", "yx"):
                place = {"domain": domain[name], "anchor": home[f"{other}axis"]}
                layout[f"{name}axis{_FIRST_AXIS + index}"] = (
                    panel.axis(name, steps.b.subject) | place
                )
            layout[f"yaxis{_FIRST_AXIS + index}"]["scaleanchor"] = home["xaxis"]
        else:
            scene = Scene(
                spatial.REACH, fitted_camera((), frame, spatial.BEARINGS[steps.b.subject]), style
            )
            spatial.draw(scene, algebra, steps)
            scene.notes += [title] * bool(title)
            data += add_scene(layout, index, scene, domain)
    return {"data": data, "layout": layout}


def moving_traces(blocks: Sequence[Steps], style: Style) -> list[Trace]:
    """The figure in motion. Each coordinate has a row for every frame, through all steps."""
    moving = []
    for index, steps in enumerate(blocks):
        way = steps.way(np.arange(FRAMES_A_STEP) / FRAMES_A_STEP)
        fill = steps.colour(style) if steps.root else style.muted
        poses = [
            Pose("moving", x, fill, fill, 1.5)
            for x in [*way.reshape(-1, *way.shape[2:]), steps.poses[-1]]
        ]
        is_flat = steps.b.subject.is_flat
        frames = [
            flat.pose_traces(steps, x, style, True)
            if is_flat
            else spatial.pose_traces(steps, x, style)
            for x in poses
        ]
        for traces in zip(*frames, strict=True):
            kind = float if is_flat else np.float32
            rows = {
                x: np.array([each[x] for each in traces], kind) for x in "xyz" if x in traces[0]
            }
            moving.append(traces[0] | rows | _home(steps, index))
    return moving


def _home(steps: Steps, index: int) -> dict[str, Any]:
    if steps.b.subject.is_flat:
        return {f"{name}axis": f"{name}{_FIRST_AXIS + index}" for name in "xy"}
    return {"scene": scene_name(index)}
