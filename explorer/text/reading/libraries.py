"""Turning other libraries' objects into plain arrays and lists.

A library is recognised by the names of its classes, so that none has to be installed or imported.
"""

import numbers
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import combinations, islice
from types import NoneType
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.scalars import Surd
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.names import AXIS_AND_ANGLE, part_indices, takes_quaternions

_HAMILTON = ALGEBRAS["hamilton"]
_DEEPEST = 8
_MOST_NAMES = 64
_READABLE = (numbers.Number, Surd, Sequence, np.ndarray, NoneType)
"""None is a missing entry. It is refused later, where the message can name its place."""


class Unwrapped(NamedTuple):
    """Coefficients along the last axis, and the algebra that the object implies, if it does."""

    values: Any
    algebra: Algebra | None = None


def _numpy_quaternions(value: Any) -> Unwrapped:
    """This copies nothing: numpy-quaternion stores each quaternion as four doubles."""
    return Unwrapped(np.asarray(value).view((np.float64, 4)), _HAMILTON)


def _sympy_quaternion(value: Any) -> Unwrapped:
    parts = [value.a, value.b, value.c, value.d]
    return Unwrapped(
        parts, ALGEBRAS["complex-hamilton"] if any(map(has_complex_type, parts)) else _HAMILTON
    )


def _kingdon(value: Any) -> Unwrapped:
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
        return Unwrapped(np.stack(np.broadcast_arrays(*columns), axis=-1), algebra)
    return Unwrapped(columns, algebra)


_READERS: dict[tuple[str, str], Callable[[Any], Unwrapped]] = {
    ("quaternion", "quaternion"): _numpy_quaternions,
    ("pyquaternion", "Quaternion"): lambda x: Unwrapped(x.elements, _HAMILTON),
    ("sympy", "Quaternion"): _sympy_quaternion,
    ("scipy", "Rotation"): lambda x: Unwrapped(np.roll(x.as_quat(), 1, axis=-1), _HAMILTON),
    ("kingdon", "MultiVector"): _kingdon,
    ("mpmath", "_matrix"): lambda x: Unwrapped(x.tolist()),
    ("qutip", "Qobj"): lambda x: Unwrapped(x.full()),
    # Reading these by their attributes w, x, y and z would copy the first, and misread the others.
    ("quaternionic", "QArray"): lambda x: Unwrapped(np.asarray(x)),
    ("panda3d", "LQuaternionf"): lambda x: Unwrapped(list(x), _HAMILTON),
    ("panda3d", "LQuaterniond"): lambda x: Unwrapped(list(x), _HAMILTON),
}
"""By the package and the name of the object's class, or of the class of an array's entries."""


@contextmanager
def refusing_faults_of(value: Any) -> Iterator[None]:
    """Refuse the value if its own code raises while it is being read.

    An unknown object may raise anything from an attribute, an index or a conversion, as a tensor
    that tracks gradients does from `__array__`. The original exception stays as the cause.
    """
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"A value of type {type(value).__name__} could not be read ({type(error).__name__}). "
            "Give text, numbers, or a list or NumPy array of numbers."
        ) from error


def unreadable_type(value: Any) -> InputError:
    return InputError(
        f"A value of type {type(value).__name__} is not read. "
        "Give text, ints, Fractions, floats or complex numbers."
    )


def has_complex_type(number: Any) -> bool:
    """Whether the number has a complex type, or is a SymPy expression with an imaginary unit."""
    if hasattr(number, "atoms"):
        return number.is_real is False or any(x.is_imaginary for x in number.atoms())
    return isinstance(number, numbers.Complex) and not isinstance(number, numbers.Real)


def unwrapped(value: Any, algebra: Algebra | None = None, depth: int = 0) -> Unwrapped:
    """The value with every library's object in it replaced by its coefficients in basis order.

    If an algebra is given, an object of another algebra is refused. A library's quaternion is only
    four numbers, though, so it may be read in any algebra of quaternions.
    """
    with refusing_faults_of(value):
        plain = _unwrap(value, algebra, depth)
    own = plain.algebra
    if not own or not algebra or own is algebra:
        return plain
    is_foreign_quaternion = own.notation is Notation.QUATERNION and not isinstance(value, Element)
    if is_foreign_quaternion and takes_quaternions(algebra):
        return plain
    raise WrongAlgebraError(
        f"The element belongs to {own.id}, not {algebra.id}. "
        "Name its own algebra, or map it with the method `to` of what `parse` returns."
    )


