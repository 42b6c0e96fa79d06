"""Solve Aⁿ = B for one element.

The case comes from exact signs. The roots are then evaluated in mpmath, with enough bits that a
small coefficient survives beside a large one. Square roots have their own formula and order.
"""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

from explorer.algebra.centre import Central
from explorer.algebra.degrees import checked_degree
from explorer.algebra.element import Element
from explorer.algebra.structure import Block
from explorer.roots import eigenvalues, formulas
from explorer.roots.cases import Signs, classify
from explorer.roots.families import Continuum
from explorer.roots.invariants import Invariants, invariants
from explorer.roots.outcomes import negative_rows, outcome
from explorer.roots.precision import (
    arithmetic,
    complex_number,
    real_number,
    root_array,
    working_bits,
)
from explorer.roots.rootset import BlockRoots, RootSet, adjacent_pairs
from explorer.roots.rounding import measured_signs

_GUARD_BITS = 16


def solve(element: Element, degree: int = 2) -> RootSet:
    """The complete set of the roots of this degree."""
    degree = checked_degree(degree)
    return _square_roots(element) if degree == 2 else solve_by_eigenvalues(element, degree)


def solve_by_eigenvalues(element: Element, degree: int) -> RootSet:
    """The method for any degree. Rows and continua come in the order of their steps."""
    blocks, precise, bits = [], [], working_bits(element)
    for part, signs, rounded in _decided(element):
        found = outcome(part.block, signs, degree)
        spectrum = eigenvalues.Spectrum(part, signs, degree, bits)
        precise.append(spectrum.points(found.picks))
        points, continua = precise[-1].floats(), spectrum.continua(found)
        negatives = negative_rows(found.picks, not (signs.b or signs.w), degree)
        blocks.append(BlockRoots(part, found.case, points, negatives, continua, rounded, degree))
    return _root_set(element, blocks, lambda: eigenvalues.joined(element.algebra, precise))


def _square_roots(element: Element) -> RootSet:
    blocks, precise, mp = [], [], arithmetic(working_bits(element))
    for part, signs, rounded in _decided(element):
        case = classify(part.block, signs)
        precise.append(points := _block_roots(part, case.count or 0, signs, mp))
        continua = (Continuum(part.block, case.shape, complex(part.b)),) if case.shape else ()
        floats, negatives = root_array(points, part.block.size), adjacent_pairs(len(points))
        blocks.append(BlockRoots(part, case, floats, negatives, continua, rounded))
    return _root_set(element, blocks, lambda: _joined(element, precise, mp))


def _root_set(element: Element, blocks: list[BlockRoots], joined: Callable[[], Any]) -> RootSet:
    embed = blocks[0].block.embed
    # Where the coefficients are one block's coordinates reordered, nothing can cancel.
    is_reordered = len(blocks) == 1 and all(len(row) == 1 for row in embed.rows)
    roots = blocks[0].points @ embed.matrix.T if is_reordered else joined()
    return RootSet(element, tuple(blocks), root_array(roots, element.algebra.dimension))


def _decided(element: Element) -> Iterator[tuple[Invariants, Signs, str]]:
    """For each block the invariants, the signs that decide its case, and what was taken as zero."""
    parts = invariants(element)
    exact_signs = [part.signs() for part in parts]
    used_signs = exact_signs if element.is_exact else measured_signs(element)
    return zip(parts, used_signs, map(_rounded, exact_signs, used_signs), strict=True)


def _rounded(exact: Signs, used: Signs) -> str:
    if not used.omega:
        return "ω" if exact.omega else ""
    return "Δ" if exact.delta and not used.delta else ""


def _block_roots(part: Invariants, count: int, signs: Signs, mp: Any) -> list[list[Any]]:
    block = part.block
    if count < 2:
        return [[mp.zero] * block.size] * count

    def number(value: Central) -> Any:
        return complex_number(value, mp) if block.is_complex else real_number(value.real, mp)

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
