"""The static site against a bare Pyodide and against the served app, also on a slowed CPU.

Run from the project's folder, on Linux or macOS: python -m benchmarks.site [--rounds 3]
"""

import argparse
import os
import shutil
import signal
import statistics
import tarfile
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from itertools import product
from pathlib import Path

import psutil
from playwright.sync_api import Browser, sync_playwright

from benchmarks.slider import SCENES, step_times
from explorer.hosts.site import downloads
from explorer.hosts.site.build import build_site
from tests.browser.driver import (
    Visitor,
    free_port,
    launch_chromium,
    panel_serve,
    plain_server,
    running,
)

_BARE_PAGE = """<link rel="icon" href="data:,"><script>
window.answered = new Promise((resolve) => {
    new Worker("worker.js", {type: "module"}).onmessage = () => resolve(performance.now())
})</script>"""
_BARE_WORKER = """import { loadPyodide } from "./package/pyodide.mjs"
const wheel = fetch("numpy.whl").then((response) => response.arrayBuffer())
const pyodide = await loadPyodide()
pyodide.unpackArchive(await wheel, "zip")
pyodide.runPython("import numpy")
postMessage("")"""

# Moves a slider as soon as there is one, and notes when B has followed and when it is drawn.
WATCH_ARRIVAL = """{
    const find = (x) => document.getElementById("screen")?.shadowRoot?.querySelector(x)
    const until = async (holds) => {
        while (!holds()) await new Promise((resolve) => setTimeout(resolve, 5))
        return performance.now()
    }
    window.answered = until(() => find("input[type=range]")).then(() => {
        const [slider, before] = [find("input[type=range]"), find("#b").value]
        slider.stepUp()
        slider.dispatchEvent(new Event("input", {bubbles: true}))
        return until(() => find("#b").value !== before)
    })
    window.drawn = until(() => find(".plot")?._fullData?.length)
}"""
BYTES_UNTIL_DRAWN = """async () => {
    const time = await drawn
    const requests = ["navigation", "resource"].flatMap((x) => performance.getEntriesByType(x))
    return requests.filter((x) => x.startTime < time).reduce((sum, x) => sum + x.transferSize, 0)
}"""
_RUNNING_SECONDS, _STOPPED_SECONDS = 0.002, 0.006


def write_bare_page(folder: Path) -> None:
    with tarfile.open(downloads.fetched(downloads.PYODIDE, print)) as archive:
        archive.extractall(folder, filter="data")
    shutil.copy(downloads.fetched(downloads.NUMPY, print), folder / "numpy.whl")
    (folder / "index.html").write_text(_BARE_PAGE)
    (folder / "worker.js").write_text(_BARE_WORKER)


@contextmanager
def slowed_fourfold() -> Iterator[None]:
    """Stops our browser for three quarters of the time. Chromium's own throttle spares workers."""
    children = psutil.Process().children(recursive=True)
    groups = {os.getpgid(x.pid) for x in children if "chrom" in x.name()} - {os.getpgrp()}
    assert groups, "The browser has no process group of its own."
    is_over = threading.Event()

    def cycle() -> None:
        while not is_over.is_set():
            for sent, seconds in (
                (signal.SIGSTOP, _STOPPED_SECONDS),
                (signal.SIGCONT, _RUNNING_SECONDS),
            ):
                for group in groups:
                    os.killpg(group, sent)
                time.sleep(seconds)

    (thread := threading.Thread(target=cycle)).start()
    try:
        yield
    finally:
        is_over.set()
        thread.join()


def compare_arrivals(browser: Browser, root: str, rounds: int) -> None:
    """Each is a first visit, with an empty cache."""
    times: dict[str, list[float]] = {"bare": [], "site": [], "picture": []}
    for _, side in product(range(rounds), ("bare", "site")):
        visitor = Visitor(browser, "")
        if side == "site":
            visitor.page.add_init_script(WATCH_ARRIVAL)
        visitor.page.goto(f"{root}/{side}/")
        times[side].append(visitor.page.evaluate("answered") / 1000)
        if side == "site":
            times["picture"].append(visitor.page.evaluate("drawn") / 1000)
            received = visitor.page.evaluate(BYTES_UNTIL_DRAWN)
        visitor.leave()
    bare, site, picture = map(statistics.median, times.values())
    print(f"  controls answer in {site:.1f} s against {bare:.1f} s bare, {site / bare:.2f}×")
    print(f"  first picture after {picture:.1f} s and {received / 1e6:.2f} MB")


def compare_sliders(browser: Browser, urls: list[str], rounds: int) -> None:
    for name, (algebra, b) in SCENES.items():
        # The site's second Python has started when it has given exact forms.
        visitors = [Visitor(browser, url).open(algebra, b, exact=1).typeset() for url in urls]
        times: dict[Visitor, list[float]] = {x.press("Exact"): [] for x in visitors}
        for _, visitor in product(range(rounds), visitors):
            times[visitor] += step_times(visitor.slider("Scalar part"), visitor.plot(), 0)
        site, served = map(statistics.median, times.values())
        print(
            f"  slider to {name}: {site:.0f} ms against {served:.0f} served, {site / served:.2f}×"
        )
        for visitor in visitors:
            visitor.leave()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    rounds, plain, served = parser.parse_args().rounds, free_port(), free_port()
    root = f"http://localhost:{plain}"
    with tempfile.TemporaryDirectory() as folder:
        build_site(Path(folder, "site"), print, {})
        write_bare_page(Path(folder, "bare"))
        with (
            plain_server(folder, plain),
            running(panel_serve(served), served),
            sync_playwright() as playwright,
            launch_chromium(playwright) as browser,
        ):
            for title, pace in (("At full speed", nullcontext), ("Slowed", slowed_fourfold)):
                print(title)
                with pace():
                    compare_arrivals(browser, root, rounds)
                    urls = [f"{root}/site/", f"http://localhost:{served}/explorer"]
                    compare_sliders(browser, urls, rounds)


if __name__ == "__main__":
    main()
