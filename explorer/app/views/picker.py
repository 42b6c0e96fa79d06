"""The algebra picker."""

from itertools import groupby

from explorer.algebra.catalogue import ALGEBRAS, get_algebra
from explorer.algebra.conversion import converted, loses_something
from explorer.app.state import Complaint
from explorer.app.view import Context, View
from explorer.report.answers import rule
from explorer.text.reading.refusal import quoted


class AlgebraPicker(View):
    region = "picker"

    def depends_on(self) -> tuple[object, ...]:
        return ()

    def context(self) -> Context:
        groups = groupby(ALGEBRAS.values(), key=lambda algebra: algebra.group)
        return {"groups": groups, "rule": rule(self.state.algebra)}

    def on_algebra(self, key: str, value: str) -> None:
        state, target = self.state, get_algebra(value)
        element, text = state.element, quoted(state.problem.text)
        state.start(converted(element, target))
        if loses_something(element, target):
            message = f"Part of {text} has no place in this algebra, and was left out."
            state.complaint = Complaint(message, is_error=False)
