"""The steps in space: a solid that turns about an axis, or a figure on the Bloch sphere."""

import math

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.structure import Algebra, Notation
from explorer.geometry.action import Form, Subject
from explorer.report.moves import named_axes, short
from explorer.scenes.action.placement import CLOSE_SPAN, screen_axes
from explorer.scenes.action.steps import Pose, Steps
from explorer.scenes.plotly_types import Trace
from explorer.scenes.space import lathe, shapes
from explorer.scenes.space.scene import NameInSpace, Scene
from explorer.scenes.style import MATHS_FONT, Style

HALF_WIDTH = 1.22
_LIGHTING = {"ambient": 0.78, "diffuse": 0.35, "specular": 0, "fresnel": 0}
_LIGHTING |= {"facenormalsepsilon": 0, "vertexnormalsepsilon": 0}  # Or a small F is blotchy.
_LONGEST_FACE = 0.5
"""A longer one would cut visibly through the sphere."""
_SMALLEST_STROKE = {Subject.SOLID: 0.02, Subject.SPHERE: 0.03}
"""With a smaller one, the camera leaves out the axis or the rest of the sphere and goes closer."""


def needed_in_frame(steps: Steps) -> Floats | None:
    """The poses, with the sphere or a solid's axes. None is the whole ball, for a walk."""
    points = steps.poses[:, steps.letter.outline[0]].reshape(-1, 3)
    if steps.is_of_member or steps.move.is_singular:
        return None
    is_small = _stroke(steps) < _SMALLEST_STROKE[steps.b.subject]
    if is_small and np.ptp(points, axis=0).max() < CLOSE_SPAN:
        has_short_arcs = steps.b.subject is Subject.SOLID and steps.move.rotation[1] < 90
        return np.vstack([points, *_turns(steps)]) if has_short_arcs else points
    if steps.b.subject is Subject.SPHERE:
        right, up = screen_axes(np.array(steps.placement.bearing))
        return np.vstack([points, 0.97 * np.array([right, -right, up, -up])])
    length = _axis_length(steps)
    axis = steps.move.rotation[0]
    return np.vstack(
        [points, length * np.eye(3), np.outer((0, 1.8), length * axis), *_turns(steps)]
    )


def _stroke(steps: Steps) -> float:
    return float(np.linalg.norm(steps.placement.stance[1]))


def _axis_length(steps: Steps) -> float:
    """A solid's axes are short, so that the poses can fill the frame."""
    return 0.08 + 2 * _stroke(steps)


def pose_traces(steps: Steps, pose: Pose, style: Style) -> list[Trace]:
    """Its edges, and its faces if it is filled and they would not cut through the sphere."""
    letter, points = steps.letter, pose.points
    curves = [points[rows].tolist() for rows in letter.outline]
    edges = shapes.lines(pose.name, curves, pose.edge, style.size(1.8 * pose.width))
    longest = np.ptp(points[np.array(letter.faces)], axis=0).max()
    if not pose.fill or (steps.b.subject is Subject.SPHERE and longest > _LONGEST_FACE):
        return [edges]
    faces: Trace = {"type": "mesh3d", "name": f"{pose.name} faces", "color": pose.fill}
    faces |= shapes.coordinates(points.tolist()) | dict(zip("ijk", letter.faces, strict=True))
    look = {"flatshading": True, "lighting": _LIGHTING, "hoverinfo": "skip"}
    return [edges, faces | look]


def draw(scene: Scene, algebra: Algebra, steps: Steps, poses: list[Pose]) -> None:
    style, is_solid = scene.style, steps.b.subject is Subject.SOLID
    ends = (0, _axis_length(steps)) if is_solid else (-1, 1.06)
    _draw_axes(scene, algebra, ends)
    if not is_solid:
        _draw_globe(scene, algebra)
    for pose in poses:
        points = pose.points
        scene.traces += pose_traces(steps, pose, style)
        rim = points[steps.letter.outline[0]]
        covered = np.vstack([points, (rim[1:] + rim[:-1]) / 2]) if is_solid else rim[::2]
        for point in covered.tolist():
            scene.keep_clear(point, 4)
        if pose.text:
            spots = np.array([scene.camera.project(x, HALF_WIDTH) for x in points.tolist()])
            # Away from the other poses. Names are wide, so they have most room above and below.
            out = spots[0] - scene.camera.project(
                steps.poses[:, 0].mean(axis=0).tolist(), HALF_WIDTH
            )
            away = out / (abs(out) or 1) + (0.9j if out.imag > -0.3 * abs(out) else -0.9j)
            edge = points[(spots * away.conjugate()).real.argmax()]
            scene.names.insert(0, NameInSpace(_place(edge), pose.text, style.ink, 15, 6, away))
            if np.ptp(points, axis=0).max() < 8 * scene.camera.pixel * HALF_WIDTH:
                _dots(scene, "speck", points[:1], pose.edge, "circle")
    if not is_solid:
        _draw_flow(scene, steps)
    elif steps.move.size and steps.move.rotation[1] > 0:
        _draw_turns(scene, steps)


def _draw_axes(scene: Scene, algebra: Algebra, ends: tuple[float, float]) -> None:
    style, axes = scene.style, named_axes(algebra)
    scene.lines("axes", np.array([np.outer(ends, x) for x in axes.values()]), style.faint, 2)
    for name, unit in axes.items():
        scene.names.append(
            NameInSpace(_place(ends[1] * unit), name, style.muted, 16, rank=2, family=MATHS_FONT)
        )


