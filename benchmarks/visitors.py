"""Many visitors on one server on loopback, speaking the browser's protocol without drawing.

Run from the project's folder:
    python -m benchmarks.visitors [--visitors 30] [--seconds 60] [--num-procs 1] [--costly]
    python -m benchmarks.visitors --visitors 100 --arrivals
    python -m benchmarks.visitors --memory
"""

import argparse
import asyncio
import itertools
import random
import time

import numpy as np
import psutil

from benchmarks.protocol import ROOT_SETS, Visitor
from tests.browser.driver import free_port, panel_serve, running

COSTLY = [
    "+".join(f"sqrt({n}+sqrt({n + 1}))e{n % 3 + 1}" for n in range(2, 8)),
    "√2+√3e1+√5e2+√7e3+√11e12+√13e13+√17e23+√19e123",
    "9^9^9",
    "(1+e1+e12)^400",
    "+".join(["(1/3+e1)^9"] * 180),
]
_SESSION_EXPIRY = ("--unused-session-lifetime", "1000", "--check-unused-sessions", "1000")


async def slide(visitor: Visitor, number: int, seconds: int, times: list[float]) -> None:
    """Two changes a second. As in the browser, one is under way and the newest waits."""
    start = time.perf_counter() + random.Random(number).uniform(0, 0.5)
    step = 0
    while step < 2 * seconds:
        await asyncio.sleep(start + step / 2 - time.perf_counter())
        step = max(step, int(2 * (time.perf_counter() - start)))
        due = start + step / 2
        # No two visitors share a value, so a reply with another's B cannot pass.
        value = f"{3 + step % 2}.{number:03}{step:03}1"
        reply = await visitor.act("slide", "0", value)
        times.append(time.perf_counter() - due)
        assert f"&b={value}" in reply["patch"]["address"]["query"], "someone else's state"
        if reply["follow_up"][0] == "rest" and time.perf_counter() < due + 0.25:
            await asyncio.sleep(due + 0.25 - time.perf_counter())
            await visitor.act("rest")
        step += 1


async def arrivals(port: int, count: int) -> None:
    """Within ten seconds. Each is timed from asking for the page to the first reply."""

    async def arrive(number: int) -> float:
        await asyncio.sleep(10 * number / count)
        await Visitor(port).arrive(_query(number))
        return time.perf_counter() - start - 10 * number / count

    await Visitor(port).arrive(_query(0))
    start = time.perf_counter()
    print(f"{count} arrivals: {_spread(await asyncio.gather(*map(arrive, range(count))))}")


def _query(number: int) -> str:
    return "algebra={}&b={}".format(*ROOT_SETS[number % len(ROOT_SETS)])


def _spread(times: list[float]) -> str:
    median, p95, worst = 1000 * np.percentile(times, (50, 95, 100))
    return f"median {median:.0f} ms, p95 {p95:.0f} ms, worst {worst:.0f} ms"


async def type_costly(visitor: Visitor, seconds: int) -> None:
    for text in itertools.islice(itertools.cycle(COSTLY), seconds):
        await visitor.act("text", "", text)
        await asyncio.sleep(1)


async def load(port: int, count: int, seconds: int, costly: bool) -> None:
    visitors = [Visitor(port) for _ in range(count + costly)]
    for first in range(0, count, 10):
        await asyncio.gather(
            *(visitors[n].arrive(_query(n)) for n in range(count)[first : first + 10])
        )
    times: list[float] = []
    work = [slide(visitor, n, seconds, times) for n, visitor in enumerate(visitors[:count])]
    if costly:
        await visitors[-1].arrive("algebra=cl30&b=e1&exact=1&view=derivation")
        work.append(type_costly(visitors[-1], seconds))
    await asyncio.gather(*work)
    print(f"{len(times)} of {2 * seconds * count} changes answered: {_spread(times)}")


async def memory(port: int, server: psutil.Process) -> None:
    for number in range(1, 401):
        visitor = Visitor(port)
        await visitor.arrive(_query(number))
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
    parser.add_argument("--arrivals", action="store_true", help="time arrivals within 10 s")
    parser.add_argument("--memory", action="store_true", help="measure memory over 400 visits")
    options = parser.parse_args()
    port = free_port()
    more = _SESSION_EXPIRY if options.memory else ("--num-procs", options.num_procs)
    with running(panel_serve(port, *more), port) as server:
        if options.memory:
            asyncio.run(memory(port, psutil.Process(server.pid)))
        elif options.arrivals:
            asyncio.run(arrivals(port, options.visitors))
        else:
            asyncio.run(load(port, options.visitors, options.seconds, options.costly))
            parent = psutil.Process(server.pid)
            busy = [round(sum(x.cpu_times()[:2])) for x in (parent, *parent.children())]
            print(f"CPU seconds of the server and its children: {busy}")
        print(f"errors in the server's log: {server.log().count('Traceback')}")


if __name__ == "__main__":
    main()
