"""Text that is refused: the cause, the place, the advice, and nothing but InputError."""

import random
from contextlib import suppress
from fractions import Fraction

import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.errors import InputError, TooMuchWorkError
from explorer.report.suggestions import degenerate_digits
from explorer.roots.equation import SQUARE
from explorer.text.reading import parse, parse_formula, parse_scalar
from explorer.text.reading.limits import check_range
from explorer.text.reading.offers import mend
from explorer.text.reading.remarks import remark

# The mark ‸ stands before the character that the refusal must point at.
REFUSED = [
    ("cl30", "1‸e5", "no blade", "1e+5"),
    ("cl30", "1‸e11", "no blade", "1e+11"),
    ("cl20", "‸e3", "no blade", "cl30"),
    ("cl30", "2‸i", "no unit", "e123"),
    ("cl30", "‸E1", "not known", "e1"),
    ("cl30", "[1‸e3, 0, 0, 0, 0, 0, 0, 0]", "is a unit", "1e+3"),
    ("cl30", "2e1‸^3e2", "power or an outer product", "∧"),
    ("cl30", "e1 e2‸^e1", "outer or the geometric", "brackets"),
    ("cl30", "e1 ‸2", "operator is missing", "+ or *"),
    ("cl30", "I‸3", "operator is missing", "+ or *"),
    ("cl01", "1‸,5", "decimal comma", "1.5"),
    ("cl01", "1 ‸1/2", "operator is missing", "+ or *"),
    ("hamilton", "1 + 2‸³√2 i", "higher root", "2^3"),
    ("hamilton", "‸³√8", "cube root", "X^3 = B"),
    ("hamilton", "0.‸(3) + i", "could repeat", "1/3"),
    ("hamilton", "1 + 0.‸1(6)i", "could repeat", "1/3"),
    ("cl30", "9.‸81(2) e1", "uncertainty", "*"),
    ("hamilton", "1 + ‸Ik", "imaginary unit", "complex-hamilton"),
    ("hamilton", "‸e1", "not a unit", "cl02"),
    ("hamilton", "2‸𝐞₁", "not a unit", "cl02"),
    ("hamilton", "i‸∧j", "Clifford", "*"),
    ("complex-hamilton", "1+2‸I+3J+4K", "i or the imaginary unit", "small letters"),
    ("complex-hamilton", "[1, 2i, 3‸j, 0]", "imaginary unit", "one of them"),
    ("hamilton", "1‸,5", "decimal comma", "4 coefficients"),
    ("hamilton", "‸1,2,3", "3 entries", "4 real coefficients"),
    ("hamilton", "‸1,2, 3, 4, 5", "5 entries", "4 real coefficients"),
    ("hamilton", "1‸,000", "thousands", "1000"),
    ("hamilton", "1‸,500 + 2i", "thousands", "1.500"),
    ("hamilton", "‸1 000", "groups", "1000000"),
    ("hamilton", "‸1,234,567,890", "groups", "brackets"),
    ("hamilton", "[‸1,000, 2, 3]", "groups", "1000000"),
    ("cl01", "‸1,234.5", "groups", "1000000"),
    ("hamilton", "1‸,234.5\t2\t3", "within a cell", "1234.5"),
    ("hamilton", "1 ‸-2 -3 -4", "list or a sum", "[1 -2 -3 -4]"),
    ("hamilton", "1\t2\t\t‸3\t4", "empty cell", "0"),
    ("hamilton", "1 ‸2i", "operator is missing", "+ or *"),
    ("hamilton", "1 + 2i ‸3j", "operator is missing", "+ or *"),
    ("hamilton", "1 + i ‸3j", "operator is missing", "+ or *"),
    ("hamilton", "1.2‸.3", "operator is missing", "+ or *"),
    ("hamilton", "1 ‸½", "operator is missing", "+ or *"),
    ("hamilton", r"1‸\frac{1}{2}", "mixed number", "+ or *"),
    ("hamilton", r"‸\frac{1}23", "braces", r"\frac{1}{23}"),
    ("hamilton", "1/2‸√3", "denominator", "1/(2√3)"),
    ("hamilton", "1/i‸j", "denominator", "brackets"),
    ("hamilton", "√2‸π", "under the root", "√(2π)"),
    ("hamilton", "sin pi‸/3", "angle", "sin(pi/3)"),
    ("hamilton", "sin^‸{-1}(1)", "positive power", "1/sin"),
    ("hamilton", "‸cos(i)", "real number", "sin(1) i"),
    ("hamilton", "‸√(1+i)", "root sign", "type it alone"),
    ("hamilton", "‸√-1", "root sign", "type it alone"),
    ("hamilton", r"‸\sqrt[n]{8}", "LaTeX command", r"\sqrt"),
    ("hamilton", "8‸^(1/3)", "cube root", "X^3 = B"),
    ("hamilton", "(1+i)‸^(1/4)", "4th root", "X^4 = B"),
    ("hamilton", "(1+i)‸^0.75", "real power", "--power"),
    ("mat2-real", "[[2,1],[1,2]]‸^pi", "real power", "explorer.power"),
    ("mat2-real", "1 + ‸sqrtm([4 0; 0 4])", "root sign", "type it alone"),
    ("mat2-real", "[1 2; 3 4]‸'", "transpose", "transposed entries"),
    ("mat2-complex", "[1 2i; 3 4]‸.'", "transpose", "transposed entries"),
    ("mat2-real", "np.array([[1, 2], [3, 4]])‸.T", "transpose", "transposed entries"),
    ("mat2-real", r"\begin{pmatrix}1&2\\3&4\end{pmatrix}‸^{\top}", "transpose", "entries"),
    ("mat2-real", "‸Transpose[{{1, 2}, {3, 4}}]", "transpose", "transposed entries"),
    ("mat2-real", "‸t(matrix(c(1, 2, 3, 4), 2))", "transpose", "transposed entries"),
    ("mat2-real", "[1 2; 3 4]‸.^2", "entry by entry", "leave out the dot"),
    ("mat2-real", "‸[[2,3] [5,8]]", "rows, or columns", "[1 2; 3 4]"),
    ("mat2-real", "diag‸(1, 2, 3)", "2 entries", "Only 2×2"),
    ("mat2-real", "[[1, 2, 3], ‸[4]]", "differ in length", "each row"),
    ("mat2-real", "‸(1, [2, 3, 4])", "those of a quaternion", "hamilton"),
    ("mat2-real", "xyzw = ‸[1, 2, 3, 4]", "those of a quaternion", "hamilton"),
    ("mat2-real", "1 + 2‸I", "identity", "Write 1"),
    ("hamilton", "wxyz = [1, 2, 3, 4] # ‸xyzw", "two orders", "Leave one out"),
    ("mat2-real", "matrix‸(c(1,2,3,4,5,6,7,8,9), nrow=3)", "another size", "Only 2×2"),
    ("hamilton", "‸w,x,y,z,qw,qx,qy,qz\n1,2,3,4,5,6,7,8", "named w, x", "once each"),
    ("hamilton", "(1, ‸-[2, 3, 4])", "holds a list", "one number"),
    ("hamilton", "‸w,x,y,z,Iw,Ix,Iy,Iz\n1,2,3,4,5,6,7,8", "named w, x", "once each"),
    ("hamilton", "x^2 + i ‸x = 1", "is not real", "X^2 + 2X"),
    ("hamilton", "x‸*i*x = 1", "is not real", "X^2 + 2X"),
    ("mat2-real", "X^2 + [1 2; 3 4]‸*X = 1", "is not real", "X^2 + 2X"),
    ("hamilton", "‸x^3 + x = 1", "not of the form X^n = B", "explorer.solve"),
    ("hamilton", "x^2 + 1‸/x = 1", "Only a polynomial", "exp(X) = B"),
    ("hamilton", "x^2 + ‸b x = 1", "“b” is not known", "Use numbers"),
    ("hamilton", "(x^9 + x)‸^9 = 1", "past 12", "lower"),
    ("hamilton", "x^2 + x‸^99999 = 1", "past 12", "lower"),
    ("hamilton", "‸x^2 + 1e+300 x = 1", "too large", "1e+12"),
    ("hamilton", "2‸^i", "exponent", "2^3"),
    ("hamilton", "1 ‸+", "ends too early", "Add a number"),
    ("hamilton", "1 + ‸* i", "value is missing", "Add a number"),
    ("hamilton", "‸(1+i", "never closed", ")"),
    ("hamilton", "1+i‸)", "closes nothing", "delete"),
    ("hamilton", "(1+i‸]", "closed by", ")"),
    ("hamilton", "1‸/0", "Division by zero", "denominator"),
    ("hamilton", "1‸/(√(3+2√2) - 1 - √2)", "Division by zero", "denominator"),
    ("hamilton", "‸nan", "not a finite number", "finite"),
    ("hamilton", "1 - ‸inf", "not a finite number", "finite"),
    ("hamilton", "‸", "empty", "Type"),
    ("hamilton", "‸±(1+i)", "±", "one of them"),
    ("hamilton", r"A_{1}, A_{2} = ‸\pm(1+i)", "±", "one of them"),
    ("hamilton", "cos(‸t)", "path", "number"),
    ("hamilton", "‸__import__('os')", "cannot be read", "numbers"),
    ("hamilton", "1‸\u202e2", "U+202E", "Delete"),
    ("hamilton", "q = \u200b𝟏² + \\mathbf{i} ‸? 2", "cannot be read", "Use numbers"),
    ("hamilton", "‸[[1, 2], [3, 4]]", "2×2", "mat2-real"),
    ("hamilton", "[1, 2‸i, 0, 0]", "complex", "complex-hamilton"),
    ("coquaternion", "1‸/(1+j)", "zero divisor", "Divide by"),
    ("cl21", "1‸/(1+e123)", "zero divisor", "Divide by"),
    ("mat2-real", "[1+2‸i 3; 4 -5]", "complex", "mat2-complex"),
    ("mat2-real", "[[1, 2], ‸[3]]", "differ in length", "each row"),
    ("mat2-real", "‸[1 2 3; 4 5 6]", "2×3", "[[1, 2], [3, 4]]"),
    ("mat2-real", r"‸\begin{vmatrix}1&2\\3&4\end{vmatrix}", "vmatrix", "pmatrix"),
    ("mat2-complex", "2‸I", "identity", "Write 1"),
    ("mat2-real", "(2,1‸) (0,3)\n(4,0) (1,5)", "complex", "mat2-complex"),
    ("mat2-complex", "‸(2,1) 3\n4 (1,5)", "decimals, or part a real", "2.1 or 2 + 1i"),
    ("complex-hamilton", "1 + ‸(2,1)k", "decimals, or part a real", "2.1 or 2 + 1i"),
    ("complex-hamilton", "‸1,2\n3,4\n5,6\n7,8", "decimals, or part a real", "2.1 or 2 + 1i"),
    ("cl01", "‸[1,2;3,4]", "matrix or two numbers", "[1.2, 3.4]"),
    ("mat2-real", "np.array([[2,0],[1,3]])‸+1", "entry by entry", "plain brackets"),
    ("mat2-real", "(np.array([[2,0],[1,3]]))‸**2", "entry by entry", "plain brackets"),
    ("mat2-real", "matrix(c(2,0,1,3), 2)‸^2", "entry by entry", "plain brackets"),
    ("hamilton", "np.array([1,2,3,4])*1‸j", "entry by entry", "plain brackets"),
    ("hamilton", "np.array([1‸.5,2,3,4], dtype=int)", "cut off", "whole numbers"),
    ("hamilton", "np.complex128(1+2‸j)", "not a unit", "complex-hamilton"),
    ("hamilton", "‸new Quaternion(0, 0.8, 0, 0.6)", "first, or last", "w=1"),
    ("hamilton", "1 + ‸0·5i", "decimal point or a product", "0.5"),
    ("hamilton", "(1+i)‸* - j", "conjugate or a product", "brackets"),
    ("hamilton", "pi\n‸--\n3", "several lines", "one line"),
    ("hamilton", "1 ‸-pi -2 -3", "list or a sum", "commas"),
    ("mat2-complex", "1+2i ‸-3+0i -4+0i -5+0i", "list or a sum", "commas"),
    ("mat2-complex", "(1+2j) ‸(3+0j) (4+0j) (5+0j)", "list or a product", "commas"),
    ("hamilton", "$‸X^3 = 8$", "degree 3", "X^2 = B"),
    ("hamilton", "‸X³ + 8 = 0", "degree 3", "X^2 = B"),
    ("hamilton", "‸Xⁿ = 8", "Only a polynomial", "X^2 + 2X = B"),
    ("hamilton", "‸x^2 + 2x + 2 = 0", "not of the form", "explorer.solve"),
    ("hamilton", "‸2x^2 = 8", "not of the form", "explorer.solve"),
    ("hamilton", "x^2 ‸- 1,2,3,4 = 0", "first entry or to the whole", "brackets"),
    ("hamilton", "q² = 1 + 2i ‸3j", "operator is missing", "+ or *"),
    ("hamilton", "‸exp(1000 + i)", "too large", "1e+300"),
    ("hamilton", "2 ‸ln(j)", "positive real number", "exp(X) = B"),
    ("hamilton", "(x + i)‸^2 = 2j", "is not real", "subtract C from each root"),
    ("hamilton", "e^i‸π", "where the exponent ends", "brackets"),
    ("hamilton", "e^(i)‸^2", "of the exponent or of the exponential", "exp(i)^2"),
    ("hamilton", "‸x=1, y=2, z=3", "named x, y, z", "w, x, y, z once"),
    ("hamilton", "‸x=1, x=2, y=3, z=4, w=5", "named x, x", "once each"),
    ("hamilton", "‸w,x,y,z\n1,,2,0,3", "one value for each name", "one row"),
    ("hamilton", "‸w,x,y,z\n1,0,2,0\n1,2,3,4", "one value for each name", "one row"),
    ("hamilton", "x=1, y=2, z=3, w=1‸/0", "Division by zero", "denominator"),
    ("mat2-real", "‸w: 1 x: 2 y: 3 z: 4", "those of a quaternion", "hamilton"),
    ("hamilton", "x=1, y=2, z=3, w=‸1e+301", "too large", "1e+300"),
    ("hamilton", "exp(‸1e+301 i)", "too large", "1e+300"),
    ("hamilton", "exp(i)‸^99999", "exponent", "smaller"),
    ("hamilton", "X^2 = " + "1" * 1994 + "‸1", "2,000 characters", "Shorten"),
    ("hamilton", "exp(" * 50 + "exp‸(i" + ")" * 51, "50 deep", "Multiply"),
    ("hamilton", "1" * 2000 + "‸1", "2,000 characters", "Shorten"),
    ("hamilton", "(" * 50 + "‸(1" + ")" * 51, "50 deep", "Multiply"),
    ("hamilton", "‸1.1e+300", "too large", "1e+300"),
    ("hamilton", "1 + ‸1e-301 i", "too small", "1e-300"),
    ("hamilton", "1e+200‸*1e+200/1e+200", "too large", "1e+300"),
    ("hamilton", "9‸^9^9", "exponent", "smaller"),
    ("hamilton", "‸1e+999999999", "too large", "1e+300"),
    ("hamilton", "1.0001‸^9999", "1,000 digits", "rounded"),
]


