"""Checking a computed root by raising it to the n-th power again."""

import sys
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.element import Element
from explorer.roots.equation import SQUARE, Equation

TOLERANCE = 16 * sys.float_info.epsilon
_LEAST_SCALE = sys.float_info.min / sys.float_info.epsilon
"""Errors are never measured against less than this, since smaller products lose digits."""


class Check(NamedTuple):
    """How well the n-th power of one root A agrees with B."""

    power: Floats
    """Aⁿ, with each coefficient that is within rounding error of B's given as B's."""
    error: float
    """‖Aⁿ − B‖, relative to how much rounding A alone can change Aⁿ.

    An error δ in one of the n factors changes the power by Aᵏ δ Aⁿ⁻¹⁻ᵏ. So the divisor is ½‖A‖ Σ
    ‖Aᵏ‖ ‖Aⁿ⁻¹⁻ᵏ‖, which is ‖A‖² for n = 2, or ‖B‖ if that is larger. Dividing by ‖B‖ alone would
    fail a correct root that is much larger than B, and dividing by ‖A‖ⁿ would pass wrong ones.
    """

    @property
    def holds(self) -> bool:
        return self.error <= TOLERANCE


def check_roots(element: Element, roots: Floats, equation: Equation = SQUARE) -> list[Check]:
    """Check each row of `roots`, in floats that are scaled by a power of two to avoid overflow."""
    target, degree = element.floats, equation.degree
    sizes = np.abs(roots).max(axis=1, keepdims=True, initial=np.abs(target).max() ** (1 / degree))
    exponent = np.frexp(sizes)[1]
    with np.errstate(under="ignore", over="ignore"):
        a, b = np.ldexp(roots, -exponent), np.ldexp(target, -degree * exponent)
        times_a, powers = np.einsum("nj,ijk->nik", a, element.algebra.product_tensor), [a]
        while len(powers) < degree:
            powers.append(np.einsum("ni,nik->nk", powers[-1], times_a))
        norms = np.array([np.ones(len(a)), *_norm(np.array(powers[:-1]))])
        scale = np.maximum(norms[1] * (norms * norms[::-1]).sum(axis=0) / 2, _norm(b))
        miss = (powers[-1] - b) / np.maximum(scale, _LEAST_SCALE)[:, None]
        shown = np.where(np.abs(miss) <= TOLERANCE, target, np.ldexp(powers[-1], degree * exponent))
        return list(map(Check, shown, _norm(miss).tolist()))


def _norm(rows: Floats) -> Floats:
    return np.asarray(np.hypot.reduce(rows, axis=-1))
