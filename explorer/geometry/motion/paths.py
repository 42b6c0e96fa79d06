"""Paths for B, indexed by an exact position from 0 to 1."""

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact, allowance
from explorer.algebra.structure import Algebra
from explorer.text.reading import parse_formula, parse_scalar
from explorer.text.reading.curves import Curve
from explorer.text.reading.syntax import read_tree

MAX_FORMULA_CHARACTERS = 400
"""A formula is worked out exactly at every stop of a film, so its limit is below that of B."""


class LinePath:
    """The straight line between two elements. Floats are taken as the decimals they print as."""

    def __init__(self, start: Element, end: Element) -> None:
        self.algebra = start.algebra
        self.start, self.end = start.as_typed(), end.as_typed()
        self.direction = self.end - self.start
        ends = self.start.coefficients, self.end.coefficients
        self._ends = np.array([[x.project(y) for x in self.algebra.blocks] for y in ends], float)

    def element_at(self, position: Exact) -> Element:
        with allowance():
            return self.start + self.direction * _checked(position)

    def coordinates(self, positions: Floats) -> Floats:
        """Block coordinates in floats, of shape (positions, blocks, size)."""
        share = positions[:, None, None]
        return np.asarray((1 - share) * self._ends[0] + share * self._ends[1])


class FormulaPath:
    """The path of a formula in t, as t runs from `start` to `end`."""

    def __init__(
        self, algebra: str | Algebra, text: str, start: str = "0", end: str = "2π"
    ) -> None:
        if len(text) > MAX_FORMULA_CHARACTERS:
            raise InputError(
                f"A path may have at most {MAX_FORMULA_CHARACTERS} characters.",
                MAX_FORMULA_CHARACTERS,
            )
        self.algebra, self.text = get_algebra(algebra), text
        self._formula = parse_formula(text, self.algebra)
        self._first, self._last = parse_scalar(start), parse_scalar(end)
        if self._first == self._last:
            raise InputError("The first and the last value of t must differ.")
        self._curve, self._limits = Curve(read_tree(text, self.algebra), self.algebra), (start, end)

    def __reduce__(self) -> tuple[type, tuple[str, ...]]:
        """A worker gets the text, since the parsed formula does not pickle."""
        return FormulaPath, (self.algebra.id, self.text, *self._limits)

    def t_at(self, position: Exact) -> Exact:
        time: Exact = self._first + (self._last - self._first) * _checked(position)
        return time

    def element_at(self, position: Exact) -> Element:
        time = self.t_at(position)
        try:
            with allowance():
                return self._formula(time)
        except InputError as error:
            raise error.reworded(f"At t = {float(time):.6g}: {error}", error.position) from None

    def coordinates(self, positions: Floats) -> Floats:
        """Block coordinates in floats, of shape (positions, blocks, size); NaN where undefined."""
        times = (1 - positions) * float(self._first) + positions * float(self._last)
        rows = self._curve(times)
        return np.stack([rows @ block.project.matrix.T for block in self.algebra.blocks], axis=1)


Path = LinePath | FormulaPath


def _checked(position: Exact) -> Exact:
    if isinstance(position, float) or not 0 <= position <= 1:
        raise InputError("A position on a path must be an exact number from 0 to 1.")
    return position
