"""Tracking, films, slices and nearby continua above degree 2."""

from fractions import Fraction

import numpy as np
import pytest

from explorer import nth_roots, parse
from explorer.algebra.element import Element
from explorer.geometry.motion.film import INTERVALS, Film
from explorer.geometry.motion.paths import FormulaPath, LinePath
from explorer.geometry.nearby_continuum import nearby_continuum
from explorer.geometry.slice_map import slice_map
from explorer.geometry.slices import Slice
from explorer.geometry.tracking import Identities
from explorer.roots.equation import nth_power
from explorer.roots.solver import solve


@pytest.mark.parametrize("n", [3, 4, 12])
def test_once_round_zero_moves_each_root_to_the_next(n):
    onwards = tuple((step + 1) % n for step in range(n))
    for algebra, unit in (("cl01", "e1"), ("hamilton", "j")):
        assert Film(
            FormulaPath(algebra, f"(cos(t) + sin(t) {unit}) (1 + {unit})"), nth_power(n)
        ).exchanges == (onwards,)
    film = Film(FormulaPath("cl30", "1 + e1 + (cos(t) + sin(t) I)/2"), nth_power(n))
    assert film.exchanges == (tuple(n * j + k for j in range(n) for k in onwards),)


@pytest.mark.parametrize("n", [3, 4])
@pytest.mark.parametrize(
    ("algebra", "start", "end"),
    [
        ("cl20", "3 + e1", "-3 + e1"),
        ("cl20", "-2 + e1", "-2 + e1 + 3e12"),
        ("cl20", "1 + e1 + e12", "-1 + e1 + e12"),
        ("hamilton", "-1e+200 + 1e+200 i", "-1e+200 - 1e+200 i"),
        ("cl30", "1 + e1", "e123 + e23"),
        ("cl30", "-1 + e123", "-1 - e123"),
        ("cl30", "-2 + e1 + e123", "-1 + e2 + e13 - e123"),
        ("cl21", "3 + e1", "1 + 2e12 + e123"),
        ("cl10", "1", "-1 + e1"),
    ],
)
def test_trails_end_on_the_roots_that_bear_their_labels(algebra, start, end, n):
    film = Film(LinePath(parse(start, algebra), parse(end, algebra)), nth_power(n))
    for position in (Fraction(step, INTERVALS) for step in range(0, INTERVALS + 1, 17)):
        roots = solve(film.element_at(position), nth_power(n))
        labels = film.identities_at(position, roots).labels
        for block, own, trails in zip(roots.blocks, labels, film.trails(position), strict=True):
            size = abs(block.points).max(initial=0)
            assert np.allclose(trails[-1, list(own)], block.points, rtol=0, atol=1e-9 * size)
            assert np.isfinite(trails[-1, :, 0]).sum() == len(own)


@pytest.mark.parametrize("n", [3, 5])
@pytest.mark.parametrize(
    ("algebra", "pure"), [("cl20", "e1"), ("cl20", "e1 + e12"), ("cl10", "e1"), ("hamilton", "0")]
)
def test_the_sole_root_keeps_its_name_as_eigenvalues_change_sign(algebra, pure, n):
    identities = Identities.fresh(nth_roots(f"2 + {pure}", n, algebra))
    for b in (1, 0.5, 0, -0.5, -1, -2, 0.5, -3, 3):
        identities = identities.follow(nth_roots(f"{b} + {pure}", n, algebra))
        assert set(identities.labels) <= {(0,), ()}


def test_the_real_cube_root_carries_its_name_into_the_wedges():
    identities = Identities.fresh(nth_roots("-2 + e1 + 1.1e12", 3, "cl20"))
    for text in ("-2 + e1 + 0.9e12", "-2 + e1", "e1", "2 + e1"):
        identities = identities.follow(nth_roots(text, 3, "cl20"))
        assert identities.labels == ((1,),)
    other = nth_roots("2 + e1", 4, "cl20")
    assert identities.follow(other) == Identities.fresh(other)


@pytest.mark.parametrize("n", [3, 12])
@pytest.mark.parametrize("algebra", ["cl20", "cl21", "cl03", "cl30"])
def test_the_slice_map_counts_roots_of_the_degree(algebra, n):
    element = parse("0.3e12", algebra)
    found = slice_map(Slice.through(element, 0, 1), Fraction(1), 4, nth_power(n))
    for row, column in np.ndindex(4, 4):
        there = [*found.axis[[column, row]].tolist(), *element.coefficients[2:]]
        roots = solve(Element.of(element.algebra, there), nth_power(n))
        assert found.count[row, column] == len(roots.isolated)


@pytest.mark.parametrize(
    ("algebra", "b", "n"), [("cl02", "-1", 5), ("cl20", "2", 4), ("cl30", "3", 3)]
)
def test_the_nearby_continuum_is_one_of_the_central_part(algebra, b, n):
    near, at = (nth_roots(text, n, algebra).blocks[0] for text in (f"{b} + 0.1e1", b))
    assert nearby_continuum(near).continuum == at.continua[0]
