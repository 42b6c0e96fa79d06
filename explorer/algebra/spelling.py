"""Real numbers as signed terms, in text or LaTeX, from which `writing` makes elements."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from explorer.algebra.scalars import Factor, Kind, Scalar, Surd

Terms = list[tuple[bool, str]]
"""For each summand, whether it is negative and how its size is written. Zero has none."""

_SHORT = 10**6
_LARGEST = 10**300


@dataclass(frozen=True)
class Style:
    """The %-templates in which text and LaTeX differ."""

    is_latex: bool
    space: str
    bracket: str
    power: str
    matrix: str


TEXT = Style(False, " ", "(%s)", "%s^%d", "[[%s, %s], [%s, %s]]")
LATEX = Style(
    True, r"\,", r"\left(%s\right)", "%s^{%d}", r"\begin{pmatrix} %s & %s \\ %s & %s \end{pmatrix}"
)


def join(terms: Terms) -> str:
    if not terms:
        return "0"
    text = "".join([(" - " if negative else " + ") + body for negative, body in terms])
    return "-" + text[3:] if terms[0][0] else text[3:]


def rounded_terms(value: float, digits: int, style: Style) -> Terms:
    if not value:
        return []
    body = f"{abs(float(value)):.{digits}g}"
    if "e" in body:
        mantissa, exponent = body.split("e")
        body = _decimal(mantissa.replace(".", ""), int(exponent), style, most_zeros=2)
    return [(bool(value < 0), body)]


def exact_terms(value: Scalar | int, style: Style) -> Terms:
    if isinstance(value, Surd):
        return [(x < 0, _term(abs(x), factors, style)) for x, factors in value.terms]
    if not value:
        return []
    number = Fraction(repr(float(value))) if isinstance(value, float) else value
    return [_rational_term(number.numerator, number.denominator, style)]


@lru_cache(maxsize=1024)
def _rational_term(numerator: int, denominator: int, style: Style) -> tuple[bool, str]:
    """Cached, since a slider step spells every coefficient several times and changes one."""
    return numerator < 0, _term(Fraction(abs(numerator), denominator), (), style)


def _term(coefficient: Fraction, factors: tuple[Factor, ...], style: Style) -> str:
    top, bottom = _ratio(coefficient, prefer_decimal=not factors)
    above = _product(top, [_factor(x, style) for x in factors if x.power > 0], style)
    divisors = [_factor(x, style) for x in factors if x.power < 0]
    if bottom == 1 and not divisors:
        return above
    below = _product(bottom, divisors, style)
    if style.is_latex:
        return rf"\frac{{{above}}}{{{below}}}"
    return f"{above}/({below})" if len(divisors) + (bottom != 1) > 1 else f"{above}/{below}"


def _ratio(value: Fraction, prefer_decimal: bool) -> tuple[Fraction, Fraction]:
    """The value as a quotient of terminating decimals, each within the range that is read."""
    top, bottom = Fraction(value.numerator), Fraction(value.denominator)
    decimal_part = math.gcd(value.denominator, 10 ** value.denominator.bit_length())
    if decimal_part == bottom and prefer_decimal:
        if len(_digits(value)[0]) <= max(17, len(f"{top}{bottom}")):
            return value, Fraction(1)
    elif max(top, bottom) >= _SHORT:
        tens = 10 ** (len(str(bottom)) - len(str(bottom).rstrip("0")))
        top, bottom = top / tens, bottom / tens
    if bottom > 1 and max(top, bottom) > _LARGEST:
        scale = 10 ** (len(str(bottom)) - (value < 1))
        top, bottom = top / scale, bottom / scale
    return top, bottom


def _product(number: Fraction, factors: list[str], style: Style) -> str:
    written = _decimal(*_digits(number), style, most_zeros=8)
    if not factors:
        return written
    if not written.replace(".", "").isdigit():
        written += style.space
    return ("" if number == 1 else written) + style.space.join(factors)


def _factor(factor: Factor, style: Style) -> str:
    inside = join(exact_terms(factor.argument, style))
    power = abs(factor.power)
    if factor.kind is Kind.SQRT:
        if style.is_latex:
            return rf"\sqrt{{{inside}}}"
        return f"√{inside}" if inside.isdigit() else f"√({inside})"
    if factor.kind is Kind.PI:
        base, argument = r"\pi" if style.is_latex else "π", ""
    elif factor.kind is Kind.SUM:
        base, argument = style.bracket % inside, ""
    elif style.is_latex:
        base, argument = "\\" + factor.kind.name.lower(), style.bracket % inside
    else:
        base, argument = f"{factor.kind.name.lower()}({inside})", ""
    return (base if power == 1 else style.power % (base, power)) + argument


def _digits(value: Fraction) -> tuple[str, int]:
    """The significant digits of a terminating decimal, and the power of ten of the first."""
    places = value.denominator.bit_length() - 1
    scaled = value.numerator * 10**places // value.denominator
    # Python refuses to print very long integers, so the zeros go first.
    for step in (256, 16):
        while scaled % 10**step == 0:
            scaled, places = scaled // 10**step, places - step
    digits = str(scaled)
    return digits.rstrip("0"), len(digits) - 1 - places


def _decimal(digits: str, exponent: int, style: Style, most_zeros: int) -> str:
    """Positional, unless that takes many zeros."""
    whole = exponent + 1
    if 0 < whole <= len(digits) + most_zeros:
        return f"{digits[:whole].ljust(whole, '0')}.{digits[whole:]}".rstrip(".")
    if 0 <= -whole <= min(most_zeros, 5):
        return "0." + "0" * -whole + digits
    mantissa = f"{digits[0]}.{digits[1:]}".rstrip(".")
    if not style.is_latex:
        return f"{mantissa}e{exponent:+d}"
    return ("" if mantissa == "1" else mantissa + r"\times") + f"10^{{{exponent}}}"
