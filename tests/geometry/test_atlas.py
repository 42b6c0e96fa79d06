import math
from fractions import Fraction

import numpy as np
import pytest

from explorer import InputError
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.geometry.atlas import has_atlas, move_on_atlas, place
from explorer.geometry.plane import plane_of
from explorer.roots.cases import Case
from explorer.roots.invariants import invariants
from explorer.roots.solver import solve
from explorer.text.reading import parse
from explorer.text.writing import element_text

TOLERANCE = 0.16
REAL = [a for a in ALGEBRAS.values() if a.blocks[0].squares and not a.blocks[0].is_complex]
INDEFINITE_CLICKS = [
    (1.93, 0.71, Case.POSITIVE_EIGENVALUES),
    (1.93, 0.17, Case.POSITIVE_EIGENVALUES),
    (1.93, 1.7, Case.POSITIVE_EIGENVALUES),
    (-1.93, 0.71, Case.NEGATIVE_EIGENVALUES),
    (0.31, 1.77, Case.NEGATIVE_DETERMINANT),
    (0.31, -1.77, Case.ELLIPTIC),
    (1.31, -0.17, Case.ELLIPTIC),
    (1.31, 1.52, Case.SINGULAR_POSITIVE),
    (0, 0.2, Case.SINGULAR_POSITIVE),
    (-1.31, 1.2, Case.SINGULAR_NEGATIVE),
    (1.31, -0.15, Case.NULL_POSITIVE),
    (-1.31, 0.15, Case.NULL_NONPOSITIVE),
    (0.1, 0.1, Case.NULL_NONPOSITIVE),
]
DEFINITE_CLICKS = [
    (0.31, -1.77, Case.ELLIPTIC),
    (-1.31, -0.17, Case.ELLIPTIC),
    (-1.31, -0.15, Case.DEFINITE_NEGATIVE),
    (1.31, 1.5, Case.DEFINITE_POSITIVE),
    (0.1, -0.1, Case.DEFINITE_ZERO),
]


def read(algebra, text):
    return parse(text, ALGEBRAS[algebra])


@pytest.mark.parametrize("algebra", REAL, ids=lambda a: a.id)
@pytest.mark.parametrize("scale", [1, 1e-200, 1e200])
def test_a_click_lands_in_its_case_and_near_the_pointer(algebra, scale):
    is_definite = algebra.blocks[0].is_definite
    for w in ([2, 3, 4], [1, 0, 0], [0, 0, -1], [0.3, 0.5, 0.4], [0.3, 0.4, 0.5]):
        parts = [[x * scale for x in (1.0, *w)], [9.0 * scale, 0, 0, 0]][: len(algebra.blocks)]
        element = Element.of(algebra, algebra.join(parts))
        for x, y, case in DEFINITE_CLICKS if is_definite else INDEFINITE_CLICKS:
            moved = move_on_atlas(element, x * scale, y * scale, TOLERANCE * scale)
            block = solve(moved).blocks[0]
            assert moved.is_exact
            assert block.case is case
            reached = np.array(place(block.invariants)) / scale
            assert math.dist(reached, (x, min(y, 0) if is_definite else y)) < 1.5 * TOLERANCE


@pytest.mark.parametrize(
    ("algebra", "start", "click", "end"),
    [
        ("hamilton", "1 + 3i - 4k", (-0.512, -1.01), "-0.5 + 0.6i - 0.8k"),
        ("hamilton", "1", (2.04, -1.49), "2 + 1.5i"),
        ("coquaternion", "3 - j", (1.52, 1.46), "1.5 - 1.5j"),
        ("coquaternion", "3 + j + k", (1.43, 1.4), "sqrt(2) + j + k"),
        ("coquaternion", "3 - 0.1i + 0.3j + 0.4k", (2.01, 0.1), "2 - 0.5i + 0.3j + 0.4k"),
        ("coquaternion", "3 + 0.6j", (1, -0.8), "1 + i + 0.6j"),
        ("coquaternion", "3", (-1.02, 0.1), "-1"),
    ],
)
def test_landings_are_tidy_and_keep_the_direction(algebra, start, click, end):
    moved = move_on_atlas(read(algebra, start), *click, TOLERANCE)
    assert moved == read(algebra, end) == read(algebra, element_text(moved))


def test_only_the_nearer_block_moves():
    element = read("cl21", "2 + e1 + e123")
    before = [place(part) for part in invariants(element)]
    after = [place(part) for part in invariants(move_on_atlas(element, 0.5, -1, TOLERANCE))]
    assert before == [(3, 1), (1, 1)]
    assert after[0] == (3, 1)
    assert after[1] == pytest.approx((0.5, -1), abs=TOLERANCE / 2)


@pytest.mark.parametrize("scale", [1, Fraction(1, 10**290), 10**290])
def test_eigenvalues_are_those_of_the_matrix(scale):
    matrix = np.array([[1 + 2j, 3], [-1j, 4]])
    entries = [int(x) * scale for x in (*matrix.real.flat, *matrix.imag.flat)]
    (block,) = solve(Element.of(ALGEBRAS["mat2-complex"], entries)).blocks
    found = plane_of(block).marks(block.invariants.numbers)
    expected = np.sort_complex(np.linalg.eigvals(matrix))
    assert np.sort_complex(found) / float(scale) == pytest.approx(expected)


def test_a_complex_algebra_has_no_atlas():
    assert not has_atlas(ALGEBRAS["cl30"])
    with pytest.raises(InputError, match="no atlas"):
        move_on_atlas(read("cl30", "1"), 1, 1, TOLERANCE)


@pytest.mark.parametrize("click", [(math.nan, 0, 1), (0, math.inf, 1), (1, 1, 0), (1e301, 1, 1)])
@pytest.mark.parametrize("algebra", ["hamilton", "cl21"])
def test_what_cannot_be_a_click_is_refused(algebra, click):
    with pytest.raises(InputError, match="A click needs"):
        move_on_atlas(read(algebra, "1"), *click)
