"""The page is the same product at every degree."""

import json

import pytest

import explorer
from explorer import parse
from explorer.app.state import LESSON_VIEWS, VIEWS
from tests.app.session import Session
from tests.app.test_dragging import drag, handles
from tests.catalogue import every_algebra


@every_algebra
def test_every_view_and_export_works_at_other_degrees(algebra):
    generic = ", ".join(map(str, (9, 1, 2, -1, 1, 0, -2, 1)[: algebra.dimension]))
    for degree, b in ((3, generic), (4, "-2"), (12, generic)):
        session = Session(f"algebra={algebra.id}&n={degree}").do("text", "", b)
        roots = explorer.nth_roots(b, degree, algebra.id)
        for view in VIEWS[: -len(LESSON_VIEWS) if degree < 12 else 1]:
            regions = set(session.do("view", "", view).frame["regions"]) - {"help"}
            words = session.words(*regions)
            assert session.complaint == "" and "✗" not in words and "square root" not in words
            assert session.verdict == roots.verdict
        (effect,) = session.do("export", "json").reply["effects"]
        assert json.loads(effect["content"])["isolated"] == roots.isolated.tolist()
        assert session.do("export", "png").reply["effects"][0]["kind"] == "picture"


def test_an_equation_sets_the_degree_and_the_control_keeps_b():
    session = Session().do("algebra", "", "hamilton").do("text", "", "X^5 = -1")
    assert session.verdict == "1 isolated root and 2 continua"
    assert Session(session.query).state.roots.degree == 5
    assert session.do("text", "", "8").state.roots.degree == 5
    assert "n=3" in session.do("text", "", "q² = 8").do("degree", "", "3").query
    assert (session.state.problem.text, session.state.roots.isolated.tolist()) == (
        "8",
        [[2, 0, 0, 0]],
    )
    assert "n=" not in session.do("example", "", "0").query
    assert explorer.explore("X^3 = 8").state.roots.degree == 3


@pytest.mark.parametrize(
    ("query", "cause"), [("b=1&n=13", "from 2 to 12"), ("b=X^1=2", "12"), ("b=X^3=2&n=4", "3")]
)
def test_another_degree_is_refused(query, cause):
    assert cause in Session(query).complaint


def test_a_link_holds_the_degree_with_a_root_a_family_and_a_film():
    for query in (
        "algebra=cl30&b=2+e1&n=12&root=77",
        "b=-1&n=5&family=2",
        "from=1&to=i&at=1/2&n=7",
    ):
        first = Session(query)
        second = Session(first.query)
        assert first.complaint == "" and first.frame == second.frame
    assert Session("entry=cube-loop").state.problem.film.equation.degree == 3
    assert (
        Session("from=1&to=i&at=1/2").do("degree", "", "4").state.problem.film.equation.degree == 4
    )


def test_many_roots_are_listed_a_group_at_a_time():
    session = Session("algebra=cl30&b=2+e1&n=12")
    assert session.words("roots").count("✓") == 12 and "A₁₃₃–A₁₄₄" in session.words("roots")
    assert "A₇₇ " in session.do("pick", "", "0:76").words("roots")
    assert len(session.frame["figures"]["plane"]["layout"]["meta"]["handles"]) == 144 + 24 + 2


def test_the_principal_root_is_marked_or_its_absence_explained():
    session = Session("algebra=cl30&b=-2+e1+e23")
    row = session.state.roots.principal_row
    assert row == 2 and "◆ A₃ ★ principal" in session.words("roots")
    assert all("A₃★" in str(session.frame["figures"][name]) for name in ("scene", "plane"))
    assert "negative eigenvalue" in Session("b=-1").do("why").words("verdict")
    assert "principal root is 0" in Session("algebra=split&b=0").do("why").words("verdict")


def test_once_round_0_moves_each_root_to_the_next():
    assert "A₁ → A₂ → A₃ → A₁" in Session("entry=cube-loop&at=1").words("player")


@pytest.mark.parametrize(
    ("algebra", "b", "name", "place", "expected"),
    [
        ("hamilton", "1 + i", "A₁", 1.01 + 1j, "-2 + 2i"),
        ("hamilton", "1 + i", "A₁", 1 + 1.74j, "-8"),
        ("split", "2 + j", "A₁", 0.98 + 1.03j, "4 + 4j"),
        ("cl30", "2 + e1", "root 1 of λ₊", 2 + 0j, "4.5 + 3.5e1"),
    ],
)
def test_a_dragged_cube_root_makes_b_its_cube(algebra, b, name, place, expected):
    session = drag(Session(f"algebra={algebra}&b={b}&n=3"), name, place).do("rest")
    assert session.state.element == parse(expected, algebra)
    assert min(abs(z - place) for z in handles(session).values()) < 0.05


def test_the_atlas_and_the_slice_count_for_the_degree():
    figures = Session("algebra=split&b=3+j&n=3&view=atlas").frame["figures"]
    atlas = str(figures["atlas"]["layout"]["annotations"])
    assert "3 roots" in atlas and "1 root" in atlas and "4 roots" not in atlas
    assert "1 root" in str(figures["slice"]["data"]["2"]["text"])


def test_the_derivation_waits_for_b_to_rest():
    session = Session("b=1+i&n=3&view=derivation").do("slide", "0", "2")
    assert "when B rests" in session.words("derivation")
    assert "eigenvalue" in session.do(session.reply["follow_up"][0]).words("derivation")
