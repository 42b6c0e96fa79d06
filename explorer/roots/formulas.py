"""The root formulas, for any arithmetic: NumPy arrays in a batch, mpmath in a single call.

A = σ + w/2σ squares to b + w when z = σ² solves 4z² − 4bz + ω = 0, so z = (b ± √Δ)/2.
"""

from collections.abc import Callable
from typing import Any


def large_sigma(b: Any, root_delta: Any, sqrt: Callable[[Any], Any]) -> Any:
    """σ for the z of larger modulus. `root_delta` must point the way b does, so nothing cancels.

    With a real centre pass |b|: for b < 0 the result is √−z.
    """
    return sqrt((b + root_delta) * 0.5)


def small_sigma(root_omega: Any, large: Any) -> Any:
    """σ for the other z, from z₁z₂ = ω/4. With a real centre pass √|ω|."""
    return root_omega / (2 * large)


def pure_factor(sigma: Any) -> Any:
    """What multiplies w in the root whose central part is σ."""
    return 0.5 / sigma
