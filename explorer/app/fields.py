"""Reading the small values that controls and links carry."""

import math
import re
from collections.abc import Collection

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.degrees import DEGREES
from explorer.algebra.errors import InputError
from explorer.roots.logarithms import TURNS
from explorer.text.reading.refusal import quoted
from explorer.text.writing import number_text

_ALGEBRA_ID = re.compile(rf"“[^”]*”|one of: .*|(?<![\w-])({'|'.join(ALGEBRAS)})(?![\w-])")
"""Its group is an id, unless that is in the user's own text or in a list of what a link takes."""


def in_menu_names(refusal: str) -> str:
    """With each algebra under its name in the page's menu, and not under its id."""
    return _ALGEBRA_ID.sub(lambda x: f"“{ALGEBRAS[x[1]].name}”" if x[1] else x[0], refusal)


def one_of(text: str, choices: Collection[str]) -> str:
    if text not in choices:
        raise InputError(f"{quoted(text)} is not one of {', '.join(choices)}.")
    return text


def index_below(text: str, count: int, first: int = 0) -> int:
    """A place in a list of `count` things that are numbered from `first`."""
    if text.isascii() and text.isdigit() and len(text) < 9 and 0 <= int(text) - first < count:
        return int(text) - first
    wanted = f"a number from {first} to {count - 1 + first}" if count else "available here"
    raise InputError(f"{quoted(text)} is not {wanted}.")


def degree(text: str) -> int:
    return DEGREES[index_below(text, len(DEGREES), DEGREES[0])]


def turns(text: str) -> int:
    return index_below(text, len(TURNS))


def numbers(text: str, count: int) -> tuple[float, ...]:
    """Finite numbers with commas or spaces between them."""
    try:
        values = tuple(float(word) for word in text.replace(",", " ").split())
    except ValueError:
        values = ()
    if len(values) != count or not all(math.isfinite(x) and abs(x) <= 1e300 for x in values):
        raise InputError(f"{quoted(text)} is not {count} finite numbers.")
    return values


def box_text(exact: str, value: complex, room: int) -> str:
    """What a number's box shows: its exact text, or ≈ and a decimal if that is longer than `room`.

    A box cuts a long text off, and what is left of 1234567/7654321 would read as another number. A
    long plain decimal is shown as it is, since cutting that off only loses digits.
    """
    if len(exact) <= room or exact.lstrip("-").replace(".", "", 1).isdigit():
        return exact
    return f"≈{number_text(value, 4, 'i')}"


def from_box(text: str) -> str:
    """The text of a number's box, without the ≈ that `box_text` may have put before it."""
    return text.strip().removeprefix("≈")
