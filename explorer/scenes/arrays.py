"""The arrays that figures hold.

Figures hold these and never NumPy's. They are quicker to make for the few dozen numbers of a slider
move, and `==` compares them, which is how a patch finds what has changed.
"""

from typing import NamedTuple


class Doubles(tuple[float, ...]):
    """Coordinates that travel in double precision."""


class Singles(Doubles):
    """Coordinates that travel in single precision, which is all that a screen shows."""


class Indices(tuple[int, ...]):
    """The corners of a mesh's triangles, each below 65,536."""


class Cells(NamedTuple):
    """A heatmap with one byte for each cell, row by row."""

    values: bytes
    columns: int
