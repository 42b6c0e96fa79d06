"""What a scene shows besides the root set itself, and how far its axes reach."""

import math
from dataclasses import dataclass

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BlockRoots

_MARGIN = 1.05


@dataclass(frozen=True)
class BlockStaging:
    """How one block's roots are shown."""

    reach: float
    chosen: int | None = None
    member: Member | None = None
    trails: Floats | None = None
    ghost: tuple[Continuum, float] | None = None
    """The continuum that is about to appear, and its strength from 0 to 1."""


def needed_reach(
    roots: BlockRoots, member: Member | None, ghost: tuple[Continuum, float] | None = None
) -> float:
    """The least reach that shows the roots, the member and a telling part of the continuum."""
    points = np.vstack([roots.points, member.point]) if member else roots.points
    sizes = np.abs(points).reshape(-1, roots.block.width)
    pure = float(sizes[:, 1:].max(initial=0))
    if ghost:
        return _MARGIN * max(pure, *ghost_radii(roots, ghost[0]))
    for continuum in roots.continua:
        first = shown_member(continuum, member).values[0]
        if continuum.shape is Shape.SPHERE_PAIR:
            pure = max(pure, *continuum.radii(first))
        elif continuum.shape is Shape.SPHERE:
            pure = max(pure, continuum.radius)
        else:
            radius = continuum.radius
            pure = max(pure, math.hypot(radius, first), 1.8 * radius, 1.8 * continuum.unit)
    return _MARGIN * pure


def shown_member(continuum: Continuum, walked: Member | None = None) -> Member:
    """The walked member if it is on this continuum, and otherwise the default one."""
    default = Member(continuum, tuple(p.default for p in continuum.parameters))
    return walked if walked and walked.continuum == continuum else default


def ghost_radii(roots: BlockRoots, continuum: Continuum) -> tuple[float, ...]:
    """Of all the pairs of spheres, the one that the roots with the small σ are landing on."""
    if continuum.shape is not Shape.SPHERE_PAIR:
        return (continuum.radius,)
    least = continuum.radii(0)[0]
    length = max(math.hypot(*roots.points[-1, 1:4]), least)
    return continuum.radii(math.sqrt(length - least) * math.sqrt(length + least))
