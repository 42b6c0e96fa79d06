"""Putting the page in front of a visitor or into a notebook."""

import gc
from functools import cache

import panel as pn

from explorer.algebra.element import Element
from explorer.algebra.reading import parse
from explorer.app.examples import OPENING
from explorer.app.screen import Screen
from explorer.app.state import ExplorerState
from explorer.app.views.page import Page
from explorer.roots.gallery import gallery

TITLE = "Quaternion Root Explorer"


def serve_page() -> None:
    pn.extension("plotly", "mathjax")
    _warm_up()
    state = ExplorerState(parse(OPENING.text, OPENING.algebra))
    Screen(Page(state), owns_page=True).servable(title=TITLE, location=False)


@cache
def _warm_up() -> None:
    """Bokeh collects garbage whenever a visitor leaves; spare it the libraries' own objects."""
    gallery()
    gc.collect()
    gc.freeze()


def notebook_page(element: Element) -> Page:
    # Inline resources, so that a notebook needs no internet either.
    pn.extension("plotly", "mathjax", inline=True)
    return Page(ExplorerState(element))
