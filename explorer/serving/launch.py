"""Putting the page in front of a visitor or into a notebook."""

import gc
import sys
from functools import cache

import panel as pn

from explorer.algebra.element import Element
from explorer.app.state import ExplorerState
from explorer.lessons.examples import OPENING
from explorer.lessons.gallery import gallery
from explorer.serving.screen import Screen

TITLE = "Quaternion Root Explorer"

_MATHJAX_TRUCE = "if (window.MathJax?.loader) MathJax.loader.preLoad ??= () => {}"
"""Bokeh's MathJax calls this on JupyterLab's, which lacks it once a formula has been shown."""


def serve_page() -> None:
    pn.extension("plotly", "mathjax")
    _warm_up()
    Screen(ExplorerState(OPENING.element, owns_page=True)).servable(title=TITLE, location=False)


@cache
def _warm_up() -> None:
    """Bokeh collects garbage whenever a visitor leaves; spare it the libraries' own objects."""
    gallery()
    gc.collect()
    gc.freeze()


class NotebookPage(pn.viewable.Viewer):
    """Each display of it is a screen of its own on the one state."""

    def __init__(self, state: ExplorerState) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.state = state

    def __panel__(self) -> Screen:
        return Screen(self.state)


def notebook_page(element: Element, degree: int) -> NotebookPage:
    if "IPython" in sys.modules and sys.modules["IPython"].get_ipython():
        shown = {"application/javascript": _MATHJAX_TRUCE}
        sys.modules["IPython.display"].display(shown, raw=True)
    # Inline resources, so that a notebook needs no internet either.
    pn.extension("plotly", "mathjax", inline=True)
    return NotebookPage(ExplorerState(element, degree))
