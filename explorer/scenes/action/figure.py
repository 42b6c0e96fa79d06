"""The figure of the action, with a panel for each block, and the frames that Play runs."""

from collections.abc import Sequence

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.structure import Algebra
from explorer.geometry.action import Subject
from explorer.roots.rootset import BLOCK_NAMES
from explorer.scenes.action import flat, spatial
from explorer.scenes.action.placement import screen_axes
from explorer.scenes.action.steps import Pose, Steps, scale_note
from explorer.scenes.arrays import Singles
from explorer.scenes.canvas import Canvas, axis_names
from explorer.scenes.framing import panels
from explorer.scenes.placing import wrapped
from explorer.scenes.plane.power import power_colour
from explorer.scenes.plotly_types import Figure, Trace
from explorer.scenes.space.camera import fitted_camera
from explorer.scenes.space.figure import add_scene, scene_name
from explorer.scenes.space.scene import Scene
from explorer.scenes.style import Style

_FIRST_AXIS = 3
"""The plane of B, which stands beside it in exports, has the two before."""
_LEAST_FILL = 0.8

View = Floats | None
"""The points that a panel must show, or None for the whole ball in which space moves."""


def needed_view(steps: Steps, at_t: Floats | None = None) -> View:
    """With a pose at t it also holds the F's whole way, so that scrubbing does not move it."""
    is_flat = steps.b.subject.is_flat
    view = flat.needed_in_frame(steps) if is_flat else spatial.needed_in_frame(steps)
    return view if view is None or at_t is None else np.vstack([view, steps.swept, at_t])


def held_view(steps: Steps, held: View, is_moving: bool, at_t: Floats | None = None) -> View:
    """The held view for as long as it shows every pose and, at rest, is well filled."""
    needed = needed_view(steps, at_t)
    if held is None or needed is None:
        return None if is_moving else needed
    axes = np.eye(2) if steps.b.subject.is_flat else screen_axes(np.array(steps.placement.bearing))
    (low, high), (least, most) = (
        (spots.min(axis=0), spots.max(axis=0))
        for spots in (x @ np.transpose(axes) for x in (held, needed))
    )
    slack = 0.03 * (high - low).max()
    is_filled = (most - least).max() >= _LEAST_FILL * (high - low).max()
    if (low - slack <= least).all() and (most <= high + slack).all() and (is_moving or is_filled):
        return held
    if not is_moving:
        return needed
    if not steps.b.subject.is_flat:
        return None
    return np.array([np.minimum(low, 1.2 * least), np.maximum(high, 1.2 * most)])


def action_figure(
    algebra: Algebra,
    blocks: Sequence[Steps],
    views: Sequence[View],
    style: Style,
    is_hollow: bool = False,
) -> Figure:
    """On equal scales. A panel whose move is compressed says so.

    With `is_hollow` the poses are outlines, for `with_power` to add a filled one.
    """
    layout = style.layout(margin=dict.fromkeys("lrtb", 0), annotations=[], hovermode=False)
    data = []
    boxes = panels(style.frame, len(blocks), stacked=blocks[0].b.subject is Subject.LINE)
    for index, (domain, frame) in enumerate(boxes):
        steps, view = blocks[index], views[index]
        poses = steps.drawn(style, is_hollow)
        title = BLOCK_NAMES[index] if len(blocks) > 1 else ""
        note = wrapped(scale_note(steps, is_short=frame[0] < 260), style.size(12), frame[0])
        if view is not None and steps.b.subject.is_flat:
            layout["dragmode"] = False
            canvas = Canvas(
                flat.window_round(view, frame, style), frame, style, _FIRST_AXIS + index
            )
            canvas.footnote = note
            if title:
                canvas.title(title)
            flat.draw(canvas, steps, poses)
            data += canvas.finish(layout, domain)
        else:
            points = () if view is None else tuple(map(tuple, (view / spatial.HALF_WIDTH).tolist()))
            camera = fitted_camera(steps.placement.bearing, frame, points)
            scene = Scene(spatial.HALF_WIDTH, camera, style)
            spatial.draw(scene, algebra, steps, poses)
            small = f'<span style="font-size:{style.size(12)}px">{note}</span>'
            scene.notes += [line for line in (title and f"<b>{title}</b>", note and small) if line]
            data += add_scene(layout, index, scene, domain)
    return {"data": data, "layout": layout}


def with_power(
    figure: Figure, blocks: Sequence[Steps], poses: Sequence[Floats | None], style: Style
) -> Figure:
    """Adds each block's pose at t. No name makes way for it, so none jumps."""
    colour, added = power_colour(style), []
    for index, points in enumerate(poses):
        if points is not None:
            pose = Pose("power", points, style.paler(colour, 0.7), colour, 2.5)
            added += _traces_in_panel(index, blocks[index], pose, style)
    is_flat = blocks[0].b.subject.is_flat  # There it must come first, to lie under the names.
    return figure | {"data": added + figure["data"] if is_flat else figure["data"] + added}


def _traces_in_panel(index: int, steps: Steps, pose: Pose, style: Style) -> list[Trace]:
    if steps.b.subject.is_flat:
        return [flat.pose_trace(pose, style) | axis_names(_FIRST_AXIS + index)]
    return [x | {"scene": scene_name(index)} for x in spatial.pose_traces(steps, pose, style)]


def frames_a_step(blocks: Sequence[Steps]) -> int:
    """Fewer where there are many steps. The browser fills in between them."""
    return min(24, 96 // max(steps.count for steps in blocks))


def moving_traces(blocks: Sequence[Steps], style: Style) -> list[Trace]:
    """The figure in motion. Each coordinate has a row for every frame, through all steps."""
    moving, pace = [], frames_a_step(blocks)
    for index, steps in enumerate(blocks):
        way = steps.way(np.arange(pace) / pace)
        fill = steps.colour(style) if steps.root else style.muted
        frames = np.concatenate([way.reshape(-1, *way.shape[2:]), steps.poses[-1:]])
        traces = _traces_in_panel(index, steps, Pose("moving", frames[0], fill, fill, 1.5), style)
        gap = np.full_like(frames[:, :1], np.nan)
        curves = [part for rows in steps.letter.outline for part in (frames[:, rows], gap)]
        edges = np.concatenate(curves[:-1], axis=1)
        for trace, points in zip(traces, (edges, frames), strict=False):
            columns = np.moveaxis(points, -1, 0).tolist()
            rows = {x: list(map(Singles, y)) for x, y in zip("xyz", columns, strict=False)}
            moving.append(trace | rows)
    return moving
