"""The page in Firefox and in WebKit, which students' phones run: load, slide, drag and go back."""

import json
import os
import shutil
import socket
import subprocess
import time
import urllib.request
from contextlib import contextmanager

import pytest

from tests.browser.driver import PATIENCE, free_port

# Nothing but the page may use the network.
_FIREFOX_SETTINGS = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "app.update.enabled": False,
    "app.normandy.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "toolkit.telemetry.enabled": False,
    "webgl.force-enabled": True,
}
_FIND = """const find = (selector, root = document) => root.querySelector(selector) ??
    [...root.querySelectorAll("*")].filter(x => x.shadowRoot)
        .map(x => find(selector, x.shadowRoot)).find(Boolean);
"""


@contextmanager
def started(*command, **options):
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL} | options
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def until(attempt):
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            if result := attempt():
                return result
        except OSError:  # It is not listening yet.
            pass
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.1)


@contextmanager
def firefox(environment, folder):
    """Yields a function that sends a WebDriver command, here as Marionette's `length:JSON`.

    Mozilla's own client imports telnetlib, which Python 3.13 no longer has.
    """
    port = free_port()
    settings = _FIREFOX_SETTINGS | {"marionette.port": port}
    lines = (f"user_pref({json.dumps(x)}, {json.dumps(y)});\n" for x, y in settings.items())
    (folder / "user.js").write_text("".join(lines))

    def receive():
        length = b"".join(iter(lambda: stream.read(1) or pytest.fail("Firefox has gone."), b":"))
        return json.loads(stream.read(int(length)))

    def send(command, body):
        text = json.dumps([0, 0, f"WebDriver:{command}", body])
        connection.sendall(f"{len(text)}:{text}".encode())
        *_, error, result = receive()
        assert not error, error
        return result and result.get("value")

    with (
        started("firefox-esr", "--marionette", "--profile", folder, env=environment),
        until(lambda: socket.create_connection(("127.0.0.1", port), PATIENCE)) as connection,
        connection.makefile("rb") as stream,
    ):
        receive()
        send("NewSession", {})
        yield send


@contextmanager
def webkit(environment, folder):
    port = free_port()
    paths = {"Navigate": "url", "ExecuteScript": "execute/sync", "PerformActions": "actions"}

    def ask(path, body=None, method=None):
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(f"http://127.0.0.1:{port}/{path}", data, method=method)
        with urllib.request.urlopen(request, timeout=PATIENCE) as response:
            return json.load(response)["value"]

    with started("WebKitWebDriver", f"--port={port}", env=environment):
        until(lambda: ask("status"))
        session = "session/" + ask("session", {"capabilities": {}})["sessionId"]
        try:
            yield lambda command, body: ask(f"{session}/{paths[command]}", body)
        finally:
            ask(session, method="DELETE")


@pytest.fixture(params=[(firefox, "firefox-esr"), (webkit, "WebKitWebDriver")], ids=lambda x: x[1])
def other(request, tmp_path):
    launch, program = request.param
    missing = [name for name in (program, "Xvfb") if not shutil.which(name)]
    if missing and not os.environ.get("REQUIRE_BROWSERS"):
        pytest.skip(f"{request.node.name} needs {' and '.join(missing)} on PATH.")
    assert not missing, f"This test needs {missing} on PATH."
    screen = "Xvfb", "-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"
    with started(*screen, stdout=subprocess.PIPE) as display:
        own = {"DISPLAY": f":{int(display.stdout.readline())}", "HOME": str(tmp_path)}
        with launch(os.environ | own, tmp_path) as browser:
            yield browser


def test_load_slide_drag_and_go_back(other, url):
    def read(expression):
        return other("ExecuteScript", {"script": f"{_FIND} return {expression}", "args": []})

    def drag(*places):
        first, *rest = ({"type": "pointerMove", "x": x, "y": y} for x, y in places)
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        pointer = {"type": "pointer", "id": "mouse", "actions": [first, down, *rest, up]}
        other("PerformActions", {"actions": [pointer]})

    def rests_on(condition):
        settled = """find('.explorer[data-busy="false"]')"""
        return until(lambda: read(f"Boolean({settled} && {condition})"))

    def middle(selector):
        box = read(f"""JSON.stringify((x => (x.scrollIntoView({{block: "center"}}),
            x.getBoundingClientRect()))(find('{selector}')))""")
        box = json.loads(box)
        return round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)

    other("Navigate", {"url": f"{url}?algebra=split&b=3+2j"})
    rests_on("find('#verdict').dataset.verdict === '4 isolated roots'")
    assert read("find('[data-name=scene]')._fullLayout.scene._scene.glplot.objects.length") > 3

    x, y = middle('[aria-label="Coefficient of k"]')
    drag((x, y), (x + 5, y), (x + 10, y))
    rests_on("/^3 \\+ 2j \\+ .*k$/.test(find('#b').value) && location.search.includes('k')")
    slid = read("find('#b').value")

    x, y = middle('.handle[data-name="B"]')
    drag((x, y), (x - 30, y), (x - 90, y - 5))
    rests_on("find('#verdict').dataset.verdict === 'No square root'")

    read("history.back()")
    rests_on(
        f"find('#b').value === '{slid}' && find('#verdict').dataset.verdict === '4 isolated roots'"
    )
