"""Exact real numbers: fractions, and what square roots, π, cos and sin make of them.

A surd with a float gives a float. A domain error or too much work raises InputError. Each operation
has its own limit on work; those inside `with allowance():` share one.

To print or convert a `Surd`, walk `surd.terms`. It is the sum of its terms, a `Term` is
`coefficient` times the product of its `factors`, and a `Factor` is kind(argument)^power:

    SQRT   √argument       power 1; the argument is a whole number or a Surd
    PI     π               any power but 0; the argument is 0 and means nothing
    COS    cos(argument)   any power but 0
    SIN    sin(argument)   power 1 or negative
    SUM    (argument)      negative power: a denominator that could not be rationalised
"""

from explorer.algebra.scalars.forms import AtomKind
from explorer.algebra.scalars.functions import PI, cos, sin, sqrt, tan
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
    "cos",
    "sign",
    "sin",
    "sqrt",
    "tan",
]
