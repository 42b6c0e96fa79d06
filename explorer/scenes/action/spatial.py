"""Draws the action in space: a letter F, at the start and after each time that the root is done.

Each of those moments is a *pose*, and `poses.py` has already found its points. There are two kinds
of picture, and `draw` builds either from the same parts:

    a quaternion         turns a solid F     short axes, the poses, the axis of rotation with a
                                             spoke to each pose, and arcs between the spokes
    a complex matrix     moves a flat F      long axes, the Bloch sphere, the poses, the fixed
                         on the sphere       points, and an arrow from each pose to the next

All of it lies in the unit ball. The F is made smaller where its poses would otherwise overlap, so a
solid's axes and arcs are sized by its *stroke*, the thickness of its lines. `poses.move` is what
the root does, and `poses.b` what B does. `needed_in_frame` tells the camera what to show.
"""

import math

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.structure import Algebra, Notation
from explorer.geometry.action import JordanForm, Subject
from explorer.report.moves import named_axes, short
from explorer.scenes.action.placement import CLOSE_SPAN, screen_axes
from explorer.scenes.action.poses import DrawnPose, Poses
from explorer.scenes.plotly_types import Trace
from explorer.scenes.space import lathe, shapes
from explorer.scenes.space.scene import NameInSpace, Scene
from explorer.scenes.style import MATHS_FONT, Style

HALF_WIDTH = 1.22
_LIGHTING = {"ambient": 0.78, "diffuse": 0.35, "specular": 0, "fresnel": 0}
# By default Plotly ignores the normals of tiny triangles, which makes a small F blotchy.
_LIGHTING |= {"facenormalsepsilon": 0, "vertexnormalsepsilon": 0}
_PIVOT_LENGTH, _PIVOT_TIP = 1.5, 1.18
"""The axis of rotation beside a coordinate axis, and how far along it its arrowhead is."""
_LONGEST_FACE = 0.5
"""A pose with a longer triangle is not filled, since that would cut visibly through the sphere."""
_SMALLEST_STROKE = {Subject.SOLID: 0.02, Subject.SPHERE: 0.03}
"""If the F's stroke is thinner, the camera goes closer and leaves out the axes or the sphere."""


def needed_in_frame(poses: Poses) -> Floats | None:
    """The points that the camera must show: the poses, with the sphere or with a solid's axes.

    It is None, for the whole ball, if the move is singular or a member of a continuum. Walking a
    continuum can take the poses anywhere.
    """
    points = poses.points[:, poses.letter.outline[0]].reshape(-1, 3)
    if poses.is_of_member or poses.move.is_singular:
        return None
    is_small = _stroke(poses) < _SMALLEST_STROKE[poses.b.subject]
    if is_small and np.ptp(points, axis=0).max() < CLOSE_SPAN:
        has_short_arcs = poses.b.subject is Subject.SOLID and poses.move.rotation[1] < 90
        return np.vstack([points, *_arcs(poses)]) if has_short_arcs else points
    if poses.b.subject is Subject.SPHERE:
        right, up = screen_axes(np.array(poses.placement.bearing))
        return np.vstack([points, 0.97 * np.array([right, -right, up, -up])])
    length = _axis_length(poses)
    ends = np.outer((0, _PIVOT_LENGTH * _PIVOT_TIP), length * poses.move.rotation[0])
    return np.vstack([points, length * np.eye(3), ends, *_arcs(poses)])


def _stroke(poses: Poses) -> float:
    return float(np.linalg.norm(poses.placement.stance[1]))  # That row is one stroke across the F.


def _axis_length(poses: Poses) -> float:
    """A solid's axes are short, so that the poses can fill the frame."""
    return 0.08 + 2 * _stroke(poses)


def pose_traces(poses: Poses, pose: DrawnPose, style: Style) -> list[Trace]:
    """The pose's edges, and its faces if it is filled and they would not cut through the sphere."""
    letter, points = poses.letter, pose.points
    curves = [points[rows].tolist() for rows in letter.outline]
    edges = shapes.lines(pose.name, curves, pose.edge, style.size(1.8 * pose.width))
    longest = np.ptp(points[np.array(letter.faces)], axis=0).max()
    if not pose.fill or (poses.b.subject is Subject.SPHERE and longest > _LONGEST_FACE):
        return [edges]
    faces: Trace = {"type": "mesh3d", "name": f"{pose.name} faces", "color": pose.fill}
    faces |= shapes.coordinates(points.tolist()) | dict(zip("ijk", letter.faces, strict=True))
    look = {"flatshading": True, "lighting": _LIGHTING, "hoverinfo": "skip"}
    return [edges, faces | look]


