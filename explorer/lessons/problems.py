"""Practice problems: a random B of a given case, with roots that are simple to write.

A problem is made backwards, block by block. We draw a small root σ + τu, where u is a pure element
with small whole coefficients, and raise it to the n-th power. The other roots of that power differ
from the drawn one by roots of unity, so u is chosen to make as many of them rational as possible.
With centre ℂ the root's eigenvalues have whole parts, so that they too can be found by hand.
"""

import math
import random
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import count, product
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.centre import ONE, ZERO, Central, coordinates
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.structure import Algebra, Block
from explorer.roots.cases import Signs
from explorer.roots.equation import BySigns, Equation, Power
from explorer.roots.logarithms import logarithms
from explorer.roots.outcomes import outcome
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve

_LARGEST_EIGENVALUE = 200
"""The size that B's eigenvalues keep to, unless the degree is too high: 2¹² is already 4096."""
_LARGEST_ROOT = 5
"""The size that the eigenvalues of a root keep to."""
_LARGEST_SMALL = 3
"""The same where the small element is B itself, or goes into a polynomial."""
_SAMPLES = 60
_CANDIDATES = 2
"""So many B are drawn for each block, and the simplest is kept. More would cost variety."""
_TRIES_FOR_WHOLE = 4
"""After so many draws, halves are accepted in B. A high degree has no small B without them."""


class _Direction(NamedTuple):
    """A pure element u with small whole coefficients."""

    parts: tuple[Central, ...]
    square: int
    weight: float
    """Its relative chance of being drawn, which is higher for smaller coefficients."""


def another_like(roots: RootSet, rng: random.Random) -> Element:
    """A different B with the same case and the same number of roots in every block."""
    signs, own = [block.signs for block in roots.blocks], roots.element.as_typed()
    if isinstance(roots.equation, BySigns):
        return draw_problem(roots.algebra, roots.equation, signs, rng, [own])
    for other in sampled_problems(roots.algebra, roots.equation, rng, [signs]):
        if other.element != own and kind_of(other) == kind_of(roots):
            return other.element
    raise InputError("No other B like this one was found: few have its case.")


def sampled_problems(
    algebra: Algebra, equation: Equation, rng: random.Random, choices: Sequence[Sequence[Signs]]
) -> Iterator[RootSet]:
    """Problems for a polynomial, whose cases the signs do not decide, so that we can only try some.

    Most are the value at a small element with one of these `choices` of signs. The others are the
    small element itself, which may have no root.
    """
    for attempt in range(_SAMPLES):
        small = draw_problem(algebra, logarithms(), rng.choice(choices), rng)
        with suppress(InputError):
            yield solve(equation.at(small) if attempt % 4 < 3 else small, equation)


def kind_of(roots: RootSet) -> tuple[object, ...]:
    """What two problems must share to be alike."""
    return tuple(
        (x.signs.w, x.signs.omega, x.outcome.count, x.outcome.shapes) for x in roots.blocks
    )


def draw_problem(
    algebra: Algebra,
    equation: Equation,
    signs: Sequence[Signs],
    rng: random.Random,
    taken: Collection[Element] = (),
) -> Element:
    """A B that is not in `taken`, and that has in each block the case which its signs select."""
    if not any(x.b or x.w for x in signs) and Element.scalar(algebra, 0) in taken:
        raise InputError("There is no other like this: 0 is the only B of its case.")
    candidates = []
    for attempt in count():
        # A high degree has few small problems. If they are all taken, we go on to larger ones.
        size = equation.reach(_LARGEST_EIGENVALUE) if equation.is_power else _LARGEST_SMALL
        size = min(size, _LARGEST_ROOT) + attempt // 8 / 2
        parts = [
            _BlockDraw(algebra, block, equation, size, rng).coordinates(own)
            for block, own in zip(algebra.blocks, signs, strict=True)
        ]
        candidate = Element.of(algebra, algebra.join(parts))
        # With two coefficients, a B that lacks one would be a problem about real numbers.
        is_trivial = algebra.dimension == 2 and sum(map(bool, candidate.coefficients)) == 1
        if candidate not in taken and not is_trivial:
            candidates.append(candidate)
        if len(candidates) == _CANDIDATES * len(algebra.blocks):
            break
    return min(candidates, key=_complexity)


