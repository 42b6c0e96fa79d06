"""Sample a path in floats, more finely wherever it comes close to a degenerate place."""

import math
from contextlib import suppress
from functools import cache, cached_property
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats, Mask, Numbers
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Block
from explorer.geometry.degeneracies import Degeneracy
from explorer.geometry.directions import Heading
from explorer.geometry.motion.paths import Path
from explorer.roots import formulas
from explorer.roots.cases import Signs
from explorer.roots.outcomes import Outcome, outcome

_NOISE = 2.0**-42
"""What may be left of an exact zero, as a share of the sizes involved, after work in floats."""
_SHORTEST_INTERVAL = 2.0**-48
_MOST_SAMPLES = 1500
_LARGEST_ROOT = 1e307
"""A sample whose roots have a larger coordinate is left as a gap, so that no length overflows."""
_SUBDIVISIONS = np.arange(1, 8) / 8
"""Where the new samples go within an interval that is too coarse."""


class Samples:
    """B in one block at each sample. Nothing here is exact, and rounding noise is taken as zero."""

    def __init__(self, block: Block, coordinates: Floats, is_even: Mask) -> None:
        """`coordinates` has a row for each sample, which is NaN where B is undefined.

        `is_even` marks the evenly spaced samples. Only they decide what size counts as noise, since
        the others crowd round the places where something vanishes.
        """
        self.block = block
        self.is_defined: Mask = np.asarray(np.isfinite(coordinates).all(axis=1))
        parts = np.where(self.is_defined[:, None], coordinates, 0.0)
        whole = _Polar(block.numbers(parts.T).T + 0j, is_even)
        b, w = _Polar(whole.rows[:, :1], is_even), _Polar(whole.rows[:, 1:], is_even)
        self.b: Numbers = b.rows[:, 0]
        # ω and Δ are held relative to |w|² and |B|², so that they neither overflow nor underflow.
        still = np.zeros_like(self.b)
        self._omega = _denoised(block.omega_and_delta(still, w.units.T, still)[0])
        self._delta = _denoised(block.omega_and_delta(whole.units[:, 0], whole.units.T[1:])[1])
        self._whole, self._w = whole, w
        real_part = _denoised(b.units[:, 0].real + 0j)
        sizes = (self._delta, self._omega, w.sizes, b.sizes, real_part)
        self.zeros = {k: self.is_defined & (x == 0) for k, x in zip(Degeneracy, sizes, strict=True)}
        """For each quantity, the samples at which it seems to vanish."""
        watched = [whole, w, _Polar(self._omega[:, None]), _Polar(self._delta[:, None])]
        self.rough: Mask = np.asarray(np.any([x.rough_intervals() for x in watched], axis=0))
        """For each interval between samples, whether it may hide a degenerate place or a pole."""

    @cached_property
    def lasting(self) -> set[Degeneracy]:
        """The quantities that seem to vanish all along the path."""
        return {kind for kind, mask in self.zeros.items() if mask[self.is_defined].all()}

    @cached_property
    def _signs(self) -> list[Signs]:
        columns = [
            x != 0 if self.block.is_complex else np.sign(x.real)
            for x in (self.b, self._w.sizes, self._omega, self._delta)
        ]
        return [Signs(*row) for row in np.array(columns, dtype=int).T.tolist()]

    def outcomes(self, degree: int) -> list[Outcome]:
        return [outcome(self.block, signs, degree) for signs in self._signs]

    def pure_parts(self) -> list[tuple[Heading, complex]]:
        """w and √ω at each sample, both divided by the length of w."""
        return list(zip(self._w.units.tolist(), np.sqrt(self._omega + 0.0).tolist(), strict=True))

    def roots(self, degree: int) -> list[Floats]:
        """Each sample's isolated roots in block coordinates, in the solver's order."""
        outcomes = self.outcomes(degree)
        with np.errstate(all="ignore"):  # Division by zero only makes roots that are not counted.
            found = self._square_roots() if degree == 2 else self._higher_roots(outcomes, degree)
        by_sample = []
        for points, each, is_defined in zip(found, outcomes, self.is_defined, strict=True):
            counted = points[: each.count if is_defined else 0]
            flat = np.concatenate([counted.real, counted.imag], axis=1)[:, : self.block.size]
            by_sample.append(flat if (abs(flat) < _LARGEST_ROOT).all() else flat[:0])
        return by_sample

    def _higher_roots(self, outcomes: list[Outcome], degree: int) -> list[Numbers]:
        """The roots above degree 2, by the formula of `roots.eigenvalues`.

        With r = √ω and roots μ± of the eigenvalues b ± r, a root of B is

            μ₊·(1 + w/r)/2 + μ₋·(1 − w/r)/2.

        The two summands are computed once, for the principal μ±. Every other root multiplies each
        by a root of unity. Where ω = 0 the root is μ·(1 + w/(nb)), so nb replaces both r and −r.
        """
        b, sides = self.b[:, None], np.array([1, -1])
        is_null, is_singular = self._omega[:, None] == 0, self._delta[:, None] == 0
        root = (np.sqrt(self._omega + 0.0) * self._w.sizes)[:, None]
        root = np.where(is_singular & ~is_null, b, root)
        values = b + sides * root + 0.0
        mus = abs(values) ** (1 / degree) * np.exp(1j * np.angle(values) / degree)
        divisors = np.where(is_null, degree * np.where(b, b, 1), sides * root)
        pure = self._w.rows[:, None] / divisors[..., None] * mus[..., None]
        summands = np.concatenate([mus[..., None], pure], axis=2) / 2
        turns = cache(lambda picks: np.exp(1j * math.tau / degree * np.reshape(picks, (-1, 2))))
        return [turns(x.picks) @ pair for x, pair in zip(outcomes, summands, strict=True)]

    def _square_roots(self) -> Numbers:
        """Four candidates ±(σ + w/2σ) at each sample, of which its case says how many are roots."""
        b: Any = self.b[:, None] if self.block.is_complex else self.b.real[:, None]
        omega, w = self._omega[:, None], self._w
        root_delta = np.where(omega == 0, b, (np.sqrt(self._delta) * self._whole.sizes)[:, None])
        found = formulas.sigmas(self.block.is_complex, b, omega, root_delta, np.sqrt)
        first = np.hstack([found.large, w.rows * (0.5 / found.large)])
        second = np.hstack([found.small * w.sizes[:, None], w.units * (0.5 / found.small)])
        first = np.where(found.large == 0, 0, np.where(found.starts_small, second, first))
        return np.stack([first, -first, second, -second], axis=1)


