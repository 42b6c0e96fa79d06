"""A milder move with the same character, so that every pose can still be seen.

Eigenvalues 81 and 9 leave a speck and a sliver. So the moduli |μ| are drawn as |μ|ᵖ, for a power
p < 1. Signs, angles and eigenlines stay as they are, a collapse stays a collapse, and the n-th
power of a compressed root is the compressed B. With p = 0.265, the factors 81 and 9 are drawn as
3.2 and 1.8.

No power tames a strong shear, or a mirror whose two lines nearly coincide. There the picture is
also stretched across those lines. That is a change of basis, so the last pose still closes.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Numbers
from explorer.geometry.action import Form, Move, Parts, Subject, in_units
from explorer.geometry.directions import angle_of

_LARGEST_FACTOR = 3.2
"""B's drawn factors, their reciprocals and their ratio stay within this."""
_LARGEST_BOOST = 2.5
"""The same for the sphere, where a larger ratio takes the F round the edge."""
_THINNEST, _THINNEST_EASED = 4.1, 3.3
"""How many times more one direction may be stretched than another."""
_LARGEST_LOGARITHM = 1.35
"""Of the stretch and the shear of B together. Its exponential is just within _THINNEST."""
_SLANT_OF_A_COLLAPSE = 2.2
"""How far a collapse may throw the F sideways, as a multiple of its one factor."""


class Compressed(NamedTuple):
    move: Move
    is_eased: bool = False
    """Whether its slant was eased too, which widens the angle between two eigenlines."""


def power_for(b: Move) -> float:
    """The largest p ≤ 1 that makes B mild. It serves all roots of B, so B's pose stands still."""
    if b.subject is Subject.SOLID:
        return 1.0
    larger, smaller, half_gap, _ = b.parts
    logs = [math.log(abs(x)) for x in (larger, smaller) if x]
    spread = abs(logs[0] - logs[1]) if len(logs) == 2 else 0.0
    if b.subject is Subject.SPHERE:
        return min(math.log(_LARGEST_BOOST) / (spread or 1e-9), 1.0)
    power = min(math.log(_LARGEST_FACTOR) / max(1e-9, spread, *map(abs, logs)), 1.0)
    if spread and half_gap and abs(angle_of(larger) - angle_of(smaller)) < 1e-9:
        # Eigenlines close together shear the F, by the corner of log B in a triangular form.
        # Up to a point a smaller power mends that, and leaves the lines true.
        shear = _slant(b.parts) / abs(2 * half_gap) * spread
        return max(min(power, _LARGEST_LOGARITHM / math.hypot(spread, shear)), power / 3)
    return power


def compressed(move: Move, power: float, count: int) -> Compressed:
    """The move with its moduli to this power, and no more slant than so many steps can bear."""
    if move.subject is Subject.LINE:
        number = _to_power(move.matrix[0, 0], power).real
        return Compressed(move if power == 1 else Move.of_number(number))
    is_collapsed_sphere = move.is_singular and not move.subject.is_flat
    if move.subject is Subject.SOLID or move.form is Form.ZERO or is_collapsed_sphere:
        return Compressed(move)
    larger, smaller, half_gap, pure = move.parts
    # The sphere does not show a scalar factor, and without it nothing below can overflow.
    unit = 1 if move.subject.is_flat else abs(_to_power(larger, power))
    first, second = (_to_power(x, power) / unit for x in (larger, smaller))
    mean, gap = (first + second) / 2, (first - second) / 2
    if abs(half_gap) < 1e-6 * abs(larger):  # The difference above has cancelled.
        ratio = half_gap / larger
        gap = mean * complex(power * ratio.real, ratio.imag)

    # The drawn pure part is the true one times above / below.
    above, below = (gap, half_gap) if gap and half_gap else (first or 1, larger or 1)
    slant = _slant(move.parts) * (abs(above) / abs(below)) if pure.any() else 0.0
    least = 1 / _LARGEST_FACTOR if move.form is Form.NILPOTENT else 0
    bearable = _bearable_slant(first, second, count, _THINNEST_EASED)
    if move.subject.is_flat and len(move.fixed) == 2:
        # True lines are worth a thinner F. Once they are given up, the slant falls back gradually.
        bearable = max(bearable, 2 * _bearable_slant(first, second, count, _THINNEST) - slant)
    eased = max(min(slant, bearable), least)
    if eased == slant and power == 1:
        return Compressed(move)
    if eased == slant:
        pure = in_units(pure, abs(below)) * (above * _to_power(below, 0).conjugate())
    else:
        pure = _with_slant(pure, cmath.rect(1, angle_of(above) - angle_of(below)), gap, eased)
    parts = Parts(first, second, gap, pure)
    return Compressed(Move(move.subject, mean * np.eye(2) + pure, parts), eased != slant)


def _to_power(value: complex, power: float) -> complex:
    """With its modulus to this power, and its sign or angle as it is."""
    size = abs(value)
    return complex(value.real / size, value.imag / size) * size**power if size else 0j


def _slant(parts: Parts) -> float:
    """|t| in the form [[μ, t], [0, ν]] that a rotation gives it. It is 0 for lines at 90°."""
    size = float(abs(parts.pure).max())
    if not size:
        return 0.0
    square = float((abs(in_units(parts.pure, size)) ** 2).sum())
    return size * math.sqrt(max(square - 2 * (abs(parts.half_gap) / size) ** 2, 0))


def _bearable_slant(first: complex, second: complex, count: int, limit: float) -> float:
    """The largest |t| for which no power of [[first, t], [0, second]] is thinner than the limit.

    A 2×2 matrix stretches one direction c times as much as another, where c + 1/c is the sum of its
    squared entries over |det|. The corner of the j-th power is t·Σ firstᵏ secondʲ⁻¹⁻ᵏ.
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
