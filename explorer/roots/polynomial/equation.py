"""p(A) = B as an `Equation`."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.centre import Central
from explorer.algebra.element import Element, to_float
from explorer.algebra.scalars import Exact
from explorer.algebra.structure import Algebra
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.equation import Equation, Preimages, Words
from explorer.roots.polynomial.critical import every_critical, exact_value
from explorer.roots.polynomial.preimages import polynomial_preimages
from explorer.roots.precision import real_number
from explorer.text.writing import polynomial_spellings

_LONGEST_LABEL = 14


@dataclass(frozen=True)
class Polynomial(Equation):
    coefficients: tuple[Exact, ...]
    """From the constant term up."""

    views = frozenset()
    has_principal = False

    def __hash__(self) -> int:
        return hash(self.floats)  # It is in the keys of many caches, and a Fraction's hash is slow.

    @cached_property
    def floats(self) -> tuple[float, ...]:
        return tuple(map(to_float, self.coefficients))

    @cached_property
    def critical(self) -> tuple[tuple[complex, complex], ...]:
        """Each critical point with its value. One that is real has no imaginary part at all."""
        return tuple(
            (complex(x.point), complex(x.value)) for x in every_critical(self.coefficients)
        )

    def at(self, x: Any) -> Any:
        return _horner(self._coefficients_for(x), x)

    def at_rows(self, algebra: Algebra, rows: Floats) -> Floats:
        one, total = np.array(algebra.one, dtype=float), np.zeros_like(rows)
        for coefficient in reversed(self.floats):
            total = algebra.multiply(total, rows) + coefficient * one
        return total

    def slope(self, x: Any) -> Any:
        return _horner([a * n for n, a in enumerate(self._coefficients_for(x))][1:], x)

    def _coefficients_for(self, x: Any) -> Any:
        """As numbers that x can be combined with."""
        if isinstance(x, Element):
            return self.coefficients
        if isinstance(x, Central):
            return list(map(Central, self.coefficients))
        mp = getattr(x, "context", None)
        return [real_number(a, mp) for a in self.coefficients] if mp else self.floats

    def preimages(self, spectrum: Spectrum) -> Preimages:
        return polynomial_preimages(self.coefficients, spectrum)

    def critical_value_near(self, value: complex, tolerance: float) -> Central | None:
        misses = sorted((abs(value - x), n) for n, (_, x) in enumerate(self.critical))
        exact = (exact_value(self.coefficients, n) for miss, n in misses if miss <= tolerance)
        return next((x for x in exact if x is not None), None)

    def reach(self, size: Any) -> Any:
        """Cauchy's bound: the x at which the leading term outweighs all others together."""
        constant, *higher, leading = map(abs, self.floats)
        orders = range(self.degree, 0, -1)
        terms = zip([constant + size, *higher], orders, strict=True)
        alone = [min(x ** (1 / n) / leading ** (1 / n), 1e305) for x, n in terms]
        bounds = (max(alone) * 1.1**step for step in range(9))  # It is below twice the largest.
        return next(
            x for x in bounds if not x or sum(map(pow, (y / x for y in alone), orders)) <= 1
        )

    def of(self, letter: str) -> tuple[str, str]:
        _, latex, readable = self._spellings
        return readable.replace("A", letter), latex.replace("A", letter)

    def in_brief(self, letter: str) -> str:
        return whole if len(whole := self.of(letter)[0]) <= _LONGEST_LABEL else f"p({letter})"

    @cached_property
    def _spellings(self) -> tuple[str, str, str]:
        return polynomial_spellings(self.coefficients)

    @cached_property
    def words(self) -> Words:
        text, latex, readable = self._spellings
        return Words(
            "polynomial", "root", "value", "", "", "",
            tuple(f"root {k + 1} of λ{{}}" for k in range(self.degree)),
            f"solve({text!r}, {{}}", {"f": text}, (f"{text} = ", f"{latex} = ", f"{readable} = "),
        )  # fmt: skip


def _horner(coefficients: Any, x: Any) -> Any:
    total = x * 0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total
