"""The question as it is asked: X^n = B, B = X^n and X^n + C = B."""

import re
from typing import NamedTuple

from explorer.algebra.degrees import DEGREE_RULE, DEGREES
from explorer.text.reading.refusal import quoted, refusal
from explorer.text.reading.source import Source

_UNKNOWN = r"(?P<unknown>(?![ijkeIJKEπ])[^\W\d_](?:_\w|_\{\w{1,9}\})?)"
_EXPONENT = r"(?:-?[\d./]{1,9}+|n)"
_POWER = (
    rf"{_UNKNOWN} *+(?:(?:\^|\*\*) *+(?P<exponent>{_EXPONENT}|\{{{_EXPONENT}\}}|\({_EXPONENT}\))"
    r"|[*@] *+(?P=unknown))"
)
_EQUALS = r"&?==?"
_FORMS = (
    rf"(?i:solve:? )?[ $&]*+{_POWER}[\s$]*+(?P<moved>[+-][^=]*?)?{_EQUALS}(?P<value>.*)",
    rf"(?P<value>[^=]*?)(?P<moved>){_EQUALS}\s*+{_POWER}",
)
_OTHER_EQUATION = rf"[-\d. *]*+{_UNKNOWN} *+(?:[*^ⁿ])[^=]*+="


class Equation(NamedTuple):
    """X^degree + moved = value. Text that is no equation is the value alone."""

    value: Source
    degree: int | None = None
    moved: Source | None = None
    position: int = 0
    """Where the unknown was typed."""


def split_equation(source: Source) -> Equation:
    if "=" not in source.text:
        return Equation(source)
    found = next(filter(None, (re.fullmatch(form, source.text, re.S) for form in _FORMS)), None)
    if not found and not re.match(_OTHER_EQUATION, source.text):
        return Equation(source)
    if not found or re.search(rf"(?<![^\W\d]){found['unknown']}(?![\w(\[.])", found["moved"] or ""):
        advice = "Write it as X^2 = B, with the unknown nowhere else."
        raise refusal(source.origins[0], "Only a power of the unknown is solved for", advice)
    exponent = (found["exponent"] or "2").strip("{}()")
    if exponent not in map(str, DEGREES):
        position = source.origins[found.start("exponent")]
        raise refusal(position, f"{quoted(exponent)} cannot be the degree", f"{DEGREE_RULE}.")
    return Equation(
        source.joined([found.span("value")]),
        int(exponent),
        source.joined([found.span("moved")]) if found["moved"] else None,
        source.origins[found.start("unknown")],
    )


def check_degree(equation: Equation, degree: int | None) -> None:
    """Refuse an equation of another degree than the one being solved, or any if that is None."""
    if equation.degree in (None, degree):
        return
    if degree is None:
        raise refusal(equation.position, "An equation cannot stand here", "Type only the value.")
    raise refusal(
        equation.position,
        f"The equation has degree {equation.degree}, and the roots asked for have degree {degree}",
        f"Write {quoted(f'X^{degree} = B')}, or B alone.",
    )
