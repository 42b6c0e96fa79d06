"""Logarithms and polynomial equations on the page, without a browser."""

import json
import math
import random
from urllib.parse import quote

import numpy as np
import pytest

from explorer import parse
from explorer.app.state import VIEWS
from explorer.roots.equation import SQUARE, Power
from explorer.roots.logarithms import logarithms
from tests.app.session import Session
from tests.app.test_budget import MOST_BYTES, size
from tests.app.test_dragging import drag, handles
from tests.app.test_legibility import LAPTOP, PHONE, WIDE, framed, on_screen, panel, traces
from tests.app.test_offers import offer
from tests.app.test_search import drag as drag_trial
from tests.app.test_search import places, said
from tests.catalogue import every_algebra

LEFT_SIDES = ["exp(A)", "A^2 + A", "A^3 - 3A"]


def opened(left, b, algebra="hamilton", rest=""):
    session = Session(f"algebra={algebra}&b={quote(str(b))}&f={quote(left)}{rest}")
    assert not session.complaint
    return session


def random_b(algebra, rng):
    return parse([rng.randint(-400, 400) / 100 for _ in algebra.basis], algebra.id).as_typed()


def test_a_typed_equation_is_solved_and_kept_in_the_link():
    session = Session("b=2").do("text", "", "X^2 + X = [[1, 1], [1, 1]]")
    session.do("offer", *offer(session))  # To read it among matrices.
    assert (session.state.algebra.id, session.verdict) == ("mat2-real", "4 isolated roots")
    again = Session(session.do("slide", "0", "2").do("rest").query)
    assert again.state.equation == session.state.equation != SQUARE
    assert again.state.element == parse("[[2, 1], [1, 1]]")


def test_b_alone_keeps_the_equation_and_an_example_returns_to_square_roots():
    session = Session("b=2").do("text", "", "e^A = -1").do("text", "", "3j")
    assert (session.state.equation, session.state.element) == (logarithms(1), parse("3j"))
    assert session.do("example", "", "0").state.equation == SQUARE and "f=" not in session.query


def test_the_control_chooses_each_kind_and_keeps_b():
    session = Session("b=1%2Bj").do("degree", "", "exp").do("turns", "", "3")
    assert len(session.state.roots.isolated) == 7 and "turns=3" in session.query
    assert Session(session.query).state.equation == logarithms(3)
    session.do("degree", "", "p").do("left", "", "x^3 - x")
    assert session.verdict == "3 isolated roots" and "turns" not in session.query
    assert session.do("degree", "", "4").state.equation == Power(4)
    assert session.state.element == parse("1 + j")


@pytest.mark.parametrize(
    ("command", "value", "cause"),
    [
        ("left", "X^2 + iX", "i"),
        ("left", "X^13 + X", "past 12"),
        ("left", "sin(X)", "Only a polynomial"),
        ("turns", "6", "5"),
        ("text", "X^2 + jX = 1", "not real"),
    ],
)
def test_a_refusal_leaves_the_problem_as_it_was(command, value, cause):
    session = opened("exp(A)" if command == "turns" else "A^2 + A", "1 + j")
    before = session.state.equation, session.state.element
    assert cause in session.do(command, "", value).complaint
    assert (session.state.equation, session.state.element) == before


@pytest.mark.parametrize("fields", ["f=sin(A)", "f=exp(A)&turns=9", "f=<b>", "f=A^99"])
def test_a_bad_field_in_a_link_is_named_and_b_still_opens(fields):
    session = Session(f"b=2%2Bj&{fields}")
    assert session.complaint and session.state.element == parse("2 + j")


def test_a_polynomial_is_not_offered_the_views_that_do_not_serve_it():
    session = opened("A^2 + A", "1 + j", "split", "&view=atlas&picture=action")
    markup = " ".join(session.frame["regions"].values())
    with_all = " ".join(opened("exp(A)", "1 + j", "split", "&view=cases").frame["regions"].values())
    for control in ('data-command="snap"', 'data-value="action"', 'data-value="atlas"'):
        assert control not in markup
        assert control in with_all
    assert not {"atlas", "action", "motion"} & set(session.frame["regions"])


