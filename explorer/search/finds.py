"""The roots that a student has found, in the order of finding.

A typed root counts for itself alone. A landing of the trial finds only half of a root where B has
two blocks or two eigenvalues, and it pairs with every half of the other kind that is known.

Roots are numbered in the order in which they are found. In the solver's order, a first find
named A₄ would give away that there are at least four.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.roots.rootset import BlockRoots, RootSet
from explorer.search.attempts import Attempt
from explorer.search.recognition import Accuracy, Piece, tidied
from explorer.search.trial import (
    EigenvalueRoot,
    Landing,
    Upright,
    eigenvalue_roots,
    has_many_planes,
    member_between,
)

Root = tuple[Piece, ...]
"""One piece for each block."""


class TrialPosition(NamedTuple):
    """Where the trial has landed."""

    block: int
    place: complex
    upright: Upright


class FoundInBlock(BlockRoots):
    """Some of a block's isolated roots. None has the star: its absence would hint at more."""

    principal = None


@dataclass(frozen=True, eq=False)
class Finds:
    roots: RootSet
    entries: tuple[str | TrialPosition, ...] = ()
    """The typed texts and the landings that have found something. A link holds these."""
    found: dict[Root, Attempt | None] = field(default_factory=dict)
    """Each whole root, with the try that it was typed as."""
    pieces: tuple[tuple[int, Piece], ...] = ()
    """Each known piece, after the number of its block."""
    circles: tuple[EigenvalueRoot, ...] = ()
    """The known roots ○ of two distinct eigenvalues."""
    kinds: frozenset[tuple[tuple[int | None, int | None], ...]] = frozenset()
    """Each isolated root and continuum that is found, by its row or continuum in each block."""

    def with_typed(self, attempt: Attempt) -> "Finds":
        """Adds a typed root. Returns self if it is known, unless it was known only rounded."""
        assert attempt.recognition
        root, accuracy, _ = attempt.recognition
        if root in self.found and not (self.is_rounded(root) and accuracy is Accuracy.EXACT):
            return self
        return self._with(attempt.text, {root: attempt}, [], [])

    def with_landing(self, position: TrialPosition, landing: Landing) -> "Finds":
        """Adds what a landing yields and the roots it completes. Returns self if none is new.

        The root of an eigenvalue pairs with each known root of the other eigenvalue. A piece in one
        of two blocks pairs with each known piece of the other block. In a single block, it is a
        root by itself.
        """
        index, half = position.block, landing.yields
        pieces: list[tuple[int, Piece]] = []
        circles: list[EigenvalueRoot] = []
        if isinstance(half, EigenvalueRoot):
            circles.append(half)
            known = {half, *self.circles}
            pairs = enumerate(eigenvalue_roots(self.roots.blocks[0]))
            made: list[Root] = [(Piece(n),) for n, x in pairs if half in x and known.issuperset(x)]
        else:
            pieces.append((index, half))
            choices = list(map(self.pieces_in, range(len(self.roots.blocks))))
            choices[index] = [half, *self._members_made_by(position)]
            made = list(product(*choices))
        new: dict[Root, Attempt | None] = {root: None for root in made if root not in self.found}
        if not new and {*pieces, *circles} <= {*self.pieces, *self.circles}:
            return self
        return self._with(position, new, pieces, circles)

    def _members_made_by(self, position: TrialPosition) -> list[Piece]:
        """For a complex scalar B, the members of continua that a landing also finds.

        A landing finds a number μ with f(μ) = B. With another such number μ′ that was found before,
        it makes the root that has the eigenvalues μ and μ′ and lies along the chosen direction. It
        does so with the latest μ′, and with each earlier one whose continuum has not been met.
        """
        block, (_, place, upright) = self.roots.blocks[position.block], position
        if not (block.block.is_complex and has_many_planes(block)):
            return []
        known = [block.numbers[row][0] for row in reversed(self.rows_in(0))]
        met = {piece.continuum for piece in self.pieces_in(0)}
        known += [x.centre for n, x in enumerate(block.continua) if n in met and not x.square]
        others = [z for z in known if z != place] or [place]
        members = list(filter(None, (member_between(block, place, z, upright) for z in others)))
        return members[:1] + [member for member in members[1:] if member.continuum not in met]

    def _with(
        self,
        entry: str | TrialPosition,
        roots: dict[Root, Attempt | None],
        pieces: list[tuple[int, Piece]],
        circles: list[EigenvalueRoot],
    ) -> "Finds":
        """Adds whole roots, with the halves that they consist of, and halves without a root."""
        pieces = [*self.pieces, *pieces, *(x for root in roots for x in enumerate(root))]
        circles = [*self.circles, *circles]
        if self.has_two_eigenvalues:
            pairs = eigenvalue_roots(self.roots.blocks[0])
            circles += [x for (piece,) in roots for x in pairs[piece.row or 0]]
        return replace(
            self,
            entries=(*self.entries, entry),
            found=self.found | roots,
            kinds=self.kinds | {tuple((x.row, x.continuum) for x in root) for root in roots},
            pieces=tuple(dict.fromkeys(pieces)),
            circles=tuple(dict.fromkeys(circles)),
        )

    @property
    def has_two_eigenvalues(self) -> bool:
        """Whether the trial lands on roots of eigenvalues, and not on roots of B."""
        first = self.roots.blocks[0]
        return bool(first.block.is_complex and first.block.squares and first.signs.omega)

    def pieces_in(self, block: int) -> list[Piece]:
        return [piece for index, piece in self.pieces if index == block]

    def rows_in(self, block: int) -> list[int]:
        """The found rows of a block's `points`. The place of each in this list is its label."""
        return [piece.row for piece in self.pieces_in(block) if piece.row is not None]

    def members_in(self, block: int) -> list[tuple[float, ...]]:
        return [piece.coordinates for piece in self.pieces_in(block) if piece.row is None]

    def labels_of(self, root: Root) -> tuple[int, ...] | None:
        """None for a member of a continuum."""
        rows = [piece.row for piece in root if piece.row is not None]
        if len(rows) < len(root):
            return None
        return tuple(self.rows_in(block).index(row) for block, row in enumerate(rows))

    def coefficients_of(self, root: Root) -> Floats:
        rows = tuple(piece.row for piece in root)
        if None not in rows:
            return np.asarray(self.roots.isolated[self.roots.picks.index(rows)])
        points = [x.point_in(block) for x, block in zip(root, self.roots.blocks, strict=True)]
        return np.array(tidied(self.roots.algebra.join(points)))

    def is_rounded(self, root: Root) -> bool:
        attempt = self.found[root]
        return bool(
            attempt and attempt.recognition and attempt.recognition.accuracy is not Accuracy.EXACT
        )

    @cached_property
    def isolated_rows(self) -> set[int]:
        """The rows of `roots.isolated` that are found."""
        picks = {tuple(piece.row for piece in root) for root in self.found}
        return {row for row, own in enumerate(self.roots.picks) if own in picks}

    @property
    def has_member(self) -> bool:
        return any(row is None for kind in self.kinds for row, _ in kind)

    @property
    def is_complete(self) -> bool:
        """Whether every isolated root is found, and a member of every continuum."""
        return len(self.kinds) == len(self.roots.isolated) + len(self.roots.families)

    @cached_property
    def for_pictures(self) -> RootSet:
        """A root set whose blocks hold only the found points, and no continuum."""
        blocks = []
        for index, block in enumerate(self.roots.blocks):
            rows = self.rows_in(index)
            known = block.invariants, block.signs, block.rounded, block.equation, block.eigenvalues
            branches = tuple(block.branches[row] for row in rows)
            found = block.points[rows], branches, ()
            blocks.append(FoundInBlock(*known, block.over, block.branchings, *found))
        return RootSet(self.roots.element, tuple(blocks), self.roots.isolated[:0])
