from fractions import Fraction

import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.text.reading import parse_formula
from explorer.text.reading.curves import Curve
from explorer.text.reading.syntax import read_tree
from explorer.text.writing import element_text
from tests.catalogue import every_algebra

TIMES = np.array([-1.5, 0.0, 0.3, 1.0, 2.5])


def assert_twins(text, algebra):
    formula = parse_formula(text, algebra)
    for time, row in zip(
        TIMES.tolist(), Curve(read_tree(text, algebra), algebra)(TIMES), strict=True
    ):
        try:
            expected = formula(Fraction(time)).floats
        except InputError:
            expected = np.full(algebra.dimension, np.nan)
        np.testing.assert_allclose(row, expected, rtol=1e-10, atol=1e-12, err_msg=f"{text} {time}")


@every_algebra
def test_every_operation_agrees_with_the_formula(algebra):
    x = element_text(Element.of(algebra, [2, 1, -3, 5, 1, 4, -1, 2][: algebra.dimension]))
    y = element_text(Element.of(algebra, [1, -2, 1, 1, 3, 0, 2, -1][: algebra.dimension]))
    for text in [
        "2", x, "t", f"-t ({x}) - (cos(t) + {y})", f"(t + {x})*(sin(t) + {y})", f"({y})/(t + {x})",
        f"(t + {x})^3", f"(t + {x})^(-2)", "tan(t) + sin(t°) + √t + ∜t + t^(3/2)", "1/(1/(t - 1))",
        f"cos(t + {x})", f"sqrt(t ({x}))", "2^t", "t^(1/3)", "(1/t)^0", "1e+300 t^2",
    ]:  # fmt: skip
        assert_twins(text, algebra)


@pytest.mark.parametrize(
    ("algebra", "text"),
    [
        ("cl30", "(t + e1 + e2)∧(e1 + t e3)"),
        ("hamilton", "[1, t, 2t, cos(t)]"),
        ("coquaternion", "1/(t + j)"),
        ("mat2-real", "[[1, t], [t^2, 4]]"),
        ("mat2-complex", "[[1 + t i, t], [2i, sin(t) i]]"),
        ("complex-hamilton", "[1, t I, 2, t]"),
        ("hamilton", "2 exp(t (i + 2k)) + e^{it}"),
        ("hamilton", "exp(t)"),
        ("coquaternion", "exp(i + t j)"),
        ("cl30", "exp(t I + 2t e12) + exp(t I)"),
        ("cl21", "exp(t e3)"),
        ("cl01", "e^(it)"),
        ("mat2-complex", "[[1, 0], [0, exp(i t)]] exp([[0, t], [-t, 0]])"),
    ],
)
def test_lists_wedges_exponentials_and_zero_divisors(algebra, text):
    assert_twins(text, ALGEBRAS[algebra])
