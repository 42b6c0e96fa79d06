"""Many visitors on one server on loopback, speaking the browser's protocol without drawing.

Run from the project's folder:
    python -m benchmarks.visitors [--visitors 30] [--seconds 60] [--num-procs 1] [--costly]
    python -m benchmarks.visitors --memory
"""

import argparse
import asyncio
import html
import itertools
import json
import random
import re
import time
from typing import Any

import numpy as np
import psutil
from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import websocket_connect

from tests.browser.driver import free_port, panel_serve, running

ROOT_SETS = [
    ("hamilton", "2i+3j+4k"),
    ("coquaternion", "2i-j+3k"),
    ("coquaternion", "0"),
    ("complex-hamilton", "4I"),
    ("cl30", "e1+e12+3e23"),
    ("cl21", "e1+2e2"),
]
"""What the visitors look at, in turn. Each slides the scalar part."""
COSTLY = [
    "+".join(f"sqrt({n}+sqrt({n + 1}))e{n % 3 + 1}" for n in range(2, 8)),
    "√2+√3e1+√5e2+√7e3+√11e12+√13e13+√17e23+√19e123",
    "9^9^9",
    "(1+e1+e12)^400",
    "+".join(["(1/3+e1)^9"] * 180),
]
_SESSION_EXPIRY = ("--unused-session-lifetime", "1000", "--check-unused-sessions", "1000")


class Visitor:
    def __init__(self, port: int) -> None:
        self._address = f"localhost:{port}"
        self._serials = itertools.count(1)

    async def arrive(self, query: str) -> None:
        page = await AsyncHTTPClient().fetch(f"http://{self._address}/explorer")
        token = re.search(r'"token":"([^"]+)"', html.unescape(page.body.decode()))[1]
        origin = {"Origin": f"http://{self._address}"}
        request = HTTPRequest(f"ws://{self._address}/explorer/ws", headers=origin)
        self._socket = await websocket_connect(request, subprotocols=["bokeh", token])
        self._socket.protocol.set_nodelay(True)  # As browsers do.
        await self._read("ACK")
        await self._write("PULL-DOC-REQ", {})
        document = (await self._read("PULL-DOC-REPLY"))["doc"]
        self._screen = next(x["id"] for x in document["roots"] if "ReactiveESM" in x["name"])
        await self._event("document_ready", [])
        await self.act("hello", "", query)

    def leave(self) -> None:
        self._socket.close()

    async def act(self, action: str, key: str = "", value: str = "") -> dict[str, Any]:
        message = {"serial": next(self._serials), "action": action, "key": key, "value": value}
        message["is_first"] = action == "hello"
        data = {"type": "map", "entries": list(message.items())}
        await self._event("data_event", [["model", {"id": self._screen}], ["data", data]])
        while True:
            for event in (await self._read("PATCH-DOC"))["events"]:
                if event["kind"] == "MessageSent":
                    reply = json.loads(dict(event["msg_data"]["values"]["entries"])["data"])
                    assert reply["serial"] == message["serial"]
                    return reply

    async def _event(self, name: str, entries: list[Any]) -> None:
        event = {"type": "event", "name": name, "values": {"type": "map", "entries": entries}}
        sent = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}
        await self._write("PATCH-DOC", {"events": [sent]})

    async def _write(self, kind: str, content: dict[str, Any]) -> None:
        for part in ({"msgid": str(random.getrandbits(60)), "msgtype": kind}, {}, content):
            await self._socket.write_message(json.dumps(part))

    async def _read(self, kind: str) -> dict[str, Any]:
        while True:
            parts = [await asyncio.wait_for(self._socket.read_message(), 60) for _ in range(3)]
            header, _, content = map(json.loads, parts)
            assert header["msgtype"] != "ERROR", content
            if header["msgtype"] == kind:
                return content


async def slide(visitor: Visitor, number: int, seconds: int, times: list[float]) -> None:
    """Two changes a second, and the browser's message that B rests when it is asked for."""
    start = time.perf_counter() + random.Random(number).uniform(0, 0.5)
    for step in range(2 * seconds):
        due = start + step / 2
        await asyncio.sleep(due - time.perf_counter())
        # No two visitors share a value, so a reply with another's B cannot pass.
        value = f"{3 + step % 2}.{number:03}{step:03}1"
        reply = await visitor.act("slide", "0", value)
        times.append(time.perf_counter() - due)
        assert f"&b={value}" in reply["patch"]["address"]["query"], "someone else's state"
        if reply["follow_up"][0] == "rest":
            await asyncio.sleep(due + 0.25 - time.perf_counter())
            await visitor.act("rest")


async def type_costly(visitor: Visitor, seconds: int) -> None:
    for text in itertools.islice(itertools.cycle(COSTLY), seconds):
        await visitor.act("text", "", text)
        await asyncio.sleep(1)


async def load(port: int, count: int, seconds: int, costly: bool) -> None:
    visitors = [Visitor(port) for _ in range(count + costly)]
    queries = (f"algebra={algebra}&b={b}" for algebra, b in itertools.cycle(ROOT_SETS))
    await asyncio.gather(*map(Visitor.arrive, visitors[:count], queries))
    times: list[float] = []
    work = [slide(visitor, n, seconds, times) for n, visitor in enumerate(visitors[:count])]
    if costly:
        await visitors[-1].arrive("algebra=cl30&b=e1&exact=1&view=derivation")
        work.append(type_costly(visitors[-1], seconds))
    await asyncio.gather(*work)
    median, p95, worst = 1000 * np.percentile(times, (50, 95, 100))
    print(f"{len(times)} replies: median {median:.0f} ms, p95 {p95:.0f} ms, worst {worst:.0f} ms")


async def memory(port: int, server: psutil.Process) -> None:
    for number in range(1, 401):
        visitor = Visitor(port)
        await visitor.arrive("algebra={}&b={}".format(*ROOT_SETS[number % len(ROOT_SETS)]))
        for view in ("derivation", "atlas", "roots"):
            await visitor.act("view", "", view)
            await visitor.act("slide", "0", f"3.{number}")
        visitor.leave()
        if number % 50 == 0:
            await asyncio.sleep(4)
            print(f"after {number} visits: {server.memory_info().rss / 2**20:.0f} MiB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=30)
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--num-procs", default="1")
    parser.add_argument("--costly", action="store_true", help="add a visitor with costly input")
    parser.add_argument("--memory", action="store_true", help="measure memory over 400 visits")
    options = parser.parse_args()
    port = free_port()
    more = _SESSION_EXPIRY if options.memory else ("--num-procs", options.num_procs)
    with running(panel_serve(port, *more), port) as server:
        if options.memory:
            asyncio.run(memory(port, psutil.Process(server.pid)))
        else:
            asyncio.run(load(port, options.visitors, options.seconds, options.costly))
            parent = psutil.Process(server.pid)
            busy = [round(sum(x.cpu_times()[:2])) for x in (parent, *parent.children())]
            print(f"CPU seconds of the server and its children: {busy}")
        print(f"errors in the server's log: {server.log().count('Traceback')}")


if __name__ == "__main__":
    main()
