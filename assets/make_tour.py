"""Make the README's animation from the running app.

Run from the project's folder, with the `bench` extra installed: python -m assets.make_tour
"""

import io
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw
from playwright.sync_api import sync_playwright

from tests.browser.driver import Visitor, free_port, launch_chromium, panel_serve, running

HERE = Path(__file__).parent
SIZE = (1024, 576)
MOVING_MS, HELD_MS = 130, 1500


def shot(app: Visitor, pointer: complex) -> Image.Image:
    """With a ring for the pointer, which a screenshot leaves out."""
    app.page.locator('[data-tex]:not(.typeset, [data-tex=""])').first.wait_for(state="detached")
    app.page.wait_for_timeout(500)
    picture = Image.open(io.BytesIO(app.page.screenshot())).convert("RGB")
    place = app.pixel_at("plane", pointer, of_b=True)
    ImageDraw.Draw(picture).circle(place, 19, outline="#1f5fbf", width=3)
    return picture.resize(SIZE, Image.Resampling.LANCZOS)


def tour(app: Visitor) -> list[tuple[Image.Image, int]]:
    """Four roots merge and vanish; two roots change places; two eigenvalues meet."""
    frames = []

    def drag(places: Any, held: tuple[int, ...]) -> None:
        frames.append((shot(app, places[0]), HELD_MS))
        for step, _ in enumerate(app.drag(*places), 1):
            frames.append((shot(app, places[step]), HELD_MS if step in held else MOVING_MS))

    app.open("coquaternion", "5 + 2j", picture="plane")
    drag(np.linspace(5 + 2j, 2.5 + 4.5j, 11), held=(6, 10))
    app.open("hamilton", "1 + i", picture="plane")
    drag((1 + 1j) * np.exp(1j * np.linspace(0, 2 * np.pi, 17)), held=(6, 16))
    app.open("mat2-complex", "[[-2i, 0], [0, 2 + 2i]]")
    drag(
        2 + 2j + (-2 - 4j) * np.linspace(1, 0, 9) + 1.2 * np.sin(np.linspace(0, np.pi, 9)),
        held=(8,),
    )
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
