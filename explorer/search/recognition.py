"""Whether a typed element is a root: exactly, or to the digits that were typed."""

import cmath
import math
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.element import Element
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import allowance
from explorer.roots.checks import square_back
from explorer.roots.families import Continuum
from explorer.roots.rootset import BlockRoots, RootSet

_FLOAT_MARGIN = 4e-15
"""The relative error to which a typed number can be compared with a root that is held in floats."""
_NEWTON_ROUNDS = 24


def tidied(values: Sequence[float]) -> list[float]:
    """Without what rounding has left beside the largest value, such as the 1e-16 in 3 + 1e-16i."""
    least = 1e-11 * max(map(abs, values))
    return [x if abs(x) > least else 0.0 for x in values]


class Piece(NamedTuple):
    """The part of a root that lies in one block: an isolated root, or a member of a continuum."""

    row: int | None
    """Its row of the block's `points`, or None for a member."""
    continuum: int | None = None
    coordinates: tuple[float, ...] = ()
    """A member's block coordinates."""

    @classmethod
    def member(cls, continuum: int, coordinates: Sequence[float]) -> "Piece":
        """The coordinates are cut to 12 digits, so that a member found twice is equal to itself."""
        return cls(None, continuum, tuple(float(f"{x:.12g}") for x in tidied(coordinates)))

    def point_in(self, roots: BlockRoots) -> list[float]:
        return list(self.coordinates) if self.row is None else roots.points[self.row].tolist()


class Accuracy(Enum):
    EXACT = auto()
    TYPED_DIGITS = auto()
    FLOATS = auto()
    """It agrees with a root to about 14 digits, and more could not be checked."""


class Recognition(NamedTuple):
    pieces: tuple[Piece, ...]
    """One for each block."""
    accuracy: Accuracy


def recognise(roots: RootSet, tried: Element, margins: Floats) -> Recognition | None:
    """The root that `tried` is, if any.

    `margins` says how far each coefficient may be from the true one, such as 0.005 for a typed
    1.41. If they are all 0, only an exact root counts.
    """
    if roots.is_empty:
        return None
    values = tried.floats
    pieces = tuple(_nearest_piece(x, x.block.project(values.tolist())) for x in roots.blocks)
    try:
        if _is_exact_root(roots, tried):
            return Recognition(pieces, Accuracy.EXACT)
        if not (margins.any() and values.any()):
            return None
    except TooMuchWorkError:
        pass  # Then it can only be compared in floats.
    # No margin can be finer than the floats in which the roots are held.
    least = np.maximum(_FLOAT_MARGIN * abs(values), 1e-305)
    if not margins.any():
        least = np.full_like(least, least.max())
    accuracy = Accuracy.TYPED_DIGITS if (margins > least).all() else Accuracy.FLOATS
    with np.errstate(all="ignore"):
        found = _root_within(roots, pieces, values, margins + least)
    return Recognition(found, accuracy) if found else None


def _is_exact_root(roots: RootSet, tried: Element) -> bool:
    # Floats rule out nearly every wrong try, at a small part of the cost of exact arithmetic.
    (check,) = square_back(roots.element, tried.floats[None], roots.degree)
    if not check.error < 1e-9:
        return False
    with allowance():
        return not any((tried**roots.degree - roots.element.as_typed()).coefficients)


def _nearest_piece(roots: BlockRoots, point: Sequence[float]) -> Piece:
    """The nearest isolated root of a block, or the point itself as a member of a continuum.

    The members of a continuum share their central part and the square of their pure part, so those
    two numbers tell how far a point is from being one.
    """
    candidates = [(math.dist(point, x), Piece(row)) for row, x in enumerate(roots.points.tolist())]
    centre, *pure = roots.block.central_numbers(point)
    size = max(map(abs, pure), default=0) or 1  # Divided out, so that the square cannot overflow.
    root = cmath.sqrt(roots.block.omega_and_delta(0, [x / size for x in pure])[0]) * size
    for number, continuum in enumerate(roots.continua):
        wanted = cmath.sqrt(continuum.b)
        distance = abs(centre - continuum.centre) + min(abs(root - wanted), abs(root + wanted))
        candidates.append((distance, Piece.member(number, point)))
    return min(candidates, key=lambda candidate: candidate[0])[1]


