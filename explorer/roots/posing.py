"""From an equation as it was typed to the `Equation` of its kind."""

from explorer.algebra.degrees import DEGREES
from explorer.roots.equation import Equation, Power
from explorer.roots.logarithms import USUAL_TURNS, logarithms
from explorer.roots.polynomial.equation import Polynomial
from explorer.text.reading.polynomials import EXPONENTIAL, LeftSide


def equation_of(left: LeftSide, turns: object = USUAL_TURNS) -> Equation:
    """`turns` counts only for exp, but is checked for all."""
    exponential, degree = logarithms(turns), len(left.coefficients) - 1
    if left == EXPONENTIAL:
        return exponential
    if degree in DEGREES and left == LeftSide.power(degree):
        return Power(degree)
    return Polynomial(degree, left.coefficients)
