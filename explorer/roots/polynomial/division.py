"""Dividing exact polynomials, each of which is a list of its coefficients from the constant up."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count, zip_longest

from explorer.algebra.centre import ONE, ZERO, Central
from explorer.algebra.scalars.work import spend

Coefficients = Sequence[Central]


def derivative(p: Coefficients) -> list[Central]:
    return [x * n for n, x in enumerate(p)][1:]


def divided(top: Coefficients, bottom: Coefficients) -> tuple[list[Central], list[Central]]:
    """The quotient and the remainder. The leading coefficient of `bottom` must be 1."""
    rest, quotient = list(top), []
    while len(rest) >= len(bottom):
        quotient.append(leading := rest.pop())
        for n, x in enumerate(bottom[:-1], len(rest) - len(bottom) + 1):
            rest[n] -= _product(x, leading)
    while rest and rest[-1].is_zero():
        rest.pop()
    return quotient[::-1], rest


def monic(p: Coefficients) -> list[Central]:
    factor = ONE / p[-1]
    return [*(_product(x, factor) for x in p[:-1]), ONE]


def common_divisor(p: Coefficients, q: Coefficients) -> list[Central]:
    """The greatest one, by Euclid's algorithm. p must not be 0."""
    p = monic(p)
    while rest := divided(q, p)[1]:
        p, q = monic(rest), p
    return p


def composed(outer: Coefficients, inner: Coefficients, modulus: Coefficients) -> list[Central]:
    """The remainder of outer(inner(x)) on division by a monic polynomial."""
    inner, total = divided(inner, modulus)[1], [ZERO]
    for coefficient in reversed(outer):
        product = [coefficient] + [ZERO] * (len(total) + len(inner))
        for i, x in enumerate(total):
            for j, y in enumerate(inner):
                product[i + j] += _product(x, y)
        total = divided(product, modulus)[1]
    return total


def by_multiplicity(p: Coefficients) -> Iterator[tuple[list[Central], int]]:
    """For each m, the polynomial that has p's m-fold zeros as simple ones. This is Yun's method."""
    shared = common_divisor(p, derivative(p))
    rest, slope = (divided(x, shared)[0] for x in (p, derivative(p)))
    for multiplicity in count(1):
        if len(rest) == 1:
            return
        slope = [x - y for x, y in zip_longest(slope, derivative(rest), fillvalue=ZERO)]
        if len(factor := common_divisor(rest, slope)) > 1:
            yield factor, multiplicity
        rest, slope = (divided(x, factor)[0] for x in (rest, slope))


def _product(x: Central, y: Central) -> Central:
    """Charged to the allowance of work, which only Surds do by themselves."""
    fractions = [part for part in (*x, *y) if type(part) is Fraction and part]
    bits = sum(part.numerator.bit_length() + part.denominator.bit_length() for part in fractions)
    spend(3 * len(fractions) + (bits / 700) ** 2)
    return x * y
