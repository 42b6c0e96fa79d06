"""Splitting an equation into its sides.

X^n = B, B = X^n and X^n + C = B are read as they stand, which allows any spelling of B. Any other
equation is split at its equals sign, and `polynomials` multiplies its sides out.
"""

import re
from typing import NamedTuple

from explorer.algebra.degrees import DEGREE_RULE, DEGREES
from explorer.text.reading.refusal import quoted, refusal
from explorer.text.reading.source import Rule, Source

OTHER_KIND = (
    "Only a polynomial in the unknown, or exp of it, is solved for",
    "Write it as in X^2 + 2X = B or exp(X) = B.",
)
"""The cause and the advice."""

UNKNOWN = r"(?P<unknown>(?![ijkeIJKEπ])[^\W\d_](?:_\w|_\{\w{1,9}\})?)"
"""One letter that is no unit, perhaps with a subscript."""
_EXPONENT = r"(?:-?[\d./]{1,9}+|n)"
_BARE_EXPONENT = r"(?:-?[\d.]{1,9}+|n)"
"""Without brackets, the slash of x^2/4 divides the power."""
_POWER = (
    rf"{UNKNOWN} *+(?:(?:\^|\*\*) *+"
    rf"(?P<exponent>{_BARE_EXPONENT}|\{{{_EXPONENT}\}}|\({_EXPONENT}\))"
    r"|[*@] *+(?P=unknown))"
)
"""X^3, X**3, X^{3} or X*X."""
_EQUALS = r"&?==?"
_POWER_EQUATIONS = (
    rf"(?i:solve:? )?[ $&]*+{_POWER}[\s$]*+(?P<moved>[+-][^=]*?)?{_EQUALS}(?P<value>.*)",
    rf"(?P<value>[^=]*?)(?P<moved>){_EQUALS}\s*+{_POWER}",
)
_OTHER_EQUATION = rf"[-\d. *]*+(?:exp\(t\)|{UNKNOWN} *+[*^ⁿ][^=]*+) *+="
"""The start of an equation such as 2x^2 = 8, whose left side must not be dropped as a label."""
_UNKNOWN_IN_A_CALL = (
    r"(?:(?i:expm?|sin|cos|tan|logm?|ln)\b|(?<![^\W\d])[eE] *+(?:\^|\*\*))"
    rf"[-\d. *(\[{{]*+{UNKNOWN}(?![^\W\d])"
)
_LONE_LETTER = rf"(?<![^\W\d])(?<!\\)[ijkIπ]?{UNKNOWN}[ijkI]?(?![^\W\d])(?<!pi)"
_UNKNOWN_IN_A_LINE = rf"\A(?!\w+ *=)[-\d./ *(]*+{UNKNOWN}[-+\d./ *)I]*+="
"""The x of 2x + 1 = B, but not of x = B, which only names the value."""
_UNKNOWN_IN_A_PRODUCT = (
    rf"(?<![^\W\d])(?<!\\){UNKNOWN}"
    r"(?: *+(?:\^|[*@]|\([^()]*?(?P=unknown))|(?![\w(])[^()]*+\) *+[*^(])"
)
"""The x of x^2, x*x, x(x + 1) or (x + 1)^2."""
_COEFFICIENT = Rule(r"([/√][\d.]++) *+t(?![^\W\d])", (1, "*t"))
"""In 1/2t and √2t only one reading is a polynomial, so they need no brackets as in a path."""


class Split(NamedTuple):
    """X^degree + moved = value, so that B is value − moved. Other text is the value alone."""

    value: Source
    degree: int | None = None
    moved: Source | None = None
    position: int = 0
    """Where the unknown was typed."""
    is_other: bool = False
    """Whether the text is an equation of another kind, such as 2X^2 = B or X^2 + X = B."""


def split_equation(source: Source) -> Split:
    if "=" not in source.text:
        return Split(source)
    found = next(filter(None, (re.fullmatch(x, source.text, re.S) for x in _POWER_EQUATIONS)), None)
    if not found and not re.match(_OTHER_EQUATION, source.text):
        return Split(source)
    if not found or re.search(_occurrence(found["unknown"]), found["moved"] or ""):
        return Split(source, position=source.origins[0], is_other=True)
    exponent = (found["exponent"] or "2").strip("{}()")
    if exponent not in map(str, DEGREES):
        position = source.origins[found.start("exponent")]
        raise refusal(position, f"{quoted(exponent)} cannot be the degree", f"{DEGREE_RULE}.")
    return Split(
        source.joined([found.span("value")]),
        int(exponent),
        source.joined([found.span("moved")]) if found["moved"] else None,
        source.origins[found.start("unknown")],
    )


def polynomial_sides(source: Source) -> tuple[Source, Source] | None:
    """Both sides with the unknown renamed to t, if the text looks like another equation.

    The grammar knows t as the variable of a path, so it can read a polynomial in t unchanged.
    """
    source = source.rewritten((Rule(r"\A(?i:solve:? )"), Rule("@", ("*",)), Rule(_EQUALS, ("=",))))
    if source.text.count("=") != 1:
        return None
    patterns = _UNKNOWN_IN_A_CALL, _UNKNOWN_IN_A_PRODUCT, _UNKNOWN_IN_A_LINE
    if not (found := next(filter(None, (re.search(x, source.text) for x in patterns)), None)):
        return None
    if found["unknown"] != "t" and re.search(_occurrence("t"), source.text):
        return None
    occurrence = _occurrence(found["unknown"])
    if split_equation(source).degree and len(re.findall(occurrence, source.text)) == 1:
        return None
    source = source.rewritten((Rule(occurrence, (1, "t")), _COEFFICIENT))
    middle = source.text.index("=")
    return source.joined([(0, middle)]), source.joined([(middle + 1, len(source.text))])


def with_unknown_renamed(source: Source) -> Source:
    """A left side alone, with t for its first letter that stands by itself and is no unit."""
    if not (found := re.search(_LONE_LETTER, source.text)):
        raise refusal(0, "The left side has no unknown", "Write it as in X^2 + X or exp(X).")
    if found["unknown"] != "t" and (other := re.search(_occurrence("t"), source.text)):
        raise refusal(source.origins[other.start()], "This is a second unknown", "Use one letter.")
    renaming = Rule(_occurrence(found["unknown"]), (1, "t"))
    return source.rewritten((Rule("@", ("*",)), renaming, _COEFFICIENT))


def _occurrence(unknown: str) -> str:
    """A pattern for the unknown that does not match within a name, but does in `ix` and `xj`."""
    return rf"(?<![^\W\d])(?!pi|im|c\()([ijkIπ]?){re.escape(unknown)}(?=[ijkI]?(?![\w\[.]))"


def check_degree(equation: Split, degree: int | None) -> None:
    """Refuse an equation unless it is X^degree = B. With no degree, refuse every equation."""
    if equation.degree in (None, degree) and not equation.is_other:
        return
    if degree is None:
        raise refusal(equation.position, "An equation cannot stand here", "Type only the value.")
    if equation.is_other:
        raise refusal(equation.position, *OTHER_KIND)
    cause = f"The equation has degree {equation.degree}, and the roots asked for have degree"
    raise refusal(equation.position, f"{cause} {degree}", f"Write “X^{degree} = B”, or B alone.")
