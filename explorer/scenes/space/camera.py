"""The default camera, fitted to a frame, and where it shows each point.

Lengths are in reaches, so the axes run from −1 to 1. Plotly's own unit is two reaches.
"""

import math
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from explorer.algebra.clifford import Floats, Numbers
from explorer.scenes.space.shapes import direction

_HALF_VIEW = math.pi / 8
"""Plotly's angle of view spans the frame's height, and cannot be set."""
_BEARING = (1.5, 0.95, 0.66)
_BEARINGS: dict[tuple[int, ...], tuple[float, ...]] = {
    (-1, 1, 1): (0.62, 1.56, 0.6),
    (1, -1, 1): (1.56, 0.62, 0.6),
    (1, 1, -1): (1.5, 0.95, 0.56),
}
"""By the squares of the pure units: look across the axis of the hyperboloids, not down it."""


class Camera:
    """It looks at the origin, from where the ball of one reach just fits the frame."""

    def __init__(
        self,
        squares: tuple[int, ...],
        frame: tuple[float, float],
        bearing: tuple[float, ...] = _BEARING,
    ) -> None:
        self.frame = frame
        self._focus = frame[1] / 2 / math.tan(_HALF_VIEW)
        distance = math.hypot(1, self._focus / (0.48 * min(frame)))
        backwards = direction(np.array(_BEARINGS.get(squares, bearing)))
        # A link spells a camera to three decimals of Plotly's unit.
        self.eye: Floats = 2 * np.round(backwards * distance / 2, 3)
        self._distance, backwards = math.hypot(*self.eye), direction(self.eye)
        right = direction(np.cross((0, 0, 1), backwards))
        self._axes = np.column_stack([right, np.cross(backwards, right), backwards])
        self._facing = np.vstack([self._axes.T, np.zeros(3)])
        self.pixel = self._distance / self._focus
        """The length of one, near the origin."""

    def project(self, points: Floats) -> Numbers:
        """Points (..., 3) as pixels right and up from the middle of the frame, x + iy."""
        seen = points @ self._axes
        depth = self._distance - seen[..., 2]
        return np.asarray((seen[..., 0] + 1j * seen[..., 1]) * (self._focus / depth))

    def outline(self, radius: float) -> tuple[Floats, Floats]:
        """The edge of a sphere as seen from here, as a profile and a frame."""
        nearer = min(radius / self._distance, 1)
        return radius * np.array([(math.sqrt(1 - nearer**2), nearer)]), self._facing

    @cached_property
    def layout(self) -> dict[str, Any]:
        vectors = {"eye": (self.eye / 2).tolist(), "center": [0, 0, 0], "up": [0, 0, 1]}
        return {name: dict(zip("xyz", x, strict=True)) for name, x in vectors.items()}


fitted_camera = lru_cache(64)(Camera)
