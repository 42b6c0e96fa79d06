"""The ways to start the app other than `panel serve explorer`."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from tests.browser.driver import PATIENCE, PROJECT, free_port, running, unpack_wheel

PROCFILE = (PROJECT / "Procfile").read_text().removeprefix("web:").strip()


def host_environment(port, **settings):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return os.environ | {"PATH": path, "PORT": str(port), "BOKEH_ALLOW_WS_ORIGIN": ""} | settings


def handshake_status(port, origin):
    request = (
        f"GET /explorer/ws HTTP/1.1\r\nHost: localhost:{port}\r\nOrigin: https://{origin}\r\n"
        "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n"
        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n"
    )
    with socket.create_connection(("127.0.0.1", port), timeout=PATIENCE) as connection:
        connection.sendall(request.encode())
        return int(connection.recv(100).split()[1])


def test_the_procfile_serves_the_origin_from_the_environment_and_no_other(visit):
    port = free_port()
    environment = host_environment(port, BOKEH_ALLOW_WS_ORIGIN="roots.example")
    with running(["sh", "-c", PROCFILE], port, env=environment):
        assert handshake_status(port, "roots.example") == 101
        assert handshake_status(port, "elsewhere.example") == 403
        app = visit(url=f"http://localhost:{port}/explorer").open("hamilton", "2i")
        assert app.points("roots").tolist() == [[1, 0, 0], [-1, 0, 0]]
        app.page.close()


@pytest.mark.parametrize(("origin", "cause"), [("*", "wildcard"), ("", "name the host")])
def test_the_procfile_refuses_to_start_without_a_named_origin(origin, cause):
    environment = host_environment(free_port(), BOKEH_ALLOW_WS_ORIGIN=origin)
    result = subprocess.run(
        ["sh", "-c", PROCFILE], env=environment, capture_output=True, text=True, timeout=PATIENCE
    )
    assert result.returncode == 2 and cause in result.stderr


def test_the_wheel_serves_and_opens_the_app_away_from_the_checkout(visit, tmp_path):
    unpack_wheel(tmp_path / "site")
    port, opened = free_port(), tmp_path / "opened"
    environment = host_environment(
        port, PYTHONPATH=str(tmp_path / "site"), BROWSER=f"sh -c 'echo $0 > {opened}' %s"
    )
    where = [sys.executable, "-c", "import explorer; print(explorer.__file__)"]
    assert str(tmp_path) in subprocess.check_output(where, cwd=tmp_path, env=environment, text=True)
    command = ["quatroots", "--port", str(port), "--prefix", "maths"]
    with running(
        command, port, cwd=tmp_path, env=environment, probe="/maths/static/js/bokeh.min.js"
    ):
        address = f"http://localhost:{port}/maths/explorer"
        app = visit(url=address).open(entry="continuum-is-born", exact=1).typeset()
        assert len(app.points("roots")) == 2 and "√" in app.text("#root-list")
        app.until(lambda: opened.exists() and opened.read_text())
        assert opened.read_text().strip() == address
        app.page.close()
