"""The first response: the answer to a link as plain text, to read while the rest loads."""

from concurrent.futures import Future
from typing import Any

from explorer.app.errands import Errands, Unfinished
from explorer.app.links import open_link
from explorer.app.state import ExplorerState
from explorer.app.views.roots import LISTED_DIGITS, MOST_LISTED
from explorer.hosts.scripts import FIRST_PAGES
from explorer.lessons.examples import OPENING
from explorer.report.answers import answer, plain_reason
from explorer.report.names import root_name, rows_by_name
from explorer.report.typeset import readable
from explorer.text.writing import decimal_text

FIRST_RESPONSE = FIRST_PAGES.get_template("server.html")


def preview(query: str) -> dict[str, Any]:
    """What the template shows of this link."""
    state = ExplorerState(OPENING.element, errands=Errands(lambda *_: Future()))
    try:
        open_link(state, query)
    except Unfinished:  # The link needs a worker, and the first response does not wait for one.
        return {"algebra": state.algebra.name}
    roots = state.roots
    shown: dict[str, Any] = {
        "theme": state.display.theme,
        "algebra": state.algebra.name,
        "equation": state.problem.statement,
        "complaint": state.complaint and state.complaint.message,
    }
    if state.is_hidden:
        return shown | {"answer": f"how many {state.equation.words.root}s?"}
    rows = rows_by_name(roots)
    listed = {
        root_name(roots.labels[row]): readable(
            decimal_text(state.algebra, roots.isolated[row].tolist(), LISTED_DIGITS)
        )
        for row in rows[:MOST_LISTED]
    }
    return shown | {
        "answer": answer(roots),
        "reason": readable(plain_reason(roots)),
        "listed": listed,
        "unlisted": len(rows) - len(listed),
    }
