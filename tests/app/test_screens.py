"""The rules of the three screens that need no browser."""

import numpy as np
import pytest

import explorer
from tests.app.session import Session
from tests.app.test_dragging import handles
from tests.ordinary import ordinary_inputs


@pytest.mark.parametrize(
    ("query", "layout"),
    [
        ("b=2", "explore"),
        ("b=2&mode=bare&view=atlas", "explore"),
        ("b=2&hide=1", "problem"),
        ("b=2&hide=1&mode=bare&view=gallery", "problem"),
        ("b=2&hide=1&view=derivation", "problem"),
        ("b=2&hide=1&view=gallery", "explore"),
        ("b=2+&hide=1", "explore"),
        ("b=2&hide=1&mode=projector", "present"),
    ],
)
def test_a_link_chooses_its_screen_which_has_b_and_the_headline_once(query, layout):
    session = Session(query)
    markup = " ".join(session.frame["regions"].values())
    assert f'class="page {layout} ' in markup
    assert markup.count(' id="b"') == markup.count(' id="verdict"') == 1


def test_a_view_that_waited_for_the_answer_opens_with_it():
    session = Session("b=2&hide=1&view=derivation")
    assert "derivation" not in session.frame["regions"]
    assert "derivation" in session.do("reveal").frame["regions"]


def test_the_symbols_are_behind_why():
    session = Session("algebra=split&b=5+4j")
    assert not set("ωΔ") & set(session.words("verdict", "snap", "reply"))
    assert "Δ = b² − ω = 9" in session.do("why").words("verdict")


def test_a_b_too_long_for_a_headline_is_written_under_why():
    session = Session("b=(2/3)^300")
    assert session.words("verdict").startswith("A² = B has two roots")
    assert f"{2**300}/{3**300}" in session.do("why").words("verdict")


@pytest.mark.parametrize("query", ordinary_inputs()[::7])
def test_present_has_one_picture_in_which_only_b_is_a_control(query):
    session = Session(f"{query}&mode=projector")
    assert list(session.frame["figures"]) == ["scene" if session.state.roots.families else "plane"]
    assert 1 <= len(handles(session.do("picture", "", "plane"))) <= 2


def test_with_its_sliders_present_can_drag_and_choose_a_root():
    session = Session("algebra=split&b=5+4j&mode=projector").do("sliders")
    assert (
        len(handles(session)) == 5 and 'data-command="choose"' in session.frame["regions"]["roots"]
    )


def test_in_a_lesson_the_clicker_goes_question_answer_next():
    first, second = explorer.gallery()[3:5]
    session, seen = Session(f"entry={first.id}&mode=projector&hide=1"), []
    for _ in range(3):
        session.do("browse", "", "next")
        seen.append((session.state.problem.entry, session.verdict))
    assert seen == [(first, first.roots.verdict), (second, None), (second, second.roots.verdict)]


def test_a_b_that_is_typed_in_a_lesson_is_not_thrown_away():
    session = Session("entry=matrix-symmetric&mode=projector").do("text", "", "[[1,2],[0,7]]")
    for way in ("next", "previous", "next", "next"):
        assert session.do("browse", "", way).state.problem.text == "[[1,2],[0,7]]"


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ("2\t1\t1\t2", "Yes"),
        ("[[2, 1], [1, 2]]\t\t\t", "Yes"),
        ("2\t1\t\t2", "Entry a₂₁ is empty"),
        ("2\t0,5\t1\t2", "Entry a₁₂ must be one number"),
        ("2\t1], [1\t1\t2", "Entry a₁₂ must be one number"),
    ],
)
def test_the_grid_of_an_answer(cells, said):
    session = Session("algebra=mat2-real&b=[[5,4],[4,5]]&hide=1").do("try", "grid", cells)
    assert said in session.words("reply") and ("found=" in session.query) == (said == "Yes")


def test_a_problem_makes_no_offer_that_would_change_b():
    query = "b=0,0.8,0,0.6"
    assert "scalar first" in Session(query).words("reply")
    assert "offer" not in Session(f"{query}&hide=1").frame["regions"]["reply"]


def test_each_block_has_its_own_lit_tile():
    session = Session("algebra=cl10&b=1+3e1&view=cases")
    assert session.frame["live"]["cases"]["current"].count("true") == 2
    assert session.do("case", "1", "0").verdict == "4 isolated roots"


def test_minus_one_of_the_plane_opens_on_the_plain_quarter_turn():
    session = Session("algebra=mat2-real&b=-1&picture=action")
    family, values = session.state.walk
    assert np.array_equal(abs(family.member(values)), [0, 1, 1, 0])
    assert "A is a turn by 90°" in session.words("action")


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("algebra=mat2-real&b=[[5,4],[4,5]]", "space.png plane.svg action.svg atlas.svg slice.svg"),
        ("algebra=cl30&b=3+4e123&theme=dark", "space.png plane.svg action.png slice.svg"),
    ],
)  # fmt: skip
def test_any_one_picture_is_saved_alone_on_white_or_clear(query, names):
    session = Session(query)
    for picture, extension in (name.split(".") for name in names.split()):
        for is_clear, colour in (("", "#ffffff"), ("1", "rgba(0,0,0,0)")):
            (effect,) = (
                session.do("clear_background", "", is_clear).do("export", picture).reply["effects"]
            )
            layout = effect["figure"]["layout"]
            assert effect["name"] == f"{picture}-{session.state.algebra.id}.{extension}"
            assert "title" not in layout and layout["paper_bgcolor"] == colour


def test_a_saved_plane_can_have_one_true_scale():
    session = Session("algebra=mat2-real&b=[[33,24],[48,57]]")
    for is_true, axes in (("", {"x", "x5"}), ("1", {"x"})):
        (effect,) = session.do("true_scale", "", is_true).do("export", "plane").reply["effects"]
        assert {trace["xaxis"] for trace in effect["figure"]["data"]} == axes


def test_help_cites_the_paper():
    assert "A. Dargys and A. Acus" in Session().words("help") and "2601.08391" in Session().words(
        "help"
    )
