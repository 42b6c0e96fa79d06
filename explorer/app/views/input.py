"""The text box for B, and the grid for a matrix."""

from functools import lru_cache

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.structure import Notation
from explorer.app import fields
from explorer.app.live import live_formulas
from explorer.app.view import Context, View
from explorer.report.typeset import Formula
from explorer.text.reading import parse
from explorer.text.reading.offers import Remark, mend, remark
from explorer.text.writing import basis_text, element_latex

_CELLS, _ROOM = 4, 14
_remark_on = lru_cache(maxsize=64)(remark)


class InputView(View):
    region = "input"

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.b_moves

    def context(self) -> Context:
        state = self.state
        element, written, is_plain = state.element, state.written, state.b_moves
        b = Formula(f"B = {written}", "" if is_plain else f"B = {element_latex(element)}")
        live = live_formulas("b", [b], is_plain) | {"text": state.text}
        cells: tuple[str, ...] = ()
        if element.algebra.notation is Notation.MATRIX:
            cells = basis_text(element.algebra)[:_CELLS]
            # Cut out of `[[a, b], [c, d]]`. No number is written with a comma.
            entries, floats = written.split(","), element.floats.tolist()
            live["cell"] = [
                fields.box_text(entry.strip("[] "), complex(*floats[n::_CELLS]), _ROOM)
                for n, entry in enumerate(entries)
            ]
        return {"cells": cells, "remark": self._remark(), "live": live}

    def _remark(self) -> Remark:
        state, complaint = self.state, self.state.complaint
        if complaint and complaint.field in ("text:", "link:b"):
            return Remark(offer=mend(complaint.typed, state.algebra, state.degree))
        # The app's own writing needs no remark, and a drag must not pay for reading it again.
        if state.text == state.written:
            return Remark()
        return _remark_on(state.text, state.algebra, state.degree)

    def on_offer(self, key: str, value: str) -> None:
        """The key is the algebra and the degree."""
        algebra, _, degree = key.partition(" ")
        self.state.start_text(value, get_algebra(algebra), fields.degree(degree))

    def on_text(self, key: str, value: str) -> None:
        if value != self.state.text:
            self.state.start_text(value, self.state.algebra)

    def on_cell(self, key: str, value: str) -> None:
        element = self.state.element
        cell = fields.index_below(key, _CELLS)
        # A number reads as that multiple of the identity, whose first entry it then is.
        multiple = parse(fields.from_box(value), element.algebra, degree=None).coefficients
        if (
            any(multiple[1::_CELLS] + multiple[2::_CELLS])
            or multiple[::_CELLS] != multiple[3::_CELLS]
        ):
            raise InputError("An entry is one number. Type a whole matrix in the box for B.")
        coefficients = list(element.coefficients)
        coefficients[cell::_CELLS] = multiple[::_CELLS]
        self.state.move(Element.of(element.algebra, coefficients))
