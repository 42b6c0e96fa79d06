"""The μ with p(μ) = λ for both eigenvalues of B: how many there are, which are real, and where.

Their number changes only where λ is a critical value of p, and no tolerance can tell that: for
p = x³ − 3x, the eigenvalue 2 has two real μ, 2 − 10⁻³⁰ has three, and 2 + 10⁻³⁰ has one. So either
`zeros` proves that all μ are distinct, or exact division finds the multiple ones. Those are then
divided out of p − λ, and the rest is tried again, with more bits until it is proved.

The μ over an eigenvalue are numbered by falling real part, and then by falling imaginary part.
"""

from collections.abc import Sequence
from functools import cmp_to_key
from itertools import combinations
from typing import Any, NamedTuple

from explorer.algebra.centre import Central
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import Exact
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.equation import Branching, Preimages
from explorer.roots.polynomial.critical import (
    Critical,
    critical_where,
    every_critical,
    slope_where,
)
from explorer.roots.polynomial.zeros import (
    Fixed,
    difference,
    distinct_zeros,
    fixed,
    scaled_monic,
    size,
    without_zero,
)
from explorer.roots.precision import BASE_BITS, complex_number, more_bits, real_number
from explorer.roots.rounding import could_be_eigenvalue

_SPREAD_BITS = 64
"""By how many bits the largest μ may exceed the smallest one, or gap, before more are needed."""

_Known = list[tuple[Any, int]]
"""The μ over one eigenvalue that exact arithmetic has found, each with its multiplicity."""


class _OverOne(NamedTuple):
    """The μ over one eigenvalue, and the binary exponents of the largest and smallest sizes."""

    values: list[Any]
    branching: Branching
    largest: int
    smallest: float
    """−∞ if the μ are not accurate enough."""


def polynomial_preimages(p: tuple[Exact, ...], given: Spectrum) -> Preimages:
    try:
        return _preimages(p, given)
    except TooMuchWorkError:
        raise TooMuchWorkError(
            "Counting the roots of this B exactly is past the limit on work: an eigenvalue is at "
            "or extremely near a critical value, or the sizes are too far apart. Use shorter "
            "numbers."
        ) from None


def _preimages(p: tuple[Exact, ...], given: Spectrum) -> Preimages:
    is_elliptic = given.signs.omega < 0
    sides = (0, 1) if given.signs.omega > 0 else (0,)
    origin_side, slope = given.side_of(Central(p[0])), None
    for more in more_bits():
        spectrum = given.finer(more, BASE_BITS + more)
        critical: Sequence[Critical]
        is_rounded = False
        if spectrum.measured is None:
            critical = critical_where(p, slope, spectrum.mp.prec + BASE_BITS) if slope else []
        else:
            critical, is_rounded = _within_rounding(p, spectrum, origin_side)
        if (known := _by_side(p, spectrum, critical, origin_side)) is None:
            continue
        tries = [_over_one(p, spectrum, side, known[side]) for side in sides]
        found = list(filter(None, tries))
        if len(found) < len(sides):
            slope = slope or slope_where(p, given.characteristic)
        elif max(x.largest for x in found) - min(x.smallest for x in found) < _SPREAD_BITS + more:
            break
    plus, minus = found[0], found[-1]
    if is_elliptic:
        minus = minus._replace(values=[x.conjugate() for x in plus.values])
    over, branchings = (plus.values, minus.values), (plus.branching, minus.branching)
    return Preimages(spectrum, over, branchings, is_rounded)


def _by_side(
    p: Sequence[Exact], spectrum: Spectrum, critical: Sequence[Critical], origin_side: int | None
) -> tuple[_Known, _Known] | None:
    """Which eigenvalue each critical point lies over, and 0 too. None if the bits cannot tell."""
    known: tuple[_Known, _Known] = [], []
    if origin_side is not None and all(x.point for x in critical):
        known[origin_side].append((spectrum.mp.zero, next(n for n, x in enumerate(p) if n and x)))
    for point, value, multiplicity in critical:
        near, far = misses = [abs(value - x) for x in spectrum.values]
        if spectrum.half_gap and min(misses) > abs(spectrum.half_gap) / 1000:
            return None
        known[far < near].append((point, multiplicity))
    return known


