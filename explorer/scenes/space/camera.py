"""The default camera, fitted to a frame, and where it shows each point.

Lengths are in reaches, so the axes run from −1 to 1. Plotly's own unit is two reaches.
"""

import math
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from explorer.scenes.space.lathe import Frame, Profile
from explorer.scenes.space.shapes import ORIGIN, Vector, direction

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
        backwards = direction(_BEARINGS.get(squares, bearing))
        # A link spells a camera to three decimals of Plotly's unit.
        self.eye = [2 * round(x * distance / 2, 3) for x in backwards]
        self._distance, backwards = math.hypot(*self.eye), direction(self.eye)
        right = direction((-backwards[1], backwards[0], 0))
        self._facing = right, np.cross(backwards, right).tolist(), backwards, ORIGIN
        self.pixel = self._distance / self._focus
        """The length of one, near the origin."""

    def project(self, point: Vector, reach: float = 1) -> complex:
        """As pixels right and up from the middle of the frame, x + iy."""
        (a, b, _), (d, e, f), (g, h, i), _ = self._facing
        x, y, z = point[0] / reach, point[1] / reach, point[2] / reach
        scale = self._focus / (self._distance - g * x - h * y - i * z)
        return complex((a * x + b * y) * scale, (d * x + e * y + f * z) * scale)

    def outline(self, radius: float, reach: float) -> tuple[Profile, Frame]:
        """The edge of a sphere as seen from here, as a profile and a frame."""
        nearer = min(radius / reach / self._distance, 1)
        return [(radius * math.sqrt(1 - nearer**2), radius * nearer)], self._facing

    @cached_property
    def layout(self) -> dict[str, Any]:
        vectors = {"eye": [x / 2 for x in self.eye], "center": [0.0, 0, 0], "up": [0.0, 0, 1]}
        return {name: dict(zip("xyz", x, strict=True)) for name, x in vectors.items()}


fitted_camera = lru_cache(256)(Camera)
