"""Theme, projector mode and hiding the answer."""

from explorer.app import fields
from explorer.app.state import THEMES
from explorer.app.view import View


class DisplayMenu(View):
    region = "display"

    def depends_on(self) -> tuple[object, ...]:
        return ()

    def on_theme(self, key: str, value: str) -> None:
        self.state.display.theme = fields.one_of(value, THEMES)

    def on_projector(self, key: str, value: str) -> None:
        self.state.display.mode = "projector" if value else "full"

    def on_hide(self, key: str, value: str) -> None:
        self.state.search.change(hides_answers=bool(value), is_revealed=False)
