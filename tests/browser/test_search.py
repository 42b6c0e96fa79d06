"""Finding the roots by mouse, touch, keys and typing."""

import numpy as np
import pytest

from tests.browser.driver import LAPTOP, PHONE


def trial(app):
    return complex(*app.points("trial", "plane")[0])


def drag_to(app, place, touch=False):
    for _ in app.drag(trial(app), place, touch=touch, of_b=False):
        pass
    return app


def listed(app):
    return app.page.locator("#found-list li").count()


@pytest.mark.parametrize("touch", [False, True])
def test_the_roots_of_a_split_quaternion_are_found_by_dragging(screen, touch):
    app = screen(PHONE if touch else LAPTOP, has_touch=touch).open("split", "13+12k", hide=1)
    for count, root in enumerate([-2 - 3j, 3 + 2j, 2 + 3j, -3 - 2j]):
        if count:
            assert "at least one more" in app.press("There are no more").text("#feedback")
        assert trial(drag_to(app, root + 0.05, touch)) == root
        assert app.points("power", "plane").tolist() == [[13, 12]]
        assert listed(app) == len(app.points("roots", "plane")) == count + 1
    assert app.press("There are no more").verdict == "4 isolated roots"


@pytest.mark.parametrize("touch", [False, True])
def test_the_roots_of_a_complex_matrix_are_found_by_dragging(screen, touch):
    app = screen(PHONE if touch else LAPTOP, has_touch=touch)
    app.open("mat2-complex", "[[4,5],[0,2i]]", hide=1)
    counts = [listed(drag_to(app, place, touch)) for place in (2, 1 + 1j, -2, -1 - 1j)]
    assert counts == [0, 1, 2, 4]
    assert app.press("There are no more").verdict == "4 isolated roots"


@pytest.mark.parametrize(
    ("algebra", "b", "wrong", "roots"),
    [
        ("split", "13+12k", "√13+√12k", ["3+2k", "-3-2k", "2+3k", "-(2+3k)"]),
        (
            "mat2-complex",
            "[[0,2],[2,0]]",
            "[[0,√2],[√2,0]]",
            [
                "[[1+i,1-i],[1-i,1+i]]/√2",
                "[[1-i,1+i],[1+i,1-i]]/√2",
                "-0.707[[1+i,1-i],[1-i,1+i]]",
                r"-\frac{1}{\sqrt2}\begin{pmatrix}1-i&1+i\\1+i&1-i\end{pmatrix}",
            ],
        ),
    ],
)
def test_they_are_found_by_typing(app, algebra, b, wrong, roots):
    app.open(algebra, b, hide=1).type("Try a root", wrong).typeset()
    assert "but a product mixes them" in app.text("#feedback")
    assert app.page.locator("#comparison [data-mml-node=menclose]").count() >= 4
    assert app.page.locator("#try").input_value() == wrong
    for count, root in enumerate(roots):
        assert listed(app.type("Try a root", root)) == count + 1
        assert app.page.locator("#try").input_value() == ""
    assert app.press("There are no more").verdict == "4 isolated roots"


def test_a_root_is_found_by_keys(app):
    app.open("hamilton", "-119+120j", hide=1)
    app.page.get_by_role("button", name="Move the trial").focus()
    for _ in range(150):
        if listed(app):
            break
        way = 5 + 12j - trial(app)
        keys = (
            ("ArrowLeft", "ArrowRight")
            if abs(way.real) > abs(way.imag)
            else ("ArrowDown", "ArrowUp")
        )
        app.page.keyboard.press(keys[max(way.real, way.imag, key=abs) > 0])
        app.settle()
    assert np.isclose(trial(app), 5 + 12j) and "5 + 12j" in app.text("#found-list")


def test_a_reload_keeps_the_finds_and_undo_takes_them_back_one_at_a_time(app):
    drag_to(app.open("split", "13+12k", hide=1), 3 + 2j)
    app.page.locator("#try").fill("2+3k")
    app.press("Check").until(lambda: listed(app) == 2)
    app.page.reload()
    assert listed(app.settle()) == 2
    app.menu("More").press("Undo").until(lambda: listed(app) == 1)
    app.menu("More").press("Undo").until(lambda: listed(app) == 0)
    app.menu("More").press("Redo").until(lambda: listed(app) == 1)
    app.menu("More").press("Reveal the answer")
    assert app.text("#score") == "You found 1 of 4 isolated roots."
    assert app.page.locator(".finding.found").count() == 1
