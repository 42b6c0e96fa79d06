"""Objects of libraries that are not known here, and objects that misbehave."""

import random
from collections import UserDict, UserList, deque
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pandas as pd
import pytest
import quaternion
import scipy.sparse
import sympy

import explorer
from explorer import InputError

PAULI_Y = [[0, -1j], [1j, 0]]


class ScalarLast:
    """Has its parts by position and by name, as pyrr's quaternion does."""

    x, y, z, w = (property(lambda self, n=n: self[n]) for n in range(4))


class ArrayQuaternion(ScalarLast, np.ndarray):
    pass


class BatchQuaternion(np.ndarray):
    """Each part is an array of this same class, with one axis fewer."""

    x, y, z, w = (property(lambda self, n=n: self[..., n]) for n in range(4))


class ListQuaternion(ScalarLast, list):
    pass


@dataclass
class Message:
    x: float
    y: float
    z: float
    w: float


@pytest.mark.parametrize(
    "value",
    [
        np.array([1.0, 2, 3, 4]).view(ArrayQuaternion),
        ListQuaternion([1, 2, 3, 4]),
        Message(1, 2, 3, 4),
        Message(*(lambda n=n: n for n in (1, 2, 3, 4))),
        (4.0, [1.0, 2.0, 3.0]),
        (4, np.array([1, 2, 3])),
        np.array([1.0, 2, 3, 4]).view(BatchQuaternion),
        {"frame": "map", "x": 1, "y": 2, "z": 3, "w": 4},
        pd.Series([0, 9, 8, 7, 1, 2, 3, 4], ["t", "x", "y", "z", "qx", "qy", "qz", "qw"]),
    ],
    ids=lambda value: type(value).__name__,
)
def test_parts_with_names_are_read_by_name(value):
    assert explorer.parse(value).floats.tolist() == [4, 1, 2, 3]
    roots = explorer.sqrt([4, 1, 2, 3]).isolated
    np.testing.assert_allclose(explorer.sqrt_batch([value, value]).roots, [roots, roots])


def test_a_log_with_other_columns_is_a_batch():
    log = pd.DataFrame({"name": ["a", "b"], "qx": [0, 2], "qy": 0, "qz": 0, "qw": [4, 0]})
    assert explorer.sqrt_batch(log).roots[:, 0].tolist() == [[2, 0, 0, 0], [1, 1, 0, 0]]


def test_eight_columns_stay_the_coefficients_of_a_complex_quaternion():
    row = pd.Series(range(8), ["w", "x", "y", "z", "Iw", "Ix", "Iy", "Iz"])
    assert explorer.parse(row, "complex-hamilton").coefficients == tuple(range(8))


def _as_array(self, dtype=None, copy=None):
    return np.array(PAULI_Y)


@pytest.mark.parametrize(
    "kind",
    [
        type("Gate", (), {"__module__": None, "__array__": _as_array}),
        type("Operator", (), {"shape": (2, 2), "dtype": dict, "__array__": _as_array}),
        type("Qobj", (), {"__module__": "qutip.core.qobj", "dtype": dict, "full": _as_array}),
    ],
)
def test_an_operator_is_read_as_its_array(kind):
    assert explorer.parse(kind()) == explorer.parse(PAULI_Y)
    assert explorer.sqrt_batch([kind()]).algebra.id == "mat2-complex"


def test_an_object_with_a_shape_and_no_array_is_refused():
    with pytest.raises(InputError, match="type Operator is not read"):
        explorer.sqrt(type("Operator", (), {"shape": (2, 2), "dtype": dict})())


@pytest.mark.parametrize("function", [explorer.parse, explorer.sqrt])
def test_arrays_that_do_not_fit_beside_sympy_numbers_are_refused(function):
    with pytest.raises(InputError):
        function([[sympy.sqrt(2), 1], np.eye(2)], "mat2-real")


def test_lists_that_hold_each_other_are_refused_at_once():
    first = []
    first += [[first] * 1000] * 1000
    with pytest.raises(InputError, match="nested too deeply"):
        explorer.sqrt(first)


def _fail(*_, **__):
    raise RuntimeError("This object cannot do that.")


# fmt: off
LEAVES = [
    0, 1, -2.5, 1j, 10**400, float("nan"), None, True, "i", "", "1/3", b"12", ..., int, len,
    object(), range(4), Fraction(1, 3), Decimal("1e-400"), explorer.parse("e1", "cl20"),
    np.float32(2), np.datetime64("2020"), np.timedelta64(1), np.array("a"), np.zeros((2, 0)),
    np.eye(2), np.zeros(4, "f8,f8"), np.ma.masked, np.ma.masked_equal([1, 2, 3, 4], 2),
    np.quaternion(1, 2, 3, 4), quaternion, mpmath.mpc(1, 2), mpmath.iv.mpf(1), scipy.sparse.eye(2),
    sympy.S.Half, sympy.sqrt(2), sympy.oo, sympy.true, sympy.eye(2), sympy.Symbol,
    sympy.MatrixSymbol("A", 2, 2), sympy.Interval(0, 1), sympy.Array([1, 2]), sympy.zeros(0, 0),
    pd.NA, pd.DataFrame(), pd.Series(["a", 1]),
]
ATTRIBUTES = [
    "__array__", "__len__", "__iter__", "__getitem__", "__getattr__", "__eq__", "__bool__",
    "__float__", "__str__", "__module__", "tolist", "shape", "dtype", "ndim", "iloc", "axes",
    "_fields", "mask", "atoms", "real", "imag", "w", "x", "y", "z",
]
# fmt: on


def _any_object(rng, depth):
    if not depth or rng.random() < 0.25:
        return rng.choice(LEAVES)
    items = [_any_object(rng, depth - 1) for _ in range(rng.choice([1, 2, 2, 4, 4]))]
    if rng.random() < 0.5:
        kind = rng.choice([list, list, tuple, deque, iter, dict])
        return dict(zip("wxyz", items, strict=False)) if kind is dict else kind(items)
    members = [_fail, property(_fail), lambda *_, **__: items[0], *items]
    attributes = {name: rng.choice(members) for name in rng.sample(ATTRIBUTES, rng.randint(1, 12))}
    if "__getitem__" in attributes:
        attributes["__getitem__"] = rng.choice([_fail, lambda _, key: items[key]])
    base = rng.choice([object, object, list, float, dict, tuple, UserList, UserDict])
    with suppress(Exception):  # Some of these attributes make a class that has no instances.
        return type("Unknown", (base,), attributes)()
    return items


@pytest.mark.parametrize("seed", range(3))
def test_only_input_errors_come_out_for_any_object(seed):
    rng, accepted = random.Random(seed), 0
    for _ in range(400):
        value = _any_object(rng, rng.randint(0, 2))
        algebra = rng.choice([None, None, "hamilton", "cl01", "mat2-complex"])
        for function in (explorer.parse, explorer.sqrt, explorer.sqrt_batch):
            with suppress(InputError):
                function(value, algebra)
                accepted += 1
    assert accepted > 60
