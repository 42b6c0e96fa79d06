"""A B that is in no example: two scales, the zoom, the sliders, and words that fit."""

import numpy as np
import pytest

from tests.browser.driver import PHONE

TEXTBOOK = "[[33,24],[48,57]]"
_CUT_OFF = """root => [...root
  .querySelectorAll(".verdict, :has(> [data-fit]), .snaps button, .bar")]
    .filter(x => x.scrollHeight > x.clientHeight + 1 || x.scrollWidth > x.clientWidth + 1)
    .map(x => x.textContent)"""


def window(app):
    return np.array(app.plot("plane").evaluate("x => [x.layout.xaxis.range, x.layout.yaxis.range]"))


def middle_of(locator):
    box = locator.bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def handle(app, name):
    return app.page.locator(f'.handle[data-name="{name}"]')


def test_b_is_dragged_on_its_own_scale_and_lands_exactly(app):
    app.open("mat2-real", TEXTBOOK)
    assert app.points("B", "plane")[0] == pytest.approx([45, 36])
    assert np.allclose(
        middle_of(handle(app, "B")), app.pixel_at("plane", 45 + 36j, of_b=True), atol=1
    )
    for _ in app.drag(45 + 36j, 40 + 30j, 30.4 + 30j):
        assert np.allclose(
            middle_of(handle(app, "B")), middle_of(app.page.locator(".x5y5 .point").last), atol=1
        )
    assert app.verdict == "2 isolated roots"


def test_the_wheel_zooms_about_the_pointer_and_landing_grows_finer(app):
    app.open("coquaternion", "1 + 0.9999j", picture="plane")
    fitted, first = window(app), middle_of(handle(app, "A₁"))
    assert np.linalg.norm(first - middle_of(handle(app, "A₃"))) < 4
    app.page.mouse.move(*first)
    for _ in range(5):
        app.page.mouse.wheel(0, -240)
        app.until(lambda: "zoom=" in app.page.url).settle()
    assert np.ptp(window(app)[0]) == pytest.approx(np.ptp(fitted[0]) / 32, rel=0.01)
    assert np.linalg.norm(middle_of(handle(app, "A₁")) - first) < 40
    assert np.linalg.norm(middle_of(handle(app, "A₁")) - middle_of(handle(app, "A₃"))) > 40
    handle(app, "A₁").press("ArrowRight")
    assert app.settle().verdict == "4 isolated roots" and app.b != "1 + 0.9999j"
    zoomed = window(app)
    app.page.reload()
    assert np.array_equal(window(app.settle()), zoomed)
    assert np.ptp(window(app.press("Reset view"))[0]) > 20 * np.ptp(zoomed[0])


def test_the_mouse_and_the_keys_pan_and_zoom(app):
    app.open("mat2-real", TEXTBOOK)
    fitted, before = window(app), middle_of(handle(app, "B"))
    x, y = middle_of(app.plot("plane")) + np.array([-80, 0])
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x - 30, y + 20, steps=4)
    app.page.mouse.up()
    assert middle_of(handle(app.settle(), "B")) - before == pytest.approx([-30, 20], abs=1)
    app.plot("plane").press("ArrowRight")
    assert middle_of(handle(app.settle(), "B")) - before == pytest.approx([-70, 20], abs=1)
    app.plot("plane").press("+")
    assert np.ptp(window(app.settle())[0]) == pytest.approx(np.ptp(fitted[0]) / 1.5, rel=0.01)
    app.plot("plane").press("0")
    assert np.array_equal(window(app.settle()), fitted) and app.b == TEXTBOOK


