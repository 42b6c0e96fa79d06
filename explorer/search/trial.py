"""The trial mark in the plane of B: where its power is, and where it lands on a root.

Places are x + iy, as in `geometry/plane.py`. With centre ℂ the trial stands for one eigenvalue of a
root, so it lands on the roots of B's eigenvalues.
"""

import cmath
import math
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from explorer.algebra.structure import Block
from explorer.geometry.directions import angle_of, heading_of
from explorer.geometry.plane import Plane, PlaneKind, kind_of_square, member_places, plane_of
from explorer.roots.rootset import BlockRoots
from explorer.search.recognition import Piece

Upright = tuple[complex, ...]
"""For a scalar B, which lies in every plane: the pure element that points up in the one shown."""

_FARTHEST = 1e304
_NULL = 1e-12
"""A direction whose square is this small beside its length is taken to square to 0."""
_HEIGHTS_ON_NULL_LINE = (0, 0.5, -0.5, 1, -1)
"""Where the trial settles on a line that squares to 0, of which every point is a root of 0."""


class EigenvalueRoot(NamedTuple):
    """One root ○ of one of two distinct eigenvalues."""

    side: int
    """0 for λ₊ and 1 for λ₋, as in the list that `Plane.marks` returns."""
    number: int
    """Which of that eigenvalue's roots it is, counted round the circle."""


class Landing(NamedTuple):
    """A place at which the trial's power is exactly B, or exactly an eigenvalue."""

    place: complex
    yields: Piece | EigenvalueRoot
    """What the student finds there: a block's piece of a root, or the root of an eigenvalue."""


def has_many_planes(roots: BlockRoots) -> bool:
    return bool(roots.block.squares) and roots.invariants.is_central


@cache
def uprights(block: Block) -> list[Upright]:
    """The directions on offer: the units, then their sums and differences, then a few more.

    With centre ℂ the last ones square to 0, which no real combination of the units does there.
    """
    if not block.squares:  # Plain numbers have only one plane.
        return []
    triples = (x for x in product((1, -1, 0), repeat=3) if any(x) and next(filter(None, x)) > 0)
    offered: list[Upright] = sorted(triples, key=lambda x: (-x.count(0), x.count(-1)))
    if block.is_complex:
        return [*offered, (1, 1j, 0), (1, 0, 1j), (0, 1, 1j)]
    # In a split algebra, few of the directions above are inside the null cone.
    axis = block.squares.index(-1)
    steep = [[2 if n == axis else x[n] for n in range(3)] for x in offered if not x[axis]]
    return offered + [tuple(x) for x in steep]


def plane_for_search(roots: BlockRoots, upright: Upright) -> Plane:
    """The plane to search in. It follows from B alone, so it says nothing about the roots."""
    block = roots.block
    if has_many_planes(roots) and not block.is_complex:
        direction = [x.real for x in upright]
        square = square_of(block, upright).real
        stretch = (math.sqrt(abs(square)) or 1) / math.hypot(*direction)
        return Plane(block, kind_of_square(square), heading_of(direction), stretch)
    plane = plane_of(roots)
    b = plane.place(roots.invariants.numbers)
    if plane.kind is PlaneKind.DUAL and b.real and abs(b.real) < abs(b.imag) / 2:
        # The upright axis of a dual plane has no natural unit. With B drawn this steeply, its
        # roots would be far above the frame, so we choose a unit that makes it less steep.
        return plane._replace(stretch=max(plane.stretch * abs(b.real / b.imag), 1e-308))
    return plane


def square_of(block: Block, upright: Upright) -> complex:
    square: complex = block.omega_and_delta(0, upright)[0]
    return square if abs(square) > _NULL * max(map(abs, upright)) ** 2 else 0


def root_radius(roots: BlockRoots, plane: Plane) -> float:
    """How far from the origin to search: the n-th root of B's largest eigenvalue, in modulus."""
    values = plane.marks(roots.invariants.numbers)
    return float(max(_modulus(plane, z) for z in values) ** (1 / roots.degree)) or 1.0


def _modulus(plane: Plane, place: complex) -> float:
    if plane.kind is PlaneKind.SPLIT:
        return abs(place.real) + abs(place.imag)
    return max(abs(place.real), abs(place.imag) / 2) if plane.kind is PlaneKind.DUAL else abs(place)


def starting_place(roots: BlockRoots, plane: Plane) -> complex:
    """A place whose power is in the frame and well away from B."""
    values, degree = plane.marks(roots.invariants.numbers), roots.degree
    radius = root_radius(roots, plane) * 0.55 ** (1 / degree)
    if plane.kind is PlaneKind.LINE:
        return complex(-math.copysign(radius, values[0].real))
    rays = [cmath.rect(1, angle) for angle in (0.4, -0.4, 1.1, -1.1)]
    if plane.kind is PlaneKind.DUAL:  # The power is n times as steep as the trial.
        rays = [complex(1, side * 0.7 / degree) for side in (1, -1)]
    places = [ray * radius / _modulus(plane, ray) for ray in rays]

    def gap_to_b(place: complex) -> float:
        return min(abs(power_at(plane, place, degree) - z) for z in values)

    return complex(max(places, key=gap_to_b))


