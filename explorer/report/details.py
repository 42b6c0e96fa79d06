"""The numbers that decide a case, as a sentence: ω and Δ, or for a matrix its eigenvalues."""

import math
from collections.abc import Sequence
from fractions import Fraction

from explorer.algebra.centre import ZERO, Central
from explorer.algebra.scalars import approximate
from explorer.roots.cases import Signs
from explorer.roots.invariants import Invariants
from explorer.text.spelling import are_decimals, rounded
from explorer.text.writing import prose_number

_DIGITS, _EXACT_DIGITS = 4, 8
"""A number with up to _EXACT_DIGITS digits is given in full, and any other to _DIGITS."""
_NOISE = 1e-14

Decided = tuple[Invariants, Signs]
"""A block's numbers, and the signs that decided its case."""


def of_blocks(blocks: Sequence[Decided]) -> str:
    (omega, delta), *others = (
        (_stated(x.omega if signs.omega else ZERO), _stated(x.delta if signs.delta else ZERO))
        for x, signs in blocks
    )
    text = (
        f"With B = b + w ({'central' if blocks[0][0].block.is_complex else 'scalar'} + pure part)"
    )
    if others:
        text += " in block +"
    text += f", ω = w² {omega} and Δ = b² − ω {delta}"
    return text + "".join(f"; in block −, ω {x} and Δ {y}" for x, y in others)


def of_matrix(part: Invariants, signs: Signs) -> str:
    """Such as “Trace = 90, determinant = 729, eigenvalues = 81 and 9”."""
    trace, determinant = part.b * 2, part.delta if signs.delta else ZERO
    text = f"Trace {_stated(trace, 'i')}, determinant {_stated(determinant, 'i')}"
    return f"{text}, eigenvalue{'s' * bool(signs.omega)} {_stated_eigenvalues(part, signs)}"


def eigenvalues_in_words(part: Invariants, signs: Signs, unit: str = "i") -> str:
    """Such as “The eigenvalues are 81 and 9”."""
    relation, values = _stated_eigenvalues(part, signs, unit).split(" ", 1)
    return f"The eigenvalues are {'about ' * (relation == '≈')}{values}"


def _stated_eigenvalues(part: Invariants, signs: Signs, unit: str = "i") -> str:
    if not signs.omega:
        return f"{_stated(part.b, unit)} twice"
    determinant = part.delta if signs.delta else ZERO
    values = _eigenvalues(part, determinant)
    first, second = (Central(*(rounded(x, _EXACT_DIGITS) for x in z)) for z in values)
    if part.is_rational and first + second == part.b * 2 and first * second == determinant:
        words = [prose_number(x, _EXACT_DIGITS, unit) for x in (first, second)]
        return f"= {words[0]} and {words[1]}"
    words = [prose_number(x, _DIGITS, unit) for x in values]
    if words[0] != words[1]:
        return f"≈ {words[0]} and {words[1]}"
    half_gap = prose_number(part.root_omega, _DIGITS, unit)
    return f"≈ {words[0]} ± {f'({half_gap})' if ' ' in half_gap else half_gap}"


def _eigenvalues(part: Invariants, determinant: Central) -> list[Central]:
    """A matrix's eigenvalues, with enough digits to print.

    The larger of b ± √ω is computed directly. The other could cancel, so it is the determinant over
    the larger. A real or imaginary part that is only rounding error beside the other becomes 0.
    """
    b, root = part.numbers[0], part.root_omega
    larger = max(b + root, b - root, key=abs) or math.ulp(0)
    first = Central(Fraction(larger.real), Fraction(larger.imag))
    second = Central(*(approximate(x, 60) for x in determinant)) / first
    if not part.block.is_complex:
        return [first, second]
    noise = Fraction(_NOISE)
    return [
        Central(*(x if abs(x) > noise * max(map(abs, z)) else Fraction(0) for x in z))
        for z in (first, second)
    ]


def _stated(value: Central, unit: str = "I") -> str:
    if are_decimals(value, _EXACT_DIGITS):
        return f"= {prose_number(value, _EXACT_DIGITS, unit)}"
    return f"≈ {prose_number(value, _DIGITS, unit)}"
