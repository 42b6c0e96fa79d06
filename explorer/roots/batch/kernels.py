"""The roots of many rows within one block, in NumPy.

Arrays hold one row of input per column, so that every operation runs over contiguous memory.
Results are meaningless, and may be NaN, wherever they are not counted or are marked as doubtful:
call these with NumPy's floating-point warnings off.
"""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.array_types import BigInts, Floats, Ints, Mask, Numbers
from explorer.algebra.structure import Block
from explorer.roots import formulas
from explorer.roots.cases import Signs, classify
from explorer.roots.outcomes import outcome
from explorer.roots.rounding import Measured

_CLEAR = 2.0**-12
"""Floats are trusted where cancellation leaves ω and Δ this share of their terms."""
_RANGE = 2.0**400
"""Squares between 1/_RANGE and _RANGE can be squared once more."""
_TIE = 2.0**-30
"""An angle that rounding could change the sign of, given _CLEAR, with room to spare."""
_NO_EXPONENT = -(2**20)
"""The exponent of zero."""

UNDECIDED = -1
"""The principal root is left to the single solver."""

_bit_length = np.frompyfunc(int.bit_length, 1, 1)


class Solved(NamedTuple):
    """n rows in one block."""

    counts: Ints
    has_family: Mask
    points: Floats
    """Block coordinates (pairs, size, n) of one root from each ± pair."""
    doubtful: Mask
    """Rows that this method cannot vouch for."""
    principal: Any = 0
    """Where there are isolated roots the principal one's row, or else UNDECIDED."""


@cache
def _case_table(block: Block, degree: int) -> tuple[Ints, Mask]:
    """The count, and whether there is a continuum, for every combination of signs."""
    found = [outcome(block, Signs(*signs), degree) for signs in product((-1, 0, 1), repeat=4)]
    counts = np.array([x.count for x in found], dtype=np.int16)
    return counts, np.array([bool(x.continua) for x in found])


def look_up(
    block: Block, b: Any, w: Any, omega: Any, delta: Any, degree: int = 2
) -> tuple[Ints, Mask]:
    """`outcome` for arrays of signs: the number of isolated roots, and where a continuum is."""
    index = (27 * b + 9 * w + 3 * omega + delta + 40).astype(np.intp)
    counts, families = _case_table(block, degree)
    return counts.take(index), families.take(index)


def combine_counts(blocks: Sequence[tuple[Ints, Mask]]) -> tuple[Ints, Mask]:
    """The same for a whole algebra, in which a root is one root from each block."""
    if len(blocks) == 1:
        return blocks[0]
    (first, first_family), (second, second_family) = blocks
    is_solvable = (first_family | (first > 0)) & (second_family | (second > 0))
    return first * second, is_solvable & (first_family | second_family)


def sign_of(values: Numbers) -> Ints:
    """Signs as `Signs` defines them."""
    if values.dtype.kind == "c":
        return np.asarray(values != 0).view(np.int8)
    return np.asarray((values > 0).view(np.int8) - (values < 0).view(np.int8))


def most_roots(block: Block) -> int:
    """A second pair needs ω > 0 or a complex ω."""
    return 4 if 1 in block.squares else 2


