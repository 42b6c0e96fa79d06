"""Finding the roots while the answer is hidden, on the page without a browser."""

import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import product
from urllib.parse import quote

import numpy as np
import pytest

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.app.state import VIEWS
from explorer.lessons.problems import draw_problem, possible_signs
from explorer.roots.checks import check_roots
from explorer.roots.equation import nth_power
from explorer.search.trial import has_many_planes, uprights
from tests.app.session import Session, numbers
from tests.catalogue import every_algebra
from tests.ordinary import ordinary_inputs


def hidden(algebra, b, rest=""):
    return Session(f"algebra={algebra}&b={quote(str(b))}&hide=1{rest}")


def plane(session):
    return session.frame["figures"]["plane"]


def places(session, name, plot="plane"):
    found = [x for x in session.frame["figures"][plot]["data"].values() if x["name"] == name]
    return [complex(*z) for x in found for z in zip(numbers(x["x"]), numbers(x["y"]), strict=True)]


def drag(session, place, block=0):
    """As the browser does, with a tolerance of five pixels."""
    name, _, _, _, axis = plane(session)["layout"]["meta"]["handles"][block]
    low, high = plane(session)["layout"][f"xaxis{axis[1:]}"]["range"]
    assert low < place.real < high, "A pointer cannot get there."
    low, high = plane(session)["layout"][f"yaxis{axis[1:]}"]["range"]
    assert low < place.imag < high, "A pointer cannot get there."
    tolerance = (high - low) / 100
    return session.do(
        "trial", f"1 {name}", f"{place.real + tolerance / 2} {place.imag} {tolerance}"
    )


def said(session):
    return session.words("verdict", "reply").replace("\xa0", " ")


def found(session):
    finds = session.state.present_search.finds
    return np.array([finds.coefficients_of(root) for root in finds.found])


def find_all_by_hand(session):
    roots = session.state.roots
    directions = [0, 1, 2, 3, 4, 15] if any(map(has_many_planes, roots.blocks)) else [None]
    for direction, block in product(directions, range(len(roots.blocks))):
        if direction is not None:
            session.do("upright", "", str(direction))
        while landing := session.state.present_search.next_landing(block):
            before = session.state.present_search.finds
            assert drag(session, landing.place, block).state.search.progress.finds is not before
        if session.state.present_search.finds.is_complete:
            break


def assert_solved_by_hand(session):
    roots = session.state.roots
    find_all_by_hand(session)
    mine = found(session)
    if len(mine):
        assert all(x.error < 1e-9 for x in check_roots(roots.element, mine, roots.equation))
    assert all((row == mine).all(axis=1).any() for row in roots.isolated)
    assert ("Right" in said(session.do("claim", "", "infinite"))) == bool(roots.families)
    assert "Right" in said(session.do("claim", "", "complete")), session.query
    reopened = Session(session.query)
    assert not reopened.complaint and reopened.query == session.query
    assert np.allclose(found(reopened), mine) and reopened.verdict == roots.verdict


@every_algebra
def test_every_case_can_be_solved_by_hand_and_its_link_holds_the_finds(algebra):
    rng = random.Random(20)
    cases = list(product(*map(possible_signs, algebra.blocks)))
    for signs in rng.sample(cases, min(len(cases), 16)):
        degree = rng.choice([2, 2, 3, 4])
        b = draw_problem(algebra, nth_power(degree), signs, rng) * rng.choice([1, 300])
        assert_solved_by_hand(hidden(algebra.id, b, f"&n={degree}"))


@pytest.mark.parametrize("query", ordinary_inputs()[:17] + ordinary_inputs()[17::9])
def test_so_can_a_b_that_a_user_brings(query):
    assert_solved_by_hand(Session(f"{query}&hide=1"))


@pytest.mark.parametrize("degree", range(2, 13))
def test_so_can_every_degree(degree):
    for algebra, b in (("mat2-complex", "[[3,1],[0,2i]]"), ("split", "7+2j"), ("cl03", "1-e1")):
        assert_solved_by_hand(hidden(algebra, b, f"&n={degree}"))


@pytest.mark.parametrize("b", ["0.002+i+j", "1e+280+3e+279j", "-3e-290+1e-290i", "1+0.9999999j"])
def test_so_can_an_awkward_b(b):
    assert_solved_by_hand(hidden("split", b))


