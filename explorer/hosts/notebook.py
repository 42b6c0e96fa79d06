"""The page in a notebook's cell."""

import sys

import panel as pn

from explorer.algebra.element import Element
from explorer.app.state import ExplorerState
from explorer.hosts.component import Screen
from explorer.roots.equation import Equation

_MATHJAX_REPAIR = "if (window.MathJax?.loader) MathJax.loader.preLoad ??= () => {}"
"""Bokeh's MathJax calls `preLoad` on JupyterLab's, which loses it once it has shown a formula.

This script puts an empty function in its place.
"""
_library_cell: dict[str | None, int] = {}
"""By the id of the notebook cell whose output holds the libraries, the run that put them there."""


class NotebookPage(pn.viewable.Viewer):
    """The app in a notebook. Each display of it is another `Screen`, and all share one state."""

    def __init__(self, state: ExplorerState) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.state = state

    def __panel__(self) -> Screen:
        return Screen(self.state)


def notebook_page(element: Element, equation: Equation) -> NotebookPage:
    if shell := "IPython" in sys.modules and sys.modules["IPython"].get_ipython():
        cell = getattr(shell, "parent_header", {}).get("metadata", {}).get("cellId")
        _load_libraries(cell, shell.execution_count)
    return NotebookPage(ExplorerState(element, equation))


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
