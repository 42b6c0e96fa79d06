"""Which of the μ over B's two eigenvalues make a root of B, and which make a continuum.

The eigenvalues are λ± = b ± √ω, except that where Δ = 0, λ₊ is 2b and λ₋ is 0. A root takes one
branch over each. With centre ℂ and two different eigenvalues, any pair will do. With a real centre
the root must be real, so its two μ must be conjugate or both real. For example, the cube roots of
the quaternion 1 + 2i have the branches (0, 0), (1, 2) and (2, 1). Equal eigenvalues must take the
same branch, unless B is central. Then two different branches give a continuum, and so does a
multiple one taken twice.
"""

from functools import cache, lru_cache
from itertools import combinations, product
from typing import NamedTuple

from explorer.algebra.structure import Block
from explorer.roots.cases import Case, Shape, Signs, classify
from explorer.roots.equation import Branching, BySigns, Equation

Branches = tuple[int, int]
"""The branch over λ₊, and the branch over λ₋."""
PRINCIPAL = (0, 0)


class Outcome(NamedTuple):
    """Which roots a block has."""

    case: Case
    branches: tuple[Branches, ...]
    """Those of each isolated root."""
    continua: tuple[tuple[Branches, Shape], ...] = ()
    """For each continuum, the two branches that give its members' eigenvalues, and its shape."""
    is_endless: bool = False
    """Whether there are more roots or continua without end, as of logarithms."""

    @property
    def count(self) -> int:  # type: ignore[override]
        return len(self.branches)

    @property
    def shapes(self) -> tuple[Shape, ...]:
        return tuple(shape for _, shape in self.continua)


@cache
def outcome(block: Block, signs: Signs, equation: Equation) -> Outcome:
    """That of any B with these signs, for the maps and films of an equation that has them."""
    assert isinstance(equation, BySigns)
    return paired(block, signs, *equation.branchings(signs))


@lru_cache(1024)
def paired(block: Block, signs: Signs, plus: Branching, minus: Branching) -> Outcome:
    """The case, the isolated roots and the continua of a block with these μ over λ₊ and λ₋."""
    found = _paired(block, signs, plus, minus)
    # All but one of endlessly many μ are not real, so only a block that can use those has no end.
    can_turn = block.is_complex or signs.omega < 0 or bool(block.squares and not signs.w)
    has_root = bool(found.branches or found.continua)
    return found._replace(is_endless=plus.is_endless and can_turn and has_root)


def _paired(block: Block, signs: Signs, plus: Branching, minus: Branching) -> Outcome:
    case = classify(block, signs)
    first, second = (x.every if block.is_complex else x.real for x in (plus, minus))
    if signs.omega:
        pairs = enumerate(plus.conjugates) if signs.omega < 0 else product(first, second)
        return Outcome(case, tuple(pairs))
    # A multiple μ gives no root if w ≠ 0. If w = 0 it is the apex of a cone, where there is one.
    has_cones = bool(block.squares) and (block.is_complex or not block.is_definite)
    points = tuple((k, k) for k in first if not (has_cones and k in plus.multiple))
    if signs.w or not block.squares:
        return Outcome(case, points)
    cones = ((k, k) for k in first if (k, k) not in points)
    shapes = ((x, _shape(block, plus, *x)) for x in (*combinations(plus.every, 2), *cones))
    return Outcome(case, points, tuple((branches, shape) for branches, shape in shapes if shape))


def _shape(block: Block, over_b: Branching, first: int, second: int) -> Shape | None:
    """The shape of the continuum that two branches over a central B give, if they give one."""
    if block.is_complex:
        return Shape.SPHERE_PAIR
    if first == second:
        return Shape.CONE
    if over_b.conjugates[first] == second:
        return Shape.SPHERE if block.is_definite else Shape.TWO_SHEETS
    return Shape.ONE_SHEET if {first, second} <= {*over_b.real} and not block.is_definite else None
