"""The rule for floats: an ω or Δ that rounding alone could have made of zero is taken as zero.

The coquaternion 1 + 0.6j + 0.8k has Δ = 0 and two square roots. But the floats 0.6 and 0.8 are
slightly off, and their exact Δ is −4.4e-17, which would mean that there is no root.

ω and Δ are sums of products, such as b² − w1² − w2² + w3² or a11·a22 − a12·a21. Rounding two
factors to floats moves a product by up to ε of its size, so a sum of at most 2ε·Σ|term| cannot be
told from zero. A complex ω or Δ is zero only if its real and its imaginary part both are, each by
its own terms. The sums are formed in integers of any length, so the rule itself never rounds. The
single solver and the batch both run this code, and so they always agree.

`could_be_eigenvalue` is the same rule for the critical values of a polynomial.
"""

from collections import defaultdict
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from explorer.algebra.array_types import BigInts, Floats, Ints, Mask
from explorer.algebra.element import Element
from explorer.algebra.structure import Block
from explorer.roots.cases import Signs

_MANTISSA_BITS = 53
_TOLERANCE_BITS = 51  # 2ε = 2⁻⁵¹

_Terms = tuple[tuple[int, int, int], ...]
"""A sum of terms weight·x[i]·x[j], each as (weight, i, j).

Here x lists the coefficients and then the block coordinates.
"""


class Measured(NamedTuple):
    """The exact invariants of n elements in one block, as integers on the scale of `as_integers`.

    In the first three arrays, the first axis holds the real part and, with centre ℂ, the imaginary.
    """

    coordinates: BigInts
    """b and w, of shape (1 or 2, width, n)."""
    omega: BigInts
    delta: BigInts
    signs: Ints
    """The fields of `Signs` after the rule, of shape (4, n)."""
    rounded: Mask
    """Where the rule took a non-zero ω or Δ as zero."""


def measured_signs(element: Element) -> tuple[Signs, ...]:
    """The signs that decide the case of a float element, for each block."""
    integers, _ = as_integers(element.floats[:, None])
    return tuple(
        Signs(*measure(block, integers, is_exact=False).signs[:, 0].tolist())
        for block in element.algebra.blocks
    )


def could_be_eigenvalue(block: Block, floats: Floats, value: Any, is_double: bool) -> bool:
    """Whether rounding B's coefficients can account for this mpmath number being no eigenvalue.

    It is one if the determinant (b − value)² − ω is 0, or for a double one if b − value is.
    Changing each coefficient x by ε of itself moves that by up to ε·Σ|x·slope|, which for the value
    0 is the bound at the top. Going by the coefficients matters: in [[1e20, 0], [0, 2.5]] the
    rounding of b is over 1000, but the eigenvalue 2.5 is clearly not 2.
    """
    mp = value.context
    maps = block.numbers(block.project.matrix).tolist()
    b, *w = (mp.fdot(row, floats.tolist()) for row in maps)
    if is_double:
        miss, slopes = b - value, [1] + [0] * len(w)
    else:
        miss = block.omega_and_delta(b - value, w)[1]
        slopes = [2 * (b - value), *(-2 * s * x for s, x in zip(block.squares, w, strict=True))]
    columns = zip(floats.tolist(), *maps, strict=True)
    bound = sum(abs(x * mp.fdot(slopes, column)) for x, *column in columns)
    return bool(abs(miss) <= mp.ldexp(bound, -_TOLERANCE_BITS - 1))


def as_integers(columns: NDArray[Any]) -> tuple[BigInts, Ints]:
    """Integers, and an exponent for each column, such that columns = integers·2^exponent exactly.

    The integers are even, because block coordinates can be half the sum of two coefficients. So the
    column (3, 4) becomes (6, 8) with the exponent −1.
    """
    if columns.dtype.kind != "f":
        return columns.astype(object) * 2, np.full(columns.shape[1], -1)
    mantissas, exponents = np.frexp(columns)
    exponents = np.where(mantissas, exponents, exponents.max(axis=0))
    lowest = exponents.min(axis=0) - 1
    digits = np.ldexp(mantissas, _MANTISSA_BITS).astype(np.int64).astype(object)
    return digits << (exponents - lowest).astype(object), lowest - _MANTISSA_BITS


def measure(block: Block, integers: BigInts, *, is_exact: bool) -> Measured:
    """The invariants of each column from `as_integers`. The rule is not applied to exact input."""
    coordinates = np.array(block.project.of_integers(integers))
    factors = np.concatenate([integers, coordinates])
    (omega, omega_is_small), (delta, delta_is_small) = (
        _evaluate(_terms(block, weights), factors) for weights in block.weights
    )
    parts = coordinates.reshape(-1, block.width, integers.shape[1])
    has_pure_part = (parts[:, 1:] != 0).any(axis=(0, 1))
    signs = np.array([_sign(parts[:, 0]), has_pure_part, _sign(omega), _sign(delta)])
    rounded = np.zeros_like(has_pure_part)
    if not is_exact:
        delta_is_small &= ~omega_is_small  # Where ω is zero, Δ decides nothing.
        for sign, is_small in ((signs[2], omega_is_small), (signs[3], delta_is_small)):
            rounded |= is_small & (sign != 0)
            sign[is_small] = 0
    return Measured(parts, omega, delta, signs, rounded)


def _sign(parts: BigInts) -> NDArray[Any]:
    """The sign of each real number. A complex number gives 1 unless it is zero."""
    if len(parts) > 1:
        return np.asarray((parts != 0).any(axis=0))
    return np.asarray(np.sign(parts[0]), dtype=int)


def _evaluate(parts: tuple[_Terms, ...], factors: BigInts) -> tuple[BigInts, Mask]:
    """The real and any imaginary part of ω or Δ, and where both are within rounding error of 0."""
    zero: Any = np.zeros(factors.shape[1], dtype=object)
    values, small = [], []
    for terms in parts:
        products = [weight * factors[i] * factors[j] for weight, i, j in terms]
        values.append(sum(products, zero))
        small.append(abs(values[-1]) << _TOLERANCE_BITS <= sum(map(abs, products), zero))
    return np.array(values), np.all(small, axis=0)


@cache
def _terms(block: Block, weights: tuple[int, ...]) -> tuple[_Terms, ...]:
    """The terms of Σ weight·coordinate², for its real part and, with centre ℂ, its imaginary part.

    The rule depends on how the sum is split into terms. The determinant of [[1, 0], [0, 1e-40]] is
    clearly not 0 as a11·a22, but it would be lost in ((a11 + a22)/2)² − ((a11 − a22)/2)². So
    coordinates that are made of the same coefficients are multiplied out together, which turns the
    second expression into the first. Any other coordinate keeps its own square.
    """
    dimension = block.project.matrix.shape[1]
    units = np.array([1, 1j][: block.size // block.width])
    linear_maps = np.tensordot(units, block.project.matrix.reshape(len(units), block.width, -1), 1)
    groups = defaultdict(list)
    for n in np.flatnonzero(weights):
        groups[tuple(linear_maps[n] != 0)].append(n)
    total = np.zeros((dimension + block.size,) * 2, dtype=complex)
    for group in groups.values():
        for n in group:
            linear = np.zeros(len(total), dtype=complex)
            if len(group) > 1:
                linear[:dimension] = linear_maps[n]
            else:
                linear[dimension + n :: block.width] = units
            total += weights[n] * np.outer(linear, linear)
    upper = np.triu(total) + np.triu(total, 1)
    return tuple(
        tuple((int(part[i, j]), i, j) for i, j in np.argwhere(part).tolist())
        for part in (upper.real, upper.imag)[: len(units)]
    )
