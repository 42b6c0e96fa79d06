"""Links, history, the camera, display modes, phones, accessibility and exports."""

import json
import struct
from urllib.parse import urljoin

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe

import explorer
from explorer.app.state import VIEWS
from tests.browser.driver import LAPTOP, PHONE, free_port, launch_chromium, panel_serve, running
from tests.known import assert_same_rows

_COUNT_REDRAWS = """() => {
    const react = Plotly.react
    window.redraws = {scene: 0, plane: 0}
    Plotly.react = (plot, ...rest) => { redraws[plot.dataset.name]++; return react(plot, ...rest) }
    return () => (Plotly.react = react)
}"""

# All steps come in one task, so they outrun the server on any machine.
_FAST_DRAG = """(slider, values) => {
    window.redraws = {scene: 0, plane: 0}
    for (const value of values) {
        slider.value = value
        slider.dispatchEvent(new Event("input", {bubbles: true}))
    }
}"""

_INSECURE = """() => {
    const usual = Object.getOwnPropertyDescriptor(window, "isSecureContext")
    Object.defineProperty(window, "isSecureContext", {value: false})
    return () => Object.defineProperty(window, "isSecureContext", usual)
}"""

# A toast is gone after a moment, which a slow test would miss.
_NOTE_TOASTS = """toast => {
    window.toasts = []
    new MutationObserver(() => toasts.push(toast.textContent)).observe(toast, {childList: true})
}"""


def rotate(app, midway=lambda: None):
    """Drag the scene until it has turned well away, and return the eye before the release.

    How far it coasts depends on the frame rate. So the drag is level, which keeps it off the
    poles, and is repeated if it happens to end near where it began.
    """
    box, mouse, start = app.plot().bounding_box(), app.page.mouse, app.eye()
    for _ in range(10):
        mouse.move(box["x"] + 150, box["y"] + 150)
        mouse.down()
        mouse.move(box["x"] + 225, box["y"] + 150, steps=3)
        midway()
        mouse.move(box["x"] + 300, box["y"] + 150, steps=3)
        eye = app.eye()
        mouse.up()
        if np.linalg.norm(eye - start) > 0.5:
            return eye
    raise AssertionError("Dragging does not turn the scene")


def test_links_work_as_typed(app):
    for query, b in [("b=-1", "-1"), ("b=2+i", "2+i"), ("b=2%20i", "2 i")]:
        assert app.load(query).b == b
        assert app.verdict == explorer.sqrt(b).verdict


def test_a_long_link_goes_after_a_hash_and_opens_from_there(app):
    long_b = "%20+%20".join(["1"] * 400)
    assert (
        app.open(query=f"b={long_b}&n=3").page.url == f"{app.url}#algebra=hamilton&b={long_b}&n=3"
    )
    app.page.reload()
    assert app.settle().b.count("1") == 400 and "400" in app.page.title()
    app.page.evaluate("location.hash = 'b=2+i'")
    app.until(lambda: app.b == "2+i").settle()
    assert app.page.url == f"{app.url}?algebra=hamilton&b=2+i"


@pytest.mark.parametrize(
    ("hosts", "words"),
    [
        (["localhost:5006", "a.localhost", "127.0.0.1", "[::1]:80"], "only on this computer"),
        (["192.0.2.7:5006", "[2001:db8::7]", "laptop.local:5006", "laptop"], "only in this room"),
        (["roots.example", "127.roots.example", "local.example"], None),
    ],
)
def test_a_link_is_known_to_work_only_nearby_by_its_host(app, hosts, words):
    warn = "async link => (await importShim('explorer/reach')).warningIfLimited(link)"
    for warning in (app.open().page.evaluate(warn, f"http://{host}/?b=1") for host in hosts):
        assert words in warning if words else not warning


def test_a_bad_link_opens_the_app_with_a_message(app):
    for query in ["b=%ff", "b=%", "b=4&theme=x", "algebra=%00", "b=" + "%E2%88%9A" * 2001]:
        assert "could not be opened" in app.load(query).text("#complaint")
        assert app.page.url.endswith(query)
        assert len(app.type("B", "2i").points("roots")) == 2


