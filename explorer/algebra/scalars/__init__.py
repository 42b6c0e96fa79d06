"""Exact real numbers: fractions, and what square roots, π, cos, exp and the like make of them.

The number of roots depends on whether ω or Δ is exactly 0, and floats cannot tell: √2·√2 − 2 comes
out as 4.4e-16. So what a user types is kept exact. A rational number is a `Fraction`, and any other
is a `Surd`. SymPy is not used here, because its work cannot be bounded.

    forms       stores a number as a sum of products, and adds and multiplies such sums
    intervals   evaluates such a sum, with a guaranteed bound on the error
    deciding    finds its sign, and proves that it is 0 where no precision could show that
    division    finds its reciprocal
    surd        wraps it in the class `Surd`, which has Python's operators
    functions   has sqrt, cos, sin, tan, atan, exp, ln and π
    work        counts the work, and stops it at a limit

Arithmetic between a surd and a float gives a float. An undefined result, or too much work, raises
InputError. Each operation has its own limit on work, but all those inside `with allowance():` share
one.

To print or convert a `Surd`, walk `surd.terms`. It is the sum of its terms, a `Term` is
`coefficient` times the product of its `factors`, and a `Factor` is kind(argument)^power:

    EXP    exp(argument)   power 1, and at most one in a term
    SQRT   √argument       power 1; the argument is a whole number or a Surd
    PI     π               any power but 0; the argument is 0 and means nothing
    COS    cos(argument)   any power but 0
    SIN    sin(argument)   power 1 or negative
    SUM    (argument)      negative power: a denominator that could not be rationalised
    LN     ln(argument)    any power but 0, and likewise ATAN
"""

from explorer.algebra.scalars.forms import AtomKind
from explorer.algebra.scalars.functions import PI, atan, cos, exp, ln, sin, sqrt, tan
from explorer.algebra.scalars.surd import Exact, Scalar, Surd, approximate, sign
from explorer.algebra.scalars.work import allowance

__all__ = [
    "PI",
    "AtomKind",
    "Exact",
    "Scalar",
    "Surd",
    "allowance",
    "approximate",
    "atan",
    "cos",
    "exp",
    "ln",
    "sign",
    "sin",
    "sqrt",
    "tan",
]
