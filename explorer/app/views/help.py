"""A short guide, the keys, the theme and the paper's citation."""

from explorer.app import fields
from explorer.app.state import THEMES
from explorer.app.view import View


class HelpMenu(View):
    region = "help"

    def depends_on(self) -> tuple[object, ...]:
        return ()

    def on_theme(self, key: str, value: str) -> None:
        self.state.display.theme = fields.one_of(value, THEMES)
