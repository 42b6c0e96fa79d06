"""Exact real numbers."""

from fractions import Fraction

Exact = Fraction
Scalar = Exact | float


def sign(value: Scalar) -> int:
    """-1, 0 or 1, decided exactly."""
    return (value > 0) - (value < 0)


def approximate(value: Scalar, bits: int) -> Fraction:
    """A fraction with relative error below 2^-bits; zero only for zero."""
    return Fraction(value)
