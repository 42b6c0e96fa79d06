"""The figure of the action, with a panel for each block, and the frames that Play runs."""

from collections.abc import Sequence

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.structure import Algebra
from explorer.geometry.action import Subject
from explorer.roots.rootset import BLOCK_NAMES
from explorer.scenes.action import flat, spatial
from explorer.scenes.action.placement import screen_axes
from explorer.scenes.action.poses import DrawnPose, Poses
from explorer.scenes.action.words import scale_note
from explorer.scenes.arrays import Singles
from explorer.scenes.canvas import Canvas, axis_names
from explorer.scenes.framing import panels
from explorer.scenes.placing import wrapped
from explorer.scenes.plane.figure import panels_per_block
from explorer.scenes.plane.power import power_colour
from explorer.scenes.plotly_types import Figure, Trace
from explorer.scenes.space.camera import fitted_camera
from explorer.scenes.space.figure import add_scene, scene_name
from explorer.scenes.space.scene import Scene
from explorer.scenes.style import Style

_LEAST_FILL = 0.8
"""A view at rest is fitted anew when the poses span less than this fraction of it."""

PointsInView = Floats | None
"""The points that a panel must show. In space, None stands for the whole unit ball."""


def needed_view(poses: Poses, at_t: Floats | None = None) -> PointsInView:
    """The points that the panel must show, given the points of the pose at t if there is one.

    With such a pose the view holds the F's whole way, so that it stays still while t is dragged.
    """
    is_flat = poses.b.subject.is_flat
    view = flat.needed_in_frame(poses) if is_flat else spatial.needed_in_frame(poses)
    return view if view is None or at_t is None else np.vstack([view, poses.swept, at_t])


def held_view(
    poses: Poses, held: PointsInView, is_moving: bool, at_t: Floats | None = None
) -> PointsInView:
    """The view to use in place of `held`, which is the one on the screen.

    It is `held` itself while that shows every pose and, at rest, is well filled. Otherwise a view
    at rest is fitted anew. A moving one grows with room to spare, so that it need not change in
    every frame: a flat view by a fifth more than is needed, and one in space to the whole ball.
    """
    needed = needed_view(poses, at_t)
    if held is None or needed is None:
        return None if is_moving else needed
    axes = np.eye(2) if poses.b.subject.is_flat else screen_axes(np.array(poses.placement.bearing))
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
    if not poses.b.subject.is_flat:
        return None
    return np.array([np.minimum(low, 1.2 * least), np.maximum(high, 1.2 * most)])


def action_figure(
    algebra: Algebra,
    blocks: Sequence[Poses],
    views: Sequence[PointsInView],
    style: Style,
    is_hollow: bool = False,
) -> Figure:
    """The figure, with a panel for each block. A panel whose move is compressed says so.

    With `is_hollow` the poses are outlines, so that `with_power` can add a filled one.
    """
    layout = style.layout(margin=dict.fromkeys("lrtb", 0), annotations=[], hovermode=False)
    data = []
    boxes = panels(style.frame, len(blocks), stacked=blocks[0].b.subject is Subject.LINE)
    for index, (domain, frame) in enumerate(boxes):
        poses, view = blocks[index], views[index]
        drawn = poses.drawn(style, is_hollow)
        title = BLOCK_NAMES[index] if len(blocks) > 1 else ""
        note = wrapped(scale_note(poses, is_short=frame[0] < 260), style.size(12), frame[0])
        if view is not None and poses.b.subject.is_flat:
            layout["dragmode"] = False
            canvas = Canvas(
                flat.window_round(view, frame, style), frame, style, _axis_number(index, poses)
            )
            canvas.footnote = note
            if title:
                canvas.title(title)
            flat.draw(canvas, poses, drawn)
            data += canvas.finish(layout, domain)
        else:
            points = () if view is None else tuple(map(tuple, (view / spatial.HALF_WIDTH).tolist()))
            camera = fitted_camera(poses.placement.bearing, frame, points)
            scene = Scene(spatial.HALF_WIDTH, camera, style)
            spatial.draw(scene, algebra, poses, drawn)
            small = f'<span style="font-size:{style.size(12)}px">{note}</span>'
            scene.notes += [line for line in (title and f"<b>{title}</b>", note and small) if line]
            data += add_scene(layout, index, scene, domain)
    return {"data": data, "layout": layout}


def with_power(
    figure: Figure, blocks: Sequence[Poses], at_t: Sequence[Floats | None], style: Style
) -> Figure:
    """The figure with each block's pose at t added.

    The names are not placed anew round that pose, so they do not jump while t is dragged.
    """
    colour, added = power_colour(style), []
    for index, points in enumerate(at_t):
        if points is not None:
            pose = DrawnPose("power", points, style.paler(colour, 0.7), colour, 2.5)
            added += _traces_in_panel(index, blocks[index], pose, style)
    # In a flat picture later traces cover earlier ones, and the names must stay on top.
    is_flat = blocks[0].b.subject.is_flat
    return figure | {"data": added + figure["data"] if is_flat else figure["data"] + added}


def _axis_number(index: int, poses: Poses) -> int:
    """In exports, the plane of B has the Plotly axes before these, for up to two blocks."""
    return 2 * panels_per_block(poses.equation) + index + 1


def _traces_in_panel(index: int, poses: Poses, pose: DrawnPose, style: Style) -> list[Trace]:
    if poses.b.subject.is_flat:
        return [flat.pose_trace(pose, style) | axis_names(_axis_number(index, poses))]
    return [x | {"scene": scene_name(index)} for x in spatial.pose_traces(poses, pose, style)]


def frames_per_pose(blocks: Sequence[Poses]) -> int:
    """How many frames Play gets from one pose to the next. The browser interpolates between them.

    There are fewer for a high degree, to keep the reply small.
    """
    return min(24, max(96 // max(poses.count for poses in blocks), 8))


def moving_traces(blocks: Sequence[Poses], style: Style) -> list[Trace]:
    """The traces of the moving F for Play. Their x, y and z each hold one row for every frame."""
    moving, frame_count = [], frames_per_pose(blocks)
    for index, poses in enumerate(blocks):
        way = poses.on_the_way(np.arange(frame_count) / frame_count)
        fill = poses.colour(style) if poses.root else style.muted
        frames = np.concatenate([way.reshape(-1, *way.shape[2:]), poses.points[-1:]])
        first = DrawnPose("moving", frames[0], fill, fill, 1.5)
        traces = _traces_in_panel(index, poses, first, style)
        gap = np.full_like(frames[:, :1], np.nan)
        curves = [part for rows in poses.letter.outline for part in (frames[:, rows], gap)]
        edges = np.concatenate(curves[:-1], axis=1)
        for trace, points in zip(traces, (edges, frames), strict=False):
            columns = np.moveaxis(points, -1, 0).tolist()
            rows = {x: list(map(Singles, y)) for x, y in zip("xyz", columns, strict=False)}
            moving.append(trace | rows)
    return moving
