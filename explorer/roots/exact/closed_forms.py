"""The isolated roots of degree above 2 in closed form, by the formula of `roots/eigenvalues.py`.

A root is a sum with one summand for each eigenvalue: an n-th root of that eigenvalue, from
`polar.py`, times an exact element. Every result is compared with the solver's floats.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.centre import ONE, ZERO, Central, central_parts, coordinates
from explorer.algebra.element import Element
from explorer.algebra.radicals import complex_root
from explorer.algebra.scalars import sign
from explorer.algebra.structure import Algebra, Block
from explorer.roots.cases import Case
from explorer.roots.eigenvalues import cancelling_bits
from explorer.roots.exact.polar import Angle, NumberRoots, Polar, Radical, simple_fractions
from explorer.roots.exact.quotients import checked_by_block
from explorer.roots.invariants import Invariants
from explorer.roots.precision import arithmetic, real_number, working_bits
from explorer.roots.rootset import BlockRoots, RootSet


class Summand(NamedTuple):
    """The element radical × (cos(angle)·along + sin(angle)·across).

    `along` and `across` are exact coefficients. With centre ℂ, `across` is I·along. A missing
    radical stands for 1, and a missing angle for 0.
    """

    radical: Radical | None
    angle: Angle | None
    along: tuple[Any, ...]
    across: tuple[Any, ...]

    @classmethod
    def of(cls, block: Block, number: Polar, parts: Iterable[Central]) -> "Summand":
        """The number times the element with these central parts.

        With a real centre, only the real part of that product is kept.
        """
        along = [number.factor * x for x in parts]
        across = [Central(-x.imag, x.real) for x in along] if number.angle else [ZERO] * len(along)
        pair = (block.embed(coordinates(block, x)) for x in (along, across))
        return cls(number.radical, number.angle, *pair)

    @property
    def numbers(self) -> tuple[Any, ...]:
        """Every exact number that it is written with."""
        return (*self.along, *self.across, *(self.radical or ())[:1], *(self.angle or ())[:2])

    def evaluated(self, number: Any, library: Any) -> list[Any]:
        """The coefficients in `library`, mpmath or SymPy, to which `number` converts a number."""
        size = library.root(number(self.radical[0]), self.radical.order) if self.radical else 1
        if not self.angle:
            return [size * number(x) for x in self.along]
        rise, run, half_turns, degree = self.angle
        angle = (library.atan(number(rise) / number(run)) + half_turns * library.pi) / degree
        cos, sin = size * library.cos(angle), size * library.sin(angle)
        pairs = zip(self.along, self.across, strict=True)
        return [cos * number(x) + sin * number(y) for x, y in pairs]


def closed_forms(roots: RootSet) -> list[list[Summand]]:
    """The summands of each row of `isolated`, checked against the floats."""
    by_block = checked_by_block(roots, partial(_matched, roots.element))
    return [
        _collected(x for found, n in zip(by_block, picks, strict=True) for x in found[n])
        for picks in roots.picks
    ]


def _collected(summands: Iterable[Summand]) -> list[Summand]:
    """The same sum without zeros. Summands with the same radical and no angle are merged."""
    kept: list[Summand] = []
    for summand in summands:
        alike = (x for x in kept if not (x.angle or summand.angle) and x.radical == summand.radical)
        if other := next(alike, None):
            total = tuple(x + y for x, y in zip(other.along, summand.along, strict=True))
            kept = [x._replace(along=total) if x is other else x for x in kept]
        else:
            kept.append(summand)
    return [x for x in kept if any(x.along) or any(x.across)]


def _matched(
    element: Element, block: BlockRoots, known: Invariants, tolerance: float
) -> list[list[Summand]] | None:
    """The summands of each root of the block, or None if they disagree with its floats."""
    mp = arithmetic(working_bits(element) + cancelling_bits(known))
    sides = _sides(element.algebra, block, known)

    @cache
    def summand(side: int, branch: int) -> tuple[Summand, Any]:
        numbers, parts = sides[side]
        found = Summand.of(block.block, numbers.at(2 * branch), parts)
        values = found.evaluated(partial(real_number, mp=mp), mp)
        return found, np.array(block.block.project(values))

    rows = []
    for branches, point in zip(block.branches, block.points, strict=True):
        summands, values = zip(*(summand(n, branches[n]) for n in range(len(sides))), strict=True)
        if max(abs(sum(values) - point)) > tolerance * np.abs(point).max():
            return None
        rows.append(list(summands))
    return rows


def _sides(
    algebra: Algebra, block: BlockRoots, known: Invariants
) -> list[tuple[NumberRoots, list[Central]]]:
    """For each summand of a root, the roots of its eigenvalue and the element that they multiply.

    In general there are two, with the projections (1 ± w/√ω)/2. One is enough if the eigenvalues
    are equal, if one of them is 0, or if they are conjugate.
    """
    b, degree = known.b, block.equation.degree

    def element(central: Central, divisor: Central) -> list[Central]:
        """The element central + w/divisor."""
        if known.is_central:
            return [central, *known.w]
        # Complex division goes by way of |divisor|², in which a factor that the divisor shares
        # with w no longer cancels. So a purely imaginary divisor is first turned into a real one.
        turn = ONE if divisor.real else Central(Fraction(0), Fraction(1))
        return [central, *(x * turn / (divisor * turn) for x in known.w)]

    if not block.signs.omega:
        return [(NumberRoots(b, degree), element(ONE, b * degree))]
    if not block.signs.delta:
        return [(NumberRoots(b * 2, degree), element(ONE / 2, b * 2))]
    root = _root_omega(known)
    plus, minus = _plain_roots(algebra, block, known, root)
    if block.case is Case.ELLIPTIC:  # The second summand is the conjugate of the first.
        return [(NumberRoots(b + root, degree, plus), element(ONE, root))]
    return [
        (NumberRoots(b + root, degree, plus), element(ONE / 2, root * 2)),
        (NumberRoots(b - root, degree, minus), element(ONE / 2, root * -2)),
    ]


def _root_omega(known: Invariants) -> Central:
    """The principal √ω.

    Often, as in a triangular matrix, it is a coordinate of w times ±1 or ±I. That is tried first,
    because it needs no new radical.
    """
    guesses = (y for x in known.w for y in (x, Central(-x.imag, x.real)))
    evident = next((x for x in guesses if x * x == known.omega), None)
    return evident * sign(evident.real or evident.imag) if evident else complex_root(known.omega)


def _plain_roots(
    algebra: Algebra, block: BlockRoots, known: Invariants, root_omega: Central
) -> tuple[Central | None, Central | None]:
    """The two eigenvalues of a root with rational coefficients, or None twice.

    Such a root is guessed from the floats, and proved by raising it to the power exactly.
    """
    embed = block.block.embed
    target = Element.of(algebra, embed(coordinates(block.block, [known.b, *known.w])))
    for guess in filter(None, map(simple_fractions, block.points.tolist())):
        if block.equation.at(Element.of(algebra, embed(guess))) == target:
            sigma, *u = central_parts(block.block, guess)
            tau = next(x / y for x, y in zip(u, known.w, strict=True) if not y.is_zero())
            return sigma + tau * root_omega, sigma - tau * root_omega
    return None, None