@pytest.mark.parametrize(
    ("left", "algebra", "b", "name", "place", "expected", "verdict"),
    [
        ("A^3 - 3A", "split", "1 + 0.5j", "B", 1.51 + 0.52j, "1.5 + 0.5j", "6 isolated roots"),
        ("A^3 - 3A", "split", "1 + 0.5j", "B", 0.03 + 1.96j, "2j", "4 isolated roots"),
        ("A^3 - 3A", "cl01", "1 + e1", "B", 2.04 + 0.03j, "2", "2 isolated roots"),
        ("A^3 - 2A", "cl01", "1 + e1", "B", 1.1 + 0.03j, "4√6/9", "2 isolated roots"),
        ("A^3 + 3A", "cl01", "1 + e1", "B", 0.02 + 1.97j, "2e1", "2 isolated roots"),
        ("A^2 + A", "cl01", "1 + e1", "A₁", -0.52 + 0.01j, "-1/4", "1 isolated root"),
        ("exp(A)", "split", "2 + j", "B", 1.53 + 1.5j, "1.5 + 1.5j", "No logarithm"),
    ],
)
def test_a_drag_lands_exactly_on_a_critical_value(left, algebra, b, name, place, expected, verdict):
    session = drag(opened(left, b, algebra), name, place)
    assert (session.state.element, session.verdict) == (parse(expected, algebra), verdict)


def test_a_dragged_level_lands_on_a_turning_point_and_leaves_the_other_level():
    session = opened("A^3 - 3A", "[[1.5, 0], [0, 0.5]]", "mat2-real")
    level = handles(session)["the level λ₊"]
    drag(session, "the level λ₊", complex(level.real, level.imag / 1.5 * 1.98))
    assert session.state.element == parse("[[2, 0], [0, 0.5]]")


def by_label(session):
    (block,) = session.state.roots.blocks
    return dict(zip(block.labels, block.points, strict=True))


@pytest.mark.parametrize("left", [*LEFT_SIDES, "A^12 - 3A^5 + A"])
@pytest.mark.parametrize(("algebra", "b"), [("hamilton", "3 + 0.7j"), ("cl30", "3 + e1 + 2e23")])
def test_roots_keep_their_names_as_b_moves(left, algebra, b):
    session = opened(left, b, algebra)
    for step in range(1, 60):
        before = by_label(session)
        after = by_label(session.do("slide", "0", f"{3 - step / 10:.1f}"))
        for label in list(before.keys() & after.keys())[:12]:
            gaps = {other: abs(x - after[label]).max() for other, x in before.items()}
            assert min(gaps, key=gaps.get) == label


def test_a_loop_round_0_moves_each_logarithm_up_a_rung():
    session = opened("exp(A)", "2", "cl01")
    loop = [2 * np.exp(2j * math.pi * n / 24) for n in range(1, 25)]
    drag(session, "B", *loop, tolerance=0.01)
    assert by_label(session)[0] == pytest.approx([math.log(2), 2 * math.pi])


def test_a_loop_round_a_critical_value_trades_two_roots():
    session = opened("A^3 - 3A", "3", "cl01")
    before = by_label(session)
    drag(session, "B", *(2 + np.exp(2j * math.pi * (n + 0.5) / 24) for n in range(24)), 3 + 0j)
    after = by_label(session)
    assert after[0] == pytest.approx(before[0])
    assert [*after[1], *after[2]] == pytest.approx([*before[2], *before[1]])


