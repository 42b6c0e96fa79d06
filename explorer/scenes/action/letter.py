"""The lopsided figure that is moved: an F on squared paper, as a solid, and on the sphere."""

from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from explorer.algebra.clifford import Floats
from explorer.geometry.action import Subject

_CORNERS = np.array(
    [(3, 5), (0, 5), (0, 0), (1, 0), (1, 2), (2.4, 2), (2.4, 3), (1, 3), (1, 4), (3, 4), (3, 5)]
)
_BARS = ((0, 1, 0, 5), (1, 3, 4, 5), (1, 2.4, 2, 3))
"""Left, right, bottom and top."""
_MIDDLE = np.array([1.2, 2.8])


class Letter(NamedTuple):
    """Points, and by their rows what is drawn through them. Arrows follow the first point."""

    points: Floats
    outline: list[list[int]]
    faces: NDArray[np.uint16] = np.zeros((0, 3), np.uint16)
    grid: list[list[int]] = []  # noqa: RUF012


@cache
def letter_on(subject: Subject) -> Letter:
    """In space it stands clear of the axes that people type, so that its poses part."""
    if subject.is_flat:
        return _flat()
    return _solid((0.42, -0.68, 0.36)) if subject is Subject.SOLID else _curved((0.88, -0.35, 0.33))


def _flat() -> Letter:
    """Within the unit square."""
    ends = [(x, side) for x in np.linspace(0, 1, 5) for side in (0, 1)]
    points = np.vstack([(0.4, 0.15) + 0.15 * _CORNERS, ends, np.fliplr(ends)])
    rows = list(range(len(points)))
    grid = [rows[n : n + 2] for n in rows[len(_CORNERS) :: 2]]
    return Letter(points, [rows[: len(_CORNERS)]], grid=grid)


def _solid(place: tuple[float, ...]) -> Letter:
    """A slab that faces along the first axis."""
    count = len(_CORNERS)
    sides = [np.insert(_CORNERS - _MIDDLE, 0, depth, axis=1) for depth in (0.5, -0.5)]
    points = place + 0.11 * np.vstack([np.zeros(3), *sides])
    front, back = (list(range(first, first + count)) for first in (1, 1 + count))
    quads = [(a, b, b + count, a + count) for a, b in pairwise(front)]
    for side, quad in product((front, back), ((0, 1, 8, 9), (1, 2, 3, 8), (4, 5, 6, 7))):
        a, b, c, d = (side[n] for n in quad)
        quads.append((a, b, c, d))
    edges = [[a, a + count] for a in front[1:]]
    return Letter(points, [front, back, *edges], _triangles(quads))


def _curved(place: tuple[float, ...]) -> Letter:
    """In small pieces, since a Möbius map bends straight lines."""
    rows: dict[tuple[float, ...], int] = {tuple(_MIDDLE): 0}

    def row(x: float, y: float) -> int:
        return rows.setdefault((round(x, 6), round(y, 6)), len(rows))

    def pieces(start: Floats | float, end: Floats | float) -> Floats:
        return np.linspace(start, end, 1 + round(2 * np.linalg.norm(end - start)))

    outline = [row(*point) for side in pairwise(_CORNERS) for point in pieces(*side)[:-1]]
    quads = [
        (row(x, y), row(u, y), row(u, v), row(x, v))
        for left, right, bottom, top in _BARS
        for (x, u), (y, v) in product(pairwise(pieces(left, right)), pairwise(pieces(bottom, top)))
    ]
    east = np.cross((0, 0, 1), place)
    frame = np.array([x / np.linalg.norm(x) for x in (east, np.cross(place, east))])
    points = place + 0.105 * (np.array(list(rows)) - _MIDDLE) @ frame
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    return Letter(points, [[*outline, outline[0]]], _triangles(quads))


def _triangles(quads: list[tuple[int, int, int, int]]) -> NDArray[np.uint16]:
    return np.array(quads, np.uint16)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