def _unwrap(value: Any, algebra: Algebra | None, depth: int) -> Unwrapped:
    if isinstance(value, Element):
        return Unwrapped(value.coefficients, value.algebra)
    classes = type(value).__mro__
    if isinstance(value, np.ndarray):
        if np.ma.is_masked(value):
            return Unwrapped(value)
        classes += value.dtype.type.__mro__
    for kind in classes:
        if reader := _READERS.get((_package(kind), kind.__name__)):
            return reader(value)
    if any(_package(kind) == "sympy" for kind in classes):
        return Unwrapped(value)
    if (named := _by_name(value, algebra or _HAMILTON)) is not None:
        return Unwrapped(named)
    if hasattr(value, "__array__") and not isinstance(value, np.ndarray | np.generic):
        value = np.asarray(value)
    elif _is_other_sequence(value):
        value = list(islice(value, len(value)))
    items = value.tolist() if isinstance(value, np.ndarray) and value.dtype == object else value
    if not isinstance(value, _READABLE):
        raise unreadable_type(value)
    if type(items) not in (list, tuple) or _is_plain(items):
        return Unwrapped(value)
    if depth > _DEEPEST:  # A list that holds itself would be walked without end.
        raise InputError("The lists are nested too deeply. Give coefficients or a 2×2 matrix.")
    if quaternion := _scalar_and_vector(items):
        return Unwrapped(quaternion, _HAMILTON)
    rows = [unwrapped(item, algebra, depth + 1) for item in items]
    owners = {row.algebra for row in rows} - {None}
    if len(owners) > 1 and not algebra:
        raise InputError("The elements belong to different algebras. Solve each kind apart.")
    if all(row.values is item for row, item in zip(rows, items, strict=True)):
        return Unwrapped(value)
    return Unwrapped([row.values for row in rows], next(iter(owners), None))


def _package(kind: type) -> str:
    """A class that was made at run time, as Qiskit's gates are, may have no module."""
    return str(kind.__module__).partition(".")[0]


def _scalar_and_vector(items: Sequence[Any]) -> list[Any] | None:
    """The four parts of (1, [2, 3, 4]). A number after the list may be an angle, and is refused."""
    if len(items) != 2:
        return None
    first, second = items
    if _is_vector(first) and isinstance(second, numbers.Number):
        raise InputError(". ".join(AXIS_AND_ANGLE))
    return [first, *second] if isinstance(first, numbers.Number) and _is_vector(second) else None


def _is_vector(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim == 1 and len(value) == 3
    return isinstance(value, list | tuple) and len(value) == 3


def _is_other_sequence(value: Any) -> bool:
    """Whether to copy this into a list, so that later code meets no class that it does not know.

    A range, or any other long sequence that makes its items on demand, may be too long to copy.
    """
    if type(value) in (list, tuple) or isinstance(value, str | bytes | bytearray | range):
        return False
    return isinstance(value, list | tuple) or (isinstance(value, Sequence) and len(value) <= 64)


def _is_plain(items: Sequence[Any]) -> bool:
    """Whether these are numbers or rows of numbers, with nothing to unwrap.

    For speed, only the first rows of a long batch are looked into.
    """
    kinds = set(map(type, items))
    if kinds == {np.ndarray}:
        return all(row.dtype.kind in "iufc" for row in items)
    if kinds and kinds <= {list, tuple}:
        kinds = {type(entry) for row in items[:8] for entry in row}
    return all(issubclass(kind, numbers.Number | str) for kind in kinds)


def _by_name(value: Any, algebra: Algebra) -> Any:
    """The parts of a value in basis order if they have names, and otherwise None.

    Names are the keys of a mapping, the columns of a pandas table, the fields of a named tuple or
    a record array, or the attributes w, x, y and z of any other object.
    """
    if isinstance(value, Mapping):
        names = list(islice(value, _MOST_NAMES + 1))
    elif hasattr(value, "iloc"):
        names = list(value.axes[-1])
        if value.ndim == 2 and value.shape[1] == 1:
            return _by_name(value.iloc[:, 0], algebra)
    else:
        fields = getattr(getattr(value, "dtype", None), "names", None)
        names = list(islice(getattr(value, "_fields", None) or fields or (), _MOST_NAMES + 1))
        if not names and all(hasattr(value, name) for name in "wxyz"):
            parts = {name: getattr(value, name) for name in "wxyz"}
            return _by_name({name: x() if callable(x) else x for name, x in parts.items()}, algebra)
    is_ordered = not isinstance(value, Mapping)
    order = part_indices(names, algebra, is_ordered) if 0 < len(names) <= _MOST_NAMES else None
    if order is None:
        if not is_ordered:
            raise InputError(f"Name the parts w, x, y, z, or {', '.join(algebra.basis)}.")
        return None
    is_tuple = isinstance(value, tuple)
    columns = [0 if n is None else value[n if is_tuple else names[n]] for n in order]
    if any(isinstance(column, list | tuple) or getattr(column, "ndim", 0) for column in columns):
        try:
            return np.stack(np.broadcast_arrays(*columns), axis=-1)
        except ValueError:
            raise InputError("The named parts differ in length.") from None
    # A part such as q[..., 0] is an array of q's own class, which would be asked for parts again.
    return [x[()] if isinstance(x, np.ndarray) else x for x in columns]
