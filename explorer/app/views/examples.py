"""One click to each kind of root set."""

from functools import cache

from markupsafe import Markup

from explorer.algebra.structure import Algebra
from explorer.app import fields
from explorer.app.view import Context, View
from explorer.lessons.examples import EXAMPLES, Example
from explorer.roots.equation import Equation
from explorer.roots.solver import solve
from explorer.scenes.thumbnail import thumbnail


@cache
def _examples_in(algebra: Algebra, equation: Equation) -> list[Example]:
    return [x for x in EXAMPLES if x.element.algebra is algebra and x.equation == equation]


@cache
def _with_pictures(dark: bool) -> list[tuple[Example, Markup]]:
    return [(x, Markup(thumbnail(solve(x.element, x.equation), dark))) for x in EXAMPLES]


class ExamplesView(View):
    region = "examples"

    def _current(self) -> Example | None:
        roots = self.state.roots
        own = _examples_in(roots.algebra, roots.equation)
        return next((x for x in own if x.element == roots.element), None)

    def depends_on(self) -> tuple[object, ...]:
        return (self._current(),)

    def context(self) -> Context:
        current = self._current()
        return {
            "examples": _with_pictures(self.state.display.style.dark),
            "live": {"current": ["true" if x is current else "false" for x in EXAMPLES]},
        }

    def on_example(self, key: str, value: str) -> None:
        example = EXAMPLES[fields.index_below(value, len(EXAMPLES))]
        self.state.start(example.element, example.text, equation=example.equation)
