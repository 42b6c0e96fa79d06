"""Squaring a root back."""

import sys
from typing import NamedTuple

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.algebra.element import Element

TOLERANCE = 16 * sys.float_info.epsilon


class Check(NamedTuple):
    square: Floats
    """A², with each coefficient that is within rounding error of B's given as B's."""
    error: float
    """‖A² − B‖ / max(‖A‖², ‖B‖)."""

    @property
    def holds(self) -> bool:
        return self.error <= TOLERANCE


def square_back(element: Element, root: Floats) -> Check:
    """Multiply out in floats, scaled by a power of two so that nothing overflows."""
    target = element.floats
    exponent = np.frexp(max(np.abs(root).max(), np.sqrt(np.abs(target).max())))[1]
    with np.errstate(under="ignore", over="ignore"):
        a, b = np.ldexp(root, -exponent), np.ldexp(target, -2 * exponent)
        square = element.algebra.multiply(a, a)
        miss = (square - b) / (max(a @ a, np.linalg.norm(b)) or 1)
        shown = np.where(np.abs(miss) <= TOLERANCE, target, np.ldexp(square, 2 * exponent))
        return Check(shown, float(np.linalg.norm(miss)))
