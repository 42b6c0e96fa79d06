"""The letter F that is moved: flat in the plane, as a solid, and on the sphere.

An F has no symmetry, so it shows every turn and every mirror. Lengths are in *strokes*: one stroke
is the thickness of its bars.
"""

from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.geometry.action import Subject
from explorer.scenes.arrays import Indices

WIDTH, HEIGHT = 3, 5
_MIDDLE = np.array([WIDTH, HEIGHT]) / 2
_CORNERS = np.array(
    [(3, 5), (0, 5), (0, 0), (1, 0), (1, 2), (2.4, 2), (2.4, 3), (1, 3), (1, 4), (3, 4), (3, 5)]
)
_BARS = ((0, 1, 0, 5), (1, 3, 4, 5), (1, 2.4, 2, 3))
"""The three rectangles that make up the F, each as its left, right, bottom and top."""


class Letter(NamedTuple):
    """The points of an F, and the lines and triangles that join them."""

    points: Floats
    """One row for each point. The arrows between poses follow the first."""
    outline: list[list[int]]
    """For each line to draw, the rows of the points that it passes through."""
    faces: tuple[Indices, ...] = ()
    """Three lists of rows: the first, second and third corners of the triangles."""


def letter_at(subject: Subject, stance: Floats) -> Letter:
    """The F for this subject, placed as `stance` says.

    The three rows of `stance` are the F's middle, the vector of one stroke to its right, and the
    vector of one stroke upwards.
    """
    middle, right, up = stance
    if subject.is_flat:
        return Letter(middle + (_CORNERS - _MIDDLE) @ stance[1:], [list(range(len(_CORNERS)))])
    if subject is Subject.SOLID:
        front = np.cross(right, up) / np.linalg.norm(up)
        return _solid()._replace(points=middle + _solid().points @ [right, up, front])
    points = middle + _subdivided().points @ stance[1:]
    return _subdivided()._replace(points=points / np.linalg.norm(points, axis=1, keepdims=True))


@cache
def _solid() -> Letter:
    """The F as a slab, 0.8 strokes thick. Its first point is its middle."""
    count = len(_CORNERS)
    sides = [np.insert(_CORNERS - _MIDDLE, 2, depth, axis=1) for depth in (0.4, -0.4)]
    front, back = (list(range(first, first + count)) for first in (1, 1 + count))
    quads = [(a, b, b + count, a + count) for a, b in pairwise(front)]
    for side, quad in product((front, back), ((0, 1, 8, 9), (1, 2, 3, 8), (4, 5, 6, 7))):
        a, b, c, d = (side[n] for n in quad)
        quads.append((a, b, c, d))
    edges = [[a, a + count] for a in front[1:]]
    return Letter(np.vstack([np.zeros(3), *sides]), [front, back, *edges], _triangles(quads))


@cache
def _subdivided() -> Letter:
    """The F cut into small pieces, so that it can bend on the sphere and under a Möbius map."""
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
    return Letter(np.array(list(rows)) - _MIDDLE, [[*outline, outline[0]]], _triangles(quads))


def _triangles(quads: list[tuple[int, int, int, int]]) -> tuple[Indices, ...]:
    return tuple(map(Indices, np.array(quads)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3).T.tolist()))
