"""Move B a short way, to an exact and tidy element that is singular, null or a scalar.

A scalar is B with w dropped. The other two targets are cones (see `cones.py`), and there the
obvious answer, the nearest point, is of little use: its coefficients are usually long surds. So we
collect exact points of the cone nearby, and weigh their tidiness against their distance.

- `_candidates` rounds the nearest point to several grids, and goes from each rounding, and from B
  itself, exactly onto the cone.
- `_detour` says how far from B a candidate may lie.
- `_ranked` orders those within that distance by a cost: the length of the text, plus 3 for each
  changed coefficient, 3 more if it is irrational, and up to 10 for the distance.
- `snap` takes the first whose text reads back within the limits on input. If no candidate within
  the detour does, it goes on to the farther ones, and then to those of B rounded.

For 1 + 0.99j in the coquaternions, the nearest singular element is 0.995 + 0.995j, at the distance
0.0071. The element 1 + j lies 0.01 away, which is within the detour, and it is shorter:

>>> print(snap(parse("1 + 0.99j", "coquaternion"), "singular"))
1 + j
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from explorer.algebra.centre import ZERO, Central, coordinates
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, LimitError, TooMuchWorkError
from explorer.algebra.scalars import Surd, allowance, approximate
from explorer.algebra.structure import Algebra
from explorer.geometry.cones import BlockNumbers, Cone, length
from explorer.geometry.degeneracies import NULL, SCALAR, SINGULAR
from explorer.roots.invariants import Invariants, invariants
from explorer.roots.rootset import RootSet
from explorer.text.reading import parse
from explorer.text.writing import element_text

TARGETS = {"singular": SINGULAR, "null": NULL, "scalar": SCALAR}

_UNSEEN = Fraction(1, 10**15)
"""A move of less than this share of B cannot be seen in floats, so it is always allowed."""
_SHORT_TEXT = 80
"""The most characters that B may have for candidates to be solved from its own coefficients.

With a longer B that is slow, and the result is longer still.
"""


class Nearness(NamedTuple):
    """How near B is to one target."""

    target: str
    reached: bool
    distance: float
    """The Euclidean distance to the nearest such element, measured in B's coefficients."""


@cache
def targets_in(algebra: Algebra) -> list[str]:
    return [target for target in TARGETS if not _unavailable(algebra, target)]


def is_reached(roots: RootSet, target: str) -> bool:
    """Whether B is there already. A scalar must be one in every block, the others in any block."""
    parts = [block.invariants for block in roots.blocks]
    if target == "scalar":
        return all(part.is_central for part in parts)
    holding = [part for part in parts if TARGETS[target].holds(part)]
    return any(target != "null" or not part.is_central for part in holding)


def nearness(roots: RootSet) -> tuple[Nearness, ...]:
    """How near B is to each target that its algebra has."""
    parts = [block.invariants for block in roots.blocks]
    # A unit of a block's coordinates has this length in B's coefficients.
    stretch = math.hypot(*parts[0].block.embed.matrix[:, 0])
    found = []
    for target in targets_in(roots.algebra):
        gap = _gap(parts, target)
        distance = max(stretch * float(gap), math.ulp(0)) if gap else 0.0
        found.append(Nearness(target, is_reached(roots, target), distance))
    return tuple(found)


def snap(element: Element, to: str) -> Element:
    """An exact element near B with Δ = 0, with ω = 0 and w ≠ 0, or with w = 0.

    Of two blocks only the nearer one moves, except that a scalar needs both. A float is read as the
    decimal that it prints as, unless its binary value is on the target already.
    """
    if not isinstance(to, str) or to not in TARGETS:
        raise InputError(f"Cannot snap to “{str(to)[:40]}”. Choose one of: {', '.join(TARGETS)}.")
    if reason := _unavailable(element.algebra, to):
        raise InputError(reason)
    spellings = [element.as_typed()]
    if not element.is_exact:
        spellings.append(Element.of(element.algebra, map(Fraction, element.floats.tolist())))
    for exact in spellings:
        if not _gap(list(invariants(exact)), to):
            return exact
    for candidate in _choices(spellings[0], to):
        with suppress(LimitError):
            if parse(element_text(candidate), element.algebra) == candidate:
                return candidate
    raise LimitError(f"No {to} element near this one is within the limits on input.")


def _unavailable(algebra: Algebra, target: str) -> str:
    """Why this algebra has no such target, or an empty string if it has."""
    block = algebra.blocks[0]
    if target == "singular":
        if len(algebra.blocks) == 1 and not SINGULAR.is_cone(block):
            return "Here every element but 0 has an inverse, so nothing near B is singular."
    elif not block.squares:
        return "Here every element is central: there is no pure part w."
    elif target == "null" and not NULL.is_cone(block):
        return "Here every pure part but 0 has a negative square, so none is null."
    return ""


def _gap(parts: list[Invariants], target: str) -> Fraction:
    """The distance to the target in block coordinates. It is zero only if B is there."""
    if target == "scalar":
        return length([x for part in parts for x in part.w])
    return min(_block_gap(part, target) for part in parts)


def _block_gap(part: Invariants, target: str) -> Fraction:
    cone, point = Cone(part.block, TARGETS[target]), (part.b, *part.w)
    (value,) = cone.kind.quantity(part)
    if target == "null" and part.is_central:
        return length(_small_null(part)[1:])
    if value.is_zero():
        return Fraction(0)
    return cone.distance(point, value) if cone.null_directions else length(point)


