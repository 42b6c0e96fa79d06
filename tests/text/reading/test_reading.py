"""What text is read as. Expected values are coefficients, so the reader never checks itself."""

from fractions import Fraction

import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import PI, cos, sin, sqrt
from explorer.text.reading import parse, parse_formula, parse_scalar
from tests.catalogue import every_algebra, every_known_case
from tests.known import element_of

HALF = Fraction(1, 2)

# fmt: off
FORMS = [
    ("hamilton", (1, 2, 3, 4), [
        "4k+1 + 2 i+3*j", "q = 1+2i+3j+4k", "1+2I+3J+4K", "1 + i2 + j3 + k4", "1, 2, 3, 4",
        "(1,2,3,4)", "[1 2 3 4]", "1;2;3;4", "1\t2\t3\t4\r\n", "quaternion(1, 2, 3, 4)", "1,2,3,4",
        "1 2 3 4", "1\n2\n3\n4\n", "{1, 2, 3, 4}", "[1, 2, 3, 4,]", "[[1], [2], [3], [4]]",
        "np.array([1., 2., 3., 4.], dtype=float32)", "Quaternion[1, 2, 3, 4]", "q := [1 2 3 4];",
        "[np.float64(1.0), np.float64(2.0), np.int64(3), np.int64(4)]", "(2, 4, 6, 8)/2",
        "QuaternionF64(1.0, 2.0, 3.0, 4.0)", "Quaternion{Int64}(1, 2, 3, 4)",
        "np.cos(0) + math.sqrt(4)*i + 3j + 4*np.sin(np.pi/2)*k",
        "1+++2i+++3j+++4k", "1 + 2i\n + 3j + 4k", "\ufeff1\u200b + 2i + 3j + 4k\u200e",
        "１＋２ｉ＋３ｊ＋４ｋ", "1 + 2î + 3ĵ + 4k̂", "“1+2i+3j+4k”", "1+2i+3j+4k.", "١+٢i+٣j+٤k",
        r"$\mathbf{q}=1+2\,\hat{\imath}+3\mathbf j+4\boldsymbol{k}$", r"\[1+2\ii+3\jj+4\kk\]",
        r"\begin{pmatrix}1\\2\\3\\4\end{pmatrix}", "A₁ ≈ 1 + 2i + 3j + 4k", '"1","2","3","4"',
        "1 + 2i\n+3j + 4k", "1 + 2i \\\\\n&\\qquad {}+ 3j + 4k",
    ]),
    ("hamilton", (1, -2, 0, 0), [
        "1 − 2𝐢", "1 – 2𝑖", "1\xa0-\u20092ⅈ\n", "1+-+2i", "1---2i", "1 -2i", "1 -2 0 0",
        "1 + 2(-i)",
    ]),
    ("hamilton", (1, -2, -3, -4), ["[1 -2 -3 -4]", "1 -2i -3j -4k", "1\t-2\t-3\t-4"]),
    ("hamilton", ("3/2", "9/4", 0, 0), [
        "1,5 + 2,25i", "1,5; 2,25; 0; 0", "1,5\t2,25\t0\t0", "[1,5 2,25 0 0]", "1½ + 2¼i",
        r"1{,}5+2{,}25\mathbf{i}", "1,500 + 2,25i", '"1,5","2,25",0,0',
    ]),
    ("hamilton", (0, HALF, 0, 0), [
        "1/2i", "½i", ".5i", "i/2", "5e-1 i", r"\frac{1}{2}\mathbf{i}", r"\tfrac12 i", "1⁄2 i",
        r"\frac{i}2", "2^-1 i", "2⁻¹i", "5×10⁻¹i", r"5\times10^{-1}i", "-1/(2i)", "i sin 30°",
        r"\sin 30^\circ\,i", "i cos(60 deg)", r"i\cos\frac\pi3", "sin²(pi/4) i",
    ]),
    ("hamilton", (0, 2, 0, 0), [
        "(1+i)^2", "(1+i)**2", "(1+i)²", "2jk", "2·j·k", "2×i", "2.i", "(1+i)(1+i)", "2\u2062i",
        r"\left(1+i\right)^{2}", r"\Bigl[1+i\Bigr]^2", "[2 i]", "4^(1/2) i", "∜16 i", "(i)2",
    ]),
    ("hamilton", (sqrt(2) / 2, 0, 0, sqrt(2) / 2), [
        "sqrt(2)/2 + √2/2 k", r"(1+k)/\sqrt{2}", r"\frac{1}{\sqrt{2}}\left(1+\mathbf{k}\right)",
        "(1+k)/√2", "(1+k)/Sqrt[2]", "½√2(1+k)", r"\tfrac{\sqrt2}2(1+k)", "(1+k)/√√4",
    ]),
    ("hamilton", (HALF, sqrt(3) / 2, 0, 0), ["cos(pi/3) + sin(π/3) i", "cos 60° + i sin 60°"]),
    ("hamilton", (20, 0, 0, 0), ["2e1", "2E1", "2e+1", "2 -2 +20", "0e+999999999 + 20"]),
    ("hamilton", (0, 8, 0, 0), ["2^3i", "2³i"]),
    ("hamilton", (0, sqrt(2), 0, 0), ["√2i", "sqrt 2 i"]),
    ("hamilton", (-4, 512, 0, 0), ["-2^2 + 2^3^2 i"]),
    ("hamilton", (10**300, Fraction(1, 10**300), 0, 0), ["1e+300 + 1e-300 i", "√1e+600 + i/1e300"]),
    ("coquaternion", (0, 0, 0, -1), ["ij"]),
    ("complex-hamilton", (0, 0, 0, -2, 0, 0, 0, -1), [
        "-(2+I)k", "-2k - Ik", "-2k - kI", "[0, 0, 0, -2-1j]", "0, 0, 0, -2-I", "-(2+I1)k",
    ]),
    ("cl30", (0, 2, 0, 0, 0, 0, 0, 0), [
        "2e1", "2*e1", "2 e_1", "2𝐞₁", "(2^e1)", r"2\mathbf{e}_{1}", r"2\mathbf{e_1}", r"2\e{1}",
        "2,0e1", "2E0e1", "2e-0e1", "2e1^3",
    ]),
    ("cl30", (0, 0, 0, 0, 3, 0, 0, 0), [
        "3e12", "-3e21", "3e1e2", "3 e1^e2", "3 e1∧e2", r"3e_1\wedge e_2", "3e₁₂", "3Ie3",
        "(e1 + e2)^(3e2)", "e1∧3e2", "(3.0^e12)",
    ]),
    ("cl30", (0, 0, 0, 0, 0, 0, 0, 1), ["I", "e123", "e231", "I₃", "e1^e2^e3"]),
    ("cl30", (0,) * 8, ["e1^e1", "2e1∧3e1", "e1^2 - 1"]),
    ("cl30", ("1/1000", 0, 0, 0, 0, 0, 0, 0), ["1e-3", "1E-3"]),
    ("cl30", (1000, 0, 0, 0, 0, 0, 0, 0), ["1e+3", "1E3"]),
    ("cl30", (0, 0, 0, 1, 0, 0, 0, 0), ["1e3"]),
    ("cl02", (0, HALF, 0, 0), ["1/2^e1"]),
    ("cl01", (1, 5), ["1 + 5e1", "1 + 5i", "(1+5j)", "(1,5)", "1, 5", "[1 5]", "1;5"]),
    ("mat2-real", (1, 2, 3, 4), [
        "[[1,2],[3,4]]", "[1 2; 3 4]", "[1,2;3,4]", "{{1,2},{3,4}}", "((1, 2), (3, 4))",
        r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}", "\\begin{bmatrix}\n1&2\\\\\n3&4\\\\\n"
        "\\end{bmatrix}", r"\left(\begin{array}{cc}1&2\\[2pt]3&4\end{array}\right)", "1 2\n3 4",
        "1\t2\r\n3\t4\r\n", "1\t2 3\t4", "1,2\n3,4", "1;2\n3;4", "[[1 2]\n [3 4]]",
        "[[1 2]  [3 4]]", "1,2\r\n3,4\r\n,\r\n,\r\n",
        "[[1.e+00 2.e+00]\n [3.e+00 4.e+00]]", "array([[1, 2],\n       [3, 4]])", "1, 2, 3, 4",
        "Matrix([[1, 2], [3, 4]])", "A =\n\n     1     2\n     3     4\n", "1/2 [[2, 4], [6, 8]]",
        "1.0e+03 *\n\n  0.001  0.002\n  0.003  0.004", "2×2 Matrix{Int64}:\n 1  2\n 3  4",
        "[[-2, 1], [3/2, -1/2]]^-1", "1,0;2\n3;4,0", "[[0, 2], [3, 3]] + 1",
    ]),
    ("mat2-real", (3, 0, 0, 3), ["3"]),
    ("mat2-complex", (1, 3, 4, -5, 2, 0, 0, 0), [
        "[1+2i 3; 4 -5]", "[1 + 2i 3; 4 -5]", "{{1 + 2 I, 3}, {4, -5}}", "[[1+2j, 3], [4, -5]]",
        "[[ 1. +2.j  3.+0.j]\n [ 4. +0.j -5.+0.j]]", "[1+2im 3; 4 -5]", "1+2i\t3\n4\t-5",
        r"\begin{pmatrix}1+2\mathrm{i}&3\\4&-5\end{pmatrix}", "[(1+2j), 3, 4, -5]",
    ]),
    ("mat2-complex", (1, 0, 3, 0, 0, -2, 0, -4), ["[1 -2j; 3 -4j]", "[1. -2.j; 3. -4.j]"]),
    ("mat2-complex", (0, 0, 0, 0, 2, 0, 0, 2), ["2j", "2i"]),
]
# fmt: on


