"""Inverses. In each block (b + w)(b − w) = b² − w² = Δ, so the inverse of b + w is (b − w)/Δ."""

from fractions import Fraction

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.centre import ONE, ZERO, central_parts, coordinates
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.structure import Algebra


def inverse(element: Element) -> Element:
    """Floats are inverted exactly and then rounded, since Δ could overflow."""
    if not element.is_exact:
        if not np.isfinite(element.floats).all():
            raise InputError("An element that is not finite has no inverse.")
        exact = inverse(Element.of(element.algebra, map(Fraction, element.floats.tolist())))
        return Element.of(element.algebra, exact.floats.tolist())
    points = []
    for block in element.algebra.blocks:
        b, *w = central_parts(block, block.project(element.coefficients))
        _, delta = block.omega_and_delta(b, w, ZERO)
        if delta.is_zero():
            raise InputError("A zero divisor has no inverse. Divide by something else.")
        factor = ONE / delta
        points.append(coordinates(block, [b * factor, *(ZERO - x * factor for x in w)]))
    return Element.of(element.algebra, element.algebra.join(points))


def inverses(algebra: Algebra, rows: Floats) -> Floats:
    """The inverse of each row of floats. A row without one gives values that are not finite."""
    total = np.zeros_like(rows)
    for block in algebra.blocks:
        point = block.project.matrix @ rows.T
        size = abs(point).max(axis=0)  # Dividing by it first keeps Δ from overflowing.
        b, *w = block.numbers(point / size)
        result = np.array([b, *(-x for x in w)]) / block.omega_and_delta(b, w)[1] / size
        total += np.vstack([result.real, result.imag])[: block.size].T @ block.embed.matrix.T
    return total
