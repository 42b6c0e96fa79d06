"""The exact b, w, ω and Δ of an element in each block."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from explorer.algebra.element import Element
from explorer.algebra.scalars import sign
from explorer.algebra.structure import Block
from explorer.roots.cases import Signs

_ZERO = Fraction(0)


class Central(NamedTuple):
    """An exact number of the centre. With a real centre, `imag` is 0."""

    real: Any
    imag: Any = _ZERO

    def square(self) -> "Central":
        if not self.imag:
            return Central(self.real * self.real)
        return Central(self.real * self.real - self.imag * self.imag, 2 * self.real * self.imag)

    def is_zero(self) -> bool:
        return not (sign(self.real) or sign(self.imag))


def coordinates(parts: Sequence[Central], is_complex: bool) -> tuple[Any, ...]:
    """Block coordinates from the central part and the pure ones."""
    return (*(x.real for x in parts), *(x.imag for x in parts if is_complex))


@dataclass(frozen=True)
class Invariants:
    """B = b + w in one block, with ω = w² and Δ = b² − ω."""

    block: Block
    b: Central
    w: tuple[Central, ...]
    omega: Central
    delta: Central

    @classmethod
    def of(cls, block: Block, point: tuple[Any, ...]) -> "Invariants":
        """From block coordinates, which may be exact numbers or symbols."""
        b, *w = (Central(*point[n :: block.width]) for n in range(block.width))
        squares = [(unit, part.square()) for unit, part in zip(block.squares, w, strict=True)]
        omega = Central(*(sum((unit * x[n] for unit, x in squares), _ZERO) for n in (0, 1)))
        delta = Central(*(x - y for x, y in zip(b.square(), omega, strict=True)))
        return cls(block, b, tuple(w), omega, delta)

    def signs(self) -> Signs:
        def sign_of(value: Central) -> int:
            return int(not value.is_zero()) if self.block.is_complex else sign(value.real)

        has_pure_part = not all(part.is_zero() for part in self.w)
        return Signs(sign_of(self.b), int(has_pure_part), sign_of(self.omega), sign_of(self.delta))


def invariants(element: Element) -> tuple[Invariants, ...]:
    """One set for each block. Floats are taken at their exact binary values."""
    values = [Fraction(x) if isinstance(x, float) else x for x in element.coefficients]
    return tuple(Invariants.of(block, block.project(values)) for block in element.algebra.blocks)