@pytest.mark.parametrize(
    ("algebra", "marked", "cause", "advice"), REFUSED, ids=[ascii(row[1][:30]) for row in REFUSED]
)
def test_a_refusal_names_cause_place_and_remedy(algebra, marked, cause, advice):
    with pytest.raises(InputError) as refusal:
        parse(marked.replace("‸", ""), algebra)
    position = marked.index("‸")
    said, _, advised = str(refusal.value).partition(f" (character {position + 1}). ")
    assert refusal.value.position == position
    assert cause in said
    assert advice in advised


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(" * 50 + "1" + ")" * 50, 1),
        ("1+" * 999 + "1", 1000),
        ("-" * 1999 + "1", -1),
        ("1^" * 999 + "1", 1),
        ("i" * 2000, 1),
        ("√" * 1999 + "0", 0),
    ],
    ids=["brackets", "sum", "signs", "powers", "product", "roots"],
)
def test_the_longest_and_deepest_text_needs_no_recursion(text, value):
    assert parse(text, "hamilton").coefficients == (value, 0, 0, 0)


def test_work_is_limited_over_the_whole_text():
    term = "(1/3+e1/7+e2/11+e3/13+e12/17)^40"
    assert parse(term, "cl30").is_exact
    with pytest.raises(InputError, match="too many steps"):
        parse("+".join([term] * 55), "cl30")
    with pytest.raises(TooMuchWorkError):
        parse("".join(f"exp({n}i+j)" for n in range(150)), "hamilton")


