"""The action on the page: which root it shows, its link, its exports and its frames."""

import json

import pytest

from tests.app.session import Session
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
    assert "A₁ is a rotation by 90° about the axis k." in session.words("action")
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
        assert trace(session, "pose 1")["x"] != pytest.approx(before[0]["x"])
        assert trace(session, "pose 2")["x"] == pytest.approx(before[1]["x"])
        assert "moving" not in json.dumps(
            [session.reply["patch"]["figures"], session.reply["effects"]]
        )
    assert "root=" not in session.query and "A is a slanted mirror" in session.words("action")
    window = session.do("rest").frame["figures"]["scene"]["layout"]["xaxis3"]["range"]
    assert window[1] > axes["range"][1]


def test_it_follows_the_degree():
    session = Session("algebra=hamilton&b=k&n=5&picture=action")
    assert "rotation by 36°" in session.words("action") and "5 times" in session.words("action")
    assert trace(session, "pose 5") and "A₁⁵" in str(session.frame["figures"]["scene"]["layout"])


def test_a_hidden_answer_hides_it():
    session = Session("algebra=hamilton&b=k&picture=action&hide=1")
    assert "rotation" not in session.words() and not session.frame["figures"]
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
    assert "picture=plane" in session.do("picture", "", "plane").do("step", "", "next").query
