"""A family of roots written out: its equations, and its members in terms of its parameters."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import isqrt

import numpy as np

from explorer.algebra.centre import Central
from explorer.algebra.clifford import Floats
from explorer.algebra.element import Element
from explorer.algebra.scalars import Exact, sign
from explorer.algebra.structure import Algebra, Notation
from explorer.report.listing import basis, element_lines, exact_number, indented
from explorer.report.typeset import Formula, formula, matrix, signed_sum, subscript
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Family
from explorer.roots.invariants import invariants
from explorer.roots.rootset import RootSet

BLOCK_MARKS = "₊₋"
_Describe = Callable[[Continuum, Central, list[Formula], str], list[Formula]]


def equation_lines(roots: RootSet, family: Family) -> list[Formula]:
    """The form of a member, and what its coordinates satisfy."""
    return _lines(roots, family, _equations)


def parametrisation_lines(roots: RootSet, family: Family) -> list[Formula]:
    """The form of a member, and its coordinates as `family.member` finds them."""
    return _lines(roots, family, _parametrisation)


def block_split(name: str, algebra: Algebra) -> list[Formula]:
    """How an element is put together from two blocks."""
    return [
        formula(f"{name} = f₊{name}₊ + f₋{name}₋"),
        formula("f₊ = (1 + #)/2,  f₋ = (1 − #)/2", *[basis(algebra)[-1]] * 2),
    ]


def lifted(algebra: Algebra, point: Sequence[Exact | float]) -> Element:
    """The element with these coordinates in every block, which is how one block is written."""
    return Element.of(algebra, algebra.join([point] * len(algebra.blocks)))


def _lines(roots: RootSet, family: Family, describe: _Describe) -> list[Formula]:
    algebra = roots.algebra
    has_two_blocks = len(family.parts) > 1
    units = sum(block.embed.matrix for block in algebra.blocks)
    exact = [x.invariants for x in roots.blocks]
    if not roots.element.is_exact:
        exact = list(invariants(roots.element.as_typed()))
    lines = block_split("A", algebra) if has_two_blocks else []
    for part, known, mark, letter in zip(family.parts, exact, BLOCK_MARKS, "xy", strict=False):
        name = formula(f"A{mark}" if has_two_blocks else "A")
        if isinstance(part, Continuum):
            letters = "vV" if part.block.is_complex else letter
            names = [formula(x + subscript(n)) for x in letters for n in (1, 2, 3)]
            pure = np.delete(units, np.s_[:: part.block.width], axis=1)
            lines += _linear_form(name, algebra, pure, names)
            lines += describe(part, known.b, names, mark if len(family.continua) > 1 else "")
        elif known.is_central and part[0]:
            lines.append(formula("# = #", name, signed_sum([(part[0], _root(known.b.real))])))
        else:
            lines += element_lines(name, lifted(algebra, part.tolist()))
    return lines


def _linear_form(
    name: Formula, algebra: Algebra, weights: Floats, names: list[Formula]
) -> list[Formula]:
    """The element whose coefficients are `weights` (0 or ±1) times the named coordinates."""
    if algebra.notation is Notation.MATRIX:
        entries = [signed_sum(zip(row, names, strict=True)) for row in weights]
        first, rest = matrix(entries[:4]), entries[4:] and [formula("+ i #", matrix(entries[4:]))]
    else:
        units = basis(algebra)
        terms = [
            (weights[row, column], formula("# #", names[column], units[row]))
            for row, column in np.argwhere(weights)
        ]
        first, rest = signed_sum(terms[:3]), []
        if terms[3:]:
            rest = [signed_sum(terms[3:], continues=True)]
    return [formula("# = #", name, first), *map(indented, rest)]


def quadric(squares: Sequence[int], names: Sequence[Formula]) -> Formula:
    """The square of the pure element with these coordinates."""
    return signed_sum((x, formula("#²", name)) for x, name in zip(squares, names, strict=True))


def _equations(part: Continuum, b: Central, names: list[Formula], mark: str) -> list[Formula]:
    if part.block.is_complex:
        return [
            formula("|v|² − |V|² = #", exact_number(b.real)),
            formula("2 v·V = #", exact_number(b.imag)),
        ]
    flip = -1 if part.block.is_definite else 1
    squares = [flip * x for x in part.block.squares]
    return [formula("# = #", quadric(squares, names), exact_number(flip * b.real))]


def _parametrisation(part: Continuum, b: Central, names: list[Formula], mark: str) -> list[Formula]:
    symbols = [parameter.symbol + mark for parameter in part.parameters]
    if part.shape is Shape.SPHERE_PAIR:
        return _sphere_pair(b, *symbols)
    first, around = symbols
    if part.shape is Shape.SPHERE:
        radius = () if b.real == -1 else (_root(-b.real),)
        scale = "# " * len(radius)
        ring, height = (formula(f"{scale}{x} {first}", *radius) for x in ("sin", "cos"))
    elif part.shape is Shape.TWO_SHEETS:
        ring, height = formula(f"|{first}|"), formula(f"sgn({first}) #", _hypot(first, -b.real))
    else:
        ring, height = _hypot(first, b.real), formula(first)
    values = [formula(f"# cos {around}", ring), formula(f"# sin {around}", ring), height]
    lines = [formula("# = #", names[n], x) for n, x in sorted(zip(part.axes, values, strict=True))]
    return lines + [formula("sgn(0) = 1")] * (part.shape is Shape.TWO_SHEETS)


def _sphere_pair(b: Central, size: str, tilt: str, bearing: str, turn: str) -> list[Formula]:
    lines: list[Formula] = []
    if not sign(b.imag):
        zero = Fraction(0)
        lengths = [_hypot(size, max(x, zero)) for x in (b.real, -b.real)]
    else:
        norm = b.norm()
        if (modulus := _rational_root(norm)) is not None:
            lengths = [_hypot(size, (modulus + x) / 2) for x in (b.real, -b.real)]
        else:
            lengths = [formula(f"√({size}² + (r {x} b₀)/2)") for x in "+−"]
            lines = [formula("b₀ = #", exact_number(b.real)), formula("r = #", _root(norm))]
    lines += [formula("|v| = #", lengths[0]), formula("|V| = #", lengths[1])]
    if sign(b.imag):
        lines.append(formula("|v| |V| cos θ = #", exact_number(b.imag / 2)))
    return [
        *lines,
        formula("v = |v| n"),
        formula("V = |V| (n cos θ + m sin θ)" if sign(b.imag) else "V = |V| m"),
        formula(f"m = m₁ cos {turn} + m₂ sin {turn}"),
        formula(f"n = (sin {tilt} cos {bearing}, sin {tilt} sin {bearing}, cos {tilt})"),
        formula(f"m₁ = (cos {tilt} cos {bearing}, cos {tilt} sin {bearing}, −sin {tilt})"),
        formula(f"m₂ = (−sin {bearing}, cos {bearing}, 0)"),
    ]


def _hypot(symbol: str, square: Exact) -> Formula:
    if not sign(square):
        return formula(f"|{symbol}|")
    number = exact_number(square)
    plus = "" if number.latex.startswith("-") else "+ "
    return formula(f"√({symbol}² {plus}#)", number)


def _root(square: Exact) -> Formula:
    """√square, with no work beyond spotting a rational square."""
    if (root := _rational_root(square)) is not None:
        return exact_number(root)
    number = exact_number(square)
    return formula("√#" if number.text.isdigit() else "√(#)", number)


def _rational_root(square: Exact) -> Fraction | None:
    if not isinstance(square, Fraction):
        return None
    root = Fraction(isqrt(square.numerator), isqrt(square.denominator))
    return root if root * root == square else None
