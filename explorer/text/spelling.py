"""Rounding real numbers, and spelling them in text or LaTeX.

A number is spelled as a list of terms with their signs, such as 1 and −√2. `writing` attaches the
units to these and joins them, so that it never writes `+ -`.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache, lru_cache

from explorer.algebra.element import to_float
from explorer.algebra.scalars import AtomKind, Exact, Scalar, Surd, approximate
from explorer.algebra.scalars.surd import Factor

Terms = list[tuple[bool, str]]
"""For each summand, whether it is negative and how its size is written. Zero has no terms."""

_SHORT = 10**6
"""A numerator or denominator below this is written out, without a power of ten."""
_LARGEST = 10**300


@dataclass(frozen=True, eq=False)
class Markup:
    """The %-templates in which text and LaTeX differ."""

    is_latex: bool
    space: str
    bracket: str
    power: str
    matrix: str


TEXT = Markup(False, " ", "(%s)", "%s^%d", "[[%s, %s], [%s, %s]]")
LATEX = Markup(
    True, r"\,", r"\left(%s\right)", "%s^{%d}", r"\begin{pmatrix} %s & %s \\ %s & %s \end{pmatrix}"
)


def join(terms: Terms) -> str:
    if not terms:
        return "0"
    text = "".join([(" - " if negative else " + ") + body for negative, body in terms])
    return "-" + text[3:] if terms[0][0] else text[3:]


def to_decimal(value: Scalar, digits: int = 30) -> Decimal:
    """The value rounded to so many significant digits. It may lie beyond the range of floats."""
    fraction = approximate(value, 4 * digits + 8)
    return _context(digits).divide(*fraction.as_integer_ratio())


_context = cache(Context)


def rounded(value: Scalar, digits: int) -> Fraction:
    """The nearest decimal with so many significant digits, as an exact number."""
    return Fraction(to_decimal(value, digits))


def are_decimals(values: Iterable[Scalar], digits: int) -> bool:
    """Whether every value is exactly a decimal of so many digits, and so may follow “=”.

    A float is the result of rounding, so it never counts unless it is 0.
    """
    return all(not x or (isinstance(x, Fraction) and x == rounded(x, digits)) for x in values)


def seem_decimals(values: Iterable[Scalar], digits: int) -> bool:
    """Whether computed values agree with decimals of so many digits, as far as floats can tell."""
    return all(to_decimal(x, digits) == to_decimal(x, 15) for x in values)


def rounded_terms(value: Scalar, digits: int, markup: Markup) -> Terms:
    """The value as one rounded decimal. Floats do the rounding, unless it is beyond their range."""
    if not value:
        return []
    near = to_float(value)
    if 1e-290 < abs(near) < 1e290 or not isinstance(value, Exact):
        return [(bool(near < 0), _rounded_float(abs(near), digits, markup))]
    if abs((decimal := to_decimal(value, digits)).adjusted()) > 300:
        return [(decimal < 0, _tidied(f"{abs(decimal).normalize():e}", markup))]
    return rounded_terms(near, digits, markup)


@lru_cache(maxsize=256)
def _rounded_float(size: float, digits: int, markup: Markup) -> str:
    """Cached, since the roots of one B repeat each other's coefficients."""
    return _tidied(f"{size:.{digits}g}", markup)


def _tidied(number: str, markup: Markup) -> str:
    """Python's 1.234e+04 as 12340, and its 1.2e-07 as 1.2e-7 or with LaTeX's power of ten."""
    if "e" not in number:
        return number
    mantissa, exponent = number.split("e")
    return _decimal(mantissa.replace(".", ""), int(exponent), markup, most_zeros=2)


def exact_terms(value: Scalar | int, markup: Markup) -> Terms:
    """The value without rounding. A float gets the shortest decimal that reads back as itself."""
    if type(value) is Fraction:
        top, bottom = value.as_integer_ratio()
        return [_rational_term(top, bottom, markup)] if top else []
    if isinstance(value, Surd):
        return [(x < 0, _term(abs(x), factors, markup)) for x, factors in value.terms]
    if not value or (isinstance(value, float) and not math.isfinite(value)):
        return rounded_terms(float(value), 1, markup)
    number = Fraction(repr(float(value))) if isinstance(value, float) else value
    return [_rational_term(number.numerator, number.denominator, markup)]


@lru_cache(maxsize=1024)
def _rational_term(numerator: int, denominator: int, markup: Markup) -> tuple[bool, str]:
    """Cached, since a slider's move spells every coefficient several times but changes one."""
    if 1000 % denominator == 0 and abs(numerator) < _SHORT:  # A slider's value, quickly.
        return numerator < 0, repr(abs(numerator) / denominator).removesuffix(".0")
    return numerator < 0, _term(Fraction(abs(numerator), denominator), (), markup)


