"""Square roots of exact real and complex numbers, with no more nesting than they need."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from explorer.algebra.centre import Central
from explorer.algebra.scalars import PI, AtomKind, Exact, Surd, sign, sqrt
from explorer.algebra.scalars.surd import Term, split_root


def terms(value: Exact) -> tuple[Term, ...]:
    """The terms of any exact number. A fraction has one, and 0 has none."""
    if isinstance(value, Surd):
        return value.terms
    return (Term(value, ()),) if value else ()


def radicand(term: Term) -> int:
    """The whole number n in the term's factor √n, or 1 if it has no such factor."""
    whole = (x.argument for x in term.factors if x.kind is AtomKind.SQRT)
    return next((x.numerator for x in whole if isinstance(x, Fraction)), 1)


def depth(*values: Exact) -> int:
    """How deeply roots nest: 0 for 1/2, 1 for 1 + √2, 2 for √(1 + √2)."""
    factors = (factor for value in values for term in terms(value) for factor in term.factors)
    return max(
        (depth(x.argument) + (1 if x.kind is AtomKind.SQRT else 0) for x in factors), default=0
    )


def real_root(value: Exact) -> Exact:
    """√value, denested if it is a sum of roots of fractions: √(5 + 2√6) is √2 + √3."""
    powers = [sum(x.power for x in term.factors if x.kind is AtomKind.PI) for term in terms(value)]
    if (half := min(powers, default=0) // 2) > 0:
        return real_root(value / PI ** (2 * half)) * PI**half
    denested = _denested(value, len(terms(value)))
    return sqrt(value) if denested is None else denested


def _denested(value: Exact, attempts: int) -> Exact | None:
    """√value as a sum of roots of fractions, or None if none is found in so many attempts.

    Split the value into a + c, where c holds the terms with one of its square roots, and let
    d = √(a² − c²). Then √value = √((a + d)/2) ± √((a − d)/2), with the sign of c. That is simpler
    if d has only the other square roots. For 5 + 2√6, d = √(25 − 24) = 1, which gives √3 + √2.
    """
    if sign(value) < 0:
        return None
    if isinstance(value, Fraction):
        return sqrt(value)
    radicands = [radicand(term) for term in value.terms]
    if not attempts or any(len(x.factors) > (radicand(x) > 1) for x in value.terms):
        return None
    a, factor, root = split_root(value) or (value, Fraction(0), Fraction(1))
    c, prime = factor * root, radicand(terms(root)[0])
    d = _denested(a * a - c * c, attempts - 1)
    if d is None or any(math.lcm(*radicands) // prime % radicand(term) for term in terms(d)):
        return None
    larger, smaller = (_denested(x / 2, attempts - 1) for x in (a + d, a - d))
    return None if larger is None or smaller is None else larger + sign(c) * smaller


def principal_root(z: Central, root: Callable[[Any], Any], side: Any) -> tuple[Central, Any]:
    """The principal √z in real radicals, and |z|.

    `root` takes a real square root, of an exact number or of a symbol. `side` is −1 if Im z < 0,
    and otherwise 1.
    """
    modulus = root(z.norm())
    return Central(root((modulus + z.real) / 2), side * root((modulus - z.real) / 2)), modulus


def complex_root(z: Central) -> Central:
    """The principal square root of an exact complex number."""
    if sign(z.imag):
        return principal_root(z, real_root, sign(z.imag))[0]
    root = real_root(abs(z.real))
    return Central(root) if sign(z.real) >= 0 else Central(Fraction(0), root)


def midpoint(x: Central, y: Central, side: int) -> Central:
    """(x + y)/2 if `side` is 1, and (x − y)/2 if it is −1."""
    return (x + y * side) / 2


def pure_part(w: tuple[Central, ...], sigma: Central, norm: Any) -> list[Central]:
    """The pure part w/2σ of a root, given norm = |σ|², so that only a real number divides."""
    return [part * sigma.conjugate() / (2 * norm) for part in w]


def times_central(point: tuple[Any, ...], factor: Central) -> tuple[Any, ...]:
    """The block coordinates of an element times a central number, where the centre is ℂ."""
    width = len(point) // 2
    parts = [Central(*point[n::width]) * factor for n in range(width)]
    return (*(x.real for x in parts), *(x.imag for x in parts))