def _complexity(element: Element) -> tuple[int, int]:
    """Its largest denominator, and then its length without signs, so that no sign is favoured."""
    denominator = max(x.as_integer_ratio()[1] for x in element.floats.tolist())
    return denominator, sum(map(str.isalnum, str(element)))


class _BlockDraw(NamedTuple):
    """Draws the part of B that lies in one block."""

    algebra: Algebra
    block: Block
    equation: Equation
    size: float
    """The largest modulus of a root's eigenvalue. Each case exceeds it if it has no choice."""
    rng: random.Random

    def coordinates(self, signs: Signs) -> tuple[Fraction, ...]:
        if not signs.w:
            b = self._central(signs.b)
            return coordinates(self.block, [b, *[ZERO] * len(self.block.squares)])
        # Where the case has no root there is nothing to raise, and B is the small element itself.
        # So it is for logarithms, since the exponential of a simple element is not simple.
        power = self.equation if isinstance(self.equation, Power) else None
        has_root = power and outcome(self.block, signs, power).count
        draw = self._replace(size=max(self.size, _LARGEST_ROOT)) if power and not has_root else self
        tries = 0
        while True:
            sigma, tau, u = draw._root(signs)
            b, t = power.in_plane(sigma, tau, u.square) if power and has_root else (sigma, tau)
            if t.is_zero():  # The power is central, as (1 + i)⁴ = −4 is, which is another case.
                continue
            point = coordinates(self.block, [b, *(t * x for x in u.parts)])
            tries += 1
            is_whole = not (_embedding(self.algebra) @ np.array(point, dtype=float) % 1).any()
            if is_whole or tries == _TRIES_FOR_WHOLE:
                return point

    def _central(self, sign: int) -> Central:
        """A central B with this sign."""
        root = self._number(sign, max(self.size, 2))
        if not isinstance(self.equation, Power):
            return root
        power = self.equation.at(root)
        if sign >= 0 or self.equation.degree % 2:
            return power
        if self.equation.degree % 8 == 4 and self.block.squares:
            # −1 has no rational 4th or 12th root, but −4 = (1 + i)⁴ and −64 = (1 + i)¹² do.
            small = self._number(1, self.size / math.sqrt(2))
            return self.equation.in_plane(small, small, -1)[0]
        return power * -1

    def _root(self, signs: Signs) -> tuple[Central, Central, _Direction]:
        """σ, τ and u for a root σ + τu, whose powers have these signs unless they are central."""
        if not signs.omega:
            # The power has the pure part nσⁿ⁻¹τu, so σ is kept smaller than elsewhere.
            sigma = self._number(signs.b, self.size * 0.7)
            return sigma, ONE, self._direction(lambda square: square == 0)
        if signs.omega < 0:
            return self._root_in_complex_plane()
        return self._root_from_eigenvalues(signs)

    def _root_in_complex_plane(self) -> tuple[Central, Central, _Direction]:
        """A root σ + u with u² < 0.

        The other roots in its plane are this one times the n-th roots of unity. Beside ±1, the
        sixth roots of unity (±1 ± u)/2 are rational if u² = −3, and the fourth roots ±u if u² = −1.
        """
        degree = self.equation.degree if self.equation.is_power else 2
        factor = 3 if degree % 3 == 0 else 1 if degree % 4 == 0 else None
        # 2 + u with u² = −3 has the norm 7, and is the smallest whose 6th power is not central.
        largest_norm = max(self.size**2, 7 if factor else 3)

        def is_suitable(square: int) -> bool:
            if not -largest_norm <= square < 0:
                return False
            return factor is None or math.sqrt(-square / factor).is_integer()

        u = self._direction(is_suitable)
        sign = self.rng.choice([-1, -1, 0, 1, 1])
        room = math.sqrt(largest_norm + u.square)
        return self._number(sign if room >= 1 else 0, room), ONE, u

    def _root_from_eigenvalues(self, signs: Signs) -> tuple[Central, Central, _Direction]:
        """The root with whole eigenvalues μ and ν: (μ + ν)/2 + u·(μ − ν)/2, where u² = 1."""
        first_sign = signs.b if signs.delta >= 0 and not self.block.is_complex else 1
        mu, nu = (self._number(first_sign * x, max(self.size, 2)) for x in (1, signs.delta))
        return (mu + nu) / 2, (mu - nu) / 2, self._direction(lambda square: square == 1)

    def _number(self, sign: int, size: float) -> Central:
        """A whole number with this sign, of modulus 1 or up to `size`.

        With centre ℂ it has whole parts, and the sign says only whether it is zero.
        """
        if not sign:
            return ZERO
        if not self.block.is_complex:
            return Central(Fraction(sign * self.rng.randint(1, max(int(size), 1))))
        largest = max(int(size), 1)
        while True:
            x, y = (self.rng.randint(-largest, largest) for _ in range(2))
            if self.rng.random() < 0.5:  # A number on an axis keeps the terms of B few.
                x, y = self.rng.choice([(x, 0), (0, y)])
            if 0 < math.hypot(x, y) <= max(size, 1):
                return Central(Fraction(x), Fraction(y))

    def _direction(self, is_suitable: Callable[[int], bool]) -> _Direction:
        """A direction whose square passes the test."""
        by_square = _directions(self.algebra)
        choices = [u for square in by_square if is_suitable(square) for u in by_square[square]]
        return self.rng.choices(choices, [u.weight for u in choices])[0]


