"""Time from a slider step to the drawn pictures, against a drag and a bare Panel app.

Run from the project's folder: python -m benchmarks.slider [--rounds 4]
"""

import argparse
import statistics
from itertools import product
from urllib.parse import urlencode

from playwright.sync_api import Locator, sync_playwright

from tests.browser.driver import Visitor, free_port, launch_chromium, panel_serve, running

SCENES = {
    "points": ("coquaternion", "4 + 2i - j + 3k"),
    "(v, V) continuum": ("complex-hamilton", "3 + 4I"),
}
PAUSES = {"in a drag": 0, "single steps": 900}
STEPS = 10

# From the key press to the end of the first frame that is painted with new coordinates.
_STEP = """async (slider, [plot, key]) => {
    const drawn = () => JSON.stringify(plot._fullData.map(({x}) => Array.from(x).slice(0, 24)))
    const frame = () => new Promise(requestAnimationFrame)
    const before = drawn(), start = performance.now()
    if (slider.type === "range") {
        key === "ArrowRight" ? slider.stepUp() : slider.stepDown()
        slider.dispatchEvent(new Event("input", {bubbles: true}))
    } else slider.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}))
    while (drawn() === before) {
        if (performance.now() - start > 20000) throw new Error(`${slider.outerHTML} moved nothing`)
        await frame()
    }
    await frame()
    // Reading a pixel waits until the graphics process has really finished.
    const gl = plot._fullLayout.scene._scene.glplot.gl
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
    return performance.now() - start
}"""


def step_times(slider: Locator, plot: Locator, pause: int) -> list[float]:
    page = slider.page
    page.bring_to_front()
    page.wait_for_timeout(1500)
    times = []
    for step in range(STEPS):
        page.wait_for_timeout(pause)
        # A little to each side and back, so that B never meets the edge of the plane.
        key = "ArrowLeft" if 2 <= step < 2 + STEPS / 2 else "ArrowRight"
        times.append(slider.evaluate(_STEP, [plot.element_handle(), key]))
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=4, help=f"of {STEPS} steps for each side")
    rounds, port = parser.parse_args().rounds, free_port()
    command = panel_serve(port)
    command.insert(command.index("explorer"), "benchmarks/baseline_app.py")
    with running(command, port), sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        for name, (algebra, b) in SCENES.items():
            ours = Visitor(browser, f"http://localhost:{port}/explorer").open(algebra, b)
            box = ours.plot().bounding_box()
            size = {key: round(box[key]) for key in ("width", "height")}
            bare = Visitor(browser, "").page
            query = urlencode({"algebra": algebra, "b": b, **size})
            bare.goto(f"http://localhost:{port}/baseline_app?{query}")
            bare.locator(".js-plotly-plot canvas").wait_for()
            pairs = {
                "explorer": (ours.slider("Scalar part"), ours.plot()),
                "drag": (ours.page.locator(".handle").first, ours.plot()),
                "baseline": (bare.locator(".noUi-handle"), bare.locator(".js-plotly-plot")),
            }
            for pace, pause in PAUSES.items():
                times: dict[str, list[float]] = {side: [] for side in pairs}
                for _, (side, pair) in product(range(rounds), pairs.items()):
                    times[side] += step_times(*pair, pause)
                mine, drag, theirs = (statistics.median(values) for values in times.values())
                print(
                    f"{name}, {pace}: {mine:.0f} ms against {theirs:.0f}, {mine / theirs:.2f}×; "
                    f"dragged in the plane {drag:.0f} ms, {drag / mine:.2f}× the slider"
                )
            ours.context.close()
            bare.context.close()


if __name__ == "__main__":
    main()
