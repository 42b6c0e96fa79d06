import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from explorer import InputError
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.roots.batch.solver import sqrt_batch
from explorer.roots.solver import solve
from tests.catalogue import every_algebra, every_known_case
from tests.known import assert_same_rows, element_of
from tests.oracle import awkward_rows, exact_count, residual_ratio


def assert_as_single(batch, index, single):
    count = len(single.isolated)
    assert batch.count[index] == count
    assert batch.has_family[index] == bool(single.families)
    assert batch.rounded[index] == single.rounded
    assert np.isnan(batch.roots[index][count:]).all()
    for found, expected in zip(batch.roots[index], single.isolated, strict=False):
        assert np.abs(found - expected).max() <= 1e-11 * np.abs(expected).max()


@every_known_case
def test_known_root_sets(known):
    batch = sqrt_batch(element_of(known).floats, known["algebra"])
    assert_same_rows(batch.roots[: batch.count], known["isolated"], atol=1e-14)
    assert batch.has_family == bool(known["family_dimensions"])


@every_algebra
def test_both_calls_agree_and_are_accurate_on_awkward_rows(algebra):
    rows = np.concatenate(list(awkward_rows(algebra, 12).values()))
    batch = sqrt_batch(rows, algebra)
    for index, row in enumerate(rows):
        single = solve(Element.of(algebra, row.tolist()))
        assert_as_single(batch, index, single)
        assert single.rounded or len(single.isolated) == exact_count(algebra, row)
        for root in (*single.isolated, *batch.roots[index, : batch.count[index]]):
            assert residual_ratio(algebra, root, row) <= 16


@every_algebra
def test_order_and_signs_agree_on_small_integers_where_they_tie(algebra):
    rows = np.random.default_rng(1).choice([0, 0, 1, -1, 2], size=(120, algebra.dimension))
    batch = sqrt_batch(rows, algebra)
    for index, row in enumerate(rows):
        assert_as_single(batch, index, solve(Element.of(algebra, row.tolist())))


@pytest.mark.parametrize("shape", [(), (0,), (1,), (3, 0), (2, 3, 2)])
@pytest.mark.parametrize(("algebra", "most"), [("hamilton", 2), ("cl30", 4), ("cl21", 16)])
def test_any_leading_shape(algebra, most, shape):
    algebra = ALGEBRAS[algebra]
    rows = np.random.default_rng(0).normal(size=(algebra.dimension, *shape[::-1])).T
    batch = sqrt_batch(rows, algebra)
    assert batch.count.shape == batch.has_family.shape == batch.rounded.shape == shape
    assert batch.roots.shape == (*shape, most, algebra.dimension)
    for index in np.ndindex(shape):
        assert_as_single(batch, index, solve(Element.of(algebra, rows[index].tolist())))


def test_rows_keep_their_places_across_chunks():
    rows = np.random.default_rng(0).normal(size=(40_000, 4))
    rows[::13] *= 1e200
    batch = sqrt_batch(rows, "hamilton")
    squares = ALGEBRAS["hamilton"].multiply(batch.roots[:, 1], batch.roots[:, 1])
    assert (np.abs(squares - rows).max(axis=1) < 1e-14 * np.abs(rows).max(axis=1)).all()


@pytest.mark.parametrize(
    ("algebra", "given", "plain"),
    [
        ("complex-hamilton", [[1 + 5j, 2, 3j, 4]], [[1, 2, 0, 4, 5, 0, 3, 0]]),
        ("complex-hamilton", [[1, 2, 3, 4]], [[1, 2, 3, 4, 0, 0, 0, 0]]),
        ("mat2-complex", [[[1j, 2], [3, 4 - 1j]]], [[0, 2, 3, 4, 1, 0, 0, -1]]),
        ("mat2-real", [[[5, 4], [3, 5]]], [[5, 4, 3, 5]]),
        ("mat2-real", np.array([[5, 4], [3, 5]], dtype=complex), [5, 4, 3, 5]),
        ("hamilton", np.array([1, 2, 3, 4], dtype=np.float32), [1, 2, 3, 4]),
        ("coquaternion", np.array([250, 0, 150, 200], dtype=np.uint8), [250, 0, 150, 200]),
    ],
)
def test_other_spellings_of_the_same_rows(algebra, given, plain):
    expected = sqrt_batch(np.array(plain, dtype=float), algebra)
    assert expected.count.all()
    np.testing.assert_array_equal(sqrt_batch(given, algebra).roots, expected.roots)


@pytest.mark.parametrize("n", [2**52, 2**62, 2**63 + 2, 10**40, Fraction(10**40, 3)])
def test_integers_and_fractions_are_exact(n):
    batch = sqrt_batch([[n + step, 0, n, -1 * (step < 0)] for step in (1, 0, -1)], "coquaternion")
    assert batch.count.tolist() == [4, 2, 0]
    assert not batch.rounded.any()


def test_long_integers_that_cancel_within_a_block_are_exact():
    rows = [[2**60 + 255, 2**60 + 257], [2**60 + 1, 2**60]]
    assert sqrt_batch(rows, "cl10").count.tolist() == [0, 4]


