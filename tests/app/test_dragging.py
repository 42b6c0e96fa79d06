"""Drags in the plane of B, as the browser reports them."""

import cmath
import random
import re
from base64 import b64decode

import numpy as np
import pytest

from explorer import Case, gallery, parse
from tests.app.session import Session
from tests.catalogue import every_algebra


def handles(session):
    meta = session.frame["figures"]["plane"]["layout"]["meta"]
    x, y = (np.frombuffer(b64decode(text), tag[1:]) for tag, text in (meta["x"], meta["y"]))
    return {name: complex(x[n], y[n]) for n, (name, *_) in enumerate(meta["handles"])}


def half_width(session):
    layout = session.frame["figures"]["plane"]["layout"]
    return min(layout[axis]["range"][1] for axis in ("xaxis", "yaxis"))


def drag(session, name, *places, tolerance=0.1):
    session.gestures = getattr(session, "gestures", 0) + 1
    for place in places:
        session.do("drag", f"{session.gestures} {name}", f"{place.real} {place.imag} {tolerance}")
        assert session.complaint == ""
    return session


@pytest.mark.parametrize(
    ("algebra", "b", "name", "place", "expected"),
    [
        ("split", "5 + 4j", "B", 5.013 + 3.21j, "5 + 3.2j"),
        ("split", "5 + 4j", "B", 4.96 + 5.04j, "5 + 5j"),
        ("split", "5 + 4j", "B", -2.03 - 1.98j, "-2 - 2j"),
        ("split", "5 + 4j", "B", 3 + 0.08j, "3"),
        ("split", "5 + 4j", "B", 0.1 - 0.05j, "0"),
        ("split", "5 + j + 2k", "B", 2.25 + 2.2j, "√5 + j + 2k"),
        ("hamilton", "1 + 2i + 3j + 6k", "B", 1 - 3.5j, "1 - i - 1.5j - 3k"),
        ("split", "1 + i + j", "B", 0.06 + 2j, "2i + 2j"),
        ("hamilton", "-1 + i", "A₁", 2.01 + 0.99j, "3 + 4i"),
        ("hamilton", "-1 + i", "A₂", 0.07 + 2j, "-4"),
        ("split", "5 + 4j", "A₃", 1.47 + 1.53j, "4.5 + 4.5j"),
        ("cl01", "1", "A₂", 2 + 1j, "3 + 4e1"),
        ("cl10", "2 + e1", "B₋", 0.05 + 3j, "1.5 + 1.5e1"),
        ("cl21", "7 + e1", "B₋", 3 + 1j, "5 + e1 + 2e123"),
        ("cl30", "2 + e1", "λ₊", 3 + 2j, "2 + e1 + e23 + e123"),
        ("cl30", "2 + e1", "λ₋", 0.05 - 0.05j, "1.5 + 1.5e1"),
        ("cl30", "2 + e1", "λ₋", 3.05 + 0j, "3"),
        ("cl30", "2 + e1", "√λ₊", 3 + 0j, "5 + 4e1"),
        ("cl30", "5 + 4e1", "A₁", 3 + 0j, "10 + 6e1"),
        ("cl30", "1 + e1 + e12", "λ₊ = λ₋", 2 - 1j, "2 + e1 + e12 - e123"),
        ("cl30", "1 + e1 + e12", "λ₊ = λ₋", 0.05j, "e1 + e12"),
        ("mat2-real", "[[5, 4], [4, 5]]", "B", 2 + 1j, "[[2, 1], [1, 2]]"),
    ],
)
def test_a_drag_lands_on_short_decimals_or_exactly_on_a_degenerate_place(
    algebra, b, name, place, expected
):
    session = drag(Session(f"algebra={algebra}&b={b}"), name, place)
    assert session.state.element == parse(expected, algebra)
    assert Session(session.query).state.element == session.state.element


