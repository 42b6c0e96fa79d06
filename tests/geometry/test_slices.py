import math
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from explorer import InputError
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.scalars import sqrt
from explorer.geometry.slice_map import slice_map
from explorer.geometry.slices import Slice, move_on_slice
from explorer.roots.batch.solver import sqrt_batch
from explorer.roots.cases import Case
from explorer.roots.invariants import invariants
from explorer.roots.solver import solve
from explorer.text.reading import parse
from tests.catalogue import every_algebra

TOLERANCE = 0.16


def read(algebra, text):
    return parse(text, ALGEBRAS[algebra])


def every_slice(algebra):
    rng = np.random.default_rng(0)
    for pair in combinations(range(algebra.dimension), 2):
        choices = [0, 0, 0, 1, -1, 2] if rng.random() < 0.6 else [1, -1, 2, -2]
        element = Element.of(algebra, rng.choice(choices, algebra.dimension).tolist())
        yield element, pair[:: rng.choice([1, -1])]


def is_degenerate(element):
    return any(
        part.delta.is_zero() or (part.w and part.omega.is_zero()) for part in invariants(element)
    )


@every_algebra
def test_counts_are_the_batch_solver_s(algebra):
    for element, (first, second) in every_slice(algebra):
        found = slice_map(Slice.through(element, first, second), Fraction(4), 16)
        rows = np.tile(element.floats, (16, 16, 1))
        rows[..., first], rows[..., second] = np.meshgrid(4 * found.axis, 4 * found.axis)
        batch = sqrt_batch(rows, algebra)
        np.testing.assert_array_equal(found.count, batch.count)
        np.testing.assert_array_equal(found.has_family, batch.has_family)


@every_algebra
def test_a_click_near_anything_marked_lands_exactly_on_a_degenerate_case(algebra):
    clicks = 0
    for element, pair in every_slice(algebra):
        found = slice_map(Slice.through(element, *pair), Fraction(3), 60)
        places = [mark[1:] for mark in found.points] + [along[-1] for _, along in found.curves]
        for x, y in 3 * np.reshape(places, (-1, 2)) + (0.03, -0.04):
            moved = move_on_slice(element, *pair, x, y, TOLERANCE)
            assert is_degenerate(moved)
            assert Slice.through(moved, *pair) == Slice.through(element, *pair)
            assert math.dist(moved.floats[list(pair)], (x, y)) <= 1.25 * TOLERANCE
            clicks += 1
    assert clicks


@every_algebra
def test_every_degenerate_lattice_point_is_shaded_and_can_be_clicked(algebra):
    """The converse: nothing degenerate is missed, though no cell's centre lies on it."""
    for element, pair in list(every_slice(algebra))[::3]:
        plane = Slice.through(element, *pair)
        if is_degenerate(Element.of(algebra, plane.coefficients(17, 31))):
            continue  # The whole slice is.
        found = slice_map(plane, Fraction(3), 60)
        for x, y in np.ndindex(5, 5):
            if is_degenerate(Element.of(algebra, plane.coefficients(x - 2, y - 2))):
                # Half a cell's diagonal from each of two equations makes at most one cell.
                assert round(found.distance[10 * y + 10, 10 * x + 10] * 30, 5) <= 1
                assert is_degenerate(move_on_slice(element, *pair, x - 1.9, y - 2.1, TOLERANCE))


