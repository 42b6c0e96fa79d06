"""How a click or a drag, which gives floats, becomes an exact B with short coefficients."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction

from explorer.algebra.centre import Central
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, LimitError
from explorer.algebra.scalars import Exact
from explorer.algebra.structure import Algebra
from explorer.text.reading.limits import LARGEST, MAX_CHARACTERS, SMALLEST, check_range
from explorer.text.writing import element_text

_LADDER = (Fraction("1.2"), Fraction("2.5"), Fraction(6), Fraction(12))
_EVERYDAY_HALF_WIDTH = Fraction("2.5")
_SMALLEST_EVERYDAY = 0.005
_MARGIN = 1.1
_FINEST_TOLERANCE = 1e-9
_REFINEMENTS = 6


def map_half_width(size: float, element: Element) -> Fraction:
    """Half the range of a map's axis that must show this size, rounded up to one of a few values.

    For everyday B it is at least 2.5, so that the map does not zoom in while a slider passes
    through 0.
    """
    largest = float(abs(element.floats).max())
    if not largest:
        return _EVERYDAY_HALF_WIDTH
    least = _EVERYDAY_HALF_WIDTH if largest >= _SMALLEST_EVERYDAY else largest
    needed = Fraction(max(size * _MARGIN, least))
    decade = Fraction(10) ** math.floor(math.log10(needed))
    return next(increment * decade for increment in _LADDER if increment * decade >= needed)


def checked_tolerance(x: float, y: float, tolerance: float) -> float:
    """Refuse what cannot be a click, and keep the tolerance above the noise of floats."""
    if not (abs(x) <= LARGEST and abs(y) <= LARGEST and 0 < tolerance <= LARGEST):
        raise InputError("A click needs coordinates up to 1e+300 in size and a positive tolerance.")
    return max(tolerance, _FINEST_TOLERANCE * max(abs(x), abs(y)), SMALLEST)


def decimal_increments(tolerance: float) -> Iterator[Fraction]:
    """Powers of ten to round to: the largest within the tolerance, and then finer ones."""
    coarsest = math.floor(math.log10(tolerance))
    return (Fraction(10) ** (coarsest - n) for n in range(_REFINEMENTS))


def round_increment(most: float) -> Fraction:
    """The largest 1, 2 or 5 times a power of ten that is at most this."""
    decade = next(decimal_increments(most))
    return max((n * decade for n in (2, 5) if n * decade <= most), default=decade)


def round_to(value: float, increment: Fraction) -> Fraction:
    return round(Fraction(str(value)) / increment) * increment


def landed(algebra: Algebra, coefficients: Iterable[Exact]) -> Element:
    """The element with these coefficients. It is refused if a link could not hold it."""
    element = Element.of(algebra, coefficients)
    for value in element.coefficients:
        check_range(value)
    if len(element_text(element)) > MAX_CHARACTERS:
        raise LimitError(
            "The exact value there is too long to write down. Round some coefficients first."
        )
    return element


def short_number(value: complex, tolerance: float) -> Central:
    """Rounds to a multiple of 1, 2 or 5 times 10ᵏ, the largest within half the tolerance."""
    increment = round_increment(tolerance / 2)
    return Central(round_to(value.real, increment), round_to(value.imag, increment))
