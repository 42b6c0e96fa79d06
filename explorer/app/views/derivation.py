"""The route to the roots, with the current numbers."""

from itertools import accumulate, pairwise

from explorer.app.live import Live, live_formulas
from explorer.app.view import Context, View
from explorer.report.derivation import Derivation, derive, follows_paper

_FEW = 6
"""With more continua than this, or more roots than its square, a worker writes the steps."""


class DerivationView(View):
    region = "derivation"
    _derived: tuple[object, Derivation] | None = None

    def _awaits_rest(self) -> bool:
        return self.state.b_moves and not follows_paper(self.state.roots)

    def depends_on(self) -> tuple[object, ...]:
        return () if self._awaits_rest() else (self.state.roots, self.state.b_moves)

    def context(self) -> Context:
        if self._awaits_rest():
            return {"steps": [], "has_warning": False}
        state, occasion = self.state, (self.state.roots, self.state.display.paper_route)
        if not self._derived or self._derived[0] != occasion:
            # Each root and each continuum is written out, and there can be hundreds.
            is_long = len(state.roots.families) > _FEW or len(state.roots.isolated) > _FEW**2
            work = state.errands.run if is_long else state.compute
            self._derived = occasion, work(derive, *occasion)
        derivation = self._derived[1]
        steps = derivation.steps
        ends = pairwise(accumulate((len(step.lines) for step in steps), initial=0))
        lines = [line for step in steps for line in step.lines]
        texts: Live = {
            "warning": derivation.warning,
            "title": [step.title for step in steps],
            "note": [step.note for step in steps],
        }
        return {
            "steps": [range(*pair) for pair in ends],
            "has_warning": bool(derivation.warning),
            "live": texts | live_formulas("line", lines, self.state.b_moves),
        }

    def on_route(self, key: str, value: str) -> None:
        self.state.display.paper_route = bool(value)
