"""Coefficients that are given by name, such as x, y, z and w, in text or in Python."""

import re
from collections.abc import Sequence

from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.dialects import LABEL
from explorer.text.reading.marks import Layout
from explorer.text.reading.refusal import quoted, refusal, refusing_at
from explorer.text.reading.source import Source, Span

_SCALARS = {"w", "s", "r", "re", "real", "scalar", "1"}
_PREFIX = r"\A(?:.*[._ ]|q(?:uat)?|rot)(?=.)"
_NAME = r'"?([A-Za-z_][\w.]{0,40}+|1(?="?:))"?'
_KEY = re.compile(rf"(?<![\w.]){_NAME} *+(?::(?!:)|=>?|->)")
_OPENING = re.compile(
    rf'(?:[{{\s]*+"?{LABEL}"?\s*+(?::?=|:|<-))?\s*+(?:[A-Z]\w*+|dict)? ?[(\[{{\s]*+'
)
_COLUMN = r'(?<![\w."])"?([A-Za-z][\w.]{0,40}+)"?'
_HEADER = re.compile(
    rf"(?:,|[#%] ?)?(?:{_COLUMN}[,; \t]++){{2,40}}{_COLUMN}[,;]?\s++(?=(?:[^=:]|(?<=\d):)*+\Z)"
)
_FORMULA = re.compile(r"(?i:pi|im|deg|sin|cos|tan|sqrt|exp|[ijkte\d._])++")
_LINES = re.compile(
    rf"{_COLUMN}[,; \t]++([-+\d.]\S*+)\s*+" * 4 + r"(?:(?:Name: \w+, )?dtype: \w+)?"
)
_NUMBER = r"\s*([-+.\d][^\s,;()\[\]]*+)\s*"
_VECTOR = rf"\s*[(\[<]{_NUMBER},{_NUMBER},{_NUMBER}[)\]>]\s*"
_SCALAR_AND_VECTOR = {
    "wxyz": re.compile(rf"(?:{LABEL} *= *)?[(\[]{_NUMBER}[,;]{_VECTOR}[)\]]"),
    "xyzw": re.compile(rf"(?:{LABEL} *= *)?[(\[]{_VECTOR}[,;]{_NUMBER}[)\]]"),
}
_ORDER = re.compile(
    r"(?=((?i:"
    + r'[\s,;_"]{0,4}(?:q[_.]?)?'.join(["([wxyzijkr])"] * 4)
    + r"|scalar[-_ ]?(?:first|last)))(?!(?!quat)[a-zW-Z]))"
)
"""Four letters that may name the order of the parts. As a lookahead it finds overlapping ones."""
_BEFORE_ORDER = re.compile(r'(?:- )?(?:[^\W\d]\w*+|[\s:.,"(\[{])*+')
_AFTER_ORDER = re.compile(r'[\w ,"()\]}]*?(?::?=|:|<-|≈)|[)\]]*')
_COMMENT = re.compile(r"(?:(?<![\s;])[\s;]*+(?:#|//|%)|(?<=[)\]]) +[(\[])\D*+\Z")
_VALUE = re.compile(r'[\s"]*+(.*[^\s,;"])?', re.S)


def places(
    names: Sequence[object], algebra: Algebra, is_ordered: bool = False
) -> list[int | None] | None:
    """For each coefficient, the index of the name that gives it, or None for a zero.

    The names x, y, z, w give [3, 0, 1, 2]. The result is None if the names say nothing about the
    parts, as the numbers of a table's rows do. `is_ordered` is for values that could be read by
    position too, such as a table's columns. Their names count only if they are a complete set.
    """
    given = [name if isinstance(name, str) else "" for name in names]
    units = ["1" if name.lower() in _SCALARS else name.replace("_", "") for name in given]
    if given and set(units) <= set(algebra.basis) and set(units) != {"1"}:
        return _places_of(algebra.basis, units)
    short = [re.sub(_PREFIX, "", name.lower()) for name in given]
    if sorted(short) in (list("abcd"), list("0123")):
        return _places_of(sorted(short), short)
    # With eight coefficients, the other columns could be the imaginary parts.
    if len(given) > 4 and algebra.dimension <= 4 and (among := _among_others(given)):
        _check_quaternions(algebra)
        return among
    least = 3 if is_ordered else 2
    vector = next((x for x in ("xyz", "ijk") if len(set(x) & set(short)) >= least), None)
    if vector is None or (is_ordered and (len(short) != 4 or short[1:] == list(vector))):
        return None
    parts = ["w" if name in _SCALARS else name for name in short]
    if sorted(parts) != sorted("w" + vector):
        raise InputError(
            f"The parts are named {', '.join(name[:12] for name in given[:9])}. "
            f"Give w, {', '.join(vector)} once each."
        )
    _check_quaternions(algebra)
    return _places_of("w" + vector, parts)


