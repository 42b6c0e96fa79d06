"""What a program's own notation means, and what is said where the explorer reads it otherwise."""

import random

import pytest

import explorer
from explorer import InputError
from explorer.algebra.catalogue import ALGEBRAS
from explorer.text.reading import cleaning, own_algebra, parse
from explorer.text.reading.offers import mend
from explorer.text.reading.remarks import remark
from tests.text.reading import test_dialects, test_layouts

# Each text with the same element in plain spelling.
# fmt: off
READ = [
    ("mat2-complex", "np.array([[0, 2], [-2, 0]])/4j", "[[0, -i/2], [i/2, 0]]"),
    ("mat2-complex", "np.array([[1, 1/2j], [0, 3j**2]])", "[[1, -i/2], [0, -9]]"),
    ("cl01", "np.sqrt(4) / -0.5j", "4i"),
    ("cl01", ">>> 1/1j", "-i"),
    ("hamilton", "np.sqrt(4)/2i + 1/2j", "i + j/2"),
    ("mat2-real", "M <- diag(4, 2)", "4"),
    ("mat2-real", "M <- 2 * diag(sqrt(9),2)", "6"),
    ("mat2-real", "M <- diag(c(4, 2))", "[[4, 0], [0, 2]]"),
    ("hamilton", "[0, 0.6, 0, 0.8]  # scalar_first=False", "0.8 + 0.6j"),
    ("hamilton", "[0, 0.6, 0, 0.8]  % not scalar first", "0.8 + 0.6j"),
    ("hamilton", "[0, 0.6, 0, 0.8]  // scalarLast: false", "0.6i + 0.8k"),
    ("hamilton", "[0, 0.6, 0, 0.8]  # scalar_first=True", "0.6i + 0.8k"),
    ("mat2-real", "{{Cos[3 Pi/4], 0}, {0, Sqrt[3 + 2 Sqrt[2]]}}", "[[-√2/2, 0], [0, 1 + √2]]"),
    ("mat2-real", "{{1.5*^-17, -1.}, {1., 0.25`}}", "[[1.5e-17, -1], [1, 0.25]]"),
    ("cl01", "1.5`16.*^3 + 2.`20 I", "1500 + 2i"),
    ("mat2-real", r"{{\[Pi], 1}, {0, Sin[30 \[Degree]]}}", "[[π, 1], [0, 1/2]]"),
    ("cl01", r"\[ExponentialE]^(\[ImaginaryI] \[Pi]/2)", "i"),
    ("cl30", "2 + (1/2)e[1] - e[1,3]", "2 + e1/2 - e13"),
    ("cl30", r"3 𝕖[2, 1] + \[DoubleStruckE][1,2,3]", "-3e12 + e123"),
    ("hamilton", "q =\n\n  quaternion\n\n     1 + 2i + 3j + 4k", "1 + 2i + 3j + 4k"),
    ("hamilton", "q = 1×1 quaternion\n    -0.5 -    2i +    0j +    4k", "-0.5 - 2i + 4k"),
    ("mat2-real", r"\pmatrix{2&\frac{1}{2}\\0&3}", "[[2, 1/2], [0, 3]]"),
    ("mat2-real", r"$\pmatrix{2 & 1 \cr 0 & 3 \cr}$", "[[2, 1], [0, 3]]"),
    ("mat2-real", "2×2 Diagonal{Int64, Vector{Int64}}:\n 4  ⋅\n ⋅  9", "diag(4, 9)"),
    ("mat2-real", "      ┌        ┐\n      │ 1  - 2 │\n(%o1) │        │\n      │ 3   4  │\n"
                  "      └        ┘", "[[1, -2], [3, 4]]"),
    ("mat2-complex", "       [ 2 %i + 1   0  ]\n(%o12) [               ]\n       [    0      %pi ]",
     "[[1 + 2i, 0], [0, π]]"),
    ("mat2-complex", "matrix([1, %i], [0, %e^(%i*%pi)])", "[[1, i], [0, -1]]"),
    ("hamilton", "3 + 4*%i", "3 + 4i"),
    ("complex-hamilton", "3 + 4*%i", "3 + 4I"),
    ("mat2-real", "Matrix([[S(1)/3, 0], [sp.Rational(2, 5), 2]])", "[[1/3, 0], [2/5, 2]]"),
    ("cl10", "3 + 2j", "3 + 2e1"),
    ("cl01", "3 + 2i", "3 + 2e1"),
]
WITH_ASIDES = [
    ("A = [2 5; 3 8] % my matrix", "“% my matrix”"),
    ("% week 3\nA = [2 5;  % first row\n 3 8];", "“% week 3”, “% first row”"),
    ("np.array([[2, 5], [3, 8]])  # A = P D P^-1", "“# A = P D P^-1”"),
    ("# saved 2026-01-05\r\n# week 3\r\n2,5\r\n3,8\r\n", "“# saved 2026-01-05”, “# week 3”"),
    ("Table 1: transitions\n2\t5\n3\t8", "“Table 1: transitions”"),
    ('"Rates, per year",,\n,,\n,2,5\n,3,8', "“Rates, per year”, an empty first column"),
    (";2,0;5\n;3;8\n", "an empty first column"),
    ("// exported\n[[2, 5], [3, 8]]", "“// exported”"),
    ("My matrix↵2 5↵3 8", "“My matrix”"),
]
# fmt: on


