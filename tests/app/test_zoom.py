"""The plane's two scales, and the window that a visitor chooses."""

import pytest

from explorer import Case, parse
from explorer.scenes.thumbnail import thumbnail
from tests.app.session import Session
from tests.app.test_dragging import drag, handles

TEXTBOOK = "algebra=mat2-real&b=[[33,24],[48,57]]"


def ranges(session):
    layout = session.frame["figures"]["plane"]["layout"]
    return {key: axis["range"] for key, axis in layout.items() if "axis" in key}


def factor(session):
    return ranges(session)["xaxis5"][1] / ranges(session)["xaxis"][1]


@pytest.mark.parametrize(
    ("name", "place", "tolerance", "expected"),
    [
        ("B", 40.1 + 29.9j, 2, "[[30, 20], [40, 50]]"),
        ("B", 30.4 + 29.8j, 2, "[[20, 20], [40, 40]]"),
        ("A₁", 3.05 + 2.97j, 0.3, "[[12, 12], [24, 24]]"),
    ],
)
def test_a_drag_lands_on_either_scale_and_both_are_held(name, place, tolerance, expected):
    session = Session(TEXTBOOK)
    before = ranges(session)
    assert ranges(drag(session, name, place, tolerance=tolerance)) == before and factor(session) > 1
    assert session.state.element == parse(expected, "mat2-real")


def test_dragging_a_large_eigenvalue_leaves_a_small_one_where_it_is():
    session = drag(Session("algebra=mat2-complex&b=[[1000,1],[0,4]]"), "λ₊", 800 + 0j, tolerance=40)
    assert handles(session)["λ₋"] == pytest.approx(4, abs=0.1)
    assert session.state.roots.case is Case.COMPLEX_GENERIC


def test_a_slider_holds_the_factor_and_a_film_holds_both_scales():
    session = Session(TEXTBOOK)
    before = factor(session)
    for value in ("40", "99", "30"):
        assert factor(session.do("slide", "0", value)) == pytest.approx(before)
    session = Session("algebra=split&from=300+100j&to=500+400j").do("play")
    before = ranges(session)
    while session.state.gesture.is_playing:
        assert ranges(session.do("tick", "", "600")) == before and "xaxis5" in before


def test_a_zoom_parts_roots_that_nearly_merge_and_is_in_the_link_and_the_export():
    session = Session("algebra=split&b=1+0.999999999j")
    first, second = (session.state.roots.isolated[row, [0, 2]] @ (1, 1j) for row in (0, 2))
    session.do("zoom", "0", f"{first.real} {first.imag} 1e-4").do("rest")
    low, high = ranges(session)["yaxis"]
    assert (high - low, (high + low) / 2) == pytest.approx((2e-4, first.imag), rel=1e-6)
    assert handles(session) == pytest.approx({"A₁": first, "A₃": second}, rel=1e-12)
    assert abs(first - second) / (high - low) > 0.1
    assert [x["name"] for x in session.frame["figures"]["plane"]["data"].values()].count("off") == 1
    assert ranges(Session(session.query)) == ranges(session)
    exported = session.do("export", "png").reply["effects"][0]["figure"]["layout"]["xaxis"]["range"]
    assert exported == pytest.approx([first.real - 1e-4, first.real + 1e-4], rel=1e-6)


def test_a_zoom_outlasts_a_move_of_b_and_ends_with_a_refit_or_a_jump():
    session = Session(TEXTBOOK)
    fitted, zoomed = ranges(session), ranges(session.do("zoom", "0", "6 3 1"))
    assert ranges(session.do("slide", "0", "34").do("rest")) == zoomed != fitted
    assert ranges(session.do("coefficient", "0", "33").do("refit")) == fitted
    assert "zoom" not in session.do("zoom", "0", "6 3 1").do("text", "", "4").query


def test_each_block_zooms_by_itself():
    session = Session("algebra=cl21&b=7+e1+2e2")
    before, after = ranges(session), ranges(session.do("zoom", "1", "1 1 0.5"))
    assert after["xaxis"] == before["xaxis"] and after["xaxis2"] != before["xaxis2"]
    assert ranges(Session(session.query)) == after


@pytest.mark.parametrize("window", ["0 0 0", "0 0 -1", "0 0 1e-9", "0 0 1e9", "1e300 0 1"])
def test_the_zoom_stops_at_its_limits(window):
    session = Session(TEXTBOOK)
    before = ranges(session)
    assert ranges(session.do("zoom", "0", window)) == before and session.complaint == ""


@pytest.mark.parametrize("window", ["1,2", "0,0,0,1", "0,0,1,-2", "1e300,0,1,1", "0,0,1e300,1e300"])
def test_a_link_with_a_bad_zoom_opens_without_it(window):
    session = Session(f"{TEXTBOOK}&zoom={window}")
    assert "zoom:" in session.complaint and ranges(session) == ranges(Session(TEXTBOOK))


def test_compare_and_thumbnails_give_b_its_own_scale_too():
    session = Session("b=500+300j&view=compare")
    assert all("xaxis5" in session.frame["figures"][f"compare plane {n}"]["layout"] for n in (0, 1))
    assert "B ÷" in thumbnail(session.state.roots)


def test_roots_that_a_drag_brings_back_appear_well_out_in_the_frame():
    session = drag(
        Session("algebra=mat2-real&b=[[-400,0],[0,-900]]"), "B", 650 + 250j, tolerance=20
    )
    assert 0.3 < abs(handles(session)["A₁"].real) / ranges(session)["xaxis"][1] < 1


@pytest.mark.parametrize("b", ["algebra=cl30&b=2+e1+e12", "algebra=mat2-complex&b=[[1,2],[3,4i]]"])
def test_b_may_leave_a_window_by_more_than_floats_hold(b):
    for far in (1e25, 1e100, 1e140):
        session = Session(f"{b}&zoom=0,0,1e300,1e-300")
        for name, *_ in session.frame["figures"]["plane"]["layout"]["meta"]["handles"]:
            if "λ" not in name or "√" in name:
                session.do("drag", f"1 {name}", f"{far} {far / 3} {far / 1000}")
        assert abs(session.state.element.floats).max() > far
