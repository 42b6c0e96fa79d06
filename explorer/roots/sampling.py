"""Sample a path in floats, more finely wherever it comes close to a degenerate place."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from explorer.algebra.clifford import Floats
from explorer.algebra.structure import Block
from explorer.roots.cases import Case, Signs, classify
from explorer.roots.paths import Path

Mask = NDArray[np.bool_]

_NOISE = 2.0**-42
"""What is left of an exact zero after a formula has been evaluated in floats."""
_FINEST_STEP = 2.0**-48
_SUBDIVISIONS = np.array([0.25, 0.5, 0.75])


@dataclass(frozen=True, eq=False)
class BlockSamples:
    """B in one block at each frame. Nothing here is exact: it tells where to look closer."""

    block: Block
    coordinates: Floats
    """Shape (frames, size), with NaN where the path is undefined."""

    @cached_property
    def is_defined(self) -> Mask:
        return np.asarray(np.isfinite(self.coordinates).all(axis=1))

    @cached_property
    def numbers(self) -> NDArray[np.complex128]:
        """(b, w1, w2, w3) at each frame, and 0 where the path is undefined."""
        parts = np.where(self.is_defined[:, None], self.coordinates, 0.0)
        width = self.block.width
        return np.asarray(
            parts[:, :width] + 1j * (parts[:, width:] if self.block.is_complex else 0)
        )

    def quantities(self, is_even: Mask) -> dict[str, NDArray[np.complex128]]:
        """Columns for B, w, b, and for ω and Δ relative to their terms, with noise set to 0."""
        whole = _denoised(self.numbers, is_even)
        w = _denoised(whole[:, 1:], is_even)
        squares = np.array(self.block.squares)
        omega = _unit_rows(w) ** 2 @ squares
        delta = _unit_rows(whole) ** 2 @ np.array([1, *-squares])
        omega, delta = (np.where(abs(x) > _NOISE, x, 0)[:, None] for x in (omega, delta))
        b = _denoised(whole[:, :1], is_even)
        real = np.where(abs(b.real) > _NOISE * abs(b), b.real, 0j)
        return {"B": whole, "w": w, "b": b, "Re b": real, "ω": omega, "Δ": delta}


@dataclass(frozen=True, eq=False)
class Survey:
    """What the frames of a path show in one block."""

    samples: BlockSamples
    quantities: dict[str, NDArray[np.complex128]]

    @cached_property
    def zeros(self) -> dict[str, Mask]:
        """Where each quantity seems to vanish."""
        defined = self.samples.is_defined
        return {name: defined & ~x.any(axis=1) for name, x in self.quantities.items()}

    @cached_property
    def lasting(self) -> set[str]:
        """The quantities that seem to vanish all along the path."""
        return {name for name, mask in self.zeros.items() if mask[self.samples.is_defined].all()}

    @cached_property
    def rough(self) -> Mask:
        """The steps within which B may pass a degenerate place or a pole."""
        return np.asarray(np.any([_rough(self.quantities[name]) for name in "BwωΔ"], axis=0))

    @cached_property
    def cases(self) -> list[Case]:
        block = self.samples.block
        columns = [
            ~self.zeros[name]
            if block.is_complex or name == "w"
            else np.sign(self.quantities[name][:, 0].real)
            for name in "bwωΔ"
        ]
        rows = [Signs(*row) for row in np.array(columns, dtype=int).T.tolist()]
        cases = {signs: classify(block, signs) for signs in set(rows)}
        return [cases[signs] for signs in rows]


def survey(path: Path, even: Floats, extra: Floats) -> tuple[Floats, list[Survey]]:
    """The positions of the frames, which include those given, and a survey of each block."""
    positions = np.union1d(even, extra)
    coordinates = path.coordinates(positions)
    while True:
        is_even = np.isin(positions, even)
        surveys = []
        for n, block in enumerate(path.algebra.blocks):
            samples = BlockSamples(block, coordinates[:, n])
            surveys.append(Survey(samples, samples.quantities(is_even)))
        steps = np.diff(positions)
        rough = np.any([x.rough for x in surveys], axis=0) & (steps > _FINEST_STEP)
        added = (positions[:-1][rough, None] + steps[rough, None] * _SUBDIVISIONS).ravel()
        if not added.size or len(positions) + len(added) > path.most_frames:
            return positions, surveys
        positions, order = np.unique(np.concatenate([positions, added]), return_index=True)
        coordinates = np.concatenate([coordinates, path.coordinates(added)])[order]


def _sizes(rows: NDArray[Any]) -> Floats:
    return np.asarray(np.hypot.reduce(abs(rows), axis=1, initial=0))


def _unit_rows(rows: NDArray[Any]) -> NDArray[Any]:
    sizes = _sizes(rows)[:, None]
    sizes[sizes == 0] = 1
    return np.asarray(rows.real / sizes + 1j * (rows.imag / sizes))


def _denoised(rows: NDArray[Any], is_even: Mask) -> NDArray[Any]:
    """With zeros for the rows that are negligible beside a typical one."""
    sizes = _sizes(rows)
    typical = np.sort(sizes[is_even])[is_even.sum() // 2]
    return np.where((sizes > _NOISE * typical)[:, None], rows, 0)


def _rough(rows: NDArray[Any]) -> Mask:
    """The steps over which a quantity turns by more than 60°, or that flank a sharp dip in size.

    The dip catches a double zero, across which the direction comes back to what it was.
    """
    sizes, units = _sizes(rows), _unit_rows(rows)
    turned = (units[:-1] * units[1:].conj()).real.sum(axis=1) < 0.5
    before, after = np.append(sizes[1], sizes[:-1]), np.append(sizes[1:], sizes[-2])
    dips = (sizes <= np.minimum(before, after)) & (2 * sizes < np.maximum(before, after))
    return np.asarray((turned | dips[:-1] | dips[1:]) & (sizes[:-1] > 0) & (sizes[1:] > 0))