def _small_null(part: Invariants) -> BlockNumbers:
    """A null element for a block with w = 0, whose new coordinates are 1% to 10% of b.

    No null element is nearest to a scalar, since w can be as small as one likes. This w is small
    beside b, but can still be seen in a picture.
    """
    size = max(_power_of_ten(length([part.b]) or Fraction(1)) / 10, Fraction(1, 10**299))
    m, n, ratio = Cone(part.block, NULL).null_directions[0]
    w = {m: Central(size), n: Central(size * int(ratio.real), size * int(ratio.imag))}
    return (part.b, *(w.get(axis, ZERO) for axis in (1, 2, 3)))


def _choices(element: Element, target: str) -> Iterator[Element]:
    """Elements on the target, the best first.

    All of them may be too long to write down. So they are followed by those for B rounded to about
    the precision of a float.
    """
    algebra, parts = element.algebra, list(invariants(element))
    yield from _ranked(parts, algebra, target)
    numbers = [Central(x) for x in element.coefficients]
    grid = _fallback_grid(numbers)
    rounded = list(invariants(Element.of(algebra, (_rounded(x, grid).real for x in numbers))))
    if not (gap := _gap(rounded, target)):
        yield joined_blocks(algebra, [(part.b, *part.w) for part in rounded])
    elif gap <= _gap(parts, target) + 4 * grid:
        yield from _ranked(rounded, algebra, target)


def _ranked(parts: list[Invariants], algebra: Algebra, target: str) -> list[Element]:
    """The candidates in order: those within the detour by their cost, then the rest by distance."""
    if target == "scalar":
        return [joined_blocks(algebra, [(part.b, *[ZERO] * len(part.w)) for part in parts])]
    gaps = [_block_gap(part, target) for part in parts]
    gap = min(gaps)
    moving = gaps.index(gap)
    points = [(part.b, *part.w) for part in parts]
    cone = Cone(parts[moving].block, TARGETS[target])
    furthest = _detour(gap, length([points[moving][n] for n in cone.axes]))
    original = joined_blocks(algebra, points)
    ranks = {}
    is_short = len(element_text(original)) <= _SHORT_TEXT
    for point in _candidates(parts[moving], target, gap, is_short):
        with suppress(LimitError):
            pairs = zip(point, points[moving], strict=True)
            moved = length([x - y for x, y in pairs]) / furthest
            element = joined_blocks(algebra, [*points[:moving], point, *points[moving + 1 :]])
            cost = _untidiness(element, original) + 10 * moved if moved <= 1 else math.inf
            ranks[element] = (cost, moved)
    return sorted(ranks, key=ranks.__getitem__)


def _detour(gap: Fraction, size: Fraction) -> Fraction:
    """How far B may move for the sake of a tidy result, if the nearest point is `gap` away.

    It may always go 1.5 times as far as that, and up to 3 times while the move stays under 2% of
    its `size`.
    """
    return max(gap * 3 / 2, min(3 * gap, size / 50), _UNSEEN * size)


def _candidates(part: Invariants, target: str, gap: Fraction, is_short: bool) -> list[BlockNumbers]:
    """Exact points of the cone, found from roundings of the nearest point and from a short B.

    The grids run from about ten times the gap down to a hundredth of it.
    """
    cone, point = Cone(part.block, TARGETS[target]), (part.b, *part.w)
    (value,) = cone.kind.quantity(part)
    if not cone.null_directions:
        return [(ZERO,) * len(point)]
    if target == "null" and part.is_central:
        return [_small_null(part)]
    size = length([point[n] for n in cone.axes])
    bits, is_complex = 64 + int(size / gap).bit_length(), part.block.is_complex
    nearest = [
        Central(
            approximate(x.real, bits) + gap * Fraction(towards.real),
            approximate(x.imag, bits) + (gap * Fraction(towards.imag) if is_complex else 0),
        )
        for x, towards in zip(point, cone.heading(point, value), strict=True)
    ]
    grids = [_power_of_ten(gap) * Fraction(n, 100) for n in (1000, 500, 100, 50, 10, 1)]
    starts = [
        tuple(_rounded(nearest[n], grid) if n in cone.axes else x for n, x in enumerate(point))
        for grid in (*grids, _fallback_grid([point[n] for n in cone.axes]))
    ]
    found: list[BlockNumbers] = []
    for start in dict.fromkeys([point, *starts] if is_short else starts):
        # B's own surds may be too intricate to solve with. Then the roundings still serve.
        with suppress(TooMuchWorkError), allowance():
            found.extend(cone.points_near(start))
    # A point near 0 may be short to write, but it no longer resembles B.
    return [x for x in dict.fromkeys(found) if 2 * length([x[n] for n in cone.axes]) >= size]


def _untidiness(element: Element, original: Element) -> int:
    """Its length as text, with a penalty for each coefficient that is changed or irrational."""
    pairs = zip(element.coefficients, original.coefficients, strict=True)
    penalties = (6 if isinstance(new, Surd) else 3 for new, old in pairs if new != old)
    return len(element_text(element)) + sum(penalties)


def joined_blocks(algebra: Algebra, points: list[BlockNumbers]) -> Element:
    return Element.of(algebra, algebra.join([coordinates(algebra.blocks[0], x) for x in points]))


def _rounded(number: Central, grid: Fraction) -> Central:
    parts = (approximate(x, 64) for x in number)
    return Central(*(round(x / grid) * grid for x in parts))


def _fallback_grid(numbers: list[Central]) -> Fraction:
    """A grid about as fine as the floats of these numbers, but no finer than input may be.

    It serves when every nearer point has too many digits, or a coefficient that is too small.
    """
    return max(_power_of_ten(length(numbers) or Fraction(1)) / 10**16, Fraction(1, 10**300))


def _power_of_ten(size: Fraction) -> Fraction:
    """The largest power of ten that is at most this positive size."""
    return Fraction(10) ** math.floor(math.log10(size.numerator) - math.log10(size.denominator))
