"""The isolated roots as a typeset list, each raised to its power again."""

from explorer.app import fields
from explorer.app.exact_job import ExactJob
from explorer.app.state import ExplorerState
from explorer.app.view import Context, View
from explorer.report.listing import decimal_element
from explorer.report.names import point_name, root_name, rows_by_name
from explorer.report.typeset import Formula
from explorer.roots.checks import square_back
from explorer.roots.rootset import RootSet
from explorer.text.writing import decimal_text

_DIGITS = 4
_MOST_LISTED = 16


class RootList(View):
    region = "roots"
    _rested: RootSet | None = None

    def __init__(self, state: ExplorerState, exact: ExactJob) -> None:
        super().__init__(state)
        self._exact = exact

    def prepare(self) -> None:
        if not self.state.moving:
            self._rested = self.state.roots

    def awaits_rest(self) -> bool:
        """While B moves the list is plain text: nothing is typeset or copied meanwhile."""
        return self._rested is not self.state.roots

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self._exact.status, self.awaits_rest()

    def context(self) -> Context:
        state, roots = self.state, self.state.roots
        rows = rows_by_name(roots)
        # A group shares a root of the first eigenvalue, or of the first block.
        size = len(roots.blocks[1].points) if roots.blocks[1:] else roots.degree
        size = size if len(rows) > _MOST_LISTED else _MOST_LISTED
        groups = [rows[start : start + size] for start in range(0, len(rows), size)]
        shown = next((group for group in groups if state.chosen_row in group), rows[:size])
        checks = square_back(state.element, roots.isolated[shown], roots.degree)
        return {
            "rows": [self._row(row) | {"check": x} for row, x in zip(shown, checks, strict=True)],
            "groups": [
                (x[0], "–".join(root_name(roots.labels[x[end]]) for end in (0, -1)), x == shown)
                for x in groups
            ],
            "job": self._exact,
            "chosen": state.chosen_row,
            "principal": roots.principal_row,
        }

    def _row(self, row: int) -> Context:
        state, forms = self.state, self._exact.forms
        algebra, labels = state.algebra, state.roots.labels[row]
        root, mark = state.roots.isolated[row].tolist(), state.style.mark
        if self.awaits_rest() and not forms:
            shown, copied = Formula(decimal_text(algebra, root, _DIGITS), ""), ""
        elif not forms:
            shown, copied = decimal_element(algebra, root, _DIGITS), decimal_text(algebra, root, 15)
        else:
            copied = forms.text[row]
            shown = (
                forms.abbreviated[row] if forms.abbreviated else Formula(copied, forms.latex[row])
            )
        return {
            "row": row,
            "name": root_name(labels),
            "marks": [
                (mark(label).colour, mark(label).glyph, point_name(algebra, block, label))
                for block, label in enumerate(labels)
            ],
            "shown": shown,
            "copy_text": copied,
        }

    def on_choose(self, key: str, value: str) -> None:
        state = self.state
        row = fields.index_below(value, len(state.roots.isolated))
        state.chosen = None if row == state.chosen_row else state.roots.labels[row]

    def on_pick(self, key: str, value: str) -> None:
        """The value lists block:row for the points under the pointer. Clicks cycle through them."""
        state, roots = self.state, self.state.roots
        points = []
        for spelling in value.split()[:150]:
            block_text, _, row_text = spelling.partition(":")
            block = fields.index_below(block_text, len(roots.blocks))
            points.append((block, fields.index_below(row_text, len(roots.blocks[block].points))))
        if not points:
            return
        row = state.chosen_row
        current = roots.picks[row] if row is not None else None
        taken = [n for n, (block, pick) in enumerate(points) if current and current[block] == pick]
        block, pick = points[(taken[0] + 1) % len(points) if taken else 0]
        if roots.picks:
            picks = list(current or roots.picks[0])
            picks[block] = pick
            state.chosen = roots.labels[roots.picks.index(tuple(picks))]
        else:
            fitting = (n for n, family in enumerate(roots.families) if family.picks[block] == pick)
            state.family = next(fitting, state.family)

    def on_exact(self, key: str, value: str) -> None:
        self.state.exact = bool(value)
