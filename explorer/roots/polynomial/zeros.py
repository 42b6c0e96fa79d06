"""The zeros of a polynomial to hundreds of bits, with a proof that they are distinct.

Floats give a guess at each zero, and Newton's method refines it. The proof is that a polynomial q
of degree n always has a zero within n·|q(z)/q′(z)| of z. If these discs round the n guesses do not
meet, each holds exactly one zero. No tolerance is involved: a multiple zero never passes, and two
zeros 10⁻³⁰⁰ apart do, given enough bits.

Near a cluster of zeros, floats are blind and Newton's method crawls. So we move the origin into the
cluster, magnify it, and guess again. `mpmath.polyroots` has neither that nor the proof, and is too
slow for a slider.

The zeros must lie within 2 of the origin. A number is a pair of long integers, its real and
imaginary part in units of 2^−bits.
"""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.scalars.work import spend

Fixed = tuple[int, int]
_ERROR = 1 << 56
"""A bound on the error of a value of q or q′, in units. Each coefficient may be 2²⁴ units off."""
_MOST_ROUNDS = 40
_CLEAR_BITS = 8
"""A guess that is this much nearer to its zero than to any other guess cannot stray to theirs."""


class Zeros(NamedTuple):
    places: list[Fixed]
    error_bits: int
    """Each place is within 2 to this power of its zero, in units."""


