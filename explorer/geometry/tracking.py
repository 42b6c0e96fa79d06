"""Which root is which as B moves, so that each keeps its name and its colour.

B = b + w has the eigenvalues b ± √ω. A root of B is a choice of one n-th root μ₊ of the first and
one n-th root μ₋ of the second. The n candidates for each lie evenly round a circle. We follow one
of them continuously, the *anchor*, and know the others by their *turns*: how many n-ths of a full
turn they lie anticlockwise from the anchor. A root of B keeps its label for as long as the turns of
its μ₊ and μ₋ stay the same. Only angles are compared, so nothing depends on the size of B.

The logarithms of an eigenvalue are known by their whole turns from the anchor in the same way, but
never come round again. The μ of a polynomial have no such pattern, so each is followed by itself.
"""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from explorer.algebra.structure import Algebra, Block
from explorer.geometry.directions import Heading, angle_of, are_opposed, cosine, heading_of
from explorer.geometry.matching import matched
from explorer.roots.equation import BySigns, Equation
from explorer.roots.rootset import BlockRoots, RootSet

_TIE = 1e-9
"""Two ways to continue a root count as equally good if they differ by less than this."""

_Turns = tuple[int, int]
"""What identifies a root. See `_complex_turns` and `_real_turns`."""


class Track(NamedTuple):
    """The labels of one block's roots, and what must be remembered to continue them."""

    labels: tuple[int, ...] = ()
    """The label of each row of the block's isolated roots, counted from 0."""
    heading: Heading = ()
    """The direction that tells b + √ω from b − √ω, as it was when w last had a direction.

    With a real centre it is the unit vector along w or −w. With centre ℂ it lies along w/√ω.
    """
    anchors: tuple[complex, ...] = (0, 0)
    """The directions of the anchors for μ₊ and μ₋, as complex numbers. 0 means none yet.

    For logarithms they are angles, which keep counting past a whole turn.
    """
    known: tuple[_Turns, ...] = ()
    """The turns that each label stands for. A root that vanishes and returns gets its old label."""
    slots: tuple[tuple[complex, ...], ...] = ((), ())
    """For a polynomial, where each μ₊ and each μ₋ was last. Its place here stands for its turns."""

    def follow(
        self,
        block: Block,
        equation: Equation,
        w: Heading,
        root: complex,
        pairs: Sequence[Sequence[complex]],
    ) -> "Track":
        """The track after B has moved to the element b + w, with the eigenvalues b ± `root`.

        `pairs` has μ₊ and μ₋ for each of its isolated roots. Three things are continued:

        - The sign of √ω. Of the two signs we take the one that turns `heading` by less than 90°.
          Otherwise μ₊ and μ₋ would trade places whenever ω crossed the negative real axis.
        - The anchors. Each moves to the nearest n-th root of its new eigenvalue.
        - The labels. Each root's turns are looked up in `known`, and new turns get a new label.

        The solver's own order will not do, because it jumps at the branch cut. Nor will matching
        each root to the nearest old one: near Δ = 0 two roots are closer to each other than to
        where they were, and near ω = 0 they run off to infinity.

        Below, B crosses the negative axis of ℂ. The solver's first root jumps from about +i to
        about −i, so the label 0 passes to the second row, which is now the root near +i.

        >>> import explorer
        >>> above, below = (explorer.sqrt(b, "cl01") for b in ("-1 + e1/10", "-1 - e1/10"))
        >>> above.isolated[0].round(2).tolist(), below.isolated[0].round(2).tolist()
        ([0.05, 1.0], [0.05, -1.0])
        >>> track = Track().follow_roots(above.blocks[0])
        >>> track.labels, track.follow_roots(below.blocks[0]).labels
        ((0, 1), (1, 0))
        """
        heading, sides = self._turned(block, w, root)
        if not pairs:
            return self._replace(labels=(), heading=heading)
        mus = [[pair[side] for pair in pairs] for side in sides]
        anchors = list(self.anchors)
        if equation.is_power:
            turns_of = _complex_turns if block.is_complex else _real_turns
            turns = turns_of(mus, anchors, equation.degree)
        else:
            turns = _whole_turns(mus, anchors)
        return Track((), heading, tuple(anchors), self.known)._labelled(turns)

    def follow_roots(self, roots: BlockRoots) -> "Track":
        """`follow`, for roots that come from the solver."""
        part, (plus, minus) = roots.invariants, roots.over
        root, w = part.root_omega if roots.signs.omega else 0, part.numbers[1:]
        step = -1 if are_opposed(root, roots.eigenvalues.half_gap) else 1
        if isinstance(roots.equation, BySigns):
            pairs = [(plus[first], minus[second])[::step] for first, second in roots.branches]
            return self.follow(roots.block, roots.equation, w, root, pairs)
        heading, sides = self._turned(roots.block, w, root)
        first, second = sides[::step]
        (of_plus, of_minus), slots = zip(
            *map(matched, self.slots, (roots.over[first], roots.over[second])), strict=True
        )
        entries = [(of_plus[pair[first]], of_minus[pair[second]]) for pair in roots.branches]
        return self._replace(heading=heading, slots=slots)._labelled(entries)

    def _turned(self, block: Block, w: Heading, root: complex) -> tuple[Heading, tuple[int, int]]:
        """The new heading, and which of b ± `root` continue the first and the second eigenvalue."""
        if not (any(w) and (root or not block.is_complex)):
            return self.heading, (0, 1)
        phase = abs(root) / root if block.is_complex else 1
        heading = tuple(x * phase for x in heading_of(w))
        if cosine(heading, self.heading) < -_TIE:
            return tuple(-x for x in heading), (1, 0)
        return heading, (0, 1)

    def _labelled(self, turns: Sequence[_Turns]) -> "Track":
        known = {entry: label for label, entry in enumerate(self.known)}
        labels = tuple(known.setdefault(entry, len(known)) for entry in turns)
        entries = self.known if len(known) == len(self.known) else tuple(known)
        return Track(labels, self.heading, self.anchors, entries, self.slots)


