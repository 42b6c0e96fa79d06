"""The principal root: the one that takes the usual complex branch at both eigenvalues."""

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.roots.cases import Case, Signs
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.invariants import Invariants

_CLEAR = 1e-12
"""A real part above this fraction of σ is too large to be rounding error, so its sign is sure."""


def why_no_principal(case: Case, signs: Signs) -> str:
    """Why there is no principal root, as words that follow “B”. It is empty if there is one."""
    if signs.w and not (signs.omega or signs.b):
        return "is nilpotent: it is not 0, but its square is"
    if case is Case.NEGATIVE_DETERMINANT or (signs.b < 0 and case is not Case.ELLIPTIC):
        return "has a negative eigenvalue, whose principal root is not real"
    return ""


def principal_row(part: Invariants, signs: Signs, degree: int, points: Floats) -> int:
    """The row of the principal root, which must be among the `points`.

    It is row 0, except for square roots with centre ℂ. There row 0 has the eigenvalues σ ± σ′ and
    row 2 has σ′ ± σ, where Re σ ≥ 0 and Re σ′ ≥ 0. The principal root has both eigenvalues in the
    right half plane, so it is the row whose own σ has the larger real part. If that is too close to
    call, the principal root is computed from the eigenvalues and the nearest row is taken.
    """
    if degree > 2 or not part.block.is_complex:
        return 0
    first = points[0].tolist()
    gap = first[0] - (points.item(2, 0) if len(points) > 2 else 0)
    if abs(gap) > _CLEAR * max(map(abs, first[:: part.block.width])):
        return 0 if gap > 0 else 2
    root = Spectrum(part, signs, degree).points([(0, 0)]).floats()
    # Dividing by 16 keeps the sum from overflowing for roots near the largest float.
    return int(np.abs(points / 16 - root / 16).sum(axis=1).argmin())
