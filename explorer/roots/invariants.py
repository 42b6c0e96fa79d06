"""The exact b, w, ω and Δ of an element in each block."""

import cmath
import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from explorer.algebra.centre import ZERO, Central, central_parts
from explorer.algebra.element import Element
from explorer.algebra.scalars import approximate, sign
from explorer.algebra.structure import Block
from explorer.roots.cases import Signs


class Eigenvalues(NamedTuple):
    """The two eigenvalues of an element, each a float that is accurate by itself."""

    plus: complex
    minus: complex
    half_gap: complex
    """(plus − minus)/2, which a subtraction could lose."""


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
        """Compute them from block coordinates, which may be exact numbers or symbols."""
        b, *w = central_parts(block, point)
        return cls(block, b, tuple(w), *block.omega_and_delta(b, w, ZERO))

    @cached_property
    def is_central(self) -> bool:
        return all(map(Central.is_zero, self.w))

    @property
    def is_rational(self) -> bool:
        return all(type(x) is Fraction for z in (self.b, *self.w) for x in z)

    @cached_property
    def numbers(self) -> tuple[complex, ...]:
        """b and the coordinates of w, in floats."""
        return tuple(map(complex, (self.b, *self.w)))

    @cached_property
    def root_omega(self) -> complex:
        """√ω in floats. A very large or very small ω is first scaled by a power of 4."""
        omega = complex(self.omega)
        if 1e-100 < max(abs(omega.real), abs(omega.imag)) < 1e100:
            return cmath.sqrt(omega)
        parts = [approximate(x, 60) for x in self.omega]
        size = max(map(abs, parts))
        half = (size.numerator.bit_length() - size.denominator.bit_length()) // 2
        root = cmath.sqrt(complex(*(float(x / Fraction(4) ** half) for x in parts)))
        return complex(math.ldexp(root.real, half), math.ldexp(root.imag, half))

    def signs(self) -> Signs:
        def sign_of(value: Central) -> int:
            return int(not value.is_zero()) if self.block.is_complex else sign(value.real)

        b, omega, delta = map(sign_of, (self.b, self.omega, self.delta))
        return Signs(b, int(not self.is_central), omega, delta)


def invariants(element: Element) -> tuple[Invariants, ...]:
    """The invariants in each block. A float is taken at its exact binary value."""
    values = [Fraction(x) if isinstance(x, float) else x for x in element.coefficients]
    return tuple(Invariants.of(block, block.project(values)) for block in element.algebra.blocks)
