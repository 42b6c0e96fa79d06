"""The pose for the exponent t: where Play has the F when it is t of the way to B's pose.

With a root A of degree n, that is after n·t applications of A. For n = 3 and t = 0.5, A is applied
once, and the F then goes half of the way to the next pose. If A is the principal root, this is the
pose that Bᵗ gives. Where it is not, a note says what it is instead.
"""

from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.scalars import Exact, approximate
from explorer.scenes.action.poses import Poses

_MOST_APPLICATIONS = 100_000
"""After more applications than this, rounding errors could have moved the F visibly."""
_FARTHEST = 8
"""The pose is not drawn if it is over this many times as far from the origin as all the others."""


class PowerPose(NamedTuple):
    points: Floats | None
    """None if the F cannot be drawn at this t."""
    note: str = ""
    """A sentence on why the picture does not show Bᵗ, or empty."""


def power_pose(poses: Poses, t: Exact) -> PowerPose:
    move = poses.move
    if t < 0 and move.is_singular:
        return PowerPose(None)  # There is no inverse, as the line under the picture says.
    applications, fraction = divmod(approximate(t, 64) * poses.count, 1)
    if abs(applications) > _MOST_APPLICATIONS:
        return PowerPose(None, "The F is not drawn for so large a t.")
    with np.errstate(all="ignore"):
        points = move.repeated(applications).apply(poses.letter.points)
        if fraction:
            points = move.on_the_way(np.array([float(fraction)]))[0].apply(points)
    is_too_far = move.subject.is_flat and abs(points).max() > _FARTHEST * abs(poses.points).max()
    if is_too_far or not np.isfinite(points).all():
        return PowerPose(None, "The F would lie far outside the picture.")
    if not fraction and applications % poses.count == 0:
        return PowerPose(points)  # Every root leads to the same whole powers of B.
    return PowerPose(points, _difference_from_power(poses, is_between_poses=bool(fraction)))


def _difference_from_power(poses: Poses, is_between_poses: bool) -> str:
    if is_between_poses and not poses.move.goes_by_powers:
        return f"The F is between two poses, and shows no power of {poses.b_name}."
    if not poses.root:
        return f"The F only follows the arrow of {poses.b_name}."
    if not poses.root.is_principal:
        return f"The F follows the non-principal {poses.root.name}."
    return ""
