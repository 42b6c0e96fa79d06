"""The place for a student's answer: one box, or for a matrix a grid of them."""

from zlib import crc32

from explorer.algebra.errors import InputError
from explorer.algebra.structure import Algebra, Notation
from explorer.app.protocol import Effect
from explorer.app.view import Context, View
from explorer.search.attempts import judge
from explorer.text.writing import basis_text

_SIGNS = ("√", "(", ")", "/", "+", "−", "^", "π")
"""What a phone's keyboard lacks, or keeps on another page."""


class AnswerView(View):
    region = "try"

    def depends_on(self) -> tuple[object, ...]:
        return (self.state.roots,)

    def context(self) -> Context:
        state = self.state
        has_grid = state.algebra.notation is Notation.MATRIX and state.layout == "problem"
        # With another id the browser makes a new form, so no answer is left from the last problem.
        problem = "" if state.shows_input else f"{state.algebra.id} {state.problem.statement}"
        return {
            "problem": crc32(problem.encode()),
            "entries": basis_text(state.algebra)[:4] if has_grid else (),
            "signs": _SIGNS,
            "is_refused": bool(state.complaint and state.complaint.field.startswith("try:")),
            "live": {},
        }

    def on_try(self, key: str, value: str) -> Effect | None:
        """The value has the text of each box, with tabs between them."""
        state = self.state
        if not value.strip():
            return None
        if search := state.search.progress:
            # If this try is refused, the reply to the last one must not stand.
            state.record(search.unanswered())
        text = _joined(state.algebra, value.split("\t")) if key == "grid" else value
        attempt = state.compute(judge, state.present_search.roots, text, typed=text)
        state.record(state.present_search.tried(attempt))
        # The boxes are emptied for the next root, but a wrong try stays to be mended.
        return {"kind": "accepted"} if attempt.recognition else None


def _joined(algebra: Algebra, cells: list[str]) -> str:
    """The matrix with these entries. Text in the first box alone is taken as a whole answer."""
    cells = [cell.strip() for cell in cells]
    if len(cells) != 4 or not any(cells[1:]):
        return cells[0]
    for name, cell in zip(basis_text(algebra), cells, strict=False):
        if not cell:
            raise InputError(f"Entry {name} is empty. Type 0 if that is meant.")
        if any(mark in cell for mark in ",;[]↵"):
            raise InputError(f"Entry {name} must be one number, with a point for decimals.")
    return "[[{}, {}], [{}, {}]]".format(*cells)
