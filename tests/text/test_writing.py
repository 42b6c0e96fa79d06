from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.scalars import PI, cos, sin, sqrt
from explorer.text import writing
from explorer.text.reading import parse, parse_scalar
from tests.catalogue import every_algebra

SURDS = [
    sqrt(2), 1 - sqrt(3) / 2, -1 - sqrt(2), sqrt(2 + sqrt(5)), sqrt(sqrt(2)), PI**2, 3 / (2 * PI),
    sqrt(6) * PI * cos(1) ** 2 * sin(Fraction(1, 3)), 1 / (1 + PI) ** 2, sqrt(2) / cos(PI / 7),
    sqrt(1 + Fraction(1, 10**20)),
]  # fmt: skip
EDGES = [
    Fraction(10**300), Fraction(1, 10**300), Fraction(2 * 10**300, 3), Fraction(10, 7 * 10**300),
    Fraction(3**700 + 1, 3**700), Fraction(1, 2**900), 2 / sqrt(3) / 10**300, sqrt(2) * 10**299,
]  # fmt: skip
fractions = st.fractions(-1000, 1000, max_denominator=64)
scales = st.sampled_from([0, 0, 0, -280, -20, -7, -3, 6, 9, 20, 280]).map(
    lambda n: Fraction(10) ** n
)
exact_numbers = st.one_of(
    st.sampled_from([Fraction(0), Fraction(1), Fraction(-1)]),
    st.builds(lambda x, scale: x * scale, fractions, scales),
    st.builds(lambda x, y, scale: x * scale * y, fractions, st.sampled_from(SURDS), scales),
)
floats = st.one_of(
    st.sampled_from([0.0, 1.0, -1.0, 20.0, 0.99999, 12345.678, 1e-5]),
    st.floats(1e-300, 1e300),
    st.floats(-1e300, -1e-300),
)


def coefficients(algebra, numbers):
    return st.lists(numbers, min_size=algebra.dimension, max_size=algebra.dimension)


@pytest.mark.parametrize(
    ("algebra", "text", "latex"),
    [
        ("hamilton", "0", "0"),
        ("hamilton", "1 + 2i - 0.5k", r"1 + 2\mathbf{i} - 0.5\mathbf{k}"),
        ("hamilton", "1/3 + √2/2 k", r"\frac{1}{3} + \frac{\sqrt{2}}{2}\,\mathbf{k}"),
        ("hamilton", "-(1 + √2)i", r"-\left(1 + \sqrt{2}\right)\mathbf{i}"),
        ("complex-hamilton", "1000000 - I + Ik", r"1000000 - I + I\mathbf{k}"),
        ("cl30", "2e1 - e23", r"2\mathbf{e}_{1} - \mathbf{e}_{23}"),
        ("cl30", "1e+20 + 2.5e-9 e1", r"10^{20} + 2.5\times10^{-9}\,\mathbf{e}_{1}"),
        ("mat2-real", "[[1, 2], [3, 4]]", r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}"),
        (
            "mat2-complex",
            "[[1 - i, 2i], [0, -4]]",
            r"\begin{pmatrix} 1 - i & 2i \\ 0 & -4 \end{pmatrix}",
        ),
    ],
)
def test_tidy_spellings(algebra, text, latex):
    element = parse(text, algebra)
    assert (writing.element_text(element), writing.element_latex(element)) == (text, latex)


@every_algebra
@settings(max_examples=15)
@given(data=st.data())
def test_exact_elements_read_back(algebra, data):
    element = Element.of(algebra, data.draw(coefficients(algebra, exact_numbers)))
    assert parse(writing.element_text(element), algebra) == element
    assert parse(writing.element_latex(element), algebra) == element
    assert writing.element_latex(element).isascii()


@pytest.mark.parametrize("value", SURDS + EDGES, ids=range(len(SURDS + EDGES)))
def test_awkward_numbers_read_back_alone_and_before_a_blade(value):
    element = Element.of(ALGEBRAS["cl10"], (0, value))
    for write in (writing.scalar_text, writing.scalar_latex):
        assert parse_scalar(write(value)) == value
    for write in (writing.element_text, writing.element_latex):
        assert parse(write(element), "cl10") == element


@every_algebra
@settings(max_examples=15)
@given(data=st.data(), digits=st.integers(1, 15))
def test_floats_read_back_to_the_digits_written(algebra, data, digits):
    values = data.draw(coefficients(algebra, floats))
    text = writing.element_text(Element.of(algebra, values))
    assert parse(text, algebra).floats.tolist() == values
    rounded = tuple(Fraction(f"{x:.{digits}g}") for x in values)
    for write in (writing.decimal_text, writing.decimal_latex):
        assert parse(write(algebra, np.array(values), digits), algebra).coefficients == rounded


def test_rounded_numbers():
    numbers = [-0.0, 12345.6, 1.23456e-5, 3e8, 0.5 - 1j]
    assert [writing.number_text(x) for x in numbers] == [
        "0",
        "12350",
        "1.235e-5",
        "3e+8",
        "0.5 - I",
    ]
    assert writing.number_latex(2.5e-7j, unit="i") == r"2.5\times10^{-7}\,i"


def test_basis_labels():
    assert writing.basis_text(ALGEBRAS["cl20"]) == ("1", "e₁", "e₂", "e₁₂")
    assert writing.basis_text(ALGEBRAS["mat2-complex"])[3:5] == ("a₂₂", "ia₁₁")
    assert writing.basis_latex(ALGEBRAS["mat2-complex"])[3:5] == ("a_{22}", "ia_{11}")
    assert writing.basis_latex(ALGEBRAS["complex-hamilton"])[::5] == ("1", r"I\mathbf{i}")
