"""The equation as it is typed: the choice of n in Aⁿ = B, and the box for B."""

from explorer.algebra.degrees import DEGREES
from explorer.app import fields
from explorer.app.view import Context, View
from explorer.roots.equation import nth_power


class InputView(View):
    region = "input"

    def context(self) -> Context:
        return {"degrees": DEGREES, "live": {"text": self.state.problem.text.replace("\n", "↵")}}

    def on_degree(self, key: str, value: str) -> None:
        self.state.set_equation(nth_power(fields.degree(value)))

    def on_text(self, key: str, value: str) -> None:
        state, search = self.state, self.state.search.progress
        if value != state.problem.text:
            before = state.element, state.equation
            state.start_text(value, state.algebra)
            # The same B in another spelling keeps a student's finds.
            if search and (state.element, state.equation) == before:
                state.record(search)
