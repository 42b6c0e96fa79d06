"""Replaces a strong move by a milder one of the same kind, so that every pose can be seen.

Drawn to scale, a matrix with the eigenvalues 81 and 9 makes the F so large that its start is a dot.
Dividing the matrix by a number would not do, since the F would still be 9 times too thin. So each
eigenvalue μ is replaced by |μ|ᵖ·μ/|μ|, for one exponent p ≤ 1. Signs, angles and eigenlines stay as
they are, a singular move stays singular, and the n-th power of a compressed root is the compressed
B. Here 81 and 9 are drawn as 3.2 and 1.79, and the root's 9 and 3 as their square roots:

>>> b = Move(Subject.PLANE, np.array([[33, 24], [48, 57]]))
>>> root = Move(Subject.PLANE, np.array([[5, 2], [4, 7]]))
>>> p = compression_for(b)
>>> round(p, 3)
0.265
>>> [round(x.real, 2) for x in compressed(b, p, 1).move.parts[:2]]
[3.2, 1.79]
>>> [round(x.real, 2) for x in compressed(root, p, 2).move.parts[:2]]
[1.79, 1.34]

In a suitable orthonormal basis a matrix is [[μ, s], [0, ν]], and |s| is called its *slant*. It is 0
if the eigenlines are perpendicular. No p helps against a large slant, as in a strong shear, or in a
mirror whose two lines nearly coincide. There the slant is *eased*: the picture is stretched across
those lines. That is a change of basis, so the root's last pose is still B's. Here a root's shear of
500 is drawn as 0.63:

>>> shear = Move(Subject.PLANE, np.array([[1, 500], [0, 1]]))
>>> compressed(shear, 1, 2).move.matrix.real.round(2).tolist()
[[1.0, 0.63], [0.0, 1.0]]
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Numbers
from explorer.geometry.action import JordanForm, Move, Parts, Subject, in_units
from explorer.geometry.directions import angle_of

_LARGEST_FACTOR = 3.2
"""The bound on the moduli of B's drawn eigenvalues, on their reciprocals and on their ratio."""
_LARGEST_BOOST = 2.5
"""The bound on that ratio on the sphere, where a larger one takes the F round to the far side."""
_THINNEST, _THINNEST_EASED = 4.1, 3.3
"""How many times more a pose may be stretched in one direction than in another.

The first limit holds while two eigenlines are drawn true, and the second otherwise.
"""
_LARGEST_LOGARITHM = 1.35
"""The bound on the logarithm of B's stretch and shear together. It is just below log(_THINNEST)."""
_SLANT_OF_A_COLLAPSE = 2.2
"""The largest slant of a singular move, as a multiple of its eigenvalue that is not 0."""


class Compressed(NamedTuple):
    move: Move
    is_eased: bool = False
    """Whether its slant was changed too. Lessening it widens the angle between two eigenlines."""


def compression_for(b: Move) -> float:
    """The largest exponent p ≤ 1 that brings B within the bounds above.

    It depends on B alone, so B's pose stays where it is when another root is chosen.
    """
    if b.subject is Subject.SOLID:
        return 1.0
    larger, smaller, half_gap, _ = b.parts
    logs = [math.log(abs(x)) for x in (larger, smaller) if x]
    spread = abs(logs[0] - logs[1]) if len(logs) == 2 else 0.0
    if b.subject is Subject.SPHERE:
        return min(math.log(_LARGEST_BOOST) / (spread or 1e-9), 1.0)
    power = min(math.log(_LARGEST_FACTOR) / max(1e-9, spread, *map(abs, logs)), 1.0)
    if spread and half_gap and abs(angle_of(larger) - angle_of(smaller)) < 1e-9:
        # Eigenlines that are close together shear the F. The shear is measured by the corner entry
        # of log B in triangular form, which is proportional to p. Lowering p leaves the lines
        # true, so it is tried first, down to a third. `compressed` eases what remains.
        shear = _slant(b.parts) / abs(2 * half_gap) * spread
        return max(min(power, _LARGEST_LOGARITHM / math.hypot(spread, shear)), power / 3)
    return power


