"""Everything one visitor has chosen, in small Param classes, and what follows from it.

    problem     B, the equation and any path; solving them gives `roots`
    selection   which root, member and power are marked, and where the plane is zoomed to
    gesture     whether a drag or a film is under way
    display     which views and pictures are shown, and how
    search      whether the answer is hidden, and what a student has found
    lesson      the open lesson and step, the work on it, and its marks

A slider calls `ExplorerState.move`, which has `Problem.move` solve for the new B. Each view's
`depends_on` names the parts of the state that it shows, and it is repainted when those change.
"""

from explorer.app.state.complaint import Complaint
from explorer.app.state.display import LESSON_VIEWS, MODES, TABS, THEMES, VIEWS
from explorer.app.state.problem import film_of
from explorer.app.state.whole import ExplorerState

__all__ = [
    "LESSON_VIEWS",
    "MODES",
    "TABS",
    "THEMES",
    "VIEWS",
    "Complaint",
    "ExplorerState",
    "film_of",
]