def test_an_irrational_eigenvalue_lands_on_0_and_stays_there_while_the_other_moves():
    session = drag(Session("algebra=cl30&b=3+e1+e2+e12+2e23"), "λ₋", 0.04j).do("rest")
    assert session.state.roots.case is Case.COMPLEX_SINGULAR
    assert drag(session, "λ₊", 1 + 2j).state.roots.case is Case.COMPLEX_SINGULAR
    assert handles(session)["λ₊"] == pytest.approx(1 + 2j, abs=0.1)


def test_once_round_0_trades_the_roots_and_a_sphere_flashes_up_on_the_way():
    session = Session("b=1+i")
    before, cases = handles(session), []
    for step in range(1, 25):
        place = (1 + 1j) * cmath.rect(1, step * cmath.tau / 24)
        session.do("drag", "1 B", f"{place.real} {place.imag} 0.05")
        cases.append(session.state.roots.case)
    assert session.state.problem.text == "1 + i" and cases.count(Case.DEFINITE_NEGATIVE) == 1
    after = handles(session)
    assert (after["A₁"], after["A₂"]) == pytest.approx((before["A₂"], before["A₁"]))


def test_the_plane_and_its_axes_are_held_until_b_rests():
    session = Session("algebra=split&b=5+4j")
    before = half_width(session)
    drag(session, "B", -0.4 + 0j)
    assert half_width(session) == before and session.reply["follow_up"][0] == "rest"
    names = {trace["name"] for trace in session.frame["figures"]["plane"]["data"].values()}
    assert "squares" in names and "members" not in names
    session.do("rest")
    names = {trace["name"] for trace in session.frame["figures"]["plane"]["data"].values()}
    assert "squares" not in names and "members" in names and half_width(session) < before


@pytest.mark.parametrize(
    ("algebra", "b", "to"),
    [("hamilton", "1+3j+4k", -4), ("split", "9+3i+5k", 4), ("split", "1+5i+3j", -4)],
)
def test_on_the_scalar_axis_the_walked_member_is_the_one_in_the_plane(algebra, b, to):
    session = Session(f"algebra={algebra}&b={b}")
    w = session.state.element.floats[1:]
    family, values = drag(session, "B", complex(to)).do("rest").state.walk
    assert family.member(values)[1:] == pytest.approx(w * 2 / (5 if algebra == "hamilton" else 4))
    moved = drag(session, "B", to + 1j).state.element.floats[1:]
    assert moved @ w == pytest.approx((moved @ moved * (w @ w)) ** 0.5)


def test_the_first_visit_says_what_to_drag_and_an_export_does_not():
    session = Session()
    assert "drag B" in str(session.frame["figures"]["plane"])
    assert "drag B" not in str(session.do("export", "png").reply["effects"])
    assert "drag B" not in str(drag(session, "B", 2 + 1j).frame["figures"]["plane"])


@every_algebra
def test_whatever_is_dragged_follows_the_pointer_and_b_stays_short(algebra):
    generator = random.Random(algebra.id)
    texts = [entry.text for entry in gallery() if entry.algebra == algebra.id][:4]
    awkward = (["π", "1/3", "-√2", "0.1234567"] * 2)[: algebra.dimension]
    texts += ["-2", "0", f"[{', '.join(awkward)}]"]
    for text in texts:
        session = Session(f"algebra={algebra.id}").do("text", "", text)
        for _ in range(4):
            name, size = generator.choice(list(handles(session))), half_width(session)
            if name[0] not in "Bλ":
                size = size**0.5
            place = 0.7 * size * complex(generator.uniform(-1, 1), generator.uniform(-1, 1))
            drag(session, name, place, tolerance=size / 40).do("rest")
            place = complex(place.real) if algebra.id == "cl10" else place
            misses = [abs(z - place) for z in handles(session).values()]
            is_gone = session.state.roots.is_empty or "line of roots" in str(session.frame)
            assert min(misses) < size / 10 or is_gone, (text, name, place)
        if text != texts[-1]:
            assert not re.search(r"\d{9}", session.state.problem.text), session.state.problem.text
