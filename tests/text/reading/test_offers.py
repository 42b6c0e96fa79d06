"""What is offered for refused text, and remarked on accepted text."""

from fractions import Fraction

import pytest

from explorer import InputError, parse
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.scalars import PI
from explorer.text.reading import own_algebra
from explorer.text.reading.offers import mend
from explorer.text.reading.remarks import remark
from explorer.text.rounding import rounding_errors


def offered(text, algebra=None):
    with pytest.raises(InputError):
        parse(text, algebra)
    return mend(text, ALGEBRAS[algebra] if algebra else own_algebra(text))


@pytest.mark.parametrize(
    ("text", "base", "degree"),
    [
        ("sqrtm([4 0; 0 4])", "[4 0; 0 4]", 2),
        ("[[4,0],[0,4]]^(1/2)", "[4 0; 0 4]", 2),
        ("[[4,0],[0,4]]^0.5", "[4 0; 0 4]", 2),
        ("scipy.linalg.sqrtm(np.array([[5, 4], [4, 5]]))", "[5 4; 4 5]", 2),
        (r"\sqrt{4I_2}", "[4 0; 0 4]", 2),
        ("√[4, 0, 0, 0]", "4", 2),
        ("(1+i)^(1/3)", "1 + i", 3),
        ("∛(1+i)", "1 + i", 3),
        ("³√(1+i)", "1 + i", 3),
        ("np.cbrt(8)", "8", 3),
        ("(1+i)^(1/4)", "1 + i", 4),
        ("∜(-1)", "-1", 4),
        (r"\sqrt[12]{1+\mathbf{i}}", "1 + i", 12),
        ("nthroot(-32, 5)", "-32", 5),
        ("MatrixPower[{{2, 1}, {1, 2}}, 1/3]", "[2 1; 1 2]", 3),
    ],
)
def test_the_roots_that_the_text_asks_for_are_offered(text, base, degree):
    (offer,) = offered(text)
    assert (offer.element, offer.degree, offer.exponent) == (parse(base), degree, None)


@pytest.mark.parametrize(
    ("text", "base", "exponent"),
    [
        ("(1+i)^0.3", "1 + i", Fraction(3, 10)),
        ("[[2,1],[1,2]]^pi", "[2 1; 1 2]", PI),
        ("(1+i)^(-1/2)", "1 + i", Fraction(-1, 2)),
        ("[4 0; 0 4]^1.5", "[4 0; 0 4]", Fraction(3, 2)),
        (r"\sqrt[24]{j}", "j", Fraction(1, 24)),
        ("fractional_matrix_power(np.array([[2, 1], [0, 3]]), 2/3)", "[2 1; 0 3]", Fraction(2, 3)),
    ],
)
def test_the_power_that_the_text_asks_for_is_offered(text, base, exponent):
    (offer,) = offered(text)
    assert (offer.element, offer.exponent) == (parse(base), exponent)


def test_a_decimal_exponent_that_is_also_a_degree_gets_both_offers():
    power, roots = offered("(1+i)^0.1")
    assert (power.exponent, roots.exponent, roots.degree) == (Fraction(1, 10), None, 10)


@pytest.mark.parametrize(
    ("text", "algebra", "readings"),
    [
        ("[[2,3] [5,8]]", None, [(2, 3, 5, 8), (2, 5, 3, 8)]),
        ("X^2 = [[2;3], [5;8]]", "mat2-real", [(2, 3, 5, 8), (2, 5, 3, 8)]),
        ("new CANNON.Quaternion(1, 2, 3, 4)", None, [(1, 2, 3, 4), (4, 1, 2, 3)]),
        ("new Quaternion (1f, 2f, 3f, 4f)", None, [(1, 2, 3, 4), (4, 1, 2, 3)]),
        ("pyrr.Quaternion([1, 2, 3, 4])", None, [(1, 2, 3, 4), (4, 1, 2, 3)]),
        ("osg::Quat(1, 2, 3, 4)", None, [(1, 2, 3, 4), (4, 1, 2, 3)]),
        ("[[√(1+(1+(2))),3,] [5,8,]]", None, [(2, 3, 5, 8), (2, 5, 3, 8)]),
        (
            r"\left(\begin{pmatrix}2\\3\end{pmatrix}, \begin{pmatrix}5\\8\end{pmatrix}\right)",
            None,
            [(2, 3, 5, 8), (2, 5, 3, 8)],
        ),
        ("[[2,3] [5,8]]^0.3", None, [(2, 3, 5, 8), (2, 5, 3, 8)]),
        ("X^2 + 2X = [[2,3] [5,8]]", None, [(2, 3, 5, 8), (2, 5, 3, 8)]),
        ("2I", "mat2-complex", [(2, 0, 0, 2, 0, 0, 0, 0), (0, 0, 0, 0, 2, 0, 0, 2)]),
    ],
)
def test_both_fair_readings_are_offered(text, algebra, readings):
    assert [offer.element.coefficients for offer in offered(text, algebra)] == readings


