"""The normal form in which an exact number is stored, and its sums and products.

A normal form is a sum of terms, and each term is a fraction times a *monomial*. A monomial is the
square root of an integer times powers of *atoms*, which are the other irrational numbers: π, a
value of a function such as cos or exp, a nested root or a denominator. So 1 + 3√2·π is

    ((Monomial(1, ()), 1), (Monomial(2, ((π, 1),)), 3))

Products are always multiplied out, with (√x)² → x, sin² → 1 − cos² and exp(x)·exp(y) → exp(x + y).
Most sums that are 0 therefore cancel term by term. Not all do, because one number can have several
normal forms: √(3 + 2√2) and 1 + √2 differ here, and it takes `deciding` to find them equal.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from explorer.algebra.scalars.work import spend, too_much_work

MAX_TERMS = 500
"""The most terms in one number, counting also those inside roots, angles and denominators."""
MAX_DEPTH = 12
MAX_POWER = 1000

_PRIMORIAL = math.prod(n for n in range(2, 1000) if all(n % d for d in range(2, math.isqrt(n) + 1)))
"""The product of the primes below 1000. One gcd with it finds all small factors of a number."""


class AtomKind(IntEnum):
    """What an atom is, in the order in which a product is written."""

    EXP = -1
    SQRT = 0
    PI = 1
    COS = 2
    SIN = 3
    SUM = 4
    LN = 5
    ATAN = 6


@dataclass(frozen=True, order=True)
class Atom:
    """An irrational number such as π or cos(1), which sums and products treat like a variable."""

    kind: AtomKind
    argument: "NormalForm" = ()

    def __post_init__(self) -> None:
        if self.depth > MAX_DEPTH:
            raise too_much_work(f"roots, angles and denominators nest over {MAX_DEPTH} deep")

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return Atom, (self.kind, self.argument)

    @cached_property
    def _hash(self) -> int:
        return hash((self.kind, self.argument))

    @cached_property
    def depth(self) -> int:
        """How deeply atoms are nested in it, counting itself."""
        return 1 + max((atom.depth for atom in atoms(self.argument)), default=0)

    @cached_property
    def inner_terms(self) -> int:
        """How many terms it adds to a printed sum, beyond the one it stands in."""
        return max(_printed_terms(self.argument) - 1, 0)

    @cached_property
    def enclosures(self) -> dict[int, Any]:
        """The intervals that `intervals.py` has found to contain it, for each number of bits."""
        return {}


class Monomial(NamedTuple):
    """√radicand times a product of powers of atoms, which are in sorted order."""

    radicand: int = 1
    powers: tuple[tuple[Atom, int], ...] = ()


NormalForm = tuple[tuple[Monomial, Fraction], ...]
"""A sum of terms (monomial, coefficient), sorted and with no coefficient 0. Zero has no terms."""

UNIT = Monomial()
ONE: NormalForm = ((UNIT, Fraction(1)),)


def constant(value: Fraction | int) -> NormalForm:
    value = Fraction(value)
    spend(_cost(value))
    return ((UNIT, value),) if value else ()


def power_of(atom: Atom, power: int = 1) -> NormalForm:
    return ((Monomial(1, ((atom, power),)), Fraction(1)),)


def exponential(exponent: NormalForm) -> NormalForm:
    return power_of(Atom(AtomKind.EXP, exponent)) if exponent else ONE


def as_fraction(form: NormalForm) -> Fraction | None:
    """The value if the form is written as a rational number, and otherwise None."""
    if not form:
        return Fraction(0)
    return form[0][1] if len(form) == 1 and form[0][0] == UNIT else None


def atoms(form: NormalForm) -> Iterator[Atom]:
    """The atoms of every term, with repeats, but not those inside other atoms."""
    return (atom for monomial, _ in form for atom, _ in monomial.powers)


def collect(terms: Iterable[tuple[Monomial, Fraction]]) -> NormalForm:
    """The normal form of the sum of these terms, in which equal monomials are added up."""
    total: dict[Monomial, Fraction] = {}
    for monomial, coefficient in terms:
        if monomial in total:
            coefficient += total[monomial]
        spend(_cost(coefficient) + 4 * len(monomial.powers))
        total[monomial] = coefficient
    kept = tuple(term for term in total.items() if term[1])
    if _printed_terms(kept) > MAX_TERMS:
        raise too_much_work(f"a number has over {MAX_TERMS} terms when multiplied out")
    return tuple(sorted(kept))


def add(left: NormalForm, right: NormalForm) -> NormalForm:
    return collect(left + right)


def negate(form: NormalForm) -> NormalForm:
    spend(len(form))
    return tuple((monomial, -coefficient) for monomial, coefficient in form)


def multiply(left: NormalForm, right: NormalForm) -> NormalForm:
    return collect(
        term for m, a in left for n, b in right for term in _monomial_product(m, n, a * b)
    )


def scale(form: NormalForm, factor: Fraction | int) -> NormalForm:
    return multiply(form, constant(factor))


def raise_to(form: NormalForm, exponent: int) -> NormalForm:
    """The power with an exponent of 0 or more, by repeated squaring."""
    result = ONE
    for digit in f"{exponent:b}":
        result = multiply(result, result)
        if digit == "1":
            result = multiply(result, form)
    return result


def by_power(form: NormalForm, atom: Atom) -> dict[int, NormalForm]:
    """The form as a polynomial in one atom: the coefficient of each power that occurs."""
    groups: dict[int, list[tuple[Monomial, Fraction]]] = {}
    for (radicand, powers), coefficient in form:
        others = dict(powers)
        group = groups.setdefault(others.pop(atom, 0), [])
        group.append((Monomial(radicand, tuple(others.items())), coefficient))
    return {power: collect(terms) for power, terms in groups.items()}


def split_root(form: NormalForm) -> tuple[NormalForm, NormalForm, NormalForm] | None:
    """Write the form as a + c·r, where r is a square root that is a factor in neither a nor c.

    The result is (a, c, r), or None if the form has no square root. The most deeply nested root is
    preferred. For example 1 + √2 + √6 gives a = 1, c = 1 + √3 and r = √2. Multiplying by the
    conjugate a − c·r then removes r, which is how denominators are rationalised.
    """
    if roots := [atom for atom in atoms(form) if atom.kind is AtomKind.SQRT]:
        root = max(roots, key=lambda atom: atom.depth)
        parts = by_power(form, root)
        return parts.get(0, ()), parts[1], power_of(root)
    # We want √p for a prime p, but factoring is slow. Any p serves that either divides each
    # radicand or is coprime to it, and repeated gcds look for one.
    prime = max(monomial.radicand for monomial, _ in form)
    if prime == 1:
        return None
    for monomial, _ in form:
        prime = shared if (shared := math.gcd(prime, monomial.radicand)) > 1 else prime
    plain = tuple(term for term in form if term[0].radicand % prime)
    factor = collect((Monomial(r // prime, powers), c) for (r, powers), c in form if r % prime == 0)
    return plain, factor, ((Monomial(prime), Fraction(1)),)


def content(form: NormalForm) -> Fraction:
    """The positive fraction that, when divided out, leaves whole coefficients with gcd 1.

    For 2/3 + 4√2 it is 2/3, which leaves 1 + 6√2.
    """
    numerator, denominator = 0, 1
    for _, coefficient in form:
        spend(_cost(coefficient) + _cost(denominator))
        numerator = math.gcd(numerator, coefficient.numerator)
        denominator = math.lcm(denominator, coefficient.denominator)
    return Fraction(numerator, denominator)


def split_square(number: int) -> tuple[int, int]:
    """(s, r) with number = s²·r, so that √number = s√r. For 72 that is (6, 2).

    Factoring a long number is too slow. So only the primes below 1000 are divided out, and what
    remains is tested for being a square. A square can therefore stay in r, as in 1009²·1013.
    """
    spend(2 * _cost(number))
    outside, inside = 1, 1
    once = math.gcd(number, _PRIMORIAL)
    while once > 1:
        spend(1 + number.bit_length() / 700)
        number //= once
        twice = math.gcd(number, once)
        number //= twice
        outside, inside = outside * twice, inside * (once // twice)
        once = math.gcd(number, twice)
    root = math.isqrt(number)
    return (outside * root, inside) if root * root == number else (outside, inside * number)


def _monomial_product(left: Monomial, right: Monomial, coefficient: Fraction) -> NormalForm:
    """coefficient·left·right. It can be a sum, since the square of a root or of a sine is one."""
    radicand = left.radicand * right.radicand
    if left.radicand > 1 and right.radicand > 1:
        shared = math.gcd(left.radicand, right.radicand)
        outside, radicand = split_square(radicand // shared**2)
        coefficient *= shared * outside
    if not (left.powers and right.powers):
        return ((Monomial(radicand, left.powers or right.powers), coefficient),)
    powers = dict(left.powers)
    factors = []
    for atom, power in right.powers:
        spend(8 + 3 * atom.inner_terms)
        if atom.kind is AtomKind.EXP is (first := left.powers[0][0]).kind:
            factors.append(exponential(add(first.argument, atom.argument)))
            del powers[first]
            continue
        powers[atom] = total = powers.get(atom, 0) + power
        if abs(total) > MAX_POWER:
            raise too_much_work(f"an irrational number has a power over {MAX_POWER}")
        if total == 2 and atom.kind in (AtomKind.SQRT, AtomKind.SIN):
            factors.append(_square(atom))
            del powers[atom]
    kept = tuple(sorted(item for item in powers.items() if item[1]))
    product: NormalForm = ((Monomial(radicand, kept), coefficient),)
    for factor in factors:
        product = multiply(product, factor)
    return product


def _square(atom: Atom) -> NormalForm:
    """The square of a nested root or of a sine, written without that atom."""
    if atom.kind is AtomKind.SQRT:
        return atom.argument
    return ONE + negate(power_of(Atom(AtomKind.COS, atom.argument), 2))


def _printed_terms(form: NormalForm) -> int:
    return len(form) + sum(atom.inner_terms for atom in atoms(form))


def _cost(value: Fraction | int) -> float:
    """The units of work in one operation on a fraction. Its gcd is quadratic in its length."""
    return 8 + ((value.numerator.bit_length() + value.denominator.bit_length()) / 700) ** 2


Kind = AtomKind  # Pickles from the first release call the class by this name.
