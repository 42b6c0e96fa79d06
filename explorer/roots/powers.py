"""The principal power Bᵗ, for any real t, and exp(B).

The power is the formula of `eigenvalues.py` with μ± = exp(t log λ±), where the argument of λ±
lies in (−π, π], and 0ᵗ = 0 for t > 0.
"""

import math
import sys
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from explorer.algebra.array_types import Floats
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, LimitError
from explorer.algebra.scalars import Exact, allowance, approximate
from explorer.algebra.structure import Algebra
from explorer.roots.cases import Signs
from explorer.roots.eigenvalues import Spectrum, cancelling_bits
from explorer.roots.equation import SQUARE
from explorer.roots.invariants import Invariants, invariants
from explorer.roots.joining import ScaledIntegers, joined
from explorer.roots.outcomes import PRINCIPAL, outcome
from explorer.roots.precision import BASE_BITS, real_number, working_bits
from explorer.roots.rootset import RootSet
from explorer.roots.solver import decided

_RANGE_OF_FLOATS = 2100
"""The largest float is about 2 to this power times the smallest."""
_TOO_LARGE = "has a coefficient above 1.8e+308, the largest float"
_TOO_SMALL = "is not 0, but all its coefficients are below 2.2e-308, where floats lose digits"


class RealPower(NamedTuple):
    """Bᵗ, or what stands in its way."""

    element: Element
    exponent: Exact
    coefficients: Floats | None = None
    by_block: tuple[Sequence[complex], ...] = ()
    """In each block, the central part of Bᵗ and the coordinates of its pure part."""
    lacking: tuple[int, Signs] | None = None
    """The first block that has no such power, with its signs."""
    refusal: str = ""


def principal_power(element: Element, t: Exact) -> RealPower:
    """A power that floats cannot hold raises a LimitError."""
    t = _plain_if_whole(t)
    blocks = [(part, signs) for part, signs, _ in decided(element)]
    is_whole = isinstance(t, Fraction) and t.denominator == 1
    if is_whole and t >= 0:
        # This power is a product of B with itself, and always exists. So the rule that takes a
        # tiny ω or Δ of floats as zero is not needed, and the exact signs are used.
        blocks = [(part, part.signs()) for part, _ in blocks]
    for index, (part, signs) in enumerate(blocks):
        is_zero = not (signs.b or signs.w)
        has_root = is_zero or PRINCIPAL in outcome(part.block, signs, SQUARE).branches
        if (t < 0 and not has_inverse(signs)) or not (is_whole or has_root):
            return RealPower(element, t, lacking=(index, signs))
    bits, guard_bits = _needed_bits(element, blocks, t), _rounded_up(_bit_length(t) + 16)
    precise = [_raised(Spectrum(*block, bits, guard_bits), t) for block in blocks]
    coefficients = _coefficients(element.algebra, precise)
    points = zip(element.algebra.blocks, map(_within_reach, precise), strict=True)
    by_block = tuple(block.central_numbers(point.rounded()[0]) for block, point in points)
    return RealPower(element, t, coefficients, by_block)


def exponential_in_floats(element: Element) -> Floats:
    """exp(B), with each coefficient accurate by itself. One that floats cannot hold is refused."""
    blocks = [(part, part.signs()) for part in invariants(element)]
    values = [x for block in blocks for x in Spectrum(*block).values]
    spread = (max(x.real for x in values) - min(x.real for x in values)) / math.log(2)
    bits = working_bits(element) + _rounded_up(int(min(spread, _RANGE_OF_FLOATS)))
    # The error of an eigenvalue is that of exp(λ) relative to itself, so a large λ needs more bits.
    guard_bits = _rounded_up(int(max(x.context.mag(x or 1) for x in values)) + 16)
    precise = []
    for spectrum in (Spectrum(*block, bits, max(guard_bits, 0)) for block in blocks):
        plus, minus = map(spectrum.mp.exp, spectrum.values)
        precise.append(spectrum.points(([plus], [minus]), [PRINCIPAL], lambda value: value))
    try:
        return _coefficients(element.algebra, precise)
    except LimitError:
        raise LimitError("This exponential is too large or too small for floats.") from None


