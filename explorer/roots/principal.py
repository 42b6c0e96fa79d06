"""The principal root: the one that takes the usual complex branch at both eigenvalues."""

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.roots.cases import Case, Signs
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.invariants import Invariants

_CLEAR = 1e-12
"""Beside σ, a real part this large is no rounding error."""


def obstacle(case: Case, signs: Signs) -> str:
    """What B is or has that rules a principal root out, or empty."""
    if signs.w and not (signs.omega or signs.b):
        return "is nilpotent: it is not 0, but its square is"
    if case is Case.NEGATIVE_DETERMINANT or (signs.b < 0 and case is not Case.ELLIPTIC):
        return "has a negative eigenvalue, whose principal root is not real"
    return ""


def principal_row(part: Invariants, signs: Signs, degree: int, points: Floats) -> int:
    """Its row, given that it is among the points. Only complex square roots put another first."""
    if degree > 2 or not part.block.is_complex:
        return 0
    # Row 0 has the eigenvalues σ ± σ′ and row 2 has σ′ ± σ, where Re σ ≥ 0 and Re σ′ ≥ 0.
    first = points[0].tolist()
    gap = first[0] - (points.item(2, 0) if len(points) > 2 else 0)
    if abs(gap) > _CLEAR * max(map(abs, first[:: part.block.width])):
        return 0 if gap > 0 else 2
    root = Spectrum(part, signs, degree).points([(0, 0)]).floats()
    return int(np.abs(points / 16 - root / 16).sum(axis=1).argmin())
