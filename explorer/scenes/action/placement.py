"""Chooses where the F starts and where the camera stands.

No fixed place serves every move. Under a scaling by 1.2, an F near the origin is covered by its own
images, so it must start far out. Under a scaling by 2 they are apart much sooner, and a start far
out would only make the F small in its frame. Here are the chosen distances from the origin:

>>> def distance(factor):
...     move = Move(Subject.PLANE, factor * np.eye(2))
...     middle, right, up = placement_for([move], 2).stance
...     return round(math.hypot(*middle) / math.hypot(*right))
>>> distance(1.2), distance(2)
(24, 6)

They are in strokes of the F, which is three strokes wide and five high. In space the poses must
also face the camera, and on the sphere they must stay on the near side.

There is no formula for the best place. So a fixed list of candidates is scored, all at once in
NumPy, by how large and how far apart the poses would look. `_scores` has the rule.
"""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.geometry.action import Move, Subject
from explorer.scenes.action.letter import HEIGHT, WIDTH

CLOSE_SPAN = 0.8
"""In space the camera goes close only to poses that together span less than this, in unit radii."""
_USUAL_BEARING = np.array([1.5, 0.55, 0.7]) / math.hypot(1.5, 0.55, 0.7)
_STEEPEST = math.sin(math.radians(72))
"""The largest z of a bearing. Plotly keeps the z axis upright, so it cannot look straight down."""
_EYE_DISTANCE = 3.4
"""The camera's distance from the origin when the whole unit sphere is in the frame."""
_DISTANCES = np.array([4.5, 6, 8, 10.5, 14, 18, 24, 32, 42, 55])
"""The distances from the origin that are tried for a flat F, in strokes."""
_STROKES = 0.13 * 0.8 ** np.arange(17)
"""The lengths of a stroke that are tried in space, where the unit ball holds every pose."""
_SPHERE_EDGE = 1.12
"""A pose counts as too near the sphere's edge from about this radius on the screen."""
_SOLID_RADIUS = 0.8
"""How far a solid F stands from its axis of rotation."""
_SPHERE_PLACES = 90
_HALF_BOX = np.array([WIDTH, HEIGHT]) / 2 + 0.4
"""Half the width and height of a box round the F, with a small margin, in strokes."""
_MOST_STROKES_ACROSS = 60
"""A candidate's score falls steeply if its poses together span more strokes than this."""
_ALL_APART_UP_TO = 5
"""Up to this degree all poses are kept apart. Above it, only the first two and the last are."""
_LEAST_GAIN = 1.5
"""A new placement must score this many times the present one, so that the F seldom jumps."""


class Placement(NamedTuple):
    stance: Floats
    """Three rows: the F's middle, and the vectors of one stroke to its right and one upwards."""
    bearing: tuple[float, ...] = ()
    """In space, the unit vector from the origin towards the camera. It is empty for a flat F."""


def placement_for(moves: Sequence[Move], count: int, held: Placement | None = None) -> Placement:
    """The best placement for `count` applications of each move, or `held` if it is about as good.

    With several moves, a candidate gets the geometric mean of its scores. If any of those is not
    positive, it gets the worst.
    """
    move = moves[0]
    if move.subject.is_flat:
        stances, bearings = _flat_stances(move.subject), None
    elif move.subject is Subject.SOLID:
        stances, bearings = _solid_candidates(move)
    else:
        stances, bearings = _sphere_candidates(move, count)
    if held:
        stances = np.concatenate([stances, [held.stance]])
        bearings = None if bearings is None else np.concatenate([bearings, [held.bearing]])
    with np.errstate(all="ignore"):
        each = np.array([_scores(x, count, stances, bearings) for x in moves])
        mean = np.exp(np.log(each).mean(axis=0))
        scores = np.nan_to_num(np.where((each > 0).all(axis=0), mean, each.min(axis=0)), nan=-1)
    best = int(scores.argmax())
    if held and scores[-1] * _LEAST_GAIN >= scores[best] > 0:
        return held
    return Placement(stances[best], () if bearings is None else tuple(bearings[best].tolist()))


