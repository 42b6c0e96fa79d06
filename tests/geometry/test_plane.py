import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import explorer
from explorer.geometry.motion.film import Film
from explorer.geometry.motion.paths import LinePath
from explorer.geometry.plane import (
    ComplexPlane,
    DualPlane,
    EigenvaluePlane,
    NumberLine,
    SplitPlane,
    plane_of,
)
from explorer.roots.solver import solve
from tests.catalogue import every_algebra, sparse_integers
from tests.known import assert_same_rows

SQUARE_OF_UPRIGHT = {
    ComplexPlane: -1,
    DualPlane: 0,
    SplitPlane: 1,
    NumberLine: 0,
}


def drawn(text, algebra):
    (block,) = explorer.sqrt(text, algebra).blocks
    plane = plane_of(block)
    return (
        type(plane),
        plane.marks(block.invariants.numbers),
        list(map(plane.place, block.numbers)),
    )


@pytest.mark.parametrize(
    ("algebra", "text", "kind", "b", "roots"),
    [
        ("hamilton", "3 + 2.4i - 3.2k", ComplexPlane, [3 + 4j], [2 + 1j, -2 - 1j]),
        ("split", "5 + 4j", SplitPlane, [5 + 4j], [2 + 1j, -2 - 1j, 1 + 2j, -1 - 2j]),
        ("split", "4 + 7i + 7j", DualPlane, [4 + 1j], [2 + 0.25j, -2 - 0.25j]),
        ("mat2-real", "[[0, 2], [2, 0]]", SplitPlane, [2j], []),
        ("cl30", "5 + 4e1", EigenvaluePlane, [9, 1], [2, -2, 1, -1]),
        ("cl30", "4 + e1 + e12", EigenvaluePlane, [4, 4], [2, -2]),
        ("cl01", "3 - 4e1", ComplexPlane, [3 - 4j], [2 - 1j, -2 + 1j]),
    ],
)
def test_b_and_its_roots_stand_where_the_mathematics_puts_them(algebra, text, kind, b, roots):
    assert drawn(text, algebra) == (kind, pytest.approx(b), pytest.approx(roots))


@pytest.mark.parametrize("size", [1e-150, 1e149])
def test_extreme_sizes_keep_true_coordinates(size):
    _, b, roots = drawn([0, 0, 2 * size * size, 0], "hamilton")
    assert b == pytest.approx([2j * size * size], abs=0)
    assert roots[0] == pytest.approx(size * (1 + 1j), abs=0)


@every_algebra
@given(data=st.data())
def test_every_root_squares_to_b_by_the_rule_of_its_plane(algebra, data):
    for block in solve(data.draw(sparse_integers(algebra))).blocks:
        plane = plane_of(block)
        b = plane.marks(block.invariants.numbers)
        for root in np.array(list(map(plane.marks, block.numbers))):
            x, y = root.real, root.imag
            square = root**2
            if type(plane) is not EigenvaluePlane:
                square = x * x + SQUARE_OF_UPRIGHT[type(plane)] * y * y + 2j * x * y
            assert square == pytest.approx(b, abs=1e-12)


@pytest.mark.parametrize(
    ("algebra", "start", "end"),
    [("split", "3 + 2i + j", "3 - j"), ("cl30", "2 + e1", "e123 - e1 + e12"), ("cl01", "1", "e1"),
     ("split", "1 + i + j", "4 + i + j")],
)  # fmt: skip
def test_a_trail_ends_where_the_marks_are(algebra, start, end):
    film = Film(LinePath(explorer.parse(start, algebra), explorer.parse(end, algebra)))
    for position in film.stops[7::29]:
        roots = solve(film.element_at(position))
        (track,), (block,) = film.identities_at(position, roots).tracks, roots.blocks
        plane, ((b, trails),) = plane_of(block, track.heading), film.plane_trails(position)
        assert b[-1] == pytest.approx(plane.marks(block.invariants.numbers))
        assert_same_rows(
            trails[-1, list(track.labels), None].view(float),
            np.array(list(map(plane.place, block.numbers)), complex)[:, None].view(float),
            1e-9,
            1e-12,
        )
        assert np.isfinite(b).all()
