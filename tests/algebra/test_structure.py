import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from explorer import InputError, parse
from explorer.algebra.catalogue import ALGEBRAS, clifford_model, get_algebra
from explorer.algebra.conversion import converted, loses_something
from tests.catalogue import every_algebra, sparse_integers


@every_algebra
@given(data=st.data())
def test_the_isomorphism_preserves_exact_products_both_ways(algebra, data):
    model = clifford_model(algebra)
    for source, target in ((algebra, model), (model, algebra)):
        x, y = (data.draw(sparse_integers(source)) for _ in range(2))
        assert (x * y).to(target) == x.to(target) * y.to(target)
        assert x.to(target).to(source) == x


@every_algebra
@given(seed=st.integers(0, 2**32))
def test_the_isomorphism_preserves_float_products(algebra, seed):
    x, y = np.random.default_rng(seed).normal(size=(2, algebra.dimension))
    there = algebra.to_clifford.matrix
    image = clifford_model(algebra).multiply(there @ x, there @ y)
    assert np.allclose(there @ algebra.multiply(x, y), image, rtol=0, atol=1e-13)


@pytest.mark.parametrize(
    ("name", "products"),
    [
        ("hamilton", "-1 k -j  -k -1 i  j -i -1"),
        ("coquaternion", "-1 -k j  k 1 i  -j -i 1"),
        ("conectorine", "1 k j  -k 1 -i  -j i -1"),
        ("nectorine", "1 k j  -k -1 i  -j -i 1"),
    ],
)
@pytest.mark.parametrize("prefix", ["", "complex-"])
def test_products_of_i_j_and_k(name, products, prefix):
    units = [parse(unit, prefix + name) for unit in "ijk"]
    expected = [parse(text, prefix + name) for text in products.split()]
    assert [x * y for x in units for y in units] == expected


@pytest.mark.parametrize("name", [id for id in ALGEBRAS if id.startswith("complex-")])
def test_the_second_half_of_a_complex_basis_is_the_imaginary_unit_times_the_first(name):
    table = ALGEBRAS[name].table
    assert table[4, 4] == (-1, 0)
    assert all(table[4, n] == table[n, 4] == (1, 4 + n) for n in range(4))


def test_matrices_multiply_as_matrices():
    x, y = np.random.default_rng(0).normal(size=(2, 8))

    def matrix(values):
        return (values[:4] + 1j * values[4:]).reshape(2, 2)

    assert np.allclose(matrix(ALGEBRAS["mat2-complex"].multiply(x, y)), matrix(x) @ matrix(y))
    real = ALGEBRAS["mat2-real"].multiply(x[:4], y[:4])
    assert np.allclose(real.reshape(2, 2), matrix(x).real @ matrix(y).real)


@pytest.mark.parametrize(
    ("name", "id"),
    [("Split", "coquaternion"), ("BIQUATERNIONS", "complex-hamilton"), ("Cl(3,0)", "cl30")],
)
def test_aliases(name, id):
    assert get_algebra(name).id == id


@every_algebra
def test_no_name_is_shared(algebra):
    assert all(
        get_algebra(name) is algebra for name in (algebra.id, algebra.name, *algebra.aliases)
    )


def test_an_unknown_algebra_lists_the_choices():
    with pytest.raises(InputError, match=r"octonion.*hamilton.*mat2-complex"):
        get_algebra("octonion")


@pytest.mark.parametrize(
    ("source", "text", "target", "carried", "is_lossy"),
    [
        ("hamilton", "1+2i+3j+4k", "nectorine", "1+2i+3j+4k", False),
        ("hamilton", "1+2i", "complex-hamilton", "1+2i", False),
        ("complex-hamilton", "1+2i+3Ik", "hamilton", "1+2i", True),
        ("complex-hamilton", "-Ik", "cl30", "e1", False),
        ("cl20", "1+e12", "cl30", "1+e12", False),
        ("mat2-real", "[[0,2],[2,0]]", "mat2-complex", "[[0,2],[2,0]]", False),
        ("hamilton", "5", "cl21", "5", False),
        ("cl01", "3+4e1", "mat2-complex", "3+4i", False),
    ],
)
def test_carrying_between_algebras(source, text, target, carried, is_lossy):
    element = parse(text, source)
    assert converted(element, ALGEBRAS[target]) == parse(carried, target)
    assert loses_something(element, ALGEBRAS[target]) is is_lossy
