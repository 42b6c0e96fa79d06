"""Solve Aⁿ = B for one element.

Each block is solved on its own, and a root of B is one root from each block.

  1. `invariants` writes B as b + w, and finds ω = w² and Δ = b² − ω exactly.
  2. Their signs select the case in `cases`. For floats, `rounding` says what counts as zero.
  3. `outcomes` says which isolated roots and which continua the case has at this degree.
  4. The roots are evaluated in mpmath, with enough bits that a small coefficient survives beside
     a large one. Square roots use `formulas`, and higher degrees use `eigenvalues`.
  5. `joining` adds up the blocks and rounds to floats. The answer is a `RootSet`.

Square roots have their own formula because it is quicker, and because their rows come in another
order, in which each root is followed by its negative.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from explorer.algebra.centre import Central
from explorer.algebra.degrees import checked_degree
from explorer.algebra.element import Element
from explorer.roots import eigenvalues, formulas
from explorer.roots.cases import Signs, classify
from explorer.roots.families import Continuum
from explorer.roots.invariants import Invariants, invariants
from explorer.roots.joining import ScaledIntegers, joined, parts_without_noise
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


def solve(element: Element, degree: int = 2) -> RootSet:
    """The complete set of the roots of this degree."""
    degree = checked_degree(degree)
    return _square_roots(element) if degree == 2 else solve_by_eigenvalues(element, degree)


def solve_by_eigenvalues(element: Element, degree: int) -> RootSet:
    """The method that works for every degree. Roots and continua are ordered by their branches."""
    blocks, precise, bits = [], [], working_bits(element)
    for part, signs, rounded in decided(element):
        found = outcome(part.block, signs, degree)
        spectrum = eigenvalues.Spectrum(part, signs, degree, bits)
        precise.append(spectrum.points(found.picks))
        points, continua = precise[-1].floats(), spectrum.continua(found)
        negatives = negative_rows(found.picks, not (signs.b or signs.w), degree)
        blocks.append(BlockRoots(part, found.case, points, negatives, continua, rounded, degree))
    return _root_set(element, blocks, precise)


def _square_roots(element: Element) -> RootSet:
    blocks, precise, mp = [], [], arithmetic(working_bits(element))
    for part, signs, rounded in decided(element):
        case = classify(part.block, signs)
        count = case.count or 0
        halves = _one_of_each_pair(part, count, signs, mp)
        precise.append((halves, count, part.block.size))
        points = _with_negatives([list(map(float, x)) for x in halves], count)
        continua = (Continuum(part.block, case.shape, complex(part.b)),) if case.shape else ()
        floats, negatives = root_array(points, part.block.size), adjacent_pairs(len(points))
        blocks.append(BlockRoots(part, case, floats, negatives, continua, rounded))
    # A generator, so that this work is done only if the blocks have to be joined.
    integers = (ScaledIntegers.of(_with_negatives(x, n), size, mp) for x, n, size in precise)
    return _root_set(element, blocks, integers)


def _root_set(
    element: Element, blocks: list[BlockRoots], precise: Iterable[ScaledIntegers]
) -> RootSet:
    # If the coefficients are just one block's coordinates in another order, as for quaternions,
    # there are no sums that could cancel, and the block's floats are already the answer.
    if len(blocks) == 1 and (order := blocks[0].block.embed.reordering):
        rows = [[point[n] * sign for n, sign in order] for point in blocks[0].points.tolist()]
        isolated = root_array(rows, element.algebra.dimension)
    else:
        isolated = joined(element.algebra, list(precise))
    return RootSet(element, tuple(blocks), isolated)


def decided(element: Element) -> Iterator[tuple[Invariants, Signs, str]]:
    """For each block, its invariants, the signs that decide its case, and what was taken as zero.

    The last is “ω” or “Δ” if the rule for floats took that as zero though it is not, or else empty.
    """
    parts = invariants(element)
    exact_signs = [part.signs() for part in parts]
    used_signs = exact_signs if element.is_exact else measured_signs(element)
    return zip(parts, used_signs, map(_rounded, exact_signs, used_signs), strict=True)


def _rounded(exact: Signs, used: Signs) -> str:
    if not used.omega:
        return "ω" if exact.omega else ""
    return "Δ" if exact.delta and not used.delta else ""


def _with_negatives(halves: list[list[Any]], count: int) -> list[list[Any]]:
    """Each root followed by its negative. If `count` is 1, the root is 0 and is given once."""
    return [row for root in halves for row in (root, [-x for x in root])][:count]


def _one_of_each_pair(part: Invariants, count: int, signs: Signs, mp: Any) -> list[list[Any]]:
    """The block coordinates, in mpmath, of one square root from each ± pair.

    Of the two, it is the one whose σ has a positive real part, or else a positive imaginary part.
    """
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
        root = [sigma, *(x and factor * x for x in w)]
        if block.is_complex:
            real, imag = zip(*(parts_without_noise(x, mp) for x in root), strict=True)
            root = [*real, *imag]
        points.append([-x for x in root] if (root[0] or root[block.width]) < 0 else root)
    return points
