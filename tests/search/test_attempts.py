"""Typed tries: what counts as a root, and what is said of one that does not."""

import pytest

from explorer.algebra.errors import InputError
from explorer.roots.equation import nth_power
from explorer.roots.solver import solve
from explorer.search.attempts import judge
from explorer.search.comparison import compared
from explorer.search.recognition import Accuracy
from explorer.text.reading import parse


def judged(algebra, b, text, degree=2):
    return judge(solve(parse(b, algebra), nth_power(degree)), text)


@pytest.mark.parametrize(
    ("algebra", "b", "text", "degree"),
    [
        ("split", "5+4j", "1+2j", 2),
        ("split", "5+4j", "A = -2 - j", 2),
        ("hamilton", "-1", "(i+j)/√2", 2),
        ("hamilton", "-1", "0.6i + 0.8k", 2),
        ("hamilton", "-1", "cos(1) i + sin(1) j", 2),
        ("hamilton", "1", r"-\frac{1}{2} + \frac{\sqrt{3}}{2} k", 3),
        ("hamilton", "i", "exp(i pi/4)", 2),
        ("split", "0", "5i + 3j + 4k", 2),
        ("split", "0", "0", 7),
        ("mat2-real", "[[33,24],[48,57]]", "[5 2; 4 7]", 2),
        ("mat2-real", "1", "[[3,-8],[1,-3]]", 2),
        ("mat2-real", "1", "[[1, 1e+200], [0, -1]]", 2),
        ("mat2-complex", "[[0,1],[1,0]]", "[[1+i,1-i],[1-i,1+i]]/2", 2),
        ("cl21", "4", "2e1", 2),
        ("cl10", "1e-280", "1e-140 e1", 2),
    ],
)
def test_a_root_or_a_member_is_recognised_exactly(algebra, b, text, degree):
    assert judged(algebra, b, text, degree).recognition.accuracy is Accuracy.EXACT


@pytest.mark.parametrize(
    ("b", "text", "counts"),
    [
        ("2", "1.41", True),
        ("2", "1.414214", True),
        ("1+i", "1,1 + 0,46i", True),
        ("2", "-1.4", True),
        ("2", "1.40", False),
        ("2", "1.42", False),
        ("2", "1", False),
        ("2", "99/70", False),
        ("2", "1.41 + 0.01i", False),
        ("2e+100", "1.414e+50", True),
        ("1+i", "1.099 + 0.46i", True),
        ("1+i", "1.099 + 0.450i", False),
        ("1+i", "1.099", False),
        ("1+i", "1 + 0.455i", False),
        ("1.7+1.4i", "1 + 0.5i", False),
        ("90000+500i", "300.0 + 0.8333i", True),
        ("91000+500i", "301.7 + 0.829i", True),
        ("91000+500i", "302 + 0.8287i", False),
        ("0.0003+0.0004i", "0.02 + 0.0i", False),
        ("-1", "0.707i + 0.707j", True),
        ("-1", "0.707(i + j)", True),
        ("-1", "0.706i + 0.706j", False),
        ("-1", "0.01 + 0.71i + 0.71j", False),
        ("0.0001", "0.0", False),
        ("1+1e-40", "1", False),
    ],
)
def test_a_decimal_counts_if_it_is_a_root_to_the_digits_typed(b, text, counts):
    recognition = judged("hamilton", b, text).recognition
    assert (recognition and recognition.accuracy) == (Accuracy.TYPED_DIGITS if counts else None)


def test_more_digits_than_floats_hold_are_not_vouched_for():
    attempt = judged("hamilton", "2", "1.41421356237309509999")
    assert attempt.recognition.accuracy is Accuracy.FLOATS


@pytest.mark.parametrize(
    ("algebra", "b", "text", "degree", "reply"),
    [
        ("mat2-real", "1", "[[4,0.5],[-32,-4]]", 2, "More digits"),
        ("mat2-real", "1", "[[0,20.5],[0,0]]", 2, ""),
        ("split", "1", "5.5i+5.5j", 2, "More digits"),
        ("hamilton", "0.0001", "0.0", 2, "More digits"),
        ("hamilton", "0.0002", "5.0×10⁻²", 2, ""),
        ("hamilton", "0.0002", "1.9/100", 2, ""),
        ("hamilton", "2000000", "1.41×10³", 2, "yes"),
        ("hamilton", "2e+40", "1.414×10²⁰", 2, "yes"),
        ("hamilton", "3+5i", "2.415exp(0.5152i)", 2, "yes"),
        ("hamilton", "200i", "14.14(0.7071+0.7071i)", 2, "yes"),
        ("hamilton", "0.000002", "0.3", 12, "yes"),
        ("hamilton", "2", "2.1^0.5", 2, ""),
        ("hamilton", "1e+20+i", "1e+10 + 7.0e-11i", 2, ""),
        ("hamilton", "1000+1000i", "35+14i", 2, "add decimals"),
        ("hamilton", "-310+220i", "5.9 + 19i", 2, "add decimals"),
        ("hamilton", "90000+500i", "300 + 0.8333i", 2, "add decimals"),
        ("cl30", "0.001", "2.0e1+0.35e2+0.77e3+0.39e12+2.1e13+0.25e23", 6, "More digits"),
        ("hamilton", "-4", "2i+0.5j", 2, ""),
    ],
)
def test_a_decimal_is_off_by_half_a_digit_and_nothing_else_is(algebra, b, text, degree, reply):
    attempt = judged(algebra, b, text, degree)
    assert bool(attempt.recognition) == (reply == "yes")
    assert reply in (attempt.slip or "yes") and bool(attempt.slip) == (reply not in ("", "yes"))


