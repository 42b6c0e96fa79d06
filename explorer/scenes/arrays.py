"""The arrays that figures hold, which are tuples and never NumPy's.

One move of a slider changes a few dozen numbers, and for so few a tuple is quicker to make. Two
tuples can also be compared with `==`, which is how a patch finds what has changed. An array's class
tells `app/patches.py` how to pack it for the browser.
"""

from typing import NamedTuple


class Doubles(tuple[float, ...]):
    """Coordinates that are sent to the browser in double precision."""


class Singles(Doubles):
    """Coordinates that are sent in single precision, which is enough for a screen."""


class Indices(tuple[int, ...]):
    """The corners of a mesh's triangles, each below 65,536."""


class Cells(NamedTuple):
    """A heatmap with one byte for each cell, row by row."""

    values: bytes
    columns: int
