"""The default camera, fitted to a frame, and where it shows each point.

Lengths are in reaches, so the axes run from −1 to 1. Plotly's own unit is two reaches.
"""

import math
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from explorer.scenes.space.lathe import Frame, Profile, frame_along
from explorer.scenes.space.shapes import ORIGIN, Vector, blend, direction

_HALF_VIEW = math.pi / 8
"""Plotly's angle of view spans the frame's height, and cannot be set."""
_RIM = 0.09
"""The share of the frame's shorter side that is left for names on each side of given points."""


class Camera:
    """It stands in the direction `bearing`, as near as it can with all `points` in the frame.

    Without points it looks at the origin, from where the ball of one reach just fits.
    """

    def __init__(
        self, bearing: Vector, frame: tuple[float, float], points: tuple[Vector, ...] = ()
    ) -> None:
        self.frame = frame
        self._focus = frame[1] / 2 / math.tan(_HALF_VIEW)
        target, distance = ORIGIN, math.hypot(1, self._focus / (0.48 * min(frame)))
        if points:
            axes = np.array(_facing(bearing))
            seen = np.array(points) @ axes.T
            middle = (seen.min(axis=0) + seen.max(axis=0)) / 2
            room = np.array(frame) / 2 - _RIM * min(frame)
            offsets = seen - middle
            distance = (self._focus * abs(offsets[:, :2]) / room + offsets[:, 2:]).max()
            target = (middle @ axes).tolist()
        # A link spells a camera to three decimals of Plotly's unit.
        eye = blend(1, target, float(distance), direction(bearing))
        self.eye, self._target = ([2 * round(x / 2, 3) for x in each] for each in (eye, target))
        backwards = blend(1, self.eye, -1, self._target)
        self._facing = _facing(backwards)
        self.pixel = math.hypot(*backwards) / self._focus
        """The length of one, near what it looks at."""

    def project(self, point: Vector, reach: float = 1) -> complex:
        """As pixels right and up from the middle of the frame, x + iy."""
        (a, b, _), (d, e, f), (g, h, i) = self._facing
        eye = self.eye
        x, y, z = point[0] / reach - eye[0], point[1] / reach - eye[1], point[2] / reach - eye[2]
        # What is behind the camera comes out far beyond the frame.
        scale = self._focus / max(-g * x - h * y - i * z, 1e-9)
        return complex((a * x + b * y) * scale, (d * x + e * y + f * z) * scale)

    def outline(self, radius: float, reach: float) -> tuple[Profile, Frame]:
        """The edge of a sphere round the origin as seen from here, as a profile and a frame."""
        nearer = min(radius / reach / math.hypot(*self.eye), 1)
        return [(radius * math.sqrt(1 - nearer**2), radius * nearer)], self._towards_eye

    @cached_property
    def _towards_eye(self) -> Frame:
        return frame_along(self.eye, 1, ORIGIN)

    @cached_property
    def layout(self) -> dict[str, Any]:
        eye, centre = ([x / 2 + 0.0 for x in each] for each in (self.eye, self._target))
        vectors = {"eye": eye, "center": centre, "up": [0.0, 0, 1]}
        return {name: dict(zip("xyz", x, strict=True)) for name, x in vectors.items()}


fitted_camera = lru_cache(256)(Camera)


def _facing(bearing: Vector) -> tuple[Vector, Vector, Vector]:
    """The directions that are right, up and towards the viewer. The z axis stays upright."""
    backwards = direction(bearing)
    right = direction((-backwards[1], backwards[0], 0))
    return right, np.cross(backwards, right).tolist(), backwards