def solve_in_floats(block: Block, rows: Floats) -> Solved:
    """The quick way, for rows of ordinary size that are clear of every degenerate case."""
    point = block.project.matrix @ rows.T
    parts, coordinates = point.reshape(-1, block.width, len(rows)), block.numbers(point)
    b, w = coordinates[0], coordinates[1:]
    omega, delta = block.omega_and_delta(b, w, np.zeros_like(b))
    trusted = _is_clear(block, omega, delta, parts)
    found, tied = _sigmas(block, b, omega, delta, parts)
    sigmas = [found.large, found.small]
    if block.is_complex:
        trusted &= ~tied & ((abs(b) > 1 / _RANGE) | (b == 0))
    else:
        sigmas[0] = _choose(found.starts_small, found.small, found.large)
    if block.is_complex or block.is_definite:  # All trusted rows are of one case: look it up once.
        case = classify(block, Signs(b=1, w=1, omega=1 if block.is_complex else -1, delta=1))
        counts: Ints = np.full(len(rows), case.count, dtype=np.int8)
    else:
        counts, _ = look_up(block, sign_of(b), 1, sign_of(omega), sign_of(delta))
    points = np.empty((most_roots(block) // 2, *coordinates.shape), dtype=coordinates.dtype)
    for point, sigma in zip(points, sigmas, strict=False):
        point[0] = sigma
        np.multiply(w, 0.5 / sigma, out=point[1:])
    principal = _principal_rows(block, found.large, found.small, omega, parts)
    return Solved(counts, np.zeros_like(trusted), _real_coordinates(points), ~trusted, principal)


def _is_clear(block: Block, omega: Numbers, delta: Numbers, parts: Floats) -> Mask:
    """Where neither ω nor Δ has cancelled, overflowed or underflowed."""
    if block.is_definite:  # All terms have one sign, so nothing cancels.
        return (omega < -1 / _RANGE) & (delta < _RANGE)
    pure = np.einsum("ijn,ijn->n", parts[:, 1:], parts[:, 1:])
    whole = pure + np.einsum("in,in->n", parts[:, 0], parts[:, 0])
    trusted: Mask = (abs(delta) > _CLEAR * whole + 1 / _RANGE) & (whole < _RANGE)
    if block.squares:
        trusted &= abs(omega) > _CLEAR * pure + 1 / _RANGE
    return trusted


def solve_rescaled(block: Block, exact: Measured, exponent: Ints) -> Solved:
    """The careful way, from exact invariants, each scaled by its own power of two."""
    count, has_family = look_up(block, *exact.signs)
    is_null, is_singular = exact.signs[2:] == 0
    coordinates, scales = _split(block, exact.coordinates, exponent)
    b, b_scale = coordinates[0], scales[0]
    omega, omega_scale = _split(block, exact.omega, 2 * exponent)
    delta, delta_scale = _split(block, np.where(is_singular, 0, exact.delta), 2 * exponent)
    delta, delta_scale = (
        np.where(is_null, b * b, delta),
        np.where(is_null, 2 * b_scale, delta_scale),
    )

    # The large σ is about 2^scale. A negligible b is kept from underflow, for its direction.
    scale = np.maximum(b_scale, delta_scale // 2) // 2
    b = _ldexp(b, np.maximum(b_scale - 2 * scale, -200))
    delta = _ldexp(delta, delta_scale - 4 * scale)
    small_scale = omega_scale // 2 - scale
    # With Δ below ε·b² the two pairs differ only in digits that need more precision than floats.
    doubtful = (count == 4) & (abs(delta) < np.finfo(float).eps)
    (large, small, starts_small, _), tied = _sigmas(
        block, b, omega, delta, exact.coordinates, count == 4
    )
    doubtful |= tied & (count > 0)
    first = np.where(starts_small, small, large), np.where(starts_small, small_scale, scale)

    points = np.zeros((most_roots(block) // 2, *coordinates.shape), dtype=coordinates.dtype)
    for point, (sigma, size) in zip(points, [first, (small, small_scale)], strict=False):
        point[0] = _ldexp(sigma, size)
        point[1:] = _ldexp(coordinates[1:] * (0.5 / sigma), scales[1:] - size)
    is_counted = count >= 2 * np.arange(1, len(points) + 1)[:, None, None]
    flat = _real_coordinates(np.where(is_counted, points, 0))
    # Adding the blocks must not overflow either.
    doubtful |= ~np.isfinite(4 * flat).all(axis=(0, 1))
    rows = _principal_rows(
        block, large, _ldexp(small, small_scale - scale), omega, exact.coordinates
    )
    is_apex = has_family & ~exact.signs[:2].any(axis=0)
    return Solved(
        count, has_family, flat, doubtful, np.where(is_apex, UNDECIDED, rows * (count > 2))
    )


def _principal_rows(
    block: Block, large: Numbers, small: Numbers, omega: Numbers, parts: Numbers
) -> Any:
    """Row 0 has the eigenvalues large ± small, and row 2 has small ± large."""
    if not (block.is_complex and block.squares):
        return 0
    gap = large.real - small.real
    rows = (gap < 0).view(np.int8) * 2
    is_close = abs(gap) <= _TIE * (large.real + abs(large.imag))
    if is_close.any():
        # An eigenvalue that is known to be real is on the negative axis, and takes the upper root.
        is_real = (parts[1, 0] == 0) & (omega.real > 0) & ~_is_mixed(parts)
        return np.where(is_close, np.where(is_real, 2 * (large.imag < small.imag), UNDECIDED), rows)
    return rows


def _sigmas(
    block: Block, b: Numbers, omega: Numbers, delta: Numbers, parts: Numbers, has_small: Any = True
) -> tuple[formulas.Sigmas, Any]:
    """Both σ with a positive real part, and where their order or sign is too close to call."""
    if not block.is_complex:
        return formulas.sigmas(False, b, omega, np.sqrt(abs(delta)), np.sqrt), False
    root_delta = _complex_sqrt(delta)
    found = large, small, _, alignment = formulas.sigmas(True, b, omega, root_delta, _complex_sqrt)
    small *= 1.0 - 2.0 * ((small.real < 0) | ((small.real == 0) & (small.imag < 0)))
    tied = _is_upright(large)
    if block.squares:
        # For b = 0 the order rests on the sign of √Δ itself.
        tied |= has_small & (
            _is_upright(small) | _is_upright(alignment) | ((b == 0) & _is_upright(root_delta))
        )
    if tied.any():
        tied &= _is_mixed(parts)
    return found, tied


def _is_mixed(parts: Numbers) -> Mask:
    """Where a coordinate has both parts. Elsewhere b², ω and Δ are real, and ties are exact."""
    return np.asarray(((parts[0] != 0) & (parts[1] != 0)).any(axis=0))


def _is_upright(z: Numbers) -> Mask:
    return np.asarray(abs(z.real) < _TIE * abs(z.imag))


def _complex_sqrt(z: Numbers) -> Numbers:
    """The principal root, several times as fast as np.sqrt. −0.0 is not below the branch cut."""
    larger = np.sqrt(0.5 * (abs(z) + abs(z.real)))
    smaller = 0.5 * abs(z.imag) / (larger + np.finfo(float).tiny)
    is_left = z.real < 0
    root = np.empty_like(z)
    root.real = _choose(is_left, smaller, larger)
    root.imag = np.copysign(_choose(is_left, larger, smaller), z.imag + 0.0)
    return root


def _choose(mask: Mask, chosen: Floats, other: Floats) -> Floats:
    """np.where for finite numbers, without the branch that random signs make it mispredict."""
    return np.asarray(chosen * mask + other * ~mask)


def _real_coordinates(points: Numbers) -> Floats:
    if points.dtype.kind == "c":
        return np.concatenate([points.real, points.imag], axis=1)
    return points


def _split(block: Block, parts: BigInts, exponent: Ints) -> tuple[Numbers, Ints]:
    """parts·2^exponent as numbers of a size near 1, and even powers of two."""
    bits = np.asarray(_bit_length(parts), dtype=int)
    dropped: Ints = np.maximum(bits - 64, 0)
    leading = (parts >> dropped.astype(object)).astype(float)
    longest = bits.max(axis=0)
    scale = np.where(longest, (longest + exponent) // 2 * 2, _NO_EXPONENT)
    return block.numbers(np.ldexp(leading, dropped + exponent - scale))[0], scale


def _ldexp(numbers: Numbers, exponent: Ints) -> Numbers:
    if numbers.dtype.kind != "c":
        return np.asarray(np.ldexp(numbers, exponent))
    result = np.empty_like(numbers)
    result.real, result.imag = np.ldexp(numbers.real, exponent), np.ldexp(numbers.imag, exponent)
    return result
