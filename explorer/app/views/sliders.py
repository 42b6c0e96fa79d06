"""A slider for each coefficient, and a box for each coefficient or for each entry of a matrix."""

from collections.abc import Sequence
from fractions import Fraction

from explorer.algebra.element import Element, to_float
from explorer.algebra.errors import InputError
from explorer.algebra.structure import Notation
from explorer.app import fields
from explorer.app.slider_scales import SliderScale, scales_for
from explorer.app.view import Context, View, command
from explorer.text.reading import parse, parse_scalar
from explorer.text.writing import basis_text, scalar_text

_CELLS = 4
_ROOM, _ROOM_IN_CELL = 7, 14
"""The characters that fit in the box of a coefficient, and in that of an entry."""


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
        held = self._scales if state.problem.jumps == self._jumps else ()
        self._jumps = state.problem.jumps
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
        live = {"text": texts, "place": [f"{x:.8g}" for x in values]}
        if is_matrix := element.algebra.notation is Notation.MATRIX:
            # The entries are cut out of `[[a, b], [c, d]]`, since no number contains a comma.
            live["cell"] = [
                fields.box_text(entry.strip("[] "), complex(*values[n::_CELLS]), _ROOM_IN_CELL)
                for n, entry in enumerate(self.state.problem.written.split(","))
            ]
        return {
            "sliders": list(zip(basis_text(element.algebra), self._limits, strict=True)),
            "is_matrix": is_matrix,
            "live": live,
        }

    def on_cell(self, key: str, value: str) -> None:
        element = self.state.element
        cell = fields.index_below(key, _CELLS)
        # A number z is read as the matrix [[z, 0], [0, z]]. Every fourth coefficient belongs to
        # the same entry: its real part and, in a complex matrix, its imaginary part.
        multiple = parse(fields.from_box(value), element.algebra, degree=None).coefficients
        if (
            any(multiple[1::_CELLS] + multiple[2::_CELLS])
            or multiple[::_CELLS] != multiple[3::_CELLS]
        ):
            raise InputError("An entry is one number. Type a whole matrix in the box for B.")
        coefficients = list(element.coefficients)
        coefficients[cell::_CELLS] = multiple[::_CELLS]
        self.state.move(Element.of(element.algebra, coefficients))

    def on_coefficient(self, key: str, value: str) -> None:
        """The value arrives as text, so a slider at 0.3 means exactly 3/10."""
        element = self.state.element
        index = fields.index_below(key, element.algebra.dimension)
        number = parse_scalar(fields.from_box(value))
        if number != element.coefficients[index]:
            self.state.move(element.with_coefficient(index, number))

    @command(drags=True)
    def on_slide(self, key: str, value: str) -> None:
        self.on_coefficient(key, value)


def _spelled(value: Fraction) -> str:
    return f"{float(value):.8g}"
