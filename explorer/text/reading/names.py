"""Coefficients that are given by name, such as x, y, z and w, in text or in Python."""

import re
from collections.abc import Sequence

from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.dialects import LABEL
from explorer.text.reading.refusal import refusal
from explorer.text.reading.source import Source, Span

_SCALARS = {"w", "s", "r", "re", "real", "scalar", "1"}
_PREFIX = r"\A(?:.*[._ ]|q(?:uat)?|rot)(?=.)"
_NAME = r'"?([A-Za-z_][\w.]{0,40}+|1(?="?:))"?'
_KEY = re.compile(rf"(?<![\w.]){_NAME} *+(?::(?!:)|=>?|->)")
_OPENING = re.compile(
    rf'(?:[{{\s]*+"?{LABEL}"?\s*+(?::?=|:|<-))?\s*+(?:[A-Z]\w*+|dict)? ?[(\[{{\s]*+'
)
_COLUMN = r'(?<![\w."])"?([A-Za-z][\w.]{0,40}+)"?'
_HEADER = re.compile(rf",?(?:{_COLUMN}[,; \t]++){{2,8}}{_COLUMN}[,;]?\s++(?=[^=:]*+\Z)")
_FORMULA = re.compile(r"(?i:pi|im|deg|sin|cos|tan|sqrt|exp|[ijkte\d._])++")
_LINES = re.compile(
    rf"{_COLUMN}[,; \t]++([-+\d.]\S*+)\s*+" * 4 + r"(?:(?:Name: \w+, )?dtype: \w+)?"
)
_VALUE = re.compile(r'[\s"]*+(.*[^\s,;"])?', re.S)


def places(
    names: Sequence[object], algebra: Algebra, is_ordered: bool = False
) -> list[int | None] | None:
    """For each coefficient, which of the names gives it, or None for a zero.

    The whole is None if the names say nothing, as the numbers of a table's rows do. Names of
    ordered values, such as a table's columns x and y, speak only if they are a whole set.
    """
    given = [name if isinstance(name, str) else "" for name in names]
    units = ["1" if name.lower() in _SCALARS else name.replace("_", "") for name in given]
    if given and set(units) <= set(algebra.basis) and set(units) != {"1"}:
        return _places_of(algebra.basis, units)
    short = [re.sub(_PREFIX, "", name.lower()) for name in given]
    if sorted(short) in (list("abcd"), list("0123")):
        return _places_of(sorted(short), short)
    least = 3 if is_ordered else 2
    vector = next((x for x in ("xyz", "ijk") if len(set(x) & set(short)) >= least), None)
    if vector is None or (is_ordered and (len(short) != 4 or short[1:] == list(vector))):
        return None
    parts = ["w" if name in _SCALARS else name for name in short]
    if sorted(parts) != sorted("w" + vector):
        raise InputError(
            f"The parts are named {', '.join(name[:12] for name in given[:9])}. "
            f"Give w, {', '.join(vector)} once each, and nothing else."
        )
    if not takes_quaternions(algebra):
        raise WrongAlgebraError(
            f"The names are those of a quaternion, not of {algebra.id}. Choose hamilton."
        )
    return _places_of("w" + vector, parts)


def takes_quaternions(algebra: Algebra) -> bool:
    return algebra.notation is Notation.QUATERNION or algebra.signature == (0, 2)


def _places_of(wanted: Sequence[str], names: list[str]) -> list[int | None]:
    if len(set(names)) < len(names):
        raise InputError("A part is named twice. Give each part once.")
    return [names.index(name) if name in names else None for name in wanted]


def as_list(source: Source, algebra: Algebra) -> Source | None:
    """Text with named parts as a list in the order of the basis."""
    names, values = _pairs(source.text) or _table(source.text) or ([], [])
    try:
        order = places(names, algebra)
        if order and (len(values) != len(names) or any(start == end for start, end in values)):
            raise InputError("There is not one value for each name. Give one row of numbers.")
    except InputError as error:
        cause, _, advice = str(error).rpartition(". ")
        raise refusal(source.origins[0], cause, advice, type(error)) from None
    if order is None:
        return None
    pieces = [x for n in order for x in ("{", "0" if n is None else values[n], "};")]
    return source.joined(pieces, "The parts were read by name.")


def _pairs(text: str) -> tuple[list[str], list[Span]] | None:
    """`x: 0 y: 1 …` or `Pose(x=0, …)`, perhaps after a label."""
    keys = list(_KEY.finditer(text))
    if len(keys) > 1 and _OPENING.fullmatch(text, 0, keys[1].start()):
        del keys[0]
    opening = _OPENING.fullmatch(text, 0, keys[0].start()) if keys else None
    if not opening:
        return None
    depth = sum((char in "([{") - (char in ")]}") for char in opening[0])
    closing = re.search(rf"(?:[)\]}}]\s*+){{{depth}}};?\Z", text)
    if not closing or (len(keys) == 1 and not depth):
        return None
    ends = [*(key.start() for key in keys[1:]), closing.start()]
    values = [_trimmed(text, key.end(), end) for key, end in zip(keys, ends, strict=True)]
    return [key[1] for key in keys], values


def _table(text: str) -> tuple[list[str], list[Span]] | None:
    """Four lines of a name and a value, or a line of names above a line of values."""
    if found := _LINES.fullmatch(text):
        names, values = list(found.groups()[::2]), [found.span(n) for n in (2, 4, 6, 8)]
    elif found := _HEADER.match(text):
        mark = next((x for x in ";\t," if x in found[0].rstrip()), "")
        cell = rf'(?:"[^"]*"|[^{mark}\n])++|(?<=[{mark}\n])(?={mark})' if mark else r"\S+"
        values = [x.span() for x in re.compile(cell).finditer(text, found.end())]
        names = re.findall(_COLUMN, found[0])
        while len(values) > len(names) and values[-1][0] == values[-1][1]:
            del values[-1]
        has_index = text[0] == "," or (not mark and "  " in found[0].rstrip())
        if has_index and len(values) == len(names) + 1 and text[slice(*values[0])].isdigit():
            del values[0]
    else:
        return None
    # Without a name that is no unit, as in `e1 e2 e12 e1 + 1`, this is a formula.
    if all(map(_FORMULA.fullmatch, names)):
        return None
    return names, [_trimmed(text, *span) for span in values]


def _trimmed(text: str, start: int, end: int) -> Span:
    found = _VALUE.match(text, start, end)
    return found.span(1) if found and found[1] else (start, start)