WORDS = r"""0 1 2 9 10 .5 1,5 1e-300 1e+300 1E3 ½ i j k I J e e1 e2 e12 e_3 ₁ ² ⁻ t pi π + - + - * /
/ ^ ** ∧ ( ) ( ) [ ] { } , ; & \\ √ ∜ sqrt sin cos( tan ° \frac \sqrt[ \mathbf{ \left( $ = ± " _ .
\begin{pmatrix} \end{pmatrix} array( [[1,2],[3,4]] (1+j) (1,2,3,4) im exp( e^ e^{ X^2= x²+ =0
w= x= y: z: w,x,y,z "x": (2,1) (0,-3.) Complex( np.array( np.exp( matrix(c( nrow=2) Out[3]= ```
<- ⎡ ⎤ ⎢ ⎥ ⎣ ⎦ [,1] [1] · 2×2 Matrix{Int}: // THREE.Quaternion( dtype=int
diag( eye(2) I_2 cbind(c( [2;3] sqrtm( ∛ \sqrt[5] xyzw= x3= x x^2+ << sep=, < > ' 0.33333333 ;; #"""
PIECES = [*WORDS.split(), " ", " ", " ", "\t", "\n", "\0", "\ud800"]
FRAMES = ["%s"] * 6 + [
    "X^2 = %s",
    "x² + %s = 1",
    "x: 1 y: 2 z: 0 w: %s",
    "w;x;y;z 1;2;%s;0",
    "```%s```",
    "(x + %s)^2 = 3x",
    "xyzw = %s",
    "diag(0.33333333, %s)",
]


