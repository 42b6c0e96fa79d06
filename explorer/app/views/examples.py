"""One click to each kind of root set."""

from explorer.app import fields
from explorer.app.view import Context, View
from explorer.lessons.examples import EXAMPLES, Example


class ExamplesView(View):
    region = "examples"

    def _current(self) -> Example | None:
        return next((x for x in EXAMPLES if x.element == self.state.element), None)

    def depends_on(self) -> tuple[object, ...]:
        return (self._current(),)

    def context(self) -> Context:
        return {"examples": EXAMPLES, "current": self._current()}

    def on_example(self, key: str, value: str) -> None:
        example = EXAMPLES[fields.index_below(value, len(EXAMPLES))]
        self.state.start(example.element, example.text)
