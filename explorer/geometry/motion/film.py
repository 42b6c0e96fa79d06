"""B moving along a path: where to stop, which root is which, and what a loop does to the roots.

A film has two kinds of position. Its *stops* are what the page shows, and B is exact at each. Its
*samples* are many more, and are solved in floats, to follow the roots and to draw their trails.
"""

import math
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, TooMuchWorkError
from explorer.algebra.scalars import Exact, allowance
from explorer.geometry.motion.crossings import Crossing, label_at, line_crossings, watched
from explorer.geometry.motion.paths import LinePath, Path
from explorer.geometry.motion.sampling import Samples, sample_path
from explorer.geometry.motion.trails import Trails
from explorer.geometry.plane import path_in_plane
from explorer.geometry.tracking import Identities
from explorer.roots.equation import SQUARE, Equation
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve

INTERVALS = 120
"""Into how many equal parts the stops divide a path, before its crossings are added."""

_EVEN = tuple(Fraction(n, INTERVALS) for n in range(INTERVALS + 1))
_BETWEEN = (np.arange(INTERVALS) + (math.sqrt(5) - 1) / 2) / INTERVALS
"""One more sample within each interval, at an irrational share of it.

Without them, a formula such as cos(120t), which has one value at all stops, would seem to rest.
"""
_MOST_MARKS = 24
"""On a formula, how many guessed crossings are tried exactly."""
_LONGEST_DENOMINATOR = 1000


class Film:
    """The roots along a path.

    All labels are worked out once, from the start to the end. So a position always has the same
    labels, whether one plays, scrubs or jumps to it.
    """

    def __init__(self, path: Path, equation: Equation = SQUARE) -> None:
        if not equation.has_view("motion"):
            raise InputError("This equation has no films. Drag B in its plane instead.")
        self.path, self.equation = path, equation
        solved_for = _solved_crossings(path) if isinstance(path, LinePath) else None
        even = np.array([float(x) for x in _EVEN])
        known = [float(crossing.position) for crossing in solved_for or ()]
        self._positions, sampled = sample_path(path, even, np.append(_BETWEEN, known))
        if not sampled[0].is_defined.any():
            path.element_at(_EVEN[0])
            raise InputError("This formula is undefined for nearly all these values of t.")
        self.has_every_crossing = solved_for is not None
        """Whether the crossings were solved for, as on a line whose surds are not too intricate."""
        self.crossings = self._confirmed_crossings(sampled) if solved_for is None else solved_for
        """In order. If they were not solved for, only those at a simple fraction of the way."""
        marked = [crossing.position for crossing in self.crossings]
        self.stops: tuple[Exact, ...] = tuple(sorted(dict.fromkeys([*_EVEN, *marked])))
        """The evenly spaced positions and those of the crossings, in order."""

        solved = self._solved([_EVEN[0], _EVEN[-1], *marked])
        first, last = solved.get(0), solved.get(len(self._positions) - 1)
        self.is_closed = bool(first and last and _is_same(first.element, last.element))
        exact = ({n: x.blocks[index] for n, x in solved.items()} for index in range(len(sampled)))
        pairs = zip(sampled, exact, strict=True)
        self._trails = [Trails(x, self._positions, y, equation) for x, y in pairs]
        is_even = np.isin(self._positions, even)
        self.root_sizes = tuple(block.root_size(is_even) for block in self._trails)
        """For each block, how large the roots' pure parts get. See `Trails`."""
        self.exchanges = tuple(x.exchange() if self.is_closed else None for x in self._trails)
        """For each block a permutation p: root n ends in the place where root p[n] began.

        It is None on an open path, and where roots merged, vanished or could not be followed.
        """

    def element_at(self, position: Exact) -> Element:
        """B, exactly. Raises InputError where a formula is undefined."""
        return self.path.element_at(position)

    def identities_at(self, position: Exact, roots: RootSet) -> Identities:
        """The labels of `roots`, the root set at this position."""
        sample = self._sample_at(position)
        tracks = tuple(block.tracks[sample] for block in self._trails)
        return Identities(self.path.algebra, tracks, self.equation).follow(roots)

    def trails(self, position: Exact) -> tuple[Floats, ...]:
        """For each block, the roots up to this position, indexed by sample, label and coordinate.

        A root that does not exist at a sample, or could not be followed to it, is NaN there.
        """
        return tuple(block.points[: self._sample_at(position) + 1] for block in self._trails)

    @cached_property
    def in_plane(self) -> tuple[tuple[Numbers, Numbers], ...]:
        """For each block, the places of B and of its roots in B's plane, at every sample."""
        with allowance():
            path = self.path.coordinates(self._positions)
        return tuple(
            path_in_plane(block, path[:, n], [x.heading for x in trails.tracks], trails.points)
            for n, (block, trails) in enumerate(
                zip(self.path.algebra.blocks, self._trails, strict=True)
            )
        )

    def plane_trails(self, position: Exact) -> tuple[tuple[Numbers, Numbers], ...]:
        """The part of `in_plane` up to this position."""
        end = self._sample_at(position) + 1
        return tuple((b[:end], roots[:end]) for b, roots in self.in_plane)

    def _sample_at(self, position: Exact) -> int:
        """The index of the last sample at or before the position."""
        return max(int(np.searchsorted(self._positions, float(position), side="right")) - 1, 0)

    def _solved(self, positions: list[Exact]) -> dict[int, RootSet]:
        """The exact root sets by sample, for those positions that are samples and have a B."""
        solved = {}
        with allowance():
            for position in dict.fromkeys(positions):
                if self._positions[sample := self._sample_at(position)] == float(position):
                    with suppress(InputError):
                        solved[sample] = solve(self.element_at(position), self.equation)
        return solved

    def _confirmed_crossings(self, sampled: list[Samples]) -> tuple[Crossing, ...]:
        """The crossings that can be guessed from the samples and then proved.

        Floats can only suggest that a quantity vanishes. Each end of a run of such samples is
        rounded to a simple fraction, and it is kept only if B is exactly degenerate there.
        """
        guesses = set()
        for part in sampled:
            for kind in watched(part.block, part.lasting):
                zeros = part.zeros[kind]
                edges = zeros & ~(np.append(False, zeros[:-1]) & np.append(zeros[1:], False))
                guesses |= set(self._positions[edges].tolist())
        fractions = {Fraction(x).limit_denominator(_LONGEST_DENOMINATOR) for x in guesses}
        lasting = [part.lasting for part in sampled]
        found = []
        with allowance():
            for position in sorted(fractions)[:_MOST_MARKS]:
                with suppress(InputError):
                    if label := label_at(self.element_at(position), lasting):
                        found.append(Crossing(position, label))
        return tuple(found)


def whole_film(path: Path, equation: Equation) -> Film:
    """A film with `in_plane` already computed, so that a worker leaves the server no long work."""
    film = Film(path, equation)
    _ = film.in_plane
    return film


def _solved_crossings(line: LinePath) -> tuple[Crossing, ...] | None:
    """All the line's crossings, or None if solving for them is past the limit on exact work."""
    with suppress(TooMuchWorkError), allowance():
        return line_crossings(line)
    return None


def _is_same(first: Element, last: Element) -> bool:
    """Whether they are proved equal within the limit on exact work."""
    with suppress(TooMuchWorkError), allowance():
        return first == last
    return False
