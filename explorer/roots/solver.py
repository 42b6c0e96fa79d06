"""Solve A² = B for one element.

The case comes from exact signs. The roots are then evaluated in mpmath, whose exponents cannot
overflow, with enough bits that a small coefficient survives beside a large one.
"""

from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

import numpy as np
from mpmath.ctx_mp import MPContext

from explorer.algebra.centre import Central
from explorer.algebra.clifford import Floats
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import approximate
from explorer.algebra.structure import Block
from explorer.roots import formulas
from explorer.roots.cases import Signs, classify
from explorer.roots.families import Continuum
from explorer.roots.invariants import Invariants, invariants
from explorer.roots.rootset import BlockRoots, RootSet, adjacent_pairs
from explorer.roots.rounding import measured_signs

_GUARD_BITS = 16


def solve(element: Element) -> RootSet:
    """The complete root set of an element."""
    parts = invariants(element)
    exact_signs = [part.signs() for part in parts]
    used_signs = exact_signs if element.is_exact else measured_signs(element)
    arithmetic = _arithmetic(_working_bits(element))
    blocks, precise = [], []
    for part, exact, signs in zip(parts, exact_signs, used_signs, strict=True):
        case = classify(part.block, signs)
        points = _block_roots(part, case.count or 0, signs, arithmetic)
        continua = (Continuum(part.block, case.shape, complex(part.b)),) if case.shape else ()
        floats, negatives = _to_floats(points, part.block.size), adjacent_pairs(len(points))
        blocks.append(BlockRoots(part, case, floats, negatives, continua, _rounded(exact, signs)))
        precise.append(points)
    embed = parts[0].block.embed
    if len(blocks) == 1 and all(len(row) == 1 for row in embed.rows):
        # The coefficients are the block's coordinates reordered, so nothing can cancel.
        roots = (blocks[0].points @ embed.matrix.T).tolist()
    else:
        roots = _joined(element, precise, arithmetic)
    return RootSet(element, tuple(blocks), _to_floats(roots, element.algebra.dimension))


def _rounded(exact: Signs, used: Signs) -> str:
    if not used.omega:
        return "ω" if exact.omega else ""
    return "Δ" if exact.delta and not used.delta else ""


def _working_bits(element: Element) -> int:
    """128 bits, plus twice the spread of the coefficients' exponents, in steps of 128."""
    values = element.floats
    exponents = np.frexp(values[values != 0])[1]
    spread = int(np.ptp(exponents)) if exponents.size else 0
    return 128 * (1 + (spread + 48) // 64)


@cache
def _arithmetic(bits: int) -> Any:
    """A private context, so that mpmath's global precision is neither read nor changed."""
    context = MPContext()
    context.prec = bits
    return context


def _block_roots(part: Invariants, count: int, signs: Signs, mp: Any) -> list[list[Any]]:
    block = part.block
    if count < 2:
        return [[mp.zero] * block.size] * count

    def real(value: Any) -> Any:
        fraction: Fraction = approximate(value, mp.prec)
        return mp.mpf(fraction.numerator) / fraction.denominator

    def number(value: Central) -> Any:
        return mp.mpc(real(value.real), real(value.imag)) if block.is_complex else real(value.real)

    b, w = number(part.b), [number(x) for x in part.w]
    if not signs.omega:
        sigmas = [mp.sqrt(b)]
    else:
        root_delta = mp.sqrt(number(part.delta)) if signs.delta else mp.zero
        found = formulas.sigmas(block.is_complex, b, number(part.omega), root_delta, mp.sqrt)
        sigmas = [found.small] if found.starts_small else [found.large, found.small]
    points = []
    for sigma in sigmas[: count // 2]:
        factor = 0.5 / sigma
        root = [sigma, *(factor * x for x in w)]
        if block.is_complex:
            sizes = [mp.mag(x) for x in root]
            parts = [x.real for x in root] + [x.imag for x in root]
            root = [_denoise(x, size, mp) for x, size in zip(parts, sizes * 2, strict=True)]
        if (root[0] or root[block.width]) < 0:
            root = [-x for x in root]
        points += [root, [-x for x in root]]
    return points


def _denoise(value: Any, magnitude: Any, mp: Any) -> Any:
    """Zero, if the value is only what rounding left of terms of size 2^magnitude."""
    return value if value and mp.mag(value) > magnitude - mp.prec + _GUARD_BITS else mp.zero


def _joined(element: Element, by_block: list[list[list[Any]]], mp: Any) -> list[list[Any]]:
    """The coefficients of every choice of one root from each block."""

    def embedded(block: Block, point: list[Any]) -> list[tuple[Any, Any]]:
        """Each coefficient, with the magnitude of its largest term."""
        sizes = [mp.mag(x) for x in point]
        largest = (max(sizes[column] for column, _ in row) for row in block.embed.rows)
        return list(zip(block.embed(point), largest, strict=True))

    def total(first: tuple[Any, Any], second: tuple[Any, Any] | None = None) -> Any:
        value, size = (first[0] + second[0], max(first[1], second[1])) if second else first
        return _denoise(value, size, mp)

    pairs = zip(element.algebra.blocks, by_block, strict=True)
    parts = [[embedded(block, point) for point in points] for block, points in pairs]
    return [list(map(total, *choice)) for choice in product(*parts)]


def _to_floats(rows: list[list[Any]], width: int) -> Floats:
    array = np.array([[float(x) + 0.0 for x in row] for row in rows]).reshape(len(rows), width)
    if not np.isfinite(array).all():
        raise InputError(
            "A root of this element has a coefficient above 1.8e+308, the largest float. "
            "Bring the central and the pure part closer in size."
        )
    array.flags.writeable = False
    return array
