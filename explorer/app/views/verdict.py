"""The answer in words."""

from functools import lru_cache

from explorer.algebra.degrees import root_noun
from explorer.app.view import Context, View
from explorer.report.suggestions import with_complex_coefficients
from explorer.scenes.captions import unbroken

_unbroken_reason = lru_cache(256)(unbroken)


class VerdictView(View):
    region = "verdict"

    def context(self) -> Context:
        state = self.state
        roots = state.roots
        wider = with_complex_coefficients(roots)
        live = {
            "verdict": roots.verdict,
            "reason": _unbroken_reason(roots.explanation),
            "detail": unbroken(roots.detail),
        }
        return {
            "noun": root_noun(state.degree),
            "wider": wider and (wider.algebra, wider.verdict),
            "live": {} if state.is_hidden else live,
        }

    def on_reveal(self, key: str, value: str) -> None:
        self.state.revealed = True
