"""The paper's route to the roots, with the current numbers."""

from explorer.app.view import Context, View
from explorer.report.derivation import derive


class DerivationView(View):
    region = "derivation"

    def context(self) -> Context:
        return {"derivation": derive(self.state.roots)}
