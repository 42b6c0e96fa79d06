"""The exponential of an element. In each block, with r² = w²,

    exp(b + w) = exp(b)·(cosh r + w·sinh(r)/r),

where sinh(r)/r is 1 if r = 0. For a quaternion r is imaginary, and this is Euler's formula.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.algebra.centre import ONE, ZERO, Central, central_parts, coordinates
from explorer.algebra.element import Element
from explorer.algebra.radicals import complex_root
from explorer.algebra.scalars import cos, exp, sin
from explorer.algebra.structure import Algebra, Block


def exponential(element: Element) -> Element:
    """It is exact, with floats read at their shortest decimals."""
    algebra, values = element.algebra, element.as_typed().coefficients
    points = [_in_block(block, block.project(values)) for block in algebra.blocks]
    return Element.of(algebra, algebra.join(points))


def _in_block(block: Block, point: Sequence[Any]) -> tuple[Any, ...]:
    """The obvious r = √ω would turn w = iπ/3 into the root of −π²/9, with no cosine recognised.

    So w is first divided by one of its coordinates, and only that direction is squared.
    """
    b, *w = central_parts(block, point)
    size = next((x for z in w for x in z if x), Fraction(1))
    direction = [Central(*(Fraction(1) if x is size else x and x / size for x in z)) for z in w]
    square = block.omega_and_delta(ZERO, direction, ZERO)[0]
    if square.is_zero():
        parts = [ONE, *w]
    else:
        root = complex_root(square)
        up, down = central_exponential(root * size), central_exponential(root * -size)
        parts = [(up + down) / 2, *((up - down) / 2 * (x / root) for x in direction)]
    return coordinates(block, [central_exponential(b) * x for x in parts])


def central_exponential(z: Central) -> Central:
    return Central(cos(z.imag), sin(z.imag)) * exp(z.real)


def exponentials(algebra: Algebra, rows: Floats) -> Floats:
    """That of each row of floats. One that overflows gives values that are not finite."""
    total = np.zeros_like(rows)
    with np.errstate(all="ignore"):
        for block in algebra.blocks:
            b, w, r = eigenvalue_parts(block, rows)
            # cosh r and sinh r are taken divided by exp(Re r), so that they cannot overflow.
            odd, cosine, sine = -np.expm1(-2 * r.real) / 2, np.cos(r.imag), np.sin(r.imag)
            cosh, sinh = (1 - odd) * cosine + 1j * odd * sine, odd * cosine + 1j * (1 - odd) * sine
            along = np.where(r, sinh / r, 1)
            result = np.exp(b + r.real) * np.array([cosh, *(along * x for x in w)])
            total += np.vstack([result.real, result.imag])[: block.size].T @ block.embed.matrix.T
    return total


def eigenvalue_parts(block: Block, rows: Floats) -> tuple[Numbers, Numbers, Numbers]:
    """b, the coordinates of w, and the principal √ω, for each row of coefficients."""
    numbers = block.numbers(block.project.matrix @ rows.T) + 0j
    size = abs(numbers[1:]).max(axis=0, initial=1e-150)  # Dividing by it keeps ω from overflowing.
    omega = block.omega_and_delta(0, numbers[1:] / size, 0j * size)[0]
    return numbers[0], numbers[1:], np.sqrt(omega) * size
