"""What a drag or a film sends, and what it leaves for later."""

import json

import numpy as np
import pytest

from explorer.app.patches import merge_patch, to_json
from tests.app.session import Session, patched

MARKUP = '<p class="a" title="{}">{}</p>' + "<br>" * 40


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (MARKUP.format(1, "x"), MARKUP.format(2, "x")),
        (MARKUP.format(1, "x"), MARKUP.format('"', "~pieces\0")),
        ([1, 2, 3], [1, None, 4]),
        ([1, 2], [1, 2, 3]),
        ([{"x": 1, "y": 2}, {"x": 3}], [{"x": 1}, {"x": [4]}]),
        ([[1, 2], [3, 4]], [[1, 5], "six"]),
        ([1], {"0": 1}),
        ([np.arange(2), np.arange(3)], [np.arange(2), np.ones(3)]),
        (np.zeros((2, 3)), np.zeros((3, 2))),
    ],
)
def test_a_patch_turns_the_old_into_the_new(old, new):
    before, after = (json.loads(to_json({"part": x})) for x in (old, new))
    assert patched(before, json.loads(to_json(merge_patch({"part": old}, {"part": new})))) == after


@pytest.mark.parametrize(
    "query",
    [
        "algebra=hamilton&b=-4",
        "algebra=coquaternion&b=-4",
        "algebra=coquaternion&b=4",
        "algebra=complex-hamilton&b=4+3I",
    ],
)
def test_a_step_sends_neither_a_surface_nor_a_region_of_markup(query):
    sign = "-" * ("-4" in query)
    session = Session(query).do("slide", "0", f"{sign}4.1").do("slide", "0", f"{sign}4.2")
    patch = session.reply["patch"]
    assert {change[0] for change in patch["regions"].values()} == {"~pieces"}
    assert any("lathe" in trace for trace in patch["figures"]["scene"]["data"].values())
    assert len(to_json(patch).encode()) < 4000


def test_the_list_is_plain_text_during_a_drag_and_whole_at_rest():
    session = Session("algebra=hamilton&b=1+4i").do("slide", "0", "3")
    assert "2 + i" in session.words("roots")
    assert "mathbf" not in session.frame["regions"]["roots"]
    assert session.reply["follow_up"][0] == "rest"
    fresh = Session("algebra=hamilton&b=3+4i").frame["regions"]["roots"]
    assert session.do("rest").frame["regions"]["roots"] == fresh


def ticks(session, lateness):
    session.do("play")
    while session.state.playing:
        yield session.do("tick", "", lateness).state.position


@pytest.mark.parametrize(("lateness", "frames"), [("0", 120), ("30", 80), ("120", 40)])
def test_a_late_film_drops_frames_to_keep_its_length(lateness, frames):
    positions = list(ticks(Session("algebra=hamilton&from=1+i&to=2+i"), lateness))
    assert (len(positions), positions[-1]) == (frames, 1)


@pytest.mark.parametrize("lateness", ["500", "1e9"])
def test_however_late_a_film_shows_every_crossing(lateness):
    session = Session("algebra=coquaternion&from=-3+j&to=3.1+j")
    crossings = {crossing.position for crossing in session.state.film.crossings}
    positions = list(ticks(session, lateness))
    assert len(crossings) == 2
    assert crossings < set(positions)
    assert 4 < len(positions) < 20
