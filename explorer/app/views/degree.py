"""The choice of n in Aⁿ = B."""

from explorer.algebra.degrees import DEGREES
from explorer.app import fields
from explorer.app.view import Context, View


class DegreePicker(View):
    region = "degree"

    def depends_on(self) -> tuple[object, ...]:
        return ()

    def context(self) -> Context:
        return {"degrees": DEGREES}

    def on_degree(self, key: str, value: str) -> None:
        self.state.set_degree(fields.degree(value))
