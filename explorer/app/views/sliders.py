"""A slider and a number box for each coefficient."""

from explorer.app import fields
from explorer.app.view import Context, View, action
from explorer.text.reading import parse_scalar
from explorer.text.writing import basis_text, scalar_text

_NARROW, _WIDE = 5, 10


class SlidersView(View):
    region = "sliders"
    _span = _NARROW

    def prepare(self) -> None:
        if not self.state.moving:
            self._span = self._fitting_span()

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self._span

    def awaits_rest(self) -> bool:
        return self._span != self._fitting_span()

    def _fitting_span(self) -> int:
        return _WIDE if max(abs(self.state.element.floats)) > _NARROW else _NARROW

    def context(self) -> Context:
        element = self.state.element
        rows = [
            {"name": name, "text": scalar_text(value), "place": f"{float(value):.6g}"}
            for name, value in zip(basis_text(element.algebra), element.coefficients, strict=True)
        ]
        return {"rows": rows, "span": self._span}

    def on_coefficient(self, key: str, value: str) -> None:
        """The value arrives as text, so a slider at 0.3 means exactly 3/10."""
        element = self.state.element
        index = fields.index_below(key, element.algebra.dimension)
        number = parse_scalar(value)
        if number != element.coefficients[index]:
            self.state.move(element.with_coefficient(index, number))

    @action(streams=True)
    def on_slide(self, key: str, value: str) -> None:
        self.on_coefficient(key, value)
        self.state.moving = True
