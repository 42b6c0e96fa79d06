"""An element of an algebra, and its arithmetic."""

import numbers
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from operator import truediv
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.catalogue import get_algebra
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Scalar, Surd
from explorer.algebra.structure import Algebra


@dataclass(frozen=True, repr=False)
class Element:
    """An element, given by its coefficients in the order of the algebra's basis.

    The coefficients are either all exact or all floats. Floats are treated as measured values that
    carry rounding error, and `roots/rounding.py` says what follows from that.
    """

    algebra: Algebra
    coefficients: tuple[Scalar, ...]

    @classmethod
    def of(cls, algebra: Algebra, values: Iterable[Scalar | int]) -> "Element":
        """Build an element without checking the numbers. If one is a float, all become floats."""
        kept = tuple(Fraction(x) if isinstance(x, int) else x for x in values)
        if any(isinstance(x, float) for x in kept):
            kept = tuple(map(to_float, kept))
        return cls(algebra, kept)

    @classmethod
    def scalar(cls, algebra: Algebra, value: Scalar | int) -> "Element":
        """This multiple of the identity."""
        return cls.of(algebra, (value * entry for entry in algebra.one))

    @property
    def is_exact(self) -> bool:
        return not isinstance(self.coefficients[0], float)

    @property
    def floats(self) -> Floats:
        return np.array([to_float(x) for x in self.coefficients])

    def as_typed(self) -> "Element":
        """The exact element in which each float is read as its shortest decimal, so 0.1 is 1/10."""
        if self.is_exact:
            return self
        return Element.of(self.algebra, (Fraction(repr(x)) for x in self.floats.tolist()))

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

    def __str__(self) -> str:
        from explorer.text.writing import element_text

        return element_text(self)

    def __repr__(self) -> str:
        return f"<{self} in {self.algebra.id}{'' if self.is_exact else ', as floats'}>"

    def _repr_latex_(self) -> str:
        from explorer.text.writing import decimal_latex, element_latex

        latex = (
            element_latex(self) if self.is_exact else decimal_latex(self.algebra, self.floats, 6)
        )
        return rf"$\displaystyle {latex}$"

    def __neg__(self) -> "Element":
        return Element(self.algebra, tuple(-x for x in self.coefficients))

    def __add__(self, other: "Element | Scalar | int") -> "Element":
        if not isinstance(other, Element):
            number = _as_scalar(other)
            return NotImplemented if number is None else self + self.scalar(self.algebra, number)
        return self.of(self.algebra, (x + y for x, y in zip(*self._operands(other), strict=True)))

    __radd__ = __add__

    def __sub__(self, other: "Element | Scalar | int") -> "Element":
        return self + -other

    def __rsub__(self, other: Scalar | int) -> "Element":
        return (-self).__add__(other)

    def __mul__(self, other: "Element | Scalar | int") -> "Element":
        if not isinstance(other, Element):
            if (number := _as_scalar(other)) is None:
                return NotImplemented
            left, (number,) = self._operands(number)
            return Element.of(self.algebra, (x * number for x in left))
        left, right = self._operands(other)
        product: list[Any] = [left[0] * 0 + right[0] * 0] * self.algebra.dimension
        for (i, j), (sign, k) in self.algebra.table.items():
            if left[i] and right[j]:
                product[k] += sign * left[i] * right[j]
        return Element.of(self.algebra, product)

    __rmul__ = __mul__

    def __truediv__(self, other: Scalar | int) -> "Element":
        if (number := _as_scalar(other)) is None:
            return NotImplemented
        left, (number,) = self._operands(number)
        if not number:
            raise InputError("Cannot divide by zero.")
        return Element.of(self.algebra, (x / number for x in left))

    def __pow__(self, exponent: int) -> "Element":
        if not isinstance(exponent, numbers.Integral):
            raise InputError(
                "An element has whole powers. For others call explorer.power or explorer.sqrt."
            )
        if exponent < 0:
            from explorer.algebra.inversion import inverse

            return inverse(self) ** -int(exponent)
        result = self.scalar(self.algebra, 1 if self.is_exact else 1.0)
        for digit in f"{int(exponent):b}":
            result = result * result * self if digit == "1" else result * result
        return result

    def _operands(self, other: "Element | Scalar") -> tuple[tuple[Scalar, ...], tuple[Scalar, ...]]:
        """The numbers of both operands, made all floats if either has floats.

        Python raises OverflowError where a huge Fraction meets a float, so they are never mixed.
        """
        if isinstance(other, Element) and other.algebra is not self.algebra:
            raise InputError(f"Cannot combine {self.algebra.id} with {other.algebra.id}.")
        right = other.coefficients if isinstance(other, Element) else (other,)
        both = Element.of(self.algebra, (*self.coefficients, *right)).coefficients
        return both[: -len(right)], both[-len(right) :]


def to_float(value: Scalar) -> float:
    """The nearest float, which is infinite for a value beyond the range of floats."""
    try:
        # Dividing directly is quicker than float(value), which goes through four Python calls.
        return truediv(*value.as_integer_ratio()) if type(value) is Fraction else float(value)
    except OverflowError:
        return np.inf if value > 0 else -np.inf


def _as_scalar(value: object) -> Scalar | None:
    """A real Python or NumPy number as a `Scalar`, or None for any other object."""
    if isinstance(value, Fraction | Surd):
        return value
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    return float(value) if isinstance(value, numbers.Real) else None
