"""The places on a path where B is exactly degenerate."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from explorer.algebra.element import Element
from explorer.algebra.scalars import Exact, approximate
from explorer.algebra.structure import Block
from explorer.geometry.conics import real_roots
from explorer.geometry.degeneracies import IMAGINARY, NULL, PURE, SCALAR, SINGULAR, Degeneracy
from explorer.geometry.motion.paths import LinePath
from explorer.roots.invariants import invariants
from explorer.roots.rootset import BLOCK_NAMES

_Quadratic = list[Exact]
"""A polynomial of degree at most 2 in the position, as its coefficients from the constant up."""

_BITS = 128


class Crossing(NamedTuple):
    """A position, and what vanishes there, such as “Δ = 0” or “Block +: w = 0”."""

    position: Exact
    label: str


def line_crossings(line: LinePath) -> tuple[Crossing, ...]:
    """Every crossing of a line, in order.

    Along a line b and w are linear in the position, and ω and Δ are quadratic, with the ω and Δ of
    the line's direction as their leading coefficients. So the crossings are solved for exactly,
    including those where a quantity touches 0 without changing sign.
    """
    positions: list[Exact] = []
    lasting = []
    for parts in zip(*map(invariants, (line.start, line.end, line.direction)), strict=True):
        conditions = {}
        for kind in Degeneracy:
            start, end, slope = ([*chain(*kind.quantity(part))] for part in parts)
            conditions[kind] = _polynomials(start, end, slope if kind in (SINGULAR, NULL) else None)
        lasting.append({kind for kind, polynomials in conditions.items() if not polynomials})
        for kind in watched(parts[0].block, lasting[-1]):
            positions += [x for x in _common_zeros(conditions[kind]) if x not in positions]
    return tuple(Crossing(x, label_at(line.element_at(x), lasting)) for x in sorted(positions))


def watched(block: Block, lasting: set[Degeneracy]) -> list[Degeneracy]:
    """The quantities whose zeros count as crossings, on a path along which `lasting` are all zero.

    They are those that change the case. If ω is zero throughout, then Δ = b², so b takes its place.
    On a path of complex scalars the real part of b counts too, since the two spheres swap there.
    """
    if NULL not in lasting:
        kinds = [SCALAR, SINGULAR, NULL]
    elif SCALAR not in lasting:
        kinds = [SCALAR, PURE]
    else:
        kinds = [PURE, IMAGINARY] if block.squares else [PURE]
    return [kind for kind in kinds if kind not in lasting]


def label_at(element: Element, lasting: Sequence[set[Degeneracy]]) -> str:
    """What vanishes at this element but not all along the path, or an empty string.

    Only the cause is named: w = 0 implies ω = 0, so it is labelled “w = 0” alone.
    """
    labels = []
    for part, always, block_name in zip(invariants(element), lasting, BLOCK_NAMES, strict=False):
        kinds = [kind for kind in watched(part.block, always) if kind.holds(part)]
        if SCALAR in kinds:
            kinds = [SCALAR, PURE] if PURE.holds(part) else [SCALAR]
        elif PURE in kinds:
            kinds = [PURE]
        if kinds:
            prefix = f"{block_name}: " if len(lasting) > 1 else ""
            labels.append(prefix + " = ".join([*(kind.value for kind in kinds), "0"]))
    return "; ".join(labels)


def _polynomials(
    start: Sequence[Exact], end: Sequence[Exact], leading: Iterable[Exact] | None
) -> list[_Quadratic]:
    """The polynomials with these values at 0 and 1 and these leading coefficients, if any.

    Those that are zero throughout are left out, and the lowest degree comes first.
    """
    found = []
    for first, last, square in zip(start, end, leading or [Fraction(0)] * len(start), strict=True):
        polynomial = [first, last - first - square, square]
        while polynomial and not polynomial[-1]:
            polynomial.pop()
        found.append(polynomial)
    return sorted(filter(None, found), key=len)


def _common_zeros(polynomials: list[_Quadratic]) -> list[Exact]:
    """The positions from 0 to 1 at which all vanish. The first must have the lowest degree."""
    first, *others = polynomials
    zeros = real_roots(*first)
    return [x for x in zeros if 0 <= x <= 1 and all(_vanishes(other, x) for other in others)]


def _vanishes(polynomial: _Quadratic, x: Exact) -> bool:
    # Approximations nearly always show that it is not 0, which spares multiplying surds out.
    terms = [approximate(c, _BITS) * approximate(x, _BITS) ** n for n, c in enumerate(polynomial)]
    if abs(sum(terms)) * 2 ** (_BITS - 4) > sum(map(abs, terms)):
        return False
    return not sum(c * x**n for n, c in enumerate(polynomial))