def test_on_a_phone_two_fingers_zoom_and_one_scrolls_the_page(visit):
    app = visit(viewport=PHONE, has_touch=True, is_mobile=True).open("mat2-real", TEXTBOOK)
    screen, fitted = app.context.new_cdp_session(app.page), window(app)

    def touch(kind, *places):
        points = [{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(places)]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    x, y = middle_of(handle(app, "A₁"))  # A pinch that begins on a mark does not drag it.
    touch("touchStart", (x, y))
    touch("touchStart", (x, y), (x - 40, y))
    for gap in (50, 60, 80):
        touch("touchMove", (x, y), (x - gap, y))
    touch("touchEnd")
    app.until(lambda: np.ptp(window(app)[0]) < 0.51 * np.ptp(fitted[0])).settle()
    assert (app.b, app.page.evaluate("[scrollY, visualViewport.scale]")) == (TEXTBOOK, [0, 1])

    zoomed, (x, y) = window(app), middle_of(app.plot("plane")) + np.array([-60, 80])
    touch("touchStart", (x, y))
    for rise in range(20, 140, 20):
        touch("touchMove", (x, y - rise))
    touch("touchEnd")
    app.until(lambda: app.page.evaluate("scrollY") > 50)
    assert np.array_equal(window(app.settle()), zoomed)


@pytest.mark.parametrize(
    ("value", "after"),
    [
        ("33", "34"),
        ("537", "547"),
        ("0.9962", "1.0062"),
        ("0.0004", "0.00041"),
        ("3e+200", "3.1e+200"),
    ],
)
def test_a_key_moves_a_slider_by_one_step_and_back(app, value, after):
    slider = app.open("hamilton", value).slider("Scalar part")
    slider.press("ArrowRight")
    assert app.settle().b == after
    slider.press("ArrowLeft")
    assert app.settle().b == value


def test_a_pointer_keeps_a_slider_to_round_values(app):
    slider = app.open("hamilton", "537 + 200i").slider("Scalar part")
    slider.click()
    assert app.settle().b == "200i"


def test_a_camera_in_a_link_wins_and_one_turned_in_space_is_not_that_of_the_action(app):
    app.open("cl30", "1 + 2e1 + 3e23 - e12", camera="1,-2,0.5,0,0,0,0,0,1")
    assert app.slide("Scalar part", 3).eye() == pytest.approx([1, -2, 0.5])
    assert app.press("Action").eye() != pytest.approx([1, -2, 0.5], abs=0.1)
    app.open("hamilton", "k", picture="action", camera="1,-2,0.5,0,0,0,0,0,1")
    assert app.eye() == pytest.approx([1, -2, 0.5])


@pytest.mark.parametrize("query", ["view=roots", "view=gallery", "mode=projector"])
def test_no_text_is_cut_off_on_a_laptop(app, query):
    wordy = [
        ("coquaternion", "625", 4),
        ("coquaternion", "1", 2),
        ("coquaternion", "-3 + 0.1j", 2),
        ("coquaternion", "300 + 20i + 50j", 2),
        ("hamilton", "-243", 5),
        ("cl21", "300 + 120e1 - 45e23 + 210e123", 2),
        ("cl21", "1/3 + e123/7", 4),
        ("cl21", "3/7 + e123", 6),
        ("cl21", "81", 4),
        ("cl03", "1/3 + e123", 3),
        ("cl30", "40 + e1 + e12/3 + 7e123", 12),
        ("complex-hamilton", "1/3 + I/7", 12),
        ("mat2-complex", "[[500 + i/3, 3i], [200, -40]]", 5),
        ("mat2-real", "[[-4/3, 500], [0, -9]]", 2),
        ("mat2-real", "[[4, 500], [0, 4.001]]", 2),
    ]
    app.open(query=query)
    if query != "view=roots":  # The pictures are the same in each layout, and slow to draw.
        app.skip_pictures()
    for algebra, b, degree in wordy:
        for picture in ("space", "plane", "action"):
            app.revisit(f"{query}&algebra={algebra}&b={b}&n={degree}&picture={picture}")
            assert (app.b, app.text("#complaint")) == (b, "")
            assert app.page.locator(".explorer").evaluate(_CUT_OFF) == []


def test_the_controls_of_a_continuum_stay_in_sight_beside_a_long_list(app):
    app.open("mat2-complex", "8i", n=12).typeset()
    box = app.page.locator("#parameters").bounding_box()
    assert box["y"] + box["height"] < 768
