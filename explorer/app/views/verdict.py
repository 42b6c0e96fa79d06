"""The headline: the equation with its answer, one sentence that says why, and the full reason."""

from explorer.app.live import Live, live_formulas
from explorer.app.view import Context, View
from explorer.report.answers import answer, plain_reason
from explorer.report.typeset import Formula, formula, left_side, readable
from explorer.roots.rootset import RootSet
from explorer.scenes.captions import unbroken
from explorer.text.writing import decimal_text, element_latex

_LONGEST_B = 160
"""A B with more characters is no headline. It is called B there, and written out under *Why?*."""


class VerdictView(View):
    region = "verdict"

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.b_moves, self.state.tells_answer

    def context(self) -> Context:
        state, roots = self.state, self.state.roots
        written, explains = state.problem.written, state.display.shows_why and not state.is_hidden
        b = Formula(written, "" if state.b_moves else element_latex(state.element))
        power, has_long_b = left_side(state.equation), len(written) > _LONGEST_B
        # A problem has no other place for its B.
        if has_long_b and not state.is_hidden:
            lines = [formula("# = B", power), formula("B = #", b)][: 1 + explains]
        else:
            lines = [formula("# = #", power, b)]
        live: Live = live_formulas("equation", lines, state.b_moves)
        if state.tells_answer:
            live |= {"verdict": roots.verdict, "answer": answer(roots)}
        if not state.is_hidden:
            live["reason"] = unbroken(readable(plain_reason(roots)))
        if explains:
            live["explanation"] = unbroken(f"{roots.reason} {_principal_note(roots)}".strip())
        if not state.shows_input:
            live["text"] = state.problem.text
        return {
            "is_open": state.tells_answer,
            "explains": explains,
            "has_long_b": has_long_b,
            "noun": state.equation.words.root,
            "live": live,
        }

    def on_why(self, key: str, value: str) -> None:
        self.state.display.shows_why ^= True

    def on_reveal(self, key: str, value: str) -> None:
        self.state.reveal()


def _principal_note(roots: RootSet) -> str:
    """Says why there is no principal root, or gives one that lies on a continuum."""
    if roots.is_empty or not roots.equation.has_principal:
        return ""
    if roots.principal_row is not None:
        return f"★ marks the principal {roots.equation.words.noun}."
    if (root := roots.principal) is None:
        return roots.no_principal
    return f"The principal root is {readable(decimal_text(roots.algebra, root))}, on a continuum."
