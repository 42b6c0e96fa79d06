"""A slider and a number box for each coefficient."""

from collections.abc import Sequence
from fractions import Fraction

from explorer.algebra.element import to_float
from explorer.app import fields
from explorer.app.slider_scales import SliderScale, scales_for
from explorer.app.view import Context, View, action
from explorer.text.reading import parse_scalar
from explorer.text.writing import basis_text, scalar_text

_ROOM = 7


class SlidersView(View):
    region = "sliders"
    _scales: Sequence[SliderScale] = ()
    _limits: Sequence[list[str]] = ()
    """For each slider, as text for HTML: its ends, and the increments of a key and a pointer."""
    _jumps = -1

    def prepare(self) -> None:
        state = self.state
        if state.gesture.is_under_way and state.problem.jumps == self._jumps:
            return
        held, self._jumps = (
            self._scales if state.problem.jumps == self._jumps else (),
            state.problem.jumps,
        )
        self._scales = scales_for(state.element.coefficients, held)
        self._limits = [
            list(
                map(
                    _spelled, (x.shift - x.span, x.shift + x.span, x.increment, x.pointer_increment)
                )
            )
            for x in self._scales
        ]

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self._limits

    def context(self) -> Context:
        element = self.state.element
        values = list(map(to_float, element.coefficients))
        texts = [
            fields.box_text(scalar_text(x), y, _ROOM)
            for x, y in zip(element.coefficients, values, strict=True)
        ]
        return {
            "sliders": list(zip(basis_text(element.algebra), self._limits, strict=True)),
            "live": {"text": texts, "place": [f"{x:.8g}" for x in values]},
        }

    def on_coefficient(self, key: str, value: str) -> None:
        """The value arrives as text, so a slider at 0.3 means exactly 3/10."""
        element = self.state.element
        index = fields.index_below(key, element.algebra.dimension)
        number = parse_scalar(fields.from_box(value))
        if number != element.coefficients[index]:
            self.state.move(element.with_coefficient(index, number))

    @action(drags=True)
    def on_slide(self, key: str, value: str) -> None:
        self.on_coefficient(key, value)


def _spelled(value: Fraction) -> str:
    return f"{float(value):.8g}"
