"""The equation exp(A) = B, whose roots are the logarithms of B.

The μ over λ ≠ 0 are Log λ + 2πik for every whole k, and there is none over 0. We list those with
|Im μ| ≤ (2·turns + 1)π, in the order k = 0, −1, 1, −2, 2 and so on. Over a negative λ that is one
more than elsewhere, since both ends of the range are met.
"""

import cmath
import math
from functools import cache, cached_property
from numbers import Integral
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.centre import ONE, Central
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.exponential import central_exponential, exponential, exponentials
from explorer.algebra.structure import Algebra
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.equation import Branching, BySigns, Preimages, Words
from explorer.roots.precision import more_bits

TURNS = range(6)
USUAL_TURNS = 1
_NEAR_ONE_BITS = 32
"""The logarithm of a λ near 1 is about λ − 1, which cancels. So many bits of that are to spare."""


class Exponential(BySigns):
    @property
    def turns(self) -> int:
        return self.degree // 2

    @property
    def highest(self) -> float:
        """The bound on |Im μ| of the logarithms that are listed."""
        return self.degree * math.pi

    def at(self, x: Any) -> Any:
        if isinstance(x, Element):
            return exponential(x)
        if isinstance(x, Central):
            return central_exponential(x)
        libraries = {float: math, int: math, complex: cmath}
        return libraries.get(type(x), getattr(x, "context", np)).exp(x)

    slope = at

    def at_rows(self, algebra: Algebra, rows: Floats) -> Floats:
        return exponentials(algebra, rows)

    def windings(self, is_negative: bool) -> tuple[int, ...]:
        """The k of each branch."""
        return tuple(-(n + 1) // 2 if n % 2 else n // 2 for n in range(self.degree + is_negative))

    def over(self, value: Any, mp: Any) -> list[Any]:
        if not value:
            return []
        principal, turn = mp.ln(value), mp.mpc(0, 2 * mp.pi)
        return [principal + k * turn for k in self.windings(_sign(value) < 0)]

    def branching(self, sign: int) -> Branching:
        return _branching(self.windings(sign < 0) if sign else (), sign < 0)

    def preimages(self, spectrum: Spectrum) -> Preimages:
        """With centre ℂ the signs do not tell a negative eigenvalue, so we look at the values.

        Their real and imaginary parts are each accurate by itself, and 0 only if they truly are.
        """
        if any(abs(complex(x) - 1) < 2.0**-_NEAR_ONE_BITS for x in spectrum.values):
            spectrum = _told_from_one(spectrum)
        plus, minus = (self.branching(_sign(x)) for x in spectrum.values)
        return Preimages(spectrum, spectrum.over(self), (plus, minus))

    def reach(self, size: Any) -> Any:
        return np.hypot(np.log(np.where(size, size, 1)), self.highest)

    def of(self, letter: str) -> tuple[str, str]:
        return f"exp({letter})", rf"\exp({letter})"

    @cached_property
    def words(self) -> Words:
        is_usual = self.turns == USUAL_TURNS
        return Words(
            "logarithms", "logarithm", "exponential", "", "", "Log λ{}",
            tuple(f"logarithm {k + 1} of λ{{}}" for k in range(self.degree + 1)),
            f"solve('exp(A)', {{}}, turns={self.turns}",
            {"f": "exp(A)"} | ({} if is_usual else {"turns": str(self.turns)}),
            ("exp(A) = ", r"\exp(A) = ", "exp(A) = "), "logarithm",
        )  # fmt: skip


def logarithms(turns: object = USUAL_TURNS) -> Exponential:
    """exp(A) = B, for a number of turns that a user has given."""
    if not isinstance(turns, Integral) or int(turns) not in TURNS:
        raise InputError(f"The turns must be a whole number from {TURNS[0]} to {TURNS[-1]}.")
    return Exponential(2 * int(turns) + 1)


def _sign(value: Any) -> int:
    return -1 if value.real < 0 and not value.imag else int(bool(value))


@cache
def _branching(windings: tuple[int, ...], is_negative: bool) -> Branching:
    conjugates = tuple(windings.index(-k - is_negative) for k in windings)
    return Branching(conjugates, (None,) * len(windings), is_endless=True)


def _told_from_one(spectrum: Spectrum) -> Spectrum:
    """With bits enough for each λ − 1, and with an eigenvalue that is 1 held as exactly that."""
    side = spectrum.side_of(ONE)
    ones = () if side is None else (side,) if spectrum.half_gap else (0, 1)
    for more in more_bits():
        finer = spectrum.finer(more, 0)
        least = finer.mp.ldexp(1, -_NEAR_ONE_BITS - more)
        if all(n in ones or abs(x - 1) > least for n, x in enumerate(finer.values)):
            break
    plus, minus = (finer.mp.mpc(1) if n in ones else x for n, x in enumerate(finer.values))
    finer.values = plus, minus
    return finer