def scaled_monic(p: Sequence[Any], mp: Any, constant_size: Any = 0) -> tuple[list[Fixed], int]:
    """mpmath coefficients as those of the monic polynomial in x/2^scale, and that scale.

    The scale makes every coefficient at most 1. If the constant term is a difference, pass the size
    of its terms, since its error goes by that.
    """
    degree, factor = len(p) - 1, 1 / p[-1]
    sizes = enumerate([constant_size or p[0], *p[1:-1]])
    lead = mp.mag(factor)
    scale = max((-((-mp.mag(x) - lead) // (degree - n)) for n, x in sizes if x), default=0)
    return [fixed(x * factor, mp.prec - scale * (degree - n)) for n, x in enumerate(p)], scale


def fixed(value: Any, shift: int) -> Fixed:
    x, y = value.real, value.imag
    return int(x.to_fixed(shift)) if x else 0, int(y.to_fixed(shift)) if y else 0


def distinct_zeros(q: list[Fixed], bits: int) -> Zeros | None:
    """All zeros of a monic q, as accurate as the bits allow. None if some cannot be told apart."""
    degree = len(q) - 1
    if not degree:
        return Zeros([], 0)
    places = _guesses(q, degree, bits)
    for _ in range(_MOST_ROUNDS):
        if not places:
            return None
        _charge(degree, bits)
        steps: Sequence[Fixed]
        steps, radii, are_settled = zip(*(_newton(q, z, bits) for z in places), strict=True)
        gaps = {
            (m, n): size(difference(places[m], places[n])).bit_length() - 4
            for m, n in combinations(range(degree), 2)
        }
        if all(are_settled):
            are_apart = all(gap > max(radii[m], radii[n]) for (m, n), gap in gaps.items())
            return Zeros(places, max(radii)) if are_apart else None
        unsure = {n for pair, gap in gaps.items() for n in pair if gap < radii[n] + _CLEAR_BITS}
        steps = [_repelled(x, places, n) if n in unsure else x for n, x in enumerate(steps)]
        found = [
            _magnified(q, [places[n] for n in group], bits)
            if len(group) > 1
            else [difference(places[n], steps[n]) for n in group]
            for group in _clusters(gaps, radii)
        ]
        places = [z for group in found for z in group] if all(found) else []
    return None


def without_zero(q: list[Fixed], zero: Fixed, bits: int) -> tuple[list[Fixed], Fixed]:
    """q divided by x − zero, and the remainder q(zero)."""
    (x, y), (u, v), quotient = zero, q[-1], []
    for a, b in q[-2::-1]:
        quotient.append((u, v))
        u, v = a + ((u * x - v * y) >> bits), b + ((u * y + v * x) >> bits)
    return quotient[::-1], (u, v)


def difference(first: Fixed, second: Fixed) -> Fixed:
    return first[0] - second[0], first[1] - second[1]


def size(z: Fixed) -> int:
    """From |z| to √2·|z|."""
    return abs(z[0]) + abs(z[1])


def _newton(q: list[Fixed], z: Fixed, bits: int) -> tuple[Fixed, int, bool]:
    """The step q/q′, the bits of a radius that holds a zero, and whether q(z) is only noise."""
    quotient, (a, b) = without_zero(q, z, bits)
    c, d = without_zero(quotient, z, bits)[1]
    value, slope = size((a, b)), size((c, d))
    if slope < 8 * _ERROR:
        return (0, 0), 2 * bits, value < _ERROR
    norm = c * c + d * d
    step = ((a * c + b * d) << bits) // norm, ((b * c - a * d) << bits) // norm
    radius = (2 * (len(q) - 1) * (value + _ERROR)).bit_length() - slope.bit_length() + 1 + bits
    return step, radius, value < _ERROR


def _repelled(step: Fixed, places: list[Fixed], own: int) -> Fixed:
    """Aberth's correction of a Newton step, which keeps two guesses from taking the same zero."""
    divisor = 1 + 0j
    for gap in filter(size, (difference(places[own], z) for z in places)):
        unit = max(size(step) >> 500, size(gap))  # The ratio must fit in floats.
        if near := complex(gap[0] / unit, gap[1] / unit):
            divisor -= complex(step[0] / unit, step[1] / unit) / near
    if abs(divisor) < 1e-3:
        return step
    factor, (x, y) = 2**60 / divisor, step
    u, v = int(factor.real), int(factor.imag)
    return (x * u - y * v) >> 60, (x * v + y * u) >> 60


def _clusters(gaps: dict[tuple[int, int], int], radii: Sequence[int]) -> list[set[int]]:
    """The guesses in groups that Newton's method cannot part. Sizes are given in bits.

    A group takes in any guess that lies among its own, however good that one is. Otherwise
    magnifying the group would find that zero a second time.
    """
    groups, widths = [{n} for n in range(len(radii))], [-math.inf] * len(radii)
    while True:
        joins = (
            (m, n)
            for (m, n), gap in gaps.items()
            if gap <= max(min(radii[m], radii[n]), widths[m], widths[n]) and n not in groups[m]
        )
        if not (pair := next(joins, None)):
            return [group for n, group in enumerate(groups) if n == min(group)]
        joined = groups[pair[0]] | groups[pair[1]]
        width = max(gaps[x] for x in combinations(sorted(joined), 2))
        for n in joined:
            groups[n], widths[n] = joined, width


def _magnified(q: list[Fixed], cluster: list[Fixed], bits: int) -> list[Fixed]:
    """New guesses at a cluster of m zeros. Its middle is a simple zero of q's derivative m − 1."""
    count = len(cluster)
    middle = sum(x for x, _ in cluster) // count, sum(y for _, y in cluster) // count
    factors = (math.comb(n, count - 1) for n in range(len(q)))
    flat = [(x * factor, y * factor) for (x, y), factor in zip(q, factors, strict=True)][
        count - 1 :
    ]
    for _ in range(bits.bit_length()):
        middle = difference(middle, _newton(flat, middle, bits)[0])
        if size(middle) >> bits + 2:
            return []
    _charge(len(q), bits)
    taylor = []
    while q:
        q, value = without_zero(q, middle, bits)
        taylor.append(value)
    return [(middle[0] + x, middle[1] + y) for x, y in _guesses(taylor, count, bits)]


def _guesses(q: list[Fixed], count: int, bits: int) -> list[Fixed]:
    """The `count` zeros nearest to 0, in floats and at their own scale. Empty if they are noise."""
    lengths = [size(x).bit_length() for x in q]
    if count > 1 and max(map(size, q[:count])) < _ERROR:
        return []
    scale = max((lengths[n] - lengths[count]) // (count - n) for n in range(count)) + 1
    floats = []
    for n, (x, y) in enumerate(q):
        unit, exponent = 1 << lengths[n], lengths[n] - lengths[count] + scale * (n - count)
        floats.append(complex(x / unit, y / unit) * math.ldexp(1, min(exponent, 300)))
    while len(floats) > count + 1 and abs(floats[-1]) < 1e-9:
        floats.pop()
    if not floats[-1]:
        return []
    companion = np.eye(len(floats) - 1, k=-1, dtype=complex)
    companion[0] = np.divide(floats[-2::-1], -floats[-1])
    nearest = sorted(np.linalg.eigvals(companion).tolist(), key=abs)[:count]
    up, down = max(bits + scale - 60, 0), max(60 - bits - scale, 0)
    return [(int(z.real * 2**60) << up >> down, int(z.imag * 2**60) << up >> down) for z in nearest]


def _charge(degree: int, bits: int) -> None:
    """About two units for each microsecond, which leaves a message time to draw the roots."""
    spend(degree * (2 * degree + 6) * (1.1 + 2.2 * (bits / 600) ** 1.7))
