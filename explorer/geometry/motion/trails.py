"""The labelled roots of one block at every frame of a film."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.geometry.motion.sampling import Mask, Samples
from explorer.geometry.tracking import Track, cosine, heading_of
from explorer.roots.rootset import BlockRoots

_BLOW_UP = 2
"""A root this many times the upper quartile of sizes is on its way to infinity."""
_INSTANT = 1 / 100
"""The longest share of a path for which a root may rest on a continuum and keep its identity."""
_STRAIGHT_ON = 0.9
"""The least cosine between where it lands on the continuum and where it leaves."""


class Reach(NamedTuple):
    """The largest pure part (v or V) and central part of the roots; 0 if there are none."""

    pure: float
    central: float


class Trails:
    """Frames are solved in floats, except for those whose exact roots are given."""

    def __init__(self, samples: Samples, positions: Floats, exact: dict[int, BlockRoots]) -> None:
        self._samples, self._positions = samples, positions
        self._landings = [n for n, x in exact.items() if x.continuum and x.continuum.b]
        self._block = block = samples.block
        frames = samples.roots()
        for n, roots in exact.items():
            frames[n] = roots.points.tolist()
        self.tracks: list[Track] = []
        self.points = np.full((len(frames), 4, block.size), np.nan)
        track = Track()
        for row, b, points in zip(self.points, samples.b.tolist(), frames, strict=True):
            track = track.follow(block, b, points)
            self.tracks.append(track)
            if points:
                row[list(track.labels)] = points
        self.points[1:][samples.rough] = np.nan
        self.points.flags.writeable = False

    def reach(self, is_even: Mask) -> Reach:
        halves = np.nan_to_num(self.points[is_even]).reshape(
            is_even.sum(), 4, -1, self._block.width
        )
        pure = np.hypot.reduce(abs(halves[..., 1:]), axis=-1, initial=0).max(axis=(1, 2))
        central = np.hypot.reduce(abs(halves[..., 0]), axis=-1).max(axis=1)
        has_continuum = np.array([case.shape is not None for case in self._samples.cases])
        radii = np.sqrt(abs(self._samples.b)) * has_continuum
        return Reach(_robust_maximum(np.maximum(pure, radii[is_even])), _robust_maximum(central))

    def exchange(self) -> tuple[int, ...] | None:
        """For a closed path: where each root ends, or None if that cannot be said."""
        samples, first, last = self._samples, self.tracks[0].labels, self.tracks[-1].labels
        merges = "Δ" not in samples.lasting and samples.zeros["Δ"].any()
        if not first:
            return ()
        if merges or samples.rough.any() or not samples.is_defined.all():
            return None
        if sorted(last) != list(first) or not all(map(self._is_unbroken, first[::2])):
            return None
        return tuple(last.index(label) for label in first)

    def _is_unbroken(self, label: int) -> bool:
        """Whether a root is there throughout, or only passes straight through a continuum.

        That needs exact proof: a path that misses w = 0 by a hair turns the root back instead.
        """
        trail = self.points[:, label]
        for before, after in pairwise(np.flatnonzero(~np.isnan(trail[:, 0])).tolist()):
            if after > before + 1 and not (
                any(before < n < after for n in self._landings)
                and all(case.shape for case in self._samples.cases[before + 1 : after])
                and self._positions[after] - self._positions[before] < _INSTANT
                and cosine(heading_of(trail[before]), heading_of(trail[after])) > _STRAIGHT_ON
            ):
                return False
        return True


def _robust_maximum(sizes: Floats) -> float:
    sizes = np.sort(sizes[sizes > 0])
    return float(min(sizes[-1], _BLOW_UP * sizes[len(sizes) * 3 // 4])) if sizes.size else 0.0
