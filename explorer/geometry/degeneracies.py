"""The ways in which B = b + w can be degenerate, for snaps, the atlas, slices and crossings."""

from enum import Enum

from explorer.algebra.centre import Central
from explorer.algebra.structure import Block
from explorer.roots.invariants import Invariants


class Degeneracy(Enum):
    """One way to be degenerate. Its value names the quantity that is then zero."""

    SINGULAR = "Δ"
    NULL = "ω"
    SCALAR = "w"
    PURE = "b"
    IMAGINARY = "Re b"

    def quantity(self, part: Invariants) -> tuple[Central, ...]:
        """The numbers that must all be zero: the three coordinates of w, or else one number."""
        if self is SCALAR:
            return part.w
        by_symbol = {"Δ": part.delta, "ω": part.omega, "b": part.b, "Re b": Central(part.b.real)}
        return (by_symbol[self.value],)

    def holds(self, part: Invariants) -> bool:
        return all(x.is_zero() for x in self.quantity(part))

    def condition(self, mark: str = "") -> str:
        """Such as “Δ = 0”, or “Δ₊ = 0” with the mark of a block."""
        return f"{self.value}{mark} = 0"

    def is_cone(self, block: Block) -> bool:
        """Whether this is Δ = 0 or ω = 0, and has more solutions in the block than B = 0 or w = 0.

        That needs a pure unit with a positive square. In Hamilton's quaternions, for example,
        ω = −|w|² vanishes only at w = 0.
        """
        return self in (SINGULAR, NULL) and 1 in block.squares


SINGULAR, NULL, SCALAR, PURE, IMAGINARY = Degeneracy
