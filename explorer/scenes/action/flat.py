"""Draws the poses on a line or a plane, in a window that holds all of them and the origin."""

import math
from itertools import pairwise

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.geometry.action import Subject
from explorer.report.moves import factor_texts
from explorer.scenes import traces
from explorer.scenes.action.poses import DrawnPose, Poses
from explorer.scenes.canvas import Canvas, NameInPlane
from explorer.scenes.framing import Window
from explorer.scenes.placing import text_width
from explorer.scenes.plane.backdrops import bow
from explorer.scenes.plotly_types import Trace
from explorer.scenes.style import Style

_FRACTIONS = np.linspace(0, 1, 25)
_MARGIN = 26
"""The pixels that are left free round the poses, for their names."""
_SPECK_PIXELS = 7
"""A pose smaller than this is also marked with a dot."""
_OUTER_CORNERS = [0, 1, 2, 3, 9]
"""The rows of the F's points beside which its name may stand."""


def needed_in_frame(poses: Poses) -> Floats:
    """The points that the window must hold: the origin, the poses and the arrows.

    Walking a continuum swings a member's poses round the origin. So for a member there is also room
    on all four sides of the origin.
    """
    places = np.concatenate([_places(poses.points).ravel(), _arrows(poses).ravel()])
    # Leave some room round the origin, so that the lines that cross there can be seen.
    places = np.append(places, 0.07 * abs(places).max() * 1j ** np.arange(4))
    if poses.is_of_member:
        stretch = np.linalg.norm(poses.move.poses(np.eye(2), poses.count), 2, axis=(1, 2)).max()
        radius = 0.7 * stretch * abs(_places(poses.points[0])).max()
        places = np.append(places, radius * 1j ** np.arange(4))
    return np.column_stack([places.real, places.imag])


def window_round(view: Floats, frame: tuple[float, float], style: Style) -> Window:
    """The window in which these points fill the frame, apart from a margin."""
    low, high = view.min(axis=0), view.max(axis=0)
    room = [max(side - 2 * style.size(_MARGIN), 0.74 * side) for side in frame]
    return Window(float(((high - low) / room).max()) * min(frame) / 2, complex(*(low + high) / 2))


def pose_trace(pose: DrawnPose, style: Style) -> Trace:
    outline = [_places(pose.points).tolist()]
    trace = traces.lines(pose.name, outline, pose.edge, style.size(pose.width), simplify=False)
    return trace | {"fill": "toself", "fillcolor": pose.fill} if pose.fill else trace


def draw(canvas: Canvas, poses: Poses, drawn: list[DrawnPose]) -> None:
    style, colour = canvas.style, poses.colour(canvas.style)
    units = (1,) if poses.b.subject is Subject.LINE else (1, 1j)
    canvas.lines("axes", [[-unit * canvas.far, unit * canvas.far] for unit in units], style.grid)
    _draw_kept_lines(canvas, poses)
    # The pose after one application matters most, so only B's outline is drawn over it.
    for pose in (*drawn[2:-1], *drawn[:2], *drawn[max(2, len(drawn) - 1) :]):
        canvas.add(pose_trace(pose, style))
    outlines = [_places(pose.points) for pose in drawn]
    specks = [complex(x[0]) for x in outlines if abs(x - x[0]).max() < _SPECK_PIXELS * canvas.pixel]
    canvas.marks("specks", specks, 8, color=style.ink)
    canvas.marks("origin", [0], 7, symbol="cross-thin", line={"color": style.ink, "width": 1.5})

    arrows = [x for x in _arrows(poses) if abs(x - x[0]).max() > 12 * canvas.pixel]
    canvas.lines("arrows", [x.tolist() for x in arrows], colour, 2, simplify=False)
    angles = [90 - math.degrees(np.angle(x[-1] - x[-2])) for x in arrows]
    look: Trace = {"symbol": "arrow", "angle": angles, "line": {"color": style.paper, "width": 1}}
    canvas.marks("arrowheads", [complex(x[-1]) for x in arrows], 14, color=colour, **look)

    dots = [np.linspace(x[:-1], x[1:], 4, endpoint=False).ravel() for x in outlines]
    canvas.keep_clear(np.concatenate([*dots, *(x[::2] for x in arrows)]).tolist(), 3)
    middles = np.mean(outlines, axis=1)
    for pose, outline, middle in reversed([*zip(drawn, outlines, middles, strict=True)]):
        if pose.text:
            others = middles[abs(middles - middle) > canvas.pixel]
            corners = sorted(outline[_OUTER_CORNERS].tolist(), key=lambda z: -abs(z - others).sum())
            canvas.names.append(
                NameInPlane(complex(middle), pose.text, style.ink, style.size(15), 6, 1j, corners)
            )


def _draw_kept_lines(canvas: Canvas, poses: Poses) -> None:
    """Draws the eigenlines, each with its true eigenvalue even if the move is compressed."""
    colour, is_plane = poses.colour(canvas.style), poses.b.subject is Subject.PLANE
    lines = _places(poses.move.fixed).tolist() if is_plane else []
    ends = [[-canvas.far * line, canvas.far * line] for line in lines]
    canvas.lines("kept lines", ends, canvas.style.paler(colour, 0.6), 1.3, dash="dash")
    along = np.outer(np.linspace(1, 0.05, 39), (1, -1)).ravel() * canvas.far
    true = poses.true_move
    for line, factor, value in zip(lines, factor_texts(true), true.parts[:2], strict=False):
        is_mirror = not true.scalar and value.real > 0
        text = f"×{factor} mirror" if is_mirror else f"×{factor}"
        # The text stands beside the line, since on it a dash would read as a minus sign.
        size = canvas.style.size(14)
        gap = abs(line.imag) * text_width(text, size) / 2 + abs(line.real) * 0.62 * size + 7
        spots = np.add.outer(line * along, np.array([1j, -1j]) * line * gap * canvas.pixel)
        canvas.note(spots.ravel().tolist(), text, colour, 14)
        canvas.keep_clear((line * along).tolist(), 1)


def _arrows(poses: Poses) -> Numbers:
    """The path of one corner of the F from each pose to the next.

    A straight path is bent into a bow, since it would otherwise lie on top of the next one.
    """
    tips = pairwise(_places(poses.points[:, 0]))
    if poses.b.subject is Subject.LINE:
        rises = (0.08 + 0.04 * n for n in range(poses.count))
        return np.array([bow(a, b, x * abs(b - a)) for (a, b), x in zip(tips, rises, strict=False)])
    if poses.move.is_blended:
        return np.array([bow(a, b, 0.14 * (b - a)) for a, b in tips])
    return _places(poses.on_the_way(_FRACTIONS, slice(1))[:, :, 0])


def _places(points: Floats) -> Numbers:
    """Points (x, y) as the complex numbers x + iy that a `Canvas` takes."""
    return np.asarray(points[..., 0] + 1j * points[..., 1])
