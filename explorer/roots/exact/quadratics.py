"""A quadratic equation is a square root moved along the centre: (A − vertex)² = C."""

import numpy as np

from explorer.algebra.element import to_float
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact
from explorer.roots.equation import Equation
from explorer.roots.polynomial.equation import Polynomial
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve


def is_quadratic(equation: Equation) -> bool:
    return isinstance(equation, Polynomial) and equation.degree == 2


def vertex_of(equation: Equation) -> tuple[Exact, Exact, Exact]:
    """v, p(v) and a, for p(x) = a·(x − v)² + p(v)."""
    assert isinstance(equation, Polynomial)
    constant, linear, leading = equation.coefficients
    vertex = -linear / (2 * leading)
    return vertex, constant + linear * vertex / 2, leading


def as_square_roots(roots: RootSet) -> tuple[Exact, RootSet, list[int]]:
    """The vertex, the square roots of C, and which of them gives each row of `roots.isolated`."""
    vertex, value, leading = vertex_of(roots.equation)
    found = solve((roots.element.as_typed() - value) / leading)
    if len(found.isolated) != len(roots.isolated):
        raise InputError("These floats were taken as a degenerate case. Give B exactly instead.")
    shift = to_float(vertex) * np.array(roots.algebra.one, dtype=float)
    left, rows = list(range(len(found.isolated))), []
    for root in roots.isolated:
        rows.append(min(left, key=lambda n: abs(found.isolated[n] + shift - root).max()))
        left.remove(rows[-1])
    return vertex, found, rows
