"""The ways in which B = b + w can be degenerate, for snaps, the atlas, slices and crossings."""

from enum import Enum

from explorer.algebra.centre import Central
from explorer.algebra.structure import Block
from explorer.roots.invariants import Invariants


class Degeneracy(Enum):
    """The value is the quantity that vanishes."""

    SINGULAR = "Δ"
    NULL = "ω"
    SCALAR = "w"
    PURE = "b"
    IMAGINARY = "Re b"

    def quantity(self, part: Invariants) -> tuple[Central, ...]:
        """The numbers that are all zero where it holds."""
        if self is SCALAR:
            return part.w
        by_symbol = {"Δ": part.delta, "ω": part.omega, "b": part.b, "Re b": Central(part.b.real)}
        return (by_symbol[self.value],)

    def holds(self, part: Invariants) -> bool:
        return all(x.is_zero() for x in self.quantity(part))

    def condition(self, mark: str = "") -> str:
        return f"{self.value}{mark} = 0"

    def is_cone(self, block: Block) -> bool:
        """Whether Δ = 0 or ω = 0 says more in this block than B = 0 or w = 0."""
        return self in (SINGULAR, NULL) and 1 in block.squares


SINGULAR, NULL, SCALAR, PURE, IMAGINARY = Degeneracy
