"""The square-root formula, written once for mpmath numbers and for NumPy arrays.

A = σ + w/2σ squares to b + w when z = σ² solves 4z² − 4bz + ω = 0, so z = (b ± √Δ)/2.

One of the two z cancels when w is small beside b. The coquaternion 1 + 1e-10 j has the root
5e-11 + j, but in floats √Δ = 1 and so z = 0. We therefore take only the larger z from the formula,
and find the other from the product z₁z₂ = ω/4.
"""

from collections.abc import Callable
from typing import Any, NamedTuple


class Sigmas(NamedTuple):
    """The central parts σ of the two pairs of roots, each up to its sign."""

    large: Any
    small: Any
    """It is √ω/(2·large). A caller that has rescaled ω must undo that in this σ."""
    starts_small: Any
    """Whether the first pair of roots has the small σ.

    That is so for a real centre with b < 0, where the larger z is negative and has no real root.
    """
    alignment: Any = 1
    """conj(b)·√Δ. If its real part is negative, the larger z is (b − √Δ)/2."""


def sigmas(
    is_complex: bool, b: Any, omega: Any, root_delta: Any, sqrt: Callable[..., Any]
) -> Sigmas:
    """The two σ, computed so that nothing cancels. `root_delta` may be either root of Δ."""
    if is_complex:
        alignment = b.conjugate() * root_delta
        # The factor is ±1, written so that it works on one number and on an array alike.
        large = sqrt((b + root_delta * (1.0 - 2.0 * (alignment.real < 0))) * 0.5)
        return Sigmas(large, sqrt(omega) / (2 * large), False, alignment)
    large = sqrt((abs(b) + abs(root_delta)) * 0.5)
    return Sigmas(large, sqrt(abs(omega)) / (2 * large), b < 0)
