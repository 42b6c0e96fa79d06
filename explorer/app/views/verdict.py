"""The answer in words."""

from explorer.app.view import View


class VerdictView(View):
    region = "verdict"

    def on_reveal(self, key: str, value: str) -> None:
        self.state.revealed = True
