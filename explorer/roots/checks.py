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


def square_back(element: Element, roots: Floats) -> list[Check]:
    """Multiply out each row in floats, scaled by a power of two so that nothing overflows."""
    target = element.floats
    sizes = np.abs(roots).max(axis=1, keepdims=True, initial=np.sqrt(np.abs(target).max()))
    exponent = np.frexp(sizes)[1]
    with np.errstate(under="ignore", over="ignore"):
        a, b = np.ldexp(roots, -exponent), np.ldexp(target, -2 * exponent)
        squares = element.algebra.multiply(a, a)
        scale = np.maximum((a * a).sum(axis=1), np.sqrt((b * b).sum(axis=1)))
        miss = (squares - b) / np.where(scale > 0, scale, 1)[:, None]
        shown = np.where(np.abs(miss) <= TOLERANCE, target, np.ldexp(squares, 2 * exponent))
        return list(map(Check, shown, np.sqrt((miss * miss).sum(axis=1)).tolist()))
