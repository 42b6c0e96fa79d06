"""The gallery's grid, its filters and the open entry."""

import pytest
from axe_playwright_python.sync_playwright import Axe

import explorer
from tests.browser.driver import LAPTOP, PHONE
from tests.known import assert_same_rows

_IN_SIGHT = """grid => {
    const {top, bottom} = grid.getBoundingClientRect()
    return [...grid.querySelectorAll("button")].filter(tile => {
        const box = tile.getBoundingClientRect()
        return box.top >= top && box.bottom <= Math.min(bottom, innerHeight) + 1
    }).map(tile => tile.dataset.value)
}"""


def in_sight(app):
    return app.page.locator("#entries").evaluate(_IN_SIGHT)


def tile(app, id):
    return app.page.locator(f'#entries [data-value="{id}"]')


def test_the_gallery_filters_and_steps(app):
    app.open(view="gallery").choose("Filter by algebra", "complex-hamilton")
    app.choose("Filter by kind of root set", "four")
    entries = [
        e for e in explorer.gallery() if (e.algebra, e.kind.value) == ("complex-hamilton", "four")
    ]
    assert in_sight(app) == [entry.id for entry in entries]
    tile(app, entries[0].id).click()
    app.settle().press("Next")
    assert (app.text("#entry-title"), app.b) == (entries[1].title, entries[1].text)
    assert entries[1].question in app.text("#entry-card")
    assert_same_rows(app.points("roots", "plane"), entries[1].roots.isolated[:, [0, 4]])
    assert app.press("Previous").b == entries[0].text
    app.choose("Filter by chapter", "2×2 matrices")
    assert "No entry" in app.text("#entries")


@pytest.mark.parametrize(("mode", "least"), [("full", 9), ("projector", 4)])
def test_some_are_in_sight_and_stay_put_when_one_opens(app, mode, least):
    before = in_sight(app.open(view="gallery", mode=mode))
    last = tile(app, before[-1])
    box = last.locator("svg").first.bounding_box()
    last.click()
    assert in_sight(app.settle()) == before and len(before) >= least
    assert last.get_attribute("aria-current") == "true"
    assert last.locator("svg").first.bounding_box() == box


@pytest.mark.parametrize(("viewport", "theme"), [(LAPTOP, "dark"), (PHONE, "light")])
def test_the_grid_follows_the_keyboard_and_passes_axe(screen, viewport, theme):
    app = screen(viewport).open(view="gallery", entry="matrix-symmetric", theme=theme)
    assert "matrix-symmetric" in in_sight(app)
    tile(app, "complex-number").focus()
    for key in ("Tab", "Enter"):
        app.page.keyboard.press(key)
    assert app.settle().b == explorer.gallery()[1].text
    for _ in range(2):
        app.page.keyboard.press("ArrowLeft")
        app.settle()
    assert explorer.gallery()[-1].id in in_sight(app)
    assert app.page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
    assert [x["id"] for x in Axe().run(app.typeset().page).response["violations"]] == []
