"""What a scene shows besides the root set itself, and how far its axes reach."""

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
SURFACE_REACH = 0.94
"""In reaches. Open surfaces end here, so a member that is clicked needs no wider axes."""
_ROOM_FOR_W = 1.12
"""The head of its arrow lies beyond the roots."""
_CLOSED = (Shape.SPHERE, Shape.SPHERE_PAIR)
_MOST_FAINT = 6
"""More surfaces than this, beside the walked one, could not be told apart, so none is drawn."""
_TELLING = 2.2
"""In radii: enough of a hyperboloid to see its shape."""


@dataclass(frozen=True)
class BlockStaging:
    """How one block's roots are shown."""

    reach: float
    bearing: Bearing
    chosen: int | None = None
    member: Member | None = None
    trails: Floats | None = None
    ghost: tuple[Continuum, float] | None = None
    """The continuum that is about to appear, and its strength from 0 to 1."""
    collected: Sequence[Sequence[float]] = ()
    """The members of continua that a student has found, in block coordinates."""
    attempt: Sequence[float] = ()
    """The block coordinates of what a student has tried and is no root."""


def pure_parts(block: Block, points: list[list[float]]) -> list[list[float]]:
    """Of block coordinates: one vector for each point, or v and V with centre ℂ."""
    width = block.width
    starts = range(0, block.size, width)
    return [point[n + 1 : n + width] for point in points for n in starts]


def needed_reach(
    roots: BlockRoots, member: Member | None, ghost: tuple[Continuum, float] | None = None
) -> float:
    """The radius of a ball that holds the roots, the member and enough of its continuum."""
    shown = shown_member(roots, member)
    points = roots.points.tolist() + ([shown.point] if shown else [])
    places = pure_parts(roots.block, points)
    pure = max([math.hypot(*x) for x in places], default=0.0)
    if not roots.invariants.is_central:
        pure *= _ROOM_FOR_W
    if ghost:
        is_open = ghost[0].shape not in _CLOSED
        pure = max(pure, (1.5 if is_open else 1) * max(ghost_radii(roots, ghost[0])))
    elif shown and shown.continuum.shape not in _CLOSED:
        pure = max(pure, _TELLING * shown.continuum.radius, _TELLING * shown.continuum.unit)
    if shown:
        for other, *_ in other_continua(roots, shown):
            room = 1 if other.shape in _CLOSED else 1.5
            pure = max(pure, room * max(radii_beside(other, shown)))
    return _MARGIN * pure


def shown_member(roots: BlockRoots, walked: Member | None) -> Member | None:
    """The one whose continuum is drawn: the walked member, or else the first default one."""
    return walked or (roots.continua[0].default_member if roots.continua else None)


def other_continua(roots: BlockRoots, shown: Member) -> list[list[Continuum]]:
    """Those drawn faintly beside the walked one. A group has one surface, and differs in centre."""
    groups = _by_surface(roots.continua) if len(roots.continua) > 1 else []
    others = [group for group in groups if shown.continuum not in group]
    surfaces_each = 2 if shown.continuum.shape is Shape.SPHERE_PAIR else 1
    return others if surfaces_each * len(others) <= _MOST_FAINT else []


def sharing_surface(roots: BlockRoots, continuum: Continuum) -> list[Continuum]:
    """Space shows pure parts only, so continua that differ only in their centres coincide."""
    return next(group for group in _by_surface(roots.continua) if continuum in group)


def _by_surface(continua: tuple[Continuum, ...]) -> list[list[Continuum]]:
    groups: list[list[Continuum]] = []
    for continuum in continua:
        same = (x for x in groups if abs(x[0].b - continuum.b) <= 1e-9 * abs(continuum.b))
        if group := next(same, None):
            group.append(continuum)
        else:
            groups.append([continuum])
    return groups


def radii_beside(continuum: Continuum, shown: Member) -> tuple[float, ...]:
    """A pair of spheres has the walked member's ρ."""
    is_pair = continuum.shape is Shape.SPHERE_PAIR
    return continuum.radii(shown.values[0]) if is_pair else (continuum.radius,)


def ghost_radii(roots: BlockRoots, continuum: Continuum) -> tuple[float, ...]:
    """Of all the pairs of spheres, the one that the roots with the small σ are landing on."""
    if continuum.shape is not Shape.SPHERE_PAIR:
        return (continuum.radius,)
    least = continuum.radii(0)[0]
    length = max(math.hypot(*roots.points[-1, 1:4]), least)
    return continuum.radii(math.sqrt(length - least) * math.sqrt(length + least))
