"""How much of a film's trails is drawn. Every tick sends them anew, so they have a budget."""

from collections.abc import Iterable
from typing import Any

import numpy as np

_MOST_TRAILED = 12
"""More roots than this leave a tangle, so then only the named ones have a trail."""


def trailed(trails: Any, named: Iterable[int], most_points: int) -> list[tuple[int, Any]]:
    """The labels that have a trail, each with its places. `trails` is (frames, label, …)."""
    count = trails.shape[1]
    labels = list(range(count)) if count <= _MOST_TRAILED else sorted(set(named) or {0})
    kept = thinned(trails[:, labels], most_points // len(labels))
    return list(zip(labels, kept.swapaxes(0, 1), strict=True))


def thinned(rows: Any, most: int) -> Any:
    """At most so many frames, evenly spaced along the way. A gap stays a gap."""
    if len(rows) <= most:
        return rows
    is_gap = np.isnan(rows)
    with np.errstate(all="ignore"):
        moves = np.nan_to_num(abs(np.diff(rows, axis=0))).reshape(len(rows) - 1, -1).max(axis=1)
    # A root that runs off to infinity must not take all the frames.
    moves = np.minimum(moves / (np.quantile(moves, 0.9) or 1e308), 2) + 0.1
    way = np.append(0, moves.cumsum())
    frames = np.unique(np.searchsorted(way, np.linspace(0, way[-1], most)).clip(0, len(rows) - 1))
    kept, gaps = rows[frames], is_gap.cumsum(axis=0)[frames]
    skips_a_gap = (np.diff(gaps, axis=0) > 0) & ~is_gap[frames[:-1]]
    kept[1:][skips_a_gap] = np.nan
    return kept