def _well_formed(rng, depth):
    if not depth:
        return rng.choice(["0", "1", "2", ".5", "1e+300", "1e-300", "i", "I", "e1", "t", "pi"])
    templates = "(%s+%s) (%s-%s) (%s*%s) (%s/%s) (%s^%s) (%s∧%s) √(%s+%s) tan(%s*%s) [%s,%s,1,0]"
    templates += " exp(%s*%s) e^{%s+%s} Complex(%s,%s) np.array([%s,%s,1,0]) matrix(c(%s,%s,1,0),2)"
    return rng.choice(templates.split()) % tuple(
        _well_formed(rng, rng.randrange(depth)) for _ in "ab"
    )


@pytest.mark.parametrize("seed", range(3))
def test_only_input_errors_come_out(seed):
    rng, accepted = random.Random(seed), 0
    for n in range(1600):
        soup = "".join(rng.choices(PIECES, k=rng.randint(1, 8)))
        stray = chr(rng.randrange(0x3000)) if n % 10 == 1 else ""
        text = soup + stray if n % 2 else rng.choice(FRAMES) % _well_formed(rng, 3)
        algebra = rng.choice(list(ALGEBRAS))
        try:
            element = parse(text, algebra)
        except InputError as refusal:
            assert 0 <= refusal.position <= len(text), text
            offers = mend(text, ALGEBRAS[algebra]) if n % 4 == 0 else ()
        else:
            accepted += 1
            offers = remark(text, ALGEBRAS[algebra]).offers
            offers += degenerate_digits(text, element, SQUARE).offers
            for coefficient in element.coefficients:
                check_range(coefficient)
        for offer in offers:
            assert parse(offer.text, offer.element.algebra, offer.degree) == offer.element
        with suppress(InputError):
            parse_scalar(text) if n % 4 == 1 else parse_formula(text, algebra)(Fraction(3, 2))
    assert accepted > 60
