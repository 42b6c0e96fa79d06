"""Text as people ask and as programs print. Expected values never pass through the reader."""

from fractions import Fraction

import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
from scipy.linalg import expm

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import sqrt
from explorer.text.reading import degree_of, parse, parse_formula, parse_scalar
from tests.catalogue import every_algebra

HALF = Fraction(1, 2)

# fmt: off
FORMS = [
    ("hamilton", (-4, 0, 0, 0), [
        "q² = −4", "x^2 + 4 = 0", "x**2 - 1 == -5", "-4 = A^2", "X*X = B = -4", "$z_1^{2} = -4$.",
        "Solve x^2 = -4", "[1] -4", "4 exp(i pi)", "Out[3]= -4", "```python\n-4\n```", "M = $-4$",
    ]),
    ("hamilton", (HALF, sqrt(3) / 2, 0, 0), [
        "exp(i pi/3)", r"e^{i\pi/3}", "e^(iπ/3)", "E^(I Pi/3)", "ℯ^(i 60°)", "exp(i pi/6)^2",
        r"\mathrm{e}^{\frac{\pi\mathrm{i}}{3}}", r"-i\exp\left(\frac{5i\pi}{6}\right)",
    ]),
    ("hamilton", (sqrt(3) / 2, 0, 0, HALF), ["exp(k pi/6)"]),
    ("hamilton", (0, Fraction(3, 5), Fraction(4, 5), 0), ["exp((3i + 4j) pi/10)"]),
    ("coquaternion", (1, 1, 1, 0), ["exp(i + j)"]),
    ("cl30", (sqrt(2) / 2, 0, 0, 0, sqrt(2) / 2, 0, 0, 0), ["exp(e12 pi/4)", "e^{e12 π/4}"]),
    ("cl30", (0, 2, 0, 0, 3, 0, 0, 0), ['{"e12": 3, "e1": 2}', "e_1=2, e12=3"]),
    ("hamilton", (1, 0, 2, -3), [
        "Quaternion(w=1, x=0, y=2, z=-3)", "x: 0\ny: 2\nz: -3\nw: 1", "x=0, y=sqrt(4), z=-3, w=1",
        '{"x": 0, "y": 2, "z": -3, "w": 1}', '{"rotation": {"x": 0, "y": 2, "z": -3, "w": "1"}}',
        "orientation:\n  x: 0.0\n  y: 2.0\n  z: -3.0\n  w: 1.0\n---", "qx=0 qy=2 qz=-3 qw=1",
        "q = geometry_msgs.msg.Quaternion(x=0.0, y=2.0, z=-3.0, w=1.0)", "{X:0 Y:2 Z:-3 W:1}",
        "w,x,y,z\n1,0,2,-3", "x;y;z;w\r\n0;2,0;-3;1\r\n", "x\ty\tz\tw\n0\t2\t-3\t1",
        "{'k': -3, 'real': 1, 'j': 2}", "q^2 = Pose(x=0, y=2, z=-3, w=1)", "glm::quat(1,0,2,-3)",
        "auto q = glm::quat(1.0f, 0.f, 2.0f, -3.0f);", "Eigen::Quaterniond(1, 0, 2, -3)",
        "new THREE.Quaternion(0, 2, -3, 1)", "tf2::Quaternion(0, 2, -3, 1)", "q <- c(1, 0, 2, -3)",
        "[1]  1  0  2 -3", "4-element Vector{Int64}:\n  1\n  0\n  2\n -3", "z = 1 + 2j - 3k",
        "q1=0 q2=2 q3=-3 q0=1", "x,y,z,w,\n0,2,-3,1,", "i j k k k + 2j - 3k",
    ]),
    ("mat2-real", (2, -1, 0, 3), [
        "X^2 = [[2,-1],[0,3]]", r"$Y^{2}=\begin{pmatrix}2&-1\\0&3\end{pmatrix}$",
        "X^2 - [[2,-1],[0,3]] = 0", "Operator([[2,-1],[0,3]])", "⎡2  -1⎤\n⎢     ⎥\n⎣0  3 ⎦",
        "2×2 Array{Float64,2}:\n 2.0  -1.0\n 0.0   3.0",
        "2×2 UpperTriangular{Int64, Matrix{Int64}}:\n 2  -1\n ⋅   3",
        "2×2 adjoint(::Matrix{Rational{Int64}}) with eltype Rational{Int64}:\n 4//2  -1\n 0  3",
        "     [,1] [,2]\n[1,]    2   -1\n[2,]    0    3", "M <- matrix(c(2,0,-1,3), nrow=2)",
        "matrix(c(2, -1, 0, 3), 2, 2, byrow = TRUE)", "Out[3]//MatrixForm= {{2, -1}, {0, 3}}",
        "1.0e+03 *\n\n    0.0020   -0.0010\n         0    0.0030", "a=2, c=0, b=-1, d=3",
        "expm([0 -1; 0 0]) + [1 0; 0 2]",
    ]),
    ("mat2-complex", (2, 0, 4, 1, 1, 3, 0, 5), [
        "(2,1) (0,3)\n(4,0) (1,5)", "[[(2,1),(0,3)],[(4,0),(1,5)]]",
        "[[Complex(2,1), complex(0, 3)], [4, std::complex<double>(1,sqrt(25))]]",
    ]),
    ("mat2-complex", (-2, 0, 4, 1, HALF, -3, 0, 5), [
        "(-2,0.5)   (0,-3)\n   (4,0)    (1,5)",
        " ( -2.0D+00, 5.0D-01)  (0.,-3.)\n (4.0000,0.0000)  (1.0000,5.0000)",
    ]),
    ("mat2-complex", (1, 0, 0, HALF, 0, 0, 0, sqrt(3) / 2), [
        "np.array([[1, 0], [0, np.exp(1j*np.pi/3)]])", "[1 0; 0 e^(i pi/3)]",
    ]),
    ("complex-hamilton", (1, 0, 0, 0, 2, 0, 0, 0), ["np.complex128(1+2j)", "Complex(1,2)"]),
    ("hamilton", (6, 0, 0, Fraction(-3, 2)), ["2·3 + (-1,5)k"]),
]
# fmt: on


