import pickle

import numpy as np
import pytest
import quaternion
from scipy import linalg

import explorer
from tests.catalogue import PROJECT, every_algebra


def as_matrix(row):
    return (row[:4] + 1j * row[4:] if len(row) > 4 else row).reshape(2, 2)


@pytest.mark.parametrize("n", [2, 3, 12])
@pytest.mark.parametrize(("algebra", "size"), [("mat2-real", 4), ("mat2-complex", 8)])
def test_it_is_what_scipy_returns(algebra, size, n):
    rows = set()
    for row in np.random.default_rng(0).normal(size=(14, size)):
        matrix, roots = as_matrix(row), explorer.nth_roots(row, n, algebra)
        expected = linalg.sqrtm(matrix) if n == 2 else linalg.fractional_matrix_power(matrix, 1 / n)
        if size == 4 and abs(expected.imag).max() > 1e-9:
            assert roots.principal is None and "negative eigenvalue" in roots.no_principal
        else:
            assert np.allclose(as_matrix(roots.principal), expected, rtol=0, atol=1e-12)
            rows.add(roots.principal_row)
    assert rows == ({0, 2} if (size, n) == (8, 2) else {0})


@pytest.mark.parametrize("n", [2, 3, 7])
def test_it_is_what_numpy_quaternion_returns(n):
    for row in np.random.default_rng(0).normal(size=(20, 4)):
        value = quaternion.from_float_array(row)
        expected = quaternion.as_float_array(np.sqrt(value) if n == 2 else value ** (1 / n))
        assert np.allclose(explorer.nth_roots(row, n).principal, expected, rtol=0, atol=1e-13)


@pytest.mark.parametrize("n", [2, 3])
@pytest.mark.parametrize(("nudge", "side"), [("0", 1), ("1e-90", 1), ("-1e-90", -1)])
def test_the_side_of_the_negative_axis_is_decided_exactly(nudge, side, n):
    similar = f"[[2, 1], [1, 1]] [[-1 + ({nudge}) i, 0], [0, 1/3 + √2 i]] [[1, -1], [-1, 2]]"
    root = as_matrix(explorer.nth_roots(similar, n, "mat2-complex").principal)
    assert abs(np.linalg.eigvals(root) - np.exp(side * 1j * np.pi / n)).min() < 1e-13


@pytest.mark.parametrize(
    ("algebra", "text", "why"),
    [
        ("hamilton", "-1", "B has a negative eigenvalue"),
        ("cl30", "e1 + e12", "B is nilpotent"),
        ("cl10", "1 + 2e1", "in block −, B has a negative eigenvalue"),
    ],
)
def test_why_there_is_none(algebra, text, why):
    roots = explorer.nth_roots(text, 3, algebra)
    assert (roots.principal, roots.principal_row) == (None, None) and why in roots.no_principal


@pytest.mark.parametrize(
    ("algebra", "text", "root"), [("cl20", "0", "0"), ("cl21", "2 + 2e123", "1 + e123")]
)
def test_it_may_lie_on_a_continuum(algebra, text, root):
    roots = explorer.sqrt(text, algebra)
    assert (roots.principal_row, roots.no_principal) == (None, "")
    assert np.array_equal(roots.principal, explorer.parse(root, algebra).floats)


def test_old_pickles_have_it_and_keep_it():
    stored = pickle.loads((PROJECT / "tests/released/bbad53d/stored.pickle").read_bytes())
    for roots in stored["used"]:
        expected = explorer.sqrt(roots.element).principal
        assert np.array_equal(roots.principal, expected) and roots.degree == 2
        assert np.array_equal(pickle.loads(pickle.dumps(roots)).principal, expected)
    with pytest.raises(explorer.InputError, match="Solve it again"):
        _ = stored["batch"].principal


@pytest.mark.parametrize("scale", [1, 1e200])
@pytest.mark.parametrize("nudge", [0, 1e-30j, -1e-30j])
def test_the_batch_takes_the_same_side_of_the_negative_axis(nudge, scale):
    others = [4, -9, -0.25, 3j, -2 - 1j]
    matrices = scale * np.array([[[-1 + nudge, 1], [0, other]] for other in others])
    found = explorer.sqrt_batch(matrices, "mat2-complex").principal / scale**0.5
    expected = np.sqrt([[-1 + nudge + 0j, other] for other in others])
    assert np.allclose(found[:, [0, 3]] + 1j * found[:, [4, 7]], expected, rtol=1e-13)


@every_algebra
def test_the_batch_agrees_with_the_single_call(algebra):
    generator = np.random.default_rng(2)
    sparse = generator.choice([0, 0, 0, 0, 1, -1, 2, -3], (20, algebra.dimension))
    noise = generator.normal(size=sparse.shape)
    rows = np.array([sparse, sparse + 1e-20 * noise, noise * 1e200])
    rows[0, 0] = 0
    batch, given = explorer.sqrt_batch(rows, algebra.id), rows.copy()
    rows[:] = 1  # The caller's array may be reused before the principal roots are asked for.
    assert batch.principal.shape == given.shape
    for index in np.ndindex(given.shape[:-1]):
        expected, found = explorer.sqrt(given[index], algebra.id).principal, batch.principal[index]
        if expected is None:
            assert np.isnan(found).all()
        else:
            assert abs(found - expected).max() <= 1e-11 * abs(expected).max(), given[index]
