"""Which root is which as B moves.

A root is a choice of one root μ₊ of the eigenvalue b + √ω and one root μ₋ of b − √ω. The sign of
√ω and one root of each eigenvalue are followed continuously, and a root is known by how many
steps round the circle its μ₊ and μ₋ are from those. Nothing here depends on scale.
"""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from explorer.algebra.array_types import Floats
from explorer.algebra.structure import Algebra, Block
from explorer.roots.outcomes import Branches
from explorer.roots.rootset import BlockRoots, RootSet

_TIE = 1e-9
"""How near to a tie continuity is taken to have no answer."""
_MERGED = 1e-14
"""The rounding error of μ, relative to σ."""

Heading = tuple[complex, ...]


class Track(NamedTuple):
    """The labels in one block, and what is remembered to continue them."""

    labels: tuple[int, ...] = ()
    heading: Heading = ()
    """The unit vector along ±w, or with centre ℂ along w/√ω, when that last had a direction."""
    anchors: tuple[complex, ...] = (0, 0)
    """The directions of the two roots that are followed."""
    known: tuple[Branches, ...] = ()
    """For each label, the steps to its μ₊, and how many more there are to its μ₋."""

    def follow(
        self, block: Block, degree: int, w: Heading, root: complex, points: Floats
    ) -> "Track":
        """Move on to the roots `points` of an element with the pure part w, where root² = ω."""
        heading, axis, ratio = self.heading, 0, 0j
        if any(w) and (root or not block.is_complex):
            phase = abs(root) / root if block.is_complex else 1
            heading = tuple(x * phase for x in heading_of(w))
            if cosine(heading, self.heading) < -_TIE:
                heading, root = tuple(-x for x in heading), -root
            axis = w.index(max(w, key=abs))
            ratio = root / w[axis]
        if not len(points):
            return self._replace(labels=(), heading=heading)
        rows, width = points.tolist(), block.width

        def column(n: int) -> list[complex]:
            """A quarter of it, so that the sums cannot overflow."""
            if block.is_complex:
                return [complex(row[n] / 4, row[n + width] / 4) for row in rows]
            return [row[n] / 4 for row in rows]

        sigmas = column(0)
        offsets = [x * ratio for x in column(1 + axis)] if ratio else [0j] * len(rows)
        mus = [_eigenvalues(sigmas, offsets, side) for side in (1, -1)]
        anchors = list(self.anchors)
        steps = (_complex_steps if block.is_complex else _real_steps)(mus, anchors, degree)
        known = {entry: label for label, entry in enumerate(self.known)}
        labels: dict[Branches, int] = {}
        for first, more in steps:
            while (first, more) in labels:  # Too close to tell apart.
                more += 1
            labels[first, more] = known.setdefault((first, more), len(known))
        entries = self.known if len(known) == len(self.known) else tuple(known)
        return Track(tuple(labels.values()), heading, tuple(anchors), entries)

    def follow_roots(self, roots: BlockRoots) -> "Track":
        part = roots.invariants
        w, root = part.numbers[1:], 0 if roots.rounded == "ω" else part.root_omega
        return self.follow(roots.block, roots.degree, w, root, roots.points)


def _eigenvalues(sigmas: list[complex], offsets: list[complex], side: int) -> list[complex]:
    pairs = zip(sigmas, offsets, strict=True)
    return [mu if abs(mu := x + side * y) > _MERGED * abs(x) else 0 for x, y in pairs]


def _complex_steps(mus: list[list[complex]], anchors: list[complex], degree: int) -> list[Branches]:
    """Each root's entry in `known`. An eigenvalue 0 takes the steps of the other."""
    plus, anchors[0] = _steps(mus[0], anchors[0], degree, 0)
    minus, anchors[1] = _steps(mus[1], anchors[1], degree, plus[0])
    columns = zip(plus, minus, *mus, strict=True)
    return [(j, (k - j) % degree) if mu and nu else (j or k, 0) for j, k, mu, nu in columns]


def _real_steps(mus: list[list[complex]], anchors: list[complex], degree: int) -> list[Branches]:
    """With a real centre μ₋ follows from μ₊, up to the sign of their product."""
    pairs = list(zip(*mus, strict=True))
    leading = [mu or nu for mu, nu in pairs]
    are_opposite = [min(mu.real, nu.real) < 0 < max(mu.real, nu.real) for mu, nu in pairs]
    if degree % 2 and len(pairs) == 1:
        # The sole root is itself still after an eigenvalue has passed through 0.
        leading, are_opposite = [leading[0] or 1], [False]
        if math.cos(degree * (angle_of(leading[0]) - angle_of(anchors[0]))) < 0:
            anchors[0] = -anchors[0]
    first, anchors[0] = _steps(leading, anchors[0], degree, 0)
    return list(zip(first, are_opposite, strict=True))


def _steps(
    mus: list[complex], anchor: complex, degree: int, start: int
) -> tuple[list[int], complex]:
    """The steps to each μ, and the anchor moved to the nearest root of the eigenvalue.

    With no anchor yet, the first μ is `start` steps from it. A μ of 0 has the step 0.
    """
    step, first = math.tau / degree, angle_of(next(filter(None, mus), 0))
    if anchor:
        start = round(math.remainder(first - angle_of(anchor), math.tau) / step * (1 - _TIE))
    origin = first - start * step
    steps = [round((angle_of(mu) - origin) / step) % degree if mu else 0 for mu in mus]
    return steps, cmath.rect(1, origin) if any(mus) else anchor


def angle_of(z: complex) -> float:
    """Unlike cmath.phase, this does not raise where the angle underflows."""
    return math.atan2(z.imag, z.real)


@dataclass(frozen=True)
class Identities:
    """The labels of a root set's isolated roots."""

    algebra: Algebra
    tracks: tuple[Track, ...]
    degree: int = 2

    @classmethod
    def fresh(cls, roots: RootSet) -> "Identities":
        """Labelled in the solver's order."""
        return cls(roots.algebra, (Track(),) * len(roots.blocks), roots.degree).follow(roots)

    def follow(self, roots: RootSet) -> "Identities":
        """The labels after B has moved. In another algebra or degree they start afresh."""
        if roots.algebra is not self.algebra or roots.degree != self.degree:
            return Identities.fresh(roots)
        pairs = zip(self.tracks, roots.blocks, strict=True)
        return Identities(self.algebra, tuple(x.follow_roots(y) for x, y in pairs), self.degree)

    def renumbered(self, first_rows: Iterable[Sequence[int]]) -> "Identities":
        """In each block, these rows get the first labels in this order, and the others follow."""
        tracks = []
        for track, rows in zip(self.tracks, first_rows, strict=True):
            leading = [track.labels[row] for row in rows]
            order = list(dict.fromkeys([*leading, *track.labels, *range(len(track.known))]))
            known = tuple(track.known[label] for label in order)
            tracks.append(track._replace(labels=tuple(map(order.index, track.labels)), known=known))
        return replace(self, tracks=tuple(tracks))

    @property
    def labels(self) -> tuple[tuple[int, ...], ...]:
        """For each block, the label of each row of its `points`."""
        return tuple(track.labels for track in self.tracks)


def heading_of(vector: Iterable[Any]) -> tuple[Any, ...]:
    """The unit vector along a vector of any size; 0 for 0."""
    length = math.hypot(*map(abs, vector)) or 1.0
    return tuple([x / length for x in vector])


def cosine(first: Heading, second: Heading) -> float:
    """Of the angle between two headings; 0 if one is empty."""
    return sum((x * y.conjugate()).real for x, y in zip(first, second, strict=False))
