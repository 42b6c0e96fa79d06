"""The objects of other libraries, made by those libraries."""

import subprocess
import sys
from collections import namedtuple

import kingdon
import mpmath
import numpy as np
import pandas as pd
import pyquaternion
import pytest
import quaternion
import quaternionic
import sympy
from scipy.spatial.transform import Rotation

import explorer
from explorer import InputError
from explorer.roots.batch.rows import with_own_algebra

Q = [0.5, -0.5, 0.1, 0.7]
NAMED = {"x": -0.5, "y": 0.1, "z": 0.7, "w": 0.5}
Pose = namedtuple("Pose", "x y z w")
QUATERNIONS = {
    "numpy-quaternion": np.quaternion(*Q),
    "quaternionic": quaternionic.array(Q),
    "pyquaternion": pyquaternion.Quaternion(Q),
    "sympy": sympy.Quaternion(*Q),
    "scipy": Rotation.from_quat(list(NAMED.values())),
    "dict": NAMED,
    "named tuple": Pose(**NAMED),
    "series": pd.Series(NAMED),
    "record": np.rec.fromrecords([Pose(**NAMED)], names="qx,qy,qz,qw")[0],
}
every_quaternion = pytest.mark.parametrize("value", QUATERNIONS.values(), ids=list(QUATERNIONS))


@every_quaternion
def test_a_quaternion_is_taken_wherever_an_element_is(value):
    element, roots = explorer.parse(value), explorer.sqrt(Q).isolated
    assert element.algebra.id == "hamilton"
    np.testing.assert_allclose(element.floats, Q)
    np.testing.assert_allclose(explorer.sqrt(value).isolated, roots)
    np.testing.assert_allclose(explorer.snap(value, to="scalar").floats, [0.5, 0, 0, 0])
    np.testing.assert_allclose(explorer.parse(value, "split").floats, Q)
    np.testing.assert_allclose(explorer.sqrt_batch(value).roots, roots)
    np.testing.assert_allclose(explorer.sqrt_batch([value, value]).roots, [roots, roots])


def test_the_notebook_opens_on_an_object():
    assert explorer.explore(np.quaternion(*Q)).state.element.floats.tolist() == Q
    assert explorer.explore([[5, 4], [4, 5]]).state.algebra.id == "mat2-real"


@pytest.mark.parametrize("name", [name for name in QUATERNIONS if name not in ("scipy", "record")])
@pytest.mark.parametrize("show", [str, repr])
def test_what_a_quaternion_prints(name, show):
    assert explorer.parse(show(QUATERNIONS[name])).floats.tolist() == Q


def test_arrays_of_quaternions():
    floats = np.random.default_rng(0).normal(size=(6, 4))
    floats /= np.linalg.norm(floats, axis=1, keepdims=True)
    table = pd.DataFrame(floats, columns=list("wxyz"))[list("xyzw")]
    array, expected = quaternion.as_quat_array(floats), explorer.sqrt_batch(floats).roots
    for values in (
        array, quaternionic.array(floats), Rotation.from_quat(table.to_numpy(copy=True)), table,
        table.to_records(index=False), table.to_dict("list"), list(table.itertuples(index=False)),
        array.astype(object),
    ):  # fmt: skip
        np.testing.assert_allclose(explorer.sqrt_batch(values).roots, expected)
    grid = explorer.sqrt_batch(array[:4].reshape(2, 2).T)
    np.testing.assert_array_equal(grid.roots, expected[:4].reshape(2, 2, 2, 4).swapaxes(0, 1))
    np.testing.assert_allclose(explorer.parse(table.iloc[:1]).floats, floats[0])
    np.testing.assert_allclose(explorer.parse(table.iloc[:1].T).floats, floats[0])
    assert np.shares_memory(with_own_algebra(array)[0], array)


@pytest.mark.parametrize(
    "home",
    [
        *(kingdon.Algebra(p, n - p) for n in (1, 2, 3) for p in range(n + 1)),
        kingdon.Algebra(2, 1, basis=["e", "e1", "e2", "e3", "e12", "e31", "e23", "e123"]),
        kingdon.Algebra(2, 1, basis=["e", "e3", "e1", "e2", "e21", "e31", "e23", "e321"]),
        kingdon.Algebra(1, 1, start_index=0),
    ],
    ids=lambda home: f"{home.p}{home.q}",
)
def test_a_multivector_multiplies_here_as_in_kingdon(home):
    x, y = (
        home.multivector(values[: 2**home.d])
        for values in ([3, 1, 4, 1, 5, 9, 2, 6], [2, 7, 1, 8, 2, 8, 1, 9])
    )
    assert explorer.parse(x).algebra.id == f"cl{home.p}{home.q}"
    assert explorer.parse(x) * explorer.parse(y) == explorer.parse(x * y)


def test_multivectors_that_are_sparse_many_or_symbolic():
    home = kingdon.Algebra(3)
    x = home.multivector(e=1, e13=-3.5)
    assert (
        explorer.parse(x) == explorer.parse(str(x), "cl30") == explorer.parse("1 - 3.5e13", "cl30")
    )
    many = explorer.sqrt_batch(home.vector(np.array([[1.0, 2], [0, 0], [0, 0]])))
    np.testing.assert_allclose(many.roots[1], explorer.sqrt("2e1", "cl30").isolated, atol=1e-15)
    assert explorer.sqrt(kingdon.Algebra(2).vector(name="v")).isolated[0].condition.free_symbols


