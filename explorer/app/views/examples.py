"""One click to each kind of root set."""

from explorer.app import fields
from explorer.app.view import Context, View
from explorer.lessons.examples import EXAMPLES, Example


class ExamplesView(View):
    region = "examples"

    def _current(self) -> Example | None:
        state = self.state
        return (
            next((x for x in EXAMPLES if x.element == state.element), None)
            if state.degree == 2
            else None
        )

    def depends_on(self) -> tuple[object, ...]:
        return (self._current(),)

    def context(self) -> Context:
        return {"examples": EXAMPLES, "current": self._current()}

    def on_example(self, key: str, value: str) -> None:
        example = EXAMPLES[fields.index_below(value, len(EXAMPLES))]
        self.state.start(example.element, example.text, degree=2)