def _term(coefficient: Fraction, factors: tuple[Factor, ...], markup: Markup) -> str:
    """A positive fraction times roots, angles and π, as one quotient such as 3√2/(2π)."""
    top, bottom = _ratio(coefficient, prefer_decimal=not factors)
    above = _product(top, [_factor(x, markup) for x in factors if x.power > 0], markup)
    divisors = [_factor(x, markup) for x in factors if x.power < 0]
    if bottom == 1 and not divisors:
        return above
    below = _product(bottom, divisors, markup)
    if markup.is_latex:
        return rf"\frac{{{above}}}{{{below}}}"
    is_product = len(divisors) > 1 or (divisors and bottom != 1)
    return f"{above}/({below})" if is_product else f"{above}/{below}"


def _ratio(value: Fraction, prefer_decimal: bool) -> tuple[Fraction, Fraction]:
    """A numerator and a denominator for the value, both of them terminating decimals.

    With `prefer_decimal`, 1/4 becomes 0.25 over 1. A long denominator gives up its trailing zeros,
    so 1/3000000 becomes 0.000001 over 3. If either part is past 1e+300, both are divided by a power
    of ten, since the text must read back and the reader refuses so large a number.
    """
    top, bottom = Fraction(value.numerator), Fraction(value.denominator)
    above, below = (str(Decimal(n)) for n in value.as_integer_ratio())  # See `_digits`.
    decimal_part = math.gcd(value.denominator, 10 ** value.denominator.bit_length())
    if decimal_part == bottom and prefer_decimal:
        if len(_digits(value)[0]) <= max(17, len(above + below)):
            return value, Fraction(1)
    elif max(top, bottom) >= _SHORT:
        tens = 10 ** (len(below) - len(below.rstrip("0")))
        top, bottom, below = top / tens, bottom / tens, below.rstrip("0")
    if bottom > 1 and max(top, bottom) > _LARGEST:
        scale = 10 ** (len(below) - 1 if value < 1 else len(below))
        top, bottom = top / scale, bottom / scale
    return top, bottom


def _product(number: Fraction, factors: list[str], markup: Markup) -> str:
    written = _decimal(*_digits(number), markup, most_zeros=8)
    if not factors:
        return written
    if not written.replace(".", "").isdigit():
        written += markup.space
    return ("" if number == 1 else written) + markup.space.join(factors)


def _factor(factor: Factor, markup: Markup) -> str:
    inside = join(exact_terms(factor.argument, markup))
    power = abs(factor.power)
    if factor.kind is AtomKind.SQRT:
        if markup.is_latex:
            return rf"\sqrt{{{inside}}}"
        return f"√{inside}" if inside.isdigit() else f"√({inside})"
    if factor.kind is AtomKind.PI:
        base, argument = r"\pi" if markup.is_latex else "π", ""
    elif factor.kind is AtomKind.SUM:
        base, argument = markup.bracket % inside, ""
    elif markup.is_latex:
        name = "arctan" if factor.kind is AtomKind.ATAN else factor.kind.name.lower()
        base, argument = f"\\{name}", markup.bracket % inside
    else:
        base, argument = f"{factor.kind.name.lower()}({inside})", ""
    return (base if power == 1 else markup.power % (base, power)) + argument


def _digits(value: Fraction) -> tuple[str, int]:
    """The significant digits of a terminating decimal, and the power of ten of the first."""
    places = value.denominator.bit_length() - 1
    # Python refuses to print a very long int, but not a Decimal.
    digits = str(Decimal(value.numerator * 10**places // value.denominator))
    return digits.rstrip("0"), len(digits) - 1 - places


def _decimal(digits: str, exponent: int, markup: Markup, most_zeros: int) -> str:
    """Digits whose first has this power of ten: 0.0012, or 1.2e-9 if that saves many zeros."""
    whole = exponent + 1
    if 0 < whole <= len(digits) + most_zeros:
        return f"{digits[:whole].ljust(whole, '0')}.{digits[whole:]}".rstrip(".")
    if 0 <= -whole <= min(most_zeros, 5):
        return "0." + "0" * -whole + digits
    mantissa = f"{digits[0]}.{digits[1:]}".rstrip(".")
    if not markup.is_latex:
        return f"{mantissa}e{exponent:+d}"
    return ("" if mantissa == "1" else mantissa + r"\times") + f"10^{{{exponent}}}"