def _among_others(names: list[str]) -> list[int | None] | None:
    """The places of the only complete quaternion among columns such as t, x, y, z, qx, qy, qz, qw.

    Its four names must share one prefix, here q.
    """
    by_prefix: dict[str, list[tuple[str, int]]] = {}
    for n, name in enumerate(map(str.lower, names)):
        if re.search(r"[wxyzijk]\Z|(?<=q)\d\Z", name):
            by_prefix.setdefault(name[:-1], []).append((name[-1], n))
    complete: list[list[int | None]] = []
    for group in by_prefix.values():
        for wanted in ("wxyz", "wijk", "0123"):
            if sorted(part for part, _ in group) == sorted(wanted):
                complete.append([dict(group)[part] for part in wanted])
    return complete[0] if len(complete) == 1 else None


def _check_quaternions(algebra: Algebra) -> None:
    if not takes_quaternions(algebra):
        raise WrongAlgebraError(
            f"The parts are those of a quaternion, not of {algebra.id}. Choose hamilton."
        )


def takes_quaternions(algebra: Algebra) -> bool:
    return algebra.notation is Notation.QUATERNION or algebra.signature == (0, 2)


def _places_of(wanted: Sequence[str], names: list[str]) -> list[int | None]:
    if len(set(names)) < len(names):
        raise InputError("A part is named twice. Give each part once.")
    return [names.index(name) if name in names else None for name in wanted]


def as_list(source: Source, algebra: Algebra) -> Source | None:
    """Text with named parts as a list in the order of the basis, and None for any other text."""
    note = "The parts were read by name."
    if found := _scalar_and_vector(source.text):
        note = "The number was read as the scalar, and the list as the vector."
    names, values = found or _pairs(source.text) or _table(source.text) or ([], [])
    with refusing_at(source.origins[0]):
        order = places(names, algebra)
    if order is None:
        return None
    if len(values) != len(names) or any(n is not None and not range(*values[n]) for n in order):
        cause = "There is not one value for each name"
        raise refusal(source.origins[0], cause, "Give one row of numbers.")
    if others := [name for n, name in enumerate(names) if n not in order]:
        note = f"{note[:-1]}, leaving out {quoted(', '.join(others))}."
    pieces = [x for n in order for x in ("{", "0" if n is None else values[n], "};")]
    return source.joined(pieces, note)


def without_stated_order(source: Source, algebra: Algebra) -> tuple[Source, Layout | None]:
    """Remove a label or a comment that states the order of a list, and return that order.

    Examples are `q_xyzw = [0, 0, 1, 0]`, `(x, y, z, w): 0 0 1 0` and `[0, 0, 1, 0]  # xyzw`.
    """
    text = source.text
    stated = {letters: found for found in _ORDER.finditer(text) if (letters := _letters(found))}
    if not stated:
        return source, None
    letters, found = stated.popitem()
    position = source.origins[found.start()]
    if stated:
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
    with refusing_at(position):
        _check_quaternions(algebra)
    order = _places_of("wxyz", list(letters))
    return source.joined([value]), Layout(tuple(order), (4,))


def _letters(found: re.Match[str]) -> str:
    """The order that a match of _ORDER states, in the letters w, x, y and z, or else ""."""
    if not found[2]:
        return "xyzw" if found[1].lower().endswith("last") else "wxyz"
    letters = "".join(found.groups()[1:]).lower()
    if "".join(sorted(letters)) not in ("wxyz", "ijkw", "ijkr"):
        return ""
    return letters.translate(str.maketrans("rijk", "wxyz"))


def _closing(text: str, opening: str) -> re.Match[str] | None:
    """The brackets at the end of the text that close those left open at its start."""
    depth = max(sum((char in "([{") - (char in ")]}") for char in opening), 0)
    return re.search(rf"(?:[)\]}}]\s*+){{{depth}}};?\Z", text)


def _scalar_and_vector(text: str) -> tuple[list[str], list[Span]] | None:
    """`(1, [2, 3, 4])` or `([2, 3, 4], 1)`."""
    for names, pattern in _SCALAR_AND_VECTOR.items():
        if found := pattern.fullmatch(text):
            return list(names), [found.span(n) for n in (1, 2, 3, 4)]
    return None


def _pairs(text: str) -> tuple[list[str], list[Span]] | None:
    """`x: 0 y: 1 …` or `Pose(x=0, …)`, perhaps after a label."""
    keys = list(_KEY.finditer(text))
    if len(keys) > 1 and _OPENING.fullmatch(text, 0, keys[1].start()):
        del keys[0]
    opening = _OPENING.fullmatch(text, 0, keys[0].start()) if keys else None
    if not opening:
        return None
    closing = _closing(text, opening[0])
    if not closing or (len(keys) == 1 and closing[0] in ("", ";")):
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
        cell = rf'(?:"[^"]*"|[^{mark}\n])++|(?<=[{mark}\n])(?={mark}|\Z)' if mark else r"\S+"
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
