"""Geometry as 3D traces: meshes, polylines and arrowheads."""

import math
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from explorer.algebra.clifford import Floats
from explorer.geometry.tracking import heading_of
from explorer.scenes.style import Trace

AROUND = np.linspace(0, 360, 49)
"""Steps so fine that a circle which fills a projector is within a pixel of round."""
CIRCLE = np.column_stack([np.cos(np.radians(AROUND)), np.sin(np.radians(AROUND)), 0 * AROUND])

_FEW = 200
_GAP = np.full((1, 3), np.nan)
_HEAD = np.array([0 * CIRCLE, 0.34 * CIRCLE - (0, 0, 1), 0 * CIRCLE - (0, 0, 1)])[:, ::4]
_LIGHTING = {"ambient": 0.9, "diffuse": 0.3, "specular": 0.1, "roughness": 0.7, "fresnel": 0.1}


def _coordinates(points: NDArray[np.floating]) -> dict[str, Any]:
    """The x, y and z of an array (..., 3)."""
    rows = points.reshape(-1, 3)
    return {"x": rows[:, 0], "y": rows[:, 1], "z": rows[:, 2]}


def _drawn(points: Floats) -> dict[str, Any]:
    """Many points in single precision, as WebGL draws them, unless they would overflow."""
    if points.size > _FEW and 1e-30 < np.fmax.reduce(np.abs(points), axis=None) < 1e30:
        return _coordinates(points.astype(np.float32))
    return _coordinates(points)


def polylines(curves: Iterable[Floats]) -> Floats:
    """Many curves as one, with a gap after each: fewer traces draw faster."""
    return np.concatenate([_GAP[:0], *(part for curve in curves for part in (curve, _GAP))])


def markers(name: str, points: Floats, marker: dict[str, Any]) -> Trace:
    trace = {"type": "scatter3d", "name": name, "mode": "markers", "marker": marker}
    return trace | _coordinates(points)


def lines(name: str, curves: Iterable[Floats], colour: Any, width: float) -> Trace:
    return {
        "type": "scatter3d",
        "name": name,
        "mode": "lines",
        **_drawn(polylines(curves)),
        "line": {"color": colour, "width": width},
        "hoverinfo": "skip",
    }


def mesh(name: str, grids: Floats, colour: str, opacity: float) -> Trace:
    """The surfaces through an array of grids (sheets, rows, columns, 3)."""
    return {
        "type": "mesh3d",
        "name": name,
        **_drawn(grids),
        **_triangles(*grids.shape[:3]),
        "color": colour,
        "opacity": opacity,
        "lighting": _LIGHTING,
        "hoverinfo": "skip",
    }


@cache
def _triangles(sheets: int, rows: int, columns: int) -> dict[str, Any]:
    index = np.arange(sheets * rows * columns, dtype=np.uint16).reshape(sheets, rows, columns)
    a, b, c, d = index[:, :-1, :-1], index[:, :-1, 1:], index[:, 1:, 1:], index[:, 1:, :-1]
    corners = zip("ijk", ((a, a), (b, c), (c, d)), strict=True)
    return {key: np.concatenate(pair, axis=None) for key, pair in corners}


@cache
def unit_sphere(steps: int = len(AROUND) - 1) -> Floats:
    """A grid whose rows are parallels, from pole to pole."""
    turn = np.linspace(0, 2 * np.pi, steps + 1)
    bearing, tilt = np.meshgrid(turn, turn[: steps // 2 + 1])
    ring = np.sin(tilt)
    return np.stack([ring * np.cos(bearing), ring * np.sin(bearing), np.cos(tilt)], axis=-1)


def direction(vector: Floats) -> Floats:
    return np.array(heading_of(vector.tolist()))


def length(vector: Floats) -> float:
    return math.hypot(*vector.tolist())


def arrowhead(tip: Floats, size: float) -> Floats:
    """A grid for the head of the arrow from the origin to a non-zero tip."""
    x, y, z = along = heading_of(tip.tolist())
    a, b = heading_of((x, y)) if x or y else (1, 0)
    return np.asarray(
        tip + size * _HEAD @ np.array([(-b, a, 0), (-z * a, -z * b, x * a + y * b), along])
    )
