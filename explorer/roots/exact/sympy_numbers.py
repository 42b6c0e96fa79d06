"""Exact roots as SymPy numbers, and conversion between SymPy's numbers and our own."""

from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from fractions import Fraction
from functools import cache, reduce
from operator import add, mul
from types import SimpleNamespace
from typing import Any, TypeVar

import sympy

from explorer.algebra import scalars
from explorer.algebra.centre import ONE, Central
from explorer.algebra.errors import InputError, TooMuchWorkError
from explorer.algebra.radicals import depth, real_root, terms, times_central
from explorer.algebra.scalars import AtomKind, Exact, Surd, approximate, sign
from explorer.algebra.scalars.surd import Factor, split_root
from explorer.roots.equation import SQUARE
from explorer.roots.exact.closed_forms import closed_forms
from explorer.roots.exact.display import displayed
from explorer.roots.exact.logarithms import logarithm_terms, multiplied_out
from explorer.roots.exact.quadratics import as_square_roots, is_quadratic
from explorer.roots.exact.quotients import Quotient, block_quotients
from explorer.roots.exact.rational import rational_roots
from explorer.roots.logarithms import Exponential
from explorer.roots.rootset import RootSet

_Result = TypeVar("_Result")
_holds_long_radicands = ContextVar("holds long radicands", default=False)
_LONGEST_FACTORED = 2**30
_MOST_LOST_BITS = 64
"""A sum that loses more bits than this to cancellation is rewritten before SymPy gets it.

When SymPy evaluates a sum, it gives up at about 330 lost bits and returns rounding error.
"""

_TO_SYMPY = {
    AtomKind.SQRT: lambda radicand: _root(radicand, 2),
    AtomKind.PI: lambda _: sympy.pi,
    AtomKind.COS: sympy.cos,
    AtomKind.SIN: sympy.sin,
    AtomKind.EXP: sympy.exp,
    AtomKind.LN: sympy.log,
    AtomKind.ATAN: sympy.atan,
    AtomKind.SUM: lambda argument: argument,
}
_FROM_SYMPY = {
    sympy.cos: scalars.cos, sympy.sin: scalars.sin, sympy.tan: scalars.tan,
    sympy.exp: scalars.exp, sympy.log: scalars.ln, sympy.atan: scalars.atan,
}  # fmt: skip


def _despite_factoring(build: Callable[[], _Result]) -> _Result:
    """The result of `build`, which is run a second time if SymPy fails to factor a radicand.

    SymPy factors each whole number under a radical, and for some long ones that raises. With gmpy2
    it overflows above 1e+308, and with any backend it can reject its own factors of a number near a
    square. In the second run, `_root` writes long radicands so that SymPy leaves them alone.
    """
    try:
        return build()
    except (ValueError, OverflowError) as error:
        if isinstance(error, InputError):
            raise
    token = _holds_long_radicands.set(True)
    try:
        return build()
    finally:
        _holds_long_radicands.reset(token)


def _root(radicand: sympy.Expr, order: int) -> sympy.Expr:
    """The root in SymPy. A long radicand n can be held as n/2 + n/2, which is not factored."""
    is_long = radicand.is_Rational and abs(radicand.p) * radicand.q > _LONGEST_FACTORED
    if is_long and _holds_long_radicands.get():
        radicand = sympy.Add(radicand / 2, radicand / 2, evaluate=False)
    return sympy.root(radicand, order)


def exact_roots(roots: RootSet) -> list[list[sympy.Expr]]:
    """The rows of `roots.isolated` in real radicals, with cos and sin above degree 2.

    Logarithms have log and atan too. A cubic or higher polynomial has Floats in any row that is not
    rational.
    """
    return displayed(roots.algebra, _despite_factoring(lambda: _exact_roots(roots)))


