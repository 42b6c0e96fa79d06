"""Sample a path in floats, more finely wherever it comes close to a degenerate place."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

import mpmath
import numpy as np

from explorer.algebra.array_types import Floats, Mask, Numbers
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Block
from explorer.geometry.degeneracies import Degeneracy
from explorer.geometry.directions import Heading
from explorer.geometry.motion.paths import Path
from explorer.roots.cases import Signs
from explorer.roots.eigenvalues import sigma_and_tau
from explorer.roots.equation import BySigns, Equation
from explorer.roots.outcomes import Outcome, outcome
from explorer.roots.row_order import in_order

_NOISE = 2.0**-42
"""What may be left of an exact zero, as a share of the sizes involved, after work in floats."""
_SHORTEST_INTERVAL = 2.0**-48
_MOST_SAMPLES = 1500
_LARGEST_ROOT = 1e307
"""A sample whose roots have a larger coordinate is left as a gap, so that no length overflows."""
_SUBDIVISIONS = np.arange(1, 8) / 8
"""Where the new samples go within an interval that is too coarse."""


Sampled = tuple[Heading, complex, list[tuple[complex, complex]], Floats]
"""At one sample: w and √ω, both divided by |w|; then each root's eigenvalues, and the roots."""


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

    def outcomes(self, equation: Equation) -> list[Outcome]:
        return [outcome(self.block, signs, equation) for signs in self._signs]

    def roots(self, equation: Equation) -> Iterator[Sampled]:
        """Each sample's isolated roots. An undefined sample has none."""
        assert isinstance(equation, BySigns)
        w, outcomes = self._w, self.outcomes(equation)
        # Adding 0.0 puts a number on the negative axis on the upper side of the branch cut.
        relative = np.sqrt(self._omega + 0.0)
        half_gaps = relative * w.sizes
        is_singular = (self._delta == 0) & (relative != 0)
        values = np.stack([self.b + half_gaps, self.b - half_gaps], axis=1) + 0.0
        values[is_singular] *= abs(values[is_singular]) > abs(self.b[is_singular, None])
        for n, found in enumerate(outcomes):
            plus, minus = (equation.over(x, mpmath.fp) for x in values[n].tolist())
            step = -1 if is_singular[n] and not values[n, 0] else 1  # In `outcomes`, λ₋ is the 0.
            rows = (x[::step] for x in in_order(equation, found.branches) if self.is_defined[n])
            pairs = [(plus[first], minus[second]) for first, second in rows]
            mu, nu = np.reshape(pairs, (-1, 2, 1)).swapaxes(0, 1)
            with np.errstate(all="ignore"):
                sigma, tau = sigma_and_tau(mu, nu, half_gaps[n], 1 / equation.slope(mu))
                points = np.hstack([sigma, np.where(w.rows[n], tau * w.rows[n], 0)])
            points = np.hstack([points.real, points.imag])[:, : self.block.size]
            count = len(pairs) if (abs(points) < _LARGEST_ROOT).all() else 0
            yield w.units[n].tolist(), complex(relative[n]), pairs[:count], points[:count]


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
