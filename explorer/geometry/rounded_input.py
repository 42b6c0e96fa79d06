"""Finding the degenerate B that a program meant, when it printed B with rounded decimals.

NumPy prints a projector as [[0.33333333, 0.47140452], [0.47140452, 0.66666667]]. Text is exact, so
this has the determinant -1.5e-9 and no real square root, whereas the projector has two.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from explorer.algebra.centre import ZERO, coordinates
from explorer.algebra.element import Element
from explorer.algebra.scalars import Exact, sign
from explorer.geometry.degeneracies import NULL, PURE, SCALAR, SINGULAR, Degeneracy
from explorer.geometry.snapping import snap, targets_in
from explorer.roots.invariants import Invariants, invariants


class Degenerate(NamedTuple):
    kinds: tuple[Degeneracy, ...]
    element: Element
    """An exact element near B for which all of `kinds` hold."""


def degenerate_within(element: Element, errors: Sequence[Element]) -> Degenerate | None:
    """The most degenerate case that B reaches if each error is added at most once, with any sign.

    `errors` are the changes to B that its rounding could hide, one for each rounded number. The
    result is None if they reach no degenerate case, or none that B is not exactly in already.
    """
    parts = invariants(element)
    moved = [invariants(element + error) for error in errors]
    could_hold = [
        partial(_could_hold, element, errors, n, part, [each[n] for each in moved])
        for n, part in enumerate(parts)
    ]
    targets = targets_in(element.algebra)
    if "scalar" in targets and all(test(SCALAR) for test in could_hold):
        is_scalar = all(part.is_central for part in parts)
        return None if is_scalar else Degenerate((SCALAR,), snap(element, "scalar"))
    for n, test in enumerate(could_hold):
        if found := _in_block(element, n, test):
            return found
    return None


def _in_block(
    element: Element, block: int, could_hold: Callable[[Degeneracy], bool]
) -> Degenerate | None:
    parts, targets = invariants(element), targets_in(element.algebra)
    is_null = "null" in targets and could_hold(NULL)
    kinds: tuple[Degeneracy, ...]
    if is_null and could_hold(PURE):
        # B is nilpotent. A snap to ω = 0 leaves b alone, so b is made zero beforehand.
        points = [(ZERO if n == block else x.b, *x.w) for n, x in enumerate(parts)]
        joined = element.algebra.join([coordinates(parts[0].block, x) for x in points])
        kinds, near = (SINGULAR, NULL), snap(Element.of(element.algebra, joined), "null")
    elif is_null and not NULL.holds(parts[block]):
        kinds, near = (NULL,), snap(element, "null")
    elif "singular" in targets and could_hold(SINGULAR):
        kinds, near = (SINGULAR,), snap(element, "singular")
    else:
        return None
    # Of two blocks, a snap moves the one that is nearer to the case, which may be the other one.
    is_reached = all(kind.holds(invariants(near)[block]) for kind in kinds)
    return Degenerate(kinds, near) if is_reached and near != element else None


def _could_hold(
    element: Element,
    errors: Sequence[Element],
    block: int,
    part: Invariants,
    moved: Sequence[Invariants],
    kind: Degeneracy,
) -> bool:
    """Whether each real number that vanishes in this case is zero, or can be made to change sign.

    Such a number, for example Re Δ, is continuous in B. Each error is added with the sign that
    brings the number towards zero. If it then has the opposite sign, it was zero on the way.
    `part` and `moved` are the invariants of B, and of B plus each error, in this block.
    """
    changed = [_real_numbers(kind, each) for each in moved]
    for index, value in enumerate(_real_numbers(kind, part)):
        if not value:
            continue
        corner = element
        for error, numbers in zip(errors, changed, strict=True):
            corner -= error * (sign(numbers[index] - value) * sign(value))
        if sign(_real_numbers(kind, invariants(corner)[block])[index]) != -sign(value):
            return False
    return True


def _real_numbers(kind: Degeneracy, part: Invariants) -> list[Exact]:
    return [x for number in kind.quantity(part) for x in number]
