"""Geometry as 3D traces: marks, polylines and meshes."""

import math
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from explorer.algebra.clifford import Floats
from explorer.geometry.tracking import heading_of
from explorer.scenes.style import Trace, compact

_GAP = np.full((1, 3), np.nan)
_LIGHTING = {"ambient": 0.9, "diffuse": 0.3, "specular": 0.1, "roughness": 0.7, "fresnel": 0.1}


def coordinates(points: NDArray[np.floating]) -> dict[str, Any]:
    """The x, y and z of an array (..., 3)."""
    rows = points.reshape(-1, 3)
    return {"x": rows[:, 0], "y": rows[:, 1], "z": rows[:, 2]}


def polylines(curves: Iterable[Floats]) -> Floats:
    """Many curves as one, with a gap after each: fewer traces draw faster."""
    return np.concatenate([_GAP[:0], *(part for curve in curves for part in (curve, _GAP))])


def markers(name: str, points: Floats, marker: dict[str, Any]) -> Trace:
    trace = {"type": "scatter3d", "name": name, "mode": "markers", "marker": marker}
    return trace | coordinates(points)


def lines(name: str, curves: Iterable[Floats], colour: Any, width: float) -> Trace:
    return bare_lines(name, colour, width) | coordinates(compact(polylines(curves)))


def bare_lines(name: str, colour: Any, width: float) -> Trace:
    trace = {"type": "scatter3d", "name": name, "mode": "lines", "hoverinfo": "skip"}
    return trace | {"line": {"color": colour, "width": width}}


def mesh(name: str, grids: Floats, colour: str, opacity: float) -> Trace:
    """The surfaces through an array of grids (sheets, rows, columns, 3)."""
    return bare_mesh(name, grids.shape[:3], colour, opacity) | coordinates(compact(grids))


def bare_mesh(name: str, shape: tuple[int, ...], colour: str, opacity: float) -> Trace:
    trace = {"type": "mesh3d", "name": name, "lighting": _LIGHTING, "hoverinfo": "skip"}
    return trace | _triangles(*shape) | {"color": colour, "opacity": opacity}


@cache
def _triangles(sheets: int, rows: int, columns: int) -> dict[str, Any]:
    index = np.arange(sheets * rows * columns, dtype=np.uint16).reshape(sheets, rows, columns)
    a, b, c, d = index[:, :-1, :-1], index[:, :-1, 1:], index[:, 1:, 1:], index[:, 1:, :-1]
    corners = zip("ijk", ((a, a), (b, c), (c, d)), strict=True)
    return {key: np.concatenate(pair, axis=None) for key, pair in corners}


def direction(vector: Floats) -> Floats:
    return np.array(heading_of(vector.tolist()))


def length(vector: Floats) -> float:
    return math.hypot(*vector.tolist())
