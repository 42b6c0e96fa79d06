"""The cases of f(A) = B in one block, and how the signs of b, w, ω and Δ select one.

docs/mathematics.md shows the same cases as tables.
"""

from enum import Enum
from typing import NamedTuple

from explorer.algebra.structure import Block


class Shape(Enum):
    """The kinds of continuum. The value is the name in words."""

    SPHERE = "sphere"
    ONE_SHEET = "one-sheet hyperboloid"
    CONE = "double cone"
    TWO_SHEETS = "two-sheet hyperboloid"
    SPHERE_PAIR = "pair of spheres"


class Case(Enum):
    """Why B = b + w has the roots it has, with ω = w² and Δ = b² − ω.

    The value is a stable name, and is the same for every equation. The attributes are public, and
    are about square roots only: `count` is the number of isolated roots, and `shape` is that of
    their continuum. With two blocks, both are None. The solver goes by `outcomes.py` instead.
    """

    count: int | None
    shape: Shape | None

    def __new__(cls, value: str, count: int | None, shape: Shape | None = None) -> "Case":
        case = object.__new__(cls)
        case._value_, case.count, case.shape = value, count, shape
        return case

    @property
    def reason(self) -> str:
        from explorer.report.reasons import reason_for_squares

        return reason_for_squares(self)

    ELLIPTIC = "elliptic", 2
    NULL_POSITIVE = "null-positive", 2
    NULL_NONPOSITIVE = "null-nonpositive", 0
    POSITIVE_EIGENVALUES = "positive-eigenvalues", 4
    NEGATIVE_EIGENVALUES = "negative-eigenvalues", 0
    SINGULAR_POSITIVE = "singular-positive", 2
    SINGULAR_NEGATIVE = "singular-negative", 0
    NEGATIVE_DETERMINANT = "negative-determinant", 0

    DEFINITE_POSITIVE = "definite-positive", 2
    DEFINITE_ZERO = "definite-zero", 1
    DEFINITE_NEGATIVE = "definite-negative", 0, Shape.SPHERE
    INDEFINITE_POSITIVE = "indefinite-positive", 2, Shape.ONE_SHEET
    INDEFINITE_ZERO = "indefinite-zero", 0, Shape.CONE
    INDEFINITE_NEGATIVE = "indefinite-negative", 0, Shape.TWO_SHEETS

    COMPLEX_GENERIC = "complex-generic", 4
    COMPLEX_SINGULAR = "complex-singular", 2
    COMPLEX_NULL = "complex-null", 2
    COMPLEX_NILPOTENT = "complex-nilpotent", 0
    COMPLEX_SCALAR = "complex-scalar", 2, Shape.SPHERE_PAIR
    COMPLEX_ZERO = "complex-zero", 0, Shape.SPHERE_PAIR

    NUMBER_POSITIVE = "number-positive", 2
    NUMBER_ZERO = "number-zero", 1
    NUMBER_NEGATIVE = "number-negative", 0
    NUMBER_COMPLEX = "number-complex", 2

    TWO_BLOCKS = "two-blocks", None


class Signs(NamedTuple):
    """The signs that decide the case of a block, each of which is -1, 0 or 1.

    The pure part w and a complex number have no sign. They give 1 unless they are zero.
    """

    b: int
    w: int
    omega: int
    delta: int


def classify(block: Block, signs: Signs) -> Case:
    """The case that these signs select. Where ω is zero, the sign of Δ is ignored."""
    if not block.squares:
        positive = Case.NUMBER_COMPLEX if block.is_complex else Case.NUMBER_POSITIVE
        return (Case.NUMBER_NEGATIVE, Case.NUMBER_ZERO, positive)[signs.b + 1]
    if block.is_complex:
        return _complex_case(signs)
    if signs.w:
        return _real_case(signs)
    if block.is_definite:
        return (Case.DEFINITE_NEGATIVE, Case.DEFINITE_ZERO, Case.DEFINITE_POSITIVE)[signs.b + 1]
    return (Case.INDEFINITE_NEGATIVE, Case.INDEFINITE_ZERO, Case.INDEFINITE_POSITIVE)[signs.b + 1]


def _complex_case(signs: Signs) -> Case:
    if not signs.w:
        return Case.COMPLEX_SCALAR if signs.b else Case.COMPLEX_ZERO
    if not signs.omega:
        return Case.COMPLEX_NULL if signs.b else Case.COMPLEX_NILPOTENT
    return Case.COMPLEX_GENERIC if signs.delta else Case.COMPLEX_SINGULAR


def _real_case(signs: Signs) -> Case:
    if signs.omega < 0:
        return Case.ELLIPTIC
    if signs.omega == 0:
        return Case.NULL_POSITIVE if signs.b > 0 else Case.NULL_NONPOSITIVE
    if signs.delta < 0:
        return Case.NEGATIVE_DETERMINANT
    if signs.delta == 0:
        return Case.SINGULAR_POSITIVE if signs.b > 0 else Case.SINGULAR_NEGATIVE
    return Case.POSITIVE_EIGENVALUES if signs.b > 0 else Case.NEGATIVE_EIGENVALUES
