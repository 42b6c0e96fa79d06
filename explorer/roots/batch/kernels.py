"""The square roots of many elements within one block, in NumPy.

Both methods here evaluate A = σ + w/2σ, which is quicker than going by the eigenvalues.
`solve_in_floats` is quick, and `solve_rescaled` copes with cancellation and with extreme sizes.
Each marks as *doubtful* the elements that it cannot vouch for, and `batch/solver.py` passes those
on to the next method. Three coquaternions show the difference:

    5 + 4j              Floats give the roots 2 + j and 1 + 2j.
    1 + 0.6j + 0.8k     Δ cancels, so floats cannot tell its sign. It is computed exactly.
    1e200 + 1e-200 j    b² overflows and ω underflows. Rescaling gives 1e100 + 5e-301 j.

The last axis of each array runs over the n elements, so that every operation works on contiguous
memory. To avoid branching, every formula is evaluated for every element, even where it does not
apply. Results that are doubtful or beyond an element's count are meaningless and may be NaN, so
call these functions with NumPy's floating-point warnings off.
"""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.array_types import BigInts, Floats, Ints, Mask, Numbers
from explorer.algebra.structure import Block
from explorer.roots.cases import Signs, classify
from explorer.roots.equation import SQUARE, Equation
from explorer.roots.outcomes import outcome
from explorer.roots.rounding import Measured

_CLEAR = 2.0**-12
"""Floats are trusted if ω and Δ are at least this fraction of the squares that they are sums of."""
_RANGE = 2.0**400
"""Squares are kept between 1/_RANGE and _RANGE, so that their products still fit in a float."""
_TIE = 2.0**-30
"""A real part below this fraction of the modulus may have the wrong sign.

Cancellation down to _CLEAR magnifies the rounding error to about 2⁻⁴⁰, so this has room to spare.
"""
_NO_EXPONENT = -(2**20)
"""The exponent that is given to 0. It is so low that it never wins a maximum."""

UNDECIDED = -1
"""Stands in place of the principal root's row, where the single solver has to find that root."""

_bit_length = np.frompyfunc(int.bit_length, 1, 1)


class Solved(NamedTuple):
    """The roots of n elements in one block."""

    counts: Ints
    has_family: Mask
    points: Floats
    """The block coordinates of one root from each ± pair, in the shape (pairs, size, n)."""
    doubtful: Mask
    """The elements that must be solved again by a more careful method."""
    principal: Any = 0
    """Which isolated root is the principal one, or UNDECIDED. One number can stand for all n."""


@cache
def _case_table(block: Block, equation: Equation) -> tuple[Ints, Mask]:
    """The number of isolated roots, and whether there is a continuum, for all 81 sets of signs."""
    found = [outcome(block, Signs(*signs), equation) for signs in product((-1, 0, 1), repeat=4)]
    counts = np.array([x.count for x in found], dtype=np.int16)
    return counts, np.array([bool(x.continua) for x in found])


def look_up(
    block: Block, b: Any, w: Any, omega: Any, delta: Any, equation: Equation = SQUARE
) -> tuple[Ints, Mask]:
    """`outcome` for arrays of signs: the number of isolated roots, and where a continuum is."""
    # The signs, each plus 1, are the digits of the index in base 3. 27 + 9 + 3 + 1 = 40.
    index = (27 * b + 9 * w + 3 * omega + delta + 40).astype(np.intp)
    counts, families = _case_table(block, equation)
    return counts.take(index), families.take(index)


def combine_counts(blocks: Sequence[tuple[Ints, Mask]]) -> tuple[Ints, Mask]:
    """Combine each block's `look_up` into that of the algebra. A root is one from each block."""
    if len(blocks) == 1:
        return blocks[0]
    (first, first_family), (second, second_family) = blocks
    is_solvable = (first_family | (first > 0)) & (second_family | (second > 0))
    return first * second, is_solvable & (first_family | second_family)


def sign_of(values: Numbers) -> Ints:
    """The sign of each real value. A complex value gives 1 unless it is zero, as in `Signs`."""
    if values.dtype.kind == "c":
        return np.asarray(values != 0).view(np.int8)
    return np.asarray((values > 0).view(np.int8) - (values < 0).view(np.int8))


def most_roots(block: Block) -> int:
    """The most isolated square roots that the block can have. Four need ω > 0 or a complex ω."""
    return 4 if 1 in block.squares else 2


