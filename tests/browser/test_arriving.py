"""From the first response to a living page, on a network that is slow or fails."""

import os
import re

import pytest

from benchmarks.arrival import visit as measured_visit
from tests.browser.driver import LAPTOP

_KEEP_SOCKETS = """window.WebSocket = class extends WebSocket {
    constructor(...parts) { super(...parts); window.socket = this }
}"""


@pytest.fixture
def app(visit):
    """A new tab, since these tests break the way in which it loads."""
    return visit()


def test_a_first_visit_takes_3_mb_and_a_second_100_kb(browser, url):
    with browser.new_context(viewport=LAPTOP) as context:
        first, second = (measured_visit(context, url)[0].total() for _ in range(2))
    assert 1e6 < first < 3e6 and second < 1e5


def test_the_answer_and_then_the_controls_come_before_the_libraries(app):
    held = {}
    for name in ("bokeh", "plotly"):
        app.page.route(f"**/assets/{name}-*", lambda route, _, x=name: held.update({x: route}))
    # Unknown fields are ignored, and random ones do not shrink in a token.
    app.page.goto(f"{app.url}?b=3+4i&x={os.urandom(29_000).hex()}", wait_until="commit")
    assert app.text("#arrival h2") == "A² = 3 + 4i has two roots"
    app.until(lambda: "bokeh" in held)
    held["bokeh"].continue_()
    app.page.locator("#b").fill("-1")
    app.until(lambda: app.verdict == "A continuum of roots" and "plotly" in held)
    assert app.page.evaluate("window.Plotly") is None and "pictures" in app.text(".toast")
    held["plotly"].continue_()
    assert app.typeset().plot().evaluate("plot => plot._fullData.length") > 0
    assert app.text(".toast") == ""


def test_the_first_response_shows_no_answer_to_a_link_that_the_server_cannot_see(app):
    app.page.route("**/assets/bokeh-*", lambda route: None)
    app.page.goto(f"{app.url}#b=3+4i", wait_until="commit")
    app.page.locator("#arrival-data").wait_for(state="attached")
    assert app.page.locator("#arrival h2").count() == 0


def test_a_lost_script_and_a_failed_connection_are_tried_again(app):
    held = []
    app.page.route("**/assets/panel-*", lambda route: route.abort(), times=1)
    # The first socket goes to a path that refuses it, as a stale token is refused.
    app.page.add_init_script("""let tries = 0; window.WebSocket = class extends WebSocket {
        constructor(url, protocols) { super(tries++ ? url : url + "x", protocols) } }""")
    app.page.route(re.compile("/explorer$"), lambda route: held.append(route))
    app.page.goto(f"{app.url}?b=2i")
    app.until(lambda: held)
    assert "did not accept the connection. Trying again" in app.text("#arrival-status")
    held[0].continue_()
    assert app.settle().points("roots").tolist() == [[1, 0, 0], [-1, 0, 0]]
    expected = re.compile("ERR_FAILED|WebSocket connection|Could not open websocket")
    app.problems[:] = [x for x in app.problems if not expected.search(x)]


def test_a_page_comes_back_to_life_after_beforeunload_and_from_the_cache(app):
    app.page.add_init_script(_KEEP_SOCKETS)
    app.open("hamilton", "2i")
    for script in (
        "dispatchEvent(new Event('beforeunload')); socket.close()",
        "dispatchEvent(new PageTransitionEvent('pageshow', {persisted: true}))",
    ):
        with app.page.expect_event("load"):
            app.page.evaluate(script)
        assert app.settle().b == "2i"


def test_a_refused_history_call_skips_no_redraw_and_the_code_shows_the_present_link(app):
    app.open("hamilton", "2i")
    app.page.evaluate("() => { history.pushState = history.replaceState = () => { throw 1 } }")
    assert app.type("B", "8i").points("roots").tolist() == [[2, 0, 0], [-2, 0, 0]]
    app.menu("Share").press("Show QR code")
    assert app.text(".code .spelled") == f"{app.url}?algebra=hamilton&b=8i"
    assert "only on this computer" in app.text(".code .warning")
    assert app.page.locator(".code img").bounding_box()["height"] > 600
    app.page.evaluate("() => { delete history.pushState; delete history.replaceState }")
    app.until(lambda: app.page.url.endswith("b=8i"))
    app.page.keyboard.press("Escape")
    app.page.locator(".code").wait_for(state="detached")


def test_a_page_that_cannot_be_drawn_says_so_and_does_not_reload(app):
    broken = "export function mount() { throw new Error('no such view') }"
    app.page.route(
        "**/assets/screen-*", lambda x: x.fulfill(body=broken, content_type="text/javascript")
    )
    app.page.goto(f"{app.url}?b=2i")
    app.until(lambda: "could not be drawn" in app.text("#arrival-status"))
    assert "no such view" in app.text("#arrival-status") and app.text("#arrival h2")
    app.problems.clear()


def test_a_failure_inside_bokeh_is_not_taken_for_a_lost_connection(app):
    def without_a_method(route):
        sabotage = ";Bokeh.require('core/view').View.prototype.lazy_initialize"
        sabotage += " = () => { throw Error('gone') }"
        route.fulfill(body=route.fetch().text() + f"\n{sabotage}", content_type="text/javascript")

    app.page.route("**/assets/bokeh-*", without_a_method)
    app.page.goto(f"{app.url}?b=2i")
    app.until(lambda: "Loading" not in app.text("#arrival-status"))
    assert "could not be drawn: gone" in app.text("#arrival-status")
    app.problems.clear()
