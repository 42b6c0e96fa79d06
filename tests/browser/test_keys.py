"""Real keys and swipes. After each, every box is looked at again once the page is at rest."""

import pytest

import explorer
from tests.browser.driver import PHONE

# The boxes whose text is not the server's, once a pause in typing would have sent it.
_STRAY_BOXES = """async root => {
    await new Promise(resolve => setTimeout(resolve, 600))
    return [...root.querySelectorAll("input[type=text], input[type=range]")]
        .filter(x => x.isBeingEdited || (x.type === "text" ? x.value !== x.defaultValue
            : Math.abs(x.value - x.defaultValue) > x.step))
        .map(x => `${x.ariaLabel}: ${x.value}`)
}"""


def rests_at(app, b):
    app.until(lambda: app.settle().b == b)
    assert app.page.locator(".explorer").evaluate(_STRAY_BOXES) == []
    assert app.settle().b == b
    return app


def type_in(app, label, text):
    app.page.get_by_role("textbox", name=label, exact=True).click()
    app.page.keyboard.press("ControlOrMeta+a")
    app.page.keyboard.insert_text(text)
    app.page.keyboard.press("Enter")
    return app.settle()


def keys(app, *names):
    for name in names:
        app.page.keyboard.press(name)
    return app


def test_undo_and_redo_after_typing_b(app):
    type_in(app.open("hamilton", "7"), "B", "3 + 2k")
    app.slider("Scalar part").press("ArrowRight")
    rests_at(app, "3.1 + 2k")
    rests_at(keys(app, "ControlOrMeta+z"), "3 + 2k")
    app.page.locator("#b").focus()
    rests_at(keys(app, "ControlOrMeta+z"), "7")
    rests_at(keys(app, "ControlOrMeta+Shift+Z"), "3 + 2k")


def test_undo_leaves_no_wrong_number_in_a_cell(app):
    type_in(app.open("mat2-real", "[[7, 2], [1, 9]]"), "Entry a₁₂", "3")
    app.slider("Coefficient of a₁₁").press("ArrowRight")
    rests_at(app, "[[7.1, 3], [1, 9]]")
    rests_at(keys(app, "ControlOrMeta+z"), "[[7, 3], [1, 9]]")
    # The browser's own undo, as from its Edit menu, reaches into the cell.
    app.page.evaluate("document.execCommand('undo')")
    app.page.get_by_role("textbox", name="Entry a₁₂").focus()
    rests_at(keys(app, "Tab"), "[[7, 3], [1, 9]]")


def test_typing_that_was_not_sent_is_undone_in_its_box(app):
    type_in(app.open("hamilton", "7"), "B", "5")
    box = app.page.get_by_role("textbox", name="Scalar part, typed")
    box.press("End")
    keys(app, "8", "ControlOrMeta+z")
    assert box.input_value() == "5"
    rests_at(keys(app, "Tab"), "5")


def test_the_browser_does_not_act_on_undo_as_well(app):
    """In Safari it would reopen a closed tab."""
    app.open("hamilton", "7").page.evaluate(
        "addEventListener('keydown', x => window.isTaken = x.defaultPrevented)"
    )
    assert keys(app, "Meta+z").page.evaluate("isTaken")


def test_a_clicker_steps_wherever_the_focus_was_left(app):
    app.open(view="gallery").choose("Filter by algebra", "mat2-real")
    texts = [entry.text for entry in explorer.gallery() if entry.algebra == "mat2-real"]
    chooser = app.page.get_by_role("combobox", name="Filter by algebra")
    chooser.focus()
    rests_at(keys(app, "PageDown"), texts[0])
    assert chooser.input_value() == "mat2-real"
    app.page.locator("#b").focus()
    rests_at(keys(app, "PageDown"), texts[1])
    rests_at(keys(app.view("compare"), "PageUp"), texts[0])


def test_a_capital_r_reveals_but_not_in_a_box(app):
    app.open("hamilton", "7", hide=1, mode="projector").page.locator("#try").press("R")
    assert app.settle().verdict is None
    keys(app, "Backspace").page.locator("#hint").press("Shift+R")
    assert app.settle().verdict == "2 isolated roots"


@pytest.mark.parametrize("start", [0.9, 0.5], ids=["on the track", "on the thumb"])
def test_a_swipe_on_a_slider_scrolls_and_only_a_tap_or_a_sideways_drag_moves_it(screen, start):
    app = screen(PHONE, has_touch=True).open("hamilton", "3 + 2k")
    slider, glass = app.slider("Coefficient of j"), app.context.new_cdp_session(app.page)

    def swipe(right, down):
        box = slider.bounding_box()
        x, y = box["x"] + start * box["width"], box["y"] + box["height"] / 2
        for n in range(7 if right or down else 1):
            points = [{"x": x + n * right, "y": y + n * down}]
            kind = "touchMove" if n else "touchStart"
            glass.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        glass.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe(-8, 0)
    app.until(lambda: "j" in app.settle().b)
    rests_at(app, app.b).type("B", "3 + 2k")
    if start != 0.5:
        swipe(0, 0)
        app.until(lambda: "j" in app.settle().b).type("B", "3 + 2k")
    swipe(1, -15)
    app.until(lambda: app.page.evaluate("scrollY") > 20)
    rests_at(app, "3 + 2k")