def test_a_fast_drag_drops_stale_steps_and_is_one_step_of_history(app):
    app.open("hamilton", "1 + 2i - 3k")
    length = app.page.evaluate("history.length")
    slider = app.slider("Coefficient of k")
    # While the pointer is down, no pause between steps can end the drag.
    slider.dispatch_event("pointerdown")
    app.alter(_COUNT_REDRAWS)
    for values in ([-2], [-1], [step / 10 for step in range(-29, 31)]):
        slider.evaluate(_FAST_DRAG, values)
        last = explorer.sqrt([1, 2, 0, values[-1]]).isolated[:, 1:]
        app.until(lambda last=last: np.allclose(app.points("roots"), last))
    slider.dispatch_event("pointerup")
    app.settle()
    redraws = app.page.evaluate("redraws")
    assert redraws["scene"] in (1, 2) and redraws["plane"] <= 2  # The plane may move in place.
    assert abs(app.points("B", "plane")[0]) == pytest.approx([1, 13**0.5])
    assert_same_rows(app.points("roots"), explorer.sqrt("1 + 2i + 3k").isolated[:, 1:])
    assert app.page.evaluate("history.length") == length + 1
    assert app.page.url.endswith("b=1%20+%202i%20+%203k")


def test_undo_and_redo_outlast_a_reload(app):
    def becomes(text):
        app.page.locator(f'#b[value="{text}"]').wait_for()
        app.settle()

    app.open("hamilton", "4")
    assert app.page.get_by_role("button", name="Undo").is_disabled()
    app.slide("Scalar part", 1).press("Cone").page.reload()
    app.settle().press("Undo")
    becomes("1")
    assert app.points("roots", "plane")[:, 0].tolist() == [1, -1]
    app.page.keyboard.press("Control+z")
    becomes("4")
    app.press("Redo")
    becomes("1")


def test_the_camera_holds_under_sliders_and_playback_until_it_is_reset(app):
    app.open("coquaternion", "4 + 2i - j + 3k")
    start, turned = app.eye(), rotate(app)
    assert np.linalg.norm(turned - start) > 0.5
    app.slide("Scalar part", 5).press("None").press("Hyperboloid")
    assert np.allclose(app.eye(), turned, atol=1e-3)

    app.hold_playback().view("motion").press("Play the formula")
    assert app.text("#play") == "Pause"
    held = rotate(app, midway=lambda: app.play_frames(2))
    assert np.linalg.norm(held - turned) > 0.5
    stop = int(app.slider("Position on the path").input_value())
    assert int(app.play_frames(3).slider("Position on the path").input_value()) == stop + 3
    assert np.allclose(app.eye(), held, atol=1e-2)
    app.slide("Coefficient of k", 0.1)
    assert np.allclose(app.eye(), held, atol=1e-2)
    app.view("roots").press("Reset view").until(lambda: not np.allclose(app.eye(), held, atol=1e-2))
    assert np.allclose(app.eye(), start, atol=1e-3)


def test_a_copied_link_and_a_reload_keep_the_camera_and_the_member(app):
    app.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.open("hamilton", "-4")
    app.plot().press("ArrowUp")
    turned = rotate(app.slide("α, angle from pole", 90))
    member = app.points("member")
    app.page.locator(".toast").evaluate(_NOTE_TOASTS)
    app.menu("Share").press("Copy link").until(lambda: app.page.evaluate("toasts.length"))
    assert "Link copied. This link works only on this computer." in app.page.evaluate("toasts[0]")
    copied = app.page.evaluate("navigator.clipboard.readText()")
    # Only a reload takes the camera from the tab's storage, so the link must bring its own.
    for arrive in (app.page.reload, lambda: app.page.goto(copied)):
        arrive()
        assert np.allclose(app.settle().eye(), turned, atol=2e-3)
        assert np.array_equal(app.points("member"), member)


