"""A family of roots written out: its equations, and its members in terms of its parameters."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache, lru_cache
from math import isqrt
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.centre import ZERO, Central
from explorer.algebra.element import Element
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.radicals import depth, real_root, terms
from explorer.algebra.scalars import Exact, allowance, sign
from explorer.algebra.structure import Algebra, Notation
from explorer.report.listing import (
    basis,
    decimal_number,
    element_lines,
    exact_number,
    imaginary_unit,
    indented,
    short_decimals,
)
from explorer.report.typeset import (
    Formula,
    added,
    as_factor,
    formula,
    matrix,
    signed_sum,
    subscript,
    summed,
)
from explorer.roots.cases import Shape
from explorer.roots.equation import SQUARE
from explorer.roots.families import Continuum, Family
from explorer.roots.invariants import invariants
from explorer.roots.rootset import BLOCK_MARKS, BlockRoots, RootSet


class _Sizes(NamedTuple):
    """The exact numbers that describe a continuum, whose members are c + u with a pure u."""

    centre: tuple[Formula, Formula]
    """The real and the imaginary part of c."""
    square: Central | None
    """u², or None if it has no short exact form. Then `definitions` gives letters for √u²."""
    definitions: tuple[Formula, ...] = ()


_Describe = Callable[[Continuum, Central | None, list[Formula], str], list[Formula]]
_NOUGHT = formula("0")


def equation_lines(roots: RootSet, family: Family) -> list[Formula]:
    """A general member in terms of its coordinates, and the equations that those satisfy."""
    return _lines(roots, family, _equations)


def parametrisation_lines(roots: RootSet, family: Family) -> list[Formula]:
    """A general member, and its coordinates in terms of the parameters of `family.member`."""
    return _lines(roots, family, _parametrisation)


def block_split(name: str, algebra: Algebra) -> list[Formula]:
    """The lines that show how an element of this name is put together from its two blocks."""
    return [
        formula(f"{name} = f₊{name}₊ + f₋{name}₋"),
        formula("f₊ = (1 + #)/2,  f₋ = (1 − #)/2", *[basis(algebra)[-1]] * 2),
    ]


def lifted(algebra: Algebra, point: Sequence[Exact | float]) -> Element:
    """The element that has these coordinates in every block.

    One block's part is written as this element, which the block's idempotent then multiplies.
    """
    return Element.of(algebra, algebra.join([point] * len(algebra.blocks)))


def _lines(roots: RootSet, family: Family, describe: _Describe) -> list[Formula]:
    """The lines for each block: its continuum as `describe` writes it, or else its one root."""
    algebra = roots.algebra
    has_two_blocks = len(family.parts) > 1
    exact = [x.invariants for x in roots.blocks]
    if not roots.element.is_exact:
        exact = list(invariants(roots.element.as_typed()))
    lines = block_split("A", algebra) if has_two_blocks else []
    columns = zip(family.parts, family.picks, roots.blocks, exact, BLOCK_MARKS, "xy", strict=False)
    for part, pick, block, known, mark, letter in columns:
        name = formula(f"A{mark}" if has_two_blocks else "A")
        if isinstance(part, Continuum):
            letters = "vV" if part.block.is_complex else letter
            names = _coordinate_names(letters)
            mark = mark if len(family.continua) > 1 else ""
            sizes = _sizes(block, part, known.b, mark)
            lines += _linear_form(name, algebra, letters, sizes.centre)
            lines += [*sizes.definitions, *describe(part, sizes.square, names, mark)]
        elif known.is_central and part[0] and roots.equation.is_power:
            lines.append(formula("# = #", name, _fixed_root(block, pick or 0, known.b)))
        else:
            lines += element_lines(name, lifted(algebra, _fixed_point(algebra, block, part)))
    return lines


def _fixed_point(algebra: Algebra, block: BlockRoots, point: Floats) -> Sequence[Exact | float]:
    """The root that a family holds fixed in one block, while the other block has the continuum.

    Its coordinates are exact if their short decimals prove to be a root, and floats otherwise.
    """
    values, known = point.tolist(), block.invariants
    if printed := short_decimals(values):
        from explorer.roots.exact.rational import is_root_in_block

        with suppress(TooMuchWorkError), allowance():
            if known.is_rational and is_root_in_block(algebra, block, printed):
                return printed
    return list(values)


def _fixed_root(block: BlockRoots, row: int, b: Central) -> Formula:
    """The closed form of a fixed root that is a real n-th root of the real number b."""
    if block.equation == SQUARE:
        return signed_sum([(block.points[row, 0], _root(b.real))])
    # Imported here so that square roots, the common case, start without loading it.
    from explorer.report.polar_forms import real_root_form

    return real_root_form(b, block.equation.degree, block.branches[row][0])


def _sizes(block: BlockRoots, part: Continuum, b: Central, mark: str) -> _Sizes:
    if block.equation == SQUARE:
        return _Sizes((_NOUGHT, _NOUGHT), b)
    if not block.equation.is_power:
        from explorer.roots.exact.continua import centre_and_square

        if exact := centre_and_square(block, part, b):
            return _Sizes((exact_number(exact[0].real), exact_number(exact[0].imag)), exact[1])
        return _decimal_sizes(part, mark)
    from explorer.report.polar_forms import continuum_forms

    branches, _ = block.outcome.continua[block.continua.index(part)]
    return _Sizes(*continuum_forms(b, block.equation.degree, branches, part.block.is_complex, mark))


def _decimal_sizes(part: Continuum, mark: str) -> _Sizes:
    """With a letter for each number, which is then given as a decimal."""
    half_gap = part.eigenvalues.half_gap
    centre = {f"c{mark}": part.centre.real, f"d{mark}": part.centre.imag}
    sizes = {"p": half_gap.real, "q": half_gap.imag}
    sizes = (sizes if part.block.is_complex else {f"r{mark}": part.radius}) if part.square else {}
    letters = {name: x for name, x in centre.items() if x} | sizes
    real, imag = (formula(name) if x else _NOUGHT for name, x in centre.items())
    lines = (formula(f"{name} ≈ #", decimal_number(x)) for name, x in letters.items())
    return _Sizes((real, imag), None if part.square else ZERO, tuple(lines))


@cache
def _coordinate_names(letters: str) -> list[Formula]:
    return [formula(x + subscript(n)) for x in letters for n in (1, 2, 3)]


@lru_cache(maxsize=64)
def _linear_form(
    name: Formula, algebra: Algebra, letters: str, centre: tuple[Formula, Formula]
) -> list[Formula]:
    """Lines such as A = c + x₁ i + x₂ j + x₃ k, for this centre and these coordinate letters."""
    names, embed = _coordinate_names(letters), sum(x.embed.matrix for x in algebra.blocks)
    weights = np.delete(embed, np.s_[:: algebra.blocks[0].width], axis=1)
    if algebra.notation is Notation.MATRIX:
        entries = [signed_sum(zip(row, names, strict=True)) for row in weights]
        first = matrix(entries[:4])
        rest = [formula("+ i #", matrix(entries[4:]))] if entries[4:] else []
    else:
        units = basis(algebra)
        terms = [
            (weights[row, column], formula("# #", names[column], units[row]))
            for row, column in np.argwhere(weights)
        ]
        first, rest = signed_sum(terms[:3]), []
        if terms[3:]:
            rest = [signed_sum(terms[3:], continues=True)]
    real, imag = centre
    central = [] if real == _NOUGHT else [real]
    if imag != _NOUGHT:
        is_sum = as_factor(imag._replace(text=imag.text.lstrip("-"))).latex != imag.latex
        central.append(formula("(#) #" if is_sum else "# #", imag, imaginary_unit(algebra)))
    if central:
        first, rest = summed(central), [added(first), *rest]
    return [formula("# = #", name, first), *map(indented, rest)]


def quadric(squares: Sequence[int], names: Sequence[Formula]) -> Formula:
    """The square of the pure element with these coordinates."""
    return signed_sum((x, formula("#²", name)) for x, name in zip(squares, names, strict=True))


def _equations(
    part: Continuum, b: Central | None, names: list[Formula], mark: str
) -> list[Formula]:
    """The equation u² = b in coordinates. If b is None, the letters of `_Sizes` stand for it."""
    if part.block.is_complex:
        values = map(exact_number, b) if b else map(formula, ("p² − q²", "2 p q"))
        return list(map(formula, ("|v|² − |V|² = #", "2 v·V = #"), values))
    flip = -1 if part.block.is_definite else 1
    squares = [flip * x for x in part.block.squares]
    letters = f"−r{mark}²" if part.shape is Shape.TWO_SHEETS else f"r{mark}²"
    value = exact_number(flip * b.real) if b else formula(letters)
    return [formula("# = #", quadric(squares, names), value)]


def _parametrisation(
    part: Continuum, b: Central | None, names: list[Formula], mark: str
) -> list[Formula]:
    symbols = [parameter.symbol + mark for parameter in part.parameters]
    if part.shape is Shape.SPHERE_PAIR:
        return _sphere_pair(b, *symbols)
    first, around = symbols
    if part.shape is Shape.SPHERE:
        radius = _root(-b.real) if b else formula(f"r{mark}")
        ring, height = formula(f"sin {first}"), formula(f"cos {first}")
        if radius.text != "1":
            ring, height = formula("# #", radius, ring), formula("# #", radius, height)
    else:
        slant = _hypot(first, abs(b.real)) if b else formula(f"√({first}² + r{mark}²)")
        ring, height = slant, formula(first)
        if part.shape is Shape.TWO_SHEETS:
            ring, height = formula(f"|{first}|"), formula(f"sgn({first}) #", slant)
    values = [formula(f"# cos {around}", ring), formula(f"# sin {around}", ring), height]
    lines = [formula("# = #", names[n], x) for n, x in sorted(zip(part.axes, values, strict=True))]
    if part.shape is Shape.TWO_SHEETS:
        lines.append(formula("sgn(0) = 1"))
    return lines


def _sphere_pair(b: Central | None, size: str, tilt: str, bearing: str, turn: str) -> list[Formula]:
    """The members v + V·I of the continuum u² = b with centre ℂ, in the four named parameters.

    With √b = p + q·I and ρ for `size`, |v|² = ρ² + p², |V|² = ρ² + q² and |v||V| cos θ = pq. Where
    b is known, p² and q² are written as (|b| ± Re b)/2, which needs no nested root.
    """
    lines: list[Formula] = []
    is_oblique = not b or sign(b.imag)
    if not b:
        lengths = [formula(f"√({size}² + {x}²)") for x in "pq"]
    elif not is_oblique:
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
    if is_oblique:
        lines.append(
            formula("|v| |V| cos θ = #", exact_number(b.imag / 2) if b else formula("p q"))
        )
    return [
        *lines,
        formula("v = |v| n"),
        formula("V = |V| (n cos θ + m sin θ)" if is_oblique else "V = |V| m"),
        formula(f"m = m₁ cos {turn} + m₂ sin {turn}"),
        formula(f"n = (sin {tilt} cos {bearing}, sin {tilt} sin {bearing}, cos {tilt})"),
        formula(f"m₁ = (cos {tilt} cos {bearing}, cos {tilt} sin {bearing}, −sin {tilt})"),
        formula(f"m₂ = (−sin {bearing}, cos {bearing}, 0)"),
    ]


def _hypot(symbol: str, square: Exact) -> Formula:
    """√(symbol² + square)."""
    if not sign(square):
        return formula(f"|{symbol}|")
    number = exact_number(square)
    plus = "" if number.latex.startswith("-") else "+ "
    return formula(f"√({symbol}² {plus}#)", number)


def _root(square: Exact) -> Formula:
    """The square root as a formula. To spare work, it is simplified only if that is plain."""
    if (root := _rational_root(square)) is not None:
        return exact_number(root)
    if len(terms(square)) == 1 and not depth(simplified := real_root(square)):
        return exact_number(simplified)
    number = exact_number(square)
    return formula("√#" if number.text.isdigit() else "√(#)", number)


def _rational_root(square: Exact) -> Fraction | None:
    if not isinstance(square, Fraction):
        return None
    root = Fraction(isqrt(square.numerator), isqrt(square.denominator))
    return root if root * root == square else None
