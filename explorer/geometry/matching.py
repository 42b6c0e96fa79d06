"""Which number is which after a short move, where no formula tells them apart."""

from collections.abc import Sequence
from itertools import combinations, product

_TIE = 1e-9


def matched(
    old: Sequence[complex], new: Sequence[complex]
) -> tuple[list[int], tuple[complex, ...]]:
    """For each new number its slot in `old`, and all slots after the move.

    The nearest pairs are matched first. Then two numbers trade slots if that lessens the sum of the
    squared distances, or if it is a tie and puts them in order. A tie is what two real zeros meet
    that have just become a conjugate pair, so they return with the names that they left with.

    Where zeros have merged, a slot is left over, and keeps its place until they part again.
    """
    size = max(map(abs, (*old, *new)), default=0) or 1
    costs = [[abs((x - y) / size) ** 2 for y in old] for x in new]
    slots: dict[int, int] = {}
    free = set(range(len(old)))
    for n, slot in sorted(product(range(len(new)), free), key=lambda x: costs[x[0]][x[1]]):
        if n not in slots and slot in free:
            slots[n] = slot
            free.remove(slot)
    for m, n in combinations(sorted(slots), 2):
        kept = costs[m][slots[m]] + costs[n][slots[n]]
        traded = costs[m][slots[n]] + costs[n][slots[m]]
        if traded < kept * (1 + _TIE if slots[m] > slots[n] else 1 - _TIE):
            slots[m], slots[n] = slots[n], slots[m]
    places = list(old)
    for n, value in enumerate(new):
        if slots.setdefault(n, len(places)) == len(places):
            places.append(value)
        places[slots[n]] = value
    return [slots[n] for n in range(len(new))], tuple(places)
