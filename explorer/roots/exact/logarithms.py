"""Logarithms in closed form, with ln, atan and π, by the formula of `roots/eigenvalues.py`."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from explorer.algebra.centre import ONE, ZERO, Central, coordinates
from explorer.algebra.element import Element
from explorer.algebra.radicals import complex_root
from explorer.algebra.scalars import PI, atan, ln, sign
from explorer.algebra.structure import Algebra, Block
from explorer.roots.exact.quotients import checked_by_block
from explorer.roots.invariants import Invariants
from explorer.roots.logarithms import Exponential
from explorer.roots.rootset import BlockRoots, RootSet


class Multiple(NamedTuple):
    """A central number times an element of one block."""

    number: Central
    block: Block
    parts: tuple[Central, ...]

    def element(self, algebra: Algebra, factor: Central) -> Element:
        """The element alone, times this factor in place of the number."""
        point = coordinates(self.block, [factor * x for x in self.parts])
        return Element.of(algebra, self.block.embed(point))


def logarithm_terms(roots: RootSet) -> list[list[Multiple]]:
    """Each row of `isolated` as a sum, which is checked against the floats."""
    by_block = checked_by_block(roots, partial(_matched, roots.algebra))
    return [
        [x for found, n in zip(by_block, picks, strict=True) for x in found[n]]
        for picks in roots.picks
    ]


def multiplied_out(algebra: Algebra, terms: Iterable[Multiple]) -> Element:
    return sum((x.element(algebra, x.number) for x in terms), Element.scalar(algebra, 0))


def logarithm_of(z: Central, equation: Exponential, branch: int) -> Central:
    """The logarithm of a complex number on this branch."""
    if not z.real:
        angle = PI / 2 * sign(z.imag)
    else:
        half_turns = (sign(z.imag) or 1) if sign(z.real) < 0 else 0
        angle = atan(z.imag / z.real) + PI * half_turns
    size = ln(z.norm()) / 2 if z.real and z.imag else ln(abs(z.real or z.imag))
    return Central(size, angle + 2 * PI * equation.windings(True)[branch])


def _matched(
    algebra: Algebra, roots: BlockRoots, known: Invariants, tolerance: float
) -> list[list[Multiple]] | None:
    """σ·1 and a multiple of w for each root of the block, or None if they are not its floats."""
    block, equation, b = roots.block, roots.equation, known.b
    assert isinstance(equation, Exponential)
    gap = complex_root(known.omega) if roots.signs.omega else ZERO
    # With conjugate eigenvalues, the difference of the μ and the gap are both imaginary.
    turn = Central(Fraction(0), Fraction(1)) if roots.signs.omega < 0 else ONE
    one = ONE, *[ZERO] * len(known.w)
    along = ZERO, *(x / (gap / turn if roots.signs.omega else b) for x in known.w)
    over = cache(lambda side, branch: logarithm_of(b + gap * side, equation, branch))
    rows = []
    for (first, second), point in zip(roots.branches, roots.points, strict=True):
        plus, minus = over(1, first), over(-1, second)
        rise = (plus - minus) / 2 / turn if roots.signs.omega else ONE
        terms = [Multiple((plus + minus) / 2, block, one), Multiple(rise, block, along)]
        floats = block.project.matrix @ multiplied_out(algebra, terms).floats
        if abs(floats - point).max() > tolerance * np.abs(point).max():
            return None
        rows.append(terms)
    return rows