def in_one_line(text):
    """As a browser pastes it into a text box."""
    return text.replace("\r\n", "\n").replace("\n", " ")


@pytest.mark.parametrize(
    ("algebra", "text", "expected"),
    [(algebra, text, expected) for algebra, expected, texts in FORMS for text in texts],
)
def test_a_form_reads_alike_with_and_without_its_line_breaks(algebra, text, expected):
    for pasted in (text, in_one_line(text)):
        element = parse(pasted, algebra)
        assert element.is_exact and element.coefficients == expected


def test_an_equation_knows_its_degree():
    texts = ("X^3 = 8", "x⁵ + 1 = 0", r"\(q^{12} = i\)", "A*A = 1", "q = 8", "2^3")
    assert [degree_of(text) for text in texts] == [3, 5, 12, 2, None, None]
    assert parse("x^3 + 8 = 0", "cl01", degree=3).coefficients == (-8, 0)
    with pytest.raises(InputError, match="degree 2"):
        parse("x^2 = 8", "cl01", degree=3)
    for read in (parse_scalar, lambda text: parse_formula(text, "cl01")):
        with pytest.raises(InputError, match="equation cannot stand here"):
            read("x^2 = 4")


@every_algebra
def test_exp_is_the_power_series_wherever_the_square_is_negative(algebra):
    rng, identity = np.random.default_rng(0), np.eye(algebra.dimension)
    for _ in range(40):
        values = rng.integers(-2, 3, algebra.dimension) * (rng.random(algebra.dimension) < 0.4)
        x = Element.of(algebra, values.tolist())
        square = (x * x).coefficients[0]
        try:
            found = parse(f"exp({values.tolist()})", algebra)
        except InputError:
            assert square > 0 or x * x != Element.scalar(algebra, square)
        else:
            series = np.array(algebra.one, float) @ expm(algebra.multiply(identity, x.floats))
            np.testing.assert_allclose(found.floats, series, atol=1e-12)


def _sympy(rows):
    return sympy.Matrix(rows).applyfunc(sympy.nsimplify)


