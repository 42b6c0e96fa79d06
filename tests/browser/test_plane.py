"""The plane of B: dragging by mouse, touch and keyboard, and its place on each kind of screen."""

import cmath

import numpy as np
import pytest

import explorer
from tests.browser.driver import LAPTOP, PHONE
from tests.known import assert_same_rows

_NAME_BOXES = """plot => [...plot.querySelectorAll(".textpoint text")].map(text => {
    const {left, right, top, bottom} = text.getBoundingClientRect()
    return [text.textContent, left, right, top, bottom]
})"""


@pytest.mark.parametrize("touch", [False, True])
def test_at_the_edge_of_the_wedge_four_roots_merge_and_beyond_it_they_are_gone(screen, touch):
    app = screen(PHONE if touch else LAPTOP, has_touch=touch).open("coquaternion", "5 + 4j")
    assert app.points("B", "plane").tolist() == [[5, 4]]
    assert app.points("roots", "plane").tolist() == [[2, 1], [-2, -1], [1, 2], [-1, -2]]
    length, scrolled = app.page.evaluate("[history.length, scrollY]")
    steps = app.drag(5 + 4j, 5 + 2j, 3.1 + 2.95j, 1.5 + 4j, touch=touch)

    assert len(next(steps).points("roots", "plane")) == 4
    assert app.points("B", "plane")[0] == pytest.approx((5, 2), abs=0.3)
    ((b, height),) = next(steps).points("B", "plane")
    assert b == height and app.verdict == "2 isolated roots" and app.b == f"{b:g} + {b:g}j"
    assert float(app.slider("Coefficient of j").input_value()) == pytest.approx(b, abs=0.051)
    assert_same_rows(app.points("roots", "plane"), np.outer((1, -1), (1, 1)) * np.sqrt(b / 2))
    assert_same_rows(app.points("roots"), explorer.sqrt(app.b, "split").isolated[:, 1:])
    assert next(steps).verdict == "No square root" and not len(app.points("roots", "plane"))
    assert list(steps) == []

    assert app.page.evaluate("[history.length, scrollY]") == [length + 1, scrolled]
    dropped = app.b
    app.page.reload()
    assert app.settle().b == dropped
    app.press("Undo").page.locator('#b[value="5 + 4j"]').wait_for()


def test_once_round_0_trades_the_roots(app):
    before = app.open("hamilton", "1 + i", picture="plane").points("roots", "plane")
    names = app.text("#root-list")
    circle = [(1 + 1j) * cmath.rect(1, n * cmath.tau / 8) for n in range(9)]
    verdicts = [app.verdict for _ in app.drag(*circle)]
    assert verdicts.count("A continuum of roots") == 1 and app.b == "1 + i"
    assert np.array_equal(app.points("roots", "plane"), before) and app.text("#root-list") != names
    assert "-1.099 - 0.4551i" in app.page.locator("button.root").first.text_content()
    mark = "plot => plot._fullData.find(trace => trace.name == 'roots').marker.symbol"
    assert app.plot("plane").evaluate(mark) == ["square", "circle"]


def test_a_root_an_eigenvalue_and_a_second_block_can_be_dragged(app):
    app.open("cl01", "4")
    assert [app.b for _ in app.drag(2, 1 + 1j)] == ["2e1"]
    app.open("cl30", "5 + 4e1", picture="plane")
    assert [app.verdict for _ in app.drag(9, 4j, 0.05)] == ["4 isolated roots", "2 isolated roots"]
    assert app.b == "0.5 - 0.5e1" and app.points("B", "plane").tolist() == [[0, 0], [1, 0]]
    app.open("cl21", "7 + 2e1", picture="plane")
    assert [app.verdict for _ in app.drag(7 + 2j, 4 + 4j, block=1)] == ["8 isolated roots"]


def test_the_keyboard_drags_and_cannot_jump_over_an_edge(app):
    app.open("coquaternion", "5 + 4j").page.get_by_role("button", name="Move B").focus()
    verdicts = []
    for key in ["ArrowLeft"] * 8 + ["ArrowRight"] * 8:
        app.page.keyboard.press(key)
        verdicts.append(app.settle().verdict)
    assert [*dict.fromkeys(verdicts)] == ["4 isolated roots", "2 isolated roots", "No square root"]
    assert app.points("B", "plane")[0] == pytest.approx((5, 4), abs=0.1)
    app.page.get_by_role("button", name="Move A₃").press("Enter")
    assert "A₃" in app.settle().text("button.root[aria-pressed=true]")


