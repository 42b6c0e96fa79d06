"""Closed forms with n-th roots and angles, as text and LaTeX."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from explorer.algebra.centre import Central
from explorer.algebra.scalars import PI, sign
from explorer.report.listing import exact_number
from explorer.report.typeset import Formula, as_factor, bracketed, formula, summed
from explorer.roots.exact.polar import Angle, NumberRoots, Polar, Radical
from explorer.roots.outcomes import Branches

Spell = Callable[[Sequence[Any]], Formula]
"""A function that writes the number or the element that has these coefficients."""


def polar_form(
    radical: Radical | None,
    angle: Angle | None,
    along: Sequence[Any],
    across: Sequence[Any] | Formula,
    spell: Spell,
) -> Formula:
    """The formula radical·(cos(angle)·along + sin(angle)·across).

    `along` and `across` are coefficients for `spell`. With centre ℂ, `across` is instead the
    formula of the imaginary unit I, and the result is radical·(cos(angle) + I·sin(angle))·along. A
    radical of None stands for 1, and an angle of None for 0.
    """
    size = [_radical(radical)] if radical else []
    if not angle:
        return _product(size, along, spell)
    cos, sin = (_applied(name, _angle(angle)) for name in ("cos", "sin"))
    if isinstance(across, Formula):
        return _product([*size, bracketed(formula("# + # #", cos, across, sin))], along, spell)
    waves = [(wave, values) for wave, values in ((cos, along), (sin, across)) if any(values)]
    if len(waves) < 2:
        wave, values = waves[0] if waves else (cos, along)
        return _product([*size, wave], values, spell)
    inner = summed([_product([wave], values, spell) for wave, values in waves])
    return _spaced([*size, bracketed(inner)]) if size else inner


_roots_of = lru_cache(8)(NumberRoots)
"""It is cached because the continua of one B, which can be dozens, all need the same roots."""


def real_root_form(b: Central, degree: int, branch: int) -> Formula:
    """The n-th root of b on this branch, which must be real, in closed form."""
    return _parts(_roots_of(b, degree).at(2 * branch))[0]


def continuum_forms(
    b: Central, degree: int, branches: Branches, is_complex: bool, mark: str
) -> tuple[tuple[Formula, Formula], Central | None, tuple[Formula, ...]]:
    """The closed forms of the continuum whose eigenvalues are the roots of b on these branches.

    Its members are c + u. The results are the real and imaginary part of c, then u², then the
    definitions of letters. If u² has a radical or an angle, it is None, and the letters give √u²:
    as p + q·I with centre ℂ, and otherwise by its modulus r.
    """
    centre, half = _roots_of(b, degree).pair(*branches)
    if not (half.radical or half.angle):
        return _parts(centre), half.factor * half.factor, ()
    if is_complex:
        return _parts(centre), None, tuple(map(formula, ("p = #", "q = #"), _parts(half)))
    radius, _ = _parts(half._replace(factor=Central(abs(sum(half.factor)))))
    return _parts(centre), None, (formula(f"r{mark} = #", radius),)


def _parts(number: Polar) -> tuple[Formula, Formula]:
    """The real and the imaginary part."""

    def real_part(radical: Radical | None, angle: Angle | None, factor: Central) -> Formula:
        along, across = [factor.real], [-factor.imag]
        return polar_form(radical, angle, along, across, lambda values: exact_number(values[0]))

    return real_part(*number), real_part(*number.times(Central(0, -1)))


def _product(factors: list[Formula], values: Sequence[Any], spell: Spell) -> Formula:
    """The factors times what `spell` writes. A sign or a plain number is moved to the front."""
    if not (factors and any(values)):
        return spell(values)
    if all(sign(x) <= 0 for x in values):
        return formula("−#", _product(factors, [-x for x in values], spell))
    last = as_factor(spell(values))
    if last.text == "1":
        return _spaced(factors)
    if last.text.replace(".", "").isdigit():
        return _spaced([last, *factors])
    return _spaced([*factors, last])


def _spaced(factors: list[Formula]) -> Formula:
    """A product, with a dot before any digit that would otherwise seem to continue a number."""
    text, latex = factors[0]
    for factor in factors[1:]:
        text += ("·" if factor.text[0].isdigit() else " ") + factor.text
        latex += (r"\cdot " if factor.latex[0].isdigit() else r"\,") + factor.latex
    return Formula(text, latex)


def _radical(radical: Radical) -> Formula:
    inside = exact_number(radical.radicand)
    base = inside.text if inside.text.isdigit() else f"({inside.text})"
    return Formula(f"{base}^(1/{radical.order})", rf"\sqrt[{radical.order}]{{{inside.latex}}}")


def _angle(angle: Angle) -> Formula:
    rise, run = exact_number(angle.rise), exact_number(angle.run)
    if angle.run != 1:
        rise = Formula(f"({rise.text})/({run.text})", rf"\frac{{{rise.latex}}}{{{run.latex}}}")
    top = _applied("atan", rise)
    if angle.half_turns:
        top = summed([top, exact_number(angle.half_turns * PI)])
    return Formula(
        f"{as_factor(top).text}/{angle.degree}", rf"\frac{{{top.latex}}}{{{angle.degree}}}"
    )


def _applied(name: str, argument: Formula) -> Formula:
    """A function such as cos, applied to its argument in brackets."""
    text, latex = bracketed(argument)
    return Formula(name + text, f"\\{name.replace('atan', 'arctan')}{latex}")
