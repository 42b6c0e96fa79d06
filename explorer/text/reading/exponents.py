"""Reading the exponent t of a real power."""

import numbers
from decimal import Decimal
from fractions import Fraction

import numpy as np

from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact, Surd
from explorer.text.reading.limits import check_digits, check_range
from explorer.text.reading.text import parse_scalar


def read_exponent(t: object) -> Exact:
    """The exact value of text or of a real number. A float is taken at its binary value."""
    try:
        if isinstance(t, str | Decimal):
            return parse_scalar(str(t))
        if isinstance(t, bool | np.timedelta64) or not isinstance(t, numbers.Real | Surd):
            raise InputError(
                f"A value of type {type(t).__name__} is not read. "
                "Give an int, a float, a Fraction or text such as “2/3”."
            )
        if isinstance(t, Surd):
            value: Exact = t
        elif isinstance(t, numbers.Rational):
            value = Fraction(int(t.numerator), int(t.denominator))
        else:
            check_range(float(t))
            return Fraction(float(t))
        check_range(value)
        check_digits(value)
    except InputError as error:
        raise error.reworded(f"The exponent t: {error}") from None
    return value
