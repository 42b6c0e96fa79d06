"""The critical points of p, where p′ is 0 and two μ merge, and its critical values there."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from explorer.algebra.centre import ONE, ZERO, Central
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.radicals import complex_root
from explorer.algebra.scalars import Exact
from explorer.roots.polynomial.division import (
    Coefficients,
    by_multiplicity,
    common_divisor,
    composed,
    derivative,
    monic,
)
from explorer.roots.polynomial.zeros import distinct_zeros, scaled_monic, size
from explorer.roots.precision import BASE_BITS, arithmetic, complex_number, more_bits, real_number

_BITS = 2 * BASE_BITS
_LONGEST_DENOMINATOR = 10**24
_NOISE_BITS = 200


class Critical(NamedTuple):
    """A critical point and the value of p there, in mpmath."""

    point: Any
    value: Any
    multiplicity: int
    """That of the point as a zero of p − value, which is 2 or more."""


def critical_where(
    p: Sequence[Exact], slope: Coefficients, bits: int = _BITS
) -> tuple[Critical, ...]:
    """Those at the zeros of `slope`, a divisor of p′. A part that is only noise is made 0."""
    mp = arithmetic(bits)
    terms = [real_number(x, mp) for x in reversed(p)]

    def cleaned(value: Any, scale: Any) -> Any:
        least = mp.ldexp(scale, _BITS - _NOISE_BITS - bits)
        return mp.mpc(*(x if abs(x) > least else 0 for x in (value.real, value.imag)))

    found = []
    for zero, multiplicity in _zeros(slope, bits):
        value = cleaned(mp.polyval(terms, zero), mp.polyval(list(map(abs, terms)), abs(zero)))
        found.append(Critical(cleaned(mp.mpc(zero), abs(zero)), value, multiplicity + 1))
    return tuple(found)


@lru_cache(64)
def every_critical(p: tuple[Exact, ...], bits: int = _BITS) -> tuple[Critical, ...]:
    return critical_where(p, derivative(list(map(Central, p))), bits)


def slope_where(p: Sequence[Exact], condition: Coefficients) -> list[Central]:
    """The divisor of p′ whose zeros are the critical points with a value that meets a condition.

    The condition is a polynomial χ that is 0 at the values wanted. So the divisor is the greatest
    common one of χ(p(x)) and p′(x), and no irrational eigenvalue is needed to find it. For
    p = x³ − 3x and the eigenvalues 2 and 0, χ(y) = y² − 2y, and the divisor is x + 1.
    """
    exact = list(map(Central, p))
    slope = monic(derivative(exact))
    return common_divisor(slope, composed(condition, exact, slope))


@lru_cache(256)
def exact_value(p: tuple[Exact, ...], index: int) -> Central | None:
    """The value of `every_critical(p)[index]`, if it is rational or has one square root."""
    own = every_critical(p)[index].value
    with suppress(TooMuchWorkError):
        for guess in _exact_guesses(p, own):
            if _is_near(guess, own) and len(slope_where(p, [guess * -1, ONE])) > 1:
                return guess
    return None


def _exact_guesses(p: tuple[Exact, ...], own: Any) -> Iterator[Central]:
    """The value as a fraction, as the vertex of a parabola, or as one of a conjugate pair."""
    yield Central(_fraction(own.real), _fraction(own.imag))
    if len(p) == 3:
        yield Central(p[0] - p[1] * p[1] / (4 * p[2]))
    for other in (x.value for x in every_critical(p)):
        mean, square = (own + other) / 2, (own - other) ** 2 / 4
        guesses = [Central(_fraction(x.real)) for x in (mean, square)]
        if all(map(_is_near, guesses, (mean, square))):
            root = complex_root(guesses[1])
            yield from (guesses[0] + root, guesses[0] - root)


def _fraction(value: Any) -> Fraction:
    whole = int(value.context.ldexp(value, 2 * _BITS))
    return Fraction(whole, 1 << 2 * _BITS).limit_denominator(_LONGEST_DENOMINATOR)


def _is_near(guess: Central, value: Any) -> bool:
    mp = value.context
    return bool(abs(complex_number(guess, mp) - value) <= mp.ldexp(abs(value), 16 - _NOISE_BITS))


def _zeros(p: Coefficients, bits: int) -> list[tuple[Any, int]]:
    """The distinct zeros of an exact polynomial, each to so many bits, with its multiplicity."""
    at_origin = next(n for n, x in enumerate(p) if not x.is_zero())
    found = [(complex_number(ZERO, arithmetic(bits)), at_origin)] if at_origin else []
    if len(p := p[at_origin:]) == 1:
        return found
    # Most have no multiple zero, and proving that by numbers spares dividing exactly.
    if (simple := _simple_zeros(p, bits, BASE_BITS)) is not None:
        return found + [(zero, 1) for zero in simple]
    for factor, multiplicity in by_multiplicity(p):
        tries = (_simple_zeros(factor, bits, BASE_BITS + more) for more in more_bits())
        found += [(zero, multiplicity) for zero in next(filter(None, tries))]
    return found


def _simple_zeros(p: Coefficients, bits: int, guard_bits: int) -> list[Any] | None:
    mp = arithmetic(bits + guard_bits)
    q, scale = scaled_monic([complex_number(x, mp) for x in p], mp)
    zeros = distinct_zeros(q, mp.prec)
    if not zeros or any(size(z).bit_length() < zeros.error_bits + bits for z in zeros.places):
        return None
    return [mp.mpc((x, scale - mp.prec), (y, scale - mp.prec)) for x, y in zeros.places]
