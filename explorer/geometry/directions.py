"""Angles and unit vectors, for numbers of any size that a float can hold."""

import math
from collections.abc import Iterable
from typing import Any

Heading = tuple[complex, ...]
"""A unit vector in the space of pure parts. It is empty where no direction is known."""


def angle_of(z: complex) -> float:
    """The argument of z. Unlike `cmath.phase`, this does not raise where the angle underflows."""
    return math.atan2(z.imag, z.real)


def heading_of(vector: Iterable[Any]) -> tuple[Any, ...]:
    """The unit vector along a vector of any size. The zero vector stays zero."""
    length = math.hypot(*map(abs, vector)) or 1.0
    return tuple([x / length for x in vector])


def cosine(first: Heading, second: Heading) -> float:
    """The cosine of the angle between two headings, or 0 if one of them is empty."""
    return sum((x * y.conjugate()).real for x, y in zip(first, second, strict=False))


def are_opposed(first: complex, second: complex) -> bool:
    """Whether they are clearly more than a right angle apart."""
    return math.cos(angle_of(first) - angle_of(second)) < -1e-15
