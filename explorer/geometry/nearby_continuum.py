"""The continua that are about to be born as w → 0."""

import math
from dataclasses import replace
from typing import NamedTuple

from explorer.algebra.centre import ZERO
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.families import Continuum
from explorer.roots.outcomes import outcome
from explorer.roots.rootset import BlockRoots, RootSet

_FADES_IN_BELOW = 0.35
"""As a value of |w|/|b|."""


class Ghost(NamedTuple):
    """A continuum of roots of b alone. Its strength rises from 0 to 1 as w vanishes."""

    continuum: Continuum
    strength: float


def ghost(roots: RootSet) -> tuple[Ghost | None, ...]:
    """The first of `block_ghosts` for each block, or None. Square roots have no second."""
    return tuple(next(iter(block_ghosts(block)), None) for block in roots.blocks)


def block_ghosts(roots: BlockRoots) -> tuple[Ghost, ...]:
    """Empty where w is far from 0, is 0, or would leave no continuum."""
    part, degree = roots.invariants, roots.degree
    b, *w = part.numbers
    pure = math.hypot(*map(abs, w))
    if not 0 < pure < _FADES_IN_BELOW * abs(b):
        return ()
    signs = roots.signs._replace(w=0, omega=0)
    found = outcome(roots.block, signs, degree)
    if degree == 2:
        continua = tuple(Continuum(roots.block, shape, b) for shape in found.shapes)
    else:
        continua = Spectrum(replace(part, w=(), omega=ZERO), signs, degree).continua(found)
    return tuple(Ghost(x, 1 - pure / abs(b) / _FADES_IN_BELOW) for x in continua)
