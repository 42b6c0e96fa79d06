"""A real server and a real Chromium, for browser tests, benchmarks and screenshots."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
import zipfile
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import quote, urlsplit

import numpy as np

from explorer.app.state import TABS
from run import BROWSERS

PROJECT = Path(__file__).parents[2]
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
FLAGS = ["--disable-background-networking", "--enable-unsafe-swiftshader"]
PATIENCE = 300
"""Seconds after which a wait counts as a hang. Every wait ends on a condition, not on the clock."""

# The traces as Plotly holds them after drawing, not as the server sent them.
_TRACES = """plot => plot._fullData.map(trace => ({
    name: trace.name, scene: trace.scene, opacity: trace.opacity,
    points: Array.from(trace.x ?? [], (x, n) =>
        trace.scene ? [x, trace.y[n], trace.z[n]] : [x, trace.y[n]]),
}))"""

# The camera coasts after a drag, and only while frames are drawn.
_RESTING_EYE = """async plot => {
    const eye = () => JSON.stringify(plot._fullLayout.scene._scene.getCamera().eye)
    let last, since, frames
    do {
        await new Promise(requestAnimationFrame)
        if (eye() !== last) [last, since, frames] = [eye(), performance.now(), 0]
    } while (++frames < 4 || performance.now() - since < 100)
    return JSON.parse(last)
}"""

# A film asks for each frame with a tick. While one is held back, the page counts as settled.
_HOLD_PLAYBACK = """async () => {
    const {prototype} = (await importShim("explorer/channel")).Channel
    const send = prototype.send
    window.playback = {frames: 0, resume: () => {}}
    prototype.send = function (command, ...rest) {
        if (command !== "tick") return send.call(this, command, ...rest)
        // Without its lateness, so that no frame is dropped.
        if (playback.frames-- > 0) return send.call(this, command)
        playback.resume = () => this.send("tick")
        this.onStatus(false)
    }
    return () => (prototype.send = send)
}"""

_WITHOUT_PICTURES = """async () => {
    const {prototype} = (await importShim("explorer/plots")).Plots
    const [update, webGL] = [prototype.update, (await importShim("explorer/webgl")).webGL()]
    ;[prototype.update, webGL.exists] = [() => {}, false]
    return () => ([prototype.update, webGL.exists] = [update, true])
}"""

_REVISIT = """query => {
    history.replaceState(history.state, "", `?${query}`)
    dispatchEvent(new PopStateEvent("popstate"))
}"""

_COUNT_MOVES = """() => {
    if (window.moves === undefined) addEventListener("pointermove", () => moves++)
    window.moves = 0
}"""


def launch_chromium(playwright, *flags):
    """From the CHROMIUM setting, from PATH, or Playwright's own. Without one, this fails."""
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    return playwright.chromium.launch(
        executable_path=path, args=[*FLAGS, *flags], timeout=1000 * PATIENCE
    )


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


def unpack_wheel(folder):
    """Puts the project into that folder as pip would install it."""
    with tempfile.TemporaryDirectory() as built:
        build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", built]
        subprocess.run(build, cwd=PROJECT, check=True, capture_output=True)
        with zipfile.ZipFile(next(Path(built).glob("*.whl"))) as wheel:
            wheel.extractall(folder)


def panel_serve(port, *more, app="explorer"):
    options = ["--address", "127.0.0.1", "--port", str(port)]
    origin = ["--allow-websocket-origin", f"localhost:{port}"]
    return [sys.executable, "-m", "panel", "serve", str(app), *options, *origin, *more]


@contextmanager
def plain_server(folder, port):
    """Python's own http.server, which compresses nothing and sets no special header."""
    command = [sys.executable, "-m", "http.server", str(port), "--bind", "127.0.0.1"]
    with running(command, port, cwd=folder, probe="/") as server:
        yield server


