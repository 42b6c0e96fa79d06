"""What a block's scene shows besides its isolated roots, and how wide its axes must be for that."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from explorer.algebra.array_types import Floats
from explorer.algebra.structure import Block
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BlockRoots
from explorer.scenes.space.bearing import Bearing

_MARGIN = 1.05
SURFACE_EDGE = 0.94
"""Where a cone or a hyperboloid is cut off, in half widths from the origin.

It is a little below 1, so that a member chosen by a click never needs wider axes.
"""
_ROOM_FOR_W = 1.12
"""How much wider the axes are for the arrow along w, whose head lies beyond the roots."""
_CLOSED = (Shape.SPHERE, Shape.SPHERE_PAIR)
_MOST_FAINT = 6
"""More faint surfaces than this could not be told apart, so then none of them is drawn."""
_TELLING = 2.2
"""How far out a hyperboloid must be drawn to show its shape, in multiples of its radius."""


@dataclass(frozen=True)
class SceneOptions:
    """The choices that the page makes about how one block's roots are shown."""

    half_width: float
    bearing: Bearing
    chosen: int | None = None
    """The row of the root that is ringed."""
    member: Member | None = None
    trails: Floats | None = None
    nearby: tuple[Continuum, float] | None = None
    """The continuum that is about to appear as w shrinks, and its strength from 0 to 1."""
    collected: Sequence[Sequence[float]] = ()
    """The members of continua that a student has found, in block coordinates."""
    attempt: Sequence[float] = ()
    """The block coordinates of what a student has tried and is no root."""


def pure_parts(block: Block, points: list[list[float]]) -> list[list[float]]:
    """The places in space of roots in block coordinates: one each, or v and V with centre ℂ."""
    width = block.width
    starts = range(0, block.size, width)
    return [point[n + 1 : n + width] for point in points for n in starts]


def needed_half_width(
    roots: BlockRoots, member: Member | None, nearby: tuple[Continuum, float] | None = None
) -> float:
    """The radius of a ball that holds the roots, the member and enough of its continuum."""
    shown = member or roots.default_member
    points = roots.points.tolist() + ([shown.point] if shown else [])
    places = pure_parts(roots.block, points)
    pure = max([math.hypot(*x) for x in places], default=0.0)
    if not roots.invariants.is_central:
        pure *= _ROOM_FOR_W
    if nearby:
        is_open = nearby[0].shape not in _CLOSED
        pure = max(pure, (1.5 if is_open else 1) * max(nearby_radii(roots, nearby[0])))
    elif shown and shown.continuum.shape not in _CLOSED:
        pure = max(pure, _TELLING * shown.continuum.radius, _TELLING * shown.continuum.unit)
    if shown:
        for other, *_ in other_continua(roots, shown):
            room = 1 if other.shape in _CLOSED else 1.5
            pure = max(pure, room * max(radii_beside(other, shown)))
    return _MARGIN * pure


def other_continua(roots: BlockRoots, shown: Member) -> list[list[Continuum]]:
    """The continua that are drawn faintly, in groups that share a surface and differ in centre."""
    groups = _by_surface(roots.continua) if len(roots.continua) > 1 else []
    others = [group for group in groups if shown.continuum not in group]
    surfaces_each = 2 if shown.continuum.shape is Shape.SPHERE_PAIR else 1
    return others if surfaces_each * len(others) <= _MOST_FAINT else []


def sharing_surface(roots: BlockRoots, continuum: Continuum) -> list[Continuum]:
    """The continua that are drawn as the same surface as this one, which is among them.

    Space shows only pure parts, so continua that differ only in their centres coincide.
    """
    return next(group for group in _by_surface(roots.continua) if continuum in group)


def _by_surface(continua: tuple[Continuum, ...]) -> list[list[Continuum]]:
    groups: list[list[Continuum]] = []
    for continuum in continua:
        same = (
            x for x in groups if abs(x[0].square - continuum.square) <= 1e-9 * abs(continuum.square)
        )
        if group := next(same, None):
            group.append(continuum)
        else:
            groups.append([continuum])
    return groups


def radii_beside(continuum: Continuum, shown: Member) -> tuple[float, ...]:
    """The radii at which another continuum is drawn. Two spheres take the shown member's ρ."""
    is_pair = continuum.shape is Shape.SPHERE_PAIR
    return continuum.radii(shown.values[0]) if is_pair else (continuum.radius,)


def nearby_radii(roots: BlockRoots, continuum: Continuum) -> tuple[float, ...]:
    """The radii at which a nearby continuum is drawn.

    With centre ℂ there is a pair of spheres for each ρ. The pair drawn is the one on which the
    roots with the small σ are about to land, so its ρ comes from their v, by |v|² = |v₀|² + ρ²,
    where v₀ is v at ρ = 0.
    """
    if continuum.shape is not Shape.SPHERE_PAIR:
        return (continuum.radius,)
    least = continuum.radii(0)[0]
    length = max(math.hypot(*roots.points[-1, 1:4]), least)
    return continuum.radii(math.sqrt(length - least) * math.sqrt(length + least))
