"""Other libraries' objects as plain arrays and lists. A library is known by name, not imported."""

import numbers
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.names import places, takes_quaternions

_HAMILTON = ALGEBRAS["hamilton"]
_DEEPEST = 8


class Held(NamedTuple):
    """Coefficients along the last axis, and the algebra that their holder belongs to."""

    values: Any
    algebra: Algebra | None = None


def _numpy_quaternions(value: Any) -> Held:
    """A view of the same memory, four doubles to each quaternion."""
    return Held(np.asarray(value).view((np.float64, 4)), _HAMILTON)


def _sympy_quaternion(value: Any) -> Held:
    parts = [value.a, value.b, value.c, value.d]
    return Held(
        parts, ALGEBRAS["complex-hamilton"] if any(map(has_complex_type, parts)) else _HAMILTON
    )


def _kingdon(value: Any) -> Held:
    home = value.algebra
    algebra = ALGEBRAS.get(f"cl{home.p}{home.q}")
    if algebra is None or list(home.signature) != [1] * home.p + [-1] * home.q:
        raise InputError(
            f"No algebra here has the signature {[int(x) for x in home.signature]}. "
            "Use one to three vectors, none null, and put those with a positive square first."
        )
    coefficients = dict.fromkeys(algebra.basis, 0)
    for key, coefficient in value.items():
        # kingdon may count from 0, and may call a blade e31.
        digits = [int(x, 16) - home.start_index + 1 for x in home.bin2canon[key][1:]]
        swaps = sum(first > second for first, second in combinations(digits, 2))
        name = "e" + "".join(map(str, sorted(digits))) if digits else "1"
        coefficients[name] = -coefficient if swaps % 2 else coefficient
    columns = list(coefficients.values())
    if any(np.ndim(column) for column in columns):
        return Held(np.stack(np.broadcast_arrays(*columns), axis=-1), algebra)
    return Held(columns, algebra)


_READERS: dict[tuple[str, str], Callable[[Any], Held]] = {
    ("quaternion", "quaternion"): _numpy_quaternions,
    ("pyquaternion", "Quaternion"): lambda x: Held(x.elements, _HAMILTON),
    ("sympy", "Quaternion"): _sympy_quaternion,
    ("scipy", "Rotation"): lambda x: Held(np.roll(x.as_quat(), 1, axis=-1), _HAMILTON),
    ("kingdon", "MultiVector"): _kingdon,
    ("mpmath", "_matrix"): lambda x: Held(x.tolist()),
}
"""By package and class. A quaternionic array needs no row: it is an array with the scalar first."""


def has_complex_type(number: Any) -> bool:
    """By its type, or for SymPy by whether the imaginary unit stands in it."""
    if hasattr(number, "atoms"):
        return number.is_real is False or any(x.is_imaginary for x in number.atoms())
    return isinstance(number, numbers.Complex) and not isinstance(number, numbers.Real)


def unwrapped(value: Any, algebra: Algebra | None = None, depth: int = 0) -> Held:
    """The value without its libraries and names. An algebra, if given, must be able to hold it."""
    held = _held(value, algebra, depth)
    own = held.algebra
    if not own or not algebra or own is algebra:
        return held
    is_foreign_quaternion = own.notation is Notation.QUATERNION and not isinstance(value, Element)
    if is_foreign_quaternion and takes_quaternions(algebra):
        return held
    raise WrongAlgebraError(
        f"The element belongs to {own.id}, not {algebra.id}. "
        "Name its own algebra, or map it with the method `to` of what `parse` returns."
    )


def _held(value: Any, algebra: Algebra | None, depth: int) -> Held:
    if isinstance(value, Element):
        return Held(value.coefficients, value.algebra)
    is_array = isinstance(value, np.ndarray) and not np.ma.is_masked(value)
    for kind in (value.dtype.type if is_array else type(value)).__mro__:
        if reader := _READERS.get((kind.__module__.partition(".")[0], kind.__name__)):
            return reader(value)
    if (named := _by_name(value, algebra or _HAMILTON)) is not None:
        return Held(named)
    items = value.tolist() if getattr(value, "dtype", None) == np.dtype(object) else value
    if type(items) not in (list, tuple) or depth > _DEEPEST or _is_plain(items):
        return Held(value)
    # A list that holds itself would be walked without end.
    if any(item is items for item in items):
        return Held(value)
    rows = [unwrapped(item, algebra, depth + 1) for item in items]
    owners = {row.algebra for row in rows} - {None}
    if len(owners) > 1 and not algebra:
        raise InputError("The elements belong to different algebras. Solve each kind apart.")
    if all(row.values is item for row, item in zip(rows, items, strict=True)):
        return Held(value)
    return Held([row.values for row in rows], next(iter(owners), None))


def _is_plain(items: Sequence[Any]) -> bool:
    """Numbers, or rows of them. Only the first row is looked into: any other shape is ragged."""
    kinds = set(map(type, items))
    if kinds == {np.ndarray}:
        return all(row.dtype.kind in "iufc" for row in items)
    if kinds and kinds <= {list, tuple}:
        kinds = set(map(type, items[0]))
    return all(issubclass(kind, numbers.Number | str) for kind in kinds)


def _by_name(value: Any, algebra: Algebra) -> Any:
    """A mapping, a named tuple, a record array or a pandas table in basis order, else None."""
    if isinstance(value, Mapping):
        names = list(value)
    elif hasattr(value, "iloc"):
        names = list(value.axes[-1])
        if value.ndim == 2 and value.shape[1] == 1:
            return _by_name(value.iloc[:, 0], algebra)
    else:
        fields = getattr(getattr(value, "dtype", None), "names", None)
        names = list(getattr(value, "_fields", None) or fields or ())
    order = places(names, algebra, not isinstance(value, Mapping)) if 0 < len(names) <= 64 else None
    if order is None:
        if isinstance(value, Mapping):
            raise InputError(f"Name the parts w, x, y, z, or {', '.join(algebra.basis)}.")
        return None
    is_tuple = isinstance(value, tuple)
    columns = [0 if n is None else value[n if is_tuple else names[n]] for n in order]
    if any(isinstance(column, list | tuple) or getattr(column, "ndim", 0) for column in columns):
        try:
            return np.stack(np.broadcast_arrays(*columns), axis=-1)
        except ValueError:
            raise InputError("The named parts differ in length.") from None
    return columns