@pytest.mark.parametrize(
    ("algebra", "b"),
    [
        ("hamilton", "1+2i-3k"),
        ("split", "5+i+3k"),
        ("split", "2+i+j"),
        ("cl01", "2"),
        ("cl10", "3"),
    ],
)
@pytest.mark.parametrize("degree", [2, 3, 5])
def test_the_power_that_is_drawn_is_the_trial_multiplied_out(algebra, b, degree):
    session = drag(hidden(algebra, b, f"&n={degree}"), -0.4 + 0.65j)
    shown, algebra = session.state.search.progress.trials[0].plane, session.state.algebra
    trial, power = (
        np.array(shown.block.embed(shown.coordinates_at(places(session, name)[0])), float)
        for name in ("trial", "power")
    )
    multiplied = trial
    for _ in range(degree - 1):
        multiplied = algebra.multiply(multiplied, trial)
    assert np.allclose(power, multiplied) and abs(power).max() > 0.001


def test_roots_are_named_in_the_order_of_finding_and_keep_those_names():
    session = drag(hidden("split", "5+4j"), -1 - 2j)
    assert "Found A₁." in said(session) and places(session, "trial") == [-1 - 2j]
    assert "That is A₂." in said(session.do("try", "", "1+2j"))
    assert re.findall("A[₁-₄]", session.words("found")) == ["A₁", "A₂"]
    assert len(places(session, "roots", "scene")) == 2
    for shown in (session, Session(session.query)):
        listed = shown.do("reveal").words("roots")
        assert re.search("A₁[^A]* -1 - 2j found ✓.*A₂.* 1 \\+ 2j found.*A₃.*not found", listed)
        assert "You found 2 of 4 isolated roots." in shown.words()
    session.do("slide", "0", "5.1")
    assert session.state.roots.isolated[session.state.roots.labels.index((0,))][0] < 0


def test_each_pair_of_eigenvalue_roots_is_a_root_but_typed_roots_do_not_mix():
    session = drag(hidden("mat2-complex", "[[4,0],[0,-1]]"), 2)
    assert "needs one of" in said(session) and not len(found(session))
    assert len(found(drag(session, 1j))) == 1 and len(found(drag(session, -1j))) == 2
    typed = hidden("mat2-complex", "[[4,0],[0,-1]]").do("try", "", "[[2,0],[0,i]]")
    assert len(found(typed.do("try", "", "[[-2,0],[0,-i]]"))) == 2


def test_members_collect_in_space_without_their_surface():
    session = hidden("hamilton", "-1")
    for text in ("i", "j", "k", "(i+j)/√2", "0.707i+0.707j"):
        session.do("try", "", text)
    assert "found already" in said(session) and len(places(session, "members", "scene")) == 4
    assert not re.search("continuum|sphere", str(session.frame).replace("infinitely", ""))
    session.do("upright", "", str(uprights(session.state.algebra.blocks[0]).index((0, 1, -1))))
    assert np.allclose(found(drag(session, 1j))[-1], [0, 0, 0.5**0.5, -(0.5**0.5)])
    assert "at least one more" in said(session.do("claim", "", "complete"))
    assert "On a continuum" in session.do("claim", "", "infinite").words("found")
    assert len(places(session.do("reveal"), "members", "scene")) == 5


def test_a_rounded_root_is_said_to_be_until_it_is_typed_exactly():
    session = hidden("hamilton", "2").do("try", "", "1.414")
    assert "A₁, rounded" in said(session) and "typed rounded" in session.words("found")
    assert "rounded" not in session.do("try", "", "√2").words("found")


def test_a_wrong_try_is_compared_and_drawn():
    session = hidden("split", "5+4j").do("try", "", "3+j")
    assert "A² = 10 + 6 j B = 5 + 4 j They differ in the scalar part and j" in session.words()
    assert (places(session, "trial"), places(session, "power")) == ([3 + 1j], [10 + 6j])
    assert "found=" not in session.query and "shadow of" not in str(session.frame)
    assert "shadow of A²" in str(plane(session.do("try", "", "1+j+k")))
    assert "off B’s plane" in said(session) and places(session, "attempt", "scene")


@pytest.mark.parametrize("algebra", ["split", "cl12", "cl21", "cl10", "cl01", "mat2-complex"])
def test_a_try_of_any_size_can_be_drawn_for_a_b_of_any_size(algebra):
    rng, size = random.Random(20), len(hidden(algebra, "1").state.algebra.basis)
    pool = ["0", "0", "0", "1", "-2.5", "1e+300", "-1e-300", "3e+154", "1.5e-160"]

    def text():
        values = [Fraction(rng.choice(pool)) for _ in range(size)]
        return str(Element.of(get_algebra(algebra), values))

    for degree in (2, 2, 3, 3, 12):
        session = hidden(algebra, text(), f"&n={degree}")
        for _ in range(4):
            assert "No: its" in said(session.do("try", "", text())) or "Yes" in said(session)


