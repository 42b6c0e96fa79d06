"""The left side of an equation such as X^3 = 8, which gives the degree."""

import re
import unicodedata

from explorer.algebra.degrees import DEGREE_RULE, DEGREES, checked_degree
from explorer.algebra.errors import InputError
from explorer.text.reading.refusal import quoted, refusal

_LEFT_SIDE = re.compile(
    r"""\s*(?P<opening>\$\$?|\\[(\[])? \s* [^\W\d_] \s*
    (?: (?:\^|\*\*) \s* (?:[{(]\s*)? (?P<typed>[-+−]?[0-9./]+|n) \s* (?:[})]\s*)?
      | (?P<raised>⁻?[⁰¹²³⁴-⁹]+|ⁿ) \s* ) =""",
    re.VERBOSE,
)
_CLOSING = {r"\(": r"\)", r"\[": r"\]"}


def split_equation(text: str) -> tuple[int | None, str, int]:
    """The degree that the text states, if any, the text of B, and the index where that starts."""
    found = _LEFT_SIDE.match(text)
    if not found:
        return None, text, 0
    group = "typed" if found["typed"] else "raised"
    exponent = unicodedata.normalize("NFKC", found[group])
    if exponent not in map(str, DEGREES):
        cause = f"{quoted(exponent)} cannot be the degree"
        raise refusal(found.start(group), cause, f"{DEGREE_RULE}.")
    rest = text[found.end() :]
    if opening := found["opening"]:
        rest = rest.rstrip().removesuffix(_CLOSING.get(opening, opening))
    return int(exponent), rest, found.end()


def read_equation(text: str, degree: int | None = None) -> tuple[int, str]:
    """The degree, as stated or given or else 2, and B's text with every character in its place."""
    stated, rest, offset = split_equation(text)
    given = None if degree is None else checked_degree(degree)
    if stated and given and stated != given:
        raise InputError(f"The equation has degree {stated}, but degree {given} was asked for.")
    return stated or given or 2, " " * offset + rest
