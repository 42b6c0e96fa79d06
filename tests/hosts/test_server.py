"""`quatroots` over plain HTTP, on loopback."""

import asyncio
import gzip
import html
import http.client
import json
import os
import re
import signal
import socket
import sys
from types import SimpleNamespace
from unittest.mock import Mock
from urllib.parse import quote, urlsplit

import psutil
import pytest
from panel.command.serve import Serve

from benchmarks.protocol import Visitor
from explorer.app.patches import to_json
from explorer.cli import main
from explorer.hosts.server import room
from tests.browser.driver import PATIENCE, free_port, running

HANDSHAKE = {
    "Upgrade": "websocket",
    "Connection": "Upgrade",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


def get(port, path, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE)
    try:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return SimpleNamespace(
            status=response.status, headers=response.headers, body=response.read()
        )
    finally:
        connection.close()


def preview(port, query):
    page = get(port, f"/explorer?{query}").body.decode()
    return page[page.index('<div id="arrival">') : page.index('<div id="screen">')]


@pytest.fixture(scope="module")
def port():
    port = free_port()
    flags = ["--no-browser", "--port", str(port), "--origin", "Roots.example"]
    with running([sys.executable, "-m", "explorer", *flags], port) as server:
        yield port
        assert "Traceback" not in server.log()


@pytest.mark.parametrize(
    ("host", "is_named"),
    [
        ("roots.example", True),
        ("localhost:1", True),
        ("elsewhere.example", False),
        ("roots.example.elsewhere.example", False),
        ("rootsxexample", False),
    ],
)
def test_only_named_hosts_are_served_even_where_the_origin_is_the_host(port, host, is_named):
    assert get(port, "/explorer", Host=host).status == (200 if is_named else 403)
    if not is_named:
        refusal = get(port, "/explorer/ws", Host=host, Origin=f"http://{host}", **HANDSHAKE)
        assert refusal.status == 403 and b"--origin" in refusal.body


def test_the_first_response_holds_the_answer_unless_it_is_hidden(port):
    shown = preview(port, "b=3+4i")
    for words in ("Loading", "A² = 3 + 4i", "has two roots", "A₁ ≈ 2 + i", "A₂ ≈ -2 - i"):
        assert words in shown
    hidden = preview(port, "b=3+4i&hide=1")
    assert "3 + 4i" in hidden and "how many square roots?" in hidden
    assert "two" not in hidden and "≈" not in hidden
    assert "A³ = 8<" in preview(port, "b=X^3=8")


def test_the_text_of_a_link_stays_text(port):
    shown = preview(port, f"algebra={quote('<b>x</b>')}")
    assert "<b>" not in shown and "<b>x</b>" in html.unescape(shown)


def test_a_long_link_stays_out_of_the_token_and_a_longer_one_gets_the_message(port):
    page = get(port, f"/explorer?b=4&x={os.urandom(29_000).hex()}").body.decode()
    assert "A² = 4" in page and len(re.search('"token":"([^"]+)', page)[1]) < 1000
    assert "longer than 60,000 characters" in preview(port, "b=4&x=" + "x" * 200_000)


def test_a_step_is_one_frame_each_way_and_visitors_stay_apart(port):
    async def steps():
        first, second = Visitor(port), Visitor(port)
        await first.arrive("b=1+4i")
        await second.arrive("b=1+j")
        await first.act("poll")  # After it, Bokeh has acknowledged the greeting.
        replies, before = [await second.act("slide", "0", "2")], first.received
        replies.append(await first.act("slide", "0", "3"))
        first.leave()
        second.leave()
        return replies, first.received - before

    replies, received = asyncio.run(steps())
    assert [x["patch"]["live"]["input"]["text"] for x in replies] == ["2 + j", "3 + 4i"]
    assert received == len(f"~{to_json(replies[1])}".encode())


def test_scripts_are_compressed_for_those_who_can_read_that_and_cached(port):
    address = re.search(r"/assets/plotly-\w+\.js", get(port, "/explorer").body.decode())[0]
    packed, plain = get(port, address, **{"Accept-Encoding": "gzip"}), get(port, address)
    assert gzip.decompress(packed.body) == plain.body and b"plotly.js" in plain.body
    assert "immutable" in packed.headers["Cache-Control"]
    assert get(port, "/assets/plotly-0.js").status == 404


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot fork.")
def test_a_class_is_served_under_one_host_by_processes_that_end_with_their_parent():
    port = free_port()
    program = (
        "from explorer.hosts.server import room; from explorer.cli import main\n"
        "room.room_addresses = lambda: [room.Address(0, '127.0.0.1', 'wlan0')]\n"
        "room.room_processes = lambda: 2\n"
        f"main('--class --no-browser --port {port}'.split())"
    )
    with running([sys.executable, "-c", program], port, host="127.0.0.1") as server:
        assert get(port, "/explorer").status == 200
        assert get(port, "/explorer", Host=f"localhost:{port}").status == 403
        children = psutil.Process(server.pid).children()
        assert len(children) == 2
        server.send_signal(signal.SIGTERM)
        psutil.wait_procs(children, PATIENCE)
        with socket.socket() as probe:
            assert probe.connect_ex(("127.0.0.1", port))
        assert server.log().count(f"Students open  http://127.0.0.1:{port}/explorer") == 1


def fake_interfaces(monkeypatch, **addresses):
    found = {x: [SimpleNamespace(family=socket.AF_INET, address=addresses[x])] for x in addresses}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: found)
    stats = {name: SimpleNamespace(isup=name != "unplugged") for name in addresses}
    monkeypatch.setattr(psutil, "net_if_stats", lambda: stats)