def test_a_refused_try_keeps_its_text_and_the_finds():
    session = hidden("split", "5+4j").do("try", "", "2+j").do("try", "", "<b>2")
    assert "cannot be read" in said(session) and len(found(session)) == 1
    assert "aria-invalid" in session.frame["regions"]["try"] and not session.reply["effects"]


@pytest.mark.parametrize(
    ("algebra", "b", "tries", "complete", "infinite"),
    [
        ("split", "j", [], "Right: there is none", "Not so"),
        ("split", "i", [], "Not so: B has at least one", "Not so"),
        ("split", "5+4j", ["2+j", "-2-j"], "Not so: there is at least one more", "Not so"),
        ("hamilton", "4", ["2", "-2"], "Right: you have found them all", "Not so"),
        ("split", "4", ["2", "-2"], "Not so: there is at least one more", "Right"),
        ("split", "4", ["2", "-2", "2j"], "Not so: there is at least one more", "Right"),
    ],
)
def test_a_claim_is_judged(algebra, b, tries, complete, infinite):
    session = hidden(algebra, b)
    for text in tries:
        session.do("try", "", text)
    assert complete in said(session.do("claim", "", "complete"))
    assert complete in said(Session(session.query))
    assert infinite in said(session.do("claim", "", "infinite"))


def test_a_false_claim_does_not_come_true_by_itself():
    session = hidden("hamilton", "4").do("try", "", "2").do("claim", "", "complete")
    assert "Find every A" in said(session.do("try", "", "-2"))


def test_a_power_that_only_seems_to_be_on_b_is_no_root():
    session = drag(hidden("split", "1+1.001j"), 0.7 + 0.71j)
    assert "but not on it" in said(session) and not len(found(session))


def test_the_second_hint_rings_a_missing_root_or_tints_where_powers_lie():
    session = hidden("split", "5+4j")
    for text in ("2+j", "-2-j", "1+2j"):
        session.do("try", "", text)
    assert "four wedges" in said(session.do("hint")) and not places(session, "hint")
    ring = np.array(places(session.do("hint"), "hint"))
    middle = ring[:-1].mean()
    assert 0.1 < abs(middle + 1 + 2j) < abs(ring[0] - middle) < 1
    none = hidden("split", "1+2j").do("hint")
    assert not places(none, "squares") and places(none.do("hint"), "squares")


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("query", [*ordinary_inputs()[::41], "algebra=split&b=1", "b=-4&n=4"])
def test_the_page_is_the_same_if_the_roots_are_taken_away(query, view):
    session = Session(f"{query}&hide=1&view={view}")
    before, roots = session.frame, session.state.roots
    blocks = [replace(x, points=x.points[:0], continua=(), labels=()) for x in roots.blocks]
    session.state.problem.roots = replace(roots, blocks=tuple(blocks), isolated=roots.isolated[:0])
    session.state.problem.jumps += 1
    session.receive(session.conversation.news())
    for part in ("regions", "live", "figures"):
        assert session.frame[part] == before[part]
    assert session.frame["address"]["title"] == before["address"]["title"]


@pytest.mark.parametrize(
    ("algebra", "first", "second"),
    [("split", "5+4j", "-5+4j"), ("split", "9+i+j", "-9+i+j"), ("cl10", "700", "-700")],
)
def test_a_b_with_roots_looks_like_its_mirror_image_with_none(algebra, first, second):
    def outline(b):
        session = hidden(algebra, b, "&picture=space")
        figures = session.frame["figures"]
        axes = [plane(session)["layout"][axis]["range"] for axis in ("xaxis", "yaxis")]
        names = [x["name"] for figure in figures.values() for x in figure["data"].values()]
        words = session.words("root", "reply", "claims", "plane")
        return axes, names, words, figures.get("scene", {}).get("layout")

    assert outline(first) == outline(second)


def test_a_link_is_checked_again():
    session = hidden("split", "5+4j", "&found=2+j|2+2j|@1,-2,-1|@1,1,1|<i>|@9|@&claim=complete")
    assert len(found(session)) == 2 and "at least one more" in said(session)
    assert "“2+2j” is not a root of this B, nor are 4 more" in session.complaint
    assert not len(found(hidden("split", "5+3j", "&found=2+j|@1,-2,-1")))
    assert "at most 200 finds" in hidden("split", "1", "&found=" + "1|" * 200).complaint


