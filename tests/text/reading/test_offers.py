"""What is offered for refused text, and remarked on accepted text."""

import random
from fractions import Fraction

import numpy as np
import pytest

from explorer import InputError, nth_roots, parse
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.scalars import PI
from explorer.text.reading import own_algebra
from explorer.text.reading.offers import mend
from explorer.text.reading.remarks import remark
from explorer.text.rounding import rounding_errors
from tests.catalogue import every_algebra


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
        ("x^2 + 2x + 2 = 0", "-1", 2),
        ("X^2 + X = [[1,1],[1,1]]", "[5/4 1; 1 5/4]", 2),
        ("x² = x + 1", "5/4", 2),
        ("(q - 1)^2 = j", "j", 2),
        ("x(x + 4) = i", "4 + i", 2),
        ("2t^3 = 16", "8", 3),
        ("z**3 + 3*z**2 + 3*z == 7", "8", 3),
        ("x3 + 8 = 0", "-8", 3),
        ("x2 - 4x + 13 = 0", "-9", 2),
        ("x^2/4 = i", "4i", 2),
        ("(M - 2I)(M + I) = 0", "[9/4 0; 0 9/4]", 2),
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
        ("X^2 + 2X = [[2,3] [5,8]]", None, [(3, 3, 5, 9), (3, 5, 3, 9)]),
        ("2I", "mat2-complex", [(2, 0, 0, 2, 0, 0, 0, 0), (0, 0, 0, 0, 2, 0, 0, 2)]),
    ],
)
def test_both_fair_readings_are_offered(text, algebra, readings):
    assert [offer.element.coefficients for offer in offered(text, algebra)] == readings


@pytest.mark.parametrize(
    "text", ["x^2 + i x = 1", "x^3 + x = 1", "X^3 = (1+i)^0.3", "∛2 + i", "eye(3)", "2^i"]
)
def test_nothing_is_offered_that_would_answer_another_question(text):
    assert offered(text) == ()


@every_algebra
def test_the_shifted_roots_solve_the_quadratic(algebra):
    rng = random.Random(0)
    x = Element.of(algebra, [rng.randint(-4, 4) for _ in algebra.basis])
    is_central = algebra.id in ("cl01", "cl10", "cl30", "cl12", "cl21", "cl03")
    p = parse("3 - I" if is_central else "3", algebra.id)
    (offer,) = offered(f"2X^2 + ({p * 2}) X = {(x * x + p * x) * 2}", algebra.id)
    assert offer.element == (x + p / 2) * (x + p / 2)
    assert f"subtract {p / 2 if is_central else 1.5} from each root" in offer.reminder
    for root in nth_roots(offer.element, 2).isolated:
        y = Element.of(algebra, root.tolist()) - p / 2
        np.testing.assert_allclose((y * y + p * y).floats, (x * x + p * x).floats, atol=1e-9)


def test_the_imaginary_unit_may_be_a_factor_of_the_unknown():
    (offer,) = offered("x^2 + 2Ix = k", "complex-hamilton")
    assert offer.element == parse("k - 1", "complex-hamilton") and "subtract I" in offer.reminder


def test_a_square_that_is_typed_as_one_may_have_any_shift():
    (offer,) = offered("(x + i)^2 = 2j")
    assert offer.element == parse("2j") and "subtract i from each" in offer.label


@pytest.mark.parametrize("algebra", ["hamilton", "mat2-real", "mat2-complex"])
def test_i_in_a_polynomial_is_first_offered_as_the_identity(algebra):
    offer = offered("M^2 - 3M + 2I = 0", algebra)[0]
    assert offer.element.coefficients[:4] == (0.25, 0, 0, 0.25) and "add 1.5" in offer.label


def test_two_readings_with_the_same_b_give_their_shifts_only_in_their_labels():
    identity, imaginary = offered("(M - I)^2 = 0", "mat2-complex")
    assert "add 1 to" in identity.label and "add [[i, 0], [0, i]] to" in imaginary.label
    assert not identity.reminder and not imaginary.reminder


def test_a_negative_shift_is_added():
    (offer,) = offered("x^2 - 6x + 10 = 0")
    assert offer.element == parse("-1") and "add 3 to each root" in offer.reminder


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
