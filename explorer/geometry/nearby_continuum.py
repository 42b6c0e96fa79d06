"""The continua of roots that B would have if its small pure part w were 0.

Space draws one faintly, more strongly as w shrinks, so that a continuum does not appear from
nowhere at w = 0. For B = −1 + 0.1i in Hamilton's quaternions it is the sphere of roots of −1.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from explorer.algebra.centre import ZERO
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.equation import BySigns
from explorer.roots.families import Continuum
from explorer.roots.outcomes import outcome
from explorer.roots.rootset import BlockRoots

_FADES_IN_BELOW = 0.35
"""The value of |w|/|b| below which a continuum counts as near."""


class NearbyContinuum(NamedTuple):
    """A continuum of roots of b alone, with a strength that rises from 0 to 1 as w vanishes."""

    continuum: Continuum
    strength: float


def nearby_continuum(roots: BlockRoots) -> NearbyContinuum | None:
    """The block's first one. There is none if w is large or 0, or if b has no continuum.

    A polynomial has none either, since it would have to be solved a second time at every move.
    """
    part, equation = roots.invariants, roots.equation
    b, *w = part.numbers
    pure = math.hypot(*map(abs, w))
    if not (0 < pure < _FADES_IN_BELOW * abs(b) and isinstance(equation, BySigns)):
        return None
    signs = roots.signs._replace(w=0, omega=0)
    if not (found := outcome(roots.block, signs, equation)).continua:
        return None
    spectrum = Spectrum(replace(part, w=(), omega=ZERO), signs)
    first = spectrum.continua(spectrum.over(equation), found)[0]
    return NearbyContinuum(first, 1 - pure / abs(b) / _FADES_IN_BELOW)
