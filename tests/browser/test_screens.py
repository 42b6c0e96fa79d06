"""Explore, Present and Problem, measured over the ordinary inputs and used with real keys."""

import pytest
from axe_playwright_python.sync_playwright import Axe

import explorer
from tests.browser.driver import LAPTOP
from tests.ordinary import ordinary_inputs

SMALL_PHONE, PHONE = {"width": 360, "height": 640}, {"width": 390, "height": 664}
WITH_KEYBOARD = {"width": 390, "height": 340}
OLD_PROJECTOR, NEW_PROJECTOR = {"width": 1024, "height": 768}, {"width": 1920, "height": 1080}
LOW_PROJECTOR = {"width": 1280, "height": 720}
INPUTS = ordinary_inputs()
ENTRIES = [f"entry={entry.id}" for entry in explorer.gallery()]
THREE_KINDS = [
    "algebra=mat2-real&b=[[7,-2],[3,12]]",
    "algebra=complex-hamilton&b=2-i+0.5k+I+3Ij",
    "algebra=cl21&b=9+e1-2e2+e13+e123",
]
MOST_HANDLES = 2
"""Those of B's eigenvalues or blocks. They are not drawn here, and tests/app counts them."""


def measured(app, screen, queries):
    """The measures for each query, once it is known that nothing is cut off or overlaps."""
    app.open(query=screen).typeset().skip_pictures()
    for query in queries:
        found = app.measures(f"{screen}&{query}")
        faults = {x: found[x] for x in ("hidden", "overflowing", "overlapping", "isTooWide")}
        assert not any(faults.values()), (query, faults)
        yield query, found


def test_explore_is_calm_and_mostly_pictures(app):
    for query, found in measured(app, "", ["", *INPUTS]):
        assert len(found["words"]) <= 70, (query, found["words"])
        assert found["pictures"] >= 0.42 and found["tabs"] == 4, query
        assert found["rootsInSight"] >= min(found["roots"], 4), query


@pytest.mark.parametrize(
    ("viewport", "queries"),
    [
        (OLD_PROJECTOR, INPUTS),
        (OLD_PROJECTOR, ENTRIES),
        (LOW_PROJECTOR, INPUTS[::9] + ENTRIES),
        (NEW_PROJECTOR, INPUTS[4::9] + ENTRIES),
    ],
)
def test_present_has_few_controls_and_shows_the_whole_answer(screen, viewport, queries):
    app = screen(viewport).open(mode="projector")
    for query, found in measured(app, "mode=projector", queries):
        controls = [x for x in found["controls"] if not x.startswith("Move ")]
        assert len(controls) + MOST_HANDLES <= 16, (query, controls)
        if found["roots"] <= 9:
            assert found["rootsInSight"] == found["roots"] and found["smallestRoot"] >= 14, query


@pytest.mark.parametrize(
    ("viewport", "queries"), [(PHONE, INPUTS), (SMALL_PHONE, INPUTS[::9] + ENTRIES[::3])]
)
def test_a_problem_is_in_sight_and_has_no_control_for_b(screen, viewport, queries):
    for query, found in measured(screen(viewport), "hide=1", queries):
        assert {"try", "Check", "claim-complete", "hint"} <= set(found["places"]), query
        assert not {"b", "algebra", "degree", "Scalar part", "another"} & set(found["controls"])
        assert found["pictures"] >= 0.25 or "entry" in query, query


@pytest.mark.parametrize("query", THREE_KINDS)
def test_with_the_keyboard_open_the_question_the_answer_and_the_reply_stay(screen, query):
    found = screen(WITH_KEYBOARD).open(query=f"{query}&hide=1").measures()
    assert set(found["hidden"]) <= {"claims"}


def test_a_matrix_is_answered_in_a_grid_and_no_button_moves(screen):
    app = screen(PHONE, has_touch=True).open("mat2-real", "[[2,-1],[0,3]]", hide=1)
    boxes, before = app.page.locator("form.try input").all(), app.measures()["places"]

    def tap(name):
        app.page.get_by_role("button", name=name, exact=True).tap()
        return app.settle()

    def answer(*entries):
        for box, entry in zip(boxes, entries, strict=True):
            box.fill("")
            box.tap()
            for sign in entry:
                tap(sign) if sign in "√−" else app.page.keyboard.type(sign)
        tap("Check")
        assert app.measures()["places"] == before
        return app.text("#reply")

    assert "Entry a₂₁ is empty" in answer("√2", "1", "", "√3")
    assert "No: its square is not B" in answer("√2", "1", "0", "√3")
    assert [box.input_value() for box in boxes] == ["√2", "1", "0", "√3"]
    for first, last in [("", ""), ("−", "−"), ("", "−"), ("−", "")]:
        corner = f"{first}√2{'+' if last else '−'}√3"
        assert "Yes" in answer(f"{first}√2", corner, "0", f"{last}√3")
        assert [box.input_value() for box in boxes] == [""] * 4
    assert "Not so" in tap("There are infinitely many").text("#reply")
    x, y, *_ = before["claim-complete"]
    for _ in range(2):
        app.page.touchscreen.tap(x + 20, y + 20)
        app.settle()
    assert (app.b, app.verdict) == ("[[2,-1],[0,3]]", "4 isolated roots")
    assert before.items() <= app.measures()["places"].items()


