"""A visitor on loopback who speaks the browser's protocol without drawing."""

import asyncio
import html
import itertools
import json
import random
import re
from typing import Any

from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import websocket_connect

ROOT_SETS = [
    ("hamilton", "2i+3j+4k"),
    ("coquaternion", "2i-j+3k"),
    ("coquaternion", "0"),
    ("complex-hamilton", "4I"),
    ("cl30", "e1+e12+3e23"),
    ("cl21", "e1+2e2"),
]
"""What the visitors look at, once a scalar is added."""


class Visitor:
    def __init__(self, port: int) -> None:
        self._address = f"localhost:{port}"
        self._serials = itertools.count(1)
        self._is_direct = False
        self._parts: list[str] = []
        self.received = 0
        """Bytes, before any compression."""

    async def arrive(self, query: str) -> None:
        page = await AsyncHTTPClient(max_clients=300).fetch(
            f"http://{self._address}/explorer?{query}", request_timeout=60
        )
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

    async def act(self, command: str, key: str = "", value: str = "") -> dict[str, Any]:
        message = {"serial": next(self._serials), "command": command, "key": key, "value": value}
        message["is_first"] = command == "hello"
        message["action"] = command  # Its name in the older commits that `--against` can run.
        if self._is_direct:
            await self._socket.write_message(f"~{json.dumps(message)}")
        else:
            data = {"type": "map", "entries": list(message.items())}
            await self._event("data_event", [["model", {"id": self._screen}], ["data", data]])
        reply = await self._reply()
        assert reply["serial"] == message["serial"]
        return reply

    async def _reply(self) -> dict[str, Any]:
        """In a frame of its own, or from an older server in one of Bokeh's messages."""
        while True:
            content = await self._read("PATCH-DOC")
            if "serial" in content:
                return content
            for event in content.get("events", ()):
                if event["kind"] == "MessageSent":
                    return json.loads(dict(event["msg_data"]["values"]["entries"])["data"])

    async def _event(self, name: str, entries: list[Any]) -> None:
        event = {"type": "event", "name": name, "values": {"type": "map", "entries": entries}}
        sent = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}
        await self._write("PATCH-DOC", {"events": [sent]})

    async def _write(self, kind: str, content: dict[str, Any]) -> None:
        for part in ({"msgid": str(random.getrandbits(60)), "msgtype": kind}, {}, content):
            await self._socket.write_message(json.dumps(part))

    async def _read(self, kind: str) -> dict[str, Any]:
        while True:
            frame = await asyncio.wait_for(self._socket.read_message(), 60)
            self.received += len(frame.encode())
            # One of ours may come between the three of a message of Bokeh's.
            if frame.startswith("~"):
                self._is_direct = True
                return json.loads(frame[1:])
            self._parts.append(frame)
            if len(self._parts) < 3:
                continue
            (header, _, content), self._parts = map(json.loads, self._parts), []
            assert header["msgtype"] != "ERROR", content
            if header["msgtype"] == kind:
                return content
