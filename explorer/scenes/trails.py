"""How much of a film's trails is drawn. Every frame sends them anew, so their size is limited."""

from collections.abc import Iterable
from typing import Any

import numpy as np

_MOST_TRAILED = 12
"""The trails of more roots than this are a tangle, so then only the named roots have one."""


def trailed(trails: Any, named: Iterable[int], most_points: int) -> list[tuple[int, Any]]:
    """The labels that get a trail, each with its places, which are `most_points` at most in all.

    `trails` is indexed by sample and then by label. `named` holds the labels of the chosen and the
    principal root.
    """
    count = trails.shape[1]
    labels = (
        list(range(count)) if count <= _MOST_TRAILED else sorted({*named} & {*range(count)} or {0})
    )
    kept = thinned(trails[:, labels], most_points // len(labels))
    return list(zip(labels, kept.swapaxes(0, 1), strict=True))


def thinned(rows: Any, most: int) -> Any:
    """At most `most` of the rows, spread evenly by the distance travelled rather than by number.

    Samples crowd round a degenerate place, so taking every k-th would leave the rest of the trail
    angular. NaN marks a gap in a trail. If the rows of a gap are dropped, the next row that is kept
    becomes NaN, so that no line is drawn across it.
    """
    if len(rows) <= most:
        return rows
    is_gap = np.isnan(rows)
    with np.errstate(all="ignore"):
        moves = np.nan_to_num(abs(np.diff(rows, axis=0))).reshape(len(rows) - 1, -1).max(axis=1)
    # A root that runs off to infinity must not take all the rows.
    moves = np.minimum(moves / (np.quantile(moves, 0.9) or 1e308), 2) + 0.1
    way = np.append(0, moves.cumsum())
    chosen = np.unique(np.searchsorted(way, np.linspace(0, way[-1], most)).clip(0, len(rows) - 1))
    kept, gaps = rows[chosen], is_gap.cumsum(axis=0)[chosen]
    skips_a_gap = (np.diff(gaps, axis=0) > 0) & ~is_gap[chosen[:-1]]
    kept[1:][skips_a_gap] = np.nan
    return kept