def screen_axes(bearings: Floats) -> tuple[Floats, Floats]:
    """The directions in space that are right and up on the screen."""
    right = _unit(np.cross((0, 0, 1), bearings))
    return right, np.cross(bearings, right)


def _flat_stances(subject: Subject) -> Floats:
    """Candidates for a flat F. They are upright, and lie on circles round the origin.

    On a number line they stand on its positive half. A stroke is always 0.01 long, since the window
    is fitted to the poses afterwards.
    """
    if subject is Subject.LINE:
        middles = _DISTANCES - 1 + 0.5j * HEIGHT
    else:
        middles = np.outer(_DISTANCES, np.exp(1j * np.radians(np.arange(0, 360, 12)))).ravel()
    return np.array([[(z.real / 100, z.imag / 100), (0.01, 0), (0, 0.01)] for z in middles])


def _solid_candidates(move: Move) -> tuple[Floats, Floats]:
    """The stances and bearings to try for a solid F, which differ only in the F's size.

    The F faces along the axis of rotation, so that it goes round like the hand of a clock and never
    shows its back. The camera is about 26° off that axis, so that the axis can be seen too.
    """
    turns = move.size and move.rotation[1] % 360
    axis = move.rotation[0] if turns else _USUAL_BEARING
    aside = np.cross(axis, _spread_over_sphere(24))
    tilted = _unit(axis + 0.48 * _unit(aside))
    bearing = tilted[(tilted @ _USUAL_BEARING - 9 * (abs(tilted[:, 2]) > _STEEPEST)).argmax()]
    up = screen_axes(bearing)[1]
    up = _unit(up - (up @ axis) * axis)
    stances = [[_SOLID_RADIUS * up, x * np.cross(up, axis), x * up] for x in _STROKES]
    return np.array(stances), np.tile(bearing, (len(stances), 1))


def _sphere_candidates(move: Move, count: int) -> tuple[Floats, Floats]:
    """The stances and bearings to try on the sphere: places all over it, each in several sizes.

    The camera is above the mean of the poses, and the F starts upright as seen from there.
    """
    middles = _spread_over_sphere(
        _SPHERE_PLACES if count <= _ALL_APART_UP_TO else _SPHERE_PLACES // 2
    )
    bearings = _unit(move.poses(middles, count).sum(axis=0) + 0.01 * middles)
    heights = np.clip(bearings[:, 2:], -_STEEPEST, _STEEPEST)
    bearings = np.hstack([_unit(bearings[:, :2]) * np.sqrt(1 - heights**2), heights])
    right = _unit(np.cross(screen_axes(bearings)[1], middles))
    strokes = _STROKES[[0, 1, 2, 3, 4, 5, 7, 10, 13, 16]]
    stances = [np.stack([middles, x * right, x * np.cross(middles, right)], 1) for x in strokes]
    return np.concatenate(stances), np.tile(bearings, (len(strokes), 1))


