"""The principal power Bᵗ, for any real t.

In each block B = b + w has the eigenvalues λ± = b ± √ω. With μ± = exp(t log λ±), where the
argument of λ± lies in (−π, π], the power is

    μ₊ (1 + w/√ω)/2  +  μ₋ (1 − w/√ω)/2

and for ω = 0 it is the limit of that, bᵗ + t·bᵗ⁻¹·w. In floats the two summands cancel when w is
small beside b: for B = 1 + 1e-20 j in a split algebra, both μ± are 1 and the j is lost. So they are
formed in mpmath, with enough bits for all that can cancel, and rounded to floats once.
"""

import math
import numbers
import sys
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, LimitError
from explorer.algebra.scalars import Exact, Surd, allowance, approximate
from explorer.algebra.structure import Algebra
from explorer.roots.cases import Signs, classify
from explorer.roots.eigenvalues import cancelling_bits, eigenvalues_of
from explorer.roots.invariants import Invariants
from explorer.roots.precision import (
    BASE_BITS,
    arithmetic,
    complex_number,
    real_number,
    root_array,
    working_bits,
)
from explorer.roots.principal import why_no_principal
from explorer.roots.rootset import BLOCK_NAMES, RootSet
from explorer.roots.solver import decided
from explorer.text.reading import parse_scalar
from explorer.text.reading.limits import check_digits, check_range

_GUARD_BITS = 48
"""Rounding may spoil this many of the last bits, besides those that a large t spoils."""
_RANGE_OF_FLOATS = 2100
"""The largest float is about 2 to this power times the smallest."""


class Power(NamedTuple):
    """Bᵗ, or the reason why there is none."""

    element: Element
    exponent: Exact
    coefficients: Floats | None
    no_power: str = ""
    by_block: tuple[tuple[complex, ...], ...] = ()
    """In each block, the central part of Bᵗ and the coordinates of its pure part."""


def read_exponent(t: object) -> Exact:
    """The exact value of text or of a real number. A float is taken at its binary value."""
    try:
        if isinstance(t, str | Decimal):
            return parse_scalar(str(t))
        if isinstance(t, bool | np.timedelta64) or not isinstance(t, numbers.Real | Surd):
            raise InputError(
                f"A value of type {type(t).__name__} is not read. "
                "Give an int, a float, a Fraction or text such as “2/3”."
            )
        if isinstance(t, Surd):
            value: Exact = t
        elif isinstance(t, numbers.Rational):
            value = Fraction(int(t.numerator), int(t.denominator))
        else:
            check_range(float(t))
            return Fraction(float(t))
        check_range(value)
        check_digits(value)
    except InputError as error:
        raise error.reworded(f"The exponent t: {error}") from None
    return value


def principal_power(element: Element, t: Exact) -> Power:
    """Bᵗ, or the reason why there is none. A power that floats cannot hold raises a LimitError."""
    t = _plain_if_whole(t)
    blocks = [(part, signs) for part, signs, _ in decided(element)]
    if _is_whole(t) and t >= 0:
        # This power is a product of B with itself, and always exists. So the rule that takes a
        # tiny ω or Δ of floats as zero is not needed, and the exact signs are used.
        blocks = [(part, part.signs()) for part, _ in blocks]
    for (part, signs), name in zip(blocks, BLOCK_NAMES, strict=False):
        if cause := _why_no_power(part, signs, t):
            place = f"in {name.lower()}, " if len(blocks) > 1 else ""
            return Power(element, t, None, f"No principal power: {place}B {cause}.")

    trusted_bits = _needed_bits(element, blocks, t)
    total_bits = trusted_bits + _GUARD_BITS + _bit_length(t)
    mp = arithmetic(BASE_BITS * math.ceil(total_bits / BASE_BITS))
    summands = [_summands(part, signs, real_number(t, mp), mp) for part, signs in blocks]
    coefficients = _as_floats(_added(element.algebra, summands, trusted_bits, mp))
    by_block = tuple(tuple(complex(sum(terms)) for terms in block) for block in summands)
    return Power(element, t, coefficients, by_block=by_block)


@lru_cache(16)
def power_or_reason(roots: RootSet, t: Exact) -> Power:
    """`principal_power` for the page, where a LimitError is one more reason for having no power.

    It is cached because two pictures show the same power.
    """
    try:
        with allowance():
            return principal_power(roots.element, t)
    except LimitError as error:
        return Power(roots.element, t, None, str(error))


