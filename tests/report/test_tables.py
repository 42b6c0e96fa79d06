import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.structure import Notation
from explorer.report.tables import isomorphism_table, multiplication_table, representations
from explorer.text.reading import parse
from tests.catalogue import every_algebra


def latex(grid):
    return [tuple(cell.latex for cell in row) for row in grid]


def named(algebra, name):
    return next(x for x in representations(ALGEBRAS[algebra]) if x.name == name)


@every_algebra
def test_each_representation_is_faithful_and_preserves_products(algebra):
    x, y = np.random.default_rng(0).integers(-9, 9, (2, algebra.dimension)).astype(float)
    ways = representations(algebra)
    assert ways[0].target is algebra
    assert len(ways) == (3 if algebra.dimension > 2 else 2)
    for way in ways:
        assert np.linalg.matrix_rank(np.vstack(way.maps)) == algebra.dimension
        for left, right, both in zip(*map(way.images, (x, y, algebra.multiply(x, y))), strict=True):
            assert np.array_equal(way.target.multiply(left, right), both)
        for spelled in (way.written(x).text.split("⊕"), way.written(x).latex.split(r"\oplus")):
            assert np.array_equal([parse(s, way.target).floats for s in spelled], way.images(x))


@pytest.mark.parametrize(
    ("algebra", "text", "matrix"),
    [
        ("hamilton", "1+2i+3j+4k", "[[1 + 2i, 3 + 4i], [-3 + 4i, 1 - 2i]]"),
        ("complex-hamilton", "1+Ii+3j", "[[0, 3], [-3, 2]]"),
        ("coquaternion", "1+2i+3j+4k", "[[4, 6], [2, -2]]"),
        ("complex-coquaternion", "I+2i", "[[i, 2], [-2, i]]"),
        ("cl01", "1+2e1", "[[1, -2], [2, 1]]"),
        ("cl21", "1+2e123", "[[3, 0], [0, 3]] ⊕ [[-1, 0], [0, -1]]"),
    ],
)
def test_matrices(algebra, text, matrix):
    assert named(algebra, "Matrix").written(parse(text, algebra).floats).text == matrix


@every_algebra
def test_the_multiplication_table_holds_the_products(algebra):
    (_, *columns), *rows = latex(multiplication_table(algebra))
    units = np.eye(algebra.dimension)
    values = {"0": 0 * units[0]} | dict(zip(columns, units, strict=True))
    values |= {f"-{name}": -unit for name, unit in zip(columns, units, strict=True)}
    assert [row[0] for row in rows] == columns
    assert np.array_equal([[values[x] for x in row[1:]] for row in rows], algebra.product_tensor)
    assert {len(row) for row in latex(isomorphism_table(algebra))} == {algebra.dimension + 1}
    if algebra.notation is Notation.QUATERNION:
        images = next(row for row in latex(isomorphism_table(algebra)) if "Cl" in row[0])[1:]
        model = named(algebra.id, "Multivector").target
        assert [parse(x, model) for x in images] == [parse(x, model) for x in algebra.images]


def test_the_cells_that_the_paper_misprints():
    assert latex(multiplication_table(ALGEBRAS["coquaternion"]))[2][4] == r"\mathbf{j}"
    assert latex(multiplication_table(ALGEBRAS["nectorine"]))[2][3] == r"\mathbf{k}"


def test_the_squares_of_table_3():
    assert latex(isomorphism_table(ALGEBRAS["complex-hamilton"]))[1][1:] == (
        "1",
        *["-1"] * 4,
        *["1"] * 3,
    )
