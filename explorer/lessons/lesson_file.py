"""A lesson as a TOML file, and as that file packed into a link. docs/lessons.md fixes both."""

import base64
import difflib
import json
import re
import tomllib
import zlib
from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache
from typing import Any

from explorer.algebra.errors import InputError, LimitError
from explorer.lessons.gallery import find_entry
from explorer.lessons.lesson import FIELDS, WORDS, Lesson, Step, in_step
from explorer.text.reading.refusal import quoted

FORMAT = 1
MOST_BYTES = 200_000
PACKED = "~"
"""Begins a packed lesson, and no lesson's name."""
_LONGEST_PACKED = 40_000
_LONGEST_LINE = 5_000
"""Python's TOML reader takes a time that grows with the square of a key's length."""
_LONGEST_TITLE, _LONGEST_VALUE = 120, 2_000
_SWITCHES = {"hide": ("0", "1"), "exact": ("0", "1"), "scale": ("eased", "true")}
"""What false and true stand for in these fields."""
_ESCAPES = {"\b": "b", "\f": "f", "\r": "r", "\t": "t", "\n": "n"}
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_SINGLE_QUOTES = "Put text with a backslash in single quotes, as in '$\\sqrt{2}$'."


def read_lesson(data: bytes) -> Lesson:
    """Checks the form of every step, but reads no B and solves nothing."""
    source = _decoded(data)
    table = _table(source)
    if (version := _value("format", table.get("format", FORMAT), source)) != str(FORMAT):
        raise InputError(
            f"This lesson has format {quoted(version)}, and this release reads format "
            f"{FORMAT}. Open it with a later one."
        )
    if misplaced := next((key for key in table if key in (*FIELDS, *WORDS[1:])), None):
        raise InputError(f"The key “{misplaced}” belongs to a step. Put [[step]] above it.")
    _check_keys(table, ("format", "title", "step"))
    rows = table.get("step", [])
    if not (isinstance(rows, list) and all(isinstance(row, dict) for row in rows)):
        raise InputError("Each step begins with [[step]], in double brackets.")
    steps = []
    for place, row in enumerate(rows):
        try:
            steps.append(_step(row, source))
        except InputError as error:
            raise in_step(place, error) from None
    return Lesson(_value("title", table.get("title", ""), source), tuple(steps))


def lesson_text(lesson: Lesson) -> str:
    lines = [f"format = {FORMAT}", f"title = {_spelled(lesson.title)}"]
    for step in lesson.steps:
        lines += ["", "[[step]]"]
        for key, value in (step.fields | {key: getattr(step, key) for key in WORDS}).items():
            if key in ("hide", "exact") and value == "1":
                lines.append(f"{key} = true")
            elif value:
                lines.append(f"{key} = {_spelled(value)}")
    return "\n".join(lines) + "\n"


@lru_cache(32)
def packed(lesson: Lesson) -> str:
    """The whole lesson as the value of a link's field."""
    data = lesson_text(lesson).encode()
    text = PACKED + base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    if len(data) > MOST_BYTES or len(text) > _LONGEST_PACKED:
        raise LimitError("This lesson has more text than a link can hold. Split it in two.")
    return text


def unpacked(text: str) -> bytes:
    """The file that `packed` was given. Of one that is too large, only enough to refuse it."""
    if len(text) > _LONGEST_PACKED:
        raise LimitError(f"A lesson in a link has at most {_LONGEST_PACKED:,} characters.")
    stream, data = zlib.decompressobj(), b""
    with suppress(ValueError, zlib.error):
        data = stream.decompress(base64.urlsafe_b64decode(text[1:] + "=="), MOST_BYTES + 1)
    if not stream.eof and len(data) <= MOST_BYTES:
        raise InputError("The lesson in this link is cut short or damaged. Copy the whole link.")
    return data


def checked_text(key: str, text: str) -> str:
    """A field or words as a lesson keeps them, whether they come from a file or from the page."""
    if len(text) > (limit := _LONGEST_TITLE if key == "title" else _LONGEST_VALUE):
        raise LimitError(f"“{key}” has at most {limit:,} characters, not {len(text):,}.")
    return _UNPRINTABLE.sub(" ", text)


def _decoded(data: bytes) -> str:
    if len(data) > MOST_BYTES:
        raise LimitError(f"A lesson's file has at most {MOST_BYTES // 1000} kB.")
    try:
        return re.sub(r"\r\n?", "\n", data.decode("utf-8-sig"))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line} is not UTF-8. Save the file as UTF-8.") from None


