"""Surfaces of revolution, which are sent to the browser as a few numbers instead of as a mesh.

Such a surface is a *profile* turned round an axis, as on a lathe. The profile's rows are (radius,
height). A *frame* places it in space, with four rows: two vectors across the axis, one along it,
and the origin. A row of the profile gives the circle

    radius·(cos φ·first + sin φ·second) + height·along + origin.

`in_full` turns such traces into points, and `client/lathe.js` does the same in the browser.
"""

import math
from collections.abc import Sequence
from functools import cache
from itertools import chain
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.scenes.arrays import Cells, Doubles, Indices, Singles
from explorer.scenes.plotly_types import Figure, Trace
from explorer.scenes.space import shapes
from explorer.scenes.space.shapes import ORIGIN, Vector, times

Profile = Sequence[tuple[float, float]]
Frame = Sequence[Vector]

SEGMENTS = 48
"""With this many sides, a circle that fills a projector is within a pixel of round."""
_RIBS = 12
UPRIGHT: Frame = ((1, 0, 0), (0, 1, 0), (0, 0, 1), ORIGIN)
EQUATOR: Profile = ((1, 0),)
DISC: Profile = ((0, 0), (1, 0))
HEAD: Profile = ((0, 0), (0.34, -1), (0, -1))
"""The head of an arrow, with its tip at the origin."""
SPHERE: Profile = [(math.sin(n * math.pi / 24), math.cos(n * math.pi / 24)) for n in range(25)]


def skin(
    name: str,
    sheets: Sequence[Profile],
    frame: Frame,
    colour: str,
    opacity: float,
    segments: int = SEGMENTS,
) -> Trace:
    """A trace for the surfaces of these profiles, which must have equally many rows."""
    recipe = {
        "frame": _flat(frame),
        "skin": _flat(*sheets),
        "sheets": len(sheets),
        "segments": segments,
    }
    return shapes.bare_mesh(name, colour, opacity) | {"lathe": recipe}


def wires(
    name: str, rings: Profile, frame: Frame, colour: str, width: float, ribs: Sequence[Profile] = ()
) -> Trace:
    """A circle for each row of `rings`, and twelve meridians along each profile of `ribs`."""
    recipe = {"frame": _flat(frame), "rings": _flat(rings), "segments": SEGMENTS}
    recipe |= {"ribs": _flat(*ribs), "sheets": len(ribs)}
    return shapes.bare_lines(name, colour, width) | {"lathe": recipe}


def frame_of_size(size: float, frame: Frame = UPRIGHT) -> Frame:
    """The frame with every row multiplied by this size. By default its axes are x, y and z."""
    return [times(size, row) for row in frame]


def frame_along(axis: Vector, size: float, origin: Vector) -> Frame:
    """A frame along `axis`, which is not 0, with three perpendicular vectors of length `size`."""
    x, y, z = shapes.direction(axis)
    a, b, _ = shapes.direction((x, y, 0)) if x or y else (1, 0, 0)
    return [*frame_of_size(size, [(-b, a, 0), (-z * a, -z * b, x * a + y * b), (x, y, z)]), origin]


def turned(profile: Profile | Floats, frame: Frame | Floats, segments: int = SEGMENTS) -> Floats:
    """The circle of each row of the profile. Rows (..., 2) give points (..., segments + 1, 3)."""
    rows, axes = np.asarray(profile), np.asarray(frame)
    radius, height = rows[..., 0, None, None], rows[..., 1, None, None]
    return np.asarray(radius * (_circle(segments) @ axes[:2]) + height * axes[2] + axes[3])


def in_full(figure: Figure) -> Figure:
    """The figure as plotly.py takes it, with points for profiles and with NumPy's arrays."""
    return figure | {"data": list(map(_in_full, figure["data"]))}


def _in_full(trace: Trace) -> Trace:
    whole = trace | _points(**trace["lathe"]) if "lathe" in trace else trace
    return {key: _as_numpy(value) for key, value in whole.items() if key != "lathe"}


def _as_numpy(value: Any) -> Any:
    if isinstance(value, Cells):
        return np.frombuffer(value.values, np.uint8).reshape(-1, value.columns)
    has_rows = isinstance(value, list) and any(isinstance(x, Doubles) for x in value[:1])
    return np.array(value) if has_rows or isinstance(value, Doubles | Indices) else value


def _points(frame: Singles, segments: int, sheets: int, **profiles: Singles) -> dict[str, Any]:
    def turn(name: str, groups: int, segments: int) -> Floats:
        return turned(
            np.reshape(profiles[name], (groups, -1, 2)), np.reshape(frame, (4, 3)), segments
        )

    if "skin" in profiles:
        return shapes.grid_mesh(turn("skin", sheets, segments))
    curves = turn("rings", 1, segments)[0].tolist()
    for sheet in turn("ribs", sheets, _RIBS) if sheets else ():
        curves += sheet.swapaxes(0, 1)[:-1].tolist()
    return shapes.coordinates(shapes.polylines(curves))


def _flat(*tables: Sequence[Sequence[float]]) -> Singles:
    return Singles(chain.from_iterable(chain(*tables)))


@cache
def _circle(segments: int) -> Floats:
    angles = np.linspace(0, math.tau, segments + 1)
    return np.column_stack([np.cos(angles), np.sin(angles)])