@lru_cache(16)
def power_or_refusal(roots: RootSet, t: Exact) -> RealPower:
    """For the page, where a limit is one more reason for having no power. Two pictures show it."""
    try:
        with allowance():
            return principal_power(roots.element, t)
    except LimitError as error:
        return RealPower(roots.element, t, refusal=str(error))


def has_inverse(signs: Signs) -> bool:
    return bool(signs.delta if signs.omega else signs.b)


def _plain_if_whole(t: Exact) -> Exact:
    """t as a Fraction if it is a whole number, as √(3 + 2√2) − √2 is. Any other t is unchanged."""
    if isinstance(t, Fraction):
        return t
    nearest = Fraction(round(approximate(t, _bit_length(t))))
    return nearest if t == nearest else t


def _bit_length(t: Exact) -> int:
    """The number of bits in t as a fraction.

    It bounds both how large t is and how near t can be to a whole number.
    """
    return max(x.bit_length() for x in approximate(t, 64).as_integer_ratio())


def _needed_bits(element: Element, blocks: Sequence[tuple[Invariants, Signs]], t: Exact) -> int:
    """The correct bits that are needed for a small coefficient to survive beside a large one.

    Besides the bits that a root needs, there are those of the ratio of the largest μ to the
    smallest. For example, the 1000th power of [[2, 0], [0, 1]] has the entry 1, which is what
    remains of two terms near 2¹⁰⁰⁰.
    """
    spectra = [Spectrum(*block) for block in blocks]
    mp = spectra[0].mp
    sizes = [abs(x) for spectrum in spectra for x in spectrum.values if x] or [mp.one]
    spread = abs(real_number(t, mp)) * mp.ln(max(sizes) / min(sizes)) / mp.ln2
    cancelling = max(cancelling_bits(part) for part, _ in blocks)
    more = cancelling + _bit_length(t) + int(min(spread, _RANGE_OF_FLOATS))
    return working_bits(element) + _rounded_up(more)


def _rounded_up(bits: int) -> int:
    return BASE_BITS * math.ceil(bits / BASE_BITS)


def _raised(spectrum: Spectrum, exponent: Exact) -> ScaledIntegers:
    mp = spectrum.mp
    t, (plus, minus) = real_number(exponent, mp), spectrum.values

    def power(value: Any, t: Any) -> Any:
        return mp.exp(t * mp.ln(value)) if value else mp.mpc(0 if t else 1)

    over = [power(plus, t)], [power(minus, t)]
    return spectrum.points(over, [PRINCIPAL], lambda _: t * power(plus, t - 1))


def _within_reach(power: ScaledIntegers) -> ScaledIntegers:
    """With 0 for a power that is far too small for floats, since its exponent can be huge too."""
    largest = max(map(abs, power.without_noise()[0]))
    size = power.exponent + largest.bit_length()
    if largest and size > _RANGE_OF_FLOATS:
        raise _refusal(_TOO_LARGE)
    zeros = [0] * len(power.noise)
    return power if largest and size > -_RANGE_OF_FLOATS else ScaledIntegers([zeros], zeros, 0)


def _coefficients(algebra: Algebra, by_block: Sequence[ScaledIntegers]) -> Floats:
    try:
        row: Floats = joined(algebra, list(map(_within_reach, by_block)))[0]
    except InputError:
        raise _refusal(_TOO_LARGE) from None
    if abs(row).max() < sys.float_info.min and any(any(x.without_noise()[0]) for x in by_block):
        raise _refusal(_TOO_SMALL)
    return row


def _refusal(fault: str) -> LimitError:
    return LimitError(f"This power {fault}. Choose a t nearer to 0.")
