"""Read Python and NumPy values as elements. Ints and Fractions are exact; floats are measured."""

import numbers
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Scalar, Surd
from explorer.algebra.structure import Algebra
from explorer.text.reading.entries import (
    COMPLEX_MATRICES,
    REAL_MATRICES,
    Entry,
    MatrixAlgebraError,
    Shape,
    from_entries,
    has_complex_entries,
    imaginary_unit,
    needs_real,
    shape_fault,
)
from explorer.text.reading.libraries import (
    has_complex_type,
    refusing_faults_of,
    unreadable_type,
    unwrapped,
)
from explorer.text.reading.limits import check_digits, check_range, decimal_value
from explorer.text.reading.nodes import Operation
from explorer.text.reading.syntax import read_tree
from explorer.text.reading.text import degree_of, parse, parse_scalar

_MOST_ENTRIES = 64


def own_algebra(value: Any) -> Algebra:
    """The algebra to use if none is named: that of an object or a 2×2 matrix, else Hamilton's."""
    if isinstance(value, str):
        return _algebra_of_text(value)
    with refusing_faults_of(value):
        values, algebra = unwrapped(value)
        return algebra or algebra_of_entries(*_flatten(values))


def algebra_of_entries(shape: Shape, entries: Iterable[Any]) -> Algebra:
    if shape[-2:] != (2, 2):
        return get_algebra("hamilton")
    return COMPLEX_MATRICES if any(map(has_complex_type, entries)) else REAL_MATRICES


def _algebra_of_text(text: str) -> Algebra:
    """A matrix algebra if the text holds a 2×2 matrix, even if it is refused for another cause."""
    algebra = get_algebra("hamilton")
    with suppress(InputError):
        degree = degree_of(text) or 2
        try:
            tree = read_tree(text, algebra, degree)
            if tree.kind is Operation.EQUATION and "identity" in tree.note and not tree.units:
                return REAL_MATRICES
        except InputError as error:
            if isinstance(error, MatrixAlgebraError):
                algebra = COMPLEX_MATRICES
            with suppress(InputError):  # Its I would be in doubt among complex matrices.
                if read_tree(text, REAL_MATRICES, degree).kind is Operation.EQUATION:
                    return REAL_MATRICES
            tree = read_tree(text, COMPLEX_MATRICES, degree)
            if any(node.shape == (2, 2) for node in tree.walk()):
                return COMPLEX_MATRICES if tree.units else REAL_MATRICES
    return algebra


def as_element(
    value: object, algebra: str | Algebra, *, wide: bool = False, degree: int | None = 2
) -> Element:
    """Read text, an element, a library's object, a number, a list or a 2×2 matrix as an element.

    `wide` allows any size that a float can hold, and `degree` is the n that text may state.
    """
    algebra = get_algebra(algebra)
    if isinstance(value, str):
        return parse(value, algebra, degree)
    with refusing_faults_of(value):
        shape, items = _flatten(unwrapped(value, algebra).values)
        entries = [
            _entry(item, f"Entry {n}" if shape else "Input", wide)
            for n, item in enumerate(items, 1)
        ]
    is_complex = any(imaginary for _, imaginary in entries)
    # A matrix that does not fit is refused as a matrix, whatever its entries are.
    if len(shape) > 1 and (fault := shape_fault(shape, algebra)):
        raise fault
    if is_complex and not (has_complex_entries(algebra) if shape else algebra.blocks[0].is_complex):
        raise InputError(". ".join(needs_real(algebra)))
    if not shape:
        real, imaginary = entries[0]
        scalar = Element.scalar(algebra, real)
        return scalar + imaginary_unit(algebra) * imaginary if is_complex else scalar
    if fault := shape_fault(shape, algebra, is_complex):
        raise fault
    return from_entries(entries, algebra)


def _flatten(value: Any, depth: int = 0) -> tuple[Shape, list[Any]]:
    """The shape, and the entries row by row. Only the first few are taken of a huge value."""
    if isinstance(value, np.ndarray) and np.any(getattr(value, "mask", False)):
        raise InputError("The array has masked entries. Fill them in.")
    if hasattr(value, "__array__") and not isinstance(value, np.generic):
        array = np.asarray(value)
        return array.shape, list(islice(array.flat, _MOST_ENTRIES))
    if not isinstance(value, Sequence) or isinstance(value, str | bytes | bytearray):
        return (), [value]
    if depth > 2:
        raise InputError("The lists are nested too deeply. Give coefficients or a 2×2 matrix.")
    rows = [_flatten(row, depth + 1) for row in islice(value, _MOST_ENTRIES)]
    if len({shape for shape, _ in rows}) > 1:
        raise InputError("The rows differ in length. Give each row as many entries.")
    items = [item for _, row in rows for item in row][:_MOST_ENTRIES]
    return (len(value), *(rows[0][0] if rows else ())), items


def _entry(item: Any, name: str, wide: bool) -> Entry:
    try:
        if isinstance(item, numbers.Complex) and not isinstance(item, numbers.Real):
            return _real(item.real, wide), _real(item.imag, wide)
        return _real(item, wide), Fraction(0)
    except InputError as error:
        raise error.reworded(f"{name}: {error}") from None


def _real(item: Any, wide: bool) -> Scalar:
    number: Scalar
    if isinstance(item, str):
        return parse_scalar(item)
    if isinstance(item, Surd):
        number = item
    elif isinstance(item, Decimal) and item.is_finite():
        negative, digits, exponent = item.as_tuple()
        number = (-1) ** negative * decimal_value("".join(map(str, digits)), int(exponent))
    elif isinstance(item, bool | np.timedelta64) or not isinstance(item, numbers.Real | Decimal):
        raise unreadable_type(item)
    elif isinstance(item, numbers.Rational):
        number = Fraction(int(item.numerator), int(item.denominator))
    elif isinstance(item, Decimal):
        number = float("nan" if item.is_nan() else item)
    else:
        # A long double or mpmath number may be too small for a float. It must not pass as 0, so
        # it becomes the smallest float, which the check below refuses.
        number = float(item) or (5e-324 if item else 0.0)
    check_range(number, wide)
    check_digits(number)
    return number
