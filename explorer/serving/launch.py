"""Putting the page in front of a visitor or into a notebook."""

import gc
import sys
from functools import cache
from typing import Any

import panel as pn

from explorer.algebra.element import Element
from explorer.app.preview import FIRST_RESPONSE, preview
from explorer.app.state import ExplorerState
from explorer.lessons.examples import OPENING
from explorer.lessons.gallery import gallery
from explorer.serving.assets import CLIENT, asset_address
from explorer.serving.screen import Screen

TITLE = "Quaternion Root Explorer"

_MATHJAX_TRUCE = "if (window.MathJax?.loader) MathJax.loader.preLoad ??= () => {}"
"""Bokeh's MathJax calls this on JupyterLab's, which lacks it once a formula has been shown."""
_CORE_SCRIPTS = ("bokeh", "panel", "shims")
_library_cell: dict[str | None, int] = {}
"""The notebook cell whose output holds the libraries, and the run that put them there."""


def serve_page() -> None:
    _warm_up()
    pn.config.browser_info = False  # For this session alone.
    Screen(ExplorerState(OPENING.element, owns_page=True)).servable(title=TITLE, location=False)
    document: Any = pn.state.curdoc
    request = document.session_context.request
    if not request.path.endswith("/ws"):  # A session that a socket starts needs no page.
        document.template = FIRST_RESPONSE
        document.template_variables.update(_loader())
        document.template_variables.update(preview(request.query))


@cache
def _loader() -> dict[str, Any]:
    later = {name: asset_address(name) for name in ("plotly", "mathjax")}
    return {
        "scripts": later | {"core": [asset_address(name) for name in _CORE_SCRIPTS]},
        "connection": (CLIENT / "connection.js").read_text(encoding="utf-8"),
    }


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
    if shell := "IPython" in sys.modules and sys.modules["IPython"].get_ipython():
        cell = getattr(shell, "parent_header", {}).get("metadata", {}).get("cellId")
        _load_libraries(cell, shell.execution_count)
    return NotebookPage(ExplorerState(element, degree))


def _load_libraries(cell: str | None, run: int) -> None:
    """Into one cell only, and again when that cell runs again, which clears its output."""
    if not _library_cell or _library_cell.get(cell, run) != run:
        _library_cell[cell] = run
        shown = {"application/javascript": _MATHJAX_TRUCE}
        sys.modules["IPython.display"].display(shown, raw=True)
        # Inline resources, so that a notebook needs no internet either.
        pn.extension("plotly", "mathjax", inline=True)