PRINTERS = {
    "list": lambda a: str(a.tolist()),
    "numpy str": str,
    "numpy repr": repr,
    "numpy scalars": lambda a: str([list(row) for row in a]),
    "sympy str": lambda a: str(_sympy(a)),
    "sympy repr": lambda a: repr(_sympy(a)),
    "sympy latex": lambda a: sympy.latex(_sympy(a)),
    "sympy pretty": lambda a: sympy.pretty(_sympy(a), use_unicode=True),
    "sympy ascii": lambda a: sympy.pretty(_sympy(a), use_unicode=False),
    "mpmath repr": lambda a: repr(mpmath.matrix(a.tolist())),
    "pandas": lambda a: str(pd.DataFrame(a)),
    "pandas series": lambda a: str(pd.Series(a.ravel())),
}
ONLY_WITH_LINE_BREAKS = {
    "mpmath str": lambda a: str(mpmath.matrix(a.tolist())),
    "pandas csv": lambda a: pd.DataFrame(a).to_csv(header=False, index=False),
    "print each row": lambda a: "\n".join(" ".join(map(str, row)) for row in a.tolist()),
}


def _matrices():
    for real, imaginary in np.random.default_rng(0).integers(-12, 13, (8, 2, 2, 2)):
        yield from ((real, "mat2-real"), (real, "mat2-complex"))
        yield real + 1j * imaginary, "mat2-complex"


def _entries(text, algebra):
    floats = parse(text, algebra).floats
    return (floats[:4] + (1j * floats[4:] if len(floats) > 4 else 0)).reshape(2, 2).tolist()


@pytest.mark.parametrize("name", [*PRINTERS, *ONLY_WITH_LINE_BREAKS])
def test_what_programs_print_for_a_matrix(name):
    for matrix, algebra in _matrices():
        text = (PRINTERS | ONLY_WITH_LINE_BREAKS)[name](matrix)
        assert _entries(text, algebra) == matrix.tolist(), text
        try:
            assert _entries(in_one_line(text), algebra) == matrix.tolist(), text
        except InputError:
            assert name in ONLY_WITH_LINE_BREAKS, text


@pytest.mark.parametrize("use_unicode", [True, False])
def test_a_drawn_fraction_is_refused(use_unicode):
    for value in (sympy.pi / 3, sympy.Matrix([[sympy.sqrt(2) / 2, 1], [0, sympy.pi / 3]])):
        with pytest.raises(InputError):
            parse(sympy.pretty(value, use_unicode=use_unicode), "mat2-real")


@pytest.mark.parametrize(
    "show",
    [
        str,
        lambda s: s.to_json(),
        lambda s: str(s.to_dict()),
        lambda s: s.to_csv(header=False),
        lambda s: str(s.to_frame().T),
        lambda s: s.to_frame().T.to_csv(),
        lambda s: s.to_frame().T.to_csv(index=False, sep=";", decimal=","),
        lambda s: s.to_frame().T.to_json(orient="records"),
        lambda s: repr(next(s.to_frame().T.itertuples(index=False))),
    ],
)
def test_what_pandas_prints_for_named_parts(show):
    text = show(pd.Series({"x": -1.5, "y": 0.25, "z": 0, "w": 2}))
    for pasted in (text, in_one_line(text)):
        assert parse(pasted, "hamilton").floats.tolist() == [2, -1.5, 0.25, 0]


A, B = np.array([[2, 0], [1, 3]]), np.array([[1, 4], [4, 2]])


@pytest.mark.parametrize(
    ("formula", "value"),
    [("2*{A}", 2 * A), ("-{A}/4", -A / 4), ("{A} - {B}", A - B), ("1j*({A} + {B})", 1j * (A + B)),
     ("{A} + 1", None), ("1 - {A}", None), ("{A}**2", None), ("{A} * {B}", None), ("1/{B}", None),
     ("{A}/{B}", None), ("(2*{A})**2", None), ("np.cos([[1, 0], [0, 1]])", None),
     ("np.exp([[0, 1], [-1, 0]])", None)],
)  # fmt: skip
def test_arithmetic_on_arrays_is_numpys_or_refused(formula, value):
    text = formula.format(A=f"np.{A!r}", B=f"np.{B!r}")
    if value is None:
        with pytest.raises(InputError, match="entry by entry"):
            parse(text, ALGEBRAS["mat2-complex"])
    else:
        assert _entries(text, "mat2-complex") == value.tolist()