def _whole_turns(mus: list[list[complex]], anchors: list[complex]) -> list[_Turns]:
    """Each logarithm's entry in `Track.known`. The anchors are moved in place."""
    turns = []
    for side, own in enumerate(mus):
        angle = anchors[side].real
        anchors[side] = angle = angle + math.remainder(own[0].imag - angle, math.tau)
        turns.append([round((mu.imag - angle) / math.tau) for mu in own])
    return list(zip(*turns, strict=True))


def _complex_turns(mus: list[list[complex]], anchors: list[complex], degree: int) -> list[_Turns]:
    """Each root's entry in `Track.known`, with centre ℂ. The anchors are moved in place.

    The entry holds the turns of μ₊, and how many more μ₋ has. An eigenvalue 0 has no angle, so it
    counts as having the turns of the other one.
    """
    plus, anchors[0] = _turns(mus[0], anchors[0], degree, 0)
    minus, anchors[1] = _turns(mus[1], anchors[1], degree, plus[0])
    columns = zip(plus, minus, *mus, strict=True)
    return [(j, (k - j) % degree) if mu and nu else (j or k, 0) for j, k, mu, nu in columns]


def _real_turns(mus: list[list[complex]], anchors: list[complex], degree: int) -> list[_Turns]:
    """Each root's entry in `Track.known`, with a real centre. The first anchor is moved in place.

    Here μ₊ and μ₋ are conjugate or both real, so μ₊ decides μ₋ up to its sign. The entry holds the
    turns of μ₊, and 1 if the two are real with opposite signs.
    """
    pairs = list(zip(*mus, strict=True))
    leading = [mu or nu for mu, nu in pairs]
    are_opposite = [
        abs(mu.imag) < abs(mu.real) and bool(nu) and are_opposed(mu, nu) for mu, nu in pairs
    ]
    if degree % 2 and len(pairs) == 1:
        # The only real root keeps its label when an eigenvalue passes through 0 and changes sign.
        leading, are_opposite = [leading[0] or 1], [False]
        if math.cos(degree * (angle_of(leading[0]) - angle_of(anchors[0]))) < -_TIE:
            anchors[0] = -anchors[0]
    first, anchors[0] = _turns(leading, anchors[0], degree, 0)
    return list(zip(first, are_opposite, strict=True))


def _turns(
    mus: list[complex], anchor: complex, degree: int, start: int
) -> tuple[list[int], complex]:
    """The turns of each μ from the anchor, and the anchor's new direction.

    All the μ are n-th roots of one eigenvalue, and the anchor moves to the nearest such root. If
    there is no anchor yet, it is placed so that the first μ has `start` turns. A μ of 0 has none.
    """
    spacing, first = math.tau / degree, angle_of(next(filter(None, mus), 0))
    if anchor:
        # The factor just below 1 breaks a tie towards the fewer turns, whatever the rounding.
        start = round(math.remainder(first - angle_of(anchor), math.tau) / spacing * (1 - _TIE))
    origin = first - start * spacing
    turns = [round((angle_of(mu) - origin) / spacing) % degree if mu else 0 for mu in mus]
    return turns, cmath.rect(1, origin) if any(mus) else anchor


@dataclass(frozen=True)
class Identities:
    """The labels of a root set's isolated roots, as one `Track` for each block."""

    algebra: Algebra
    tracks: tuple[Track, ...]
    equation: Equation

    @classmethod
    def fresh(cls, roots: RootSet) -> "Identities":
        """Labels for roots that have no past: they are numbered in the solver's order."""
        return cls(roots.algebra, (Track(),) * len(roots.blocks), roots.equation).follow(roots)

    def follow(self, roots: RootSet) -> "Identities":
        """The labels after B has moved. In another algebra or equation they start afresh."""
        if roots.algebra is not self.algebra or roots.equation != self.equation:
            return Identities.fresh(roots)
        pairs = zip(self.tracks, roots.blocks, strict=True)
        return replace(self, tracks=tuple(x.follow_roots(y) for x, y in pairs))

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
