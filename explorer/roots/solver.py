"""Solve f(A) = B for one element.

Each block is solved on its own, and a root of B is one root from each block.

  1. `invariants` writes B as b + w, and finds ω = w² and Δ = b² − ω exactly.
  2. Their signs select the case in `cases`. For floats, `rounding` says what counts as zero.
  3. The `equation` finds the μ over B's eigenvalues. `outcomes` says which of them make roots and
     continua, and `row_order` sorts the roots.
  4. `eigenvalues` makes the roots from their μ.
  5. `joining` adds up the blocks and rounds to floats. The answer is a `RootSet`.
"""

from collections.abc import Iterator
from functools import partial

from explorer.algebra.element import Element
from explorer.roots.cases import Signs
from explorer.roots.eigenvalues import Spectrum
from explorer.roots.equation import SQUARE, Equation
from explorer.roots.invariants import Eigenvalues, Invariants, invariants
from explorer.roots.joining import ScaledIntegers, joined
from explorer.roots.outcomes import paired
from explorer.roots.precision import root_array, working_bits
from explorer.roots.rootset import BlockRoots, RootSet
from explorer.roots.rounding import measured_signs
from explorer.roots.row_order import complex_square_roots, in_order


def solve(element: Element, equation: Equation = SQUARE) -> RootSet:
    """The complete set of the roots."""
    blocks, precise = zip(*solved_blocks(element, equation, working_bits(element)), strict=True)
    # If the coefficients are just one block's coordinates in another order, as for quaternions,
    # there are no sums that could cancel, and the block's floats are already the answer.
    if len(blocks) == 1 and (order := blocks[0].block.embed.reordering):
        rows = [[point[n] * sign for n, sign in order] for point in blocks[0].points.tolist()]
        return RootSet(element, blocks, root_array(rows, element.algebra.dimension))
    return RootSet(element, blocks, joined(element.algebra, precise))


def solved_blocks(
    element: Element, equation: Equation, bits: int
) -> Iterator[tuple[BlockRoots, ScaledIntegers]]:
    """Each block's roots, and its isolated ones again with at least this many bits."""
    measured = None if element.is_exact else element.floats
    for part, signs, rounded in decided(element):
        preimages = equation.preimages(Spectrum(part, signs, bits, measured=measured))
        spectrum, over, branchings, is_rounded = preimages
        found = paired(part.block, signs, *branchings)
        arrange = partial(complex_square_roots, part, spectrum, over, bits)
        branches = in_order(equation, found.branches, arrange if part.block.is_complex else None)
        precise = spectrum.points(over, branches, lambda mu: 1 / equation.slope(mu))
        of_b = Eigenvalues(*map(complex, (*spectrum.values, spectrum.half_gap)))
        in_floats = tuple(map(complex, over[0])), tuple(map(complex, over[1]))
        known = part, signs, rounded + "λ" * is_rounded, equation, of_b, in_floats, branchings
        yield (
            BlockRoots(*known, precise.floats(), branches, spectrum.continua(over, found)),
            precise,
        )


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
