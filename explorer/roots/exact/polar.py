"""The n-th roots of an exact complex number z, written as simply as z allows.

The textbook formula is |z|^(1/n)·exp(i(arg z + 2πk)/n). Our exact numbers have neither n-th roots
nor atan, so a root is held as a `Polar`, which keeps those two apart from an exact factor. The
formula alone would also hide a simple answer: it writes the cube root 2 + i of 2 + 11i as
√5·exp(i·atan(11/2)/3). So three ways are tried in turn, and each is shown here for a cube root.

    z         root                         why
    2 + 11i   2 + i                        a root with rational parts is guessed, then proved
    −16       2^(1/3)·(1 + √3 i)           arg z is exact, so its cos and sin go into the factor
    1 + 2i    5^(1/6)·exp(i·atan(2)/3)     nothing simpler was found
"""

import math
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import Any, NamedTuple, cast

from explorer.algebra.centre import ONE, Central
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.radicals import depth, real_root, terms
from explorer.algebra.scalars import PI, AtomKind, Exact, cos, sign, sin
from explorer.roots.precision import BASE_BITS, arithmetic, complex_number, real_number

_LONGEST_DENOMINATOR = 10**6
"""The largest denominator that is tried when a fraction is guessed from a float."""
_FINEST_TURN = 360
"""The largest denominator that is tried when an angle is guessed to be a fraction of π."""
_SMALL_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23)


class Radical(NamedTuple):
    """The positive real number radicand^(1/order)."""

    radicand: Exact
    order: int


class Angle(NamedTuple):
    """The angle (atan(rise/run) + half_turns·π)/degree, where run > 0."""

    rise: Exact
    run: Exact
    half_turns: int
    degree: int


class Polar(NamedTuple):
    """The complex number radical × exp(i·angle) × factor.

    As much as possible is in the exact factor. A radical or an angle that is not needed is None.
    """

    radical: Radical | None
    angle: Angle | None
    factor: Central

    def times(self, number: Central) -> "Polar":
        return self._replace(factor=self.factor * number)


class NumberRoots:
    """The roots of z of one degree. `known` is one of them, if the caller has found an exact one.

    If `_phase` is not None, the principal root is `_radical`·`_factor`·exp(i·`_phase`/n). So the
    phase is arg z if the factor is positive, and otherwise it turns a known root into the principal
    one. If `_phase` is None, arg z has to be written with atan.
    """

    def __init__(self, z: Central, degree: int, known: Central | None = None) -> None:
        mp = arithmetic(BASE_BITS)
        value = complex_number(z, mp)
        self._z, self._degree, self._radical = z, degree, None
        self._phase: Exact | None = Fraction(0)
        if known := known or (_plain_root(z, value, degree, mp) if value else z):
            self._factor = known
            turned = degree * mp.arg(complex_number(known, mp)) - mp.arg(value)
            self._phase = -round(float(turned / mp.pi)) * PI
        else:
            size = (z.norm(), 2 * degree) if all(z) else (abs(z.real or z.imag), degree)
            outside, self._radical = _real_root(*size)
            self._factor, self._phase = Central(outside), _exact_phase(z, value, mp)

    def at(self, half_branches: int) -> Polar:
        """The principal root, turned by half_branches·π/n.

        The root on branch k is `at(2 * k)`. Odd numbers give the directions halfway between roots.
        """
        if self._phase is not None:
            turn = _unit((self._phase + half_branches * PI) / self._degree)
            return Polar(self._radical, None, self._factor * turn)
        run, rise = self._z
        if sign(run) < 0:  # atan covers only the right half plane, so use −z and a half turn.
            run, rise, half_branches = -run, -rise, half_branches + sign(rise)
        if depth(rise, run) < 2 and len(terms(run)) == 1:  # Dividing keeps the angle short.
            rise, run = rise / run, Fraction(1)
        half_turns = (half_branches + self._degree) % (2 * self._degree) - self._degree
        return Polar(self._radical, Angle(rise, run, half_turns, self._degree), self._factor)

    def pair(self, first: int, second: int) -> tuple[Polar, Polar]:
        """Half the sum and half the difference of the roots on these two branches.

        Let m be the number halfway round the circle from one root to the other, and δ the angle
        from m to either. The results are m·cos δ and −i·m·sin δ, so that neither is written as a
        sum. For the cube roots of 1 on the branches 1 and 2, they are −1/2 and i√3/2.
        """
        middle, (along, across) = (
            self.at(first + second),
            _unit((second - first) * PI / self._degree),
        )
        return middle.times(Central(along)), middle.times(Central(Fraction(0), -across))


