"""The answer in words."""

from explorer.algebra.degrees import root_noun
from explorer.app.view import Context, View
from explorer.report.suggestions import with_complex_coefficients
from explorer.scenes.captions import unbroken


class VerdictView(View):
    region = "verdict"

    def context(self) -> Context:
        state = self.state
        roots = state.roots
        return {
            "noun": root_noun(state.degree),
            "reason": unbroken(roots.explanation),
            "detail": unbroken(roots.detail),
            "wider": with_complex_coefficients(roots),
        }

    def on_reveal(self, key: str, value: str) -> None:
        self.state.revealed = True