def test_a_click_on_a_root_chooses_it_everywhere(app):
    app.open("coquaternion", "5 + 4j").click_at("plane", -1, -2)
    assert (app.b, app.points("chosen", "plane").tolist()) == ("5 + 4j", [[-1, -2]])
    assert app.points("chosen").tolist() == [[0, -2, 0]]
    assert "A₄" in app.text("button.root[aria-pressed=true]")


def test_one_click_makes_the_plane_large_and_the_link_holds_that(app):
    def area(name):
        box = app.plot(name).bounding_box()
        return box["width"] * box["height"]

    assert app.open("hamilton", "i") and area("scene") > 1.5 * area("plane") > 1.5 * 250**2
    app.press("Plane").page.reload()
    assert "picture=plane" in app.settle().page.url and area("plane") > 1.5 * area("scene")
    assert app.open("coquaternion", "1 + 2j") and area("plane") > 1.5 * area("scene")


def test_names_cover_neither_each_other_nor_a_mark(app):
    for entry in ("cl30-negative-eigenvalues", "cl21-four", "hamilton-1234", "cl30-central"):
        boxes = app.open(entry=entry).plot("plane").evaluate(_NAME_BOXES)
        marks = [
            app.pixel_at("plane", complex(*x)) for x in app.traces("roots", "plane")[0]["points"]
        ]
        assert len(boxes) > 5
        for n, (name, left, right, top, bottom) in enumerate(boxes):
            assert not any(left < x < right and top < y < bottom for x, y in marks), name
            for other, *box in boxes[:n]:
                is_apart = right <= box[0] or box[1] <= left or bottom <= box[2] or box[3] <= top
                assert is_apart, (entry, name, other)


@pytest.mark.parametrize("query", ["algebra=biquaternion&b=3+4I", "entry=pairs-merge-and-vanish"])
def test_on_a_projector_the_large_picture_has_half_the_screen(app, query):
    box = app.open(query=f"{query}&mode=projector").page.locator(".plot").bounding_box()
    assert box["width"] * box["height"] >= LAPTOP["width"] * LAPTOP["height"] / 2
    app.press("Sliders")
    room_left = """select => { const pen = document.createElement("canvas").getContext("2d")
        pen.font = getComputedStyle(select).font
        const widths = [...select].map(option => pen.measureText(option.text).width)
        return select.clientWidth - Math.max(...widths) }"""
    assert app.page.locator("#algebra").evaluate(room_left) > 24


def test_on_a_phone_both_pictures_stay_in_sight_of_every_slider(screen):
    app = screen({"width": 375, "height": 667}).open("biquaternion", "3 + 4I")
    sliders = app.page.get_by_role("slider").all()
    assert len(sliders) == 12
    for slider in sliders:
        slider.evaluate("slider => slider.scrollIntoView({block: 'end'})")
        own = slider.bounding_box()
        for plot in ("scene", "plane"):
            box = app.plot(plot).bounding_box()
            assert 0 <= box["y"] < box["y"] + box["height"] <= own["y"] < 667


@pytest.mark.parametrize(
    ("algebra", "b"), [("hamilton", "3 + 2i"), ("cl30", "3 + e1 + e12 + 3e23"), ("cl21", "3 + e1")]
)
def test_a_plane_that_moved_in_place_is_the_one_that_plotly_would_draw(app, algebra, b):
    plane = app.open(algebra, b, picture="plane").slide("Scalar part", 3.1).plot("plane")
    shapes = """plot => [...plot.querySelectorAll(".scatterlayer :is(path, text)")].map(node =>
        [node.textContent, ...["d", "transform", "x", "y"].map(name => node.getAttribute(name))])"""
    before = plane.evaluate(shapes)
    plane.evaluate("plot => { plot.redraws = 0; plot.on('plotly_react', () => plot.redraws++) }")
    values = (3.2, 3.1, 3.2, 3.3)
    for value in values:
        moved = app.slide("Scalar part", value).plot("plane").evaluate(shapes)
        plane.evaluate("async plot => { await Plotly.redraw(plot) }")
        assert plane.evaluate(shapes) == moved
    assert moved != before and plane.evaluate("plot => plot.redraws") < len(values)