@pytest.mark.parametrize(
    ("algebra", "text", "expected"),
    [(algebra, text, expected) for algebra, expected, texts in FORMS for text in texts],
)
def test_a_form_reads_as_its_clean_spelling(algebra, text, expected):
    element = parse(text, algebra)
    assert element.is_exact
    assert element.coefficients == tuple(Fraction(x) if isinstance(x, str) else x for x in expected)


@every_known_case
def test_known_inputs(known):
    assert parse(known["text"], known["algebra"]) == element_of(known)


@every_algebra
def test_a_flat_list_is_the_coefficients(algebra):
    values = list(range(1, algebra.dimension + 1))
    assert parse(str(values), algebra) == Element.of(algebra, values)


@every_algebra
def test_division_undoes_multiplication_from_the_right(algebra):
    x, y = [3, 1, 4, 1, 5, 9, 2, 6][: algebra.dimension], [2, 7, 1, 8, 2, 8, 1, 9]
    y = y[: algebra.dimension]
    assert parse(f"{x} / {y}", algebra) * Element.of(algebra, y) == Element.of(algebra, x)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,5", Fraction(3, 2)),
        ("−2e1", -20),
        ("√2/2", 1 / sqrt(2)),
        ("90°", PI / 2),
        (" 0,125", 0.125),
    ],
)
def test_a_number_box(text, expected):
    assert parse_scalar(text) == expected