def test_a_class_gets_the_wifi_address_before_a_cable_or_a_container(monkeypatch):
    addresses = {"docker0": "192.0.2.1", "eth0": "192.0.2.2", "wlan0": "192.0.2.3"}
    fake_interfaces(monkeypatch, lo="127.0.0.1", unplugged="192.0.2.4", **addresses)
    assert [x.ip for x in room.room_addresses()] == ["192.0.2.3", "192.0.2.2"]
    started = []
    monkeypatch.setattr(Serve, "invoke", lambda _, options: started.append(options))
    monkeypatch.delenv("BOKEH_ALLOW_WS_ORIGIN", raising=False)
    assert main(["--class"]) == main(["--class", "--address", "192.0.2.2"]) == 0
    assert [(x.address, x.allow_websocket_origin) for x in started] == [
        ("192.0.2.3", ["192.0.2.3:5006"]),
        ("192.0.2.2", ["192.0.2.2:5006"]),
    ]


@pytest.mark.parametrize(
    "interfaces",
    [{}, {"docker0": "192.0.2.1"}, {"podman0": "192.0.2.1"}, {"lo": "10.255.255.254"}],
    ids=str,
)
def test_a_class_without_a_network_gets_a_message(monkeypatch, capsys, interfaces):
    fake_interfaces(monkeypatch, **{"lo": "127.0.0.1"} | interfaces)
    monkeypatch.setattr(Serve, "invoke", lambda *_: pytest.fail("It started."))
    assert main(["--class"]) == 2
    assert "no network" in capsys.readouterr().err


@pytest.mark.parametrize(
    "names", [["Ethernet", "Ethernet 5"], ["cscotun0"], ["en0", "en5"], ["wlan0", "wlan1"]], ids=str
)
def test_where_names_cannot_decide_each_address_gets_its_command(monkeypatch, capsys, names):
    addresses = {name: f"192.0.2.{n}" for n, name in enumerate(names, 1)}
    fake_interfaces(monkeypatch, **addresses)
    monkeypatch.setattr(Serve, "invoke", lambda *_: pytest.fail("It started."))
    assert main(["--class"]) == 2
    message = capsys.readouterr().err
    assert all(f"--class --address {ip}    # {name}" in message for name, ip in addresses.items())


@pytest.mark.parametrize(
    ("other", "room_name"),
    [
        ("cscotun0", "eth0"),
        ("lo", "eth0"),
        ("Ethernet 5", "Wi-Fi"),
        ("utun3", "en0"),
        ("vEthernet (Default Switch)", "vEthernet (External Switch)"),
        ("vEthernet (WSL (Hyper-V firewall))", "vEthernet (LAN)"),
        ("veth1a2b3c", "eth0"),
    ],
)
def test_a_tunnel_or_an_unknown_adapter_gives_way(monkeypatch, other, room_name):
    fake_interfaces(monkeypatch, **{other: "192.0.2.1", room_name: "192.0.2.2"})
    started = []
    monkeypatch.setattr(Serve, "invoke", lambda _, options: started.append(options.address))
    assert main(["--class"]) == 0 and started == ["192.0.2.2"]


def test_listening_everywhere_opens_the_browser_under_a_name_that_is_served(monkeypatch):
    opened, server = [], Mock()

    def start(command, options):
        command.customize_server(server).show("/explorer")
        assert urlsplit(opened[0]).hostname in command.names

    monkeypatch.setattr(Serve, "invoke", start)
    monkeypatch.setattr(Serve, "customize_server", lambda _, server: server)
    monkeypatch.setattr("webbrowser.open", opened.append)
    assert main(["--address", "0.0.0.0", "--origin", "a.example:5006", "--prefix", "maths"]) == 0
    assert opened == ["http://localhost:5006/maths/explorer"]


def test_a_reply_that_needs_a_worker_comes_when_that_is_done(port):
    async def steps():
        visitor = Visitor(port)
        await visitor.arrive("algebra=cl30&n=3&formula=2+cos(t)e1+sin(t)e12&at=1/4")
        replies = [await visitor.act("export", "json"), await visitor.act("formula")]
        visitor.leave()
        return replies

    exported, playing = asyncio.run(steps())
    assert json.loads(exported["effects"][0]["content"])["text"] == "2 + e12"
    assert playing["follow_up"][0] == "tick"
