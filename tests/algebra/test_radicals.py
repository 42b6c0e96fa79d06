import pytest
from hypothesis import given
from hypothesis import strategies as st

from explorer.algebra.radicals import depth, real_root
from explorer.algebra.scalars import sqrt
from explorer.text.reading import parse_scalar
from explorer.text.writing import scalar_text


@pytest.mark.parametrize(
    ("square", "root"),
    [
        ("5+2√6", "√2 + √3"),
        ("3-2√2", "-1 + √2"),
        ("2+√3", "√2/2 + √6/2"),
        ("1+√2", "√(1 + √2)"),
        ("2+√2", "√(2 + √2)"),
        ("√2", "√(√2)"),
        ("2π^2", "√2 π"),
        ("0", "0"),
    ],
)
def test_denesting(square, root):
    assert scalar_text(real_root(parse_scalar(square))) == root


@given(st.lists(st.integers(-3, 3), min_size=5, max_size=5), st.sampled_from([1, 2, 7]))
def test_the_square_of_a_sum_of_roots_denests(weights, factor):
    value = sqrt(factor) * sum(x * sqrt(n) for x, n in zip(weights, (1, 2, 3, 5, 6), strict=True))
    root = real_root(value * value)
    assert depth(root) <= 1
    assert root == abs(value)
