"""One click to each kind of root set."""

from explorer.algebra.reading import parse
from explorer.app import fields
from explorer.app.examples import EXAMPLES
from explorer.app.view import Context, View


class ExamplesView(View):
    region = "examples"

    def depends_on(self) -> tuple[object, ...]:
        return ()

    def context(self) -> Context:
        return {"examples": EXAMPLES}

    def on_example(self, key: str, value: str) -> None:
        example = EXAMPLES[fields.index_below(value, len(EXAMPLES))]
        self.state.start(parse(example.text, example.algebra), example.text)