def test_a_dropped_connection_loses_nothing(visit):
    port = free_port()
    app = visit(url=f"http://localhost:{port}/explorer")
    with running(panel_serve(port), port):
        app.open("cl11", "6 + 2e1").slide("Coefficient of e₂", 1.5)
    app.page.get_by_text("The connection is lost. B and your finds are kept").wait_for()
    with running(panel_serve(port), port):
        app.page.get_by_text("The connection is lost").wait_for(state="detached")
        assert app.settle().b == "6 + 2e1 + 1.5e2"
        assert len(app.points("roots")) == 4
        app.page.close()
    app.problems = [problem for problem in app.problems if "ERR_CONNECTION" not in problem]


def test_text_stays_text(app):
    markup = '"><img src=x onerror=alert(1)>\\href{x}{y}'
    app.open("hamilton", markup, view=markup, formula=markup).typeset()
    assert app.b == markup
    assert "<img" in app.text("#complaint")
    app.type("Scalar part, typed", markup)
    assert app.page.locator(".explorer img, .explorer a").count() == 0
    assert app.type("B", '"1 + i"').b == '"1 + i"' and app.verdict == "2 isolated roots"
    assert app.type("B", "<~text >").b == "<~text >"


def test_the_theme_follows_the_system_and_includes_the_plot(visit):
    def brightness():
        paper = app.plot().evaluate("plot => plot._fullLayout.paper_bgcolor")
        card = app.page.locator(".screen").evaluate(
            "card => getComputedStyle(card).backgroundColor"
        )
        red = int(card[4:].split(",")[0])
        assert int(paper[1:3], 16) == red
        return red

    app = visit(color_scheme="dark").open()
    assert brightness() < 40
    app.menu("Help").press("Light")
    assert brightness() == 255


def test_a_hidden_answer_is_revealed(app):
    app.open("hamilton", "-1", hide=1)
    assert app.verdict is None and not app.traces("continuum")
    app.menu("More").press("Reveal the answer")
    assert np.allclose(np.linalg.norm(app.points("continuum"), axis=1), 1)


def test_bare_mode_in_a_course_page_leaves_its_history_alone(visit, url):
    app = visit()
    course = f'<iframe src="{url}?b=3+4i&mode=bare" width="1000" height="600"></iframe>'
    app.page.route("**/course", lambda route: route.fulfill(body=course, content_type="text/html"))
    app.page.goto(urljoin(url, "/course"))
    frame = app.page.frame_locator("iframe")
    frame.get_by_role("slider", name="Scalar part").wait_for()
    length = app.page.evaluate("history.length")
    frame.get_by_role("slider", name="Scalar part").fill("-3")
    frame.locator("#root-list", has_text="1 + 2i").wait_for()
    assert frame.locator("header").count() == 0
    assert app.page.evaluate("history.length") == length


def test_a_problem_can_be_answered_in_a_sandboxed_frame(visit, url):
    app, rights = visit(), "allow-scripts allow-same-origin"
    course = (
        f'<iframe src="{url}?b=3+4i&hide=1&mode=bare" sandbox="{rights}" height="600"></iframe>'
    )
    app.page.route("**/course", lambda route: route.fulfill(body=course, content_type="text/html"))
    app.page.goto(urljoin(url, "/course"))
    frame = app.page.frame_locator("iframe")
    frame.get_by_label("Try a root").fill("2+i")
    frame.get_by_label("Try a root").press("Enter")
    assert "A₁" in frame.locator("#feedback.right").text_content()


@pytest.mark.parametrize(
    ("viewport", "theme", "query"),
    [
        (LAPTOP, "light", "entry=spheres-swap"),
        (LAPTOP, "dark", "algebra=mat2-real&b=[[0,2],[2,0]]"),
        (PHONE, "light", "algebra=cl21&b=4&root=2"),
        (PHONE, "dark", "algebra=mat2-complex&b=[[1,2i],[3,4]]&exact=1"),
    ],
)
def test_every_view_works_offline_fits_the_width_and_passes_axe(screen, viewport, theme, query):
    app = screen(viewport).open(query=f"{query}&theme={theme}")
    for view in VIEWS:
        app.view(view).typeset()
        assert app.page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], view
        assert app.page.locator("[data-mml-node=merror]").count() == 0, view
        found = Axe().run(app.page).response["violations"]
        grave = [x for x in found if x["impact"] in ("serious", "critical")]
        assert [(x["id"], x["nodes"][0]["html"]) for x in grave] == [], view


