"""What a drag or a film sends, and what it leaves for later."""

import json
from base64 import b64decode

import numpy as np
import pytest

from explorer.app.patches import merge_patch, to_json
from explorer.scenes.arrays import Cells, Doubles, Indices, Singles
from tests.app.session import Session, patched


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ([1, 2, 3], [1, None, 4]),
        ([1, 2], [1, 2, 3]),
        ([1, 2, 3, 4, 5], [1, 2, 3, 4]),
        ([1, 2, 3, 4], [1, 2, 3, 0, 5]),
        ([{"x": 1}], [{"x": 2}, {"y": 3}]),
        ([{"x": 1}, {"y": 3}], [{"x": 1}]),
        ([[1]], []),
        ([{"x": 1, "y": 2}, {"x": 3}], [{"x": 1}, {"x": [4]}]),
        ([[1, 2], [3, 4]], [[1, 5], "six"]),
        ([1], {"0": 1}),
        ([Singles([0, 1]), Singles([2])], [Singles([0, 1]), Singles([3, 4])]),
        (Cells(bytes(6), 3), Cells(bytes(6), 2)),
        (Indices([1, 2]), [{"i": Indices([3])}]),
    ],
)
def test_a_patch_turns_the_old_into_the_new(old, new):
    old, new = {"part": old}, {"part": new}
    before, after = (json.loads(to_json(merge_patch({}, x))) for x in (old, new))
    assert patched(before, json.loads(to_json(merge_patch(old, new)))) == after


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        (Singles([0.1, np.nan, 3]), "f4"),
        (Singles([np.nan, 1e300, 1]), "f8"),
        (Singles([np.nan, 1e-300, 0]), "f8"),
        (Singles(), "f4"),
        (Doubles([0.1]), "f8"),
    ],
)
def test_coordinates_travel_in_a_precision_that_holds_them(values, kind):
    tag, text = merge_patch({}, {"trace": {"x": values}})["trace"]["x"]
    assert tag == f"~{kind}"
    assert np.array_equal(np.frombuffer(b64decode(text), kind), np.array(values, kind), True)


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
    sign = "-" if "-4" in query else ""
    session = Session(query).do("slide", "0", f"{sign}4.1").do("slide", "0", f"{sign}4.2")
    patch = session.reply["patch"]
    assert "regions" not in patch and "verdict" in patch["live"]
    assert any("lathe" in trace for trace in patch["figures"]["scene"]["data"].values())
    assert len(to_json(patch).encode()) < 3000


def test_the_list_is_plain_text_during_a_drag_and_whole_at_rest():
    session = Session("algebra=hamilton&b=1+4i").do("slide", "0", "3")
    assert "2 + i" in session.words("roots")
    assert "mathbf" not in session.frame["regions"]["roots"] and "✓" not in session.words("roots")
    assert session.reply["follow_up"][0] == "rest"
    fresh = Session("algebra=hamilton&b=3+4i").frame["regions"]["roots"]
    assert session.do("rest").frame["regions"]["roots"] == fresh


def test_a_snap_is_marked_as_b_slides_onto_it_and_distances_follow_at_rest():
    session = Session("algebra=coquaternion&b=3+2j").do("why")
    assert "0.71 away" in session.words("snap")
    assert session.do("slide", "0", "2.1").words("snap").count("…") == 3
    assert "Δ = 0 ✓ exactly" in session.do("slide", "0", "2").words("snap")
    assert "Δ = 0 1.4 away" in session.do("slide", "0", "4").do("rest").words("snap")


def test_the_choice_of_picture_follows_when_a_slide_takes_b_off_its_path():
    session = Session("algebra=split&b=1+2j").do("line")
    assert 'value="space" aria-pressed="true"' in session.frame["regions"]["root"]
    session.do("slide", "0", "1.1")
    assert 'value="plane" aria-pressed="true"' in session.frame["regions"]["root"]


def test_the_derivation_follows_a_drag_for_square_roots_and_waits_for_others():
    session = Session("algebra=split&b=1+2j&n=3&view=derivation").do("slide", "0", "1.1")
    assert "when B rests" in session.words("derivation")
    session.do("degree", "", "2").do("slide", "0", "1.2").do("slide", "0", "1.3")
    assert "1.3" in session.words("derivation") and "regions" not in session.reply["patch"]


def test_the_list_lets_go_of_a_root_when_a_walk_takes_over_the_action():
    session = Session("algebra=split&b=4&root=1&picture=action")
    chosen = 'data-value="0" aria-pressed="true"'
    assert chosen in session.frame["regions"]["roots"]
    assert chosen not in session.do("walk", "0", "1").frame["regions"]["roots"]


@pytest.mark.parametrize("picture", ["plane", "action"])
def test_an_eigenvalue_whose_angle_underflows_is_drawn(picture):
    session = Session(f"algebra=cl30&b=1e+300+1e-300e123+e1&picture={picture}")
    assert session.verdict == "4 isolated roots" and session.frame["figures"]["plane"]


def ticks(session, lateness):
    session.do("play")
    while session.state.gesture.is_playing:
        yield session.do("tick", "", lateness).state.problem.position


@pytest.mark.parametrize(("lateness", "frames"), [("0", 120), ("30", 80), ("120", 40)])
def test_a_late_film_drops_frames_to_keep_its_length(lateness, frames):
    positions = list(ticks(Session("algebra=hamilton&from=1+i&to=2+i"), lateness))
    assert (len(positions), positions[-1]) == (frames, 1)


@pytest.mark.parametrize("lateness", ["500", "1e9"])
def test_however_late_a_film_shows_every_crossing(lateness):
    session = Session("algebra=coquaternion&from=-3+j&to=3.1+j")
    crossings = {crossing.position for crossing in session.state.problem.film.crossings}
    positions = list(ticks(session, lateness))
    assert len(crossings) == 2
    assert crossings < set(positions)
    assert 4 < len(positions) < 20