def _is_whole(t: Exact) -> bool:
    return isinstance(t, Fraction) and t.denominator == 1


def _plain_if_whole(t: Exact) -> Exact:
    """t as a Fraction if it is a whole number, as √(3 + 2√2) − √2 is. Any other t is unchanged."""
    if isinstance(t, Fraction):
        return t
    nearest = Fraction(round(approximate(t, _bit_length(t))))
    return nearest if t == nearest else t


def _why_no_power(part: Invariants, signs: Signs, t: Exact) -> str:
    """Why this block has no such power, as words that follow “B”. It is empty if there is one."""
    has_inverse = signs.delta if signs.omega else signs.b
    if t < 0 and not has_inverse:
        what = "a zero divisor" if signs.b or signs.w else "0"
        return f"is {what}, so it lacks the inverse that a negative power needs"
    if _is_whole(t):
        return ""
    cause = why_no_principal(classify(part.block, signs), signs)
    return cause.replace("principal root is not real", "principal power is real only for whole t")


def _bit_length(t: Exact) -> int:
    """The number of bits in t as a fraction.

    It bounds both how large t is and how near t can be to a whole number.
    """
    return max(x.bit_length() for x in approximate(t, 64).as_integer_ratio())


def _needed_bits(element: Element, blocks: Sequence[tuple[Invariants, Signs]], t: Exact) -> int:
    """The correct bits that are needed for a small coefficient to survive beside a large one.

    Besides the bits that a root needs, there are those of the ratio of the largest μ to the
    smallest. For example, the 1000th power of [[2, 0], [0, 1]] has the entry 1, which is what
    remains of two summands near 2¹⁰⁰⁰.
    """
    mp = arithmetic(BASE_BITS)
    values = (x for part, signs in blocks for x in eigenvalues_of(part, signs, mp)[:2])
    sizes = [abs(x) for x in values if x] or [mp.one]
    spread = abs(real_number(t, mp)) * mp.ln(max(sizes) / min(sizes)) / mp.ln2
    cancelling = max(cancelling_bits(part) for part, _ in blocks)
    return working_bits(element) + cancelling + _bit_length(t) + int(min(spread, _RANGE_OF_FLOATS))


def _summands(part: Invariants, signs: Signs, t: Any, mp: Any) -> list[list[Any]]:
    """The terms of the formula at the top, for the central part and for each coordinate of w.

    They are left for `_added` to add, because it needs their sizes to recognise a zero.
    """

    def raised(value: Any, exponent: Any) -> Any:
        if not value:
            return mp.mpc(0 if exponent else 1)
        return mp.exp(exponent * mp.ln(value))

    plus, minus, half_gap = eigenvalues_of(part, signs, mp)
    if half_gap:
        centres = [raised(plus, t) / 2, raised(minus, t) / 2]
        slopes = [centres[0] / half_gap, -centres[1] / half_gap]
    else:
        centres, slopes = [raised(plus, t)], [t * raised(plus, t - 1)]
    w = [complex_number(x, mp) for x in part.w]
    return [centres, *([slope * x for slope in slopes] for x in w)]


def _added(
    algebra: Algebra, by_block: Sequence[list[list[Any]]], trusted_bits: int, mp: Any
) -> list[Any]:
    """Adds the summands of all blocks into the coefficients of Bᵗ.

    A sum that lies more than `trusted_bits` below its largest summand is only rounding error, and
    becomes 0.
    """
    coefficients = []
    for index in range(algebra.dimension):
        total, largest = mp.zero, mp.ninf
        for block, summands in zip(algebra.blocks, by_block, strict=True):
            for column, weight in block.embed.rows[index]:
                is_imaginary, coordinate = divmod(column, block.width)
                for x in summands[coordinate]:
                    total += float(weight) * (x.imag if is_imaginary else x.real)
                    largest = max(largest, mp.mag(x))
        coefficients.append(total if mp.mag(total) > largest - trusted_bits else mp.zero)
    return coefficients


def _as_floats(coefficients: Sequence[Any]) -> Floats:
    largest = max(map(abs, coefficients))
    if largest > sys.float_info.max:
        fault = "has a coefficient above 1.8e+308, the largest float"
    elif 0 < largest < sys.float_info.min:
        fault = "is not 0, but all its coefficients are below 2.2e-308, where floats lose digits"
    else:
        row: Floats = root_array([coefficients], len(coefficients))[0]
        return row
    raise LimitError(f"This power {fault}. Choose a t nearer to 0.")
