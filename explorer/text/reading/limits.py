"""The limits on input, which keep every reading quick and every element within floats."""

import math
from fractions import Fraction

from explorer.algebra.element import to_float
from explorer.algebra.errors import LimitError
from explorer.algebra.scalars import Scalar, approximate

MAX_CHARACTERS = 2000
MAX_NESTING = 50
MAX_DIGITS = 1000
MAX_EXPONENT = 10_000
SMALLEST, LARGEST = 1e-300, 1e300

RANGE_ADVICE = "Keep every non-zero value between 1e-300 and 1e+300 in size."

_EXACT_LARGEST = 10**300
_TOO_MANY_DIGITS = 10**MAX_DIGITS


def check_digits(value: Scalar) -> None:
    if isinstance(value, Fraction) and (
        max(abs(value.numerator), value.denominator) >= _TOO_MANY_DIGITS
    ):
        raise LimitError(
            f"An exact value has more than {MAX_DIGITS:,} digits. Use a rounded decimal instead."
        )


def check_range(value: Scalar, wide: bool = False) -> None:
    """Refuse a value outside 1e-300 to 1e+300. With `wide`, as in a batch, any float is allowed."""
    if wide and value and not 0 < abs(to_float(value)) < math.inf:
        raise LimitError("A coefficient is not finite, or is too large or too small for a float.")
    if isinstance(value, float):
        if not math.isfinite(value):
            raise LimitError(f"A value is {value}, not a finite number. {RANGE_ADVICE}")
        too_large, too_small = abs(value) > LARGEST, 0 < abs(value) < SMALLEST
    else:
        near = value if isinstance(value, Fraction) else approximate(value, 64)
        top, bottom = abs(near.numerator), near.denominator
        too_large, too_small = top > _EXACT_LARGEST * bottom, 0 < top * _EXACT_LARGEST < bottom
    if (too_large or too_small) and not wide:
        raise LimitError(f"A value is too {'large' if too_large else 'small'}. {RANGE_ADVICE}")


def decimal_value(digits: str, exponent: int) -> Fraction:
    """digits × 10^exponent. Its size is checked first, since 10^999999999 would take minutes."""
    significant = digits.strip("0")
    if not significant:
        return Fraction(0)
    exponent += len(digits) - len(digits.rstrip("0"))
    if abs(magnitude := exponent + len(significant)) > MAX_DIGITS:
        raise LimitError(f"A value is too {'large' if magnitude > 0 else 'small'}. {RANGE_ADVICE}")
    if len(significant) > MAX_DIGITS:
        raise LimitError(f"A number has more than {MAX_DIGITS:,} digits. Round it.")
    return int(significant) * Fraction(10) ** exponent
