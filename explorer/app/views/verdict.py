"""The answer in words."""

from explorer.app.view import Context, View
from explorer.scenes.captions import notation_key, unbroken


class VerdictView(View):
    region = "verdict"

    def context(self) -> Context:
        state = self.state
        return {"reason": unbroken(state.roots.reason), "notation": notation_key(state.algebra)}

    def on_reveal(self, key: str, value: str) -> None:
        self.state.revealed = True
