"""Geometry as 3D traces: marks, polylines and meshes."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.scenes.arrays import Doubles, Indices, Singles
from explorer.scenes.plotly_types import Trace

Vector = Sequence[float]

ORIGIN = (0.0, 0.0, 0.0)
_GAP = (math.nan,) * 3
_LIGHTING = {"ambient": 0.9, "diffuse": 0.3, "specular": 0.1, "roughness": 0.7, "fresnel": 0.1}


def coordinates(points: Sequence[Vector], kind: type[Doubles] = Singles) -> dict[str, Any]:
    x, y, z = zip(*points, strict=True) if len(points) else ((), (), ())
    return {"x": kind(x), "y": kind(y), "z": kind(z)}


def polylines(curves: Iterable[Iterable[Vector]]) -> list[Vector]:
    """Many curves as one, with a gap between each two: fewer traces draw faster."""
    points: list[Vector] = []
    for curve in curves:
        points += curve
        points.append(_GAP)
    return points[:-1]


def markers(name: str, points: Sequence[Vector], marker: dict[str, Any]) -> Trace:
    trace = {"type": "scatter3d", "name": name, "mode": "markers", "marker": marker}
    return trace | coordinates(points, Doubles)


def lines(
    name: str, curves: Iterable[Iterable[Vector]] | Floats, colour: Any, width: float
) -> Trace:
    rows = curves.tolist() if isinstance(curves, np.ndarray) else curves
    return bare_lines(name, colour, width) | coordinates(polylines(rows))


def bare_lines(name: str, colour: Any, width: float) -> Trace:
    """A trace of lines that has no coordinates yet."""
    line = {"color": colour, "width": width}
    return {"type": "scatter3d", "name": name, "mode": "lines", "hoverinfo": "skip", "line": line}


def bare_mesh(name: str, colour: str, opacity: float) -> Trace:
    """A trace of a surface that has no coordinates yet."""
    look = {"color": colour, "opacity": opacity, "lighting": _LIGHTING}
    return {"type": "mesh3d", "name": name, "hoverinfo": "skip", **look}


def grid_mesh(grids: Floats) -> dict[str, Any]:
    """The vertices and triangles of an array of grids (sheets, rows, columns, 3)."""
    return coordinates(grids.reshape(-1, 3).tolist()) | _triangles(*grids.shape[:3])


@cache
def _triangles(sheets: int, rows: int, columns: int) -> dict[str, Any]:
    index = np.arange(sheets * rows * columns).reshape(sheets, rows, columns)
    a, b, c, d = index[:, :-1, :-1], index[:, :-1, 1:], index[:, 1:, 1:], index[:, 1:, :-1]
    corners = zip("ijk", ((a, a), (b, c), (c, d)), strict=True)
    return {key: Indices(np.concatenate(pair, axis=None).tolist()) for key, pair in corners}


def times(factor: float, vector: Vector) -> tuple[float, float, float]:
    x, y, z = vector
    return factor * x, factor * y, factor * z


def blend(first: float, u: Vector, second: float, v: Vector) -> tuple[float, float, float]:
    """The linear combination first·u + second·v."""
    return first * u[0] + second * v[0], first * u[1] + second * v[1], first * u[2] + second * v[2]


def dot(u: Vector, v: Vector) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


def direction(vector: Vector) -> tuple[float, float, float]:
    """The unit vector along a vector. The zero vector stays zero."""
    (x, y, z), length = vector, math.hypot(*vector) or 1.0
    return x / length, y / length, z / length
