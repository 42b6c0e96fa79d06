"""The answer in words."""

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.conversion import converted
from explorer.algebra.degrees import root_noun
from explorer.app.view import Context, View
from explorer.roots.solver import solve
from explorer.scenes.captions import unbroken


class VerdictView(View):
    region = "verdict"

    def context(self) -> Context:
        state = self.state
        roots, wider = state.roots, None
        if roots.is_empty and (name := state.algebra.complexification):
            wider = solve(converted(state.element, get_algebra(name)), state.degree)
        return {
            "noun": root_noun(state.degree),
            "reason": unbroken(roots.explanation),
            "detail": unbroken(roots.detail),
            "wider": wider and not wider.is_empty and wider,
        }

    def on_reveal(self, key: str, value: str) -> None:
        self.state.revealed = True