def test_typed_text_survives_its_link_whatever_signs_it_has():
    session = hidden("mat2-real", "[[7,10],[15,22]]")
    session.do("try", "", "\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix} % a|b @c")
    session.do("try", "", "-1 -2\n-3 -4")
    reopened = Session(session.query)
    assert (
        reopened.state.search.progress.finds.entries == session.state.search.progress.finds.entries
    )
    assert len(found(reopened)) == len(found(session)) > 0


def test_each_find_is_one_step_of_undo_and_another_b_starts_afresh():
    session = hidden("split", "5+4j", "&mode=projector").do("sliders")
    steps = [session.frame["address"]["step"]]
    steps += [drag(session, z).frame["address"]["step"] for z in (0.5j, 2 + 1j, 1 + 2j)]
    assert steps[0] == steps[1] and len(set(steps)) == 3 and not session.reply["moving"]
    assert "found=" in session.do("text", "", "4j + 5").query
    assert "found=" not in session.do("slide", "0", "4.5").query
    assert "brings back B and your finds" in said(session.do("slide", "0", "4.4"))
    assert "None, a few" in said(session.do("another"))


def test_a_hint_goes_to_the_block_that_has_no_root():
    session = hidden("cl10", "300+500e1").do("hint").do("hint")
    assert "Block −: The square of any trial lies in the tint" in said(session)
    assert not places(session, "hint") and "B₊ 800" in session.words("search")


def test_past_the_limit_a_find_is_refused_and_the_others_stay():
    session = hidden("mat2-real", "1")
    for n in range(201):
        session.do("try", "", f"[[1,{n}],[0,-1]]")
    assert "at most 200 finds" in session.complaint
    assert len(found(session)) == len(found(Session(session.query))) == 200


def test_another_like_this_is_of_the_same_case_and_hidden_again():
    session = hidden("mat2-real", "[[33,24],[48,57]]", "&n=4").do("try", "", "1").do("reveal")
    before = session.state.roots
    after = session.do("another").state.roots
    assert after.element != before.element and session.state.is_hidden
    assert (after.algebra, after.degree, after.case) == (before.algebra, 4, before.case)
    with pytest.raises(InputError):
        hidden("hamilton", "0").conversation.page.handlers["another"]("", "")


def test_every_continuum_of_a_complex_scalar_is_made_by_landing_once_on_each_number():
    session = hidden("mat2-complex", "1", "&n=4")
    drag(drag(session, 1), 1j)
    assert session.state.search.progress.next_landing(0).place in (-1, -1j)
    drag(drag(session, -1), -1j).do("claim", "", "infinite")
    assert "Right: you have found every kind" in said(session.do("claim", "", "complete"))


def test_who_claims_infinitely_many_is_asked_for_a_member():
    session = hidden("hamilton", "-4").do("claim", "", "infinite")
    assert "find one of those" in said(session)
    assert 'value="complete" aria-disabled="true"' in session.frame["regions"]["claims"]
    assert "There is no other kind" in session.do("try", "", "2k").words("claims")
    assert 'value="complete" aria-disabled="false"' in session.frame["regions"]["claims"]


def test_an_unreadable_try_takes_the_last_yes_away():
    session = hidden("split", "5+4j").do("try", "", "2+j")
    assert "Yes" in said(session) and "Yes" not in said(session.do("try", "", "2+"))


def test_a_try_off_the_plane_is_not_told_that_there_are_roots():
    assert "where a root would have to be" in said(hidden("split", "1+2j").do("try", "", "1+i"))


@pytest.mark.parametrize(("b", "choice"), [("5+4j", "root=4"), ("-4", "member=1.5,20")])
def test_the_link_of_a_hidden_answer_names_no_root_and_no_member(b, choice):
    session = Session(f"algebra=split&b={b}&{choice}")
    assert choice in session.query and choice not in session.do("hide", "", "1").query
    assert choice not in session.do("reveal").query
    assert choice in session.do("hide", "", "").query


@pytest.mark.parametrize("is_revealed", [False, True])
def test_finds_and_claims_can_be_cleared_from_the_link(is_revealed):
    session = hidden("split", "4")
    clean = session.query
    assert "without the finds" not in session.words()
    session.do("try", "", "2").do("claim", "", "infinite").state.search.is_revealed = is_revealed
    assert "without the finds" in session.do("view", "", "roots").words()
    assert session.do("clear").query == clean and not len(found(session))
    assert session.state.is_hidden


def test_a_link_does_not_keep_a_find_whose_square_is_0():
    assert "not a root" in hidden("mat2-real", "1", "&found=[[4,0.5],[-32,-4]]").complaint


def test_plain_numbers_have_no_direction_to_choose():
    assert "not available" in hidden("cl10", "4").do("upright", "", "0").complaint
