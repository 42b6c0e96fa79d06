"""The isolated roots as a typeset list, each put into the equation again."""

from explorer.app import fields
from explorer.app.exact_job import ExactJob
from explorer.app.live import Live, live_checks, live_formulas, pending_checks
from explorer.app.state import ExplorerState
from explorer.app.view import Context, View
from explorer.report.answers import answer
from explorer.report.listing import decimal_element
from explorer.report.names import rows_by_name
from explorer.report.suggestions import with_complex_coefficients
from explorer.report.typeset import Formula
from explorer.roots.checks import check_roots
from explorer.text.writing import decimal_text

LISTED_DIGITS = 4
MOST_LISTED = 16


class RootList(View):
    region = "roots"

    def __init__(self, state: ExplorerState, exact: ExactJob) -> None:
        super().__init__(state)
        self._exact = exact

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.selection.chosen, self._exact.status, self.state.b_moves

    def context(self) -> Context:
        state, roots = self.state, self.state.roots
        if not len(roots.isolated):
            wider = with_complex_coefficients(roots)
            return {"rows": [], "wider": wider and (wider.algebra, answer(wider)), "live": {}}
        rows, labels, chosen = rows_by_name(roots), roots.labels, state.chosen_row
        # A long list is cut into groups that share a root of the first eigenvalue or block.
        size = len(roots.blocks[1].points) if roots.blocks[1:] else roots.equation.degree
        size = size if len(rows) > MOST_LISTED else MOST_LISTED
        groups = [rows[start : start + size] for start in range(0, len(rows), size)]
        shown = next((group for group in groups if chosen in group), rows[:size])
        search, principal = state.search.progress, roots.principal_row
        found = search.finds.isolated_rows if search else ()
        return {
            # Rows change places as B moves, so their numbers are live and the markup can stay.
            "rows": [
                (labels[row], row == chosen, row == principal, row in found if search else None)
                for row in shown
            ],
            "groups": [(labels[x[0]], labels[x[-1]], x == shown) for x in groups],
            "status": self._exact.status,
            "forms": self._exact.forms,
            "all_exact": bool(self._exact.forms and all(self._exact.forms.text)),
            "is_endless": roots.is_endless,
            # In Present the list is only read, unless the picture shows one root at a time.
            "can_choose": not state.is_uncluttered or state.large_picture == "action",
            "live": self._texts(shown)
            | {"row": list(map(str, shown)), "first": [str(x[0]) for x in groups]},
        }

    def _texts(self, rows: list[int]) -> Live:
        state, forms = self.state, self._exact.forms
        roots, every = state.roots, state.roots.isolated.tolist()
        algebra, values = roots.algebra, [every[row] for row in rows]
        if is_plain := state.b_moves:
            shown = [Formula(decimal_text(algebra, x, LISTED_DIGITS), "") for x in values]
            copied = [""] * len(rows)
        else:
            shown = [decimal_element(algebra, x, LISTED_DIGITS) for x in values]
            copied = [decimal_text(algebra, x, 15) for x in values]
            for n, row in enumerate(rows):
                if forms and forms.text[row]:
                    whole = Formula(forms.text[row], forms.latex[row])
                    shown[n] = forms.abbreviated[row] if forms.abbreviated else whole
                    copied[n] = whole.text
        checks = (
            pending_checks(len(rows))
            if is_plain
            else live_checks(
                check_roots(roots.element, roots.isolated[rows], roots.equation), roots.equation
            )
        )
        copying: Live = {"copy": copied, "inert": "inert" if is_plain else ""}
        return live_formulas("root", shown, is_plain) | checks | copying

    def on_choose(self, key: str, value: str) -> None:
        state = self.state
        row = fields.index_below(value, len(state.roots.isolated))
        state.selection.chosen = None if row == state.chosen_row else state.roots.labels[row]

    def on_pick(self, key: str, value: str) -> None:
        """A click on a picture. The value lists block:row for every point under the pointer.

        Where several lie on top of each other, each further click chooses the next.
        """
        state, roots = self.state, self.state.roots
        points = []
        for spelling in value.split()[:150]:
            block_text, _, row_text = spelling.partition(":")
            block = fields.index_below(block_text, len(roots.blocks))
            points.append((block, fields.index_below(row_text, len(roots.blocks[block].points))))
        if not points or state.is_hidden:
            return
        row = state.chosen_row
        current = roots.picks[row] if row is not None else None
        taken = [n for n, (block, pick) in enumerate(points) if current and current[block] == pick]
        block, pick = points[(taken[0] + 1) % len(points) if taken else 0]
        if roots.picks:
            picks = list(current or roots.picks[0])
            picks[block] = pick
            state.selection.chosen = roots.labels[roots.picks.index(tuple(picks))]
        else:
            fitting = (n for n, family in enumerate(roots.families) if family.picks[block] == pick)
            state.selection.family = next(fitting, state.selection.family)

    def on_exact(self, key: str, value: str) -> None:
        self.state.display.exact = bool(value)
