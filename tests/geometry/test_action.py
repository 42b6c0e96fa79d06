"""Moves: they respect products, agree with SciPy, and lead from the identity to the element."""

import numpy as np
import pytest
from scipy.linalg import expm, logm
from scipy.spatial.transform import Rotation

import explorer
from explorer.algebra.catalogue import ALGEBRAS
from explorer.geometry.action import JordanForm, Move, Subject
from explorer.report.moves import moves_of
from tests.catalogue import every_algebra


def points_for(move):
    points = np.random.default_rng(1).normal(size=(12, 2 if move.subject.is_flat else 3))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def move_of(text, algebra):
    return moves_of(ALGEBRAS[algebra], explorer.parse(text, algebra).floats)[0]


@every_algebra
def test_acting_by_a_product_is_acting_by_its_right_factor_and_then_its_left(algebra):
    random = np.random.default_rng(0)
    # Small whole numbers bring in zero divisors.
    sizes = (20, 2, algebra.dimension)
    for x, y in [*random.normal(size=sizes), *random.integers(-1, 2, sizes).astype(float)]:
        moves = (moves_of(algebra, element) for element in (x, y, algebra.multiply(x, y)))
        for left, right, both in zip(*moves, strict=True):
            points = points_for(both)
            assert both.apply(points) == pytest.approx(left.apply(right.apply(points)), abs=1e-9)


@pytest.mark.parametrize("algebra", ["hamilton", "cl02"])
def test_hamiltons_quaternions_turn_as_scipy_says(algebra):
    for q in np.random.default_rng(2).normal(size=(50, 4)):
        (move,), rotation = moves_of(ALGEBRAS[algebra], q), Rotation.from_quat(np.roll(q, -1))
        points, (axis, angle) = points_for(move), move.rotation
        assert move.apply(points) == pytest.approx(rotation.apply(points))
        assert Rotation.from_rotvec(axis * angle, degrees=True).approx_equal(rotation)
        assert (angle > 180) == (q[0] < 0)
        (third,) = move.on_the_way(np.array([1 / 3]))
        part = Rotation.from_rotvec(axis * angle / 3, degrees=True)
        assert third.apply(points) == pytest.approx(part.apply(points))


def test_the_sphere_is_moved_by_the_mobius_map():
    def projected(points):
        return (1 + points[:, 2]) / (points[:, 0] + 1j * points[:, 1])

    move = move_of("[[1 + i, 2], [-i, 3]]", "mat2-complex")
    z = projected(points_for(move))
    assert projected(move.apply(points_for(move))) == pytest.approx(
        ((1 + 1j) * z + 2) / (3 - 1j * z)
    )
    assert len(move.fixed) == 2 and move.apply(move.fixed) == pytest.approx(move.fixed)


def test_the_hadamard_gate_takes_the_north_pole_to_plus():
    gate = move_of("[[1, 1], [1, -1]]", "mat2-complex")
    assert gate.apply(np.array([[0.0, 0, 1]])) == pytest.approx(np.array([[1, 0, 0]]))


@every_algebra
def test_the_way_runs_from_the_identity_to_the_move_without_a_jump(algebra):
    fractions = np.linspace(0, 1, 101)
    for x in np.random.default_rng(3).integers(-2, 3, (12, algebra.dimension)).astype(float):
        for move in moves_of(algebra, x * (np.arange(len(x)) % 3 != x[0])):
            points = points_for(move)
            way = np.array([each.apply(points) for each in move.on_the_way(fractions)])
            assert way[0] == pytest.approx(points)
            assert way[-1] == pytest.approx(move.apply(points), abs=1e-9)
            assert move.is_singular or abs(np.diff(way, axis=0)).max() < 0.4


@pytest.mark.parametrize("entries", [(1, -2, 1, 0), (2, 1, 1, 3), (2, 5, 0, 2), (-1, 2, -2, -1)])
def test_the_way_is_the_power_where_there_is_a_logarithm(entries):
    matrix = np.reshape(entries, (2, 2)).astype(float)
    (part,) = Move(Subject.PLANE, matrix).on_the_way(np.array([0.3]))
    assert part.matrix == pytest.approx(expm(0.3 * logm(matrix)))


@pytest.mark.parametrize("size", [1e-300, 1, 1e300])
@pytest.mark.parametrize(
    ("entries", "form"),
    [
        ((0, 0, 0, 0), JordanForm.ZERO),
        ((-3, 0, 0, -3), JordanForm.SCALAR),
        ((0.3, -0.1, 0.9, -0.3), JordanForm.NILPOTENT),
        ((0.1, 0.2, 0.3, 0.6), JordanForm.PROJECTION),
        ((1.3, -0.1, 0.9, 0.7), JordanForm.SHEAR),
        ((1, 2, 3, 4), JordanForm.TWO_EIGENVALUES),
    ],
)
def test_the_form_depends_on_neither_size_nor_rounding(entries, form, size):
    assert Move(Subject.PLANE, size * np.reshape(entries, (2, 2))).jordan_form is form