def draw(scene: Scene, algebra: Algebra, poses: Poses, drawn: list[DrawnPose]) -> None:
    is_solid = poses.b.subject is Subject.SOLID
    _draw_axes(scene, algebra, (0, _axis_length(poses)) if is_solid else (-1, 1.06))
    if not is_solid:
        _draw_globe(scene, algebra)
    for pose in drawn:
        scene.traces += pose_traces(poses, pose, scene.style)
        rim = pose.points[poses.letter.outline[0]]
        covered = np.vstack([pose.points, (rim[1:] + rim[:-1]) / 2]) if is_solid else rim[::2]
        for point in covered.tolist():
            scene.keep_clear(point, 4)
        if pose.text:
            _name_pose(scene, pose, others=poses.points[:, 0].mean(axis=0))
    if not is_solid:
        _draw_fixed_points_and_paths(scene, poses)
    elif poses.move.size and poses.move.rotation[1] > 0:
        _draw_turns(scene, poses)


def _name_pose(scene: Scene, pose: DrawnPose, others: Floats) -> None:
    """Writes the name at the pose's edge, on the side away from the middle of all the poses.

    Directions on the screen are complex numbers. The name is also pushed up or down, where there
    is most room for a wide text. A pose that is too small to see gets a dot.
    """
    on_screen = np.array([scene.camera.project(x, HALF_WIDTH) for x in pose.points.tolist()])
    outward = on_screen[0] - scene.camera.project(others.tolist(), HALF_WIDTH)
    side = outward / (abs(outward) or 1) + (0.9j if outward.imag > -0.3 * abs(outward) else -0.9j)
    edge = pose.points[(on_screen * side.conjugate()).real.argmax()]
    scene.names.insert(0, NameInSpace(_place(edge), pose.text, scene.style.ink, 15, 6, side))
    if np.ptp(pose.points, axis=0).max() < 8 * scene.camera.pixel * HALF_WIDTH:
        _dots(scene, "speck", pose.points[:1], pose.edge, "circle")


def _draw_axes(scene: Scene, algebra: Algebra, ends: tuple[float, float]) -> None:
    style, axes = scene.style, named_axes(algebra)
    scene.lines("axes", np.array([np.outer(ends, x) for x in axes.values()]), style.faint, 2)
    for name, unit in axes.items():
        tip = _place(ends[1] * unit)
        scene.names.append(NameInSpace(tip, name, style.muted, 16, rank=2, family=MATHS_FONT))


def _draw_globe(scene: Scene, algebra: Algebra) -> None:
    style = scene.style
    # A translucent, unlit ball makes whatever is on the far side look paler.
    tint = style.paler(style.faint, 0.15)
    ball = lathe.skin("ball", [lathe.SPHERE[::2]], lathe.frame_of_size(0.98), tint, 0.35, 24)
    scene.traces.append(ball | {"lighting": _LIGHTING | {"ambient": 1, "diffuse": 0}})
    rings, colour = lathe.SPHERE[6:-1:6], style.paler(style.faint, 0.7)
    scene.wires("globe", rings, lathe.UPRIGHT, colour, 1.5, ribs=[lathe.SPHERE])
    scene.outline(1, style.faint, 2)
    if algebra.notation is Notation.MATRIX:
        for name, height in (("|0⟩", 1), ("|1⟩", -1)):
            scene.names.append(NameInSpace((0, 0, height), name, style.muted, 14, rank=2))


