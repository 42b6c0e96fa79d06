"""Typed tries: what counts as a root, and what is said of one that does not."""

import random

import numpy as np
import pytest

from explorer.algebra.errors import InputError
from explorer.lessons.problems import draw_problem, possible_signs
from explorer.roots.solver import solve
from explorer.search.attempts import judge
from explorer.search.comparison import compared
from explorer.search.recognition import Accuracy, recognise
from explorer.text.reading import as_element, parse
from tests.catalogue import every_algebra


def judged(algebra, b, text, degree=2):
    return judge(solve(parse(b, algebra), degree), text)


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
        ("90000+500i", "300 + 0.8333i", True),
        ("91000+500i", "302 + 0.829i", True),
        ("91000+500i", "302 + 0.8287i", False),
        ("-310+220i", "5.9 + 19i", True),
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


@every_algebra
def test_any_root_rounded_is_recognised_and_one_moved_off_is_not(algebra):
    rng = random.Random(20)
    for degree in (2, 3, 4):
        for _ in range(8):
            signs = [rng.choice(possible_signs(block)) for block in algebra.blocks]
            roots = solve(draw_problem(algebra, degree, signs, rng) * 7, degree)
            members = [family.sample(1, rng.randrange(99))[0] for family in roots.families[:6]]
            for root in [*roots.isolated[:4], *members]:
                places = rng.choice([2, 3, 6])
                margins = np.full(len(root), 0.5 * 10.0**-places)
                typed = as_element(root.round(places), algebra).as_typed()
                assert recognise(roots, typed, margins), (roots.element, degree, typed)
                assert not recognise(roots, typed + parse("0.031", algebra), margins)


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
    return compared(attempt.power, parse(b, algebra), 2, attempt.is_power_rounded)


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
