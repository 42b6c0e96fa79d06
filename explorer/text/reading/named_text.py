"""Text that says which part is which: by a name beside each value, or by stating their order."""

import re

from explorer.algebra.structure import Algebra
from explorer.text.reading.idioms import LABEL, WRAPPERS
from explorer.text.reading.marks import ARRAY, Layout
from explorer.text.reading.names import AXIS_AND_ANGLE, part_indices
from explorer.text.reading.refusal import quoted, refusal, refusing_at
from explorer.text.reading.source import Source, Span

_Parts = tuple[list[str], list[Span]]
"""The names, and where in the text their values stand."""

# Pairs: `x: 1`, `"x": 1`, `x=1`, `x => 1` or `x -> 1`
_NAME = r'"?([A-Za-z_][\w.]{0,40}+|1(?="?:))"?'
_KEY = re.compile(rf"(?<![\w.]){_NAME} *+(?::(?!:)|=>?|->)")
_OPENING = re.compile(
    rf'(?:[{{\s]*+"?{LABEL}"?\s*+(?::?=|:|<-))?\s*+(?:[A-Z]\w*+|dict)? ?[(\[{{\s]*+'
)
"""What may stand before the first pair, such as `q = Pose(` or `{"rotation": {`."""
_VALUE = re.compile(r'[\s"]*+(.*[^\s,;"])?', re.S)

# Tables
_COLUMN = r'(?<![\w."])"?([A-Za-z][\w.]{0,40}+)"?'
_HEADER = re.compile(
    rf"(?:,|[#%] ?)?(?:{_COLUMN}[,; \t]++){{2,40}}{_COLUMN}[,;]?\s++(?=(?:[^=:]|(?<=\d):)*+\Z)"
)
"""A line of three or more names. What follows has no colon, other than in a time of day."""
_LINES = re.compile(
    rf"{_COLUMN}[,; \t]++([-+\d.]\S*+)\s*+" * 4 + r"(?:(?:Name: \w+, )?dtype: \w+)?"
)
"""Four lines of a name and a number, as pandas prints a Series."""
_FORMULA = re.compile(r"(?i:pi|im|deg|sin|cos|tan|sqrt|exp|ln|log|[ijkte\d._])++")
"""A name that the grammar can read by itself."""

# A scalar beside a vector
_NUMBER = r"\s*([-+.\d√π][^\s,;()\[\]]*+)\s*"
_VECTOR = rf"\s*(?:{ARRAY}\(\[|[(\[<]){_NUMBER},{_NUMBER},{_NUMBER}(?:\]\)|[)\]>])\s*"
_SCALAR_AND_VECTOR = re.compile(rf"(?:{LABEL} *= *)?[(\[]{_NUMBER}[,;]{_VECTOR}[)\]]")
_VECTOR_AND_NUMBER = re.compile(rf"(?:{LABEL} *= *)?[(\[]{_VECTOR}[,;]{_NUMBER}[)\]]")

# A stated order
_ORDER = re.compile(
    r"(?=((?i:"
    + r'[\s,;_"]{0,4}(?:q[_.]?)?'.join(["([wxyzijkr])"] * 4)
    + r"|scalar[-_ ]?(?:first|last)(?:\W{1,4}(?:false|no))?))(?!(?!quat)[a-zW-Z]))"
)
"""Four letters that may name the order of the parts. As a lookahead it finds overlapping ones."""
_BEFORE_ORDER = re.compile(r'(?:- )?(?:[^\W\d]\w*+|[\s:.,"(\[{])*+')
"""The start of a label, before the order: words and opening brackets, but no number."""
_AFTER_ORDER = re.compile(r'[\w ,"()\]}]*?(?::?=|:|<-|≈)|[)\]]*')
"""The rest of that label, up to its = or : if it has one."""
_COMMENT = re.compile(r"(?:(?<![\s;])[\s;]*+(?:#|//|%)|(?<=[)\]]) +[(\[])\D*+\Z")
"""A comment after the value, in the manner of Python, C or MATLAB, or in brackets."""


def as_list(source: Source, algebra: Algebra) -> Source | None:
    """Text with named parts as a list in the order of the basis, and None for any other text."""
    note = "The parts were read by name."
    if found := _scalar_and_vector(source):
        note = "The number was read as the scalar, and the list as the vector."
    names, values = found or _pairs(source.text) or _table(source.text) or ([], [])
    with refusing_at(source.origins[0]):
        order = part_indices(names, algebra)
    if order is None:
        return None
    if len(values) != len(names) or any(n is not None and not range(*values[n]) for n in order):
        cause = "There is not one value for each name"
        raise refusal(source.origins[0], cause, "Give one row of numbers.")
    if others := [name for n, name in enumerate(names) if n not in order]:
        note = f"{note[:-1]}, leaving out {quoted(', '.join(others))}."
    pieces = [x for n in order for x in ("{", "0" if n is None else values[n], "};")]
    return source.joined(pieces, note)


