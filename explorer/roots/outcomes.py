"""The case table for every degree: which roots of B's eigenvalues make a root of B.

The n-th roots of an eigenvalue are numbered by their *branch*: 0 for the principal one, then
anticlockwise. The eigenvalues are λ± = b ± √ω, except that where Δ = 0 they are 2b and then 0.
"""

from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from explorer.algebra.structure import Block
from explorer.roots.cases import Case, Shape, Signs, classify

Branches = tuple[int, int]
"""The branch of the root of λ₊, and that of the root of λ₋."""

_EIGENVALUE_SIGNS = {
    Case.POSITIVE_EIGENVALUES: (1, 1),
    Case.NEGATIVE_EIGENVALUES: (-1, -1),
    Case.NEGATIVE_DETERMINANT: (1, -1),
    Case.SINGULAR_POSITIVE: (1, 0),
    Case.SINGULAR_NEGATIVE: (-1, 0),
}


class Outcome(NamedTuple):
    """What one block holds. For square roots the solver has another order of `picks`."""

    case: Case
    picks: tuple[Branches, ...]
    """One for each isolated root."""
    continua: tuple[tuple[Branches, Shape], ...] = ()
    """For each continuum, the two roots of b that are its members' eigenvalues, and its shape."""

    @property
    def count(self) -> int:  # type: ignore[override]
        return len(self.picks)

    @property
    def shapes(self) -> tuple[Shape, ...]:
        return tuple(shape for _, shape in self.continua)


@cache
def outcome(block: Block, signs: Signs, degree: int) -> Outcome:
    """The case, the number of isolated roots and the shapes of the continua."""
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
    if not signs.b:  # As for square roots: what has a power of 0 has the square 0.
        continua = (((0, 0), case.shape),) if case.shape else ()
        return Outcome(case, ((0, 0),) * (is_central and not continua), continua)
    picks = tuple((x, x) for x in (every if block.is_complex else _real_branches(signs.b, degree)))
    if not (is_central and block.squares):
        return Outcome(case, picks)
    shapes = ((x, _shape(block, signs.b, x, degree)) for x in combinations(every, 2))
    return Outcome(case, picks, tuple((branches, shape) for branches, shape in shapes if shape))


def _real_branches(sign: int, degree: int) -> tuple[int, ...]:
    """Those of the real roots of a real number, the positive root first."""
    if sign < 0:
        return (degree // 2,) * (degree % 2)
    return (0, degree // 2) if sign and degree % 2 == 0 else (0,)


def _shape(block: Block, sign: int, branches: Branches, degree: int) -> Shape | None:
    if block.is_complex:
        return Shape.SPHERE_PAIR
    if sum(branches) == degree - (sign < 0):  # The two roots are conjugate.
        return Shape.SPHERE if block.is_definite else Shape.TWO_SHEETS
    return (
        Shape.ONE_SHEET if branches == _real_branches(sign, degree) and 1 in block.squares else None
    )


def negative_rows(
    picks: tuple[Branches, ...], is_zero: bool, degree: int
) -> tuple[int | None, ...]:
    """For each pick the row of its negative, if that is a root."""
    if is_zero or degree % 2:
        return (0 if is_zero else None,) * len(picks)
    rows, half = {branches: row for row, branches in enumerate(picks)}, degree // 2
    turned = (((first + half) % degree, (second + half) % degree) for first, second in picks)
    # An eigenvalue 0 has only the branch 0.
    return tuple(rows[branches if branches in rows else (branches[0], 0)] for branches in turned)
