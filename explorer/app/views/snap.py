"""How near B is to each degenerate case, and buttons that take it there."""

from explorer.app.view import Context, View
from explorer.geometry.snapping import TARGETS, is_reached, nearness, snap, targets_in
from explorer.text.writing import number_text


class SnapView(View):
    region = "snap"

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.b_moves

    def context(self) -> Context:
        """While B moves it says only whether B is there. The distances follow at rest."""
        roots = self.state.roots
        targets = targets_in(roots.algebra)
        if self.state.b_moves:
            distances = ["…"] * len(targets)
        else:
            distances = [f"{number_text(x.distance, 2)} away" for x in nearness(roots)]
        return {
            "targets": [(x, TARGETS[x], is_reached(roots, x)) for x in targets],
            "live": {"distance": distances},
        }

    def on_snap(self, key: str, value: str) -> None:
        self.state.move(snap(self.state.element, value))
