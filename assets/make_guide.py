"""Make the pictures of the manual from the running app.

Run from the project's folder, with the `bench` extra installed: python -m assets.make_guide
"""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.driver import Visitor, free_port, launch_chromium, panel_serve, running

FOLDER = Path(__file__).parent / "guide"
WIDTH, GAP = 1000, 40
WHOLE_PAGE, LARGE_PICTURE = ".page", ".picture.large .frame"

PICTURES = {
    "screen": (WHOLE_PAGE, ["algebra=split&b=5+4j&picture=plane"]),
    "planes": (
        LARGE_PICTURE,
        [
            "b=-0.6+1.5i&picture=plane",
            "algebra=split&b=1+2j&picture=plane",
            "algebra=mat2-complex&b=[[3,1],[0,2i]]&picture=plane",
        ],
    ),
    "space": (LARGE_PICTURE, ["b=-4", "algebra=split&b=1", "algebra=cl30&b=3+4e123"]),
    "action": (
        LARGE_PICTURE,
        [
            "algebra=mat2-real&b=[[0,-1],[1,0]]&picture=action",
            "b=k&picture=action",
            "algebra=mat2-complex&b=[[0,1],[1,0]]&picture=action",
        ],
    ),
    "equations": (
        LARGE_PICTURE,
        [
            "b=-1+1.5i&f=exp(A)&picture=plane",
            "algebra=split&b=1.5+1.2j&f=A^3-3A&picture=plane",
            "b=1+2i&f=A^3-3A&picture=plane",
        ],
    ),
    "present": (WHOLE_PAGE, ["algebra=mat2-real&b=[[33,24],[48,57]]&mode=projector"]),
    "lesson": (WHOLE_PAGE, ["lesson=matrices&step=3&view=lesson"]),
    "finding": (WHOLE_PAGE, ["algebra=split&b=5+4j&hide=1&found=2+j|-2-j"]),
}
"""By file name: the part of the page to take, and the links whose pictures stand side by side."""


def shot(app: Visitor, selector: str, query: str) -> Image.Image:
    app.open(query=query)
    if "hide=1" in query:
        app.type("Try a root", "1+1.5j")
    if "view=lesson" in query:
        app.press("Edit a copy")
    app.typeset().page.wait_for_timeout(500)
    return Image.open(io.BytesIO(app.page.locator(selector).screenshot())).convert("RGB")


def side_by_side(pictures: list[Image.Image]) -> Image.Image:
    width, height = (max(x.size[axis] for x in pictures) for axis in (0, 1))
    row = Image.new("RGB", ((width + GAP) * len(pictures) - GAP, height), "white")
    for place, picture in enumerate(pictures):
        row.paste(picture, (place * (width + GAP), (height - picture.height) // 2))
    return row.resize((WIDTH, WIDTH * row.height // row.width), Image.Resampling.LANCZOS)


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    port = free_port()
    with running(panel_serve(port), port), sync_playwright() as playwright:
        app = Visitor(launch_chromium(playwright), f"http://localhost:{port}/explorer")
        for name, (selector, queries) in PICTURES.items():
            row = side_by_side([shot(app, selector, query) for query in queries])
            row.save(FOLDER / f"{name}.webp", quality=80, method=6)


if __name__ == "__main__":
    main()