def test_the_keyboard_alone_is_enough(app):
    def tab_to(selector):
        for _ in range(60):
            app.page.keyboard.press("Tab")
            if app.page.locator(f"{selector}:focus").count():
                return app.page.keyboard
        raise AssertionError(f"Tab never reached {selector}")

    app.open("hamilton", "2.9 + 4i")
    tab_to("input[type=range]").press("ArrowRight")
    assert_same_rows(app.settle().points("roots"), [[1, 0, 0], [-1, 0, 0]])
    assert app.page.locator("input[type=range]:focus").count() == 1
    eye = app.eye()
    tab_to("button.root").press("Enter")
    assert app.settle().points("chosen").tolist() == [[1, 0, 0]]
    tab_to(".plot").press("ArrowLeft")
    app.until(lambda: np.linalg.norm(app.eye() - eye) > 0.1)
    assert "two roots" in app.text("[role=status].verdict")
    assert "pure part" in app.text(
        "#" + app.page.locator("#scene-frame").get_attribute("aria-describedby")
    )


def test_without_webgl_a_message_and_the_list_remain(visit, playwright):
    with launch_chromium(playwright, "--disable-3d-apis") as browser:
        app = visit(browser=browser).open("hamilton", "3 + 4i").slide("Scalar part", -3)
        assert "no WebGL" in app.text("#scene-frame")
        assert "1 + 2i" in app.text("#root-list")


def saved_by(app, label):
    with app.page.expect_download() as event:
        app.press(label)
    return event.value


def download(app, label):
    return saved_by(app.menu("Share"), label)


def test_the_scene_leaves_as_a_picture_and_as_a_page_that_opens_offline(app, open_file, tmp_path):
    app.open("hamilton", "3 + 4i")
    turned = rotate(app)
    picture = download(app, "Pictures and words as PNG").path().read_bytes()
    assert picture[1:4] == b"PNG" and struct.unpack(">II", picture[16:24]) == (2400, 1600)
    download(app, "Pictures as interactive HTML").save_as(tmp_path / "scene.html")
    assert "insecure" not in app.text(".toast")
    page = open_file(tmp_path / "scene.html").page
    page.get_by_text("2 isolated roots").wait_for()
    assert page.get_by_text("B = 3 + 4i").count()
    plot = page.locator(".js-plotly-plot")
    assert plot.evaluate("plot => [...plot._fullData.find(x => x.name == 'roots').x]") == [1, -1]
    assert plot.evaluate("plot => plot.layout.scene.camera.eye.x") == pytest.approx(
        turned[0], abs=2e-3
    )


def test_on_a_plain_http_address_the_visitor_is_told_to_keep_the_file(app):
    app.open("hamilton", "3 + 4i").alter(_INSECURE)
    app.page.locator(".toast").evaluate(_NOTE_TOASTS)
    for label in ("Roots as CSV", "Python snippet", "Save the plane"):
        download(app, label)
    app.until(lambda: "svg" in "".join(app.page.evaluate("toasts")))
    said = "".join(app.page.evaluate("toasts"))
    assert "roots-hamilton.py back as insecure" in said and "Keep" in said and "csv" not in said


def test_the_roots_leave_as_files(app):
    app.open("hamilton", "3 + 4i")

    def text(label):
        return download(app, label).path().read_text(encoding="utf-8")

    assert json.loads(text("Roots as JSON"))["isolated"] == [[2, 1, 0, 0], [-2, -1, 0, 0]]
    assert "2.0,1.0,0.0,0.0" in text("Roots as CSV")
    assert r"\end{document}" in text("Roots and derivation as LaTeX")
    assert "3 + 4i" in text("Python snippet")
