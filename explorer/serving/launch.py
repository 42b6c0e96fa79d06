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

_MATHJAX_REPAIR = "if (window.MathJax?.loader) MathJax.loader.preLoad ??= () => {}"
"""Bokeh's MathJax calls `preLoad` on JupyterLab's, which loses it once it has shown a formula.

This script puts an empty function in its place.
"""
_CORE_SCRIPTS = ("bokeh", "panel", "shims")
_library_cell: dict[str | None, int] = {}
"""By the id of the notebook cell whose output holds the libraries, the run that put them there."""


def serve_page() -> None:
    """Builds one visitor's page. Panel calls this, through `main.py`, for each new session."""
    _warm_up()
    pn.config.browser_info = False  # Panel applies this to the present session only.
    Screen(ExplorerState(OPENING.element, owns_page=True)).servable(title=TITLE, location=False)
    document: Any = pn.state.curdoc
    request = document.session_context.request
    if not request.path.endswith("/ws"):  # A session that a socket starts needs no page.
        document.template = FIRST_RESPONSE
        document.template_variables.update(_loader())
        document.template_variables.update(preview(request.query))


@cache
def _loader() -> dict[str, Any]:
    """What the first response needs in order to load the scripts and to connect."""
    later = {name: asset_address(name) for name in ("plotly", "mathjax")}
    return {
        "scripts": later | {"core": [asset_address(name) for name in _CORE_SCRIPTS]},
        "connection": (CLIENT / "connection.js").read_text(encoding="utf-8"),
    }


@cache
def _warm_up() -> None:
    """Loads the gallery, and then excludes all existing objects from garbage collection.

    Bokeh runs a full collection whenever a visitor leaves, which holds up the other visitors. It is
    much shorter if it need not go through the libraries' own objects.
    """
    gallery()
    gc.collect()
    gc.freeze()


class NotebookPage(pn.viewable.Viewer):
    """The app in a notebook. Each display of it is another `Screen`, and all share one state."""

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
    """Puts Panel's scripts into the output of the first cell that asks, since they are large.

    Running that cell again clears its output, so they are then put there again.
    """
    if not _library_cell or _library_cell.get(cell, run) != run:
        _library_cell[cell] = run
        shown = {"application/javascript": _MATHJAX_REPAIR}
        sys.modules["IPython.display"].display(shown, raw=True)
        # Inline resources, so that a notebook needs no internet either.
        pn.extension("plotly", "mathjax", inline=True)
