"""Sample a path in floats, more finely wherever it comes close to a degenerate place."""

from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from explorer.algebra.clifford import Floats
from explorer.algebra.scalars.work import TooMuchWorkError, allowance
from explorer.algebra.structure import Block
from explorer.geometry.motion.paths import Path
from explorer.roots import formulas
from explorer.roots.cases import Case, Signs, classify

Mask = NDArray[np.bool_]
Complexes = NDArray[np.complexfloating[Any, Any]]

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
        imaginary = parts[:, block.width :] if block.is_complex else 0
        whole = _Polar(parts[:, : block.width] + 1j * imaginary, is_even)
        b, w = _Polar(whole.rows[:, :1], is_even), _Polar(whole.rows[:, 1:], is_even)
        squares = np.array(block.squares)
        self.b: Complexes = b.rows[:, 0]
        # ω and Δ are held relative to |w|² and |B|², so that they neither overflow nor underflow.
        self._omega = _denoised(w.units**2 @ squares)
        self._delta = _denoised(whole.units**2 @ np.array([1, *-squares]))
        self._whole, self._w = whole, w
        self.zeros: dict[str, Mask] = {
            "w": self.is_defined & (w.sizes == 0),
            "b": self.is_defined & (b.sizes == 0),
            "Re b": self.is_defined & (_denoised(b.units[:, 0].real + 0j) == 0),
            "ω": self.is_defined & (self._omega == 0),
            "Δ": self.is_defined & (self._delta == 0),
        }
        """Where each quantity seems to vanish."""
        watched = [whole, w, _Polar(self._omega[:, None]), _Polar(self._delta[:, None])]
        self.rough: Mask = np.asarray(np.any([x.rough_steps() for x in watched], axis=0))
        """The steps within which B may pass a degenerate place or a pole."""

    @cached_property
    def lasting(self) -> set[str]:
        """The quantities that seem to vanish all along the path."""
        return {name for name, mask in self.zeros.items() if mask[self.is_defined].all()}

    @cached_property
    def cases(self) -> list[Case]:
        columns = [
            x != 0 if self.block.is_complex else np.sign(x.real)
            for x in (self.b, self._w.sizes, self._omega, self._delta)
        ]
        rows = [Signs(*row) for row in np.array(columns, dtype=int).T.tolist()]
        cases = {signs: classify(self.block, signs) for signs in set(rows)}
        return [cases[signs] for signs in rows]

    def roots(self) -> list[list[list[float]]]:
        """The isolated roots of each frame's case in block coordinates, the larger σ first."""
        b, w = self.b[:, None], self._w
        omega, delta = self._omega[:, None], self._delta[:, None]
        is_negative = (b.real < 0) & (not self.block.is_complex)
        if not self.block.is_complex:
            b, omega, delta = abs(b) + 0j, abs(omega) + 0j, abs(delta) + 0j
        root_delta = np.sqrt(delta)
        root_delta *= np.where((b.conj() * root_delta).real < 0, -1, 1) * self._whole.sizes[:, None]
        root_delta = np.where(omega == 0, b, root_delta)
        with np.errstate(all="ignore"):  # Division by zero only makes roots that are not counted.
            large = formulas.large_sigma(b, root_delta, np.sqrt)
            first = np.hstack([large, w.rows * formulas.pure_factor(large)])
            share = formulas.small_sigma(np.sqrt(omega), large)
            second = np.hstack([share * w.sizes[:, None], w.units * formulas.pure_factor(share)])
        first = np.where(large == 0, 0, np.where(is_negative, second, first))
        points = np.stack([first, -first, second, -second], axis=1)
        flat = np.concatenate([points.real, points.imag], axis=2)[..., : self.block.size]
        counts = self.is_defined * [case.count for case in self.cases]
        is_counted = np.arange(4) < counts[:, None]
        counts[(is_counted & ~(abs(flat) < _LARGEST_ROOT).all(axis=2)).any(axis=1)] = 0
        return [rows[:count] for rows, count in zip(flat.tolist(), counts.tolist(), strict=True)]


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

    def __init__(self, rows: Complexes, is_sample: Mask | None = None) -> None:
        sizes = np.hypot.reduce(abs(rows), axis=1, initial=0)
        typical = 0 if is_sample is None else np.sort(sizes[is_sample])[is_sample.sum() // 2]
        is_kept = sizes > _NOISE * typical
        self.sizes: Floats = sizes * is_kept
        self.rows: Complexes = rows * is_kept[:, None]
        divisor = np.where(is_kept, sizes, 1)[:, None]
        self.units: Complexes = self.rows.real / divisor + 1j * (self.rows.imag / divisor)

    def rough_steps(self) -> Mask:
        """Where the rows turn by more than 60°, and on each side of a sharp dip in size.

        The dip catches a double zero, across which the direction comes back to what it was.
        """
        sizes, units = self.sizes, self.units
        turned = (units[:-1] * units[1:].conj()).real.sum(axis=1) < 0.5
        before, after = np.append(sizes[1], sizes[:-1]), np.append(sizes[1:], sizes[-2])
        dips = (sizes <= np.minimum(before, after)) & (2 * sizes < np.maximum(before, after))
        return np.asarray((turned | dips[:-1] | dips[1:]) & (sizes[:-1] > 0) & (sizes[1:] > 0))


def _denoised(relative: Complexes) -> Complexes:
    return np.where(abs(relative) > _NOISE, relative, 0)
