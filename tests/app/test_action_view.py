"""The action on the page: which root it shows, its link, its exports and its frames."""

import json

import numpy as np
import pytest

from tests.app.session import Session, numbers
from tests.catalogue import every_algebra


def trace(session, name):
    return next(x for x in session.frame["figures"]["scene"]["data"].values() if x["name"] == name)


@every_algebra
@pytest.mark.parametrize("b", ["0", "-1", "2"])
def test_every_algebra_has_an_action_that_plays(algebra, b):
    session = Session(f"algebra={algebra.id}&b={b}").do("picture", "", "action")
    assert "picture=action" in session.query and trace(session, "start")
    (effect,) = session.do("act").reply["effects"]
    assert effect["traces"] and not session.reply["follow_up"]


def test_it_shows_the_principal_root_until_another_is_chosen():
    session = Session("algebra=hamilton&b=k&picture=action")
    assert "A₁ is a rotation by 90° about the axis (0, 0, 1)." in session.words("action")
    assert "A₂ is a rotation by 270°" in session.do("choose", "", "1").words("action")


def test_a_walk_takes_over_from_a_chosen_root_and_moves_only_the_middle_pose():
    session = Session("algebra=mat2-real&b=4&root=2&picture=action")
    assert "A₂ is a half turn, scaled ×2." in session.words("action")
    session.do("parameter", "1", "10")
    before = [trace(session, name) for name in ("pose 1", "pose 2")]
    axes = session.frame["figures"]["scene"]["layout"]["xaxis3"]
    for key, value in (("1", "200"), ("0", "4")):
        session.do("walk", key, value)
        assert session.frame["figures"]["scene"]["layout"]["xaxis3"] == axes
        assert numbers(trace(session, "pose 1")["x"]) != pytest.approx(numbers(before[0]["x"]))
        assert numbers(trace(session, "pose 2")["x"]) == pytest.approx(numbers(before[1]["x"]))
        assert "moving" not in json.dumps(
            [session.reply["patch"]["figures"], session.reply["effects"]]
        )
    assert "root=" not in session.query and "A is a slanted mirror" in session.words("action")
    low, high = session.do("rest").frame["figures"]["scene"]["layout"]["xaxis3"]["range"]
    across = numbers(trace(session, "pose 1")["x"])
    assert low < across.min() and across.max() < high


def test_it_follows_the_degree():
    session = Session("algebra=hamilton&b=k&n=5&picture=action")
    assert "rotation by 36°" in session.words("action") and "5 times" in session.words("action")
    assert trace(session, "pose 5") and "A₁⁵" in str(session.frame["figures"]["scene"]["layout"])


def test_a_hidden_answer_hides_it():
    session = Session("algebra=hamilton&b=k&picture=action&hide=1")
    assert "rotation" not in session.words() and "action" not in session.frame["regions"]
    assert "rotation by 90°" in session.do("reveal").words("action")


@pytest.mark.parametrize("algebra", ["hamilton", "cl21"])
def test_exports_have_it_with_its_sentence(algebra):
    session = Session(f"algebra={algebra}&b=-1&picture=action")
    figure = session.do("export", "png").reply["effects"][0]["figure"]
    assert {"pose 1", "pose 2", "handles"} <= {x["name"] for x in figure["data"]}
    words = figure["layout"]["title"]["subtitle"]["text"].replace("<br>", " ")
    assert ("rotation by 180°" if algebra == "hamilton" else "turn by 90°") in words
    assert "pose 2" in session.do("export", "html").reply["effects"][0]["content"]


def test_a_gallery_entry_brings_its_picture_and_member_and_takes_them_away():
    session = Session("entry=action-mirrors")
    assert "A is a mirror" in session.words("action")
    assert "A is a mirror" in Session(session.query).words("action")
    assert "picture=" not in session.do("entry", "", "hamilton-zero").query
    assert "picture=plane" in session.do("picture", "", "plane").do("browse", "", "next").query


def poses(session, *names):
    return [np.column_stack([numbers(trace(session, x)[axis]) for axis in "xy"]) for x in names]


def drawn_map(session, name):
    start, pose = poses(session, "start", name)
    return np.linalg.lstsq(start, pose)[0].T


def test_a_strong_map_keeps_its_lines_and_signs_and_says_that_it_is_compressed():
    session = Session("algebra=mat2-real&b=[[33,24],[48,57]]&picture=action")
    lines, power = np.array([[1, 1], [2, -1]]), np.log(3.2) / np.log(81)
    (before,) = poses(session, "B")
    for row, factors in enumerate([(9, 3), (-9, -3), (9, -3), (-9, 3)]):
        session.do("choose", "", str(row))
        drawn = np.sign(factors) * np.abs(factors) ** power
        assert drawn_map(session, "pose 1") @ lines == pytest.approx(lines * drawn, abs=1e-4)
        assert drawn_map(session, "B") @ lines == pytest.approx(lines * drawn**2, abs=1e-4)
        assert {f"×{x}".replace("-", "−") for x in factors} <= set(trace(session, "names")["text"])
        assert "Not to scale; lines and factors are true" in str(session.frame["figures"]["scene"])
    assert poses(session.do("choose", "", "1"), "B")[0] == pytest.approx(before)


def test_one_switch_gives_the_true_scale_and_is_in_the_link():
    session = Session("algebra=mat2-real&b=[[33,24],[48,57]]&picture=action")
    assert "True scale" in session.words("action") and "Not to scale" in str(session.frame)
    assert "Not to scale" in str(session.do("export", "png").reply["effects"])
    for each in (session.do("true_scale", "", "1"), Session(session.query)):
        assert drawn_map(each, "pose 1") == pytest.approx(np.array([[5, 2], [4, 7]]), rel=1e-4)
        assert "Not to scale" not in str(each.frame)


@pytest.mark.parametrize("b", [[[2, 1], [1, 2]], [[1, 1], [0, 1]], [[0, -1], [1, 0]]])
def test_a_mild_map_stays_to_scale(b):
    session = Session(f"algebra=mat2-real&b={b}&picture=action")
    assert drawn_map(session, "B") == pytest.approx(np.array(b), abs=1e-5)
    assert "scale" not in session.words("action") and "Not to" not in str(session.frame)


@pytest.mark.parametrize(
    ("b", "rank"), [("[[200,400],[300,600]]", 1), ("[[0,700],[0,0]]", 1), ("[[1e40,0],[0,1]]", 2)]
)
def test_a_collapse_stays_a_collapse_and_nothing_else_becomes_one(b, rank):
    session = Session(f"algebra=mat2-real&b={b.replace('e40', 'e%2B40')}&picture=action")
    stretches = np.linalg.svd(drawn_map(session, "B"))[1]
    assert (stretches > 0.25).sum() == (stretches > 1e-5).sum() == rank and stretches[0] < 9


def test_a_strong_shear_is_eased_along_its_own_line():
    session = Session("algebra=mat2-real&b=[[1,1000],[0,1]]&picture=action")
    (a, shear), (c, d) = drawn_map(session, "B")
    assert (a, c, d) == pytest.approx((1, 0, 1), abs=1e-5) and 1 < shear < 1.5
    assert drawn_map(session, "pose 1")[0, 1] == pytest.approx(shear / 2, rel=1e-4)


def test_under_a_slider_the_start_and_the_camera_stay_where_they_are():
    session = Session("b=1+2i+3j+4k&picture=action")
    start = trace(session, "start")
    for value in ("1", "-2", "-4"):
        assert trace(session.do("slide", "3", value), "start") == start
    assert trace(session.do("rest"), "start") != start
