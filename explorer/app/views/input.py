"""The algebra picker, the text box for B, and the grid for a matrix."""

from functools import cache
from itertools import groupby

from explorer.algebra.carrying import carry, loses_something
from explorer.algebra.catalogue import ALGEBRAS, get_algebra
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.reading import parse
from explorer.algebra.structure import Algebra, Notation
from explorer.algebra.writing import basis_text, element_latex, element_text
from explorer.app import fields
from explorer.app.state import Complaint
from explorer.app.view import Context, View

_CELLS = 4


@cache
def _groups() -> list[tuple[str, list[Algebra]]]:
    rows = groupby(ALGEBRAS.values(), key=lambda algebra: algebra.group)
    return [(name, list(algebras)) for name, algebras in rows]


def _entry_texts(matrix: Element) -> list[str]:
    """The four entries, cut out of `[[a, b], [c, d]]`. No number is written with a comma."""
    return [entry.strip("[] ") for entry in element_text(matrix).split(",")]


class InputView(View):
    region = "input"

    def context(self) -> Context:
        element = self.state.element
        cells = []
        if element.algebra.notation is Notation.MATRIX:
            cells = list(zip(basis_text(element.algebra), _entry_texts(element), strict=False))
        return {
            "groups": _groups(),
            "latex": element_latex(element),
            "text": element_text(element),
            "cells": cells,
        }

    def on_algebra(self, key: str, value: str) -> None:
        state, target = self.state, get_algebra(value)
        element, complaint = state.element, None
        if loses_something(element, target):
            message = f"{target.name} cannot hold all of {fields.quoted(state.text)}, so part is left out."
            complaint = Complaint(message, is_error=False)
        state.start(carry(element, target))
        state.param.update(complaint=complaint, representation=0)

    def on_text(self, key: str, value: str) -> None:
        if value != self.state.text:
            self.state.start(parse(value, self.state.algebra), value)

    def on_cell(self, key: str, value: str) -> None:
        element = self.state.element
        cell = fields.index_below(key, _CELLS)
        # A number reads as that multiple of the identity, whose first entry it then is.
        multiple = parse(value, element.algebra).coefficients
        if (
            any(multiple[1::_CELLS] + multiple[2::_CELLS])
            or multiple[::_CELLS] != multiple[3::_CELLS]
        ):
            raise InputError("An entry is one number. Type a whole matrix in the box for B.")
        coefficients = list(element.coefficients)
        coefficients[cell::_CELLS] = multiple[::_CELLS]
        self.state.move(Element.of(element.algebra, coefficients))