@pytest.mark.parametrize(("algebra", "text", "plain"), READ)
def test_a_source_is_read_as_it_means(algebra, text, plain):
    for pasted in (text, test_dialects.in_one_line(text)):
        assert parse(pasted, algebra) == parse(plain, algebra)


def test_the_order_of_the_dialects_does_not_matter(monkeypatch):
    rng, forms = random.Random(26), test_dialects.FORMS + test_layouts.FORMS
    texts = [(text, algebra) for algebra, _, texts in forms for text in texts]
    texts += [(text, algebra) for algebra, text, _ in READ]
    expected = [parse(*x) for x in texts]
    usual = cleaning.DIALECTS
    for order in (usual[::-1], rng.sample(usual, len(usual))):
        monkeypatch.setattr(cleaning, "DIALECTS", order)
        assert [parse(*x) for x in texts] == expected


@pytest.mark.parametrize(("text", "skipped"), WITH_ASIDES)
def test_an_aside_is_skipped_and_named(text, skipped):
    element = explorer.parse(text)
    assert (element.algebra.id, element.coefficients) == ("mat2-real", (2, 5, 3, 8))
    assert remark(text, element.algebra).message == f"Skipped {skipped}."


def test_an_aside_hides_neither_names_nor_a_degree_nor_the_place_of_a_fault():
    assert explorer.parse("# log 7\nt,x,y,z,w\n0,1,2,3,4") == explorer.parse("4 + i + 2j + 3k")
    assert explorer.nth_roots("# Problem 2\nX^3 = 8", 3).principal[0] == 2
    assert "scalar first" in remark("Pose\n1,2,3,4", ALGEBRAS["hamilton"]).message
    with pytest.raises(InputError, match="Division by zero") as refusal:
        parse("# title\n1/0", "cl01")
    assert refusal.value.position == 9


@pytest.mark.parametrize(
    "text",
    ["50 % of it", "5 % 3", "pi\n1\n2\n3\n4", "nan\n1\n2\n3\n4", "x y z t\n1 2 3 4", ",5",
     "[1, 2, 3, 4]  # scalar_first=0", "Pose 7 as xyzw\n1,2,3,4", "# real part last\n1,2,3,4",
     "# nothing else", "a,b,c,time\n1,2,3,4"],
)  # fmt: skip
def test_what_may_be_no_aside_is_not_skipped(text):
    with pytest.raises(InputError):
        parse(text, "hamilton")


@pytest.mark.parametrize(
    ("algebra", "text", "said", "other", "value"),
    [
        ("split", "np.quaternion(2, 1, 5, 3)", "are Hamilton’s", "hamilton", "2 + i + 5j + 3k"),
        ("split", "Quaternion[0,0,1,0]", "are Hamilton’s", "hamilton", "j"),
        ("nectorine", "quaternion(0.5,0.5,0.5,0.5)", "Hamilton’s", "hamilton", "(1+i+j+k)/2"),
        ("mat2-real", "glm::quat(1, 2, 3, 4)", "are Hamilton’s", "hamilton", "1 + 2i + 3j + 4k"),
        ("split", "x: 0\ny: 1\nz: 0\nw: 0", "are Hamilton’s", "hamilton", "j"),
        ("split", "(-5+12j)", "imaginary unit", "cl01", "-5 + 12i"),
        ("cl10", "np.sqrt(4) + 1j", "imaginary unit", "cl01", "2 + i"),
        ("mat2-complex", "[0 2; -2 0]/4i", "“4i” was read as two", "mat2-complex", "[0 -i; i 0]/2"),
        ("cl01", "1/1j", "“1j” was read as two factors", "cl01", "-i"),
        ("cl01", "3i^2", "“3i” was read as two factors", "cl01", "-9"),
        ("mat2-real", "diag(4, 2)", "two entries", "mat2-real", "4"),
    ],
)
def test_where_a_program_reads_otherwise_that_reading_is_offered(algebra, text, said, other, value):
    found = remark(text, explorer.parse(text, algebra).algebra)
    assert said in found.message and found.offers[0].element == parse(value, other)


