"""The numbers along the paper's route to a square root, and which of them are exact.

They come from the solver's floats, and are held as Fractions so that nothing overflows. A float
that looks like a short decimal need not be one. So it counts as exact only if that decimal, put
into the equation for σ, solves it exactly.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Context
from fractions import Fraction

from explorer.algebra.centre import ZERO, Central, central_parts, coordinates
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import Exact, allowance, approximate, sign
from explorer.report.listing import equals_decimal
from explorer.report.typeset import Formula
from explorer.roots.invariants import Invariants
from explorer.roots.rootset import BlockRoots
from explorer.text.spelling import rounded, seem_decimals, to_decimal


def branches(known: Invariants) -> list[tuple[str, Fraction]]:
    """The distinct values of b₀ ± √D, each with its sign as text. D must not be negative.

    Where |b₀| and √D are nearly equal, one of the two would cancel. Their product is b₀² − D = ω,
    so that one is computed as ω divided by the other.
    """
    b0 = approximate(known.b.real, 100)
    if not sign(known.delta.real):
        return [("±", b0)]
    root = Fraction(Context(prec=30).sqrt(to_decimal(known.delta.real)))
    large = b0 + root if b0 >= 0 else b0 - root
    values = sorted([large, approximate(known.omega.real, 100) / large], reverse=True)
    return list(zip("+−", values, strict=True))


def as_decided(block: BlockRoots) -> Invariants:
    """The invariants, with zero where the solver took rounding error for zero."""
    known = block.invariants
    if "ω" in block.rounded:
        return replace(known, omega=ZERO, delta=known.b * known.b)
    if "Δ" in block.rounded:
        return replace(known, omega=known.b * known.b, delta=ZERO)
    return known


def _proved_sigma_squared(known: Invariants, guess: Central) -> Central | None:
    """The guess, if it solves 4z² − 4bz + ω = 0 exactly, as every z = σ² does."""
    with suppress(TooMuchWorkError), allowance():
        if (guess * (guess - known.b) * 4 + known.omega).is_zero():
            return guess
    return None


def _simple(value: Central) -> Central:
    """The short decimal, or else the simple fraction, that each computed part may stand for."""
    return Central(
        *(rounded(x, 12) if seem_decimals([x], 12) else x.limit_denominator(10**4) for x in value)
    )


def equals_sigma_squared(
    known: Invariants, z: Central, shown: Callable[[Central], list[Fraction]]
) -> Formula:
    """The right side of an equation for the numbers that `shown` derives from a computed z = σ².

    It has “=” only if z is within rounding error of a simple number that is proved to be a σ².
    """
    guess = _simple(z)
    is_close = (guess - z).norm() * 10**24 <= z.norm()
    exact = _proved_sigma_squared(known, guess) if is_close else None
    return equals_decimal(*shown(exact or z), is_exact=exact is not None)


def pair_points(block: BlockRoots) -> list[tuple[Sequence[Exact], bool]]:
    """The block coordinates of one root of each ± pair, and whether they are exact.

    They are exact where B is rational and σ proves to be a simple fraction.
    """
    known = as_decided(block)
    found: list[tuple[Sequence[Exact], bool]] = []
    for point in _computed_pair_points(block):
        computed = central_parts(block.block, point)[0]
        sigma = _simple(computed)
        is_close = (sigma - computed).norm() * 10**24 < computed.norm()
        if is_close and known.is_rational and _proved_sigma_squared(known, sigma * sigma):
            found.append(
                (coordinates(block.block, [sigma, *(x / sigma / 2 for x in known.w)]), True)
            )
        else:
            found.append((tuple(point), False))
    return found


def _computed_pair_points(block: BlockRoots) -> list[list[Fraction]]:
    """The solver's coordinates of one root σ + u of each ± pair, as Fractions.

    If σ is too small for a float, it is recovered from w = 2σu.
    """
    width = block.block.width
    rows = [row for row, negative in enumerate(block.negatives) if row < (negative or 0)]
    points = [[Fraction(x) for x in point] for point in block.points[rows].tolist()]
    for point in points:
        if max(map(abs, point[::width])) < 1e-300:
            n = max(range(1, width), key=lambda n: max(map(abs, point[n::width])))
            u = Central(*point[n::width])
            w = Central(*(approximate(x, 60) for x in block.invariants.w[n - 1]))
            point[::width] = (w / u / 2)[: len(point) // width]
    return points
