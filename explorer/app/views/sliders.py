"""A slider and a number box for each coefficient."""

from explorer.algebra.element import to_float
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
            self._span = _WIDE if max(abs(self.state.element.floats)) > _NARROW else _NARROW

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self._span

    def context(self) -> Context:
        element = self.state.element
        places = [f"{to_float(x):.6g}" for x in element.coefficients]
        return {
            "names": basis_text(element.algebra),
            "span": self._span,
            "live": {"text": list(map(scalar_text, element.coefficients)), "place": places},
        }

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