@pytest.mark.parametrize(
    ("algebra", "start", "pair", "click", "end", "case"),
    [
        ("coquaternion", "1", (0, 2), (1.52, 0.68), "1.5 + 0.7j", Case.POSITIVE_EIGENVALUES),
        ("coquaternion", "0.5", (2, 3), (0.33, 0.41), "0.5 + 0.3j + 0.4k", Case.SINGULAR_POSITIVE),
        ("coquaternion", "1 + k", (0, 2), (1.45, 1), "sqrt(2) + j + k", Case.SINGULAR_POSITIVE),
        ("coquaternion", "1 + i", (0, 2), (0.1, 1.1), "i + j", Case.NULL_NONPOSITIVE),
        ("coquaternion", "1", (1, 2), (0.1, 0.1), "1", Case.INDEFINITE_POSITIVE),
        ("hamilton", "-1 + i", (1, 2), (0.1, -0.1), "-1", Case.DEFINITE_NEGATIVE),
        ("hamilton", "-1 + 0.01k", (1, 2), (0.01, 0.01), "-1 + 0.01k", Case.ELLIPTIC),
        ("cl30", "e1 + e2", (0, 7), (-1.5, 0.1), "-sqrt(2) + e1 + e2", Case.COMPLEX_SINGULAR),
        ("cl30", "e1 + 2e23", (0, 7), (1.1, 1.9), "1 + e1 + 2e23 + 2e123", Case.COMPLEX_SINGULAR),
        ("mat2-real", "[1 2; 3 4]", (0, 1), (0.6, 0.9), "[.6 .8; 3 4]", Case.SINGULAR_POSITIVE),
    ],
)  # fmt: skip
def test_landings(algebra, start, pair, click, end, case):
    moved = move_on_slice(read(algebra, start), *pair, *click, TOLERANCE)
    assert moved == read(algebra, end)
    assert solve(moved).case is case


def test_a_click_lands_on_a_point_with_nested_radicals():
    element = read("cl30", "e1 + e2 + e23")
    point = np.sqrt(1 + 2j)
    moved = move_on_slice(element, 0, 7, point.real + 0.1, point.imag, TOLERANCE)
    assert solve(moved).case is Case.COMPLEX_SINGULAR
    assert moved.floats[[0, 7]] == pytest.approx([point.real, point.imag])


@pytest.mark.parametrize(
    ("algebra", "text", "pair", "names"),
    [
        ("coquaternion", "1 + 0.01k", (0, 2), ["Δ = 0"]),
        ("coquaternion", "1 + 0.01k", (2, 3), ["Δ = 0"]),
        ("coquaternion", "1 + 0.01i", (2, 3), ["ω = 0", "Δ = 0"]),
        ("mat2-real", "[1 1; 1 1]", (0, 1), ["ω = 0", "Δ = 0"]),
        ("mat2-real", "[1 0.01; 0.01 1]", (0, 3), ["Δ = 0"]),
        ("mat2-real", "[1 0.1; -0.1 1]", (0, 3), ["ω = 0", "Δ = 0"]),
    ],
)
def test_only_curves_with_real_points_are_named(algebra, text, pair, names):
    _, curves = Slice.through(read(algebra, text), *pair).loci(0, 0, 3)
    assert [name for name, _ in curves] == names


def test_involved_held_surds_still_give_a_map_and_plain_clicks():
    primes = iter([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61])
    held = [sqrt(sum(sqrt(next(primes)) for _ in range(3))) / 3 for _ in range(6)]
    element = Element.of(ALGEBRAS["cl21"], [1, *held, 1])
    plane = Slice.through(element, 0, 7)
    found, plain = (slice_map(x, Fraction(6), 20) for x in (plane, plane.approximated()))
    np.testing.assert_array_equal(found.count, plain.count)
    assert move_on_slice(element, 0, 7, 30.01, 0, TOLERANCE).coefficients == (30, *held, 0)


def test_a_near_miss_is_shaded_but_not_marked():
    found = slice_map(Slice.through(read("hamilton", "-1 + 0.03k"), 1, 2), Fraction(3), 300)
    assert found.distance.min() == pytest.approx(0.01, rel=0.15)
    assert found.points == found.curves == ()


@pytest.mark.parametrize("pair", [(1, 1), (0, 4), (-1, 0)])
def test_a_slice_needs_two_different_coefficients(pair):
    with pytest.raises(InputError, match="two different"):
        move_on_slice(read("hamilton", "1"), *pair, 0, 0, 1)