def compressed(move: Move, power: float, count: int) -> Compressed:
    """The move with the moduli of its eigenvalues raised to `power`, and its slant eased if needed.

    The slant is kept small enough for the F to be legible after each of `count` applications. If
    nothing needs to change, the result holds the very same `Move` object.
    """
    if move.subject is Subject.LINE:
        number = _to_power(move.matrix[0, 0], power).real
        return Compressed(move if power == 1 else Move.of_number(number))
    is_collapsed_sphere = move.is_singular and not move.subject.is_flat
    if move.subject is Subject.SOLID or move.jordan_form is JordanForm.ZERO or is_collapsed_sphere:
        return Compressed(move)
    larger, smaller, half_gap, pure = move.parts
    # The sphere does not show a scalar factor. Dividing it out prevents an overflow.
    unit = 1 if move.subject.is_flat else abs(_to_power(larger, power))
    first, second = (_to_power(x, power) / unit for x in (larger, smaller))
    mean, gap = (first + second) / 2, (first - second) / 2
    if abs(half_gap) < 1e-6 * abs(larger):  # Then first − second has cancelled.
        # To first order, p scales the relative gap in modulus and keeps the gap in angle.
        ratio = half_gap / larger
        gap = mean * complex(power * ratio.real, ratio.imag)

    # The drawn pure part is the true one times gap / half_gap. A shear has no gap, so its pure
    # part is scaled as its eigenvalue is.
    numerator, denominator = (gap, half_gap) if gap and half_gap else (first or 1, larger or 1)
    slant = _slant(move.parts) * (abs(numerator) / abs(denominator)) if pure.any() else 0.0
    # A nilpotent move consists of its slant alone, so a small one is enlarged to be seen.
    least = 1 / _LARGEST_FACTOR if move.jordan_form is JordanForm.NILPOTENT else 0
    allowed = _largest_slant(first, second, count, _THINNEST_EASED)
    if move.subject.is_flat and len(move.fixed) == 2:
        # A thinner F is accepted if that keeps the two eigenlines true. Beyond that limit the
        # allowed slant falls gradually to the usual one, so that the picture does not jump.
        allowed = max(allowed, 2 * _largest_slant(first, second, count, _THINNEST) - slant)
    eased = max(min(slant, allowed), least)
    if eased == slant and power == 1:
        return Compressed(move)
    if eased == slant:
        # Dividing by the modulus and the phase separately avoids an overflow.
        phase = _to_power(denominator, 0)
        pure = in_units(pure, abs(denominator)) * (numerator * phase.conjugate())
    else:
        phase = cmath.rect(1, angle_of(numerator) - angle_of(denominator))
        pure = _with_slant(pure, phase, gap, eased)
    parts = Parts(first, second, gap, pure)
    return Compressed(Move(move.subject, mean * np.eye(2) + pure, parts), eased != slant)


def _to_power(value: complex, power: float) -> complex:
    """The value with its modulus raised to this power, and its sign or angle unchanged."""
    size = abs(value)
    return complex(value.real / size, value.imag / size) * size**power if size else 0j


def _slant(parts: Parts) -> float:
    """The slant |s|. The squared entries of the pure part add up to |s|² + 2·|half gap|²."""
    size = float(abs(parts.pure).max())
    if not size:
        return 0.0
    square = float((abs(in_units(parts.pure, size)) ** 2).sum())
    return size * math.sqrt(max(square - 2 * (abs(parts.half_gap) / size) ** 2, 0))


def _largest_slant(first: complex, second: complex, count: int, limit: float) -> float:
    """The largest |s| for which `count` applications of [[first, s], [0, second]] keep to `limit`.

    A 2×2 matrix stretches one direction c times as much as another, where c + 1/c is the sum of its
    squared entries over |det|. The corner of the j-th power is s·Σ firstᵏ·secondʲ⁻¹⁻ᵏ. Setting c to
    the limit gives a bound on |s| for each j, and the least of them is returned.
    """
    if not second:
        return _SLANT_OF_A_COLLAPSE * abs(first) or _LARGEST_FACTOR
    limits, corner = [], 0j
    for j in range(1, count + 1):
        corner = corner * first + second ** (j - 1)
        x, y = abs(first) ** j, abs(second) ** j
        room = (limit + 1 / limit) * x * y - x * x - y * y
        limits.append(math.sqrt(max(room, 0)) / abs(corner) if corner else math.inf)
    return min(limits)


def _with_slant(pure: Numbers, phase: complex, gap: complex, slant: float) -> Numbers:
    """The pure part with the eigenvalues ±gap and this slant that is oriented like phase·pure.

    In the eigenvectors of WW* − W*W, a pure part W is [[0, u], [v, 0]] with |u| > |v|. Its slant is
    |u| − |v|, and uv is gap². Stretching the picture along one of those vectors changes only u/v.
    """
    unit = in_units(pure, float(abs(pure).max()))
    adjoint = unit.conj().T
    basis = np.linalg.eigh(unit @ adjoint - adjoint @ unit)[1][:, ::-1]
    u = _to_power(complex((basis.conj().T @ unit @ basis)[0, 1]), 0) * phase
    u *= (slant + math.hypot(slant, 2 * abs(gap))) / 2
    return np.asarray(basis @ np.array([[0, u], [gap * gap / u, 0]]) @ basis.conj().T)