def _draw_globe(scene: Scene, algebra: Algebra) -> None:
    style = scene.style
    # A veil, unlit, through which the far side is paler.
    veil = lathe.skin(
        "ball",
        [lathe.SPHERE[::2]],
        lathe.frame_of_size(0.98),
        style.paler(style.faint, 0.15),
        0.35,
        24,
    )
    scene.traces.append(veil | {"lighting": _LIGHTING | {"ambient": 1, "diffuse": 0}})
    rings, colour = lathe.SPHERE[6:-1:6], style.paler(style.faint, 0.7)
    scene.wires("globe", rings, lathe.UPRIGHT, colour, 1.5, ribs=[lathe.SPHERE])
    scene.outline(1, style.faint, 2)
    if algebra.notation is Notation.MATRIX:
        for name, height in (("|0⟩", 1), ("|1⟩", -1)):
            scene.names.append(NameInSpace((0, 0, height), name, style.muted, 14, rank=2))


def _draw_turns(scene: Scene, steps: Steps) -> None:
    """The axis, a spoke to each pose, and the angles between them."""
    colour, (axis, angle) = steps.colour(scene.style), steps.move.rotation
    length = 1.5 * _axis_length(steps)
    _draw_axis(scene, length * axis, colour)
    scene.names.append(NameInSpace(_place(1.18 * length * axis), "axis", colour, 13, 5, rank=1))
    hub = (steps.poses[0, 0] @ axis) * axis
    spokes = np.array([[hub, point] for point in steps.poses[:, 0]])
    scene.lines("spokes", spokes, scene.style.paler(colour, 0.5), 2)
    arcs = _turns(steps)
    _draw_arrows(scene, arcs, colour, -1)
    for arc in arcs if len(arcs) == 2 else arcs[:1]:
        scene.names.append(
            NameInSpace(_place(arc[len(arc) // 2]), f"{short(angle)}°", colour, 14, 4, rank=1)
        )


def _turns(steps: Steps) -> Floats:
    """An arc for each step, inside the poses. They form a spiral, since they may pass 360°."""
    axis, angle = steps.move.rotation
    shares = _shares(steps)
    paths = steps.way(shares, slice(1))[:, :, 0]
    hub = (paths[0, 0] @ axis) * axis
    radius = math.hypot(*paths[0, 0] - hub)
    progress = (np.arange(len(paths))[:, None, None] + shares[:, None]) / len(paths)
    widening = min(0.15 * len(paths) * angle / 360, 0.4)
    outermost = max(1 - 3.3 * _stroke(steps) / radius, 0.4) if radius else 0
    return np.asarray(hub + (paths - hub) * outermost * (1 - widening * (1 - progress)))


def _shares(steps: Steps) -> Floats:
    """Of a step, at which its path has points. Fewer of many steps keep a reply small."""
    return np.linspace(0, 1, 41 if steps.count <= 5 else 21)


def _draw_flow(scene: Scene, steps: Steps) -> None:
    """The fixed points, and the path of the figure's middle."""
    move, colour = steps.move, steps.colour(scene.style)
    fixed = move.fixed[: 0 if move.is_singular else 2]
    if move.keeps_angles and len(fixed):
        _draw_axis(scene, move.rotation[0], colour)
    _dots(scene, "fixed points", fixed, colour, "diamond")
    scene.names += [NameInSpace(_place(point), "fixed", colour, 13, 6, rank=1) for point in fixed]
    if move.form is not Form.ZERO:
        shares = 0.1 + 0.8 * _shares(steps)
        paths = steps.way(shares, slice(1))[:, :, 0]
        _draw_arrows(scene, 1.01 * paths, colour, 3 * len(shares) // 5)


def _draw_axis(scene: Scene, axis: Floats, colour: str) -> None:
    scene.lines("axis", np.outer((-1.1, 1.15), axis)[None], colour, 3)
    scene.head("axis", _place(1.18 * axis), colour, 12)


def _draw_arrows(scene: Scene, paths: Floats, colour: str, tip: int) -> None:
    """With a head at the point of each path that has this index."""
    size = scene.style.size(13) * scene.camera.pixel * HALF_WIDTH
    shown = [x for x in paths if np.ptp(x, axis=0).max() > size and (x[tip] != x[tip - 1]).any()]
    if not shown:
        return
    scene.lines("arrows", np.array(shown), colour, 4)
    headings = [x[tip] - x[tip - 1] for x in shown]
    frames = [lathe.frame_along(h, size, x[tip]) for h, x in zip(headings, shown, strict=True)]
    heads = [lathe.turned(lathe.HEAD, frame, 6) for frame in frames]
    scene.traces.append(
        shapes.bare_mesh("arrowheads", colour, 1) | shapes.grid_mesh(np.array(heads))
    )


def _dots(scene: Scene, name: str, points: Floats, colour: str, symbol: str) -> None:
    marker = {"color": colour, "size": scene.style.size(6), "symbol": symbol}
    scene.traces.append(shapes.markers(name, points.tolist(), marker) | {"hoverinfo": "skip"})


def _place(point: Floats) -> tuple[float, ...]:
    return tuple(point.tolist())
