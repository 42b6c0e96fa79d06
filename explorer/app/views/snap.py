"""How near B is to each degenerate case, and buttons that take it there."""

from explorer.app.view import Context, View
from explorer.geometry.snapping import TARGETS, nearness, snap
from explorer.text.writing import number_text


class SnapView(View):
    region = "snap"

    def context(self) -> Context:
        return {"targets": nearness(self.state.roots), "kinds": TARGETS, "number": number_text}

    def on_snap(self, key: str, value: str) -> None:
        self.state.move(snap(self.state.element, value))
