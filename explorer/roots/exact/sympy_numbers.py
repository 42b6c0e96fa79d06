"""Exact roots as SymPy numbers, and the passage between those and our own."""

from fractions import Fraction
from functools import reduce
from operator import add, mul

import sympy

from explorer.algebra import scalars
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact, Factor, Kind, Scalar, sign
from explorer.algebra.structure import Block
from explorer.roots.exact.forms import exact_forms
from explorer.roots.exact.quotients import ONE, Quotient, block_quotients
from explorer.roots.exact.radicals import coordinates, depth, pure_part, real_root, terms
from explorer.roots.invariants import Central
from explorer.roots.rootset import RootSet

__all__ = ["exact_forms", "exact_roots", "from_sympy", "to_sympy"]

_TO_SYMPY = {
    Kind.SQRT: sympy.sqrt,
    Kind.PI: lambda _: sympy.pi,
    Kind.COS: sympy.cos,
    Kind.SIN: sympy.sin,
    Kind.SUM: lambda argument: argument,
}
_FROM_SYMPY = {sympy.cos: scalars.cos, sympy.sin: scalars.sin, sympy.tan: scalars.tan}


def exact_roots(roots: RootSet) -> list[list[sympy.Expr]]:
    """The rows of `roots.isolated` in real radicals."""
    by_block = [
        [_coordinates(quotient, block) for quotient in found]
        for found, block in zip(block_quotients(roots), roots.algebra.blocks, strict=True)
    ]
    return [
        list(roots.algebra.join([found[n] for found, n in zip(by_block, picks, strict=True)]))
        for picks in roots.picks
    ]


def _coordinates(quotient: Quotient, block: Block) -> tuple[sympy.Expr, ...]:
    numerator, denominator = quotient
    if not denominator.imag:
        return tuple(_divided(value, denominator) for value in numerator)
    sigma = Central(*(to_sympy(x / 2) for x in denominator))
    norm = to_sympy((denominator.real**2 + denominator.imag**2) / 4)
    w = tuple(Central(*map(to_sympy, numerator[n :: block.width])) for n in range(1, block.width))
    # The central part is ±2σ²/2σ, and Re σ > 0.
    side = sign(numerator[block.width]) * sign(denominator.imag)
    central = Central(side * sigma.real, side * sigma.imag)
    return coordinates([central, *pure_part(w, sigma, norm)], is_complex=True)


def _divided(value: Exact, denominator: Central) -> sympy.Expr:
    """The quotient as it stands or under one radical, whichever is shorter."""
    plain = to_sympy(value) / to_sympy(denominator.real)
    if denominator == ONE or not value or depth(denominator.real) > 2 or len(terms(value)) > 2:
        return plain
    merged = sign(value) * to_sympy(real_root(value * value / denominator.real**2))
    return min(plain, merged, key=sympy.count_ops)


def to_sympy(value: Exact) -> sympy.Expr:
    def power(factor: Factor) -> sympy.Expr:
        return _TO_SYMPY[factor.kind](to_sympy(factor.argument)) ** factor.power

    products = (
        sympy.Mul(sympy.Rational(term.coefficient), *map(power, term.factors))
        for term in terms(value)
    )
    return sympy.Add(*products)


def from_sympy(value: sympy.Expr) -> Scalar:
    """A real SymPy number as one of ours. A SymPy Float is a float."""
    if value.is_Rational:
        return Fraction(int(value.p), int(value.q))
    if value.has(sympy.Float) and value.is_real:
        return float(value)
    if value is sympy.pi:
        return scalars.PI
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
        f"{str(value)[:60]} is not a finite number made of fractions, square roots, π, cos, sin "
        "and tan. Pass it as a float."
    )
