"""Where Algorithm 1 of the paper, followed as printed, goes wrong for a given B."""

import numpy as np

from explorer.roots.cases import Case
from explorer.roots.rootset import BlockRoots, RootSet

_TOLERANCE = 1e-9
"""The error in A², relative to the larger of |B| and |A|², that counts as going wrong."""

_PRINTED = "As printed, Algorithm 1 "
_BY_CASE = {
    Case.COMPLEX_SINGULAR: "finds no root when D = 0, but this zero divisor has two.",
    Case.COMPLEX_ZERO: "finds no root when D = 0, but 0 has a continuum.",
    Case.COMPLEX_NULL: "ends with “no roots” at the pair t = T = 0, but the other pair gives two.",
}


def printed_warning(roots: RootSet) -> str:
    """A sentence on what goes wrong for square roots. It is empty if nothing does."""
    block = roots.blocks[0]
    if not (block.block.is_complex and block.block.squares) or block.case is Case.COMPLEX_NILPOTENT:
        return ""
    if block.case in _BY_CASE:
        return _PRINTED + _BY_CASE[block.case]
    if any(point[0] == 0 and point[4] != 0 for point in block.points):
        return (
            _PRINTED + "divides 0 by 0 in S = t/s, since s = 0 here; the true value is S = √(2T)."
        )
    if block.case is Case.COMPLEX_SCALAR:
        return _PRINTED + "divides 0 by 0 in S = t/s at the pair t = T = 0; there S = 0."
    with np.errstate(all="ignore"):
        fault = _fault_in_floats(block)
    return f"In floating point, Algorithm 1 as printed {fault}." if fault else ""


def _fault_in_floats(block: BlockRoots) -> str:
    """Runs the printed formulas in floats, and says how and why they fail, if they do.

    The names are the paper's, with `big_t` for T and `gap` for −b_S + √D. That difference cancels
    when b_I is small beside b_S, as it is for 2 + e1 + 10⁻⁸·e123.
    """
    b, w = np.complex128(complex(block.invariants.b)), np.array([*map(complex, block.invariants.w)])
    plus_minus, (_, delta) = np.array([1, -1]), block.block.omega_and_delta(b, w)
    b_s, b_i = delta.real, -delta.imag
    d = b_s * b_s + b_i * b_i
    gap = -b_s + np.sqrt(d)
    if gap > 0:
        t = (b.imag + plus_minus * np.sqrt(gap / 2)) / 4
        big_t = (plus_minus * b_i / np.sqrt(2 * gap) - b.real) / 4
    else:
        t, big_t = np.full(2, b.imag / 4), (plus_minus * np.sqrt(b_s) - b.real) / 4
    s = np.sqrt(-big_t + np.sqrt(big_t * big_t + t * t))
    sigma = s + 1j * (t / s)
    u = w / (2 * sigma[:, None])
    misses = np.abs(sigma * sigma + (u * u).sum(axis=1) - b)
    size = max(abs(b), *np.abs(w), np.abs(block.points).max() ** 2)
    has_roots = gap >= 0 and (gap > 0 or b_s > 0) and np.isfinite(misses).all()
    if has_roots and misses.max() <= _TOLERANCE * size:
        return ""
    if not np.isfinite(d) or np.abs(block.points).max() < 1e-38:
        cause = "D overflows" if not np.isfinite(d) else "D underflows"
    elif b_i and gap < 1e-6 * b_s:
        cause = "−b_S + √D cancels"
    elif ((big_t > 0) & (np.abs(t) < 1e-3 * big_t)).any():
        cause = "−T + √(T² + t²) cancels"
    else:
        cause = "the terms of D, t or T cancel"
    if not has_roots:
        return f"loses roots, because {cause}"
    return f"gives “roots” whose squares miss B by up to {misses.max():.1g}, because {cause}"
