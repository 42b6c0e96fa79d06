"""Whether a typed element is a root: exactly, or to the digits that were typed."""

import cmath
import math
from collections.abc import Sequence
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.element import Element
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.exponential import eigenvalue_parts
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Algebra
from explorer.roots.checks import check_roots
from explorer.roots.equation import SQUARE, Equation
from explorer.roots.families import Continuum
from explorer.roots.rootset import BlockRoots, RootSet
from explorer.search.fitting import fit, float_noise
from explorer.text.rounding import Rounded

_MOST_CANDIDATES = 3
_HIGHEST_CHECKED = 1e6
"""Past this angle, floats can no longer check a logarithm well."""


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
    is_vague: bool = False
    """Whether the digits are too few to tell: their rounding outweighs B itself."""


def recognise(roots: RootSet, typed: Rounded) -> Recognition | None:
    """The root that the typed element is, or that it was rounded from, if any."""
    if roots.is_empty:
        return None
    values = typed.element.floats.tolist()
    pieces = tuple(_nearest_piece(x, x.block.project(values)) for x in roots.blocks)
    try:
        if _is_exact_root(roots, typed.element):
            return Recognition(pieces, Accuracy.EXACT)
        if not typed.shifts:
            return None
    except TooMuchWorkError:
        pass  # Then it can only be compared in floats.
    with np.errstate(all="ignore"):
        # For each coefficient that a decimal moves, whether floats can check its last digit.
        can_check = (typed.reach > float_noise(typed))[typed.reach > 0]
        accuracy = Accuracy.TYPED_DIGITS if can_check.size and can_check.all() else Accuracy.FLOATS
        return _isolated_root(roots, typed, accuracy) or _member(roots, pieces, typed, accuracy)


def _isolated_root(roots: RootSet, typed: Rounded, accuracy: Accuracy) -> Recognition | None:
    """An isolated root is pinned down by its own digits, whatever the degree.

    So vagueness is measured at its square: 0.3 is a fair 12th root of 0.000002, although 0.35¹²
    is larger than that.
    """
    room, misses = typed.reach + float_noise(typed), abs(roots.isolated - typed.element.floats)
    rows = np.flatnonzero(misses.max(axis=1, initial=0) <= 3 * room.max())
    for row in sorted(rows, key=lambda row: (misses[row] / room).max())[:_MOST_CANDIDATES]:
        root = roots.isolated[row]
        if found := fit(typed, partial(_point_equations, root)):
            size = abs(root).max() or 1
            square = roots.algebra.multiply(root / size, root / size)
            spread = _spread(roots.algebra, root / size, found.slopes / size, SQUARE)
            is_vague = bool(square.any() and not spread.max() < abs(square).max())
            return Recognition(tuple(map(Piece, roots.picks[row])), accuracy, is_vague)
    return None


def _member(
    roots: RootSet, pieces: tuple[Piece, ...], typed: Rounded, accuracy: Accuracy
) -> Recognition | None:
    """A member of the family of `pieces`. For 0.707i + 0.707j and B = −1 it is (i + j)/√2."""
    if all(piece.continuum is None for piece in pieces):
        return None
    if not (found := fit(typed, partial(_family_equations, roots, pieces))):
        return None
    member = found.coefficients.tolist()
    pieces = tuple(
        piece if piece.continuum is None else Piece.member(piece.continuum, x.block.project(member))
        for piece, x in zip(pieces, roots.blocks, strict=True)
    )
    return Recognition(pieces, accuracy, is_too_coarse(roots, typed))


def is_unlisted_logarithm(roots: RootSet, typed: Rounded) -> bool:
    """Whether it has more turns than are listed, and its exponential is B to the digits typed."""
    algebra, equation, tried = roots.algebra, roots.equation, typed.element.floats[None]
    if not roots.is_endless:
        return False
    parts = (eigenvalue_parts(block, tried) for block in algebra.blocks)
    highest = max(abs(mean.imag[0]) + abs(gap.imag[0]) for mean, _, gap in parts)
    if not equation.degree * math.pi < highest < _HIGHEST_CHECKED:
        return False

    def equations(point: Floats) -> tuple[Floats, Floats]:
        nudges = 1e-6 * np.eye(len(point))
        up, down = (equation.at_rows(algebra, point + side * nudges) for side in (1, -1))
        return equation.at_rows(algebra, point[None])[0] - roots.element.floats, (
            up - down
        ).T / 2e-6

    with np.errstate(all="ignore"):
        holds = check_roots(roots.element, tried, equation)[0].holds
        return holds or bool(typed.shifts and fit(typed, equations))


def is_too_coarse(roots: RootSet, typed: Rounded) -> bool:
    """Whether rounding can change the power by as much as B itself, and B lies within that.

    Far out on a continuum, a root and an element whose power is 0 round to the same few digits.
    """
    b, equation = roots.element.floats, roots.equation
    if not (typed.shifts and b.any()):
        return False
    with np.errstate(all="ignore"):
        # A power can be taken at the scale on which B is 1, where it cannot overflow.
        size = abs(b).max()
        unit, rest = (equation.reach(size), 1) if equation.is_power else (1, size)
        point, slopes = (x / unit for x in typed.at(np.zeros(typed.shifts)))
        spread = _spread(roots.algebra, point, slopes, equation) / rest
        misses = abs(equation.at_rows(roots.algebra, point[None])[0] / rest - b / size)
    return bool(spread.max() > 0.99 and (misses <= 1.5 * spread + 1e-9).all())


def _spread(algebra: Algebra, point: Floats, slopes: Floats, equation: Equation) -> Floats:
    """How far all shifts together can move each coefficient of the point's power."""
    up, down = (equation.at_rows(algebra, point + side * slopes) for side in (1, -1))
    return np.asarray(abs(up - down).sum(axis=0) / 2)


def _is_exact_root(roots: RootSet, tried: Element) -> bool:
    # Floats rule out nearly every wrong try, at a small part of the cost of exact arithmetic.
    (check,) = check_roots(roots.element, tried.floats[None], roots.equation)
    if not check.error < 1e-9:
        return False
    with allowance():
        return not any((roots.equation.at(tried) - roots.element.as_typed()).coefficients)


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
        wanted = cmath.sqrt(continuum.square)
        distance = abs(centre - continuum.centre) + min(abs(root - wanted), abs(root + wanted))
        candidates.append((distance, Piece.member(number, point)))
    return min(candidates, key=lambda candidate: candidate[0])[1]


def _point_equations(root: Floats, coefficients: Floats) -> tuple[Floats, Floats]:
    return coefficients - root, np.eye(len(root))


def _family_equations(
    roots: RootSet, pieces: tuple[Piece, ...], coefficients: Floats
) -> tuple[Floats, Floats]:
    pairs = zip(roots.blocks, pieces, strict=True)
    misses, gradients = zip(*(_equations(*pair, coefficients) for pair in pairs), strict=True)
    return np.concatenate(misses), np.concatenate(gradients)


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
    misses = np.array([sigma - continuum.centre, square - continuum.square])
    return misses, np.array([of_sigma, of_square])
