"""Serving the app: `panel serve explorer` with safe defaults."""

import argparse
import os
import re
import webbrowser
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from panel.command.serve import Serve
from tornado.process import task_id
from tornado.web import RequestHandler

from explorer.algebra.errors import InputError
from explorer.hosts.server import room
from explorer.lessons import library

_PACKAGE = Path(__file__).parents[2]
_ORIGIN_SETTING = "BOKEH_ALLOW_WS_ORIGIN"
_EVERYWHERE = ("0.0.0.0", "::", "")
_LONGEST_REQUEST = 2**21 + 2**16
"""The most bytes of headers in a request.

It has room for the longest address that Chromium sends. So a link that is too long gets our message
about it, and not a closed connection.
"""


def serve(
    port: int = 5006,
    address: str | None = None,
    origins: Sequence[str] = (),
    processes: int | None = None,
    prefix: str = "",
    open_browser: bool = True,
    for_class: bool = False,
) -> None:
    """Serves until interrupted. Visitors may use the hosts in `origins`, and this machine's own.

    With `for_class`, the address and the number of processes default to those of `room.py`, and the
    link for the students is printed.
    """
    others: list[str] = []
    if address is None:
        address, *others = _found_addresses() if for_class else ["localhost"]
    if processes is None:
        processes = room.room_processes() if for_class else 1
    if not 0 <= port <= 65535:
        raise InputError(f"The port must lie between 0 and 65535, not {port}.")
    if processes < 1:
        raise InputError(f"At least one process is needed, not {processes}.")
    # Bokeh lets its setting override all other origins, so it is merged here and removed.
    named = [*origins, *os.environ.pop(_ORIGIN_SETTING, "").split(",")]
    hosts = [_host(origin) for origin in named if origin.strip()]
    if not hosts and address in _EVERYWHERE:
        raise InputError(
            "To serve other machines, name the host that visitors type, such as "
            f"--origin laptop.local:{port}, or set {_ORIGIN_SETTING}."
        )
    own = {address} if for_class else {"localhost", "127.0.0.1", address}
    hosts += [f"{host}:{port}" for host in sorted(own - {*_EVERYWHERE, "::1"})]
    arguments = [str(_PACKAGE), "--port", str(port), "--address", address]
    arguments += [f"--allow-websocket-origin={host}" for host in hosts]
    arguments += ["--num-procs", str(processes), "--prefix", prefix]
    arguments += ["--websocket-compression-level", "1"]
    arguments += ["--show"] if open_browser else []
    parser = argparse.ArgumentParser(prog="quatroots")
    command = _Serve(parser=parser)
    command.names = {host.split(":")[0] for host in hosts} | {"[::1]"}
    if address in _EVERYWHERE:  # Bokeh would open that address, which is not a name we answer to.
        command.own_page = _link(hosts[0] if for_class else f"localhost:{port}", prefix)
    if for_class and hosts:
        command.greeting = _invitation(hosts[0], prefix, others)
    for name in library.offered:
        command.greeting += f"A lesson is at {_link(hosts[0], prefix)}?lesson={quote(name)}\n"
    command.invoke(parser.parse_args(arguments))


def _found_addresses() -> list[str]:
    """This machine's addresses, with the room's first.

    If it is not clear which that is, the user is asked to choose. A wrong guess would print a link
    that nobody can open.
    """
    addresses = room.room_addresses()
    if not addresses:
        raise InputError(
            "This computer is on no network. Join the room's Wi-Fi, or give --address."
        )
    best, *others = addresses
    if best.rank == 2 or (others and others[0].rank == best.rank):
        commands = (f"\n  quatroots --class --address {x.ip}    # {x.interface}" for x in addresses)
        raise InputError(
            "The names of this computer's networks do not show which one the room is on. "
            f"Choose one (`python3 run.py` takes the same options):{''.join(commands)}"
        )
    return [x.ip for x in addresses]


def _link(host: str, prefix: str) -> str:
    return "http://" + "/".join(filter(None, (host, prefix.strip("/"), "explorer")))


def _invitation(host: str, prefix: str, others: Sequence[str]) -> str:
    text = f"\nStudents open  {_link(host, prefix)}\nThe Share menu shows any link as a QR code.\n"
    if others:
        text += f"If the room is on another network, add --address {' or '.join(others)}.\n"
    return text


class _Serve(Serve):
    """Panel's `serve` command, which here also refuses host names that it was not given."""

    names: set[str]
    greeting = own_page = ""

    def customize_kwargs(self, args: argparse.Namespace, server_kwargs: dict[str, Any]) -> Any:
        kwargs = super().customize_kwargs(args, server_kwargs)  # type: ignore[no-untyped-call]
        return kwargs | {"http_server_kwargs": {"max_header_size": _LONGEST_REQUEST}}

    def customize_server(self, server: Any) -> Any:
        """Runs in each process, before it serves.

        Bokeh checks a request's origin only where that differs from its host. So any site that
        pointed its own name at this machine would pass, and we refuse such names ourselves.
        """
        named = "|".join(re.escape(name.lower()) for name in self.names)
        server._tornado.add_handlers(f"(?!(?:{named})$).*", [(".*", _UnnamedHost)])
        if self.own_page:
            server.show = lambda route: webbrowser.open(self.own_page)
        if task_id():
            server.show = lambda route: None  # One browser tab is enough.
        elif self.greeting:
            print(self.greeting, flush=True)
        return super().customize_server(server)


class _UnnamedHost(RequestHandler):
    def prepare(self) -> None:
        self.set_status(403)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish("This server was not started for this host name. Name it with --origin.\n")


def _host(origin: str) -> str:
    """The host and port of an origin, which may be given as a whole address."""
    host = origin.strip().split("://")[-1].split("/")[0]
    if "*" in host or not host:
        raise InputError(
            f"“{origin}” is not one host. A wildcard would let any site use this server; "
            "name the host that visitors type."
        )
    return host
