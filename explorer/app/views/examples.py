"""One click to each kind of root set."""

from functools import cache

from explorer.algebra.structure import Algebra
from explorer.app import fields
from explorer.app.view import Context, View
from explorer.lessons.examples import EXAMPLES, Example


@cache
def _examples_in(algebra: Algebra) -> list[Example]:
    return [x for x in EXAMPLES if x.element.algebra is algebra]


class ExamplesView(View):
    region = "examples"

    def _current(self) -> Example | None:
        roots = self.state.roots
        own = _examples_in(roots.algebra) if roots.degree == 2 else ()
        return next((x for x in own if x.element == roots.element), None)

    def depends_on(self) -> tuple[object, ...]:
        return (self._current(),)

    def context(self) -> Context:
        return {"examples": EXAMPLES, "current": self._current()}

    def on_example(self, key: str, value: str) -> None:
        example = EXAMPLES[fields.index_below(value, len(EXAMPLES))]
        self.state.start(example.element, example.text, degree=2)