def _draw_turns(scene: Scene, poses: Poses) -> None:
    """Draws a solid's axis of rotation, a spoke to each pose, and the angles between the spokes."""
    colour, (axis, angle) = poses.colour(scene.style), poses.move.rotation
    length = _PIVOT_LENGTH * _axis_length(poses)
    _draw_pivot(scene, length * axis, colour)
    tip = _place(_PIVOT_TIP * length * axis)
    scene.names.append(NameInSpace(tip, "axis", colour, 13, 5, rank=1))
    hub = (poses.points[0, 0] @ axis) * axis
    spokes = np.array([[hub, point] for point in poses.points[:, 0]])
    scene.lines("spokes", spokes, scene.style.paler(colour, 0.5), 2)
    arcs = _arcs(poses)
    _draw_arrows(scene, arcs, colour, -1)
    for arc in arcs if len(arcs) == 2 else arcs[:1]:
        middle = _place(arc[len(arc) // 2])
        scene.names.append(NameInSpace(middle, f"{short(angle)}°", colour, 14, 4, rank=1))


def _arcs(poses: Poses) -> Floats:
    """An arc from each pose's spoke to the next, nearer to the axis than the poses are.

    Each is the path of the F's middle, shrunk towards the hub, where the spokes meet the axis. The
    last ends 3.3 strokes inside the poses. Together they may pass 360°, so the earlier ones are
    shrunk by up to `widening` more, and they form a spiral rather than overlap.
    """
    axis, angle = poses.move.rotation
    fractions = _fractions(poses)
    paths = _paths_of_middle(poses, fractions)
    hub = (paths[0, 0] @ axis) * axis
    radius = math.hypot(*paths[0, 0] - hub)
    progress = (np.arange(len(paths))[:, None, None] + fractions[:, None]) / len(paths)
    widening = min(0.15 * len(paths) * angle / 360, 0.4)
    outermost = max(1 - 3.3 * _stroke(poses) / radius, 0.4) if radius else 0
    return np.asarray(hub + (paths - hub) * outermost * (1 - widening * (1 - progress)))


def _paths_of_middle(poses: Poses, fractions: Floats) -> Floats:
    """The F's middle, which is its first point, on the way from each pose to the next."""
    return poses.on_the_way(fractions, slice(1))[:, :, 0]


def _fractions(poses: Poses) -> Floats:
    """The fractions of the way to the next pose at which a path has its points.

    There are fewer for a high degree, to keep the reply small.
    """
    return np.linspace(0, 1, 41 if poses.count <= 5 else 21)


def _draw_fixed_points_and_paths(scene: Scene, poses: Poses) -> None:
    """Draws the fixed points on the sphere, and the path of the F's middle between the poses."""
    move, colour = poses.move, poses.colour(scene.style)
    fixed = move.fixed[:0] if move.is_singular else move.fixed
    if move.keeps_angles and len(fixed):
        _draw_pivot(scene, move.rotation[0], colour)
    _dots(scene, "fixed points", fixed, colour, "diamond")
    scene.names += [NameInSpace(_place(point), "fixed", colour, 13, 6, rank=1) for point in fixed]
    if move.jordan_form is not JordanForm.ZERO:
        fractions = 0.1 + 0.8 * _fractions(poses)
        paths = _paths_of_middle(poses, fractions)
        _draw_arrows(scene, 1.01 * paths, colour, 3 * len(fractions) // 5)


def _draw_pivot(scene: Scene, axis: Floats, colour: str) -> None:
    scene.lines("axis", np.outer((-1.1, 1.15), axis)[None], colour, 3)
    scene.head("axis", _place(_PIVOT_TIP * axis), colour, 12)


def _draw_arrows(scene: Scene, paths: Floats, colour: str, tip: int) -> None:
    """Draws the paths that are long enough to see, each with a head at its point of index `tip`."""
    size = scene.style.size(13) * scene.camera.pixel * HALF_WIDTH
    shown = [x for x in paths if np.ptp(x, axis=0).max() > size and (x[tip] != x[tip - 1]).any()]
    if not shown:
        return
    scene.lines("arrows", np.array(shown), colour, 4)
    headings = [x[tip] - x[tip - 1] for x in shown]
    frames = [lathe.frame_along(h, size, x[tip]) for h, x in zip(headings, shown, strict=True)]
    heads = np.array([lathe.turned(lathe.HEAD, frame, 6) for frame in frames])
    scene.traces.append(shapes.bare_mesh("arrowheads", colour, 1) | shapes.grid_mesh(heads))


def _dots(scene: Scene, name: str, points: Floats, colour: str, symbol: str) -> None:
    marker = {"color": colour, "size": scene.style.size(6), "symbol": symbol}
    scene.traces.append(shapes.markers(name, points.tolist(), marker) | {"hoverinfo": "skip"})


def _place(point: Floats) -> tuple[float, ...]:
    return tuple(point.tolist())