def _scores(move: Move, count: int, stances: Floats, bearings: Floats | None) -> Floats:
    """A score for each candidate. The higher it is, the easier the poses are to read.

    Each pose is treated as a parallelogram on the screen. The score is, in the main,

        thinnest stroke of any pose / width of the picture / Π (2 + 7·overlap),

    where the product is over the pairs of poses that overlap. A stroke's thickness is the area of
    the parallelogram of one stroke by one, over its longer side. The length of a side would not do,
    since a sheared F has long sides and is still thin.

    In space the picture's width is taken as fixed, and the score is negative if a pose is seen from
    behind. A singular move flattens every pose but the start, so only that one's stroke counts.
    """
    middle, right, up = _on_screen(move, count, stances, bearings)
    areas = (right.conj() * up).imag
    # In space a negative area is a pose that is seen from behind.
    strokes = (abs(areas) if bearings is None else areas) / np.maximum(abs(right), abs(up))
    stroke = strokes[: 1 if move.is_singular else None].min(axis=0)
    corners = [middle + x * right + y * up for x, y in _HALF_BOX * [(1, 1), (1, -1)]]
    corners += [2 * middle - z for z in corners]
    if bearings is None:
        corners.append(0 * middle)
    spots = np.concatenate(corners)
    span = np.maximum(np.ptp(spots.real, axis=0), np.ptp(spots.imag, axis=0))
    if bearings is not None:
        # Unless the camera can go close, it shows the whole unit ball.
        span = np.where(span < CLOSE_SPAN, span, 2)
    scores = stroke * np.clip(_MOST_STROKES_ACROSS * stroke / span, 0, 1) ** 10
    if bearings is None:
        # A flat window is fitted to the span. A first move to the right is slightly preferred.
        scores *= (1 + 0.04 * np.cos(np.angle(middle[1] - middle[0]))) / span
    else:
        scores *= 1 + 0.05 * bearings @ _USUAL_BEARING
    if move.subject is Subject.SPHERE:
        # Near the rim a pose is bent and foreshortened more than its middle shows.
        farthest = (abs(middle) + 3 * np.maximum(abs(right), abs(up))).max(axis=0)
        scores /= 1 + (farthest / _SPHERE_EDGE) ** 12
    for pair in combinations(range(count + 1) if count <= _ALL_APART_UP_TO else (0, 1, count), 2):
        overlap = _overlap(middle[[*pair]], right[[*pair]], up[[*pair]])
        scores /= 1 + 7 * overlap + (overlap > 0)
    return np.asarray(np.where(stroke > 0, scores, stroke))


def _on_screen(move: Move, count: int, stances: Floats, bearings: Floats | None) -> Numbers:
    """Each pose's middle, its stroke to the right and its stroke upwards, as seen on the screen.

    They are complex numbers x + iy, in an array of shape (3, poses, candidates).
    """
    points = stances[:, :1] + np.array([[0], [1], [1]]) * stances
    if move.subject is Subject.SPHERE:
        points = _unit(points)
    poses = move.poses(points.reshape(-1, points.shape[-1]), count).reshape(-1, *points.shape)
    if bearings is None:
        spots = poses[..., 0] + 1j * poses[..., 1]
    else:
        x, y, depth = (
            np.einsum("pcrk,ck->pcr", poses, axis) for axis in (*screen_axes(bearings), bearings)
        )
        spots = (x + 1j * y) / (1 - depth / _EYE_DISTANCE)
    middle, right, up = np.moveaxis(spots, -1, 0)
    return np.array([middle, right - middle, up - middle])


def _overlap(middles: Numbers, rights: Numbers, ups: Numbers) -> Floats:
    """How much two parallelograms overlap: 0 if they are apart, and 1 if their middles coincide.

    Two convex polygons are apart exactly if their projections are apart on the normal of one of
    their sides. On each of the four normals, the distance of the middles is divided by the sum of
    the half widths. The overlap is 1 minus the largest of these ratios.
    """
    sides = np.concatenate([_HALF_BOX[0] * rights, _HALF_BOX[1] * ups])
    half_widths = abs((sides.conj()[:, None] * sides).imag).sum(axis=1)
    distances = abs((sides.conj() * (middles[1] - middles[0])).imag)
    return np.asarray(np.clip(1 - np.nan_to_num(distances / half_widths).max(axis=0), 0, 1))


def _spread_over_sphere(count: int) -> Floats:
    """Evenly spread unit vectors, on a spiral that turns by the golden angle each time."""
    heights = np.linspace(-1, 1, 2 * count + 1)[1::2]
    ring = np.sqrt(1 - heights**2) * np.exp(1j * math.pi * (3 - math.sqrt(5)) * np.arange(count))
    return np.column_stack([ring.real, ring.imag, heights])


def _unit(vectors: Floats) -> Floats:
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return np.asarray(vectors / np.where(lengths > 0, lengths, 1))
