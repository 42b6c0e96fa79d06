"""An element of an algebra, and its arithmetic."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.clifford import Floats
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Scalar
from explorer.algebra.structure import Algebra


@dataclass(frozen=True)
class Element:
    """Coefficients in the algebra's basis order: all exact, or all floats (a measurement)."""

    algebra: Algebra
    coefficients: tuple[Scalar, ...]

    @classmethod
    def of(cls, algebra: Algebra, values: Iterable[Scalar | int]) -> "Element":
        """Build from trusted numbers. One float among them makes the whole a measurement."""
        numbers = tuple(Fraction(x) if isinstance(x, int) else x for x in values)
        if any(isinstance(x, float) for x in numbers):
            numbers = tuple(float(x) for x in numbers)
        return cls(algebra, numbers)

    @classmethod
    def scalar(cls, algebra: Algebra, value: Scalar | int) -> "Element":
        return cls.of(algebra, (value * entry for entry in algebra.one))

    @property
    def is_exact(self) -> bool:
        return not isinstance(self.coefficients[0], float)

    @property
    def floats(self) -> Floats:
        return np.array([float(x) for x in self.coefficients])

    def with_coefficient(self, index: int, value: Scalar) -> "Element":
        values = list(self.coefficients)
        values[index] = value
        return Element.of(self.algebra, values)

    def to(self, algebra: str | Algebra) -> "Element":
        """The image in another algebra that is modelled on the same Cl(p,q)."""
        target = get_algebra(algebra)
        if target.signature != self.algebra.signature:
            raise InputError(
                f"{self.algebra.id} and {target.id} are not modelled on the same Clifford algebra."
            )
        return Element.of(target, target.from_clifford(self.algebra.to_clifford(self.coefficients)))

    def __neg__(self) -> "Element":
        return Element(self.algebra, tuple(-x for x in self.coefficients))

    def __add__(self, other: "Element") -> "Element":
        pairs = zip(self.coefficients, self._partner(other), strict=True)
        return Element.of(self.algebra, (x + y for x, y in pairs))

    def __sub__(self, other: "Element") -> "Element":
        return self + -other

    def __mul__(self, other: "Element | Scalar | int") -> "Element":
        if not isinstance(other, Element):
            return Element.of(self.algebra, (x * other for x in self.coefficients))
        left, right = self.coefficients, self._partner(other)
        product: list[Any] = [left[0] * 0 + right[0] * 0] * self.algebra.dimension
        for (i, j), (sign, k) in self.algebra.table.items():
            if left[i] and right[j]:
                product[k] += sign * left[i] * right[j]
        return Element.of(self.algebra, product)

    def _partner(self, other: "Element") -> tuple[Scalar, ...]:
        if other.algebra is not self.algebra:
            raise InputError(f"Cannot combine {self.algebra.id} with {other.algebra.id}.")
        return other.coefficients
