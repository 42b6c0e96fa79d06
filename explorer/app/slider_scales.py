"""The range and the step of each coefficient's slider, so that it suits B at any size."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from explorer.algebra.scalars import Scalar, approximate
from explorer.text.reading.limits import LARGEST

_TENTH = Fraction(1, 10)
_ROOM_BEYOND = Fraction(11, 10)
_FEWEST_STEPS = 3
"""A value nearer to 0 than so many steps, and between two of them, needs a finer slider."""
_POINTER_STRIDES = {50: 1, 100: 2, 200: 5}
"""By the steps on each side of 0. A slider has so few pixels that a pointer would skip some."""


class Scale(NamedTuple):
    """A slider runs from about −span to span, and a key press moves it by one step."""

    span: Fraction
    step: Fraction
    shift: Fraction = Fraction(0)
    """Of its stops from the multiples of the step, so that 537 goes to 547 and back to 537."""

    @property
    def pointer_step(self) -> Fraction:
        """A pointer keeps to the multiples of this, which include 0."""
        is_everyday = self.step == _TENTH and self.span <= 10
        return self.step * (1 if is_everyday else _POINTER_STRIDES[int(self.span / self.step)])

    def suits(self, value: Fraction) -> bool:
        return value % self.step == 0 or abs(value) >= _FEWEST_STEPS * self.step

    def through(self, value: Fraction) -> "Scale":
        """With a stop at the value, if that is a short decimal."""
        shift = value % self.step
        return self._replace(
            shift=shift if (1000 * shift / self.step).denominator == 1 else 0 * shift
        )


def scales_for(coefficients: Sequence[Scalar], held: Sequence[Scale] = ()) -> list[Scale]:
    """One scale for all, but for a value that it would throw. A held one stays while it serves."""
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


def _scale_of(values: Sequence[Fraction]) -> Scale:
    """Tenths up to 5 or 10 for everyday numbers. Otherwise 50 to 200 steps on each side of 0."""
    largest = max(map(abs, values))
    if not largest or (0.5 <= largest <= 10 and all(x % _TENTH == 0 for x in values)):
        return Scale(Fraction(5 if largest <= 5 else 10), _TENTH)
    needed = min(_ROOM_BEYOND * largest, Fraction(repr(float(LARGEST))))
    decade = Fraction(10) ** math.floor(math.log10(needed))
    span = next(x * decade for x in (1, 2, 5, 10, 20) if x * decade >= needed)
    return Scale(span, Fraction(10) ** math.floor(math.log10(span / 49)))
