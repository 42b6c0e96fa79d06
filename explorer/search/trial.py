"""The trial mark in the plane of B: where its power is, and where it lands on a root.

Places are x + iy, as in `geometry/plane.py`. With centre ℂ the trial stands for one eigenvalue of a
root, so it lands on the roots of B's eigenvalues.
"""

import cmath
import math
from functools import cache, lru_cache
from itertools import chain, product
from typing import NamedTuple

from explorer.algebra.structure import Block
from explorer.geometry.directions import heading_of
from explorer.geometry.plane import EigenvaluePlane, Plane, plane_of, plane_of_square
from explorer.roots.rootset import BlockRoots
from explorer.search.recognition import Piece

Upright = tuple[complex, ...]
"""For a scalar B, which lies in every plane: the pure element that points up in the one shown."""

_NULL = 1e-12
"""A direction whose square is this small beside its length is taken to square to 0."""
_HEIGHTS_ON_NULL_LINE = (0, 0.5, -0.5, 1, -1)
"""Where the trial settles on a line of a cone, of which every point is a root."""


class EigenvalueRoot(NamedTuple):
    """One root ○ of one of two distinct eigenvalues."""

    side: int
    """0 for λ₊ and 1 for λ₋, as in the list that `Plane.marks_of_b` returns."""
    branch: int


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
        return plane_of_square(square)(block, heading_of(direction), stretch)
    plane = plane_of(roots)
    return plane.flattened_for(plane.place(roots.invariants.numbers))


def square_of(block: Block, upright: Upright) -> complex:
    square: complex = block.omega_and_delta(0, upright)[0]
    return square if abs(square) > _NULL * max(map(abs, upright)) ** 2 else 0


def root_radius(roots: BlockRoots, plane: Plane) -> float:
    """How far from the origin to search: as far as the μ over B's largest eigenvalue are."""
    return float(roots.equation.reach(max(map(plane.modulus, plane.marks_of_b(roots))))) or 1.0


def starting_place(roots: BlockRoots, plane: Plane) -> complex:
    """A place whose power is in the frame and well away from B."""
    values, equation = plane.marks_of_b(roots), roots.equation
    radius, size = root_radius(roots, plane), max(map(abs, values)) or 1
    if equation.is_power:
        radius *= equation.reach(0.55)
        places = [ray * radius / plane.modulus(ray) for ray in plane.rays(values[0], equation)]
    else:  # No formula says which places have their image in the frame, so we try some.
        rays = (1, -1) if plane.is_line else (1 + 0.5j, -1 + 0.5j, 1 - 0.5j, -1 - 0.5j)
        tried = [ray * radius * 0.7**n for ray in rays for n in range(1, 8)]
        sizes = {z: abs(plane.image(z, equation)) for z in tried}
        places = [z for z in tried if size / 4 <= sizes[z] <= size]
        places = places or [z for z in tried if sizes[z] <= size] or tried[-1:]

    def gap_to_b(place: complex) -> float:
        return min(abs(plane.image(place, equation) - z) for z in values)

    return complex(max(places, key=gap_to_b))


@lru_cache(32)
def landings(roots: BlockRoots, plane: Plane) -> list[Landing]:
    """Every place in this plane at which the trial settles."""
    if isinstance(plane, EigenvaluePlane) and plane.heading:  # Two distinct eigenvalues.
        sides, circles = plane.sides(roots), chain(*eigenvalue_roots(roots))
        return [Landing(roots.over[sides[x.side]][x.branch], x) for x in dict.fromkeys(circles)]
    found = [Landing(plane.place(x), Piece(row)) for row, x in enumerate(roots.numbers)]
    if plane.shows_eigenvalues:
        cones = ((n, x) for n, x in enumerate(roots.continua) if not x.square)
        apexes = ((x.centre, Piece.member(n, x.coordinates((0, 0, 0, 0)))) for n, x in cones)
        return found + [Landing(*apex) for apex in apexes]  # A multiple μ lies on its continuum.
    # A continuum crosses a real plane in two places, or if it is a cone along an upright line.
    for continuum, pair in plane.member_places(roots):
        on_line = [continuum.centre + 1j * y for y in _HEIGHTS_ON_NULL_LINE]
        for place in pair if continuum.square else on_line:
            piece = Piece.member(roots.continua.index(continuum), plane.coordinates_at(place))
            found.append(Landing(place, piece))
    return found


@lru_cache(32)
def eigenvalue_roots(roots: BlockRoots) -> list[list[EigenvalueRoot]]:
    """For each root of a B with two eigenvalues, the root of λ₊ and that of λ₋ that it takes."""
    plane = plane_of(roots)
    assert isinstance(plane, EigenvaluePlane)
    sides = list(enumerate(plane.sides(roots)))
    return [[EigenvalueRoot(n, pair[side]) for n, side in sides] for pair in roots.branches]


def member_between(
    roots: BlockRoots, first: complex, second: complex, upright: Upright
) -> Piece | None:
    """For a complex scalar B: the root along `upright` whose eigenvalues are these two roots of B.

    It is (first + second)/2 + u·(first − second)/2, with u the multiple of `upright` that squares
    to 1. There is none if `upright` squares to 0. If the two are equal it is the other way round:
    first + `upright` is a root exactly if that squares to 0, and `first` is a multiple μ.
    """
    square = square_of(roots.block, upright)
    centre, half = (first + second) / 2, (first - second) / 2
    is_apex = any(x.centre == first and not x.square for x in roots.continua)
    exists = square if half else is_apex and not square
    if not exists:
        return None
    factor = half / cmath.sqrt(square) if square else 1
    numbers = [complex(centre), *(x * factor + 0j for x in upright)]

    def distance(number: int) -> float:
        own = roots.continua[number]
        return abs(own.centre - centre) + abs(own.square - half * half) / (abs(half) or 1)

    number = min(range(len(roots.continua)), key=distance)
    return Piece.member(number, [*(z.real for z in numbers), *(z.imag for z in numbers)])
