"""Which root is which as B moves.

A root is a choice of one root μ₊ of the eigenvalue b + √ω and one root μ₋ of b − √ω. The sign of
√ω and one root of each eigenvalue are followed continuously, and a root is known by how many
steps round the circle its μ₊ and μ₋ are from those. Nothing here depends on scale.
"""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from explorer.algebra.structure import Algebra, Block
from explorer.roots.rootset import BlockRoots, RootSet

_TIE = 1e-9
"""How near to a tie continuity is taken to have no answer."""
_MERGED = 1e-14
"""The rounding error of μ, relative to σ."""

Heading = tuple[complex, ...]
Steps = tuple[int, int]


class Track(NamedTuple):
    """The labels in one block, and what is remembered to continue them."""

    labels: tuple[int, ...] = ()
    heading: Heading = ()
    """The unit vector along ±w, or with centre ℂ along w/√ω, when that last had a direction."""
    anchors: tuple[complex, ...] = (0, 0)
    """The directions of the two roots that are followed."""
    known: tuple[Steps, ...] = ()
    """For each label, the steps to its μ₊, and how many more there are to its μ₋."""

    def follow(
        self, block: Block, degree: int, w: Heading, root: complex, points: list[list[float]]
    ) -> "Track":
        """Move on to the roots `points` of an element with the pure part w, where root² = ω."""
        heading, axis, ratio = self.heading, 0, 0j
        if any(w) and (root or not block.is_complex):
            phase = abs(root) / root if block.is_complex else 1
            heading = tuple(x * phase for x in heading_of(w))
            if cosine(heading, self.heading) < -_TIE:
                heading, root = tuple(-x for x in heading), -root
            axis = max(range(len(w)), key=lambda n: abs(w[n]))
            ratio = root / w[axis]
        anchors, known, labels = list(self.anchors), list(self.known), list[int]()
        for point in points:
            sigma, *u = (complex(*point[n :: block.width]) for n in range(block.width))
            offset = u[axis] * ratio if ratio else 0
            mus = [sigma + offset, sigma - offset]
            mus = [mu / abs(mu) if abs(mu) > _MERGED * abs(sigma) else 0 for mu in mus]
            first, more = _steps(mus, anchors, degree, block.is_complex)
            while (first, more) in (known[label] for label in labels):  # Too close to tell apart.
                more += 1
            known += [(first, more)] * ((first, more) not in known)
            labels.append(known.index((first, more)))
        return Track(tuple(labels), heading, tuple(anchors), tuple(known))

    def follow_roots(self, roots: BlockRoots) -> "Track":
        part = roots.invariants
        w, root = tuple(map(complex, part.w)), 0 if roots.rounded == "ω" else part.root_omega()
        return self.follow(roots.block, roots.degree, w, root, roots.points.tolist())


def _steps(mus: list[complex], anchors: list[complex], degree: int, is_complex: bool) -> Steps:
    """A root's entry in `known`. The anchors move to the nearest roots of the eigenvalues."""
    steps: list[int] = []
    # With a real centre μ₋ follows from μ₊, up to the sign of their product.
    for n, mu in enumerate(mus if is_complex else [mus[0] or mus[1]]):
        if mu:
            turn = cmath.phase(mu / anchors[n]) / math.tau if anchors[n] else sum(steps) / degree
            steps.append(round(degree * turn * (1 - _TIE)))
            anchors[n] = mu * cmath.rect(1, -math.tau * steps[-1] / degree)
    first, last = (steps[0], steps[-1]) if steps else (0, 0)
    more = last - first if is_complex else (mus[0] * mus[1]).real < 0
    return first % degree, more % degree


@dataclass(frozen=True)
class Identities:
    """The labels of a root set's isolated roots."""

    algebra: Algebra
    tracks: tuple[Track, ...]

    @classmethod
    def fresh(cls, roots: RootSet) -> "Identities":
        """Labelled in the solver's order."""
        return cls(roots.algebra, (Track(),) * len(roots.blocks)).follow(roots)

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


def heading_of(vector: Iterable[Any]) -> tuple[Any, ...]:
    """The unit vector along a vector of any size; 0 for 0."""
    length = math.hypot(*map(abs, vector)) or 1.0
    return tuple(x / length for x in vector)


def cosine(first: Heading, second: Heading) -> float:
    """Of the angle between two headings; 0 if one is empty."""
    return sum((x * y.conjugate()).real for x, y in zip(first, second, strict=False))
