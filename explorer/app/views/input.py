"""The text box for B, with any remark and offers under it, and the grid for a matrix."""

from functools import lru_cache

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.structure import Notation
from explorer.app import fields
from explorer.app.live import live_formulas
from explorer.app.state import Complaint
from explorer.app.view import Context, View
from explorer.report.suggestions import degenerate_digits
from explorer.report.typeset import Formula
from explorer.text.reading import parse, parse_scalar
from explorer.text.reading.offers import Offer, Remark, mend
from explorer.text.reading.remarks import combined, remark
from explorer.text.writing import basis_text, element_latex, scalar_text

_CELLS = 4
_CELL_WIDTH = 14
"""The characters that fit in the box of one entry."""
_degenerate_digits = lru_cache(maxsize=64)(degenerate_digits)


class InputView(View):
    region = "input"
    _shown_offers: tuple[Offer, ...] = ()
    _dragged_to: Element | None = None
    """The last B that came from a slider, a drag or a film."""
    _remarked: tuple[object, Remark] = None, Remark()
    """The last text that was remarked on, with its algebra and degree, and that remark."""

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.b_moves

    def context(self) -> Context:
        state = self.state
        element, written, is_plain = state.element, state.problem.written, state.b_moves
        b = Formula(f"B = {written}", "" if is_plain else f"B = {element_latex(element)}")
        live = live_formulas("b", [b], is_plain) | {"text": state.problem.text.replace("\n", "↵")}
        cells: tuple[str, ...] = ()
        if element.algebra.notation is Notation.MATRIX:
            cells = basis_text(element.algebra)[:_CELLS]
            # The entries are cut out of `[[a, b], [c, d]]`, since no number contains a comma.
            entries, floats = written.split(","), element.floats.tolist()
            live["cell"] = [
                fields.box_text(entry.strip("[] "), complex(*floats[n::_CELLS]), _CELL_WIDTH)
                for n, entry in enumerate(entries)
            ]
        remark = self._remark()
        self._shown_offers = remark.offers
        offers = [(_key(offer), offer) for offer in remark.offers]
        return {"cells": cells, "remark": remark, "offers": offers, "live": live}

    def _remark(self) -> Remark:
        state, complaint = self.state, self.state.complaint
        if complaint and complaint.holds_b:
            return Remark(offers=mend(complaint.typed, state.algebra, state.degree))
        remarks = []
        if (
            state.problem.text != state.problem.written
        ):  # The app's own writing has only one reading.
            if (asked := (state.problem.text, state.algebra, state.degree)) != self._remarked[0]:
                self._remarked = asked, state.read(remark, *asked)
            remarks.append(self._remarked[1])
        if state.b_moves:
            self._dragged_to = state.element
        # This one is about typed digits only, and it would give a hidden answer away.
        if state.element is not self._dragged_to and not state.is_hidden:
            remarks.append(_degenerate_digits(state.problem.text, state.element, state.degree))
        return combined(*remarks)

    def on_offer(self, key: str, value: str) -> None:
        """Takes up the offer with this `_key`, whose text for B is the value."""
        state = self.state
        algebra, _, rest = key.partition(" ")
        degree, _, exponent = rest.partition(" ")
        t = parse_scalar(exponent) if exponent else None
        state.start_text(value, get_algebra(algebra), fields.degree(degree))
        if t is not None:
            state.selection.exponent, state.display.picture = t, "action"
        for offer in self._shown_offers:
            if offer.reminder and (_key(offer), offer.text) == (key, value):
                state.complaint = Complaint(offer.reminder, is_error=False)

    def on_text(self, key: str, value: str) -> None:
        state, search = self.state, self.state.search.progress
        if value != state.problem.text:
            before = state.element, state.degree
            state.start_text(value, state.algebra)
            # The same B in another spelling keeps a student's finds.
            if search and (state.element, state.degree) == before:
                state.record(search)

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


def _key(offer: Offer) -> str:
    """The algebra, the degree and any exponent, as in `hamilton 2` or `mat2-real 2 0.3`."""
    key = f"{offer.element.algebra.id} {offer.degree}"
    return key if offer.exponent is None else f"{key} {scalar_text(offer.exponent)}"
