"""Names for the kinds of NumPy array, for use in type annotations."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Numbers = NDArray[Any]
"""Floats or complex numbers."""
Mask = NDArray[np.bool_]
Ints = NDArray[np.integer[Any]]
BigInts = NDArray[np.object_]
"""An array of Python's own integers, which have any length and so cannot overflow."""