def without_stated_order(source: Source) -> tuple[Source, Layout | None]:
    """Remove a label or a comment that states the order of a list, and return that order.

    Examples are `q_xyzw = [0, 0, 1, 0]`, `(x, y, z, w): 0 0 1 0` and `[0, 0, 1, 0]  # xyzw`.
    No order is returned for w, x, y, z, since every list is read in that order anyway.
    """
    text = source.text
    stated = {letters: found for found in _ORDER.finditer(text) if (letters := _letters(found))}
    if not stated:
        return source, None
    letters, found = stated.popitem()
    if stated:
        if re.fullmatch(LABEL, text[: found.end(1)]):  # A name such as wxyz_from_xyzw.
            return source, None
        position = source.origins[found.start()]
        raise refusal(position, "The text states two orders of the parts", "Leave one out.")
    if (comment := _COMMENT.search(text)) and comment.start() <= found.start():
        value = (0, comment.start())
    elif _BEFORE_ORDER.fullmatch(text, 0, found.start()):
        end_of_label = _AFTER_ORDER.match(text, found.end(1))
        assert end_of_label
        label = text[: end_of_label.end()]
        closing = _closing(text, label)
        value = _trimmed(text, len(label), closing.start() if closing else len(text))
    else:
        return source, None
    layout = Layout(tuple(map(letters.index, "wxyz")), (4,))
    return source.joined([value]).rewritten(WRAPPERS), None if letters == "wxyz" else layout


def _letters(found: re.Match[str]) -> str:
    """The order that a match of _ORDER states, in the letters w, x, y and z, or else ""."""
    if not found[2]:
        said = found.string[max(found.start() - 4, 0) : found.end(1)].lower()
        is_denied = said.startswith("not ") or said.endswith(("false", "no"))
        return "xyzw" if ("last" in found[1].lower()) != is_denied else "wxyz"
    letters = "".join(found.groups()[1:]).lower()
    if "".join(sorted(letters)) not in ("wxyz", "ijkw", "ijkr"):
        return ""
    return letters.translate(str.maketrans("rijk", "wxyz"))


def _closing(text: str, opening: str) -> re.Match[str] | None:
    """The brackets at the end of the text that close those left open at its start."""
    depth = max(sum((char in "([{") - (char in ")]}") for char in opening), 0)
    return re.search(rf"(?:[)\]}}]\s*+){{{depth}}};?\Z", text)


def _scalar_and_vector(source: Source) -> _Parts | None:
    """The parts of `(1, [2, 3, 4])`. A number after the list, or in degrees, may be an angle."""
    found = _SCALAR_AND_VECTOR.fullmatch(source.text)
    if _VECTOR_AND_NUMBER.fullmatch(source.text) or (found and found[1].endswith(("°", "deg"))):
        raise refusal(source.origins[0], *AXIS_AND_ANGLE)
    return (list("wxyz"), [found.span(n) for n in (1, 2, 3, 4)]) if found else None


def _pairs(text: str) -> _Parts | None:
    """The parts of `x: 0 y: 1 …` or of `Pose(x=0, …)`, which may follow a label such as `q =`."""
    keys = list(_KEY.finditer(text))
    if len(keys) > 1 and _OPENING.fullmatch(text, 0, keys[1].start()):
        del keys[0]  # This was the label.
    opening = _OPENING.fullmatch(text, 0, keys[0].start()) if keys else None
    if not opening:
        return None
    closing = _closing(text, opening[0])
    if not closing or (len(keys) == 1 and closing[0] in ("", ";")):
        return None
    ends = [*(key.start() for key in keys[1:]), closing.start()]
    values = [_trimmed(text, key.end(), end) for key, end in zip(keys, ends, strict=True)]
    return [key[1] for key in keys], values


def _table(text: str) -> _Parts | None:
    """The parts of four lines with a name and a value each, or of one row under a header."""
    if found := _LINES.fullmatch(text):
        names, values = list(found.groups()[::2]), [found.span(n) for n in (2, 4, 6, 8)]
    elif found := _HEADER.match(text):
        separator = next((x for x in ";\t," if x in found[0].rstrip()), "")
        cell = (
            rf'(?:"[^"]*"|[^{separator}\n])++|(?<=[{separator}\n])(?={separator}|\Z)'
            if separator
            else r"\S+"
        )
        values = [x.span() for x in re.compile(cell).finditer(text, found.end())]
        names = re.findall(_COLUMN, found[0])
        while len(values) > len(names) and values[-1][0] == values[-1][1]:
            del values[-1]
        # pandas numbers its rows, in a first column that has no name.
        has_index = text[0] == "," or (not separator and "  " in found[0].rstrip())
        if has_index and len(values) == len(names) + 1 and text[slice(*values[0])].isdigit():
            del values[0]
    else:
        return None
    # If every name is a unit or a function, as in `e1 e2 e12 e1 + 1`, the text is a product.
    if all(map(_FORMULA.fullmatch, names)):
        return None
    return names, [_trimmed(text, *span) for span in values]


def _trimmed(text: str, start: int, end: int) -> Span:
    """The span without the spaces, quotes and separators at its ends."""
    found = _VALUE.match(text, start, end)
    return found.span(1) if found and found[1] else (start, start)
