"""Every square root of a quaternion, multivector or 2×2 matrix.

The names here are the whole public interface. Importing it loads neither Panel, Plotly nor SymPy.
"""

from explorer.algebra.errors import InputError
from explorer.api import (
    exp,
    explore,
    figure,
    gallery,
    log,
    nth_roots,
    parse,
    power,
    snap,
    solve,
    sqrt,
    sqrt_batch,
)
from explorer.roots.cases import Case

__all__ = [
    "Case",
    "InputError",
    "exp",
    "explore",
    "figure",
    "gallery",
    "log",
    "nth_roots",
    "parse",
    "power",
    "snap",
    "solve",
    "sqrt",
    "sqrt_batch",
]
