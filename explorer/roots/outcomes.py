"""For every case and degree, which roots of B's eigenvalues make a root of B.

The n-th roots of an eigenvalue are numbered by their *branch*. Branch 0 is the principal root, and
branch k is that root turned anticlockwise by k/n of a full turn. The eigenvalues are λ± = b ± √ω,
except that where Δ = 0, λ₊ is 2b and λ₋ is 0.

A root of B picks one branch for each eigenvalue. With centre ℂ and two different eigenvalues, any
pair will do. With a real centre the root must be real, so the two picks must be conjugate or both
real. For example, the cube roots of the quaternion 1 + 2i are (0, 0), (1, 2) and (2, 1). Equal
eigenvalues must pick the same branch, unless B is central. Then two different branches give a
continuum.
"""

from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from explorer.algebra.structure import Block
from explorer.roots.cases import Case, Shape, Signs, classify

Branches = tuple[int, int]
"""The branch of the root of λ₊, and the branch of the root of λ₋."""

_EIGENVALUE_SIGNS = {
    Case.POSITIVE_EIGENVALUES: (1, 1),
    Case.NEGATIVE_EIGENVALUES: (-1, -1),
    Case.NEGATIVE_DETERMINANT: (1, -1),
    Case.SINGULAR_POSITIVE: (1, 0),
    Case.SINGULAR_NEGATIVE: (-1, 0),
}


class Outcome(NamedTuple):
    """Which roots a block has at one degree. It follows from the signs alone."""

    case: Case
    picks: tuple[Branches, ...]
    """The branches of each isolated root, in the order of the rows, except for square roots."""
    continua: tuple[tuple[Branches, Shape], ...] = ()
    """For each continuum, the two branches that give its members' eigenvalues, and its shape."""

    @property
    def count(self) -> int:  # type: ignore[override]
        return len(self.picks)

    @property
    def shapes(self) -> tuple[Shape, ...]:
        return tuple(shape for _, shape in self.continua)


@cache
def outcome(block: Block, signs: Signs, degree: int) -> Outcome:
    """The case, the isolated roots and the continua of a block with these signs."""
    case, every = classify(block, signs), range(degree)
    if case is Case.ELLIPTIC:
        return Outcome(case, tuple((branch, -branch % degree) for branch in every))
    if case is Case.COMPLEX_GENERIC:
        return Outcome(case, tuple(product(every, every)))
    if case is Case.COMPLEX_SINGULAR:
        return Outcome(case, tuple(product(every, [0])))
    if case in _EIGENVALUE_SIGNS:
        first, second = (_real_branches(sign, degree) for sign in _EIGENVALUE_SIGNS[case])
        return Outcome(case, tuple(product(first, second)))
    is_central = not (signs.w and block.squares)
    # From here on the eigenvalues are equal. If they are 0, the roots are the same for every
    # degree, since Aⁿ = 0 implies A² = 0.
    if not signs.b:
        continua = (((0, 0), case.shape),) if case.shape else ()
        return Outcome(case, ((0, 0),) if is_central and not continua else (), continua)
    picks = tuple((x, x) for x in (every if block.is_complex else _real_branches(signs.b, degree)))
    if not (is_central and block.squares):
        return Outcome(case, picks)
    shapes = ((x, _shape(block, signs.b, x, degree)) for x in combinations(every, 2))
    return Outcome(case, picks, tuple((branches, shape) for branches, shape in shapes if shape))


def _real_branches(sign: int, degree: int) -> tuple[int, ...]:
    """The branches of the real roots of a real number with this sign, the positive root first."""
    if sign < 0:
        return (degree // 2,) if degree % 2 else ()
    return (0, degree // 2) if sign and degree % 2 == 0 else (0,)


def _shape(block: Block, sign: int, branches: Branches, degree: int) -> Shape | None:
    """The shape of the continuum that two roots of a central B give, or None if they give none."""
    if block.is_complex:
        return Shape.SPHERE_PAIR
    if sum(branches) == (degree - 1 if sign < 0 else degree):  # The two roots are conjugate.
        return Shape.SPHERE if block.is_definite else Shape.TWO_SHEETS
    return (
        Shape.ONE_SHEET if branches == _real_branches(sign, degree) and 1 in block.squares else None
    )


def negative_rows(
    picks: tuple[Branches, ...], is_zero: bool, degree: int
) -> tuple[int | None, ...]:
    """For each isolated root, the row of its negative, or None if that is not a root."""
    if is_zero or degree % 2:
        return (0 if is_zero else None,) * len(picks)
    rows, half = {branches: row for row, branches in enumerate(picks)}, degree // 2
    turned = (((first + half) % degree, (second + half) % degree) for first, second in picks)
    # An eigenvalue 0 has only the branch 0, which a half turn leaves as it is.
    return tuple(rows[branches if branches in rows else (branches[0], 0)] for branches in turned)
