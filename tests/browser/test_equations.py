"""Logarithms and polynomials, with real keys, a mouse and a finger."""

import pytest

from tests.browser.driver import LAPTOP, PHONE
from tests.browser.test_lessons import assert_passes_axe
from tests.browser.test_screens import OLD_PROJECTOR, SMALL_PHONE, THREE_KINDS, measured

_RANGES = "plot => ['xaxis', 'xaxis2'].map(axis => plot.layout[axis].range[1])"


def test_the_control_and_its_box_choose_an_equation_and_undo_takes_it_back(app):
    app.open("coquaternion", "1.3 + 0.4j").choose("Equation", "p")
    app.page.locator("#polynomial").click()
    app.page.keyboard.press("Control+a")
    app.page.keyboard.type("x^3 - 3x\n")
    app.until(lambda: app.verdict == "9 isolated roots")
    assert_passes_axe(app)
    app.choose("Equation", "exp")
    assert app.verdict == "1 isolated logarithm"
    app.page.keyboard.press("Control+z")
    app.until(lambda: app.verdict == "9 isolated roots")
    app.page.reload()
    assert app.settle().page.input_value("#polynomial") == "A^3 - 3A"


@pytest.mark.parametrize("touch", [False, True])
def test_b_is_dragged_onto_a_critical_value_and_beyond(screen, touch):
    app = screen(PHONE if touch else LAPTOP, has_touch=touch)
    app.open("coquaternion", "0.6 + 0.4j", f="A^3 - 3A", picture="plane")
    steps = app.drag(0.6 + 0.4j, 1 + 1.02j, 1.2 + 1.7j, touch=touch, block=1, of_b=False)
    assert [app.verdict for _ in steps] == ["6 isolated roots", "3 isolated roots"]


def test_each_of_the_two_planes_zooms_alone(app):
    app.open("hamilton", "-1 + 2k", f="exp(A)", picture="plane")
    of_a, of_b = app.plot("plane").evaluate(_RANGES)
    app.page.mouse.move(*app.pixel_at("plane", 0.5 - 0.5j, block=1))
    app.page.mouse.wheel(0, -300)
    app.until(lambda: app.plot("plane").evaluate(_RANGES)[1] < of_b)
    assert app.plot("plane").evaluate(_RANGES)[0] == of_a


@pytest.mark.parametrize(
    ("viewport", "fields"),
    [(LAPTOP, ""), (OLD_PROJECTOR, "mode=projector"), (SMALL_PHONE, "hide=1")],
)
def test_nothing_is_cut_off_or_overlaps(screen, viewport, fields):
    lefts = ["exp(A)", "A^2-A", "A^12-3A^9-A^7-7A^5-A^4-2A^3-A^2-A"]
    queries = [f"{x}&f={left}" for x in ("b=-3", *THREE_KINDS) for left in lefts]
    assert len(list(measured(screen(viewport), fields, queries))) == len(queries)
