"""The rows of the case tables, and which row a block's signs select."""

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

    The value is a stable name, `reason` a sentence, `count` the number of isolated square
    roots and `shape` their continuum. With two blocks both are None: see the root set.
    """

    reason: str
    count: int | None
    shape: Shape | None

    def __new__(cls, value: str, count: int | None, shape: Shape | None, reason: str) -> "Case":
        case = object.__new__(cls)
        case._value_, case.count, case.shape, case.reason = value, count, shape, reason
        return case

    # fmt: off
    ELLIPTIC = ("elliptic", 2, None,
        "The pure part has a negative square (ω < 0), so B behaves like a complex number.")
    NULL_POSITIVE = ("null-positive", 2, None,
        "The pure part squares to zero (ω = 0) and b > 0, so only σ² = b is left.")
    NULL_NONPOSITIVE = ("null-nonpositive", 0, None,
        "The pure part squares to zero (ω = 0), so a root needs σ² = b > 0, but b ≤ 0.")
    POSITIVE_EIGENVALUES = ("positive-eigenvalues", 4, None,
        "Both eigenvalues b ± √ω are positive (ω > 0, Δ > 0, b > 0), and each has two roots.")
    NEGATIVE_EIGENVALUES = ("negative-eigenvalues", 0, None,
        "The eigenvalues b ± √ω are negative and unequal (ω > 0, Δ > 0, b < 0), "
        "which those of a real square never are.")
    SINGULAR_POSITIVE = ("singular-positive", 2, None,
        "B is a zero divisor (Δ = 0) with b > 0: the two pairs of roots have merged into one.")
    SINGULAR_NEGATIVE = ("singular-negative", 0, None,
        "B is a zero divisor (Δ = 0), so a root needs σ² = b/2, but b < 0.")
    NEGATIVE_DETERMINANT = ("negative-determinant", 0, None,
        "The determinant Δ = b² − ω is negative, and the determinant of a real square never is.")

    DEFINITE_POSITIVE = ("definite-positive", 2, None,
        "B is a positive scalar and no pure element has a positive square, so only ±√b remain.")
    DEFINITE_ZERO = ("definite-zero", 1, None,
        "B is 0, and here nothing else squares to 0.")
    DEFINITE_NEGATIVE = ("definite-negative", 0, Shape.SPHERE,
        "B is a negative scalar, so every pure element of length √−b is a root: a sphere.")
    INDEFINITE_POSITIVE = ("indefinite-positive", 2, Shape.ONE_SHEET,
        "B is a positive scalar: beside ±√b, every pure u with u² = b is a root, "
        "and these form a one-sheet hyperboloid.")
    INDEFINITE_ZERO = ("indefinite-zero", 0, Shape.CONE,
        "B is 0, and the pure elements that square to 0 form a double cone with 0 at its apex.")
    INDEFINITE_NEGATIVE = ("indefinite-negative", 0, Shape.TWO_SHEETS,
        "B is a negative scalar: every pure u with u² = b is a root, "
        "and these form a two-sheet hyperboloid.")

    COMPLEX_GENERIC = ("complex-generic", 4, None,
        "The eigenvalues b ± √ω are distinct and non-zero (ω ≠ 0, Δ ≠ 0), and each has two roots.")
    COMPLEX_SINGULAR = ("complex-singular", 2, None,
        "B is a zero divisor (Δ = 0): one eigenvalue is 0, so the two pairs of roots have merged.")
    COMPLEX_NULL = ("complex-null", 2, None,
        "The pure part squares to zero (ω = 0): the eigenvalues meet and only σ² = b is left.")
    COMPLEX_NILPOTENT = ("complex-nilpotent", 0, None,
        "B is nilpotent (b = 0, ω = 0, w ≠ 0). A root would be nilpotent too, and square to 0.")
    COMPLEX_SCALAR = ("complex-scalar", 2, Shape.SPHERE_PAIR,
        "B is central (w = 0): beside ±√b, every v + V·I with |v|² − |V|² = Re b "
        "and 2 v·V = Im b is a root.")
    COMPLEX_ZERO = ("complex-zero", 0, Shape.SPHERE_PAIR,
        "B is 0: every v + V·I with v and V perpendicular and equally long is a root, 0 included.")

    NUMBER_POSITIVE = ("number-positive", 2, None, "A positive real number has two square roots.")
    NUMBER_ZERO = ("number-zero", 1, None, "The number 0 is its own only square root.")
    NUMBER_NEGATIVE = ("number-negative", 0, None, "A negative number has no real square root.")
    NUMBER_COMPLEX = ("number-complex", 2, None,
        "A non-zero complex number has two square roots, at half its angle and opposite.")

    TWO_BLOCKS = ("two-blocks", None, None, "A root is one root from each of two blocks.")
    # fmt: on


class Signs(NamedTuple):
    """All that decides a case: -1, 0 or 1. A complex number, and w, give 1 unless zero."""

    b: int
    w: int
    omega: int
    delta: int


def classify(block: Block, signs: Signs) -> Case:
    """The row of the case tables. Where ω is zero, the sign of Δ is not consulted."""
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
