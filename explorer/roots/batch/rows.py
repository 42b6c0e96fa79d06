"""Turn what a caller passes to the batch into rows of real coefficients."""

from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from explorer.algebra.errors import InputError
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.entries import has_complex_entries
from explorer.text.reading.libraries import unwrapped
from explorer.text.reading.values import algebra_of_entries


def with_own_algebra(values: Any) -> tuple[NDArray[Any], Algebra]:
    """The values as a plain array, and the algebra that they imply.

    That is the algebra of another library's objects, or of 2×2 matrices, and otherwise Hamilton's.
    """
    plain, algebra = unwrapped(values)
    array = _as_array(plain)
    samples = array.flat if array.dtype == object else array.flat[:1]
    return array, algebra or algebra_of_entries(array.shape, samples)


def as_rows(values: ArrayLike, algebra: Algebra) -> tuple[NDArray[Any], tuple[int, ...]]:
    """The rows, as floats, integers or Python numbers, and the shape that they are arranged in.

    Rows of Python numbers (Fractions, long ints) are left for `as_element` to read one by one.
    """
    array = _as_array(unwrapped(values, algebra).values)
    given = array.shape
    if algebra.notation is Notation.MATRIX and given[-2:] == (2, 2):
        array = array.reshape(*given[:-2], 4)
    takes_complex = has_complex_entries(algebra)
    widths = [algebra.dimension, 4] if takes_complex else [algebra.dimension]
    if not array.shape or array.shape[-1] not in widths:
        shapes = [f"(..., {width})" for width in widths]
        if algebra.notation is Notation.MATRIX:
            shapes.append("(..., 2, 2)")
        raise InputError(f"{algebra.id} takes arrays of shape {' or '.join(shapes)}, not {given}.")
    rows, shape = array.reshape(-1, array.shape[-1]), array.shape[:-1]
    if rows.dtype == object:
        return _without_sympy(rows, shape, algebra), shape
    if rows.shape[1] < algebra.dimension:
        rows = np.hstack([rows.real, rows.imag])
    elif rows.dtype.kind == "c":
        if rows.imag.any():
            index = int(rows.imag.any(axis=1).argmax())
            raise row_error(index, shape, _complex_advice(algebra, takes_complex))
        rows = rows.real
    with np.errstate(over="ignore"):
        return rows.astype(float, copy=False) if rows.dtype.kind == "f" else rows, shape


def row_error(index: int, shape: tuple[int, ...], cause: str) -> InputError:
    """A refusal that names the row by its index in the caller's array."""
    place = tuple(int(n) for n in np.unravel_index(index, shape))
    return InputError(f"Row {place[0] if len(place) == 1 else place}: {cause}" if place else cause)


def _without_sympy(rows: NDArray[Any], shape: tuple[int, ...], algebra: Algebra) -> NDArray[Any]:
    """The rows, with any SymPy numbers in them converted to real coefficients of our own kinds."""
    if not any(hasattr(x, "atoms") and not isinstance(x, Real) for x in rows.flat):
        return rows
    from explorer.roots.exact.symbolic import element_from_sympy

    plain = np.empty((len(rows), algebra.dimension), dtype=object)
    for index, row in enumerate(rows.tolist()):
        try:
            plain[index] = element_from_sympy(row, algebra).coefficients
        except InputError as error:
            raise row_error(index, shape, str(error)) from None
    return plain


def _as_array(values: ArrayLike) -> NDArray[Any]:
    if np.ma.is_masked(values):
        raise InputError("The array has masked entries. Fill or drop those rows first.")
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError("The rows are not all of the same length.") from None
    if array.dtype.kind not in "iufcO":
        raise InputError(f"A batch is an array of numbers, not of {array.dtype.name}.")
    if array.dtype.kind == "f" and not isinstance(values, np.ndarray) and (array >= 2.0**63).any():
        # NumPy turns a list of ints into floats if some fit only int64 and others only uint64.
        # That would round them, so the original ints are kept.
        originals = np.asarray(values, dtype=object)
        if all(isinstance(x, Integral) for x in originals.flat):
            return originals
    return array


def _complex_advice(algebra: Algebra, takes_complex: bool) -> str:
    cause = f"The {algebra.dimension} coefficients of {algebra.id} are real, but one is complex."
    if takes_complex:
        return f"{cause} Give 4 complex numbers or {algebra.dimension} real ones."
    return f"{cause} Use {algebra.complexification}." if algebra.complexification else cause
