"""The bytes of a first and a second visit, and how soon each part of the page is there.

Run from the project's folder:
    python -m benchmarks.arrival [--mbit 10] [--query "algebra=split&b=1"]
"""

import argparse
import sys
import time
from collections import Counter

from playwright.sync_api import BrowserContext, sync_playwright

from tests.browser.driver import LAPTOP, PATIENCE, free_port, launch_chromium, panel_serve, running

_STAGES = {
    "answer": "#arrival h2, #verdict",
    "controls": "#b",
    "pictures": '.explorer[data-busy="false"]',
    "formulas": "[data-tex].typeset",
}


def visit(context: BrowserContext, url: str, mbit: float = 0) -> tuple[Counter, dict[str, float]]:
    """Bytes received, those on the socket before compression, and the seconds to each stage."""
    page, received, seconds = context.new_page(), Counter(), {}
    page.set_default_timeout(1000 * PATIENCE)
    network = context.new_cdp_session(page)
    network.on("Network.loadingFinished", lambda x: received.update(http=x["encodedDataLength"]))
    network.on(
        "Network.webSocketFrameReceived",
        lambda x: received.update(socket=len(x["response"]["payloadData"].encode())),
    )
    network.send("Network.enable")
    if mbit:
        rates = dict.fromkeys(("downloadThroughput", "uploadThroughput"), mbit * 1e6 / 8)
        network.send("Network.emulateNetworkConditions", {"offline": False, "latency": 20} | rates)
    start = time.perf_counter()
    page.goto(url, wait_until="commit")
    for stage, selector in _STAGES.items():
        page.locator(selector).first.wait_for(state="attached")
        seconds[stage] = time.perf_counter() - start
    page.close()
    return received, seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mbit", type=float, default=0, help="slow the network to this rate")
    parser.add_argument("--query", default="")
    options = parser.parse_args()
    port = free_port()
    commands = {
        "quatroots": [sys.executable, "-m", "explorer", "--no-browser", "--port", str(port)],
        "panel serve": panel_serve(port),
    }
    url = f"http://localhost:{port}/explorer?{options.query}"
    with sync_playwright() as playwright, launch_chromium(playwright) as browser:
        for name, command in commands.items():
            with running(command, port), browser.new_context(viewport=LAPTOP) as context:
                for which in ("first", "second"):
                    received, seconds = visit(context, url, options.mbit)
                    print(
                        f"{name}, {which} visit: {received.total() / 1000:,.0f} kB, of which "
                        f"{received['socket'] / 1000:.0f} on the socket before compression;",
                        ", ".join(f"{stage} {x:.1f} s" for stage, x in seconds.items()),
                    )


if __name__ == "__main__":
    main()
