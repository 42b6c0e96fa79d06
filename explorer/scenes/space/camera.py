"""The default camera, fitted to a frame, and the pixel at which it shows each point.

Lengths are in half widths, so the axes run from −1 to 1. Plotly's own unit is the whole width.
"""

import math
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from explorer.scenes.space.lathe import Frame, Profile, frame_along
from explorer.scenes.space.shapes import ORIGIN, Vector, blend, direction

_HALF_VIEW = math.pi / 8
"""Half of Plotly's angle of view, which spans the frame's height and cannot be set."""
_RIM = 0.09
"""The margin that is left for names round given points, as a share of the frame's shorter side."""


class Camera:
    """A camera in the direction `bearing`, as near as it can be with all `points` in the frame.

    It repeats Plotly's perspective, so that the server can place names without asking the browser.
    A point that is x to the right of the line of sight, y above it and at the depth d appears at

        (x + iy)·f/d pixels from the middle, where f = (height/2) / tan(22.5°).

    One fixed distance will not do. The angle of view is tied to the height, so a distance that
    suits a wide frame cuts off the sides of a narrow one, as on a phone or with two blocks.

    Without `points`, the camera looks at the origin. The ball of radius 1, seen from the distance
    d, has an outline of radius f/√(d² − 1) pixels, and d is chosen to make that 48% of the shorter
    side. With `points`, it looks at the middle of their box, from the least distance at which each
    is inside the margin.

    >>> square, narrow = Camera((1, 0, 0), (400, 400)), Camera((1, 0, 0), (200, 400))
    >>> square.eye[0], narrow.eye[0]
    (2.706, 5.128)
    >>> round(square.project((0, 1, 0)).real), round(narrow.project((0, 1, 0)).real)
    (178, 94)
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
        # It is rounded as in a link, to three decimals of Plotly's unit, so a link can match it.
        eye = blend(1, target, float(distance), direction(bearing))
        self.eye, self._target = ([2 * round(x / 2, 3) for x in each] for each in (eye, target))
        backwards = blend(1, self.eye, -1, self._target)
        self._facing = _facing(backwards)
        self.pixel = math.hypot(*backwards) / self._focus
        """The length that one pixel stands for, at the depth of the place that it looks at."""

    def project(self, point: Vector, half_width: float = 1) -> complex:
        """Where a point appears, as x + iy pixels right and up from the middle of the frame."""
        (a, b, _), (d, e, f), (g, h, i) = self._facing
        eye = self.eye
        x, y, z = (
            point[0] / half_width - eye[0],
            point[1] / half_width - eye[1],
            point[2] / half_width - eye[2],
        )
        # What is behind the camera comes out far beyond the frame.
        scale = self._focus / max(-g * x - h * y - i * z, 1e-9)
        return complex((a * x + b * y) * scale, (d * x + e * y + f * z) * scale)

    def outline(self, radius: float, half_width: float) -> tuple[Profile, Frame]:
        """The circle that outlines a sphere round the origin from here, as a profile and a frame.

        In perspective it is not a great circle. From the distance d it lies radius²/d towards the
        eye, and is a little smaller than the sphere.
        """
        nearer = min(radius / half_width / math.hypot(*self.eye), 1)
        return [(radius * math.sqrt(1 - nearer**2), radius * nearer)], self._towards_eye

    @cached_property
    def _towards_eye(self) -> Frame:
        return frame_along(self.eye, 1, ORIGIN)

    @cached_property
    def layout(self) -> dict[str, Any]:
        """The camera as Plotly takes it."""
        eye, centre = ([x / 2 + 0.0 for x in each] for each in (self.eye, self._target))
        vectors = {"eye": eye, "center": centre, "up": [0.0, 0, 1]}
        return {name: dict(zip("xyz", x, strict=True)) for name, x in vectors.items()}


fitted_camera = lru_cache(256)(Camera)


def _facing(bearing: Vector) -> tuple[Vector, Vector, Vector]:
    """The directions that are right, up and towards the viewer. The z axis stays upright."""
    backwards = direction(bearing)
    right = direction((-backwards[1], backwards[0], 0))
    return right, np.cross(backwards, right).tolist(), backwards
