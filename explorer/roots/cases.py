"""The cases of Aⁿ = B in one block, and how the signs of b, w, ω and Δ select one.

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

    The value is a stable name, and is the same for every degree. The attributes are about square
    roots only: `count` is the number of isolated roots, `shape` is that of their continuum, and
    `reason` explains both by the plane of B. With two blocks, `count` and `shape` are None. For
    other degrees see `outcomes.py` and `reasons.py`.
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
        "B lies in a complex plane, where squaring doubles the angle: "
        "one root has half B’s angle, and the other is opposite.")
    NULL_POSITIVE = ("null-positive", 2, None,
        "B lies in the half plane that squares fill, with one root in each half.")
    NULL_NONPOSITIVE = ("null-nonpositive", 0, None,
        "B is not inside the half plane that squares fill: its roots have run off to infinity.")
    POSITIVE_EIGENVALUES = ("positive-eigenvalues", 4, None,
        "B lies inside the wedge that squares fill. "
        "Squaring folds all four wedges onto that one, so each holds a root.")
    NEGATIVE_EIGENVALUES = ("negative-eigenvalues", 0, None,
        "B lies opposite the wedge that squares fill: its eigenvalues are negative and unequal.")
    SINGULAR_POSITIVE = ("singular-positive", 2, None,
        "B lies on the edge of the wedge that squares fill, where four roots merge into two. "
        "It is a zero divisor.")
    SINGULAR_NEGATIVE = ("singular-negative", 0, None,
        "B lies on a dashed line, but not on the edge of the wedge that squares fill.")
    NEGATIVE_DETERMINANT = ("negative-determinant", 0, None,
        "B lies outside the wedge that squares fill: "
        "its determinant is negative, and a square’s never is.")

    DEFINITE_POSITIVE = ("definite-positive", 2, None,
        "B lies on the positive scalar axis, so every plane through that axis "
        "gives the same two roots.")
    DEFINITE_ZERO = ("definite-zero", 1, None,
        "B lies at 0, where the two roots of any B nearby meet.")
    DEFINITE_NEGATIVE = ("definite-negative", 0, Shape.SPHERE,
        "B lies on the scalar axis, and so in every plane through it. "
        "Each plane holds two roots, and together they form a sphere.")
    INDEFINITE_POSITIVE = ("indefinite-positive", 2, Shape.ONE_SHEET,
        "B lies on the scalar axis, and so in every plane through it. Beside the two roots "
        "on the axis, each plane like this one holds two more: a one-sheet hyperboloid.")
    INDEFINITE_ZERO = ("indefinite-zero", 0, Shape.CONE,
        "B is 0, and in a plane like this one the whole upright axis squares to 0. "
        "Those lines form a double cone.")
    INDEFINITE_NEGATIVE = ("indefinite-negative", 0, Shape.TWO_SHEETS,
        "B lies on the scalar axis, and so in every plane through it. "
        "Each complex one holds two roots, and together they form a two-sheet hyperboloid.")

    COMPLEX_GENERIC = ("complex-generic", 4, None,
        "B has two eigenvalues, and each has two roots. A root of B picks one of each: 2 × 2 ways.")
    COMPLEX_SINGULAR = ("complex-singular", 2, None,
        "One eigenvalue of B lies at 0 and has only one root, which leaves 2 × 1 picks. "
        "B is a zero divisor.")
    COMPLEX_NULL = ("complex-null", 2, None,
        "B’s eigenvalues have met, though B is not a plain number, "
        "so a root must pick the same root for both.")
    COMPLEX_NILPOTENT = ("complex-nilpotent", 0, None,
        "Both eigenvalues of B lie at 0, though B is not 0. "
        "A root’s would too, and then it would square to 0.")
    COMPLEX_SCALAR = ("complex-scalar", 2, Shape.SPHERE_PAIR,
        "B is a plain number, with equal eigenvalues. Picking the same root twice gives two roots; "
        "picking opposite ones leaves the direction free.")
    COMPLEX_ZERO = ("complex-zero", 0, Shape.SPHERE_PAIR,
        "B is 0, and so is the square of anything with both eigenvalues at 0: "
        "every v and V that are perpendicular and equally long.")

    NUMBER_POSITIVE = ("number-positive", 2, None,
        "B lies right of 0, on the half line that squares fill, with one root on each side.")
    NUMBER_ZERO = ("number-zero", 1, None,
        "B lies at 0, where the two roots of any B nearby meet.")
    NUMBER_NEGATIVE = ("number-negative", 0, None,
        "B lies left of 0, off the half line that squares fill.")
    NUMBER_COMPLEX = ("number-complex", 2, None,
        "Squaring doubles the angle, so one root has half B’s angle, and the other is opposite.")

    TWO_BLOCKS = ("two-blocks", None, None, "A root is one root from each of two blocks.")
    # fmt: on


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
