"""The route to the roots, with the current numbers."""

from explorer.app.view import Context, View
from explorer.report.derivation import derive


class DerivationView(View):
    region = "derivation"

    def awaits_rest(self) -> bool:
        """Above degree 2 it can take too long to follow a drag."""
        return bool(self.state.moving and self.state.degree > 2)

    def depends_on(self) -> tuple[object, ...]:
        return () if self.awaits_rest() else (self.state.roots,)

    def context(self) -> Context:
        return {"derivation": None if self.awaits_rest() else derive(self.state.roots)}
