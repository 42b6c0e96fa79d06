"""The range and the increment of each coefficient's slider, so that it suits B at any size."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from explorer.algebra.scalars import Scalar, approximate
from explorer.text.reading.limits import LARGEST

_TENTH = Fraction(1, 10)
_ROOM_BEYOND = Fraction(11, 10)
_FEWEST_INCREMENTS = 3
"""A value that is fewer increments from 0 than this, and between two, needs a finer slider."""
_POINTER_STRIDES = {50: 1, 100: 2, 200: 5}
"""How many increments a pointer moves at a time, by the number of increments on each side of 0.

A slider has too few pixels for 200 of them, and a pointer would hit arbitrary ones.
"""


class SliderScale(NamedTuple):
    """A slider runs from about −span to span, and a key press moves it by one increment."""

    span: Fraction
    increment: Fraction
    shift: Fraction = Fraction(0)
    """How far the slider's stops are from the multiples of the increment.

    With an increment of 10 and B at 537 it is 7, so that the arrow keys go to 547 and back to 537.
    """

    @property
    def pointer_increment(self) -> Fraction:
        """A pointer keeps to the multiples of this, which include 0."""
        is_everyday = self.increment == _TENTH and self.span <= 10
        return self.increment * (
            1 if is_everyday else _POINTER_STRIDES[int(self.span / self.increment)]
        )

    def suits(self, value: Fraction) -> bool:
        return value % self.increment == 0 or abs(value) >= _FEWEST_INCREMENTS * self.increment

    def through(self, value: Fraction) -> "SliderScale":
        """This scale, shifted to have a stop at the value if that is a short decimal."""
        shift = value % self.increment
        return self._replace(
            shift=shift if (1000 * shift / self.increment).denominator == 1 else 0 * shift
        )


def scales_for(
    coefficients: Sequence[Scalar], held: Sequence[SliderScale] = ()
) -> list[SliderScale]:
    """A scale for each coefficient. They share one, except where a value is too small for it.

    `held` are the scales on the screen. Each is kept while its value is inside it and suits it, and
    is widened if the value has been left at its end.
    """
    values = [
        Fraction(str(x)) if isinstance(x, float) else approximate(x, 60) for x in coefficients
    ]
    common, scales = _scale_of(values), []
    for n, value in enumerate(values):
        if held and abs(value) < held[n].span and held[n].suits(value):
            scale = held[n]
        elif held and abs(value) == held[n].span:
            scale = _scale_of([value])
        else:
            scale = common if common.suits(value) else _scale_of([value])
        scales.append(scale.through(value))
    return scales


def _scale_of(values: Sequence[Fraction]) -> SliderScale:
    """Tenths up to 5 or 10 for everyday numbers. Otherwise 50 to 200 increments each way."""
    largest = max(map(abs, values))
    if not largest or (0.5 <= largest <= 10 and all(x % _TENTH == 0 for x in values)):
        return SliderScale(Fraction(5 if largest <= 5 else 10), _TENTH)
    needed = min(_ROOM_BEYOND * largest, Fraction(repr(float(LARGEST))))
    decade = Fraction(10) ** math.floor(math.log10(needed))
    span = next(x * decade for x in (1, 2, 5, 10, 20) if x * decade >= needed)
    return SliderScale(span, Fraction(10) ** math.floor(math.log10(span / 49)))