def power_at(plane: Plane, place: complex, degree: int) -> complex:
    """The place of the n-th power of x + yu, where the upright u squares to −1, 0 or 1."""
    x, y = place.real, place.imag
    if plane.kind is PlaneKind.SPLIT:
        plus, minus = (_raised(x + side * y, degree) / 2 for side in (1, -1))
        return complex(plus + minus, plus - minus)
    if plane.kind in (PlaneKind.DUAL, PlaneKind.LINE):
        return drawable(complex(_raised(x, degree), degree * y * _raised(x, degree - 1)))
    return cmath.rect(_raised(abs(place), degree), degree * angle_of(place))


def _raised(x: float, degree: int) -> float:
    """xⁿ, cut off before it overflows."""
    return float(math.copysign(min(abs(x), _FARTHEST ** (1 / degree)), x) ** degree)


def drawable(place: complex) -> complex:
    """With each coordinate finite, whatever has overflowed on the way."""
    parts = (0 if math.isnan(x) else x for x in (place.real, place.imag))
    return complex(*(min(max(x, -_FARTHEST), _FARTHEST) for x in parts))


def coordinates_at(plane: Plane, place: complex) -> list[float]:
    """The block coordinates of the element at a place. Not for the plane of eigenvalues."""
    if plane.block.is_complex:
        return [place.real, place.imag]
    length = drawable(place.imag / max(plane.stretch, 1e-308)).real
    return [place.real, *(x.real * length for x in plane.heading)]


@lru_cache(32)
def landings(roots: BlockRoots, plane: Plane) -> list[Landing]:
    """Every place in this plane at which the trial settles."""
    if plane.kind is PlaneKind.EIGENVALUES and plane.heading:  # Two distinct eigenvalues.
        pairs = zip(eigenvalue_roots(roots, plane), roots.numbers, strict=True)
        places = {x: z for own, row in pairs for x, z in zip(own, plane.marks(row), strict=True)}
        return [Landing(place, root) for root, place in places.items()]
    found = [Landing(plane.place(x), Piece(row)) for row, x in enumerate(roots.numbers)]
    if plane.kind is PlaneKind.EIGENVALUES:
        if roots.continua and not found:  # B is 0, and its root 0 is a member of a continuum.
            return [Landing(0j, Piece.member(0, [0.0] * roots.block.size))]
        return found
    # A continuum crosses a real plane in two places, or for B = 0 along the whole upright axis.
    for continuum, pair in member_places(roots, plane):
        on_line = [complex(0, y) for y in _HEIGHTS_ON_NULL_LINE]
        for place in pair if continuum.b else on_line:
            piece = Piece.member(roots.continua.index(continuum), coordinates_at(plane, place))
            found.append(Landing(place, piece))
    return found


@lru_cache(32)
def eigenvalue_roots(roots: BlockRoots, plane: Plane) -> list[list[EigenvalueRoot]]:
    """For each root of a B with two eigenvalues, the root of λ₊ and that of λ₋ that it picks."""
    pairs, degree = [plane.marks(x) for x in roots.numbers], roots.degree
    # An eigenvalue 0 has one root, whatever angles the rounding errors in it have.
    zero_side = None if roots.signs.delta else min((0, 1), key=lambda side: abs(pairs[0][side]))

    def numbered(side: int, value: complex) -> EigenvalueRoot:
        turns = (angle_of(value) - angle_of(pairs[0][side])) / math.tau
        return EigenvalueRoot(side, 0 if side == zero_side else round(turns * degree) % degree)

    return [[numbered(side, value) for side, value in enumerate(pair)] for pair in pairs]


def member_between(
    roots: BlockRoots, first: complex, second: complex, upright: Upright
) -> Piece | None:
    """For a complex scalar B: the root along `upright` whose eigenvalues are these two roots of B.

    It is (first + second)/2 + u·(first − second)/2, with u the multiple of `upright` that squares
    to 1. There is none if the two are equal, or if `upright` squares to 0. For B = 0 it is the
    other way round: `upright` itself is a root, exactly if it squares to 0.
    """
    square, centre, half = (
        square_of(roots.block, upright),
        (first + second) / 2,
        (first - second) / 2,
    )
    exists = (square and half) if roots.signs.b else not square
    if not exists:
        return None
    factor = half / cmath.sqrt(square) if square else 1
    numbers = [complex(centre), *(x * factor + 0j for x in upright)]

    def distance(number: int) -> float:
        continuum = roots.continua[number]
        return abs(continuum.centre - centre) + abs(continuum.b - half * half) / (abs(half) or 1)

    number = min(range(len(roots.continua)), key=distance)
    return Piece.member(number, [*(z.real for z in numbers), *(z.imag for z in numbers)])
