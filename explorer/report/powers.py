"""The principal power as a formula, and as the text, LaTeX or JSON that the command prints."""

import json
from contextlib import suppress
from fractions import Fraction

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.conversion import converted
from explorer.algebra.degrees import DEGREES, root_noun
from explorer.algebra.element import Element, to_float
from explorer.algebra.errors import LimitError
from explorer.algebra.scalars import Exact, allowance
from explorer.report import listing
from explorer.report.exports import JSON_FORMAT
from explorer.report.typeset import Formula, formula, prose_latex, readable
from explorer.report.verdicts import b_in_block, obstacle
from explorer.roots.equation import nth_power
from explorer.roots.powers import RealPower, has_inverse, principal_power
from explorer.roots.solver import solve
from explorer.text.reading.arithmetic import root_degree
from explorer.text.reading.offers import Offer, Remark, roots_offer
from explorer.text.writing import decimal_text, element_text, scalar_text

_TEXT_DIGITS = 10
_LONGEST_EXPONENT = 8
_LONGEST_PROOF = 200
"""With t = p/q, a decimal is checked by exact arithmetic only while |p| + q is at most this."""


def no_power(power: RealPower) -> str:
    """A sentence that says why there is no such power. It is empty if there is one."""
    if not power.lacking:
        return power.refusal
    index, signs = power.lacking
    cause = obstacle(signs, "power is real only for whole t")
    if power.exponent < 0 and not has_inverse(signs):
        what = "a zero divisor" if signs.b or signs.w else "0"
        cause = f"is {what}, so it lacks the inverse that a negative power needs"
    return f"No principal power: {b_in_block(index, len(power.element.algebra.blocks))} {cause}."


def exponent_text(t: Exact) -> str:
    """t as a superscript for a picture or a line. If it is too long, the letter t stands for it."""
    text = readable(scalar_text(t)).replace("-", "−") if listing.is_short(t) else ""
    return text if 0 < len(text) <= _LONGEST_EXPONENT else "t"


def power_value(power: RealPower, digits: int) -> str:
    """Text such as `≈ 1.099 + 0.4551i`. It has “=” only if the decimals are proved exact."""
    value = _value(power, digits)
    sign = listing.relation(*value.coefficients, digits=digits)
    return f"{sign} {decimal_text(value.algebra, value.floats, digits)}"


def power_line(power: RealPower, digits: int) -> str:
    """Text such as `B^0.5 ≈ 1.099 + 0.4551i`, or the reason why there is no such power."""
    return no_power(power) or f"{_power_name(power.exponent).text} {power_value(power, digits)}"


def power_text(power: RealPower) -> str:
    lines = [power.element.algebra.name, f"  B = {element_text(power.element)}", ""]
    lines.append(f"Principal power for t = {scalar_text(power.exponent)}")
    lines.append(no_power(power) or f"  {power_line(power, _TEXT_DIGITS)}")
    return "\n".join(lines)


def power_latex(power: RealPower) -> str:
    """A LaTeX paragraph that needs only the packages amsmath and amssymb."""
    lines = listing.element_lines(formula("B"), power.element)
    lines.append(formula("t #", listing.equals(power.exponent)))
    if not no_power(power):
        lines += listing.element_lines(_power_name(power.exponent), _value(power, listing.DIGITS))
    rows = " \\\\\n".join(f"&{line.latex}" for line in lines)
    heading = rf"\medskip\noindent\textbf{{{prose_latex(power.element.algebra.name)}.}}"
    display = f"\\begin{{align*}}\n{rows}\n\\end{{align*}}"
    return f"{heading}\n{display}\n{prose_latex(no_power(power))}".rstrip()


def power_json(power: RealPower) -> str:
    """Strict JSON; docs/command-line.md describes the fields."""
    element, coefficients = power.element, power.coefficients
    record = {
        "format": JSON_FORMAT,
        "algebra": element.algebra.id,
        "basis": element.algebra.basis,
        "text": element_text(element),
        "coefficients": element.floats.tolist(),
        "t": to_float(power.exponent),
        "t_text": scalar_text(power.exponent),
        "power": None if coefficients is None else coefficients.tolist(),
        "no_power": no_power(power),
    }
    return json.dumps(record, indent=2, allow_nan=False)


def complex_power(power: RealPower) -> Remark:
    """A remark that offers complex coefficients, if B has this power only with them."""
    if no_power(power) and (name := power.element.algebra.complexification):
        wider = converted(power.element, get_algebra(name))
        with suppress(LimitError):
            if not no_power(principal_power(wider, power.exponent)):
                offer = Offer("To see it", wider, element_text(wider), 2)
                return Remark("With complex coefficients, B has this power.", (offer,))
    return Remark()


def other_roots(power: RealPower) -> Remark:
    """A remark that offers the n-th roots, if t is 1/n and B has some, though no principal one."""
    element, degree = power.element, root_degree(power.exponent)
    with suppress(LimitError), allowance():
        if no_power(power) and degree in DEGREES and not solve(element, nth_power(degree)).is_empty:
            offer = roots_offer(element, degree)
            return Remark(f"B does have a {root_noun(degree)}, though.", (offer,))
    return Remark()


def _power_name(t: Exact) -> Formula:
    """B^0.3, or B^(1/3) with the brackets that text needs. A long t is shown as the letter."""
    if not listing.is_short(t):
        return Formula("B^t", "B^{t}")
    text, latex = listing.exact_number(t)
    is_plain = text.replace(".", "").isdigit()
    # A stacked fraction is too small to read in an exponent.
    latex = text if isinstance(t, Fraction) and "/" in text else latex
    return Formula(f"B^{text}" if is_plain else f"B^({text})", f"B^{{{latex}}}")


def _value(power: RealPower, digits: int) -> Element:
    """Bᵗ with exact coefficients if it is proved to equal its decimals, and else with floats."""
    assert power.coefficients is not None
    algebra, values = power.element.algebra, power.coefficients.tolist()
    if decimals := listing.short_decimals(values, digits):
        printed = Element.of(algebra, decimals)
        if _is_power(printed, power.element.as_typed(), power.exponent):
            return printed
    return Element.of(algebra, values)


def _is_power(a: Element, b: Element, t: Exact) -> bool:
    """Whether A^q = B^p holds exactly for t = p/q. It is False if that is too slow to check."""
    if not t:
        return True
    if not isinstance(t, Fraction) or abs(t.numerator) + t.denominator > _LONGEST_PROOF:
        return False
    if not all(map(listing.is_short, a.coefficients + b.coefficients)):
        return False
    with suppress(LimitError), allowance():
        left, right = a**t.denominator, b ** abs(t.numerator)
        return left == right if t > 0 else left * right == a**0
    return False
