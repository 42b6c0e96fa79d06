"""The button beside a refusal or a remark."""

import html
import re
from fractions import Fraction
from urllib.parse import quote

import pytest

from explorer import parse
from explorer.roots.logarithms import logarithms
from tests.app.session import Session


def offer(session):
    button = r'data-command="offer" data-key="([^"]*)" data-value="([^"]*)"'
    found = re.search(button, session.frame["regions"]["reply"])
    return found and [html.unescape(x) for x in found.groups()]


@pytest.mark.parametrize(
    ("algebra", "typed", "mended_algebra", "mended"),
    [
        ("hamilton", "[[5,4],[4,5]]", "mat2-real", "[5 4; 4 5]"),
        ("hamilton", "X^2 = [[5,4i],[4,5]]", "mat2-complex", "[5 4i; 4 5]"),
        ("hamilton", "1 + e1", "cl02", "1 + e1"),
        ("cl20", "1 + e3", "cl30", "1 + e3"),
        ("coquaternion", "1 + Ik", "complex-coquaternion", "1 + Ik"),
        ("mat2-real", '{"x": 0, "y": 1, "z": 0, "w": 2}', "hamilton", "2 + j"),
        ("cl30", "sqrt(-1)", "cl30", "-1"),
        ("hamilton", "√(1+i)", "hamilton", "1 + i"),
        ("hamilton", "(-4)^(1/2)", "hamilton", "-4"),
        ("hamilton", "sqrtm([5 4; 4 5])", "mat2-real", "[5 4; 4 5]"),
    ],
)
def test_one_click_mends_a_refusal(algebra, typed, mended_algebra, mended):
    session = Session(f"algebra={algebra}&b=2").do("text", "", typed)
    assert session.complaint and session.state.element == parse("2", algebra)
    session.do("offer", *offer(session))
    assert session.state.element == parse(mended, mended_algebra)
    assert not session.complaint and not offer(session)
    assert Session(session.query).state.element == session.state.element


@pytest.mark.parametrize("typed", ["1 +", "1 + sqrt(-1)", "X^3 = √-1", "1,5", "1/0 + e1", "e4"])
def test_nothing_is_offered_without_a_known_mend(typed):
    session = Session("b=2").do("text", "", typed)
    assert session.complaint and not offer(session)


def test_a_bare_list_says_its_order_and_offers_the_other():
    session = Session("b=2").do("text", "", "0, 0.8, 0, 0.6")
    assert session.state.element == parse("0.8i + 0.6k")
    assert "scalar first" in session.words("reply") and not session.complaint
    session.do("offer", *offer(session))
    assert session.state.element == parse("0.6 + 0.8j")
    assert "scalar first" not in session.words("reply")
    assert not offer(session.do("text", "", "x: 0 y: 0.8 z: 0 w: 0.6"))
    assert not offer(Session("algebra=cl20&b=1,2,3,4"))


def test_a_power_of_ten_that_looks_like_a_blade_is_remarked_on():
    session = Session("b=1+2e1")
    assert session.state.element == parse("21") and "power of ten" in session.words("reply")
    assert offer(session) == ["cl02 2", "1+2e1"]


def test_an_entry_in_brackets_is_said_to_be_positive():
    session = Session("algebra=mat2-real&b=2,(1.5),0,3")
    assert session.state.element == parse("[2 1.5; 0 3]") and "positive" in session.words("reply")


def test_a_link_says_so_where_its_text_is_read_another_way():
    pairs = Session("algebra=mat2-complex&b=" + quote("(2,1) (0,3)\n(4,0) (1,5)"))
    assert pairs.state.element == parse("[2+i 3i; 4 1+5i]")
    assert "read as the complex number" in pairs.words("reply")
    refused = Session("algebra=mat2-real&b=" + quote("np.array([[2,0],[1,3]])+1"))
    assert "entry by entry" in refused.complaint and refused.query == ""
    assert offer(Session("b=[[5,4],[4,5]]")) == ["mat2-real 2", "[[5,4],[4,5]]"]


def test_an_equation_is_no_entry_of_a_matrix():
    assert "equation" in Session("algebra=mat2-real&b=2").do("cell", "0", "x^2 = 4").complaint


def test_an_offer_keeps_the_degree_unless_a_root_sign_states_it():
    for typed, offer in (("1 + e1", "cl02 3"), ("X^5 = e1", "cl02 5"), ("sqrt(-1)", "hamilton 2")):
        session = Session("b=1&n=3").do("text", "", typed)
        key, value = re.search(
            r'"offer" data-key="(.*?)" data-value="(.*?)"', session.frame["regions"]["reply"]
        ).groups()
        state = session.do("offer", key, value).state
        assert (f"{state.algebra.id} {state.roots.degree}", session.complaint) == (offer, "")


def test_a_real_power_is_shown_in_the_action():
    session = Session("b=2").do("text", "", "[[2,1],[1,2]]^0.3")
    state = session.do("offer", *offer(session)).state
    assert (state.element, state.selection.exponent) == (parse("[2 1; 1 2]"), Fraction(3, 10))
    assert state.large_picture == "action" and "power=0.3" in session.query


def test_a_logarithm_offers_its_equation():
    session = Session("b=2&n=3").do("text", "", "logm([2 1; 0 3])")
    state = session.do("offer", *offer(session)).state
    assert (state.element, state.equation) == (parse("[2 1; 0 3]"), logarithms(1))


@pytest.mark.parametrize(
    "text",
    [
        "[[0.33333333 0.47140452]  [0.47140452 0.66666667]]",
        "[[0.33333333, 0.47140452], [0.47140452, 0.66666667]]",
    ],
)
def test_a_printed_projector_is_snapped_in_one_click(text):
    session = Session("algebra=mat2-real&b=" + quote(text))
    assert session.state.roots.is_empty and "is singular" in session.words("reply")
    assert session.do("offer", *offer(session)).state.roots.verdict == "2 isolated roots"
    assert not offer(session)
    assert not offer(Session("algebra=mat2-real&hide=1&b=" + quote(text)))


def test_the_snap_is_offered_for_typed_digits_but_not_after_a_drag():
    session = Session("algebra=split&b=0.3333+0.3j").do("coefficient", "2", "0.33334")
    assert "Within its typed digits" in session.words("reply")
    session.do("slide", "2", "0.33333").do("rest")
    assert "Within its typed digits" not in session.words("reply")