def test_in_a_problem_no_key_changes_b_or_reveals(app):
    app.open(entry="matrix-symmetric", hide=1)
    b = app.b
    for key in ("PageDown", "ArrowRight", "PageUp", "r", "s"):
        app.page.keyboard.press(key)
    assert (app.settle().b, app.verdict) == (b, None)


def test_a_problem_is_shared_with_or_without_the_finds(app):
    app.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.open("split", "13+12k", hide=1).type("Try a root", "3+2k").press("There are no more")
    for label, ending in [("", "found=3+2k&claim=complete"), (" without the finds", "hide=1")]:
        app.menu("Share").press(f"Copy link{label}")
        app.until(lambda x=ending: app.page.evaluate("navigator.clipboard.readText()").endswith(x))


def test_a_click_straight_after_typing_is_not_lost(app):
    """The answer to the typed B takes away the roots above the button while that is held down."""
    app.open("split", "4").page.locator("#b").fill("-4")
    app.page.locator("#unfold").hover()
    app.page.mouse.down()
    app.page.locator('.explorer[data-busy="true"]').wait_for()
    app.page.wait_for_timeout(300)
    app.page.mouse.up()
    assert app.settle().verdict == "A continuum of roots"
    assert app.page.locator("#unfold").get_attribute("aria-expanded") == "true"


def test_a_refusal_moves_nothing_in_explore(app):
    before = app.open("split", "5+4j").measures()["places"]
    found = app.type("B", "[[5,4],[4,5]]").measures()
    assert "2×2" in app.text("#complaint") and not found["overflowing"]
    assert before.items() <= found["places"].items()


def test_a_clicker_hides_and_reveals_a_lecturers_own_b_wherever_the_focus_is(app):
    app.open("mat2-real", "[[7,-2],[3,12]]").press("Present").page.keyboard.press("s")
    for focus in ("#b", "#algebra", "input[type=range] >> nth=0", ".handle >> nth=0", "#leave"):
        for key, verdict in [("PageUp", None), *[("PageDown", "4 isolated roots")] * 2]:
            app.settle().page.locator(focus).focus()
            app.page.keyboard.press(key)
            assert (app.settle().b, app.verdict) == ("[[7,-2],[3,12]]", verdict)
    app.page.keyboard.press("3")
    assert app.settle().page.locator("#action-frame").is_visible()
    assert "mode=" not in app.press("Leave").page.url


@pytest.mark.parametrize("query", THREE_KINDS)
def test_the_sliders_of_present_leave_their_numbers_whole(screen, query):
    app = screen(OLD_PROJECTOR).open(query=f"{query}&mode=projector").press("Sliders")
    found, boxes = app.measures(), app.page.locator("#sliders-slot input[type=text]")
    assert not (found["hidden"] or found["overlapping"])
    assert boxes.evaluate_all("all => all.every(x => x.clientWidth >= 60)")


def test_a_dragged_matrix_keeps_its_two_rows(app):
    app.open("mat2-real", "[[7,-2],[3,12]]").typeset()
    app.slider("Coefficient of a₁₁").dispatch_event("pointerdown")
    app.slider("Coefficient of a₁₁").fill("8")
    entries = app.page.locator("#verdict .sketch > *")
    entries.first.wait_for()
    assert entries.evaluate_all("all => all.map(x => x.dataset.entry)") == ["8", "−2", "3", "12"]
    app.slider("Coefficient of a₁₁").dispatch_event("pointerup")
    assert app.typeset().page.locator(".sketch").count() == 0


def test_a_tile_takes_b_to_its_case(app):
    app.open("cl30", "2 + e1 + 0.9e12").view("cases")
    assert app.text(".cases [aria-current=true] b") == "4 roots"
    app.press("w ≠ 0, b ≠ 0", exact=False)
    assert (app.b, app.verdict) == ("2 + e1 + e12", "2 isolated roots")
    assert "w ≠ 0" in app.text(".cases [aria-current=true]")


@pytest.mark.parametrize(
    ("viewport", "query", "menu"),
    [
        (LAPTOP, f"{THREE_KINDS[0]}&theme=dark", "Help"),
        (LAPTOP, f"{THREE_KINDS[1]}&theme=light", "Share"),
        (OLD_PROJECTOR, "entry=spheres-swap&mode=projector&theme=dark", "Picture"),
        (OLD_PROJECTOR, f"{THREE_KINDS[2]}&mode=projector&hide=1&theme=light", "Picture"),
        (PHONE, f"{THREE_KINDS[0]}&hide=1&theme=dark&found=1", "More"),
        (LAPTOP, f"{THREE_KINDS[1]}&hide=1&theme=light", "Help"),
    ],
)
def test_each_screen_passes_axe_with_a_menu_open(screen, viewport, query, menu):
    app = screen(viewport).open(query=query).menu(menu).typeset()
    found = Axe().run(app.page).response["violations"]
    assert [(x["id"], x["nodes"][0]["html"]) for x in found] == []
