"""The roots of a polynomial equation that have rational coefficients.

Each is guessed as the simplest fraction near a root that is known to many bits, and then proved by
putting it into the equation exactly.
"""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from explorer.algebra.centre import coordinates
from explorer.algebra.element import Element
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import Exact, approximate
from explorer.algebra.structure import Algebra
from explorer.roots.precision import BASE_BITS, working_bits
from explorer.roots.rootset import BlockRoots, RootSet
from explorer.roots.solver import solved_blocks


def rational_roots(roots: RootSet) -> list[Element | None]:
    """One for each row of `isolated`. Floats are read as their shortest decimals."""
    typed, algebra = roots.element.as_typed(), roots.algebra
    # A root's numerators and denominators are made from those of B and of the polynomial.
    numbers = *typed.coefficients, *getattr(roots.equation, "coefficients", ())
    length = sum(x.bit_length() for n in numbers for x in approximate(n, 8).as_integer_ratio())
    bits = working_bits(typed) + BASE_BITS * (1 + length // 32)
    by_block = []
    for given, (block, precise) in zip(
        roots.blocks, solved_blocks(typed, roots.equation, bits), strict=True
    ):
        if block.branches != given.branches:  # The decimals are of another case than the floats.
            return [None] * len(roots.isolated)
        unit = Fraction(2) ** precise.exponent
        guesses = (_fractions([x * unit for x in row], bits) for row in precise.without_noise())
        by_block.append([x if x and _is_proved(algebra, block, x) else None for x in guesses])
    choices = (
        [found[n] for found, n in zip(by_block, picks, strict=True)] for picks in roots.picks
    )
    return [
        Element.of(algebra, algebra.join(list(filter(None, parts)))) if all(parts) else None
        for parts in choices
    ]


def is_root_in_block(algebra: Algebra, roots: BlockRoots, point: Sequence[Exact]) -> bool:
    """Whether these block coordinates solve the equation there exactly."""
    block, known = roots.block, roots.invariants
    image = roots.equation.at(Element.of(algebra, block.embed(point)))
    return block.project(image.coefficients) == coordinates(block, [known.b, *known.w])


def _is_proved(algebra: Algebra, roots: BlockRoots, point: Sequence[Exact]) -> bool:
    with suppress(TooMuchWorkError):
        return is_root_in_block(algebra, roots, point)
    return False


def _fractions(values: Sequence[Fraction], bits: int) -> list[Fraction] | None:
    """Far simpler fractions that agree with the values to nearly all their bits, if there are."""
    size, guesses = max(map(abs, values)), []
    for value in values:
        guesses.append(value.limit_denominator(2 ** (bits // 2 - 32)))
        if abs(guesses[-1] - value) * 2 ** (bits - 16) > size:
            return None
    return guesses
