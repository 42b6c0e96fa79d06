import multiprocessing
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy

import explorer
from tests.catalogue import every_known_case
from tests.known import assert_same_rows


@every_known_case
def test_known_texts_and_their_roots(known):
    element = explorer.parse(known["text"], algebra=known["algebra"])
    assert list(element.coefficients) == [Fraction(x) for x in known["coefficients"]]
    roots = explorer.sqrt(known["text"], algebra=known["algebra"])
    assert roots.isolated.shape == (len(known["isolated"]), len(known["coefficients"]))
    assert_same_rows(roots.isolated, known["isolated"])


def test_solving_loads_no_heavy_library():
    code = (
        "import sys, explorer; explorer.sqrt('√2 + i'); explorer.gallery(); "
        "explorer.snap('1 + 0.9j', 'split', to='singular'); "
        "print(sorted({'panel', 'plotly', 'sympy'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.parametrize(
    "value",
    ["3 + 4i", [3, 4, 0, 0], np.array([3.0, 4, 0, 0]), explorer.parse("3 + 4i", "hamilton"),
     [sympy.sqrt(9), 4, 0, 0]],
)  # fmt: skip
def test_every_form_of_an_element(value):
    assert explorer.sqrt(value, algebra="hamilton").isolated.tolist() == [
        [2, 1, 0, 0],
        [-2, -1, 0, 0],
    ]


def test_an_element_brings_its_algebra():
    snapped = explorer.snap("1 + 0.99j", algebra="coquaternion", to="singular")
    assert explorer.sqrt(snapped).case is explorer.Case.SINGULAR_POSITIVE


@pytest.mark.parametrize(
    ("matrix", "algebra", "isolated", "dimensions"),
    [
        ([[5, 4], [4, 5]], "mat2-real", [[2, 1, 1, 2], [1, 2, 2, 1]], []),
        ([[0, 3], [0, 0]], "mat2-real", [], []),
        ([[0, 3], [0, 0]], "mat2-complex", [], []),
        ([[0, 0], [0, 0]], "mat2-real", [], [2]),
        ([[-9, 0], [0, -9]], "mat2-real", [], [2]),
        ([[0, 2], [2, 0]], "mat2-real", [], []),
        ([[0, 2], [2, 0]], "mat2-complex",
         np.array([[1, 1, 1, 1, 1, -1, -1, 1], [1, 1, 1, 1, -1, 1, 1, -1]]) / np.sqrt(2), []),
    ],
)  # fmt: skip
def test_matrices(matrix, algebra, isolated, dimensions):
    for value in (str(matrix), np.array(matrix)):
        roots = explorer.sqrt(value, algebra)
        assert_same_rows(roots.isolated, [*isolated, *-np.array(isolated)])
        assert [family.dimension for family in roots.families] == dimensions


def test_a_figure_needs_numbers():
    symbolic = explorer.sqrt([sympy.Symbol("b"), 1, 0, 0])
    with pytest.raises(explorer.InputError, match="without symbols"):
        explorer.figure(symbolic)


def test_parse_and_snap_take_what_sqrt_takes():
    expected = explorer.parse("-2k - Ik", "complex-hamilton")
    assert explorer.parse([0, 0, 0, -2 - 1j], "complex-hamilton") == expected
    assert explorer.parse([0, 0, 0, -2 - sympy.I], "complex-hamilton") == expected
    assert explorer.snap([sympy.sqrt(2), 0, 0, 1], to="scalar") == explorer.parse("√2")
    with pytest.raises(explorer.InputError, match="symbol"):
        explorer.parse([sympy.Symbol("b"), 0, 0, 0])


def test_sympy_takes_surds_exactly():
    coefficients = explorer.parse("√2 + cos(1) i + j/3").coefficients
    assert list(sympy.Matrix(coefficients)) == [sympy.sqrt(2), sympy.cos(1), sympy.S(1) / 3, 0]
    assert coefficients[0] * sympy.sqrt(2) == 2


def test_elements_and_root_sets_pass_between_processes():
    element = explorer.parse("2", "cl21")
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        roots = pool.apply(explorer.sqrt, [element])
    assert roots.element == element
    root = explorer.parse(roots.exact()[0], "cl21")
    assert root * root == roots.element
    members = roots.families[-1].sample(3)
    assert np.allclose(roots.algebra.multiply(members, members), element.floats)
