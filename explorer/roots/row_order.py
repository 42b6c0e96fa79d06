"""The order of a block's rows. Links and programs count rows, so it must never change.

Rows go by their branches, except for square roots. There each root is followed by its negative,
and the pair with the larger central part σ comes first. Of a pair, the first is the one whose σ has
a positive real part, or else a positive imaginary part.
"""

from collections.abc import Callable

from explorer.roots.eigenvalues import Spectrum
from explorer.roots.equation import SQUARE, Equation, Over
from explorer.roots.invariants import Invariants
from explorer.roots.outcomes import Branches
from explorer.roots.precision import arithmetic, complex_number

Rows = tuple[Branches, ...]


def in_order(equation: Equation, rows: Rows, arrange: Callable[[], Rows] | None = None) -> Rows:
    """With a real centre the branches alone decide. Four complex square roots need `arrange`."""
    if equation != SQUARE or len(rows) < 4:
        return rows
    return arrange() if arrange else ((0, 0), (1, 1), (0, 1), (1, 0))


def complex_square_roots(part: Invariants, spectrum: Spectrum, over: Over, bits: int) -> Rows:
    """The order of the four, from the principal roots μ and ν of the eigenvalues.

    The two σ are (μ ± ν)/2, with σ² = (b ± μν)/2, and μν is a square root of Δ. So the plus sign
    gives the larger σ if μν leans the way that b does. If the two are at right angles, as for
    [[1, 0], [0, -4]], both σ are as large. Then the rounding of the principal √Δ decides, and so
    that is always computed with the same `bits`.
    """
    mp, mu, nu = arithmetic(bits), over[0][0], over[1][0]
    root = mp.sqrt(complex_number(part.delta, mp))
    is_with_b = (complex_number(part.b, mp).conjugate() * root).real >= 0
    is_product = (root.conjugate() * mu * nu).real > 0
    gap = spectrum.without_noise(spectrum.half_gap / (mu + nu))  # This is (μ − ν)/2.
    same = (0, 0), (1, 1)
    mixed = ((0, 1), (1, 0)) if (gap.real or gap.imag) > 0 else ((1, 0), (0, 1))
    return same + mixed if is_with_b == is_product else mixed + same
