"""What a scene shows besides the root set itself, and how far its axes reach."""

import math
import sys
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BlockRoots

_LADDER = (1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8, 10)
_MARGIN = 1.05
_SHRINK_BELOW = 0.45
_LARGEST_NUMBER_IN_VIEW = 25


class Reach(NamedTuple):
    """Half the range of the pure axes and of the central ones."""

    pure: float
    central: float

    def holding(self, needed: "Reach", may_shrink: bool = True) -> "Reach":
        """This reach for as long as it serves, so that the axes do not jitter."""
        return Reach(
            *(_hold(now, size, may_shrink) for now, size in zip(self, needed, strict=True))
        )


NO_REACH = Reach(0.0, 0.0)


def _hold(current: float, size: float, may_shrink: bool) -> float:
    if not size:
        return current or 1.0
    size = min(max(size * _MARGIN, 1e-300), sys.float_info.max / 20)
    if size <= current and not (may_shrink and size < _SHRINK_BELOW * current):
        return current
    decade = 10.0 ** math.floor(math.log10(size))
    return next(step * decade for step in _LADDER if step * decade >= size)


@dataclass(frozen=True)
class BlockStaging:
    """How one block's roots are shown."""

    reach: Reach
    chosen: int | None = None
    member: Member | None = None
    trails: Floats | None = None
    ghost: tuple[Continuum, float] | None = None
    """The continuum that is about to appear, and its strength from 0 to 1."""


def needed_reach(
    roots: BlockRoots, member: Member | None, ghost: tuple[Continuum, float] | None = None
) -> Reach:
    """The least reach that shows the roots, the member and a telling part of the continuum."""
    points = np.vstack([roots.points, member.point]) if member else roots.points
    sizes = np.abs(points).reshape(-1, roots.block.width)
    pure, central = float(sizes[:, 1:].max(initial=0)), float(sizes[:, 0].max(initial=0))
    if (number := number_in_view(roots)) is not None:
        central = max(central, float(np.abs(number).max()))
    if ghost:
        return Reach(max(pure, *ghost_radii(roots, ghost[0])), central)
    for continuum in roots.continua:
        first = shown_member(continuum, member).values[0]
        if continuum.shape is Shape.SPHERE_PAIR:
            pure = max(pure, *continuum.radii(first))
        elif continuum.shape is Shape.SPHERE:
            pure = max(pure, continuum.radius)
        else:
            radius = continuum.radius
            pure = max(pure, math.hypot(radius, first), 1.8 * radius, 1.8 * continuum.unit)
    return Reach(pure, central)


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


def number_in_view(roots: BlockRoots) -> Floats | None:
    """Where B is a plain number it is drawn with its roots, unless it would dwarf them."""
    if roots.block.squares:
        return None
    number = np.array([float(x) for x in roots.invariants.b])
    return number if np.abs(number).max() <= _LARGEST_NUMBER_IN_VIEW else None
