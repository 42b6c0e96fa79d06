"""How near B is to each degenerate case, and buttons that take it there."""

from explorer.algebra.structure import Notation
from explorer.app.view import Context, View
from explorer.geometry.snapping import TARGETS, Nearness, is_reached, nearness, snap, targets_in
from explorer.report.names import condition_name
from explorer.roots.rootset import RootSet
from explorer.text.writing import number_text


class SnapView(View):
    region = "snap"

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.b_moves

    def context(self) -> Context:
        """The distances are shown under *Why?*, and wait until B rests."""
        roots = self.state.roots
        targets = targets_in(roots.algebra)
        if self.state.b_moves or not self.state.display.shows_why:
            distances = ["…"] * len(targets)
        else:
            distances = [_distance_text(roots, x) for x in nearness(roots)]
        return {
            "targets": [
                (x, condition_name(roots.algebra, TARGETS[x]), is_reached(roots, x))
                for x in targets
            ],
            "live": {"distance": distances},
        }

    def on_snap(self, key: str, value: str) -> None:
        self.state.move(self.state.compute(snap, self.state.element, value))
        self.state.problem.entry = None  # This is another case than the entry's.


def _distance_text(roots: RootSet, near: Nearness) -> str:
    """How far the target is. From a scalar B no null w is nearest, so that gets words instead."""
    if near.target == "null" and any(block.invariants.is_central for block in roots.blocks):
        return "but not scalar" if roots.algebra.notation is Notation.MATRIX else "but w ≠ 0"
    return f"{number_text(float(f'{near.distance:.2g}'), 6)} away"
