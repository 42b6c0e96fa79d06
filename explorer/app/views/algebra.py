"""The algebra's tables, and B and its roots in other notations."""

from explorer.app import fields
from explorer.app.view import Context, View
from explorer.app.views.roots import MOST_LISTED
from explorer.report.names import root_name
from explorer.report.tables import isomorphism_table, multiplication_table, representations


class AlgebraView(View):
    region = "algebra"

    def depends_on(self) -> tuple[object, ...]:
        return *super().depends_on(), self.state.b_moves

    def context(self) -> Context:
        state = self.state
        ways = representations(state.algebra)
        named = [("B", state.element.floats)]
        awaits_rest = state.b_moves and len(state.roots.isolated) > MOST_LISTED
        if not (state.is_hidden or awaits_rest):
            rows = sorted(zip(state.roots.labels, state.roots.isolated, strict=True))
            named += [(root_name(labels), root) for labels, root in rows]
            if state.walk:
                named.append(("A", state.walk[0].member(state.walk[1])))
        return {
            "ways": ways,
            "way": ways[state.display.representation],
            "named": named,
            "awaits_rest": awaits_rest and not state.is_hidden,
            "products": multiplication_table(state.algebra),
            # A row for each unit: eight matrices do not fit side by side.
            "isomorphism": list(zip(*isomorphism_table(state.algebra), strict=True)),
        }

    def on_representation(self, key: str, value: str) -> None:
        ways = representations(self.state.algebra)
        self.state.display.representation = fields.index_below(value, len(ways))