@pytest.mark.parametrize("text", ["i", "1, 2", "1,000", "t", "1 2", ""])
def test_a_number_box_takes_one_real_number(text):
    with pytest.raises(InputError):
        parse_scalar(text)


def test_a_formula_is_exact_at_an_exact_time_and_a_measurement_at_a_float():
    path = parse_formula("B(t) = cos t + sin 2t e12 + √2 t e1/(1 + t²)", "cl20")
    assert path(Fraction(1)).coefficients == (cos(1), sqrt(2) / 2, 0, sin(2))


def test_a_formula_may_be_a_matrix_or_constant():
    turn = parse_formula("[[cos(t), -sin(t)], [sin(t), cos(t)]]^2", "mat2-real")
    assert turn(PI / 4) == Element.of(ALGEBRAS["mat2-real"], (0, -1, 1, 0))
    assert parse_formula("1/4", "cl01")(PI).coefficients == (0.25, 0)


@pytest.mark.parametrize(
    ("text", "time"),
    [("1/t", 0), ("√(t - 1)", 0.5), ("t^400", 6.0), ("t^9999", 6.0),
     ("1/(t + j)", 1.0), ("2^t", 1.0), ("√(1e+900 t)", 1.0), ("t^-1", 1e-320)],
)  # fmt: skip
def test_a_formula_refuses_a_time_at_which_it_has_no_value(text, time):
    with pytest.raises(InputError):
        parse_formula(text, "coquaternion")(Fraction(time))
