"""The equation as it is typed: the choice of its left side, and the box for B."""

from explorer.algebra.degrees import DEGREES
from explorer.app import fields
from explorer.app.view import Context, View
from explorer.roots.equation import nth_power
from explorer.roots.logarithms import TURNS, Exponential, logarithms
from explorer.roots.posing import equation_of
from explorer.text.reading import parse_left_side

_OTHERS = {"exp": ("eᴬ", "exp(A)"), "p": ("p(A)", "A^3 - 3A")}
"""The label of each choice that is no power, and the left side that it starts with."""


class InputView(View):
    region = "input"

    def context(self) -> Context:
        state, equation = self.state, self.state.equation
        return {
            "degrees": DEGREES,
            "others": {name: label for name, (label, _) in _OTHERS.items()},
            "chosen": state.roots.degree or ("exp" if isinstance(equation, Exponential) else "p"),
            "turns": [(n, n == state.turns) for n in TURNS],
            "left": equation.words.fields.get("f"),
            "live": {"text": state.problem.text.replace("\n", "↵")},
        }

    def on_degree(self, key: str, value: str) -> None:
        if value in _OTHERS:
            self.on_left(key, _OTHERS[value][1])
        else:
            self.state.set_equation(nth_power(fields.degree(value)))

    def on_left(self, key: str, value: str) -> None:
        state = self.state
        equation = equation_of(state.read(parse_left_side, value), state.turns)
        if equation != state.equation:
            state.set_equation(equation)

    def on_turns(self, key: str, value: str) -> None:
        self.state.set_equation(logarithms(fields.turns(value)))

    def on_text(self, key: str, value: str) -> None:
        state, search = self.state, self.state.search.progress
        if value != state.problem.text:
            before = state.element, state.equation
            state.start_text(value, state.algebra)
            # The same B in another spelling keeps a student's finds.
            if search and (state.element, state.equation) == before:
                state.record(search)