def _embedding(algebra: Algebra) -> Floats:
    """The matrix from block coordinates to the element that has them in every block."""
    return np.asarray(sum(block.embed.matrix for block in algebra.blocks))


@cache
def _directions(algebra: Algebra) -> dict[int, list[_Direction]]:
    """The pure elements with at most four terms and whole coefficients up to 3, by their squares.

    Each block coordinate is real or imaginary, so every square is real. Halves are tried too,
    because a whole matrix such as [[0, 1], [0, 0]] has the block coordinates (0, ½, ½).
    """
    block = algebra.blocks[0]
    values = [n / 2 + 0j for n in range(-6, 7)]
    if block.is_complex:
        values += [x * 1j for x in values if x]
    pure = np.array(list(product([0], values, values, values)))
    points = np.hstack([pure.real, pure.imag])[:, : block.size]
    sizes = abs(points @ _embedding(algebra).T)
    is_kept = np.isin(sizes, range(4)).all(axis=1) & np.isin((sizes > 0).sum(axis=1), range(1, 5))
    exact = {x: Central(Fraction(x.real), Fraction(x.imag)) for x in values}
    by_square: dict[int, list[_Direction]] = {}
    for (_, *w), own in zip(pure[is_kept].tolist(), sizes[is_kept].tolist(), strict=True):
        square = round(block.omega_and_delta(0, w)[0].real)
        # Each term of one block becomes two terms of B if there are two blocks, so it costs more.
        weight = (max(own) * sum(own)) ** -(len(algebra.blocks) ** 2)
        direction = _Direction(tuple(exact[x] for x in w), square, weight)
        by_square.setdefault(square, []).append(direction)
    return by_square


def possible_signs(block: Block) -> list[Signs]:
    """Every set of signs that an element of this block can have."""
    central = (0, 1) if block.is_complex else (-1, 0, 1)
    found = [Signs(b, 0, 0, abs(b)) for b in central]
    if block.squares and not block.is_complex:
        found += [Signs(b, 1, -1, 1) for b in central]
    if block.squares and not block.is_definite:
        found += [Signs(b, 1, 0, abs(b)) for b in central]
        found += [Signs(b, 1, 1, delta) for b in central if b for delta in central]
        found.append(Signs(0, 1, 1, 1 if block.is_complex else -1))
    return found
