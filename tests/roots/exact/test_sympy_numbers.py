import numpy as np
import pytest
import sympy
from sympy import I, Rational, cos, pi, sqrt

from explorer import InputError
from explorer.algebra.element import Element
from explorer.roots.exact.sympy_numbers import exact_roots, from_sympy, to_sympy
from tests.samples import every_sample, solved


@every_sample
def test_exact_roots_are_real_radicals_that_square_to_b(algebra, text):
    roots = solved(algebra, text)
    found = exact_roots(roots)
    assert len(found) == len(roots.isolated)
    for row, decimals in zip(found, roots.isolated, strict=True):
        assert not any(x.has(I, sympy.Float, sympy.atan, sympy.re) for x in row)
        root = Element.of(roots.algebra, map(from_sympy, row))
        assert np.allclose(root.floats, decimals, rtol=1e-14, atol=0)
        assert root * root == roots.element


def test_coefficients_are_tidy():
    assert exact_roots(solved("conectorine", "1+2i+3j+4k"))[0] == [
        x / sqrt(6) for x in (3, 2, 3, 4)
    ]
    assert exact_roots(solved("cl20", "2+e1"))[0] == [(1 + sqrt(3)) / 2, (sqrt(3) - 1) / 2, 0, 0]
    assert exact_roots(solved("hamilton", "1+k"))[0][0] == sqrt(2 + 2 * sqrt(2)) / 2


@pytest.mark.parametrize(
    "value",
    [
        Rational(-2, 3),
        2 ** Rational(3, 4),
        1 / (1 + pi),
        cos(pi / 7),
        sympy.GoldenRatio,
        sympy.E,
        sympy.log(3) * sympy.atan(2),
    ],
)
def test_numbers_survive_the_round_trip(value):
    assert abs((to_sympy(from_sympy(value)) - value).evalf(40)) < 1e-35


@pytest.mark.parametrize("value", [sympy.EulerGamma, 2 ** Rational(1, 3), sympy.oo, sympy.nan])
def test_other_numbers_are_refused(value):
    with pytest.raises(InputError, match="not a finite number made of"):
        from_sympy(value)


@pytest.mark.parametrize(
    ("algebra", "text"),
    [
        ("hamilton", "1 + 1e-200 i"),
        ("hamilton", "-1 + 1e-70 i"),
        ("coquaternion", "1 + 1e-200 j"),
        ("cl30", "1 + 1e-200 e1"),
        ("cl30", "2 + e1 + 1e-200 e123"),
        ("mat2-real", "[[1, 1e-150], [0, 2]]"),
        ("mat2-complex", "[[1 + i, 0], [1, 2]]"),
        ("mat2-complex", "[[π + i, 0], [1, 2]]"),
    ],
)
def test_sympy_finds_the_digits_of_tiny_and_zero_coefficients(algebra, text):
    roots = solved(algebra, text)
    found = np.array(exact_roots(roots), dtype=float)
    assert np.allclose(found, roots.isolated, rtol=1e-14, atol=0)
