"""Intervals that are certain to contain the value of a normal form.

Every operation rounds the lower end down and the upper end up. The numbers are the raw tuples of
`mpmath.libmp`, whose functions take the precision as an argument and share no state.
"""

import math
from fractions import Fraction
from typing import Any, NamedTuple

from mpmath import libmp

from explorer.algebra.scalars.forms import Atom, AtomKind, NormalForm
from explorer.algebra.scalars.work import spend, too_much_work

_MAX_EXPONENT = 100_000
_ZERO = (libmp.fzero, libmp.fzero)
_FUNCTIONS = {
    AtomKind.COS: libmp.mpi_cos,
    AtomKind.SIN: libmp.mpi_sin,
    AtomKind.EXP: libmp.mpi_exp,
    AtomKind.LN: libmp.mpi_log,
    AtomKind.ATAN: libmp.mpi_atan,
}

_Interval = tuple[Any, Any]


class Estimate(NamedTuple):
    """What an interval says about a value.

    The value differs from `middle`, a raw mpmath float, by less than 2^error. Its absolute value is
    below 2^size.
    """

    middle: Any
    size: float
    error: float

    @property
    def good_bits(self) -> float:
        """The relative error is below 2^-good_bits. If this is positive, the sign is certain."""
        return self.size - self.error - 3 if self.middle != libmp.fzero else -1

    @property
    def sign(self) -> int:
        return int(libmp.mpf_sign(self.middle))

    @property
    def fraction(self) -> Fraction:
        return Fraction(*map(int, libmp.to_rational(self.middle)))


class _TooCoarseError(ArithmeticError):
    """The precision is too low: a denominator's interval holds 0, or an angle has no digit left."""


def estimate(form: NormalForm, bits: int) -> Estimate:
    """Evaluate the form with this many bits. If they are too few, the error is infinite."""
    try:
        low, high = _enclose(form, bits)
    except _TooCoarseError:
        return Estimate(libmp.fzero, math.inf, math.inf)
    middle = libmp.mpf_shift(libmp.mpf_add(low, high, bits + 8), -1)
    size = max(_magnitude(low), _magnitude(high))
    width = _magnitude(libmp.mpf_sub(high, low, 8, libmp.round_ceiling))
    return Estimate(middle, size, max(width, size - bits))


def _magnitude(value: Any) -> float:
    """The least n with |value| < 2^n."""
    _, mantissa, exponent, length = value
    return float(exponent + length) if mantissa else -math.inf


def _product_cost(bits: int) -> float:
    """The units of work in one product of intervals."""
    return 8 + math.pow(bits / 500, 1.7)


def _whole(number: int) -> _Interval:
    """The interval that holds only this integer."""
    return (libmp.from_int(number),) * 2


def _enclose(form: NormalForm, bits: int) -> _Interval:
    total = _ZERO
    for (radicand, powers), coefficient in form:
        spend(_product_cost(bits) * (5 if radicand > 1 else 2))
        term = libmp.mpi_div(_whole(coefficient.numerator), _whole(coefficient.denominator), bits)
        if radicand > 1:
            term = libmp.mpi_mul(term, libmp.mpi_sqrt(_whole(radicand), bits), bits)
        for atom, power in powers:
            spend(_product_cost(bits) * 2 * power.bit_length())
            base = _enclose_atom(atom, bits)
            if power < 0 and libmp.mpf_sign(base[0]) * libmp.mpf_sign(base[1]) <= 0:
                raise _TooCoarseError
            term = libmp.mpi_mul(term, libmp.mpi_pow_int(base, power, bits), bits)
        if _MAX_EXPONENT < abs(max(map(_magnitude, term))) < math.inf:
            raise too_much_work("a number is too large or too small")
        total = libmp.mpi_add(total, term, bits)
    return total


def _enclose_atom(atom: Atom, bits: int) -> _Interval:
    if bits not in atom.enclosures:
        # The atom π is shared by all numbers. It keeps no intervals, so that no computation
        # depends on which others came before it.
        if atom.kind is AtomKind.PI:
            return libmp.mpf_pi(bits, libmp.round_floor), libmp.mpf_pi(bits, libmp.round_ceiling)
        atom.enclosures[bits] = _apply(atom.kind, _enclose(atom.argument, bits), bits)
    interval: _Interval = atom.enclosures[bits]
    return interval


def _apply(kind: AtomKind, argument: _Interval, bits: int) -> _Interval:
    low, high = argument
    if kind is AtomKind.SQRT:
        spend(3 * _product_cost(bits))
        argument = libmp.mpi_sqrt((low if libmp.mpf_sign(low) > 0 else libmp.fzero, high), bits)
    elif kind is not AtomKind.SUM:
        size = max(_magnitude(low), _magnitude(high))
        if kind is AtomKind.EXP and size > _MAX_EXPONENT.bit_length():
            if libmp.mpf_sign(low) == libmp.mpf_sign(high):
                raise too_much_work("a number is too large or too small")
            raise _TooCoarseError
        if libmp.mpf_sign(low) <= 0 if kind is AtomKind.LN else size > bits:
            raise _TooCoarseError
        spend(_product_cost(bits) * (8 + bits**0.5 / 2))
        argument = _FUNCTIONS[kind](argument, bits)
    return argument