def _root_within(
    roots: RootSet, nearest: tuple[Piece, ...], values: Floats, margins: Floats
) -> tuple[Piece, ...] | None:
    """A root whose every coefficient is within its margin of `values`."""
    misses = (abs(roots.isolated - values) / margins).max(axis=1)
    if len(misses) and misses.min() <= 1:
        return tuple(map(Piece, roots.picks[int(misses.argmin())]))
    if all(piece.continuum is None for piece in nearest):
        return None
    if (member := _fitted_member(roots, nearest, values, margins)) is None:
        return None
    return tuple(
        piece if piece.continuum is None else Piece.member(piece.continuum, x.block.project(member))
        for piece, x in zip(nearest, roots.blocks, strict=True)
    )


def _fitted_member(
    roots: RootSet, pieces: tuple[Piece, ...], values: Floats, margins: Floats
) -> list[float] | None:
    """A member of the family of `pieces` that rounds to `values`, or None if there is none.

    For 0.707i + 0.707j and B = −1 this is (i + j)/√2. We look for it at values + margins·shift,
    with every shift between −1 and 1, by Newton's method on the family's equations. The nearest
    member will not do: it may be too far off in one coefficient while another member fits. So a
    shift that has reached its bound is held there for as long as the equations pull it outwards.
    """
    shift = np.zeros(len(values))
    for _ in range(_NEWTON_ROUNDS):
        point = values + margins * shift
        systems = [
            _equations(x, piece, point) for x, piece in zip(roots.blocks, pieces, strict=True)
        ]
        misses, slopes = map(np.concatenate, zip(*systems, strict=True))
        # Each equation is measured by how much the margins can change it.
        scales = np.maximum(abs(slopes) @ margins, 1e-305)
        misses, slopes = misses / scales, slopes * margins / scales[:, None]
        if not (np.isfinite(misses).all() and np.isfinite(slopes).all()):
            return None
        # It has converged when the misses are down to the rounding errors of `point`.
        if abs(misses).max() < 1e-9 + _FLOAT_MARGIN / 8 * (abs(values) / margins).max():
            return list(point.tolist())
        is_free = (abs(shift) < 1) | (shift * (misses @ slopes) > 0)
        shift = np.clip(shift - np.linalg.lstsq(np.where(is_free, slopes, 0), misses)[0], -1, 1)
    return None


def _equations(roots: BlockRoots, piece: Piece, coefficients: Floats) -> tuple[Floats, Floats]:
    """By how much these coefficients miss each equation of a piece, and the misses' gradients."""
    project = roots.block.project.matrix
    if piece.continuum is None:
        return project @ coefficients - piece.point_in(roots), project
    misses, slopes = _member_equations(roots.continua[piece.continuum], project, coefficients)
    if roots.block.is_complex:
        return np.concatenate([misses.real, misses.imag]), np.vstack([slopes.real, slopes.imag])
    return misses.real, slopes.real


def _member_equations(
    continuum: Continuum, project: Floats, coefficients: Floats
) -> tuple[Floats, Floats]:
    """The two equations of a member σ + u, which fix σ and u². They may be complex."""
    block = continuum.block
    (sigma, *pure), (of_sigma, *of_pure) = map(block.numbers, (project @ coefficients, project))
    square = block.omega_and_delta(0, pure)[0]
    of_square = 2 * (np.array(block.squares) * pure) @ of_pure
    misses = np.array([sigma - continuum.centre, square - continuum.b])
    return misses, np.array([of_sigma, of_square])
