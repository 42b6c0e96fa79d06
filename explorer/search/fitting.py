"""Whether a typed element can meet some equations, with each decimal off by no more than it may."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.text.rounding import Rounded

Equations = Callable[[Floats], tuple[Floats, Floats]]
"""For given coefficients, by how much they miss each equation, and the gradient of each miss."""

_FLOAT_ERROR = 4e-15
"""The relative error to which a typed number can be compared with a root that is held in floats."""
_SMALL_ERROR = 1e-11
"""The most that is allowed, as a share of itself, to a coefficient far below the largest."""
_ROUNDS = 24


class Fit(NamedTuple):
    coefficients: Floats
    slopes: Floats
    """How they change with each shift."""


def float_noise(typed: Rounded) -> Floats:
    """For each coefficient, the difference from a root that floats alone can account for."""
    moves = typed.moves[: len(typed.decimals)]
    # A decimal's own last bit passes through the text as its margin does.
    sizes = np.nan_to_num(typed.decimals / typed.margins) @ moves
    sizes = np.fmax(abs(typed.element.floats), sizes)
    noise = _FLOAT_ERROR * sizes.max()
    own = np.where(moves.any(axis=0), _SMALL_ERROR * sizes, noise)
    return np.asarray(np.minimum(noise, own) + 1e-305)


def fit(typed: Rounded, equations: Equations) -> Fit | None:
    """Coefficients that round to the typed text and meet the equations, if there are any.

    This is the Gauss–Newton method on the shifts, each of which stays between −1 and 1. The nearest
    solution will not do: it may be too far off in one decimal while another solution fits. Each
    equation is measured by how much all the shifts can change it, so that a small coefficient
    counts as much as a large one.
    """
    shift, noise = np.zeros(typed.shifts), float_noise(typed)
    steepest = abs(equations(typed.element.floats)[1])
    for _ in range(_ROUNDS):
        point, slopes = typed.at(shift)
        misses, gradients = equations(point)
        # The measure never shrinks, since at the tip of a cone the gradient vanishes with the miss.
        steepest = np.maximum(steepest, abs(gradients))
        if (abs(misses) <= steepest @ (noise + 1e-9 * typed.reach)).all():
            return Fit(point, slopes)
        scales = steepest @ (noise + typed.reach) + 1e-305
        misses, matrix = misses / scales, gradients @ slopes.T / scales[:, None]
        if not (typed.shifts and np.isfinite(misses).all() and np.isfinite(matrix).all()):
            return None
        before, shift = shift, _best_shift(matrix, misses, shift)
        if abs(shift - before).max() < 1e-6 * min(abs(misses).max(), 1):
            return None
    return None


def _best_shift(matrix: Floats, misses: Floats, start: Floats) -> Floats:
    """The shift within bounds that makes misses + matrix·(shift − start) least.

    We go straight towards the best shift until one part reaches its bound, hold that part there,
    and go on with the others. A held part is let go if moving it inwards would help.
    """
    shift, is_free = start, abs(start) < 1
    for _ in range(3 * len(start) + 3):
        step = -np.linalg.lstsq(matrix * is_free, misses, rcond=1e-7)[0] * is_free
        room = np.where(step, (np.sign(step) - shift) / step, np.inf)
        step *= min(room.min(), 1)
        shift, misses = np.clip(shift + step, -1, 1), misses + matrix @ step
        pull = shift * (misses @ matrix) * ~is_free
        if room.min() < 1:
            is_free[room.argmin()] = False
        elif pull.max() > 1e-12:
            is_free[pull.argmax()] = True
        else:
            break
    return shift
