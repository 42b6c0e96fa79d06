"""The continuum that is about to be born as w → 0."""

import math
from typing import NamedTuple

from explorer.algebra.scalars import sign
from explorer.roots.cases import Signs, classify
from explorer.roots.families import Continuum
from explorer.roots.rootset import BlockRoots, RootSet

_FADES_IN_BELOW = 0.35
"""As a value of |w|/|b|."""


class Ghost(NamedTuple):
    """The continuum of roots of b alone. Its strength rises from 0 to 1 as w vanishes."""

    continuum: Continuum
    strength: float


def ghost(roots: RootSet) -> tuple[Ghost | None, ...]:
    """One for each block, or None where w is far from 0, is 0, or would leave no continuum."""
    return tuple(_block_ghost(block) for block in roots.blocks)


def _block_ghost(roots: BlockRoots) -> Ghost | None:
    block, part = roots.block, roots.invariants
    b = complex(part.b)
    pure = math.hypot(*(float(x) for coordinate in part.w for x in coordinate))
    if not 0 < pure < _FADES_IN_BELOW * abs(b):
        return None
    shape = classify(block, Signs(1 if block.is_complex else sign(b.real), 0, 0, 0)).shape
    if shape is None:
        return None
    return Ghost(Continuum(block, shape, b), 1 - pure / abs(b) / _FADES_IN_BELOW)