@pytest.mark.parametrize(
    ("algebra", "b", "text", "degree", "slip"),
    [
        ("mat2-real", "[[4,9],[16,25]]", "[[2,3],[4,5]]", 2, "entry by entry"),
        ("mat2-real", "[[1,2],[3,4]]", "[[1,1.41],[1.73,2]]", 2, "entry by entry"),
        ("mat2-real", "[[8,-1],[27,0]]", "[[2,-1],[3,0]]", 3, "cube root entry by entry"),
        ("mat2-complex", "[[2i,-4],[1,9]]", "[[1+i,2i],[1,3]]", 2, "entry by entry"),
        ("hamilton", "4+9i", "2+3i", 2, "coefficient by coefficient"),
        ("hamilton", "3+4i", "1-2i", 2, "of −B"),
        ("hamilton", "-4", "2", 2, "of −B"),
        ("cl30", "2", "1.414e12", 2, "of −B"),
        ("split", "3+4j", "2+j", 2, "in the Hamilton quaternions and the Nectorines"),
        ("hamilton", "5+4k", "2+k", 2, "Coquaternions (split)"),
        ("complex-hamilton", "5+4j", "2+j", 2, "Complex coquaternions"),
        ("hamilton", "0.5", "0.70", 2, "last digit"),
    ],
)
def test_a_classic_slip_is_named(algebra, b, text, degree, slip):
    attempt = judged(algebra, b, text, degree)
    assert not attempt.recognition and slip in attempt.slip


@pytest.mark.parametrize("text", ["3", "1+i+j", "2.5+0.5i", "0", "1e+300", "1e-300 k"])
def test_no_slip_is_named_that_did_not_happen(text):
    attempt = judged("hamilton", "3+4i", text)
    assert not attempt.recognition and attempt.slip == ""


@pytest.mark.parametrize(
    ("algebra", "b", "text", "degree"),
    [
        ("mat2-real", "[[8,0],[0,-27]]", "[[2,0],[0,3]]", 3),
        ("mat2-real", "[[400,0],[0,-100]]", "[[20,0],[0,-10]]", 2),
        ("mat2-real", "[[4,0],[0,9]]", "[[2,0.1],[0,3]]", 2),
        ("hamilton", "1+i", "1-i", 2),
        ("hamilton", "9", "3.1", 2),
    ],
)
def test_nor_one_that_only_looks_like_it(algebra, b, text, degree):
    assert judged(algebra, b, text, degree).slip == ""


def test_text_that_cannot_be_read_is_refused_as_for_b():
    with pytest.raises(InputError, match="“x” is not known"):
        judged("hamilton", "2", "1 + x")


def comparison(algebra, b, text):
    attempt = judged(algebra, b, text)
    return compared(attempt.power, parse(b, algebra), nth_power(2), attempt.is_power_rounded)


def test_only_the_coefficients_that_differ_are_boxed():
    shown = comparison("split", "5 - 4j + k", "2 - j")
    assert (shown.power.text, shown.b.text) == ("A² = 5 - 4 j + 0 k", "B = 5 - 4 j + k")
    assert shown.power.latex.count(r"\boxed") == 1 and shown.differing == "k"
    assert shown.b.latex.endswith(r"+ \boxed{\mathbf{k}}")
    shown = comparison("mat2-real", "[[7,10],[15,23]]", "[[1,2],[3,4]]")
    assert r"15 & \boxed{22}" in shown.power.latex and shown.differing == "a₂₂"


def test_numbers_that_differ_get_the_digits_that_show_it():
    shown = comparison("hamilton", "2", "665857/470832")
    assert shown.power.text == "A² ≈ 2.000000000005" and shown.b.text == "B = 2"
