"""The rule for floats: ω or Δ within the rounding error of its own terms counts as zero."""

import sys

from explorer.algebra.element import Element
from explorer.roots.cases import Signs
from explorer.roots.invariants import invariants


def measured_signs(element: Element) -> tuple[Signs, ...]:
    """The signs that decide the case of a float element, for each block."""
    result = []
    for part in invariants(element):
        pure = sum(x.real**2 + x.imag**2 for x in part.w)
        whole = pure + part.b.real**2 + part.b.imag**2
        signs = part.signs()
        if pure and max(map(abs, part.omega)) / pure <= 2 * sys.float_info.epsilon:
            signs = signs._replace(omega=0)
        elif pure and max(map(abs, part.delta)) / whole <= 2 * sys.float_info.epsilon:
            signs = signs._replace(delta=0)
        result.append(signs)
    return tuple(result)