@every_algebra
@pytest.mark.parametrize("left", LEFT_SIDES)
def test_b_and_every_root_are_in_their_frames(algebra, left):
    session = opened(left, random_b(algebra, random.Random(left)), algebra.id, "&picture=plane")
    for frames in (PHONE, WIDE, LAPTOP):
        figure = framed(session, frames).frame["figures"]["plane"]
        homes = ("x", "x2", "x3", "x4")
        marks = traces(figure, homes, "B", "roots", "eigenvalue roots")
        assert len(marks) >= len(algebra.blocks) and not traces(figure, homes, "off")
        for trace in marks:
            assert (abs(on_screen(figure, trace)) < panel(figure, trace["xaxis"]) / 2).all()


@pytest.mark.parametrize("left", ["exp(A)", "A^12 - 3A^5 + A"])
@pytest.mark.parametrize(("algebra", "b"), [("cl30", "1 + e1"), ("cl21", "0.1"), ("cl03", "-1")])
def test_no_move_is_over_100_kb(left, algebra, b):
    session, sizes = opened(left, b, algebra, "&turns=5" * (left == "exp(A)")), []
    for n, view in enumerate(VIEWS):
        session.do("view", "", view)
        sizes += [size(session, "slide", key, f"0.{n + 1}{key}") for key in "014"]
    assert max(sizes) <= MOST_BYTES


def test_a_student_must_know_that_the_logarithms_go_on():
    session = opened("exp(A)", "2 + j", rest="&hide=1")
    for text in ("ln(√5) + atan(1/2) j", "0.8047 + 6.747j", "0.8047 - 5.820j"):
        assert "Yes" in said(session.do("try", "", text))
    assert "only those within 1 turn" in said(session.do("try", "", "0.8047 + 13.030j"))
    assert "Not so" in said(session.do("claim", "", "complete"))
    assert "go on for ever" in said(session.do("claim", "", "infinite"))
    assert not session.state.present_search.is_finished
    session.do("claim", "", "complete")
    assert Session(session.query).state.present_search.is_finished


def test_a_single_logarithm_is_not_infinitely_many():
    session = opened("exp(A)", "[[2, 1], [0, 3]]", "mat2-real", "&hide=1")
    assert "Not so" in said(session.do("claim", "", "infinite"))
    session.do("try", "", "[[ln(2), ln(3/2)], [0, ln(3)]]").do("claim", "", "complete")
    assert session.state.present_search.is_finished


@pytest.mark.parametrize(
    ("left", "algebra", "b"),
    [("exp(A)", "hamilton", "-1 + 2k"), ("A^2 + A", "split", "3 + 2j"), ("A^3 - A", "cl01", "e1")],
)
def test_each_root_can_be_found_by_dragging(left, algebra, b):
    session = opened(left, b, algebra, "&hide=1")
    assert not places(session, "roots")
    for root in session.state.roots.isolated:
        drag_trial(session, complex(root[0], root[1:].sum()))
    assert len(session.state.present_search.finds.found) == len(session.state.roots.isolated)


@pytest.mark.parametrize("left", LEFT_SIDES)
def test_another_problem_has_the_same_equation_and_as_many_roots(left):
    session = opened(
        left, "[[1, 1], [1, 1]]" if "^" in left else "[[1, 2], [-2, 1]]", "mat2-real", "&hide=1"
    )
    before = session.state.roots
    after = session.do("another").state.roots
    assert (after.equation, after.verdict) == (before.equation, before.verdict)
    assert after.element != before.element


def exported(session, kind):
    (effect,) = session.do("export", kind).reply["effects"]
    return effect["content"]


@pytest.mark.parametrize("kind", ["csv", "tex", "html"])
def test_an_export_says_that_the_logarithms_go_on(kind):
    assert "for ever" in exported(opened("exp(A)", "2 + j"), kind)
    assert "for ever" not in exported(opened("exp(A)", "2 + j", "split"), kind)


@pytest.mark.parametrize("left", LEFT_SIDES)
def test_exported_python_finds_the_exported_roots(left):
    session, names = opened(left, "2 + j", rest="&turns=2" * (left == "exp(A)")), {}
    exec(exported(session, "py").replace(".show()", ""), names)
    assert names["roots"].isolated.tolist() == json.loads(exported(session, "json"))["isolated"]
