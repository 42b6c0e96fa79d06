"""The labelled roots of one block at every sample of a film."""

from itertools import pairwise

import numpy as np

from explorer.algebra.array_types import Floats, Mask
from explorer.geometry.degeneracies import SINGULAR
from explorer.geometry.directions import cosine, heading_of
from explorer.geometry.motion.sampling import Samples
from explorer.geometry.tracking import Track
from explorer.roots.equation import Equation
from explorer.roots.rootset import BlockRoots

_BLOW_UP = 2
"""A root that is this many times the upper quartile of sizes is taken to be going to infinity."""
_INSTANT = 1 / 100
"""The longest share of a path for which a root may lie on a continuum and keep its label."""
_STRAIGHT_ON = 0.9
"""A root passes straight through a continuum if its pure part's direction keeps this cosine."""


class Trails:
    """The roots at each sample: `tracks` has their labels, and `points` their coordinates by label.

    The samples are solved in floats, except those whose exact roots are given in `exact`.
    """

    def __init__(
        self, samples: Samples, positions: Floats, exact: dict[int, BlockRoots], equation: Equation
    ) -> None:
        self._samples, self._positions, self._equation = samples, positions, equation
        self._has_continuum = np.array([bool(x.continua) for x in samples.outcomes(equation)])
        self._landings = [n for n, x in exact.items() if any(each.square for each in x.continua)]
        self._block = block = samples.block
        by_sample, track = [], Track()
        self.tracks: list[Track] = []
        for n, (w, root, pairs, points) in enumerate(samples.roots(equation)):
            if n in exact:
                track, points = track.follow_roots(exact[n]), exact[n].points
            else:
                track = track.follow(block, equation, w, root, pairs)
            self.tracks.append(track)
            by_sample.append(points)
        self.points = np.full((len(by_sample), max(len(track.known), 1), block.size), np.nan)
        for row, each, points in zip(self.points, self.tracks, by_sample, strict=True):
            row[list(each.labels)] = points
        self.points[1:][samples.rough] = np.nan
        self.points.flags.writeable = False

    def root_size(self, is_even: Mask) -> float:
        """The largest pure part (v or V) that a picture should hold.

        Only the evenly spaced samples count, and roots on their way to infinity are left out. The
        size is 0 if there is no root at all.
        """
        points = np.nan_to_num(self.points[is_even])
        halves = points.reshape(*points.shape[:2], -1, self._block.width)
        pure = np.hypot.reduce(abs(halves[..., 1:]), axis=-1, initial=0).max(axis=(1, 2))
        radii = (self._equation.reach(abs(self._samples.b)) * self._has_continuum)[is_even]
        return _robust_maximum(np.maximum(pure, radii))

    def exchange(self) -> tuple[int, ...] | None:
        """For a closed path, the label of the root in whose first place each root ends.

        It is None if that cannot be said: if roots merged or vanished, or if the samples have a gap
        or were too coarse somewhere.
        """
        samples, first, last = self._samples, self.tracks[0].labels, self.tracks[-1].labels
        merges = SINGULAR not in samples.lasting and samples.zeros[SINGULAR].any()
        if not first:
            return ()
        if merges or samples.rough.any() or not samples.is_defined.all():
            return None
        if sorted(last) != list(first) or not all(map(self._is_unbroken, first)):
            return None
        return tuple(last.index(label) for label in first)

    def _is_unbroken(self, label: int) -> bool:
        """Whether a root exists throughout, apart from passing straight through a continuum.

        Such a passage counts only at a crossing that was proved exactly. Floats cannot tell it from
        a path that just misses w = 0, and such a path turns the root back instead.
        """
        trail = self.points[:, label]
        pure = np.delete(trail, np.s_[:: self._block.width], axis=1)
        for before, after in pairwise(np.flatnonzero(~np.isnan(trail[:, 0])).tolist()):
            if after > before + 1 and not (
                any(before < n < after for n in self._landings)
                and self._has_continuum[before + 1 : after].all()
                and self._positions[after] - self._positions[before] < _INSTANT
                and cosine(heading_of(pure[before]), heading_of(pure[after])) > _STRAIGHT_ON
            ):
                return False
        return True


def _robust_maximum(sizes: Floats) -> float:
    """The largest size, but no more than `_BLOW_UP` times the upper quartile."""
    sizes = np.sort(sizes[sizes > 0])
    return float(min(sizes[-1], _BLOW_UP * sizes[len(sizes) * 3 // 4])) if sizes.size else 0.0
