"""The root formula, for any arithmetic: NumPy arrays in a batch or on a path, else mpmath.

A = σ + w/2σ squares to b + w when z = σ² solves 4z² − 4bz + ω = 0, so z = (b ± √Δ)/2.
"""

from collections.abc import Callable
from typing import Any, NamedTuple


class Sigmas(NamedTuple):
    large: Any
    small: Any
    """From z₁z₂ = ω/4, so it is on the scale on which ω was given."""
    starts_small: Any
    """Where the first pair of roots has the small σ: the large z is negative, the centre real."""
    alignment: Any = 1
    """conj(b)·√Δ. The sign of its real part chose the large z."""


def sigmas(
    is_complex: bool, b: Any, omega: Any, root_delta: Any, sqrt: Callable[..., Any]
) -> Sigmas:
    """The two σ up to sign, with nothing cancelling. `root_delta` is either root of Δ."""
    if is_complex:
        alignment = b.conjugate() * root_delta
        large = sqrt((b + root_delta * (1.0 - 2.0 * (alignment.real < 0))) * 0.5)
        return Sigmas(large, sqrt(omega) / (2 * large), False, alignment)
    large = sqrt((abs(b) + abs(root_delta)) * 0.5)
    return Sigmas(large, sqrt(abs(omega)) / (2 * large), b < 0)
