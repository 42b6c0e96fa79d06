import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer.report.exact_forms import exact_forms
from explorer.roots.solver import solve
from explorer.text.reading import as_element, parse
from tests.catalogue import every_algebra, sparse_integers
from tests.samples import every_sample, solved


def assert_forms_read_back(roots):
    forms = exact_forms(roots)
    assert len(forms.text) == len(forms.latex) == len(roots.isolated)
    for row, text, latex in zip(roots.isolated, forms.text, forms.latex, strict=True):
        assert latex.isascii()
        for spelling in (text, latex):
            assert np.allclose(parse(spelling, roots.algebra).floats, row, rtol=1e-13, atol=0)


@every_sample
def test_each_form_reads_back_as_its_root(algebra, text):
    assert_forms_read_back(solved(algebra, text))


@every_algebra
@settings(max_examples=5)
@given(data=st.data())
def test_forms_of_small_integers_read_back(algebra, data):
    assert_forms_read_back(solve(data.draw(sparse_integers(algebra))))


@pytest.mark.parametrize(
    ("algebra", "text", "expected"),
    [
        ("conectorine", "1+2i+3j+4k", ["(3 + 2i + 3j + 4k)/√6"]),
        ("hamilton", "1+k", ["(1 + √2 + k)/√(2 + 2√2)"]),
        ("hamilton", "cos(pi/3)+sin(pi/3)i", ["(√3 + i)/2"]),
        ("hamilton", "(1+√2+√3 i+√5 j)^2", ["1 + √2 + √3 i + √5 j"]),
        ("coquaternion", "1e+200+1e-100(i+j)", ["1e+100 + 5e-201 i + 5e-201 j"]),
        ("hamilton", "9.68e+30", ["2.2e+15 √2"]),
        ("hamilton", "√2", ["√(√2)"]),
        ("hamilton", "16i", ["2√2(1 + i)"]),
        ("cl11", "6+2e1+3e2-4e12", ["(11 + 2e1 + 3e2 - 4e12)/√22", "(1 + 2e1 + 3e2 - 4e12)/√2"]),
        ("cl30", "e1", ["(1 + e1 - e23 + e123)/2", "(1 + e1 + e23 - e123)/2"]),
        ("complex-hamilton", "-1+I/2-(1+I)i", ["(-i + 2I + Ii)/2", "(1 - 2i + I)/2"]),
        (
            "complex-coquaternion",
            "-(2+I)i",
            ["(√(2 + √5) + √(-2 + √5) I)(1 - i)/2", "(√(-2 + √5) - √(2 + √5) I)(1 + i)/2"],
        ),
        (
            "mat2-complex",
            "[[1,2],[3,4]]",
            [
                "(√(10 + 2√33) - √(-10 + 2√33) i)[[1 + √2 i, 2], [3, 4 + √2 i]]/(2√33)",
                "(√(10 + 2√33) + √(-10 + 2√33) i)[[1 - √2 i, 2], [3, 4 - √2 i]]/(2√33)",
            ],
        ),
        ("mat2-real", "[[5,4],[4,5]]", ["[[2, 1], [1, 2]]", "[[1, 2], [2, 1]]"]),
        ("mat2-real", "[[2,1],[0,3]]", ["[[√2, -√2 + √3], [0, √3]]", "[[-√2, √2 + √3], [0, √3]]"]),
    ],
)
def test_forms_are_tidy(algebra, text, expected):
    assert list(exact_forms(solved(algebra, text)).text[::2]) == expected


def test_latex_pulls_out_the_factor_and_the_record_pickles():
    forms = pickle.loads(pickle.dumps(exact_forms(solved("coquaternion", "1+k"))))
    assert forms.latex[0] == r"\frac{1}{\sqrt{2}}\left(1 + \mathbf{k}\right)"


@pytest.mark.parametrize(
    ("algebra", "values", "first"),
    [
        ("hamilton", [0.03, 0.04, 0, 0], "(2 + i)/10"),
        ("coquaternion", [0.5, 0, 0.3, 0.4], "(5 + 3j + 4k)/10"),
        ("coquaternion", [1, 0.5, 0.3, 0.4], "(20 + 5i + 3j + 4k)/20"),
    ],
)
def test_floats_are_taken_at_their_shortest_decimals(algebra, values, first):
    assert exact_forms(solve(as_element(values, algebra))).text[0] == first


@pytest.mark.parametrize(
    ("algebra", "values"),
    [
        ("coquaternion", [1.0, 0, 0.5**0.5, 0.5**0.5]),
        ("coquaternion", [2.0, 1, 0.5**0.5, 0.5**0.5]),
        ("cl30", [1.0, 0.5**0.5, 0.5**0.5, 0, 0, 0, 0, 0]),
        ("mat2-real", [1 + 2**-52, 2**-53, 2**-53, 1]),
        ("mat2-real", [1 + 2**-52, 2**-53, -1.05e-16, 1]),
    ],
)
def test_floats_follow_the_solver_near_a_degenerate_case(algebra, values):
    roots = solve(as_element(values, algebra))
    found = [parse(text, algebra).floats for text in exact_forms(roots).text]
    assert len(found) >= 2
    assert np.allclose(found, roots.isolated, rtol=0, atol=1e-6)


def test_a_triangular_matrix_shows_the_roots_of_its_diagonal():
    first = exact_forms(solved("mat2-complex", "[[1+i,0],[1,2]]")).text[0]
    assert first.startswith("[[2√(2 + 2√2) + 2√(-2 + 2√2) i, 0], ")
    assert first.endswith(", 4√2]]/4")


@pytest.mark.parametrize("algebra", ["cl01", "cl10", "mat2-complex"])
@pytest.mark.parametrize("size", ["1", "4.84e+30", "2.25e-30", "1/9"])
@pytest.mark.parametrize("number", ["2", "-3", "√2", "-π", "1 + √5"])
def test_no_digit_runs_into_the_number_before_it(algebra, size, number):
    assert_forms_read_back(solved(algebra, f"({size})*({number})"))
