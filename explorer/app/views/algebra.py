"""The algebra's tables, and B and its roots in other notations."""

from explorer.app import fields
from explorer.app.view import Context, View
from explorer.report.names import root_name
from explorer.report.tables import isomorphism_table, multiplication_table, representations


class AlgebraView(View):
    region = "algebra"

    def context(self) -> Context:
        state = self.state
        ways = representations(state.algebra)
        named = [("B", state.element.floats)]
        if not state.is_hidden:
            rows = sorted(zip(state.roots.labels, state.roots.isolated, strict=True))
            named += [(root_name(labels), root) for labels, root in rows]
            if state.walk:
                named.append(("A", state.walk[0].member(state.walk[1])))
        return {
            "ways": ways,
            "way": ways[state.representation],
            "named": named,
            "products": multiplication_table(state.algebra),
            # A row for each unit: eight matrices do not fit side by side.
            "isomorphism": list(zip(*isomorphism_table(state.algebra), strict=True)),
        }

    def on_representation(self, key: str, value: str) -> None:
        ways = representations(self.state.algebra)
        self.state.representation = fields.index_below(value, len(ways))
