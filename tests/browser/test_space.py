"""Space as Plotly draws it: where names stand, and what a click chooses."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import explorer
from explorer.scenes.space.figure import default_options, space_figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.style import Style
from tests.browser.driver import LAPTOP, PHONE

_SCREEN_PLACES = """(plot, [scene, points]) => points.map(point => {
    const {glplot, dataScale, container} = plot._fullLayout[scene]._scene
    const {model, view, projection} = glplot.cameraParams
    const times = (v, m) =>
        [0, 1, 2, 3].map(row => v.reduce((sum, x, n) => sum + x * m[4 * n + row], 0))
    const place = [...point.map((x, n) => x * dataScale[n]), 1]
    const [x, y, , w] = [model, view, projection].reduce(times, place)
    const box = container.getBoundingClientRect()
    return [box.left + box.width * (1 + x / w) / 2, box.top + box.height * (1 - y / w) / 2]
})"""
_NAME_BOXES = """plot => Array.from(plot.querySelectorAll(".annotation-text"), text => {
    const {left, top, right, bottom} = text.getBoundingClientRect()
    return [text.textContent, [left, top, right, bottom]]
})"""


def on_screen(app, point, scene="scene"):
    app.eye()
    return np.array(app.plot().evaluate(_SCREEN_PLACES, [scene, [point]])[0])


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


@pytest.mark.parametrize(
    ("viewport", "mode"), [(LAPTOP, "full"), (LAPTOP, "projector"), (PHONE, "full")]
)
def test_names_are_in_the_frame_and_cover_no_mark_or_name(screen, viewport, mode):
    app = screen(viewport)
    for algebra, b in [
        ("cl30", "3 + 4e123"),
        ("cl30", "2 + e1 + e12 + 3e23 - e3"),
        ("cl21", "7 + e1 + 2e2"),
    ]:
        app.open(algebra, b, mode=mode, picture="space").eye()
        marks = [
            (x - 4, y - 4, x + 4, y + 4)
            for trace in app.traces("roots")
            for x, y in app.plot().evaluate(_SCREEN_PLACES, [trace["scene"], trace["points"]])
        ]
        names, frame = app.plot().evaluate(_NAME_BOXES), app.plot().bounding_box()
        assert len(names) > 6
        assert [(a, b) for (a, x), (b, y) in combinations(names, 2) if overlap(x, y)] == []
        assert [name for name, box in names if any(overlap(box, x) for x in marks)] == []
        corners = np.array([box for _, box in names]).reshape(-1, 2) - (frame["x"], frame["y"])
        assert (corners >= 0).all() and (corners <= (frame["width"], frame["height"])).all()


def test_a_click_on_a_surface_chooses_that_member_and_a_rotation_does_not(app):
    mouse, before = app.open("hamilton", "-9").page.mouse, app.points("member")
    start = on_screen(app, (2, 2, 1))
    mouse.move(*start)
    mouse.down()
    mouse.move(*(start + np.array([30, 10])), steps=3)
    mouse.up()
    assert np.array_equal(app.settle().points("member"), before)
    mouse.click(*on_screen(app, (2, 1, 2)))
    assert app.settle().points("member")[0] == pytest.approx((2, 1, 2), abs=0.08)


def test_roots_win_over_the_surface_and_clicks_cycle_through_coincident_ones(app):
    before = app.open("cl30", "8", member="1,30,80,50").points("v")
    for name in ("A₁", "A₂", "A₁"):
        app.page.mouse.click(*on_screen(app, (0, 0, 0)))
        assert name in app.settle().text("button.root[aria-pressed=true]")
    assert np.array_equal(app.points("v"), before)
    app.page.mouse.click(*on_screen(app, (2, 1, 2)))
    assert app.settle().points("v")[1] == pytest.approx((2, 1, 2), abs=0.08)


def test_a_tap_in_either_block_chooses_a_member_there(screen):
    app = screen(has_touch=True).open("cl03", "-9")
    for row, (scene, point) in enumerate([("scene", (2, 2, 1)), ("scene2", (2, 1, 2))]):
        app.page.touchscreen.tap(*on_screen(app, point, scene))
        assert app.settle().points("member")[row] == pytest.approx(point, abs=0.15)


@pytest.mark.parametrize(
    ("algebra", "b", "shown"), [("coquaternion", "4", "continuum"), ("cl30", "4 + e123", "circle")]
)
def test_after_steps_the_browser_turns_the_same_surfaces_as_python(app, algebra, b, shown):
    app.open(algebra, b).slide("Scalar part", 4.2).slide("Scalar part", 4.1)
    roots = explorer.sqrt(app.b, algebra)
    (options,) = default_options(roots)
    half_width = app.plot().evaluate("plot => plot._fullLayout.scene.xaxis.range[1]")
    frame = tuple(app.plot().evaluate("plot => plot.layout.meta.frame"))
    figure = space_figure(roots, [replace(options, half_width=half_width)], Style(frame=frame))
    turned = [x for x in figure["data"] if "lathe" in x]
    assert shown in {trace["name"] for trace in turned}
    for trace in in_full({"data": turned})["data"]:
        points = np.column_stack([trace[axis] for axis in "xyz"])
        assert app.points(trace["name"]) == pytest.approx(points[~np.isnan(points[:, 0])], abs=1e-5)
