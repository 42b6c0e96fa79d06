"""Which root is which as B moves.

Labels run from 0 to 3, with (0, 1) and (2, 3) the ± pairs. The determinant of a root is ±√Δ, one
sign for each pair, and it stays finite when a root does not: following it tells the pairs apart.
Within a pair, a root is the one that points the way it did before. Neither depends on scale.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from explorer.algebra.structure import Algebra, Block
from explorer.roots.rootset import BlockRoots, RootSet

_TIE = 1e-9
"""A cosine that is taken as a right angle, where continuity has no answer."""
_MERGED = 1e-14
"""The rounding error of a determinant, relative to σ²."""

Heading = tuple[float, ...]


class Track(NamedTuple):
    """The labels in one block, and what is remembered to continue them."""

    labels: tuple[int, ...] = ()
    headings: tuple[Heading, Heading] = ((), ())
    """Unit vectors to where roots 0 and 2 were last seen."""
    determinant: complex = 0
    """The direction of the determinant of root 0."""
    leading: int = 0
    """The pair that has the larger σ, and so the solver's first rows."""

    def follow(self, block: Block, b: complex, points: Sequence[Sequence[float]]) -> "Track":
        """Move on to these roots, in the solver's order, of an element with central part b."""
        if len(points) < 2:
            return self._replace(labels=(0,) * len(points))
        determinant, leading = self.determinant, self.leading
        # With a real centre the larger σ always has the positive determinant.
        if block.is_complex and block.squares and (now := _determinant(block, b, points[0])):
            leading = int((now * determinant.conjugate()).real < -_TIE)
            determinant = -now if leading else now
        labels: list[int] = []
        headings = list(self.headings)
        for point, pair in zip(points[::2], (leading, 1 - leading), strict=False):
            heading = heading_of(point)
            is_reversed = cosine(heading, headings[pair]) < -_TIE
            headings[pair] = tuple(-x for x in heading) if is_reversed else heading
            labels += [2 * pair + is_reversed, 2 * pair + 1 - is_reversed]
        return Track(tuple(labels), (headings[0], headings[1]), determinant, leading)

    def follow_roots(self, roots: BlockRoots) -> "Track":
        b = complex(*map(float, roots.invariants.b))
        return self.follow(roots.block, b, roots.points.tolist())


@dataclass(frozen=True)
class Identities:
    """The labels of a root set's isolated roots."""

    algebra: Algebra
    tracks: tuple[Track, ...]

    @classmethod
    def fresh(cls, roots: RootSet) -> "Identities":
        """Labelled in the solver's order."""
        return cls(roots.algebra, tuple(Track().follow_roots(block) for block in roots.blocks))

    def follow(self, roots: RootSet) -> "Identities":
        """The labels after B has moved. In another algebra they start afresh."""
        if roots.algebra is not self.algebra:
            return Identities.fresh(roots)
        pairs = zip(self.tracks, roots.blocks, strict=True)
        return Identities(self.algebra, tuple(track.follow_roots(block) for track, block in pairs))

    @property
    def labels(self) -> tuple[tuple[int, ...], ...]:
        """For each block, the label of each row of its `points`."""
        return tuple(track.labels for track in self.tracks)


def heading_of(point: Sequence[float]) -> Heading:
    largest = max(map(abs, point)) or 1.0
    scaled = [x / largest for x in point]
    length = math.hypot(*scaled) or 1.0
    return tuple(x / length for x in scaled)


def cosine(first: Heading, second: Heading) -> float:
    """Of the angle between two headings; 0 if one is empty."""
    return sum(x * y for x, y in zip(first, second, strict=False))


def _determinant(block: Block, b: complex, point: Sequence[float]) -> complex:
    """The direction of σ² − u² = 2σ² − b, or 0 where the pairs have merged."""
    sigma = complex(point[0], point[block.width])
    size = abs(sigma)
    value = 2 * (sigma / size) ** 2 - b / size / size if size else 0
    return value / abs(value) if abs(value) > _MERGED else 0