@contextmanager
def running(
    command, port, cwd=PROJECT, env=None, probe="/static/js/bokeh.min.js", host="localhost"
):
    """A server process, once it answers. `.log()` returns what it has printed."""
    with tempfile.TemporaryFile("a+", encoding="utf-8") as output:
        process = subprocess.Popen(
            command, cwd=cwd, env=env, stdout=output, stderr=output, start_new_session=True
        )

        def log():
            output.seek(0)
            return output.read()

        process.log = log
        try:
            _wait_for(process, f"http://{host}:{port}{probe}")
            yield process
        finally:
            # Its own process group, so that the workers of --num-procs end with it.
            with suppress(ProcessLookupError):
                os.killpg(
                    process.pid, signal.SIGTERM
                ) if os.name == "posix" else process.terminate()
            process.wait(PATIENCE)


def _wait_for(process, url):
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        assert process.poll() is None, process.log()
        try:
            with urllib.request.urlopen(
                urllib.request.Request(url, method="HEAD"), timeout=PATIENCE
            ):
                return
        except OSError:
            time.sleep(0.1)
    raise TimeoutError(process.log())


class Visitor:
    """One tab. It can reach localhost only, and keeps a list of everything that went wrong."""

    def __init__(self, browser, url, viewport=LAPTOP, **options):
        self.url = url
        self.problems = []
        self.context = browser.new_context(viewport=viewport, **options)
        self.context.set_default_timeout(1000 * PATIENCE)
        self.context.route(lambda url: urlsplit(url).hostname != "localhost", self._refuse)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        self.page.on("console", self._note_error)

    def _refuse(self, route):
        if route.request.url.startswith("file:"):
            return route.continue_()
        self.problems.append(f"request to {route.request.url}")
        return route.abort()

    def _note_error(self, message):
        if message.type == "error":
            self.problems.append(message.text)

    def leave(self):
        self.context.close()

    def alter(self, script):
        """Runs a script that replaces some of the page's functions, and returns what undoes it."""
        return self.page.evaluate_handle(script)

    def open(self, algebra=None, b=None, query="", **fields):
        fields = {"algebra": algebra, "b": b, **fields}
        parts = [f"{key}={quote(str(x))}" for key, x in fields.items() if x is not None]
        return self.show(query or "&".join(parts))

    def show(self, query):
        return self.load(query)

    def load(self, query):
        self.page.goto(f"{self.url}?{query}")
        return self.settle()

    def revisit(self, query):
        """Shows another link without loading the page again, as the Back button does."""
        self.page.evaluate(_REVISIT, query)
        return self.settle()

    def settle(self):
        """Wait until every command is answered and drawn."""
        self.page.locator('.explorer[data-busy="false"]').wait_for()
        return self

    def until(self, holds):
        """Wait for something that the page does not report as busy."""
        deadline = time.monotonic() + PATIENCE
        while not holds():
            assert time.monotonic() < deadline, "It never happened."
            self.page.wait_for_timeout(20)
        return self

    def skip_pictures(self):
        """From now on the plots keep their frames but are not drawn, which is much quicker."""
        self.alter(_WITHOUT_PICTURES)
        return self

    def hold_playback(self):
        """From now on a playing film moves only by `play_frames`, so that no test races with it."""
        self.alter(_HOLD_PLAYBACK)
        return self

    def play_frames(self, count):
        """Let the film go on by so many frames, or to its end."""
        self.page.evaluate("count => { playback.frames = count; playback.resume() }", count)
        return self.settle()

    def typeset(self):
        self.settle()
        self.page.locator("[data-tex]:not(.typeset)").first.wait_for(state="detached")
        return self

    def press(self, name, exact=True):
        self.page.get_by_role("button", name=name, exact=exact).click()
        return self.settle()

    def menu(self, name):
        self.page.locator("summary", has_text=name).click()
        return self

    def type(self, label, text):
        box = self.page.get_by_role("textbox", name=label, exact=True)
        box.fill(text)
        box.press("Enter")
        return self.settle()

    def slider(self, label):
        return self.page.get_by_role("slider", name=label, exact=True)

    def slide(self, label, value):
        self.slider(label).fill(str(value))
        return self.settle()

    def choose(self, label, value):
        self.page.get_by_role("combobox", name=label, exact=True).select_option(value)
        return self.settle()

    def text(self, selector):
        return self.page.locator(selector).text_content().strip()

    @property
    def verdict(self):
        """The library's verdict, or None while it is hidden. A saved film has it as its heading."""
        heading = self.page.locator("#verdict")
        return (
            self.text("h1")
            if self.page.url.startswith("file:")
            else heading.get_attribute("data-verdict")
        )

    def view(self, name):
        """Opens a view by its tab, and then by its own button."""
        tab = next(tab for tab, views in TABS.items() if name in views)
        self.page.get_by_role("navigation").get_by_role("button", name=tab).click()
        return self.settle().press(TABS[tab][name]) if len(TABS[tab]) > 1 else self.settle()

    def measures(self, query=None):
        """What the screen shows, in numbers; see `measures.js`. It can show a link first."""
        measure = Path(__file__).with_name("measures.js").read_text(encoding="utf-8")
        # All in one call, since a test measures hundreds of links.
        script = f"""async (root, query) => {{
            if (query !== null) ({_REVISIT})(query)
            while (root.dataset.busy !== "false" || root.querySelector("[data-tex]:not(.typeset)"))
                await new Promise(resolve => setTimeout(resolve))
            return ({measure})(root)
        }}"""
        return self.page.locator(".explorer").evaluate(script, query)

    @property
    def b(self):
        return self.page.locator("#b").input_value()

    def plot(self, name="scene"):
        return self.page.locator(f'.plot[data-name="{name}"]')

    def traces(self, name, plot="scene"):
        return [trace for trace in self.plot(plot).evaluate(_TRACES) if trace["name"] == name]

    def points(self, name, plot="scene"):
        """The drawn coordinates of the traces with this name, without the gaps in lines."""
        rows = [point for trace in self.traces(name, plot) for point in trace["points"]]
        return np.array([row for row in rows if None not in row and not np.isnan(row).any()])

    def eye(self):
        """Where the camera is, once it has come to rest."""
        eye = self.plot().evaluate(_RESTING_EYE)
        return np.array([eye[axis] for axis in "xyz"])

    def pixel_at(self, plot, place, block=0, of_b=False):
        """Where data coordinates x + iy of a flat plot are in the window, if asked on B's scale."""
        offset = """(plot, [x, y, numbers]) => { const layout = plot._fullLayout
            const n = numbers.find(n => layout["xaxis" + n])
            const [xaxis, yaxis] = [layout["xaxis" + n], layout["yaxis" + n]]
            return [xaxis._offset + xaxis.d2p(x), yaxis._offset + yaxis.d2p(y)] }"""
        self.plot(plot).scroll_into_view_if_needed()
        numbers = [str(5 + block)] * of_b + [str(block + 1) if block else ""]
        left, top = self.plot(plot).evaluate(offset, [place.real, place.imag, numbers])
        box = self.plot(plot).bounding_box()
        return box["x"] + left, box["y"] + top

    def drag(self, *places, touch=False, block=0, of_b=True):
        """Through these places of the plane. Yields at each, once it is drawn, and then lets go."""
        first, *rest = (self.pixel_at("plane", place, block, of_b) for place in places)
        mouse, screen = self.page.mouse, self.context.new_cdp_session(self.page)

        def finger(kind, *pixels):
            points = [{"x": x, "y": y} for x, y in pixels]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

        self.page.evaluate(_COUNT_MOVES)
        finger("touchStart", first) if touch else (mouse.move(*first), mouse.down())
        for pixel in rest:
            moves = self.page.evaluate("moves")
            finger("touchMove", pixel) if touch else mouse.move(*pixel)
            self.page.wait_for_function("before => moves > before", arg=moves)
            self.page.locator('.explorer[data-drawn="true"]').wait_for()
            yield self
        finger("touchEnd") if touch else mouse.up()
        self.settle()

    def click_at(self, plot, x, y, off=0):
        """Click at data coordinates of a flat plot, `off` pixels to the right."""
        left, top = self.pixel_at(plot, complex(x, y))
        self.page.mouse.click(left + off, top)
        return self.settle()
