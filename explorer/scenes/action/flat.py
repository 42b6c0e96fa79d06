"""The steps on a line or a plane, in a window that holds every pose and the origin."""

import math
from itertools import pairwise

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.geometry.action import Subject
from explorer.report.moves import factor_texts
from explorer.scenes import traces
from explorer.scenes.action.steps import Pose, Steps
from explorer.scenes.canvas import Canvas, NameInPlane
from explorer.scenes.framing import Window
from explorer.scenes.placing import text_width
from explorer.scenes.plane.backdrops import bow
from explorer.scenes.plotly_types import Trace
from explorer.scenes.style import Style

_SHARES = np.linspace(0, 1, 25)
_RIM = 26
"""Pixels left for names round the poses."""
_SPECK_PIXELS = 7
_OUTER_CORNERS = [0, 1, 2, 3, 9]


def needed_in_frame(steps: Steps) -> Floats:
    """The origin, the poses and the arrows. For a member, all that a walk round can reach."""
    places = np.concatenate([_places(steps.poses).ravel(), _arrows(steps).ravel()])
    # Some room round the origin shows the lines that cross there.
    places = np.append(places, 0.07 * abs(places).max() * 1j ** np.arange(4))
    if steps.is_of_member:
        stretch = np.linalg.norm(steps.move.poses(np.eye(2), steps.count), 2, axis=(1, 2)).max()
        radius = 0.7 * stretch * abs(_places(steps.poses[0])).max()
        places = np.append(places, radius * 1j ** np.arange(4))
    return np.column_stack([places.real, places.imag])


def window_round(view: Floats, frame: tuple[float, float], style: Style) -> Window:
    """The one in which these points fill the frame, but for a rim."""
    low, high = view.min(axis=0), view.max(axis=0)
    room = [max(side - 2 * style.size(_RIM), 0.74 * side) for side in frame]
    return Window(float(((high - low) / room).max()) * min(frame) / 2, complex(*(low + high) / 2))


def pose_trace(pose: Pose, style: Style) -> Trace:
    outline = [_places(pose.points).tolist()]
    trace = traces.lines(pose.name, outline, pose.edge, style.size(pose.width), simplify=False)
    return trace | {"fill": "toself", "fillcolor": pose.fill} if pose.fill else trace


def draw(canvas: Canvas, steps: Steps, poses: list[Pose]) -> None:
    style, colour = canvas.style, steps.colour(canvas.style)
    units = (1,) if steps.b.subject is Subject.LINE else (1, 1j)
    canvas.lines("axes", [[-unit * canvas.far, unit * canvas.far] for unit in units], style.grid)
    _draw_kept_lines(canvas, steps)
    # The first step is the one to see, so only B's outline lies over it.
    for pose in (*poses[2:-1], *poses[:2], *poses[max(2, len(poses) - 1) :]):
        canvas.add(pose_trace(pose, style))
    outlines = [_places(pose.points) for pose in poses]
    specks = [complex(x[0]) for x in outlines if abs(x - x[0]).max() < _SPECK_PIXELS * canvas.pixel]
    canvas.marks("specks", specks, 8, color=style.ink)
    canvas.marks("origin", [0], 7, symbol="cross-thin", line={"color": style.ink, "width": 1.5})

    arrows = [x for x in _arrows(steps) if abs(x - x[0]).max() > 12 * canvas.pixel]
    canvas.lines("arrows", [x.tolist() for x in arrows], colour, 2, simplify=False)
    angles = [90 - math.degrees(np.angle(x[-1] - x[-2])) for x in arrows]
    look: Trace = {"symbol": "arrow", "angle": angles, "line": {"color": style.paper, "width": 1}}
    canvas.marks("arrowheads", [complex(x[-1]) for x in arrows], 14, color=colour, **look)

    dots = [np.linspace(x[:-1], x[1:], 4, endpoint=False).ravel() for x in outlines]
    canvas.keep_clear(np.concatenate([*dots, *(x[::2] for x in arrows)]).tolist(), 3)
    middles = np.mean(outlines, axis=1)
    for pose, outline, middle in reversed([*zip(poses, outlines, middles, strict=True)]):
        if pose.text:
            others = middles[abs(middles - middle) > canvas.pixel]
            corners = sorted(outline[_OUTER_CORNERS].tolist(), key=lambda z: -abs(z - others).sum())
            canvas.names.append(
                NameInPlane(complex(middle), pose.text, style.ink, style.size(15), 6, 1j, corners)
            )


def _draw_kept_lines(canvas: Canvas, steps: Steps) -> None:
    """The eigenlines, each with its true factor."""
    colour, is_plane = steps.colour(canvas.style), steps.b.subject is Subject.PLANE
    lines = _places(steps.move.fixed).tolist() if is_plane else []
    ends = [[-canvas.far * line, canvas.far * line] for line in lines]
    canvas.lines("kept lines", ends, canvas.style.paler(colour, 0.6), 1.3, dash="dash")
    along = np.outer(np.linspace(1, 0.05, 39), (1, -1)).ravel() * canvas.far
    true = steps.true_move
    for line, factor, value in zip(lines, factor_texts(true), true.parts[:2], strict=False):
        is_mirror = not true.scalar and value.real > 0
        text = f"×{factor} mirror" if is_mirror else f"×{factor}"
        # Beside the line, whose dashes would read as a minus sign, and clear of a pose on it.
        size = canvas.style.size(14)
        gap = abs(line.imag) * text_width(text, size) / 2 + abs(line.real) * 0.62 * size + 7
        spots = np.add.outer(line * along, np.array([1j, -1j]) * line * gap * canvas.pixel)
        canvas.note(spots.ravel().tolist(), text, colour, 14)
        canvas.keep_clear((line * along).tolist(), 1)


def _arrows(steps: Steps) -> Numbers:
    """One corner's path through each step. A straight one is bowed, to part it from the next."""
    tips = pairwise(_places(steps.poses[:, 0]))
    if steps.b.subject is Subject.LINE:
        rises = (0.08 + 0.04 * n for n in range(steps.degree))
        return np.array([bow(a, b, x * abs(b - a)) for (a, b), x in zip(tips, rises, strict=False)])
    if steps.move.is_blended:
        return np.array([bow(a, b, 0.14 * (b - a)) for a, b in tips])
    return _places(steps.way(_SHARES, slice(1))[:, :, 0])


def _places(points: Floats) -> Numbers:
    return np.asarray(points[..., 0] + 1j * points[..., 1])