def _table(source: str) -> dict[str, Any]:
    lines = source.split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > _LONGEST_LINE:
            raise LimitError(f"Line {number} has over {_LONGEST_LINE:,} characters.")
    try:
        # A decimal stays text, so that B is exactly what was typed.
        return tomllib.loads(source, parse_float=lambda text: text.replace("_", ""))
    except tomllib.TOMLDecodeError as error:
        cause, _, where = str(error).rpartition(" (at ")
        number = int(found[1]) if (found := re.match(r"line (\d+)", where)) else len(lines)
        raise InputError(f"Line {number}: {_explained(cause, lines[number - 1])}") from None
    except (RecursionError, ValueError):
        raise InputError("This is no lesson: it has a huge number, or too many brackets.") from None


def _explained(cause: str, line: str) -> str:
    """The reader's own message, unless the line shows a usual slip."""
    if "\xa0" in line:
        return "There is a no-break space, as from a web page. Type its spaces again."
    if re.search(r'=\s*".*\\', line) or "'\\'" in cause:
        return f"There is a backslash inside double quotes. {_SINGLE_QUOTES}"
    if re.search(r"=\s*[“”„‘’]", line):
        return "Text needs straight quotes, \" or ', and not a word processor's curly ones."
    if re.fullmatch(r"\s*\[\s*step\s*\]\s*", line):
        return "Each step begins with [[step]], in double brackets."
    if "overwrite" in cause:
        return "This key is given twice in one step. Is a [[step]] missing above it?"
    if re.search(r"=\s*'[^'].*'.*'", line):
        return "Text with an apostrophe needs three quotes at each end, as in '''B's roots'''."
    if re.match(r"""\s*\w+\s*=\s*[^"'\s]""", line):
        return 'Text needs quotes, as in b = "1 + 2i". A switch is true or false.'
    return f"This is not TOML: {cause[:80]}."


def _check_keys(table: dict[str, Any], known: Collection[str]) -> None:
    for key in table:
        if key not in known:
            near = difflib.get_close_matches(key[:40].lower(), known, 1)
            advice = f"Did you mean “{near[0]}”?" if near else f"The keys are {', '.join(known)}."
            raise InputError(f"There is no key {quoted(key)}. {advice}")


def _step(row: dict[str, Any], source: str) -> Step:
    _check_keys(row, (*WORDS, *FIELDS))
    values = {key: _value(key, value, source) for key, value in row.items()}
    fields = {key: text for key in FIELDS if (text := values.get(key, "").strip())}
    if not {"b", "entry", "to", "formula"} & fields.keys():
        raise InputError('It has no B. Add a line such as b = "1 + 2i".')
    if fields.get("hide", "0") not in _SWITCHES["hide"]:
        raise InputError(f"“hide” is true or false, without quotes, not {quoted(fields['hide'])}.")
    if "entry" in fields:
        find_entry(fields["entry"])
    return Step(fields, *(values.get(key, "") for key in WORDS))


def _value(key: str, value: Any, source: str) -> str:
    """As a link would have it. So a list of rows is a matrix, and any other list has commas."""
    if isinstance(value, bool) and key in _SWITCHES:
        return _SWITCHES[key][value]
    text = _plain(key, value)
    if isinstance(value, list) and key not in ("b", "from", "to"):
        text = text[1:-1].replace(" ", "")
    _check_escapes(key, text, source)
    return checked_text(key, text)


def _plain(key: str, value: Any, depth: int = 0) -> str:
    if isinstance(value, list) and depth < 2:
        return f"[{', '.join(_plain(key, x, depth + 1) for x in value)}]"
    if isinstance(value, str) or (type(value) is int and abs(value) < 10**400):
        return str(value)
    raise InputError(f"“{key}” must be text in quotes.")


def _check_escapes(key: str, text: str, source: str) -> None:
    """In double quotes, TOML silently reads \\frac as a form feed and “rac”, and \\neq likewise."""
    for found in re.finditer(r"([\b\f\r\t\n])([a-zA-Z]+)", text[:_LONGEST_VALUE]):
        is_line_break = found[1] == "\n" and text.count("$", 0, found.start()) % 2 == 0
        command = f"\\{_ESCAPES[found[1]]}{found[2]}"
        if not is_line_break and command in source:
            raise InputError(f"“{key}” has {command[:20]} inside double quotes. {_SINGLE_QUOTES}")


def _spelled(text: str) -> str:
    """In single quotes where that spares doubling backslashes. JSON's strings are TOML's too."""
    is_literal = "\\" in text and "'" not in text
    return f"'{text}'" if is_literal else json.dumps(text, ensure_ascii=False)
