"""The server's time and bytes for one move of a slider, alone or beside another commit.

Run from a git checkout: python -m benchmarks.step [--against COMMIT]
"""

import argparse
import asyncio
import io
import statistics
import subprocess
import tarfile
import tempfile
from contextlib import ExitStack
from urllib.parse import quote

import psutil

from benchmarks.protocol import ROOT_SETS, Visitor
from tests.browser.driver import PROJECT, free_port, panel_serve, running

ROUNDS, MOVES = 36, 20


async def drag(visitor: Visitor, server: psutil.Process, key: str, turn: int) -> tuple[float, int]:
    """CPU seconds and bytes of one drag, with the reply that follows when B rests."""
    # No B comes twice, so no cache has seen it.
    start = 0.5 + turn / 9
    before, received = sum(server.cpu_times()[:2]), visitor.received
    for move in range(1, MOVES + 1):
        reply = await visitor.act("slide", key, f"{start + move / 10:.1f}{turn + 1:02}")
    if reply["follow_up"][0] == "rest":
        await visitor.act("rest")
    return sum(server.cpu_times()[:2]) - before, visitor.received - received


async def measure(servers: dict[int, psutil.Process]) -> None:
    """The first server is this checkout's. A second one takes turns with it."""
    ratios = []
    for algebra, b in ROOT_SETS:
        # A pure coefficient would leave a continuum at once, so there the scalar moves.
        keys = "00" if b in ("0", "4I") else "01"
        costs: dict[int, list[tuple[float, int]]] = {port: [] for port in servers}
        for turn in range(ROUNDS):
            for port, server in servers.items():
                visitor = Visitor(port)
                await visitor.arrive(f"algebra={algebra}&b={quote(f'{b}+3.{turn + 1:02}')}")
                costs[port].append(await drag(visitor, server, keys[turn % 2], turn))
                visitor.leave()
        (time, size), *others = (
            [sum(column) / (ROUNDS * MOVES) for column in zip(*rows, strict=True)]
            for rows in costs.values()
        )
        line = f"{algebra}, {b}: {1000 * time:.1f} ms, {size:.0f} bytes"
        for other_time, other_size in others:
            ratios.append((time / other_time, size / other_size))
            line += "; time {:.2f}×, bytes {:.2f}×".format(*ratios[-1])
        print(line)
    if ratios:
        time, size = map(statistics.geometric_mean, zip(*ratios, strict=True))
        print(f"geometric mean: time {time:.2f}×, bytes {size:.2f}×")


def checked_out(commit: str, folder: str) -> str:
    command = ["git", "archive", commit, "explorer"]
    archive = subprocess.run(command, cwd=PROJECT, check=True, capture_output=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", metavar="COMMIT", help="also give ratios to this commit")
    commit = parser.parse_args().against
    with tempfile.TemporaryDirectory() as other, ExitStack() as stack:
        servers = {}
        for folder in (PROJECT, checked_out(commit, other)) if commit else (PROJECT,):
            port = free_port()
            server = stack.enter_context(running(panel_serve(port), port, cwd=folder))
            servers[port] = psutil.Process(server.pid)
        asyncio.run(measure(servers))


if __name__ == "__main__":
    main()
