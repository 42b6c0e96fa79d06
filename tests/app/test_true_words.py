"""What the page says holds, and stands where it belongs."""

from urllib.parse import quote

import pytest

import explorer
from explorer.algebra.catalogue import ALGEBRAS
from tests.app.session import Session


def test_a_loop_without_roots_brings_none_back():
    session = Session("algebra=mat2-real&formula=[[1,2],[3,4]]+sin(t)/10&at=1")
    assert "there is no root" in session.words("player")
    assert "back in its place" in Session("formula=4+sin(t)i&b=4&at=1").words("player")


def test_an_entry_is_closed_by_a_snap_and_says_when_b_has_left_it():
    session = Session("entry=matrix-symmetric")
    assert "B has moved" not in session.words("entry")
    assert "B has moved since this entry" in session.do("slide", "0", "7").words("entry")
    assert "B has moved" not in session.do("entry", "", "matrix-symmetric").words("entry")
    entry = session.state.problem.entry
    assert entry.title not in session.do("snap", "", "singular").words()
    session.do("view", "", "gallery")
    following = explorer.gallery()[explorer.gallery().index(entry) + 1]
    assert session.do("browse", "", "next").state.problem.entry is following
    assert "B has moved" not in Session("entry=loop-exchanges-roots&at=1/3").words("entry")


def test_a_power_that_is_not_principal_points_to_the_real_root():
    session = Session("algebra=mat2-real&b=[[-5,3],[6,-2]]&picture=action&power=1/3")
    assert "does have a cube root" in session.words("action")
    assert "does have" not in session.do("exponent", "", "1/2").words("action")


@pytest.mark.parametrize(
    ("query", "messages", "region"),
    [
        ("b=2&view=motion", [("draft", "formula", "cos(t"), ("formula",)], "motion"),
        ("b=2&view=motion", [("draft", "to", "cos(1"), ("line",)], "motion"),
        ("b=2&picture=action", [("exponent", "", "cos(1")], "action"),
        ("b=-4", [("parameter", "0", "cos(1")], "walk"),
        ("b=2", [("coefficient", "0", "cos(1")], "sliders"),
    ],
)
def test_a_refusal_stands_in_the_reply_and_marks_its_box(query, messages, region):
    session = Session(query)
    for message in messages:
        session.do(*message)
    assert session.complaint and session.words().count(session.complaint) == 1
    assert session.complaint in session.words("reply")
    assert ("aria-invalid" in session.frame["regions"][region]) == (region != "motion")


@pytest.mark.parametrize("start", [("text", "", "5 + 4q"), ("revisit", "", "b=5 + 4q")])
def test_refused_text_stays_in_the_box_and_no_earlier_b_is_saved_for_it(start):
    session = Session("b=2").do(*start)
    for kind in ("json", "png"):
        (effect,) = session.do("export", kind).reply["effects"]
        assert effect["kind"] == "notice" and "Nothing was saved" in effect["text"]
    for message in (("view", "", "algebra"), ("export", "worksheet")):
        assert 'value="5 + 4q"' in session.do(*message).frame["regions"]["input"]
    assert not session.do("slide", "0", "3").complaint
    assert not session.do(*start).do("text", "", session.state.problem.text).complaint


@pytest.mark.parametrize(
    ("algebra", "text"),
    [("hamilton", "[[1,2],[3,4]]"), ("mat2-real", "[1 2i; 3 4]"), ("cl20", "e3"), ("split", "e1")],
)
def test_a_refusal_names_algebras_as_the_menu_does(algebra, text):
    typed = Session(f"algebra={algebra}&b=1").do("text", "", text)
    for session in (typed, Session(f"algebra={algebra}&b={quote(text)}")):
        assert session.state.algebra.name in session.complaint
        assert not any(f" {id}" in session.complaint for id in ALGEBRAS)


def test_but_it_leaves_the_users_own_words_and_the_ids_for_a_link_alone():
    assert "“hamilton”" in Session("b=1").do("text", "", "2 hamilton").complaint
    assert "Choose one of: hamilton, coquaternion" in Session("algebra=x&b=1").complaint
