"""Equations as people type them."""

from fractions import Fraction

import numpy as np
import pytest

import explorer
from explorer import InputError, parse
from explorer.algebra.catalogue import ALGEBRAS
from explorer.text.reading import own_algebra, parse_equation, parse_left_side
from explorer.text.reading.offers import mend
from explorer.text.reading.remarks import remark


@pytest.mark.parametrize(
    ("text", "left", "b"),
    [
        ("X^2+X=[[1,1],[1,1]]", "A^2 + A", "[1 1; 1 1]"),
        ("x^2 + 2x + 2 = 0", "A^2 + 2A", "-2"),
        ("x² = x + 1", "A^2 - A", "1"),
        ("1 + i = q^2 + q", "A^2 + A", "1 + i"),
        ("(q - 1)^2 = j", "A^2 - 2A", "j - 1"),
        ("x(x + 4) = i", "A^2 + 4A", "i"),
        ("z**3 + 3*z**2 + 3*z == 7", "A^3 + 3A^2 + 3A", "7"),
        ("1/2x^2 - 3/4 x = i", "0.5A^2 - 0.75A", "i"),
        ("x^2 + √2x = i", "A^2 + √2 A", "i"),
        ("2t^3 = 16", "A^3", "8"),
        ("x^2/4 = i", "A^2", "4i"),
        ("2X + 1 = 3j", "A", "-1/2 + 3j/2"),
        (r"A^{2}+\frac{1}{2}A=\mathbf{j}", "A^2 + 0.5A", "j"),
        ("X^2 = X + [[1,1],[1,1]] + 3I", "A^2 - A", "[4 1; 1 4]"),
        ("X@X + X = np.array([[1,2],[3,4]])", "A^2 + A", "[1 2; 3 4]"),
        ("exp(X) = -1", "exp(A)", "-1"),
        ("e^A = 1+i", "exp(A)", "1 + i"),
        ("-1 = exp(x)", "exp(A)", "-1"),
        ("2exp(q) + 1 = 0", "exp(A)", "-1/2"),
        (r"$e^{A} = \begin{pmatrix}1&2\\3&4\end{pmatrix}$", "exp(A)", "[1 2; 3 4]"),
        (r"\mathrm{e}^{X}+1=0", "exp(A)", "-1"),
        ("expm(A) = [1 2;3 4]", "exp(A)", "[1 2; 3 4]"),
        ("MatrixExp[X]=={{1,2},{3,4}}", "exp(A)", "[1 2; 3 4]"),
    ],
)
def test_spellings(text, left, b):
    found, element = parse_equation(text, own_algebra(text))
    assert (found.text, element) == (left, parse(b))
    assert parse_left_side(left) == found


@pytest.mark.parametrize("algebra", ["hamilton", "split", "mat2-real"])
def test_i_is_the_identity_where_it_is_no_unit(algebra):
    assert explorer.solve("M^2 - 3M + 2I = 0", algebra=algebra).element == parse("-2", algebra)


@pytest.mark.parametrize(
    ("text", "algebra", "readings"),
    [
        ("M^2 - 3M + 2I = 0", "mat2-complex", ["-2", "-2i"]),
        ("x2 - 3x + 13 = 0", "hamilton", ["-13"]),
    ],
)
def test_the_readings_of_a_doubtful_equation_are_offered(text, algebra, readings):
    offers = [(x.left, x.element) for x in mend(text, ALGEBRAS[algebra])]
    assert offers == [("A^2 - 3A", parse(b, algebra)) for b in readings]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("X^2 + iX = 1", "not real"),
        ("X^2 + X j = 1", "not real"),
        ("X^2 + [1 2; 3 4]*X = 1", "not real"),
        ("exp(2X) = 1", "Only a polynomial"),
        ("exp(X) + X = 1", "Only a polynomial"),
        ("exp(exp(X)) = 2", "Only a polynomial"),
        ("sin(X) = 1", "Only a polynomial"),
        ("log(X) = 1", "Only a polynomial"),
        ("Xⁿ = 8", "Only a polynomial"),
        ("X^13 + X = 1", "past 12"),
        ("(X^4 + 1)^4 = 1", "past 12"),
        ("X^3 - X^3 = 1", "cancels"),
        ("1 + i", "no equation"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        explorer.solve(text)


@pytest.mark.parametrize("text", ["X^2 + X = 1", "exp(X) = -1"])
def test_the_functions_for_roots_name_solve(text):
    for refuses in (explorer.sqrt, lambda x: explorer.nth_roots(x, 3)):
        with pytest.raises(InputError, match=r"explorer\.solve"):
            refuses(text)


@pytest.mark.parametrize(
    ("text", "b"),
    [
        ("log(-1)", "-1"),
        ("ln(1 + j)", "1 + j"),
        ("scipy.linalg.logm([[4, 0], [0, 4]])", "[4 0; 0 4]"),
    ],
)
def test_a_logarithm_offers_its_equation(text, b):
    (offer,) = mend(text, own_algebra(text))
    assert (offer.left, offer.element) == ("exp(A)", parse(b))


def test_the_logarithm_of_a_positive_number_is_read_and_its_equation_offered():
    assert parse("log(2)").floats[0] == np.log(2)
    assert remark("log(2)", ALGEBRAS["hamilton"]).offers[0].element == parse("2")


@pytest.mark.parametrize(
    ("text", "algebra", "value"),
    [
        ("exp(ln(3) + pi i/2)", "hamilton", "3i"),
        ("exp(ln(2) j)", "split", "5/4 + 3j/4"),
        ("expm([[ln(2), 1], [0, ln(2)]])", "mat2-real", "[[2, 2], [0, 2]]"),
        ("ln(1/8) + 6ln(√2)", "hamilton", "0"),
        ("atan(√3) - pi/3 + tan(pi/4)", "hamilton", "1"),
    ],
)
def test_exponentials_and_logarithms_are_exact(text, algebra, value):
    assert parse(text, algebra) == parse(value, algebra)


def test_a_rounded_exponential_is_remarked_on():
    text = "expm([[1, 2i], [1, 3]])"
    assert "14 digits" in remark(text, own_algebra(text)).message
    assert all(isinstance(x, Fraction) for x in parse(text).coefficients)
