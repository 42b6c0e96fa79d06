"""The pose that the scrubber chooses: where Play has the F when it is t of the way to B's pose.

With a root A of degree n, that is after n·t steps of A. If A is the principal root, this pose is
the one that Bᵗ gives. Otherwise it is not, and a note says what it is instead.
"""

from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.scalars import Exact, approximate
from explorer.scenes.action.steps import Steps

_MOST_STEPS = 100_000
"""After more steps than this, rounding errors could have moved the F visibly."""
_FARTHEST = 8
"""The picture widens for a pose that is up to so many times as far out as all the others."""


class PowerPose(NamedTuple):
    points: Floats | None
    """None if the F cannot be drawn at this t."""
    note: str = ""
    """A sentence on why the picture does not show Bᵗ, or empty."""


def power_pose(steps: Steps, t: Exact) -> PowerPose:
    move = steps.move
    if t < 0 and move.is_singular:
        return PowerPose(None)  # A collapse cannot be undone, and the line on Bᵗ says so.
    whole_steps, share = divmod(approximate(t, 64) * steps.count, 1)
    if abs(whole_steps) > _MOST_STEPS:
        return PowerPose(None, "The F is not drawn for so large a t.")
    with np.errstate(all="ignore"):
        points = move.repeated(whole_steps).apply(steps.letter.points)
        if share:
            points = move.on_the_way(np.array([float(share)]))[0].apply(points)
    is_too_far = move.subject.is_flat and abs(points).max() > _FARTHEST * abs(steps.poses).max()
    if is_too_far or not np.isfinite(points).all():
        return PowerPose(None, "The F would lie far outside the picture.")
    if not share and whole_steps % steps.count == 0:
        return PowerPose(points)  # Every root leads to the same whole powers of B.
    return PowerPose(points, _difference_from_power(steps, is_between_steps=bool(share)))


def _difference_from_power(steps: Steps, is_between_steps: bool) -> str:
    if is_between_steps and not steps.move.goes_by_powers:
        return f"The F is between two poses, and shows no power of {steps.b_name}."
    if not steps.root:
        return f"The F only follows the arrow of {steps.b_name}."
    if not steps.root.is_principal:
        return f"The F follows the non-principal {steps.root.name}."
    return ""