def _exact_roots(roots: RootSet) -> list[list[sympy.Expr]]:
    if isinstance(roots.equation, Exponential):
        elements = (multiplied_out(roots.algebra, x) for x in logarithm_terms(roots))
        return [list(map(sympy.sympify, x.coefficients)) for x in elements]
    if is_quadratic(roots.equation):
        vertex, moved, order = as_square_roots(roots)
        rows, shift = _exact_roots(moved), [to_sympy(vertex * x) for x in roots.algebra.one]
        return [list(map(add, shift, rows[n])) for n in order]
    if not roots.equation.is_power:
        pairs = zip(rational_roots(roots), roots.elements, strict=True)
        return [list(map(sympy.sympify, (x or y).coefficients)) for x, y in pairs]
    if roots.equation != SQUARE:
        library = SimpleNamespace(**vars(sympy) | {"root": _root})
        values = cache(lambda summand: summand.evaluated(to_sympy, library))
        zeros = [sympy.S.Zero] * roots.algebra.dimension
        return [list(map(sympy.Add, zeros, *map(values, x))) for x in closed_forms(roots)]
    by_block, rows = block_quotients(roots), []
    for picks in roots.picks:
        parts = [found[n] for found, n in zip(by_block, picks, strict=True)]
        denominator = parts[0].denominator
        if all(part.factor is ONE and part.denominator == denominator for part in parts):
            # The coordinates are added in our own arithmetic, which finds more that cancels.
            numerator = roots.algebra.join([part.numerator for part in parts])
            rows.append([_divided(value, denominator) for value in numerator])
        else:
            rows.append(list(roots.algebra.join([_coordinates(part) for part in parts])))
    return rows


def _coordinates(quotient: Quotient) -> tuple[sympy.Expr, ...]:
    numerator, denominator, factor = quotient
    if factor is ONE:
        return tuple(_divided(value, denominator) for value in numerator)
    number = Central(*map(to_sympy, factor))
    point = [
        x / to_sympy(denominator) for x in times_central(tuple(map(to_sympy, numerator)), number)
    ]
    width = len(point) // 2
    if numerator[width]:
        # The central part is now ±2σ²·conj(σ)/2|σ|². That equals ±σ, which is far shorter.
        side = -sign(numerator[width]) * sign(factor.imag)
        point[::width] = side * number.real, -side * number.imag
    return tuple(point)


def _divided(value: Exact, denominator: Exact) -> sympy.Expr:
    """The quotient as it stands or under one radical, whichever is shorter."""
    plain = to_sympy(value) / to_sympy(denominator)
    if denominator == 1 or not value or depth(denominator) > 2 or len(terms(value)) > 2:
        return plain
    merged = sign(value) * to_sympy(real_root(value * value / denominator**2))
    return min(plain, merged, key=sympy.count_ops)


def to_sympy(value: Exact) -> sympy.Expr:
    """The same number in SymPy, written so that SymPy can evaluate it accurately.

    A sum a + c·√r that nearly cancels becomes (a² − c²r)/(a − c·√r).
    """
    return _despite_factoring(lambda: _to_sympy(value))


def _to_sympy(value: Exact) -> sympy.Expr:
    def power(factor: Factor) -> sympy.Expr:
        return _TO_SYMPY[factor.kind](to_sympy(factor.argument)) ** factor.power

    if not value:
        return sympy.S.Zero
    with suppress(TooMuchWorkError):
        if isinstance(value, Surd) and _cancels(value) and (parts := split_root(value)):
            a, c, root = parts
            left, right = to_sympy(a), to_sympy(c) * to_sympy(root)
            if sign(a) != -sign(c):
                return left + right
            return to_sympy(a * a - c * c * (root * root)) / (left - right)
    products = (
        sympy.Mul(sympy.Rational(term.coefficient), *map(power, term.factors))
        for term in terms(value)
    )
    return sympy.Add(*products)


def _cancels(value: Surd) -> bool:
    largest = max(abs(approximate(Surd((term,)), 8)) for term in value.form)
    return largest > abs(approximate(value, 8)) * (1 << _MOST_LOST_BITS)


def from_sympy(value: sympy.Expr) -> Any:
    """A real SymPy number as one of ours. A SymPy Float is a float."""
    if value.is_Rational:
        return Fraction(int(value.p), int(value.q))
    if value.has(sympy.Float) and value.is_real:
        return float(value)
    if value is sympy.pi:
        return scalars.PI
    if value is sympy.E:
        return scalars.exp(Fraction(1))
    if value is sympy.GoldenRatio:
        return from_sympy(value.rewrite(sympy.sqrt))
    if value.is_Add or value.is_Mul:
        return reduce(add if value.is_Add else mul, map(from_sympy, value.args))
    if value.func in _FROM_SYMPY:
        return _FROM_SYMPY[value.func](from_sympy(value.args[0]))
    if value.is_Pow and value.exp.is_Rational and int(value.exp.q).bit_count() == 1:
        base = from_sympy(value.base)
        for _ in range(int(value.exp.q).bit_length() - 1):
            base = scalars.sqrt(base)
        return base ** int(value.exp.p)
    raise InputError(
        f"{str(value)[:60]} is not a finite number made of fractions, square roots, π, cos, sin, "
        "tan, atan, exp and log. Pass it as a float."
    )
