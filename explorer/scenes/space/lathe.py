"""Round things as a profile and a frame, so that a step sends a few numbers and not a surface.

A profile has rows (radius, height). A frame's rows are two axes across, the axis along, and the
origin. `in_full` turns such traces into points, and `client/lathe.js` does the same in the browser.
"""

import math
from functools import cache

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.geometry.tracking import heading_of
from explorer.scenes.space import shapes
from explorer.scenes.style import Figure, Trace, compact

AROUND = 48
"""Steps so fine that a circle which fills a projector is within a pixel of round."""
UPRIGHT = np.eye(4, 3)
EQUATOR = np.array([(1.0, 0)])
DISC = np.array([[(0.0, 0), (1, 0)]])
HEAD = np.array([[(0, 0), (0.34, -1), (0, -1)]])
"""Of an arrow, with its tip at the origin."""
_TILTS = np.linspace(0, np.pi, 25)
SPHERE = np.column_stack([np.sin(_TILTS), np.cos(_TILTS)])[None]


def skin(
    name: str, sheets: Floats, frame: Floats, colour: str, opacity: float, steps: int = AROUND
) -> Trace:
    """The surfaces through profiles (sheets, rows, 2)."""
    recipe = {"frame": compact(frame), "skin": _rows(sheets), "steps": steps}
    return shapes.bare_mesh(name, (*sheets.shape[:2], steps + 1), colour, opacity) | {
        "lathe": recipe
    }


def wires(
    name: str, rings: Floats, frame: Floats, colour: str, width: float, ribs: Floats | None = None
) -> Trace:
    """A circle for each row of `rings`, and twelve meridians along each profile of `ribs`."""
    recipe = {"frame": compact(frame), "rings": _rows(rings), "steps": AROUND}
    if ribs is not None:
        gaps = np.full((len(ribs), 1, 2), np.nan)
        recipe["ribs"] = _rows(np.concatenate([ribs, gaps], axis=1))
    return shapes.bare_lines(name, colour, width) | {"lathe": recipe}


def frame_along(axis: Floats, size: float, origin: Floats | None = None) -> Floats:
    """One whose three axes have this length. `axis` is not 0."""
    x, y, z = heading_of(axis.tolist())
    a, b = heading_of((x, y)) if x or y else (1, 0)
    frame: Floats = size * np.array(
        [(-b, a, 0), (-z * a, -z * b, x * a + y * b), (x, y, z), (0, 0, 0)]
    )
    frame[3] = 0 if origin is None else origin
    return frame


def turned(profile: Floats, frame: Floats, steps: int = AROUND) -> Floats:
    """The points (..., steps + 1, 3) of a circle for each row (..., 2)."""
    radius, height = profile[..., 0, None, None], profile[..., 1, None, None]
    return np.asarray(radius * (_circle(steps) @ frame[:2]) + height * frame[2] + frame[3])


def in_full(figure: Figure) -> Figure:
    """The figure as Plotly takes it."""
    return figure | {"data": [_in_full(x) if "lathe" in x else x for x in figure["data"]]}


def _in_full(trace: Trace) -> Trace:
    recipe = trace["lathe"]
    frame = recipe["frame"].astype(float)
    if "skin" in recipe:
        points = turned(recipe["skin"], frame, recipe["steps"])
    else:
        points = shapes.polylines(turned(recipe["rings"], frame, recipe["steps"]))
        if "ribs" in recipe:
            points = np.concatenate(
                [points, *turned(recipe["ribs"], frame, 12).swapaxes(0, 1)[:-1]]
            )
    return {key: x for key, x in trace.items() if key != "lathe"} | shapes.coordinates(
        compact(points)
    )


def _rows(profiles: Floats) -> Floats:
    return compact(profiles.reshape(-1, 2))


@cache
def _circle(steps: int) -> Floats:
    angles = np.linspace(0, math.tau, steps + 1)
    return np.column_stack([np.cos(angles), np.sin(angles)])