@pytest.mark.parametrize(
    "text", ["x^2 + i x = 1", "(x + i)^2 = 2j", "X^3 = (1+i)^0.3", "∛2 + i", "eye(3)", "2^i"]
)
def test_nothing_is_offered_that_would_answer_another_question(text):
    assert offered(text) == ()


@pytest.mark.parametrize(
    ("text", "words", "others"),
    [
        ("A^2 = -I", "the unit i", [("[-1 0; 0 -1]", 2)]),
        ("[1 2; 3 4] + 1", "not entry by entry", [("[2 3; 4 5]", 2)]),
        ("{{1,2},{3,4}}^2", "not entry by entry", [("[1 4; 9 16]", 2)]),
        ("{{1,2},{3,4}}*{{0,1},{2,I}}", "not entry by entry", [("[0 2; 6 4i]", 2)]),
        ("1 - [1, 2, 3, 4]", "not entry by entry", [("[0, -1, -2, -3]", 2)]),
        ("Matrix(5,4,4,5)", "as a quaternion", [("[5 4; 4 5]", 2)]),
        ("5,4, 3,2,", "as a quaternion", [("[5 4; 3 2]", 2), ("[2, 5, 4, 3]", 2)]),
        ("[5, 4,\n 3, 2]", "as a quaternion", [("[5 4; 3 2]", 2), ("[2, 5, 4, 3]", 2)]),
        ("x3 = 8", "taken as a name", [("8", 3)]),
        ("A12=[1 2; 3 4]", "taken as a name", [("[1 2; 3 4]", 12)]),
        ("sqrt(4 + 0i)", "worked out first", [("4", 2)]),
        ("(1+i)^1/3", "divided by 3", [("1 + i", 3)]),
        ("xyzw = [1, 2, 3, 4]", "order that the text states", []),
        ("id,x,y,z,w\n7,1,2,3,4", "leaving out “id”", []),
    ],
)
def test_a_reading_that_may_surprise_is_remarked_on(text, words, others):
    found = remark(text, own_algebra(text))
    assert words in found.message
    assert [(x.element, x.degree) for x in found.offers] == [(parse(b), n) for b, n in others]


@pytest.mark.parametrize(
    "text",
    ["1 + 2I", "1+2I+3J+4K", "[1 2; 3 4]/2", "[1 2; 3 4] + eye(2)", "x2 = 8", "q1 = i", "x_3 = 8",
     "X^2 + 1 = [1 2; 3 4]", "X^2 = sqrt(4)", "√2 + i", "(1+i)^2/3", "expm([0 1; 0 0])"],
)  # fmt: skip
def test_a_plain_reading_gets_no_remark(text):
    assert remark(text, own_algebra(text)) == ("", ())


@pytest.mark.parametrize(
    ("text", "errors"),
    [
        ("0.3333 + 0.0001i + 0.3j + k/3", ["0.00005", "0.00005i"]),
        ("1000 (1,23456 + 2i)", ["0.005"]),
        ("1.2345e-7 k", ["5e-12 k"]),
        ("0.0001 + 100.1i + 123456j", []),
    ],
)
def test_the_rounding_errors_of_long_decimals(text, errors):
    found = rounding_errors(text, ALGEBRAS["hamilton"])
    assert set(found) == {parse(error) for error in errors}
