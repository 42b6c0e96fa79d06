"""The atlas: where B lies among the cases, and where a click on it takes B.

With a real centre the case of b + w depends only on b, the signed size h = sign(ω)·√|ω|, and
whether w is zero.
"""

import math
from fractions import Fraction

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact, sign, sqrt
from explorer.algebra.structure import Algebra, Block
from explorer.geometry.degeneracies import NULL, SINGULAR
from explorer.geometry.directions import heading_of
from explorer.geometry.landing import (
    checked_tolerance,
    decimal_increments,
    landed,
    round_to,
)
from explorer.roots.invariants import Invariants, invariants

_NEARLY_NULL = 0.04
"""If |ω|/|w|² is below this, scaling w to a new h would make it far longer than the picture."""
_LONGEST_KEPT = 50
"""The longest part of w that a click keeps, in tolerances. It is about the picture's width."""


def place(part: Invariants) -> tuple[float, float]:
    """Where a block with a real centre lies on the atlas, as (b, h)."""
    return float(part.b.real), sign(part.omega.real) * abs(part.root_omega)


def has_atlas(algebra: Algebra) -> bool:
    """Only a real centre with a pure part needs one. Elsewhere the plane of B shows every case."""
    block = algebra.blocks[0]
    return bool(block.squares) and not block.is_complex


def move_on_atlas(element: Element, x: float, y: float, tolerance: float) -> Element:
    """B moved to a click on the atlas. Of two blocks, the nearer one moves.

    Within `tolerance` of a boundary it lands exactly on it, and elsewhere on short decimals. On
    the axis ω = 0 a scalar stays a scalar, and any other w becomes null if the algebra allows.
    """
    algebra = element.algebra
    if not has_atlas(algebra):
        raise InputError("This algebra has no atlas. Drag B in its plane instead.")
    tolerance = checked_tolerance(x, y, tolerance)
    distances = [math.dist(place(part), (x, y)) for part in invariants(element)]
    nearer = distances.index(min(distances))
    parts = [block.project(element.as_typed().coefficients) for block in algebra.blocks]
    w = np.array([float(value) for value in parts[nearer][1:]])
    parts[nearer] = _move_block(algebra.blocks[nearer], w, x, y, tolerance)
    return landed(algebra, algebra.join(parts))


def _move_block(block: Block, w: Floats, b: float, h: float, tolerance: float) -> tuple[Exact, ...]:
    """The block's new coordinates for a click at (b, h), given its present pure part w.

    The origin is tried first, then the axis ω = 0, then the diagonals Δ = 0. On a diagonal w is
    rounded, and b is then set to exactly ±√ω.
    """
    grid = next(decimal_increments(tolerance))
    # In a definite block ω is never positive, so a click above the axis goes to the axis.
    to_axis = abs(h) if NULL.is_cone(block) else -h
    to_diagonal = abs(abs(b) - h) / math.sqrt(2) if h > 0 and SINGULAR.is_cone(block) else math.inf
    if math.hypot(b, max(to_axis, 0)) <= tolerance:
        return Fraction(0), *_null(block, w, tolerance)
    if to_axis <= min(tolerance, to_diagonal):
        return round_to(b, grid), *_null(block, w, tolerance)
    is_singular = to_diagonal <= tolerance
    if is_singular:
        h = (abs(b) + h) / 2
    target = _with_signed_size(block, w, h, tolerance)
    for grid in decimal_increments(tolerance):
        rounded = [round_to(value, grid) for value in (b, *target.tolist())]
        part = Invariants.of(block, tuple(rounded))
        # The click is over a tolerance from every boundary, so an error of half that crosses none.
        if abs(place(part)[1] - h) < min(tolerance, abs(h)) / 2:
            break
    if is_singular:
        return sqrt(part.omega.real) * (-1 if b < 0 else 1), *rounded[1:]
    return tuple(rounded)


def _with_signed_size(block: Block, w: Floats, h: float, tolerance: float) -> Floats:
    """A pure part like w whose signed size is h.

    It is a multiple of w if ω is clearly of the sign of h. Otherwise w is split into its own part,
    along the units whose squares have that sign, and the other part. The other part is kept, and
    the own part gets the length that makes |own|² − |other|² = h².
    """
    agrees = np.array(block.squares) * math.copysign(1, h) > 0
    own, other = np.where(agrees, w, 0), np.where(agrees, 0, w)
    if w.any():
        direction: Floats = np.array(heading_of(w))
        share = float(np.where(agrees, 1, -1) @ direction**2)
        if share > _NEARLY_NULL:
            return direction * (abs(h) / math.sqrt(share))
    kept = min(math.hypot(*other), _LONGEST_KEPT * tolerance)
    own = own if own.any() else np.eye(len(w))[agrees.argmax()]
    return np.asarray(np.dot([math.hypot(h, kept), kept], [heading_of(own), heading_of(other)]))


def _null(block: Block, w: Floats, tolerance: float) -> list[Exact]:
    """An exact pure part near w with ω = 0. It is 0 if w is, or if the block has no other.

    The two units of positive square get short decimals x and y, and the third gets ±√(x² + y²).
    """
    if not (NULL.is_cone(block) and w.any()):
        return [Fraction(0)] * len(w)
    odd = block.squares.index(-1)
    pair = np.delete(w, odd) if np.delete(w, odd).any() else np.array([abs(w[odd]), 0])
    grid = next(decimal_increments(min(tolerance, abs(pair).max())))
    first, second = (round_to(value, grid) for value in pair.tolist())
    null: list[Exact] = [first, second]
    null.insert(odd, sqrt(first**2 + second**2) * (-1 if w[odd] < 0 else 1))
    return null
