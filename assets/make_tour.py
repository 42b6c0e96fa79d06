"""Make the README's animation from the running app.

Run from the project's folder, with the `bench` extra installed: python -m assets.make_tour
"""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.driver import Visitor, free_port, launch_chromium, panel_serve, running

HERE = Path(__file__).parent
SIZE = (1024, 576)
MOVING_MS, HELD_MS = 130, 1500


def shot(app: Visitor) -> Image.Image:
    app.typeset().page.wait_for_timeout(600)
    return Image.open(io.BytesIO(app.page.screenshot())).convert("RGB")


def tour(app: Visitor) -> list[tuple[Image.Image, int]]:
    """V turns round v; then one sheet, cone, two sheets; then four roots merge and vanish."""
    frames = []

    def sweep(slider: str, values: list[float], held: tuple[float, ...]) -> None:
        for value in values:
            picture = shot(app.slide(slider, f"{value:g}")).resize(SIZE, Image.Resampling.LANCZOS)
            frames.append((picture, HELD_MS if value in held else MOVING_MS))

    app.open("complex-hamilton", "3 + 4I")
    sweep("ψ, turn of V about v", [(50 + 24 * n) % 360 for n in range(15)], held=(50,))
    app.open("coquaternion", "1")
    sweep("Scalar part", [n / 10 for n in range(10, -11, -2)], held=(1, 0, -1))
    app.open("coquaternion", "4 + 2i - j + 2k")
    sweep("Scalar part", [n / 10 for n in (40, 34, 28, 22, 18, 15, 12, 10)], held=(4, 1))
    return frames


def main() -> None:
    port = free_port()
    with running(panel_serve(port), port), sync_playwright() as playwright:
        app = Visitor(launch_chromium(playwright), f"http://localhost:{port}/explorer")
        pictures, durations = zip(*tour(app), strict=True)
    pictures[0].save(
        HERE / "tour.webp",
        save_all=True,
        append_images=pictures[1:],
        duration=list(durations),
        loop=0,
        quality=88,
    )


if __name__ == "__main__":
    main()
