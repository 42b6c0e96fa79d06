"""A student's work on a lesson, and the JSON file that holds it. docs/lessons.md fixes that."""

import json
import re
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any

from explorer.algebra.errors import InputError, LimitError
from explorer.lessons.lesson import Lesson, in_step
from explorer.search.progress import CLAIMS
from explorer.search.replay import check_spelled
from explorer.text.reading.refusal import quoted

FORMAT = 1
MOST_BYTES = 1_000_000
_LONGEST_NAME = 100
_NO_HAND_IN = "This is not a hand-in"


@dataclass(frozen=True)
class Work:
    """What a student has done on one step."""

    found: tuple[str, ...] = ()
    """Each find, spelled as in a link."""
    claims: tuple[str, ...] = ()
    saw_hint: bool = False
    saw_answer: bool = False
    """Whether the answer was shown before the student had solved the problem."""
    solved: bool = False
    """Only for the student's own list. Marking decides this again."""

    def joined(self, other: "Work") -> "Work":
        """Loses nothing of either. The claims are those of the one that has got further."""
        further = max(self, other, key=lambda x: (x.solved, len(x.found), len(x.claims)))
        return replace(
            further,
            found=tuple(dict.fromkeys((*self.found, *other.found))),
            saw_hint=self.saw_hint or other.saw_hint,
            saw_answer=self.saw_answer or other.saw_answer,
        )


@dataclass(frozen=True)
class HandIn:
    name: str = ""
    work: dict[int, Work] = field(default_factory=dict)
    """By the place of the step."""


def hand_in_text(lesson: Lesson, hand_in: HandIn) -> str:
    steps = [{"step": n + 1} | asdict(hand_in.work.get(n, Work())) for n in lesson.problems]
    record = {
        "format": FORMAT,
        "name": hand_in.name,
        "lesson": {"title": lesson.title, "id": lesson.id},
        "steps": steps,
    }
    return json.dumps(record, indent=1) + "\n"


def read_hand_in(lesson: Lesson, data: bytes) -> HandIn:
    """Checks the form, and that it is for this lesson. Whether the finds hold is for marking."""
    record = _record(data)
    if (version := record.get("format")) not in (FORMAT, str(FORMAT)):
        raise InputError(
            f"This hand-in has format {quoted(str(version))}, and this release reads format "
            f"{FORMAT}."
        )
    _check_lesson(lesson, record["lesson"])
    name, rows = record.get("name"), record.get("steps")
    if not (isinstance(name, str) and isinstance(rows, list)):
        raise InputError("It is damaged: it needs a “name” and a list of “steps”.")
    work: dict[int, Work] = {}
    for row in rows:
        number = row.get("step") if isinstance(row, dict) else None
        if type(number) is not int or number - 1 not in lesson.problems or number - 1 in work:
            raise InputError(f"It is damaged: {quoted(str(number))} is no further problem's step.")
        try:
            work[number - 1] = _work(row)
        except InputError as error:
            raise in_step(number - 1, error) from None
    return HandIn(checked_name(name), work)


def checked_name(name: str) -> str:
    if len(name) > _LONGEST_NAME:
        raise LimitError(f"A name has at most {_LONGEST_NAME} characters.")
    return one_line(name)


def one_line(text: str) -> str:
    """Without what would break a line, steer a terminal or fail to be encoded."""
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]+", " ", text).strip()


def _record(data: bytes) -> dict[str, Any]:
    if len(data) > MOST_BYTES:
        raise LimitError(f"{_NO_HAND_IN}, since it is larger than {MOST_BYTES // 10**6} MB.")
    if not data.strip():
        raise InputError("The file is empty.")
    try:
        record = json.loads(data)
    except json.JSONDecodeError as error:
        if error.doc.lstrip().startswith("{"):
            raise InputError(f"It is cut short or damaged at line {error.lineno}.") from None
        raise InputError(f"{_NO_HAND_IN}, since it is not JSON.") from None
    except (ValueError, RecursionError):
        raise InputError(f"{_NO_HAND_IN}, since it is not JSON in UTF-8.") from None
    if not (isinstance(record, dict) and isinstance(record.get("lesson"), dict)):
        raise InputError(f"{_NO_HAND_IN}, since it names no lesson.")
    return record


def _check_lesson(lesson: Lesson, named: dict[str, Any]) -> None:
    if named.get("id") == lesson.id:
        return
    if named.get("title") == lesson.title:
        raise InputError("It is from another version of this lesson, with other problems.")
    title = one_line(str(named.get("title", ""))[:120])
    raise InputError(f"It is from another lesson, “{title}”.")


def _work(row: dict[str, Any]) -> Work:
    values: dict[str, Any] = {}
    for part in fields(Work):
        value: Any = row.get(part.name)
        if isinstance(part.default, bool) and isinstance(value, bool):
            values[part.name] = value
        elif part.default == () and _are_texts(value):
            values[part.name] = tuple(value)
        else:
            raise InputError(f"“{part.name}” is missing or damaged.")
    if len(values["claims"]) > len(CLAIMS) or not set(values["claims"]) <= set(CLAIMS):
        raise InputError(f"“claims” may hold only {' and '.join(CLAIMS)}.")
    check_spelled(values["found"])
    return Work(**values)


def _are_texts(value: Any) -> bool:
    try:
        "".join(value).encode()
    except (TypeError, UnicodeEncodeError):
        return False
    return isinstance(value, list)
