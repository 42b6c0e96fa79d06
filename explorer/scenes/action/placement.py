"""Where the F starts and where the camera stands, so that the poses lie apart and face the viewer.

Both are free, so many candidates are tried at once. Lengths are in strokes of the F, which is three
wide and five high. Each pose is judged as the parallelogram round it on the screen.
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
"""In space the camera goes close only to poses that together span less than this."""
_USUAL_BEARING = np.array([1.5, 0.55, 0.7]) / math.hypot(1.5, 0.55, 0.7)
_STEEPEST = math.sin(math.radians(72))
"""Plotly keeps the z axis upright, so the camera cannot look straight down it."""
_EYE_DISTANCE = 3.4
"""In radii of the sphere, when all of it is in the frame."""
_DISTANCES = np.array([4.5, 6, 8, 10.5, 14, 18, 24, 32, 42, 55])
"""Of a flat F from the origin, in strokes."""
_STROKES = 0.13 * 0.8 ** np.arange(17)
"""Of an F in space, where the unit ball holds every pose."""
_RIM = 1.12
"""How far from the middle of the sphere a pose begins to count as lost, on the screen."""
_SOLID_RADIUS = 0.8
_SPHERE_PLACES = 90
_HALF_BOX = np.array([WIDTH, HEIGHT]) / 2 + 0.4
_MOST_STROKES_ACROSS = 60
"""All poses together span no more strokes than this, unless that cannot be helped."""
_ALL_APART_UP_TO = 5
_LOYALTY = 1.5
"""A new placement must be this much better than the present one, so that the F seldom jumps."""


class Placement(NamedTuple):
    stance: Floats
    """Three rows: the F's middle, one stroke to its right, and one stroke upwards."""
    bearing: tuple[float, ...] = ()
    """In space, the direction towards the camera."""


def placement_for(moves: Sequence[Move], count: int, held: Placement | None = None) -> Placement:
    """The best for so many applications of each move, or `held` if that is about as good."""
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
        each = np.array([_merits(x, count, stances, bearings) for x in moves])
        mean = np.exp(np.log(each).mean(axis=0))
        merits = np.nan_to_num(np.where((each > 0).all(axis=0), mean, each.min(axis=0)), nan=-1)
    best = int(merits.argmax())
    if held and merits[-1] * _LOYALTY >= merits[best] > 0:
        return held
    return Placement(stances[best], () if bearings is None else tuple(bearings[best].tolist()))


def screen_axes(bearings: Floats) -> tuple[Floats, Floats]:
    """The directions in space that are right and up on the screen."""
    right = _unit(np.cross((0, 0, 1), bearings))
    return right, np.cross(bearings, right)


def _flat_stances(subject: Subject) -> Floats:
    """Upright, all round the origin. On a number line, standing on its positive half."""
    if subject is Subject.LINE:
        middles = _DISTANCES - 1 + 0.5j * HEIGHT
    else:
        middles = np.outer(_DISTANCES, np.exp(1j * np.radians(np.arange(0, 360, 12)))).ravel()
    return np.array([[(z.real / 100, z.imag / 100), (0.01, 0), (0, 0.01)] for z in middles])


def _solid_candidates(move: Move) -> tuple[Floats, Floats]:
    """Facing along the axis, so that it turns like a hand of a clock, seen from a little aside."""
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
    """All over the sphere, upright as seen from above the middle of the poses."""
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


def _merits(move: Move, count: int, stances: Floats, bearings: Floats | None) -> Floats:
    """For each candidate the stroke of its thinnest pose on the screen, less for each overlap."""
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
        span = np.where(span < CLOSE_SPAN, span, 2)
    merits = stroke * np.clip(_MOST_STROKES_ACROSS * stroke / span, 0, 1) ** 10
    if bearings is None:  # It is read from left to right.
        merits *= (1 + 0.04 * np.cos(np.angle(middle[1] - middle[0]))) / span
    else:
        merits *= 1 + 0.05 * bearings @ _USUAL_BEARING
    if move.subject is Subject.SPHERE:
        # Near the rim a pose is bent and foreshortened more than its middle shows.
        farthest = (abs(middle) + 3 * np.maximum(abs(right), abs(up))).max(axis=0)
        merits /= 1 + (farthest / _RIM) ** 12
    for pair in combinations(range(count + 1) if count <= _ALL_APART_UP_TO else (0, 1, count), 2):
        overlap = _overlap(middle[[*pair]], right[[*pair]], up[[*pair]])
        merits /= 1 + 7 * overlap + (overlap > 0)
    return np.asarray(np.where(stroke > 0, merits, stroke))


def _on_screen(move: Move, count: int, stances: Floats, bearings: Floats | None) -> Numbers:
    """(3, poses, candidates): each pose's middle, and one stroke to its right and one upwards."""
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
    """From 0 for two parallelograms that are apart, to 1 where their middles coincide.

    Two convex shapes are apart exactly if their shadows are, in light along one of their sides.
    """
    sides = np.concatenate([_HALF_BOX[0] * rights, _HALF_BOX[1] * ups])
    shadows = abs((sides.conj()[:, None] * sides).imag).sum(axis=1)
    distances = abs((sides.conj() * (middles[1] - middles[0])).imag)
    return np.asarray(np.clip(1 - np.nan_to_num(distances / shadows).max(axis=0), 0, 1))


def _spread_over_sphere(count: int) -> Floats:
    """Evenly, along a spiral that turns by the golden angle from each point to the next."""
    heights = np.linspace(-1, 1, 2 * count + 1)[1::2]
    ring = np.sqrt(1 - heights**2) * np.exp(1j * math.pi * (3 - math.sqrt(5)) * np.arange(count))
    return np.column_stack([ring.real, ring.imag, heights])


def _unit(vectors: Floats) -> Floats:
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return np.asarray(vectors / np.where(lengths > 0, lengths, 1))