def test_sympy_quaternions_stay_exact_complex_or_symbolic():
    assert explorer.parse(sympy.Quaternion(sympy.sqrt(2), 1, 0, 0)) == explorer.parse("√2 + i")
    complex_one = sympy.Quaternion(1, sympy.I, 0, 0, real_field=False)
    assert explorer.parse(complex_one) == explorer.parse("1 + Ii", "complex-hamilton")
    b = sympy.Quaternion(1, sympy.sqrt(3), 0, 0)
    assert sympy.expand(sympy.Quaternion(*explorer.sqrt(b).exact()[0]) ** 2) == b
    np.testing.assert_allclose(explorer.sqrt_batch([b]).roots[0], explorer.sqrt(b).isolated)
    a = sympy.Symbol("a")
    roots = explorer.sqrt(sympy.Quaternion(a, 4, 0, 0))
    assert roots.subs({a: 3}).isolated[0].tolist() == [2, 1, 0, 0]


@pytest.mark.parametrize("make", [list, np.array, sympy.Matrix, mpmath.matrix, pd.DataFrame, str])
def test_a_matrix_selects_its_algebra(make):
    for rows, algebra in (([[5, 4], [3, 2]], "mat2-real"), ([[5, 4j], [3, 2]], "mat2-complex")):
        element = explorer.parse(make(rows))
        assert element.algebra.id == algebra
        assert element.floats.tolist() == explorer.parse(rows, algebra).floats.tolist()
        if make is not str:
            assert explorer.sqrt_batch(make(rows)).algebra.id == algebra


def test_labels_that_are_no_whole_set_of_parts_leave_the_order_alone():
    assert explorer.parse(namedtuple("Point", "x y")(3, 4), "cl01").coefficients == (3, 4)
    assert explorer.parse(namedtuple("Event", "t x y z")(*Q), "cl20").floats.tolist() == Q
    covariance = pd.DataFrame([[5, 4], [3, 2]], index=["x", "y"], columns=["x", "y"])
    assert explorer.parse(covariance) == explorer.parse("[5 4; 3 2]", "mat2-real")


def test_what_names_no_algebra_is_hamiltons():
    for value in ([1, 2, 3, 4], "[[1], [2], [3], [4]]", pd.Series([1, 2, 3, 4], list("pqrs"))):
        assert explorer.parse(value) == explorer.parse("1 + 2i + 3j + 4k", "hamilton")
    assert explorer.sqrt_batch(np.ones((2, 2, 4))).algebra.id == "hamilton"


@pytest.mark.parametrize(
    ("value", "algebra", "message"),
    [
        (np.quaternion(*Q), "mat2-real", "belongs to hamilton"),
        (np.quaternion(np.nan, 0, 0, 0), None, "not a finite"),
        (pyquaternion.Quaternion(1e301), None, "too large"),
        (kingdon.Algebra(2).vector([1, 2]), "cl02", "belongs to cl20"),
        (kingdon.Algebra(2, 0, 1).vector([1, 2, 3]), None, "signature"),
        (kingdon.Algebra(signature=[-1, 1]).vector([1, 2]), None, "positive square first"),
        (Rotation.identity(3), None, "3×4"),
        (mpmath.matrix([[mpmath.mpf("1e-400"), 0], [0, 1]]), None, "too small"),
        (Pose(1, 2, 3, 4), "mat2-real", "those of a quaternion"),
        (namedtuple("Event", "x y z t")(1, 2, 3, 4), None, "named x, y, z, t"),
        ({"x": 1, "y": 2, "z": 3}, None, "once each"),
        ({0: 1, 1: 2, 2: 3, 3: 4}, None, "Name the parts"),
    ],
    ids=lambda x: x if isinstance(x, str) else type(x).__name__,
)
def test_refused_objects(value, algebra, message):
    with pytest.raises(InputError, match=message):
        explorer.sqrt(value, algebra)


def test_no_library_is_imported_unasked():
    script = (
        "import sys, explorer; explorer.sqrt(dict(w=1, x=2, y=3, z=4));"
        "explorer.sqrt_batch([[[1, 2], [3, 4]]]); print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, check=True, text=True
    )
    libraries = "quaternion quaternionic pyquaternion scipy kingdon pandas sympy"
    assert not set(libraries.split()) & set(loaded.stdout.split())


@pytest.mark.parametrize(
    ("value", "back"),
    [
        (QUATERNIONS["numpy-quaternion"], quaternion.as_quat_array),
        (QUATERNIONS["quaternionic"], quaternionic.array),
        (QUATERNIONS["pyquaternion"], pyquaternion.Quaternion),
        (QUATERNIONS["scipy"], lambda a: Rotation.from_quat(a.copy(), scalar_first=True)),
        (
            kingdon.Algebra(3).multivector([3, 1, 4, 1, 5, 9, 2, 6]),
            lambda a: kingdon.Algebra(3).multivector(a.tolist()),
        ),
        (mpmath.matrix([[5, 4], [3, 6]]), lambda a: mpmath.matrix(a.reshape(2, 2).tolist())),
    ],
    ids=lambda x: type(x).__module__.partition(".")[0],
)
def test_a_root_taken_back_squares_to_b_in_its_library(value, back):
    root = back(explorer.sqrt(value).isolated[0])
    np.testing.assert_allclose(explorer.parse(root * root).floats, explorer.parse(value).floats)
