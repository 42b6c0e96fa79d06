"""Invisible characters that record what a constructor meant, after its name has been removed.

A rule in `dialects` turns `cbind(c(1, 2), c(3, 4))` into `((1, 2), (3, 4))` with the mark
BY_COLUMNS before the first bracket. The grammar sees only brackets, and the mark is acted on once
the entries between them are known. Nobody can type a mark, since `cleaning` drops these characters.
"""

from typing import NamedTuple

ARRAY = "\u2060"
"""An array as in NumPy and R, where every operation acts entry by entry."""
MATRIX = "\u2061"
"""A `numpy.matrix`, which multiplies as a matrix but adds a number to each entry."""
WHOLE = "\u2066"
"""The argument of a function such as `sqrtm`, which takes even an array as a whole matrix."""
BY_ROWS, BY_COLUMNS, DIAGONAL, SCALAR_LAST = "\u200b", "\u200c", "\u200d", "\u200e"


class Layout(NamedTuple):
    """Where the entries that were typed go."""

    order: tuple[int | None, ...]
    """For each entry of the result, the index of the typed entry, or None for a zero."""
    shape: tuple[int, ...]


LAYOUTS = {
    BY_ROWS: Layout((0, 1, 2, 3), (2, 2)),
    BY_COLUMNS: Layout((0, 2, 1, 3), (2, 2)),
    DIAGONAL: Layout((0, None, None, 1), (2, 2)),
    SCALAR_LAST: Layout((3, 0, 1, 2), (4,)),
}
MARKS = ARRAY + MATRIX + WHOLE + "".join(LAYOUTS)
