"""Solve A² = B for a whole array.

Every row is first solved in plain floats. The rows where that is in doubt (nearly degenerate, or
very large or small) are solved again from exact invariants with rescaling, and the few that are
in doubt even then go to the single solver. Each stage works on chunks that fit in the cache.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from explorer.algebra.array_types import Floats, Ints, Mask
from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.structure import Algebra, Block
from explorer.roots.batch.kernels import (
    UNDECIDED,
    Solved,
    combine_counts,
    most_roots,
    solve_in_floats,
    solve_rescaled,
)
from explorer.roots.batch.rows import as_rows, row_error
from explorer.roots.rounding import as_integers, measure
from explorer.roots.solver import solve
from explorer.text.reading import as_element

_CHUNK_COEFFICIENTS = 2**16
_EXACT_CHUNK_ROWS = 1024
_LARGEST_EXACT_FLOAT = 2**53


@dataclass(frozen=True, eq=False, repr=False)
class RootBatch:
    """The root sets of an array of shape (..., dimension)."""

    algebra: Algebra
    count: Ints
    """The number of isolated roots, of shape (...)."""
    has_family: Mask
    """Where there is a continuum of roots."""
    roots: Floats
    """The isolated roots, of shape (..., most roots, dimension).

    For each element the first `count` rows are those of `RootSet.isolated`, and the rest are NaN.
    """
    rounded: Mask
    """Where a non-zero ω or Δ of float input was within rounding error and taken as zero."""
    _principal_rows: Ints
    _undecided: NDArray[Any]
    """A copy of the inputs whose principal root is UNDECIDED. `principal` solves them on demand."""

    @cached_property
    def principal(self) -> Floats:
        """The principal roots, of shape (..., dimension), with NaN where there is none."""
        if not hasattr(self, "_undecided"):
            raise InputError("This batch was stored without its principal roots. Solve it again.")
        rows = self._principal_rows
        found = self.roots.reshape(-1, *self.roots.shape[-2:])[np.arange(len(rows)), rows]

        @lru_cache(typed=True)  # A float and an equal exact number can have different roots.
        def singly(*values: Any) -> Any:
            root = solve(as_element(values, self.algebra, wide=True)).principal
            return np.nan if root is None else root

        for index, row in zip(np.flatnonzero(rows == UNDECIDED), self._undecided, strict=True):
            found[index] = singly(*row.tolist())
        return found.reshape(*self.count.shape, self.algebra.dimension)

    def __repr__(self) -> str:
        return f"<root sets of shape {self.count.shape} in {self.algebra.id}>"


def sqrt_batch(array: ArrayLike, algebra: str | Algebra) -> RootBatch:
    """The isolated roots of every row, and where there are families of roots."""
    algebra = get_algebra(algebra)
    rows, shape = as_rows(array, algebra)
    most = math.prod(most_roots(block) for block in algebra.blocks)
    flat = RootBatch(
        algebra,
        count=np.empty(len(rows), dtype=int),
        has_family=np.empty(len(rows), dtype=bool),
        roots=np.empty((len(rows), most, algebra.dimension)),
        rounded=np.zeros(len(rows), dtype=bool),
        _principal_rows=np.empty(len(rows), dtype=np.int8),
        _undecided=rows[:0],
    )
    if rows.dtype == object:
        pending: Ints = np.arange(len(rows))
    else:
        with np.errstate(all="ignore"):
            pending = _solve_carefully(rows, _solve_quickly(rows, shape, flat), flat)
    for index in pending.tolist():
        try:
            _solve_singly(rows[index].tolist(), index, flat, rows.dtype == float)
        except InputError as error:
            raise row_error(index, shape, str(error)) from None
    return RootBatch(
        algebra,
        flat.count.reshape(shape),
        flat.has_family.reshape(shape),
        flat.roots.reshape(*shape, most, algebra.dimension),
        flat.rounded.reshape(shape),
        flat._principal_rows,
        rows[np.flatnonzero(flat._principal_rows == UNDECIDED)],
    )


def _solve_quickly(rows: NDArray[Any], shape: tuple[int, ...], out: RootBatch) -> Ints:
    """Solve every row in floats. Returns the indices of those that are in doubt."""
    doubtful = np.empty(len(rows), dtype=bool)
    chunk_rows = _CHUNK_COEFFICIENTS // out.algebra.dimension
    for start in range(0, len(rows), chunk_rows):
        chunk = slice(start, start + chunk_rows)
        floats = rows[chunk].astype(float, copy=False)
        solved = [solve_in_floats(block, floats) for block in out.algebra.blocks]
        out.count[chunk], out.has_family[chunk], doubtful[chunk] = _combine(
            out.algebra, solved, out.roots[chunk]
        )
        out._principal_rows[chunk] = solved[0].principal
        suspects = start + np.flatnonzero(doubtful[chunk])
        if (broken := suspects[~np.isfinite(rows[suspects]).all(axis=1)]).size:
            raise row_error(broken[0], shape, "A coefficient is not finite.")
        if rows.dtype.kind != "f":  # Long integers were rounded on their way to floats.
            doubtful[chunk] |= (abs(floats) >= _LARGEST_EXACT_FLOAT).any(axis=1)
    return np.flatnonzero(doubtful)


def _solve_carefully(rows: NDArray[Any], indices: Ints, out: RootBatch) -> Ints:
    """Solve these rows from exact invariants. Returns those that are still in doubt."""
    doubtful = np.empty(len(indices), dtype=bool)
    for start in range(0, len(indices), _EXACT_CHUNK_ROWS):
        chunk = slice(start, start + _EXACT_CHUNK_ROWS)
        at = indices[chunk]
        integers, exponent = as_integers(rows[at].T)
        solved = []
        for block in out.algebra.blocks:
            exact = measure(block, integers, is_exact=rows.dtype.kind != "f")
            out.rounded[at] |= exact.rounded
            solved.append(solve_rescaled(block, exact, exponent))
        roots = np.empty((len(at), *out.roots.shape[1:]))
        out.count[at], out.has_family[at], doubtful[chunk] = _combine(out.algebra, solved, roots)
        out.roots[at] = roots
        out._principal_rows[at] = np.min([part.principal for part in solved], axis=0)
    return indices[doubtful]


def _solve_singly(values: list[Any], index: int, out: RootBatch, is_measured: bool) -> None:
    if is_measured and not out.rounded[index]:  # The rule for floats changed nothing, so skip it.
        roots = solve(Element.of(out.algebra, list(map(Fraction, values))))
    else:
        roots = solve(as_element(values, out.algebra, wide=True))
    count = len(roots.isolated)
    out.count[index], out.has_family[index] = count, bool(roots.families)
    out.roots[index, :count], out.roots[index, count:] = roots.isolated, np.nan
    out.rounded[index], out._principal_rows[index] = roots.rounded, UNDECIDED


def _combine(algebra: Algebra, solved: Sequence[Solved], roots: Floats) -> tuple[Ints, Mask, Mask]:
    """Fill `roots` with every choice of one root from each block.

    Returns for each element the count, whether it has a family, and whether it is doubtful.
    """
    count, has_family = combine_counts([(part.counts, part.has_family) for part in solved])
    if len(solved) == 1:
        _embed(algebra.blocks[0], solved[0].points, roots)
    else:
        picks = np.divmod(np.arange(roots.shape[1]), np.maximum(solved[1].counts, 1)[:, None])
        roots[:] = 0
        for block, part, pick in zip(algebra.blocks, solved, picks, strict=True):
            most = most_roots(block)
            own = np.empty((len(roots), most, algebra.dimension))
            _embed(block, part.points, own)
            # A pick can point past the element's own roots. What it fetches then lands beyond
            # the element's count, and is overwritten with NaN below.
            at = most * np.arange(len(roots))[:, None] + pick
            roots += own.reshape(-1, algebra.dimension).take(at, axis=0, mode="clip")
    if count.min() < roots.shape[1]:
        roots[np.arange(roots.shape[1]) >= count[:, None]] = np.nan
    return count, has_family, np.any([part.doubtful for part in solved], axis=0)


def _embed(block: Block, points: Floats, roots: Floats) -> None:
    """Fill `roots` with the coefficients of each of the `points` and of its negative.

    A single matrix product changes the basis, supplies the negatives and transposes the array.
    """
    columns = points.reshape(-1, len(roots))
    np.matmul(columns.T, _embedding(block), out=roots.reshape(len(roots), -1))


@cache
def _embedding(block: Block) -> Floats:
    pair = np.hstack([block.embed.matrix.T, -block.embed.matrix.T])
    return np.asarray(np.kron(np.eye(most_roots(block) // 2), pair), dtype=float)
