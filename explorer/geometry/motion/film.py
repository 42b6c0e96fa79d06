"""B moving along a path: where to stop, which root is which, and what a loop does to them."""

import math
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.algebra.degrees import checked_degree
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, TooMuchWorkError
from explorer.algebra.scalars import Exact, allowance
from explorer.geometry.motion.crossings import Crossing, label_at, line_crossings, watched
from explorer.geometry.motion.paths import LinePath, Path
from explorer.geometry.motion.sampling import Samples, sample_path
from explorer.geometry.motion.trails import Trails
from explorer.geometry.plane import path_in_plane
from explorer.geometry.tracking import Identities
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve

STEPS = 120

_EVEN = tuple(Fraction(n, STEPS) for n in range(STEPS + 1))
_BETWEEN = (np.arange(STEPS) + (math.sqrt(5) - 1) / 2) / STEPS
"""Frames off the grid, so that a formula in step with it, like cos(120t), is seen to move."""
_MOST_MARKS = 24
_LONGEST_DENOMINATOR = 1000


class Film:
    """The roots along a path. What it says of a position never depends on how one got there."""

    def __init__(self, path: Path, degree: int = 2) -> None:
        self.path, self.degree = path, checked_degree(degree)
        solved_for = _solved_crossings(path) if isinstance(path, LinePath) else None
        even = np.array([float(x) for x in _EVEN])
        known = [float(crossing.position) for crossing in solved_for or ()]
        self._positions, sampled = sample_path(path, even, np.append(_BETWEEN, known))
        if not sampled[0].is_defined.any():
            path.element_at(_EVEN[0])
            raise InputError("This formula is undefined for nearly all these values of t.")
        self.has_every_crossing = solved_for is not None
        """True on a line, unless its surds are too intricate to solve with."""
        self.crossings = self._confirmed_crossings(sampled) if solved_for is None else solved_for
        """In order. If not solved for, those found at a simple fraction of the way."""
        marked = [crossing.position for crossing in self.crossings]
        self.stops: tuple[Exact, ...] = tuple(sorted(dict.fromkeys([*_EVEN, *marked])))
        """The even steps and the crossings, in order."""

        solved = self._solved([_EVEN[0], _EVEN[-1], *marked])
        first, last = solved.get(0), solved.get(len(self._positions) - 1)
        self.is_closed = bool(first and last and _is_same(first.element, last.element))
        exact = ({n: x.blocks[index] for n, x in solved.items()} for index in range(len(sampled)))
        pairs = zip(sampled, exact, strict=True)
        self._trails = [Trails(x, self._positions, y, degree) for x, y in pairs]
        is_even = np.isin(self._positions, even)
        self.reach = tuple(block.reach(is_even) for block in self._trails)
        """For each block, sizes that hold the roots throughout, except where they blow up."""
        self.exchanges = tuple(x.exchange() if self.is_closed else None for x in self._trails)
        """For each block p, where root n ends in the place that root p[n] began in.

        None on an open path, and where roots merged, vanished or could not be followed.
        """

    def element_at(self, position: Exact) -> Element:
        """B, exactly. Raises InputError where a formula is undefined."""
        return self.path.element_at(position)

    def identities_at(self, position: Exact, roots: RootSet) -> Identities:
        """The labels of `roots`, the root set at this position."""
        frame = self._frame(position)
        tracks = tuple(block.tracks[frame] for block in self._trails)
        return Identities(self.path.algebra, tracks, self.degree).follow(roots)

    def trails(self, position: Exact) -> tuple[Floats, ...]:
        """For each block (frames so far, label, coordinates), with NaN where a trail breaks."""
        return tuple(block.points[: self._frame(position) + 1] for block in self._trails)

    @cached_property
    def in_plane(self) -> tuple[tuple[Numbers, Numbers], ...]:
        """For each block, where B and its roots are drawn in the plane of each frame."""
        with allowance():
            path = self.path.coordinates(self._positions)
        return tuple(
            path_in_plane(block, path[:, n], [x.heading for x in trails.tracks], trails.points)
            for n, (block, trails) in enumerate(
                zip(self.path.algebra.blocks, self._trails, strict=True)
            )
        )

    def plane_trails(self, position: Exact) -> tuple[tuple[Numbers, Numbers], ...]:
        end = self._frame(position) + 1
        return tuple((b[:end], roots[:end]) for b, roots in self.in_plane)

    def _frame(self, position: Exact) -> int:
        """The last frame at or before the position."""
        return max(int(np.searchsorted(self._positions, float(position), side="right")) - 1, 0)

    def _solved(self, positions: list[Exact]) -> dict[int, RootSet]:
        """Exact root sets by frame, for the positions that have a frame and a value."""
        solved = {}
        with allowance():
            for position in dict.fromkeys(positions):
                if self._positions[frame := self._frame(position)] == float(position):
                    with suppress(InputError):
                        solved[frame] = solve(self.element_at(position), self.degree)
        return solved

    def _confirmed_crossings(self, sampled: list[Samples]) -> tuple[Crossing, ...]:
        """Guess a simple fraction wherever a quantity seems to vanish, and try it exactly."""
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


def whole_film(path: Path, degree: int) -> Film:
    """With its places in the plane worked out too, so that a worker leaves nothing to do."""
    film = Film(path, degree)
    _ = film.in_plane
    return film


def _solved_crossings(line: LinePath) -> tuple[Crossing, ...] | None:
    with suppress(TooMuchWorkError), allowance():
        return line_crossings(line)
    return None


def _is_same(first: Element, last: Element) -> bool:
    with suppress(TooMuchWorkError), allowance():
        return first == last
    return False
