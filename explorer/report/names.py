"""The names of roots, which the page, the pictures and the exports share."""

from collections.abc import Sequence
from functools import cache

from explorer.algebra.structure import Algebra, Notation
from explorer.geometry.degeneracies import NULL, SCALAR, SINGULAR, Degeneracy
from explorer.report.typeset import subscript
from explorer.roots.rootset import RootSet

_MATRIX_CONDITIONS = {SINGULAR: "det = 0", NULL: "λ₊ = λ₋", SCALAR: "B = λ·1"}


def condition_name(algebra: Algebra, kind: Degeneracy) -> str:
    """Δ = 0, ω = 0 or w = 0. A matrix has them in terms of its determinant and eigenvalues."""
    return _MATRIX_CONDITIONS[kind] if algebra.notation is Notation.MATRIX else kind.condition()


def in_own_words(algebra: Algebra, label: str) -> str:
    """A label such as “Δ = 0” in the algebra's own terms, as `condition_name` gives them."""
    kind = next((x for x in _MATRIX_CONDITIONS if x.condition() == label), None)
    return condition_name(algebra, kind) if kind else label


def member_name(algebra: Algebra, block: int) -> str:
    """The letter of a root's part in this block: A, or with two blocks P or Q."""
    return "PQ"[block] if len(algebra.blocks) > 1 else "A"


@cache
def point_name(algebra: Algebra, block: int, label: int) -> str:
    """A₁, A₂ and so on. The roots within two blocks are P₁, P₂ and Q₁, Q₂."""
    return member_name(algebra, block) + subscript(label + 1)


def starred_name(algebra: Algebra, block: int, label: int, is_principal: bool) -> str:
    """The name that a picture shows, in which the principal root has a star."""
    name = point_name(algebra, block, label)
    return f"{name}★" if is_principal else name


def root_name(labels: Sequence[int]) -> str:
    """A₃, or A₃₁ for the root made of P₃ and Q₁. If a number has two digits, a comma parts them."""
    separator = "," if max(labels) + 1 >= 10 else ""
    return "A" + separator.join(subscript(label + 1) for label in labels)


def rows_by_name(roots: RootSet) -> list[int]:
    """The rows of `isolated` in the order of their names, which follow the roots as B moves."""
    return sorted(range(len(roots.isolated)), key=roots.labels.__getitem__)
