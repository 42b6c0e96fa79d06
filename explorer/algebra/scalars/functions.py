"""The square root, π, the circular functions, exp and the inverses ln and atan."""

import math
from fractions import Fraction

from explorer.algebra.errors import InputError
from explorer.algebra.scalars import forms
from explorer.algebra.scalars.deciding import PI_MONOMIAL
from explorer.algebra.scalars.forms import Atom, AtomKind, Monomial, NormalForm
from explorer.algebra.scalars.surd import Exact, Surd, approximate, from_form, sign, to_form
from explorer.algebra.scalars.work import allowance

PI = Surd(((PI_MONOMIAL, Fraction(1)),))

_TWELFTHS: list[dict[int, int]] = [{1: 4}, {2: 1, 6: 1}, {3: 2}, {2: 2}, {1: 2}, {2: -1, 6: 1}, {}]
"""4·cos(nπ/12) for n from 0 to 6, as {radicand: coefficient}. So entry 1 stands for √2 + √6."""
_MOST_TAKEN_OUT = 100
"""exp(n·ln x) is multiplied out as xⁿ only up to this n, which keeps the number short."""
_LARGEST_POWER = 2**64
"""`ln` looks for a perfect power only below this, where floats find its root."""


def sqrt(value: Exact | int) -> Exact:
    """The exact root, with square factors taken out, so that √(8 + 4√2) becomes 2√(2 + √2)."""
    with allowance():
        direction = sign(value)
        if direction < 0:
            raise InputError("A negative number has no real square root.")
        if not direction:
            return Fraction(0)
        form = to_form(value)
        content = forms.content(form)
        above, rest_above = forms.split_square(content.numerator)
        below, rest_below = forms.split_square(content.denominator)
        outside = Fraction(above, below * rest_below)
        if isinstance(value, Surd):
            atom = Atom(AtomKind.SQRT, forms.scale(form, 1 / outside**2))
            return from_form(forms.scale(forms.power_of(atom), outside))
        return from_form(((Monomial(rest_above * rest_below), outside),))


def cos(angle: Exact | int) -> Exact:
    return _circular(AtomKind.COS, angle)


def sin(angle: Exact | int) -> Exact:
    return _circular(AtomKind.SIN, angle)


def tan(angle: Exact | int) -> Exact:
    with allowance():
        cosine = cos(angle)
        if not cosine:
            raise InputError("The tangent of an odd multiple of π/2 is undefined.")
        return sin(angle) / cosine


def atan(value: Exact) -> Exact:
    """A multiple of π/12 is recognised, so atan(√3) is π/3."""
    with allowance():
        if sign(value) < 0:
            return -atan(-value)
        twelfths = round(12 / math.pi * math.atan(min(approximate(value, 60), Fraction(100))))
        angle: Exact = PI * Fraction(twelfths, 12)
        if twelfths < 6 and tan(angle) == value:
            return angle
        return from_form(forms.power_of(Atom(AtomKind.ATAN, to_form(value))))


def exp(value: Exact) -> Exact:
    """A logarithm in the exponent is taken out, so exp(1 + ln(5)/2) is √5·exp(1)."""
    with allowance():
        factor: Exact = Fraction(1)
        kept = []
        for monomial, multiple in to_form(value):
            base = _argument_of(AtomKind.LN, monomial)
            if base is not None and multiple.denominator <= 2 and abs(multiple) <= _MOST_TAKEN_OUT:
                factor *= (sqrt(base) if multiple.denominator == 2 else base) ** multiple.numerator
            else:
                kept.append((monomial, multiple))
        return factor * from_form(forms.exponential(tuple(kept)))


def ln(value: Exact) -> Exact:
    """Powers are taken out of a single term, so ln(8) is 3·ln(2), and ln(exp(2)/√3) has no exp."""
    with allowance():
        if sign(value) <= 0:
            raise InputError("Only a positive number has a real logarithm.")
        if isinstance(value, Surd):
            ((radicand, powers), _), *others = value.form
            if not others and powers and powers[0][0].kind is AtomKind.EXP:
                exponent = from_form(powers[0][0].argument)
                return exponent + ln(value * exp(-exponent))
            if not (others or powers) and radicand > 1:
                return ln(value * value) / 2
        elif value <= 1:
            return -ln(1 / value) if value < 1 else Fraction(0)
        elif value < _LARGEST_POWER and value.denominator < _LARGEST_POWER:
            for n in range(2, value.numerator.bit_length()):
                root = Fraction(*(round(x ** (1 / n)) for x in value.as_integer_ratio()))
                if root**n == value:
                    return n * ln(root)
        return from_form(forms.power_of(Atom(AtomKind.LN, to_form(value))))


def _argument_of(kind: AtomKind, monomial: Monomial) -> Exact | None:
    """The x of a monomial that is just kind(x), and otherwise None."""
    match monomial:
        case (1, ((atom, 1),)) if atom.kind is kind:
            return from_form(atom.argument)
    return None


def _circular(kind: AtomKind, angle: Exact | int) -> Exact:
    """cos or sin, with the angle reduced so that equal values mostly get the same normal form.

    The angle is split into turn·π and a rest. The rest is given a positive first term, and whole
    quarter turns are taken out by exchanging cos and sin. So cos(1 + π/2) becomes −sin(1).
    """
    with allowance():
        terms = dict(to_form(angle))
        turn = terms.pop(PI_MONOMIAL, Fraction(0))
        rest: NormalForm = tuple(terms.items())
        if not rest:
            return _of_rational_angle(kind, turn)
        factor = 1
        if rest[0][1] < 0:
            rest, turn, factor = forms.negate(rest), -turn, -1 if kind is AtomKind.SIN else 1
        quarters, turn = divmod(turn, Fraction(1, 2))
        phase = (quarters - 1 if kind is AtomKind.SIN else quarters) % 4
        factor *= (1, -1, -1, 1)[phase]
        reduced = forms.add(rest, forms.scale(PI.form, turn))
        (monomial, multiple), *others = reduced
        if not others and multiple == 1 and (rise := _argument_of(AtomKind.ATAN, monomial)):
            return factor * (rise if phase % 2 else 1) / sqrt(1 + rise * rise)
        atom = Atom(AtomKind.SIN if phase % 2 else AtomKind.COS, reduced)
        return from_form(forms.scale(forms.power_of(atom), factor))


def _of_rational_angle(kind: AtomKind, turn: Fraction) -> Exact:
    """cos or sin of turn·π, by way of an angle from 0 to π/2. Multiples of π/12 give radicals."""
    half_turns, turn = divmod(turn, 1)
    factor = -1 if half_turns % 2 else 1
    if 2 * turn > 1:
        turn, factor = 1 - turn, -factor if kind is AtomKind.COS else factor
    if (12 * turn).denominator > 1:
        form = forms.power_of(Atom(kind, forms.scale(PI.form, turn)))
    else:
        roots = _TWELFTHS[int(12 * turn if kind is AtomKind.COS else 6 - 12 * turn)]
        form = tuple((Monomial(radicand), Fraction(n, 4)) for radicand, n in roots.items())
    return from_form(forms.scale(form, factor))
