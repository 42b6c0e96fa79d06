"""Exact numbers of a block's centre, which is ℝ or ℂ.

The centre consists of the elements that commute with all others. Python's `complex` holds only
floats, so `Central` takes its place wherever the arithmetic must be exact.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from explorer.algebra.element import to_float
from explorer.algebra.structure import Block


class Central(NamedTuple):
    """A complex number whose parts are exact numbers or SymPy expressions.

    With a real centre `imag` is 0. The operators skip the work for an imaginary part that is 0,
    because exact arithmetic is slow and its work is limited.
    """

    real: Any
    imag: Any = Fraction(0)

    def __complex__(self) -> complex:
        return complex(to_float(self.real), to_float(self.imag))

    def __add__(self, other: "Central") -> "Central":  # type: ignore[override]
        return Central(self.real + other.real, self.imag + other.imag if other.imag else self.imag)

    def __sub__(self, other: "Central") -> "Central":
        return Central(self.real - other.real, self.imag - other.imag if other.imag else self.imag)

    def __mul__(self, other: Any) -> "Central":
        x, y = self
        if not isinstance(other, Central):
            return Central(x * other, y and y * other)
        if not other.imag:
            return self.__mul__(other.real)
        if other is self:
            return Central(x * x - y * y, 2 * x * y)
        return Central(x * other.real - y * other.imag, x * other.imag + y * other.real)

    def __truediv__(self, other: Any) -> "Central":
        if not isinstance(other, Central):
            return Central(self.real / other, self.imag and self.imag / other)
        return (
            self / other.real if not other.imag else self.__mul__(other.conjugate() / other.norm())
        )

    def conjugate(self) -> "Central":
        return Central(self.real, -self.imag)

    def norm(self) -> Any:
        """The squared modulus |z|², which needs no square root."""
        return self.real * self.real + self.imag * self.imag

    def is_zero(self) -> bool:
        return not (self.real or self.imag)


ZERO, ONE = Central(Fraction(0)), Central(Fraction(1))


def central_parts(block: Block, point: Sequence[Any]) -> list[Central]:
    """Block coordinates as the central numbers b, w1, w2 and w3, or as b alone in ℝ and ℂ."""
    return [Central(*point[n :: block.width]) for n in range(block.width)]


def coordinates(block: Block, parts: Sequence[Central]) -> tuple[Any, ...]:
    """The block coordinates of these central numbers. It is the inverse of `central_parts`."""
    return (*(x.real for x in parts), *(x.imag for x in parts if block.is_complex))
