"""Serving the app: `panel serve explorer` with safe defaults."""

import argparse
import os
from collections.abc import Sequence
from pathlib import Path

from panel.command.serve import Serve

from explorer.algebra.errors import InputError

_PACKAGE = Path(__file__).parents[1]
_ORIGIN_SETTING = "BOKEH_ALLOW_WS_ORIGIN"


def serve(
    port: int = 5006,
    address: str = "localhost",
    origins: Sequence[str] = (),
    processes: int = 1,
    prefix: str = "",
    open_browser: bool = True,
) -> None:
    """Serve until interrupted. Only pages from `origins`, or else from localhost, may connect."""
    if not 0 <= port <= 65535:
        raise InputError(f"The port must lie between 0 and 65535, not {port}.")
    if processes < 1:
        raise InputError(f"At least one process is needed, not {processes}.")
    # Bokeh lets its setting override all other origins, so it is merged here and removed.
    named = [*origins, *os.environ.pop(_ORIGIN_SETTING, "").split(",")]
    hosts = [_host(origin) for origin in named if origin.strip()]
    if not hosts and address in ("0.0.0.0", "::", ""):
        raise InputError(
            "To serve other machines, name the host that visitors type, such as "
            f"--origin laptop.local:{port}, or set {_ORIGIN_SETTING}."
        )
    own = {"localhost", "127.0.0.1", address} - {"0.0.0.0", "::", "::1", ""}
    arguments = [str(_PACKAGE), "--port", str(port), "--address", address]
    arguments += [f"--allow-websocket-origin={host}" for host in hosts]
    arguments += [f"--allow-websocket-origin={host}:{port}" for host in sorted(own)]
    arguments += ["--num-procs", str(processes), "--prefix", prefix]
    arguments += ["--show"] if open_browser else []
    parser = argparse.ArgumentParser(prog="quatroots")
    Serve(parser=parser).invoke(parser.parse_args(arguments))


def _host(origin: str) -> str:
    host = origin.strip().split("://")[-1].split("/")[0]
    if "*" in host or not host:
        raise InputError(
            f"“{origin}” is not one host. A wildcard would let any site use this server; "
            "name the host that visitors type."
        )
    return host
