"""The atlas, snapping, motion and the comparison."""

import numpy as np

import explorer
from tests.known import assert_same_rows


def test_a_click_on_the_atlas_moves_b_and_lands_on_a_boundary(app):
    app.open("coquaternion", "3 + j", view="atlas")
    assert app.points("B", "atlas").tolist() == [[3, 1]]
    app.click_at("atlas", 2, 2, off=3)
    assert "four roots merge" in app.text("#reason")
    ((b, size),) = app.points("B", "atlas")
    assert b == size and len(app.points("roots")) == 2
    assert app.click_at("atlas", -2, 1).verdict == "No square root"
    assert app.plot("atlas").is_visible()


def test_a_click_on_the_slice_lands_on_a_single_degenerate_point(app):
    app.open("cl30", "2 + e1 + e123", view="atlas").choose("Slice coefficient, up", "7")
    assert app.points("B", "slice").tolist() == [[2, 1]]
    app.click_at("slice", 1, 0, off=3)
    assert (app.b, app.verdict) == ("1 + e1", "2 isolated roots")
    assert app.plot().is_visible() and len(app.points("roots")) == 4


def test_snapping_is_exact_survives_a_reload_and_says_when_it_cannot(app):
    app.open("coquaternion", "1 + 0.99j").press("Why?")
    assert "away" in app.text("[data-value=singular]") and len(app.points("roots")) == 4
    app.press("singular", exact=False).page.reload()
    assert len(app.settle().press("Why?").points("roots")) == 2
    assert "exactly" in app.text("[data-value=singular]")
    app.press("scalar w = 0", exact=False)
    assert len(app.points("continuum")) > 100
    app.choose("Algebra", "hamilton")
    assert app.page.locator("#snap-slot button").count() == 1


def test_a_line_plays_lands_on_its_crossing_and_leaves_trails(app):
    app.open("coquaternion", "2 + j", view="motion").hold_playback()
    app.type("End of the line", "2 + j + 3k").play_frames(3)
    assert app.b == "2 + j + 0.075k"
    app.slide("Position on the path", 118).press("Play").play_frames(10)
    assert (app.b, app.verdict) == ("2 + j + 3k", "No square root")
    app.press("Δ = 0")
    assert app.b == "2 + j + √3 k" and "Exactly on Δ = 0" in app.text("#moment")
    merged = [0, 0.5, np.sqrt(3) / 2]
    assert_same_rows(app.points("roots"), [merged, -np.array(merged)])
    trail = app.points("trail 1")
    assert len(trail) > 60 and np.allclose(trail[-1], merged)
    assert np.allclose(trail[0], explorer.sqrt("2 + j", "coquaternion").isolated[0, 1:])


def test_close_crossings_do_not_overprint(app):
    app.open(query="algebra=coquaternion&from=-5+0.1j&to=5+0.1j")
    first, second = (mark.bounding_box() for mark in app.page.locator(".crossing").all())
    assert first["x"] + first["width"] <= second["x"] + 0.1


def test_a_hidden_answer_is_not_named_by_an_example_or_a_crossing(app):
    app.open(entry="one-sheet-cone-two-sheets", hide=1)
    assert "yperboloid" not in app.text("#main")
    assert app.page.locator(".crossing").count() == 0
    assert app.menu("More").press("Reveal the answer").text(".crossing") == "b = 0"


def test_playback_stops_on_a_crossing_and_pauses(app):
    app.open(entry="one-sheet-cone-two-sheets", at="58/120").hold_playback()
    assert "Exactly on" in app.press("Play").play_frames(2).text("#moment")
    app.press("Pause").slide("Position on the path", 60)
    assert np.allclose(app.points("continuum") ** 2 @ (-1, 1, 1), 0, atol=1e-5)
    app.slide("Position on the path", 120)
    assert np.allclose(app.points("continuum") ** 2 @ (-1, 1, 1), -1, atol=1e-5)


def test_a_faint_continuum_appears_as_the_pure_part_vanishes(app):
    app.open("hamilton", "-1 + i")
    assert not app.traces("nearby continuum")
    faint = app.slide("Coefficient of i", 0.2).traces("nearby continuum")[0]["opacity"]
    assert (
        app.type("Coefficient of i, typed", "0.01").traces("nearby continuum")[0]["opacity"] > faint
    )
    assert np.allclose(np.linalg.norm(app.points("nearby continuum"), axis=1), 1)
    assert np.allclose(np.abs(app.points("roots")), [1, 0, 0], atol=1e-4)


def test_a_loop_exchanges_roots_and_says_which(app):
    app.open("cl30", "2 + e1", view="motion")
    before = app.points("roots", "plane")
    app.hold_playback().press("Round Δ = 0", exact=False)
    app.press("Pause").slide("Position on the path", 117).press("Play").play_frames(10)
    assert "A₁ and A₃ have changed places" in app.text("#moment")
    assert np.allclose(app.points("trail 1", "plane")[-1], before[2])


def test_a_typed_formula_plays(app):
    app.open("cl20", "1", view="motion").hold_playback()
    app.type("Formula in t", "cos(t) + sin(t) e12")
    app.press("Pause").slide("Position on the path", 20)
    assert app.b == "0.5 + √3/2 e12"
    assert_same_rows(app.points("roots"), [[0, 0, 0.5], [0, 0, -0.5]])


def test_compare_shows_four_answers_and_opens_one(app):
    app.open("hamilton", "1 + 2i + 3j + 4k").view("compare")
    verdicts = app.page.locator(".quartet h3").all_text_contents()
    assert verdicts == ["2 isolated roots", "No square root"] * 2
    expected = np.outer((1, -1), (2, 3, 4)) / np.sqrt(6)
    assert_same_rows(app.points("roots", "compare 2"), expected)
    app.press("Conectorines")
    assert app.page.locator("#algebra").input_value() == "conectorine"
    assert_same_rows(app.points("roots"), expected)