def test_a_non_finite_row_in_a_later_chunk_keeps_its_index():
    rows = np.ones((40_000, 4))
    rows[39_998, 2] = np.nan
    with pytest.raises(InputError, match="Row 39998: "):
        sqrt_batch(rows, "hamilton")


def test_a_small_matrix_entry_survives_beside_a_large_one():
    expected = [[x * 1e150, 0, 0, y * 1e-150] for x in (1, -1) for y in (1, -1)]
    assert_same_rows(sqrt_batch([[1e300, 0], [0, 1e-300]], "mat2-real").roots, expected)


@every_algebra
@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_a_non_finite_row_is_refused_by_its_index(algebra, bad):
    for column in range(algebra.dimension):
        rows = np.random.default_rng(0).normal(size=(3, 4, algebra.dimension))
        rows[1, 2, column] = rows[2, 0, column] = bad
        with pytest.raises(InputError, match=r"Row \(1, 2\): .* not finite"):
            sqrt_batch(rows, algebra)


@pytest.mark.parametrize(
    ("algebra", "rows", "message"),
    [
        ("coquaternion", [[1, 0, 0, 0], [1e-300, 1e300, 1e300, 0]], "Row 1: .*largest float"),
        ("hamilton", [[1, 0, 0, 0], [1, 1e-30j, 0, 0]], "Row 1: .*complex-hamilton"),
        ("complex-hamilton", [[1j] * 8], "Row 0: .*4 complex numbers"),
        ("cl30", [[1j] * 4], r"\(\.\.\., 8\), not \(1, 4\)"),
        ("hamilton", [[1, 2], [3, 4]], r"\(\.\.\., 4\), not \(2, 2\)"),
        ("hamilton", 3.0, r"not \(\)"),
        ("hamilton", [[1, 2, 3, 4], [1]], "same length"),
        ("hamilton", [["1", "2", "3", "4"]], "array of numbers"),
        ("hamilton", [[1, 2, 3, 4], [1, 2, 3, None]], "Row 1: "),
        ("hamilton", np.ma.masked_equal([1, 2, 3, 4], 2), "masked"),
        ("octonion", [1, 2, 3, 4], "Unknown algebra"),
    ],
)
def test_refusals(algebra, rows, message):
    with pytest.raises(InputError, match=message):
        sqrt_batch(rows, algebra)


@pytest.mark.parametrize(
    ("algebra", "rows", "scale"),
    [("hamilton", 600_000, 1), ("cl30", 200_000, 1), ("cl21", 80_000, 1), ("cl20", 4096, 1e300)],
)
def test_memory_is_the_output_and_a_fixed_workspace(algebra, rows, scale):
    def workspace(n):
        array = np.random.default_rng(0).normal(size=(n, ALGEBRAS[algebra].dimension)) * scale
        tracemalloc.start()
        try:
            batch = sqrt_batch(array, algebra)
            held, peak = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
        assert batch.roots.nbytes <= held < 1.5 * batch.roots.nbytes
        return peak - held, batch.roots.nbytes

    (few, small), (many, large) = workspace(rows // 2), workspace(rows)
    assert many - few < (large - small) / 2


@every_algebra
@pytest.mark.parametrize("size", [5e-324, 1e-310, 1e305, 1.7e308])
def test_a_row_is_accepted_or_refused_alike_on_every_route(algebra, size):
    def outcome(row):
        try:
            batch = sqrt_batch(row, algebra)
        except InputError as error:
            assert "A root of this element" in str(error)
            return None
        return None if batch.rounded else (int(batch.count), bool(batch.has_family))

    rows = np.random.default_rng(2).choice([0, 0, 2, -1, size, -size], (12, algebra.dimension))
    central = np.zeros((2, algebra.dimension))
    central[:, [0, -1]] = [[size], [-size]]
    for row in (*rows, *central):
        as_floats, as_fractions = outcome(row), outcome([Fraction(x) for x in row])
        assert outcome(row.astype(object)) == as_floats
        assert as_floats in (None, as_fractions)


@pytest.mark.parametrize("tiny", [1e-310, Fraction(1, 10**310), Decimal("1e-310")])
def test_a_tiny_coefficient_is_accepted_in_a_row_that_needs_the_single_solver(tiny):
    rows = [[2, tiny, 0, 0, 0, 0, 0, 0], [2, tiny, tiny, 0, 2, -1, 2, 0]]
    batch = sqrt_batch(rows, "cl30")
    assert batch.count.tolist() == [4, 4]
    for row, roots in zip(np.array(rows, dtype=float), batch.roots, strict=True):
        assert all(residual_ratio(ALGEBRAS["cl30"], root, row) <= 16 for root in roots)


def test_a_long_integer_has_the_range_of_a_float():
    assert sqrt_batch([10**308, 0, 0, 0], "hamilton").roots[0].tolist() == [1e154, 0, 0, 0]


@pytest.mark.parametrize("bad", [10**309, -(10**5000), Fraction(1, 10**325), np.nan], ids=range(4))
def test_what_no_float_holds_is_refused_by_its_index(bad):
    with pytest.raises(InputError, match=r"Row 1: .*too large or too small for a float"):
        sqrt_batch([[Fraction(1), 0, 0, 0], [1.0, bad, 0, 0]], "hamilton")
