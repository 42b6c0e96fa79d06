"""A line of sight into space chooses the member that it meets."""

import numpy as np
import pytest

from tests.app.session import Session


def aim(session, target, eye=(2.4, 1.5, 1), block=0):
    scene = session.frame["figures"]["scene"]["layout"]["scene2" if block else "scene"]
    sight = np.array(target) / scene["xaxis"]["range"][1] - eye
    return session.do("aim", str(block), " ".join(map(str, [*eye, *sight])))


@pytest.mark.parametrize(
    ("query", "target"),
    [
        ("algebra=hamilton&b=-9", (2, 2, 1)),
        ("algebra=hamilton&b=-9e+200", (2e100, 2e100, 1e100)),
        ("algebra=conectorine&b=1", (1, 0.5, 0.5)),
        ("algebra=conectorine&b=0", (0.8, 0.6, -1)),
        ("algebra=conectorine&b=-1", (0.6, 0.45, -1.25)),
        ("algebra=coquaternion&b=-1", (1.25, 0.6, 0.45)),
    ],
)
def test_the_member_goes_to_the_nearest_point_in_sight(query, target):
    (member,) = aim(Session(query), target).state.members
    assert member.point[1:] == pytest.approx(target, rel=0.03)


def test_a_miss_changes_nothing():
    session = Session("algebra=conectorine&b=1")
    assert aim(session, (9, 0, 0), eye=(0, 0, 3)).state.selection.member == ()
    assert aim(session, (0, 0, 0), eye=(0, 0, 3)).state.selection.member == ()
    assert aim(Session("b=1+i"), (0, 0, 0)).complaint == ""


@pytest.mark.parametrize("query", ["algebra=cl30&b=8", "algebra=cl30&b=-8"], ids=["v", "V"])
def test_on_a_pair_of_spheres_it_aims_v_and_keeps_the_rest(query):
    session = aim(
        Session(query).do("walk", "0", "1").do("walk", "3", "200"), (2, 1, 2), eye=(3, 0, 0)
    )
    assert session.state.selection.member == (1, 48, 27, 200)


def test_with_two_blocks_it_finds_a_family_and_keeps_the_other_part():
    session = Session("algebra=cl21&b=1")
    before = aim(session, (1, 0.5, 0.5), block=1).state.members[1]
    assert session.state.members[0] is None
    first, second = aim(session, (1, 0, 0), block=0).state.members
    assert first.point[1:] == pytest.approx((1, 0, 0), abs=0.02)
    assert second == before


@pytest.mark.parametrize("value", ["", "1 2 3", "0 0 0 0 0 0", "1e300 0 0 1e300 1 1", "nan " * 6])
def test_a_meaningless_line_of_sight_is_no_fault(value):
    assert Session("b=-1").do("aim", "0", value).state.selection.member == ()


def test_the_camera_holds_during_a_drag_and_turns_at_rest_only_if_it_has_to():
    def camera():
        return session.frame["figures"]["scene"]["layout"]["scene"]["camera"]

    session = Session("b=1+3i-4j")
    before = camera()
    assert session.do("slide", "2", "-3").do("rest") and camera() == before
    assert session.do("slide", "2", "2").do("slide", "3", "1.3") and camera() == before
    assert session.do("rest") and camera() != before


@pytest.mark.parametrize(("b", "side"), [("3+j", "outside"), ("3+i", "inside"), ("3+i+j", "on")])
def test_the_caption_says_where_w_is(b, side):
    assert f"It is {side} the null cone." in Session(f"algebra=split&b={b}").words("space")