def simple_fractions(values: Iterable[float]) -> list[Fraction] | None:
    """A guess at the fractions that these floats stand for, or None unless all are close to one."""
    guesses = []
    for value in values:
        guesses.append(Fraction(value).limit_denominator(_LONGEST_DENOMINATOR))
        if not math.isclose(guesses[-1], value, rel_tol=1e-14, abs_tol=1e-15):
            return None
    return guesses


def _plain_root(z: Central, value: Any, degree: int, mp: Any) -> Central | None:
    """A root with rational parts, such as the cube root 2 + i of 2 + 11i, or None.

    A z on an axis is skipped, because its angle is exact and gives such a root without guessing.
    """
    if not (all(z) and all(isinstance(x, Fraction) for x in z)):
        return None
    for root in (complex(mp.root(value, degree, branch)) for branch in range(degree)):
        guess = simple_fractions([root.real, root.imag])
        if guess and reduce(mul, [Central(*guess)] * degree, ONE) == z:
            return Central(*guess)
    return None


def _unit(angle: Exact) -> Central:
    """exp(i·angle)."""
    return Central(cos(angle), sin(angle))


def _exact_phase(z: Central, value: Any, mp: Any) -> Exact | None:
    """arg z as an exact number, or None if none is found.

    The guesses are a simple fraction of π, alone or added to an angle that occurs in z, as 1 does
    in cos(1) + i·sin(1). A guess is proved by turning z back by it, which must leave a real number.
    """
    if not all(z):
        quarters = sign(z.imag) or (2 if sign(z.real) < 0 else 0)
        return cast(Exact, PI * Fraction(quarters, 2))
    factors = (x for part in z for term in terms(part) for x in term.factors)
    written = [x.argument for x in factors if x.kind in (AtomKind.COS, AtomKind.SIN)][:4]
    for start in (Fraction(0), *written, *(-x for x in written)):
        rest = (mp.arg(value) - real_number(start, mp)) / mp.pi
        turn = Fraction(float(rest)).limit_denominator(_FINEST_TURN)
        if abs(rest - real_number(turn, mp)) < 1e-30:
            with suppress(TooMuchWorkError):
                if not (z * _unit(-start - turn * PI)).imag:
                    return cast(Exact, start + turn * PI)
    return None


def _real_root(value: Exact, order: int) -> tuple[Exact, Radical | None]:
    """value^(1/order) for a positive value, as an exact number times a radical, if one is needed.

    The order is lowered where the value is a perfect power, so 8^(1/6) is √2. Powers of small
    primes are taken out of the radical, so 16^(1/3) is 2·2^(1/3).
    """
    if not isinstance(value, Fraction):
        square = value * value if len(terms(value)) == 1 else value
        if isinstance(square, Fraction):
            return _real_root(square, 2 * order)
        return Fraction(1), Radical(value, order)
    for power in range(order, 1, -1):
        if order % power == 0:
            root = Fraction(*(_whole_root(x, power) for x in value.as_integer_ratio()))
            if root**power == value:
                value, order = root, order // power
    if order <= 2:
        return value if order == 1 else real_root(value), None
    outside = Fraction(1)
    for prime in _SMALL_PRIMES:
        while value.numerator % prime**order == 0:
            value, outside = value / prime**order, outside * prime
        while value.denominator % prime**order == 0:
            value, outside = value * prime**order, outside / prime
    if outside == 1:
        return outside, Radical(value, order)
    factor, radical = _real_root(value, order)
    return outside * factor, radical


def _whole_root(number: int, order: int) -> int:
    """number^(1/order) rounded down, by Newton's method from a start that is too large."""
    root = 1 << -(-number.bit_length() // order)
    while (lower := ((order - 1) * root + number // root ** (order - 1)) // order) < root:
        root = lower
    return root