def test_such_a_text_keeps_its_value():
    assert parse("[0 2; -2 0]/4i", "mat2-complex") == parse("[0 i; -i 0]/2", "mat2-complex")
    assert parse("1/1j", "cl01").coefficients == (0, 1)
    assert parse("diag(4, 2)", "mat2-real").coefficients == (4, 0, 0, 2)


def test_exp_of_a_matrix_is_said_not_to_be_entry_by_entry():
    assert "not entry by entry" in remark("exp([0 -1; 1 0])", ALGEBRAS["mat2-real"]).message


@pytest.mark.parametrize(
    ("algebra", "text"),
    [
        ("coquaternion", "-5 + 12j"),
        ("coquaternion", "split_quaternion = 1 + j"),
        ("nectorine", "(-5+12j)"),
        ("hamilton", "Quaternion(1 + 2i)"),
        ("hamilton", "1/2 + 1/2i + 1/2j + 1/2k"),
        ("mat2-complex", "np.array([[0, 2], [-2, 0]])/4j"),
        ("mat2-real", "expm([0 -1; 1 0])"),
        ("mat2-real", "diag(4, 9)"),
        ("mat2-real", "M <- diag(4, 2)"),
    ],
)
def test_where_none_does_nothing_is_said(algebra, text):
    assert remark(text, ALGEBRAS[algebra]).message == ""


def test_sympys_exact_third_is_a_power():
    (offer,) = mend("Matrix([[2,1],[1,2]])**(S(1)/3)", ALGEBRAS["mat2-real"])
    assert (offer.degree, offer.text) == (3, "[[2, 1], [1, 2]]")
    assert explorer.power("8", "S(1)/3")[0] == pytest.approx(2)


@pytest.mark.parametrize(
    ("algebra", "text", "cause"),
    [
        (None, "M^2 - 5M + 7I = 0", "not of the form X.n = B.*explorer.solve"),
        (None, "Matrix.rows([[Complex(1,2), 0], [0, 1]])", "“Matrix.rows” looks like code"),
        (None, "2 + 3im + 5jm", "“jm” looks like code that is not read.*numbers alone"),
        (None, "inv([1 2; 3 4])", "“inv” looks like code"),
        (None, "np.array([[1, 2], [3, 4]]) @ np.eye(2)", "looks like code"),
        ("cl30", "1 + 2v12", "looks like a blade.*e12"),
        (None, "x^2 + ix + j = 0", "coefficient of the unknown is not real"),
        (None, "#DIV/0!,-5\n3,4", "cell holds an error"),
        (None, "#N/A\n1\n2\n3\n4", "cell holds an error"),
        (None, "2.5,5-\n3,4", "minus sign follows"),
        (None, '2.5,-5\n3,"1,234.75"', "digits in groups"),
        (None, "2,5;-5\n3;1.234,75", "digits in groups"),
        (None, ",0.25,-3,4", "starts with “,”"),
        (None, "M <- diag(4, 3)", "another size"),
        (None, "⎡1  2  3⎤\n⎢       ⎥\n⎢4  5  6⎥\n⎢       ⎥\n⎣7  8  9⎦", "3×3"),
    ],
)
def test_the_true_cause_is_named(algebra, text, cause):
    with pytest.raises(InputError, match=cause):
        explorer.sqrt(text, algebra)


def test_a_matrix_equation_selects_the_matrices():
    text = "M^2 - 5M + 7I = 0"
    (offer,) = mend(text, own_algebra(text))
    assert (offer.left, offer.element) == ("A^2 - 5A", parse("-7", "mat2-real"))
