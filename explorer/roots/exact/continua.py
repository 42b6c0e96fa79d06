"""The exact numbers of a continuum of logarithms, or of the roots of a polynomial."""

from contextlib import suppress

from explorer.algebra.centre import ONE, Central
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import allowance
from explorer.roots.exact.logarithms import logarithm_of
from explorer.roots.exact.polar import simple_fractions
from explorer.roots.exact.quadratics import is_quadratic, vertex_of
from explorer.roots.families import Continuum
from explorer.roots.logarithms import Exponential
from explorer.roots.polynomial.division import divided
from explorer.roots.polynomial.equation import Polynomial
from explorer.roots.rootset import BlockRoots


def centre_and_square(
    roots: BlockRoots, part: Continuum, b: Central
) -> tuple[Central, Central] | None:
    """The c and u² of its members c + u. Above degree 2, only rational ones are found."""
    equation = roots.equation
    with suppress(TooMuchWorkError), allowance():
        if isinstance(equation, Exponential):
            branches, _ = roots.outcome.continua[roots.continua.index(part)]
            first, second = (logarithm_of(b, equation, branch) for branch in branches)
            return (first + second) / 2, (first - second) * (first - second) / 4
        if is_quadratic(equation):
            vertex, value, leading = vertex_of(equation)
            square = (b - Central(value)) / leading
            return Central(vertex), square * bool(part.square)
        assert isinstance(equation, Polynomial)
        floats = (x for z in (part.centre, part.square) for x in (z.real, z.imag))
        if guess := simple_fractions(floats):
            centre, square = Central(*guess[:2]), Central(*guess[2:])
            constant, *higher = map(Central, equation.coefficients)
            quadratic = [centre * centre - square, centre * -2, ONE]
            is_factor = not divided([constant - b, *higher], quadratic)[1]
            if is_factor and square.is_zero() == (not part.square):
                return centre, square
    return None
