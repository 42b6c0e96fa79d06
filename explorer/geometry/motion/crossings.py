"""The places on a path where B is exactly degenerate."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from explorer.algebra.element import Element
from explorer.algebra.scalars import Exact, approximate, sign, sqrt
from explorer.geometry.motion.paths import LinePath
from explorer.roots.invariants import Central, Invariants, invariants
from explorer.roots.rootset import BLOCK_NAMES

Polynomial = list[Exact]
"""Coefficients from the constant up."""

_BITS = 128


class Crossing(NamedTuple):
    """A position, and what vanishes there, such as “Δ = 0” or “Block +: w = 0”."""

    position: Exact
    label: str


def line_crossings(line: LinePath) -> tuple[Crossing, ...]:
    """All of them, in order. Along a line b and w are linear, and ω and Δ quadratic."""
    positions: list[Exact] = []
    lasting = []
    for parts in zip(*map(invariants, (line.start, line.end, line.direction)), strict=True):
        start, end, slope = map(_quantities, parts)
        conditions = {
            name: _polynomials(start[name], end[name], slope[name] if name in "ωΔ" else None)
            for name in start
        }
        lasting.append({name for name, polynomials in conditions.items() if not polynomials})
        for name in watched(parts[0].block.squares, lasting[-1]):
            positions += [x for x in _common_zeros(conditions[name]) if x not in positions]
    return tuple(Crossing(x, label_at(line.element_at(x), lasting)) for x in sorted(positions))


def watched(squares: tuple[int, ...], lasting: set[str]) -> list[str]:
    """What changes the case or swaps the spheres by vanishing, if `lasting` is zero throughout."""
    if "ω" not in lasting:
        names = ["w", "Δ", "ω"]
    elif "w" not in lasting:
        names = ["w", "b"]
    else:
        names = ["b", "Re b"] if squares else ["b"]
    return [name for name in names if name not in lasting]


def label_at(element: Element, lasting: Sequence[set[str]]) -> str:
    """What vanishes at this element and not all along the path. Empty if nothing does."""
    labels = []
    for part, always, block_name in zip(invariants(element), lasting, BLOCK_NAMES, strict=False):
        values = _quantities(part)
        names = [x for x in watched(part.block.squares, always) if not any(map(sign, values[x]))]
        if "w" in names:
            names = ["w", "b"] if part.b.is_zero() else ["w"]
        elif "b" in names:
            names = ["b"]
        if names:
            prefix = f"{block_name}: " if len(lasting) > 1 else ""
            labels.append(prefix + " = ".join([*names, "0"]))
    return "; ".join(labels)


def _quantities(part: Invariants) -> dict[str, Sequence[Exact]]:
    """Each quantity as the real numbers that are zero when it is."""
    return {
        "w": [x for coordinate in part.w for x in coordinate],
        "Δ": part.delta,
        "ω": part.omega,
        "b": part.b,
        "Re b": Central(part.b.real),
    }


def _polynomials(
    start: Sequence[Exact], end: Sequence[Exact], leading: Iterable[Exact] | None
) -> list[Polynomial]:
    """Those not identically zero, from their values at 0 and 1 and their coefficients of s²."""
    found = []
    for first, last, square in zip(start, end, leading or [Fraction(0)] * len(start), strict=True):
        polynomial = [first, last - first - square, square]
        while polynomial and not polynomial[-1]:
            polynomial.pop()
        found.append(polynomial)
    return sorted(filter(None, found), key=len)


def _common_zeros(polynomials: list[Polynomial]) -> list[Exact]:
    """In [0, 1]. The first polynomial has the lowest degree."""
    first, *others = polynomials
    if len(first) == 1:
        return []
    if len(first) == 2:
        zeros = [-first[0] / first[1]]
    else:
        constant, linear, square = first
        discriminant = linear * linear - 4 * constant * square
        if discriminant < 0:
            return []
        root, half = sqrt(discriminant), 1 / (2 * square)
        zeros = [(x - linear) * half for x in ((root, -root) if root else (root,))]
    return [x for x in zeros if 0 <= x <= 1 and all(_vanishes(other, x) for other in others)]


def _vanishes(polynomial: Polynomial, x: Exact) -> bool:
    # Nearly always the digits say no, and multiplying surds out is not needed.
    terms = [approximate(c, _BITS) * approximate(x, _BITS) ** n for n, c in enumerate(polynomial)]
    if abs(sum(terms)) * 2 ** (_BITS - 4) > sum(map(abs, terms)):
        return False
    return not sum(c * x**n for n, c in enumerate(polynomial))