def _within_rounding(
    p: tuple[Exact, ...], spectrum: Spectrum, origin_side: int | None
) -> tuple[list[Critical], bool]:
    """The rule for floats: the critical values that the eigenvalues are taken as, and if any moved.

    The spectrum is moved onto them. As in the rule for Δ, b stays as it is where it can, and ω
    gives way. The value 0 is left to that rule.
    """
    mp, signs, block = spectrum.mp, spectrum.signs, spectrum.part.block
    assert spectrum.measured is not None
    taken: list[Critical] = []
    moved: dict[int, Any] = {}
    for critical in every_critical(p, mp.prec + BASE_BITS):
        value = mp.mpc(critical.value)
        side = int(abs(value - spectrum.values[1]) < abs(value - spectrum.values[0]))
        own = spectrum.values[side]
        if not (value and own):
            is_taken = value == own
        else:
            is_alike = block.is_complex or bool(value.imag) == bool(own.imag)
            is_double = not signs.omega
            is_taken = is_alike and could_be_eigenvalue(block, spectrum.measured, value, is_double)
        # Of two critical values that are both this near, the eigenvalue can be only one.
        if is_taken and abs(value - moved.setdefault(side, value)) <= abs(value) / 2**BASE_BITS:
            taken.append(critical)
    is_rounded = any(
        abs(x - spectrum.values[side]) > mp.ldexp(abs(x), -spectrum.bits)
        for side, x in moved.items()
    )
    if is_rounded:
        trace, side = sum(spectrum.values), next(iter(moved))
        is_held = not signs.delta or origin_side == 1 - side
        other = spectrum.values[1 - side] if is_held else trace - moved[side]
        if signs.omega <= 0:
            other = moved[side].conjugate() if signs.omega else moved[side]
        plus, minus = (moved.get(n, other) for n in (0, 1))
        spectrum.values, spectrum.half_gap = (plus, minus), (plus - minus) / 2
    return taken, is_rounded


def _over_one(p: Sequence[Exact], spectrum: Spectrum, side: int, known: _Known) -> _OverOne | None:
    """None if two μ besides the known ones cannot be told apart."""
    mp, value, bits = spectrum.mp, spectrum.values[side], spectrum.mp.prec
    constant, *higher = (real_number(x, mp) for x in p)
    q, scale = scaled_monic([constant - value, *higher], mp, max(constant, value, key=abs))
    degree, places = len(higher), [fixed(mp.mpc(x), bits - scale) for x, _ in known]
    # The size that each term alone would give the μ. A small one still decides a sum of two μ.
    lead = mp.mag(higher[-1])
    sizes = [(mp.mag(x) - lead) / (degree - n) for n, x in enumerate(higher[:-1], 1) if x]
    for place, (_, multiplicity) in zip(places, known, strict=True):
        for _ in range(multiplicity):
            q = without_zero(q, place, bits)[0]
    if not (zeros := distinct_zeros(q, bits)):
        return None
    multiple = [place for place, (_, count) in zip(places, known, strict=True) if count > 1]
    places += zeros.places

    has_origin = not all(x for x, _ in known)
    gaps = (difference(*x) for x in combinations(places + [(0, 0)] * (not has_origin), 2))
    sizes += [size(x).bit_length() + scale - bits for x in gaps]
    if has_origin and higher[0] and not spectrum.signs.omega:  # One root is then w/p′(0).
        pure = (complex_number(x, mp) for x in spectrum.part.w)
        sizes += [mp.mag(x) - mp.mag(higher[0]) for x in pure if x]
    is_accurate = zeros.error_bits < bits - spectrum.bits

    noise = 4 << bits - spectrum.bits

    def order(x: Fixed, y: Fixed) -> int:
        return y[0] - x[0] if abs(y[0] - x[0]) > noise else y[1] - x[1]

    places.sort(key=cmp_to_key(order))
    conjugates = tuple(range(len(places)))
    if not (value.imag or spectrum.part.block.is_complex):
        conjugates = tuple(_nearest(places, (x, -y)) for x, y in places)
    unknown = (None,) * len(places)
    branching = Branching(conjugates, unknown, tuple(sorted(map(places.index, multiple))))
    values = [mp.mpc(*((x, scale - bits) if abs(x) > noise else 0 for x in z)) for z in places]
    return _OverOne(values, branching, scale, min(sizes, default=scale) if is_accurate else mp.ninf)


def _nearest(places: list[Fixed], target: Fixed) -> int:
    return min(range(len(places)), key=lambda n: size(difference(places[n], target)))
