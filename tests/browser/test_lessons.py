"""What lessons need of a browser: its storage, its history, and room on each screen."""

import json

import pytest
from axe_playwright_python.sync_playwright import Axe

from explorer.lessons.library import find_lesson
from tests.app.test_lessons import LINK
from tests.browser.driver import LAPTOP
from tests.browser.test_classroom import saved_by
from tests.browser.test_screens import OLD_PROJECTOR, PHONE, SMALL_PHONE, measured
from tests.test_course import hand_in

FULL = """() => {
    const own = Storage.prototype.setItem
    Storage.prototype.setItem = () => { throw new DOMException("Full", "QuotaExceededError") }
    return () => (Storage.prototype.setItem = own)
}"""


def found(app):
    return app.page.locator("#found-list li").count()


def test_work_outlasts_a_closed_tab_and_can_be_cleared(visit):
    app = visit().load(LINK).type("Try a root", "3+2k")
    first, app.page = app.page, app.context.new_page()
    assert found(app.load(LINK).type("Try a root", "2+3k")) == 2
    app.page.close()
    app.page = first
    assert found(app.type("Try a root", "-3-2k")) == 3
    app.page.once("dialog", lambda dialog: dialog.accept())
    assert found(app.menu("Hand in").press("Clear my work from this browser")) == 0
    assert app.page.evaluate("localStorage.length") == 0


@pytest.mark.parametrize("is_work", [True, False])
def test_full_storage_is_told_and_the_file_is_offered(app, is_work):
    app.open(query=LINK if is_work else "b=7&view=lesson").alter(FULL)
    app.type("Try a root", "3+2k") if is_work else app.press("New")
    assert "storage is full or switched off" in app.text(".offer")
    with app.page.expect_download() as saved:
        app.page.locator(".offer button").first.click()
    assert ("3+2k" if is_work else "My lesson") in saved.value.path().read_text(encoding="utf-8")
    assert app.text(".offer") == ""


def test_typing_goes_on_through_a_pause_and_undo_brings_a_step_back(app):
    app.open("split", "7+j", view="lesson").press("New").press("Add this screen")
    link, box = app.page.url, app.page.get_by_label("Question")
    box.press_sequentially("Press 2 or ")
    app.until(lambda: app.page.url != link).settle()
    box.press_sequentially("a?")
    app.press("Remove").page.keyboard.press("Control+z")
    box.wait_for()
    assert box.input_value() == "Press 2 or a?" and "picture" not in app.page.url
    assert (
        'question = "Press 2 or a?"' in saved_by(app.settle(), "Save the file").path().read_text()
    )


def test_the_code_on_the_projector_is_the_students_link(app):
    app.open(lesson="matrices", step=2, mode="projector").press("QR code")
    assert app.text("dialog .spelled").endswith("?step=2&lesson=matrices")
    app.page.keyboard.press("Escape")


@pytest.mark.parametrize(
    ("viewport", "mode", "names"),
    [
        (OLD_PROJECTOR, "projector", ("demo", "matrices", "paper", "logarithms", "polynomials")),
        (SMALL_PHONE, "full", ("matrices",)),
    ],
)
def test_every_shipped_step_is_whole(screen, viewport, mode, names):
    steps = [f"lesson={x}&step={n + 1}" for x in names for n in range(len(find_lesson(x).steps))]
    steps += [f"{x}&hide=0" for x in steps if mode == "projector" and "paper" not in x]
    for _, shown in measured(screen(viewport), f"mode={mode}", steps):
        assert {"previous", "next"} <= set(shown["places"])


def assert_passes_axe(app):
    violations = Axe().run(app.typeset().page).response["violations"]
    assert [(x["id"], x["nodes"][0]["html"]) for x in violations] == []


def test_the_editor_the_marks_and_the_hand_in_pass_axe(screen):
    app = screen(LAPTOP).open(query=f"{LINK}&view=lesson&theme=dark").press("Edit a copy")
    assert_passes_axe(app)
    texts = [hand_in("Ada"), json.dumps([])]
    files = [{"name": "a.json", "mimeType": "text/plain", "buffer": x.encode()} for x in texts]
    app.view("marks").page.get_by_label("Add hand-ins").set_input_files(files)
    app.page.locator("#marks").wait_for()
    assert_passes_axe(app)
    assert_passes_axe(screen(PHONE).open(query=LINK).menu("Hand in"))
