"""Geometry as 3D traces: meshes, polylines and arrowheads."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from explorer.algebra.clifford import Floats
from explorer.geometry.tracking import heading_of
from explorer.scenes.style import Trace

_FEW = 200
_LIGHTING = {"ambient": 0.72, "diffuse": 0.5, "specular": 0.12, "roughness": 0.7, "fresnel": 0.1}


def coordinates(points: NDArray[np.floating]) -> dict[str, Any]:
    """The x, y and z of an array (..., 3)."""
    return dict(zip("xyz", points.reshape(-1, 3).T, strict=True))


def _drawn(points: Floats) -> dict[str, Any]:
    """Many points in single precision, as WebGL draws them, unless they would overflow."""
    if points.size > _FEW and 1e-30 < np.fmax.reduce(np.abs(points), axis=None) < 1e30:
        return coordinates(points.astype(np.float32))
    return coordinates(points)


def polylines(curves: Iterable[Floats], width: int = 3) -> Floats:
    """Many curves as one, with a gap after each: fewer traces draw faster."""
    gap = np.full((1, width), np.nan)
    return np.concatenate([gap[:0], *(part for curve in curves for part in (curve, gap))])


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
def unit_sphere() -> Floats:
    tilt, bearing = np.meshgrid(np.linspace(0, np.pi, 17), np.linspace(0, 2 * np.pi, 33))
    ring = np.sin(tilt)
    return np.stack([ring * np.cos(bearing), ring * np.sin(bearing), np.cos(tilt)], axis=-1)


def direction(vector: Floats) -> Floats:
    return np.array(heading_of(vector))


def arrowhead(tip: Floats, length: float) -> Floats:
    """A grid for the head of the arrow from the origin to a non-zero tip."""
    along = direction(tip)
    first = direction(np.cross(along, np.eye(3)[np.abs(along).argmin()]))
    turn = np.linspace(0, 2 * np.pi, 9)[:, None]
    rim = 0.36 * (np.cos(turn) * first + np.sin(turn) * np.cross(along, first))
    return np.asarray(tip + length * np.stack([0 * rim, rim - along, 0 * rim - along]))
