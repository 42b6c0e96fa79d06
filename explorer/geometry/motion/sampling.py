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
from explorer.geometry.motion.paths import Path
from explorer.geometry.tracking import Heading
from explorer.roots import formulas
from explorer.roots.cases import Signs
from explorer.roots.outcomes import Outcome, outcome

_NOISE = 2.0**-42
"""What may be left of an exact zero after a formula has been evaluated in floats."""
_FINEST_STEP = 2.0**-48
_MOST_FRAMES = 1500
_LARGEST_ROOT = 1e307
"""A frame with a larger coordinate is left as a gap, so that lengths cannot overflow."""
_SUBDIVISIONS = np.arange(1, 8) / 8


class Samples:
    """B in one block at each frame. Nothing here is exact, and noise is taken as zero."""

    def __init__(self, block: Block, coordinates: Floats, is_even: Mask) -> None:
        """`coordinates` has NaN where B is undefined. The even frames set the scale of noise."""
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
        """Where each quantity seems to vanish."""
        watched = [whole, w, _Polar(self._omega[:, None]), _Polar(self._delta[:, None])]
        self.rough: Mask = np.asarray(np.any([x.rough_steps() for x in watched], axis=0))
        """The steps within which B may pass a degenerate place or a pole."""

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
        """w and √ω in each frame, both over the length of w."""
        return list(zip(self._w.units.tolist(), np.sqrt(self._omega + 0.0).tolist(), strict=True))

    def roots(self, degree: int) -> list[Floats]:
        """The isolated roots of each frame's case in block coordinates, in the solver's order."""
        outcomes = self.outcomes(degree)
        with np.errstate(all="ignore"):  # Division by zero only makes roots that are not counted.
            found = self._square_roots() if degree == 2 else self._higher_roots(outcomes, degree)
        frames = []
        for points, each, is_defined in zip(found, outcomes, self.is_defined, strict=True):
            counted = points[: each.count * is_defined]
            flat = np.concatenate([counted.real, counted.imag], axis=1)[:, : self.block.size]
            frames.append(flat if (abs(flat) < _LARGEST_ROOT).all() else flat[:0])
        return frames

    def _higher_roots(self, outcomes: list[Outcome], degree: int) -> list[Numbers]:
        """The formula of `roots.eigenvalues`."""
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
        b: Any = self.b[:, None] if self.block.is_complex else self.b.real[:, None]
        omega, w = self._omega[:, None], self._w
        root_delta = np.where(omega == 0, b, (np.sqrt(self._delta) * self._whole.sizes)[:, None])
        found = formulas.sigmas(self.block.is_complex, b, omega, root_delta, np.sqrt)
        first = np.hstack([found.large, w.rows * (0.5 / found.large)])
        second = np.hstack([found.small * w.sizes[:, None], w.units * (0.5 / found.small)])
        first = np.where(found.large == 0, 0, np.where(found.starts_small, second, first))
        return np.stack([first, -first, second, -second], axis=1)


def sample_path(path: Path, even: Floats, extra: Floats) -> tuple[Floats, list[Samples]]:
    """The positions of the frames, which include those given, and the samples of each block."""

    def sampled() -> list[Samples]:
        is_even = np.isin(positions, even)
        return [Samples(x, coordinates[:, n], is_even) for n, x in enumerate(path.algebra.blocks)]

    with allowance():
        positions = np.union1d(even, extra)
        coordinates = path.coordinates(positions)
        found = sampled()
        # Steps that the limits leave rough stay marked, and nothing is claimed across them.
        with suppress(TooMuchWorkError):
            while 0 < len(added := _subdivided(positions, found)) <= _MOST_FRAMES - len(positions):
                coordinates = np.concatenate([coordinates, path.coordinates(added)])
                positions, order = np.unique(np.append(positions, added), return_index=True)
                coordinates = coordinates[order]
                found = sampled()
    return positions, found


def _subdivided(positions: Floats, sampled: list[Samples]) -> Floats:
    steps = np.diff(positions)
    rough = np.any([x.rough for x in sampled], axis=0) & (steps > _FINEST_STEP)
    return np.ravel(positions[:-1][rough, None] + steps[rough, None] * _SUBDIVISIONS)


class _Polar:
    """Rows as sizes and unit vectors. Those negligible beside the median sample become zero."""

    def __init__(self, rows: Numbers, is_sample: Mask | None = None) -> None:
        sizes = np.hypot.reduce(abs(rows), axis=1, initial=0)
        typical = 0 if is_sample is None else np.sort(sizes[is_sample])[is_sample.sum() // 2]
        is_kept = sizes > _NOISE * typical
        self.sizes: Floats = sizes * is_kept
        self.rows: Numbers = rows * is_kept[:, None]
        divisor = np.where(is_kept, sizes, 1)[:, None]
        self.units: Numbers = self.rows.real / divisor + 1j * (self.rows.imag / divisor)

    def rough_steps(self) -> Mask:
        """Where the rows turn by more than 60°, and on each side of a sharp dip in size.

        The dip catches a double zero, across which the direction comes back to what it was.
        """
        sizes, units = self.sizes, self.units
        turned = (units[:-1] * units[1:].conj()).real.sum(axis=1) < 0.5
        before, after = np.append(sizes[1], sizes[:-1]), np.append(sizes[1:], sizes[-2])
        dips = (sizes <= np.minimum(before, after)) & (2 * sizes < np.maximum(before, after))
        return np.asarray((turned | dips[:-1] | dips[1:]) & (sizes[:-1] > 0) & (sizes[1:] > 0))


def _denoised(relative: Numbers) -> Numbers:
    return np.where(abs(relative) > _NOISE, relative, 0)