def solve_in_floats(block: Block, rows: Floats) -> Solved:
    """The quick method. It is trusted for elements of ordinary size, far from ω = 0 and Δ = 0."""
    point = block.project.matrix @ rows.T
    parts, coordinates = point.reshape(-1, block.width, len(rows)), block.numbers(point)
    b, w = coordinates[0], coordinates[1:]
    omega, delta = block.omega_and_delta(b, w, np.zeros_like(b))
    trusted = _is_clear(block, omega, delta, parts)
    large, small, starts_small, tied = _sigmas(block, b, omega, delta, parts)
    sigmas = [large, small]
    if block.is_complex:
        trusted &= ~tied & ((abs(b) > 1 / _RANGE) | (b == 0))
    else:
        sigmas[0] = _choose(starts_small, small, large)
    if block.is_complex or block.is_definite:  # All trusted rows are of one case: look it up once.
        case = classify(block, Signs(b=1, w=1, omega=1 if block.is_complex else -1, delta=1))
        counts: Ints = np.full(len(rows), case.count, dtype=np.int8)
    else:
        counts, _ = look_up(block, sign_of(b), 1, sign_of(omega), sign_of(delta))
    points = np.empty((most_roots(block) // 2, *coordinates.shape), dtype=coordinates.dtype)
    for point, sigma in zip(points, sigmas, strict=False):
        point[0] = sigma
        np.multiply(w, 0.5 / sigma, out=point[1:])
    principal = _principal_rows(block, large, small, omega, parts)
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
    """The careful method, which starts from the exact b, w, ω and Δ of `rounding.measure`.

    Those decide the case, and nothing cancels when they are rounded to floats. They may be beyond
    the range of floats, though, and b and w may differ too much in size for one common scale. So
    each number is held as a float near 1 and its own power of two, which has `scale` in its name.
    The formula runs on the floats, and the powers of two are applied to the roots at the end.

    For 1e200 + 1e-200 j, the large σ is 1e100. The small σ is √ω/(2·1e100) = 5e-301, which is found
    although ω = 1e-400 is no float.
    """
    count, has_family = look_up(block, *exact.signs)
    is_null, is_singular = exact.signs[2:] == 0
    coordinates, scales = _split(block, exact.coordinates, exponent)
    b, b_scale = coordinates[0], scales[0]
    omega, omega_scale = _split(block, exact.omega, 2 * exponent)
    delta, delta_scale = _split(block, np.where(is_singular, 0, exact.delta), 2 * exponent)
    # Where ω was taken as zero, Δ must be b² to match.
    delta, delta_scale = (
        np.where(is_null, b * b, delta),
        np.where(is_null, 2 * b_scale, delta_scale),
    )

    # The large σ is about 2^scale, so b is divided by the square of that and Δ by its 4th power.
    # A negligible b must not underflow to 0, since its direction decides the order of the roots.
    scale = np.maximum(b_scale, delta_scale // 2) // 2
    b = _ldexp(b, np.maximum(b_scale - 2 * scale, -200))
    delta = _ldexp(delta, delta_scale - 4 * scale)
    small_scale = omega_scale // 2 - scale
    # With Δ below ε·b² the two pairs differ only in digits that need more precision than floats.
    has_four = count == 4
    doubtful = has_four & (abs(delta) < np.finfo(float).eps)
    large, small, starts_small, tied = _sigmas(block, b, omega, delta, exact.coordinates, has_four)
    doubtful |= tied & (count > 0)
    first = np.where(starts_small, small, large), np.where(starts_small, small_scale, scale)

    points = np.zeros((most_roots(block) // 2, *coordinates.shape), dtype=coordinates.dtype)
    for point, (sigma, size) in zip(points, [first, (small, small_scale)], strict=False):
        point[0] = _ldexp(sigma, size)
        point[1:] = _ldexp(coordinates[1:] * (0.5 / sigma), scales[1:] - size)
    is_counted = count >= 2 * np.arange(1, len(points) + 1)[:, None, None]
    flat = _real_coordinates(np.where(is_counted, points, 0))
    # The factor 4 leaves room for the sums that turn block coordinates into coefficients.
    doubtful |= ~np.isfinite(4 * flat).all(axis=(0, 1))
    rows = _principal_rows(
        block, large, _ldexp(small, small_scale - scale), omega, exact.coordinates
    )
    # If B is 0, its principal root is the apex of a cone, and is not among the isolated roots.
    is_apex = has_family & ~exact.signs[:2].any(axis=0)
    return Solved(
        count, has_family, flat, doubtful, np.where(is_apex, UNDECIDED, rows * (count > 2))
    )


def _principal_rows(
    block: Block, large: Numbers, small: Numbers, omega: Numbers, parts: Numbers
) -> Any:
    """Which root is the principal one: row 0, row 2 or UNDECIDED.

    Row 0 has the eigenvalues large ± small, and row 2 has small ± large. Those of the principal
    root lie in the right half plane, so it is the row whose own σ has the larger real part.
    """
    if not (block.is_complex and block.squares):
        return 0
    gap = large.real - small.real
    rows = (gap < 0).view(np.int8) * 2
    is_close = abs(gap) <= _TIE * (large.real + abs(large.imag))
    if is_close.any():
        # Equal real parts mean that an eigenvalue of B is on or near the negative axis. If it is
        # known to be real then it is on the axis, and its principal root points upwards.
        is_real = (parts[1, 0] == 0) & (omega.real > 0) & ~_is_mixed(parts)
        return np.where(is_close, np.where(is_real, 2 * (large.imag < small.imag), UNDECIDED), rows)
    return rows


def _sigmas(
    block: Block, b: Numbers, omega: Numbers, delta: Numbers, parts: Numbers, has_small: Any = True
) -> tuple[Numbers, Numbers, Any, Any]:
    """The larger and the smaller σ, where the smaller comes first, and where the order is in doubt.

    A = σ + w/2σ squares to b + w when z = σ² solves 4z² − 4bz + ω = 0, so z = (b ± √Δ)/2. One of
    the two z cancels when w is small beside b. The coquaternion 1 + 1e-10 j has the root 5e-11 + j,
    but in floats √Δ = 1 and so z = 0. We therefore take only the larger z from the formula, and
    find the other from the product z₁z₂ = ω/4. With a real centre and b < 0, the larger z is
    negative and has no real root, so the smaller comes first.

    The rows must come in the order of `row_order.py`. That depends on the signs of a few real
    parts, and rounding may have changed the sign of one that is nearly 0.
    """
    if not block.is_complex:
        large = np.sqrt((abs(b) + np.sqrt(abs(delta))) * 0.5)
        return large, np.sqrt(abs(omega)) / (2 * large), b < 0, False
    root_delta = _complex_sqrt(delta)
    alignment = b.conjugate() * root_delta
    large = _complex_sqrt((b + root_delta * (1.0 - 2.0 * (alignment.real < 0))) * 0.5)
    small = _complex_sqrt(omega) / (2 * large)
    small *= 1.0 - 2.0 * ((small.real < 0) | ((small.real == 0) & (small.imag < 0)))
    tied = _is_upright(large)
    if block.squares:
        # For b = 0 the order rests on the sign of √Δ itself.
        tied |= has_small & (
            _is_upright(small) | _is_upright(alignment) | ((b == 0) & _is_upright(root_delta))
        )
    if tied.any():
        tied &= _is_mixed(parts)
    return large, small, False, tied


def _is_mixed(parts: Numbers) -> Mask:
    """Where some coordinate has both a real and an imaginary part.

    Elsewhere b², ω and Δ are exactly real. A real part that should be 0 is then exactly 0 in floats
    too, and leaves no doubt.
    """
    return np.asarray(((parts[0] != 0) & (parts[1] != 0)).any(axis=0))


def _is_upright(z: Numbers) -> Mask:
    """Where z is so near the imaginary axis that the sign of its real part is in doubt."""
    return np.asarray(abs(z.real) < _TIE * abs(z.imag))


def _complex_sqrt(z: Numbers) -> Numbers:
    """The principal square root, several times as fast as np.sqrt.

    The larger part of the root is √((|z| + |Re z|)/2), in which nothing cancels, and the smaller is
    |Im z| over twice that. Unlike np.sqrt, it treats an imaginary part of −0.0 as 0.
    """
    larger = np.sqrt(0.5 * (abs(z) + abs(z.real)))
    smaller = 0.5 * abs(z.imag) / (larger + np.finfo(float).tiny)
    is_left = z.real < 0
    root = np.empty_like(z)
    root.real = _choose(is_left, smaller, larger)
    root.imag = np.copysign(_choose(is_left, larger, smaller), z.imag + 0.0)
    return root


def _choose(mask: Mask, chosen: Floats, other: Floats) -> Floats:
    """The same as np.where for finite numbers, but faster if the mask is unpredictable."""
    return np.asarray(chosen * mask + other * ~mask)


def _real_coordinates(points: Numbers) -> Floats:
    """Complex numbers (pairs, width, n) as block coordinates (pairs, size, n)."""
    if points.dtype.kind == "c":
        return np.concatenate([points.real, points.imag], axis=1)
    return points


def _split(block: Block, parts: BigInts, exponent: Ints) -> tuple[Numbers, Ints]:
    """Write the long integers parts·2^exponent as floats near 1 times powers of two.

    The result is the floats and their exponents, so 3·2¹⁰⁰⁰ gives 0.75 and 1002. Each exponent is
    even, so that a square root can halve it. A real and an imaginary part share one exponent.
    """
    bits = np.asarray(_bit_length(parts), dtype=int)
    dropped: Ints = np.maximum(bits - 64, 0)
    leading = (parts >> dropped.astype(object)).astype(float)
    longest = bits.max(axis=0)
    scale = np.where(longest, (longest + exponent) // 2 * 2, _NO_EXPONENT)
    return block.numbers(np.ldexp(leading, dropped + exponent - scale))[0], scale


def _ldexp(numbers: Numbers, exponent: Ints) -> Numbers:
    """numbers·2^exponent. np.ldexp does not take complex numbers."""
    if numbers.dtype.kind != "c":
        return np.asarray(np.ldexp(numbers, exponent))
    result = np.empty_like(numbers)
    result.real, result.imag = np.ldexp(numbers.real, exponent), np.ldexp(numbers.imag, exponent)
    return result
