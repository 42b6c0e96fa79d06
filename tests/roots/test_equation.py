"""The solver knows only what an `Equation` tells it, so it solves one that it has never met."""

import numpy as np
import pytest
from scipy.linalg import expm

from explorer import parse
from explorer.roots.equation import Branching, Equation
from explorer.roots.solver import solve


class Exponential(Equation):
    """exp(A) = B, with three logarithms of each eigenvalue, or four of a negative one."""

    words = None

    def turns(self, is_negative):
        return [0, -1, 1, -2] if is_negative else [0, -1, 1]

    def over(self, value, mp):
        turns = self.turns(value.real < 0 and not value.imag) if value else []
        return [mp.ln(value) + 2j * mp.pi * k for k in turns]

    def branching(self, sign):
        turns = self.turns(sign < 0) if sign else []
        return Branching(tuple(turns.index(-k - (sign < 0)) for k in turns), (None,) * len(turns))

    def at(self, x):
        return x.context.exp(x)

    slope = at

    def reach(self, size):
        return abs(np.log(size)) + 3 * np.pi

    def of(self, letter):
        return f"exp({letter})", rf"\exp {letter}"


@pytest.mark.parametrize(
    ("algebra", "b", "points", "families"),
    [
        ("hamilton", "1 + 2i - k", 3, 0),
        ("hamilton", "-2", 0, 2),
        ("hamilton", "0", 0, 0),
        ("mat2-real", "[[5, 4], [1, 2]]", 1, 0),
        ("mat2-real", "[[-5, 0], [1, -2]]", 0, 0),
        ("mat2-real", "[[3, 7], [0, 3]]", 1, 0),
        ("mat2-real", "[[1, 2], [2, 4]]", 0, 0),
        ("mat2-complex", "[[1, 2i], [3, 4]]", 9, 0),
        ("cl30", "2 + e123", 3, 3),
        ("cl03", "1 + e1 + 2e23", 9, 0),
    ],
)
def test_each_logarithm_has_the_exponential_b(algebra, b, points, families):
    element = parse(b, algebra)
    roots = solve(element, Exponential(3))
    assert (len(roots.isolated), len(roots.families)) == (points, families)

    def as_matrix(coefficients):
        return np.einsum("j,ijk->ik", coefficients, element.algebra.product_tensor)

    for root in [*roots.isolated, *(family.sample(1)[0] for family in roots.families)]:
        assert expm(as_matrix(root)) == pytest.approx(as_matrix(element.floats), abs=1e-9)