def sample_path(path: Path, even: Floats, extra: Floats) -> tuple[Floats, list[Samples]]:
    """The positions of the samples, which include `even` and `extra`, and each block's samples.

    Roots are followed by the angles of B, w, ω and Δ, so these must turn little from one sample to
    the next. Evenly spaced samples cannot ensure that. A path that passes a zero at the distance d
    turns by 180° within a stretch of about d, and two samples on either side do not show which way
    round it went, although that decides which root becomes which.

    So every interval that is still rough (see `_Polar.rough_intervals`) is cut into eight, again
    and again, until none is left or the limits on samples and on work are met. The cost grows only
    with log(1/d). This line misses 0 by 10⁻⁹, at a third of the way:

    >>> from explorer import parse
    >>> from explorer.geometry.motion.paths import LinePath
    >>> line = LinePath(parse("-1 + e1/10^9", "cl01"), parse("2 + e1/10^9", "cl01"))
    >>> positions, (samples,) = sample_path(line, np.linspace(0, 1, 11), np.empty(0))
    >>> len(positions) < 200, bool(abs(positions - 1 / 3).min() < 1e-9), bool(samples.rough.any())
    (True, True, False)
    """

    def sampled() -> list[Samples]:
        is_even = np.isin(positions, even)
        return [Samples(x, coordinates[:, n], is_even) for n, x in enumerate(path.algebra.blocks)]

    with allowance():
        positions = np.union1d(even, extra)
        coordinates = path.coordinates(positions)
        found = sampled()
        # An interval that the limits leave rough stays marked, and no root is followed across it.
        with suppress(TooMuchWorkError):
            while 0 < len(added := _subdivided(positions, found)) <= _MOST_SAMPLES - len(positions):
                coordinates = np.concatenate([coordinates, path.coordinates(added)])
                positions, order = np.unique(np.append(positions, added), return_index=True)
                coordinates = coordinates[order]
                found = sampled()
    return positions, found


def _subdivided(positions: Floats, sampled: list[Samples]) -> Floats:
    """The positions to add within the rough intervals that can still be divided."""
    lengths = np.diff(positions)
    rough = np.any([x.rough for x in sampled], axis=0) & (lengths > _SHORTEST_INTERVAL)
    return np.ravel(positions[:-1][rough, None] + lengths[rough, None] * _SUBDIVISIONS)


class _Polar:
    """A vector at each sample, split into its length and its direction.

    If `is_even` is given, a vector that is only noise beside the median of those becomes zero.
    """

    def __init__(self, rows: Numbers, is_even: Mask | None = None) -> None:
        sizes = np.hypot.reduce(abs(rows), axis=1, initial=0)
        typical = 0 if is_even is None else np.sort(sizes[is_even])[is_even.sum() // 2]
        is_kept = sizes > _NOISE * typical
        self.sizes: Floats = sizes * is_kept
        self.rows: Numbers = rows * is_kept[:, None]
        divisor = np.where(is_kept, sizes, 1)[:, None]
        self.units: Numbers = self.rows.real / divisor + 1j * (self.rows.imag / divisor)

    def rough_intervals(self) -> Mask:
        """The intervals over which the vector turns by more than 60°, or that adjoin a sharp dip.

        A dip is a sample that is no longer than its two neighbours, and under half of one of them.
        It shows a double zero such as that of t², across which the direction does not change.
        """
        sizes, units = self.sizes, self.units
        turned = (units[:-1] * units[1:].conj()).real.sum(axis=1) < 0.5
        before, after = np.append(sizes[1], sizes[:-1]), np.append(sizes[1:], sizes[-2])
        dips = (sizes <= np.minimum(before, after)) & (2 * sizes < np.maximum(before, after))
        return np.asarray((turned | dips[:-1] | dips[1:]) & (sizes[:-1] > 0) & (sizes[1:] > 0))


def _denoised(relative: Numbers) -> Numbers:
    return np.where(abs(relative) > _NOISE, relative, 0)
