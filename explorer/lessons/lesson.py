"""A lesson: one list of steps, which drives the clicker, the lab, the sheet and the marks."""

import hashlib
import json
from dataclasses import dataclass, field, replace
from functools import cached_property

from explorer.algebra.errors import InputError, LimitError
from explorer.lessons.gallery import Entry, find_entry
from explorer.report.typeset import readable

MOST_STEPS = 100
WORDS = ("title", "question", "note")
POSING_FIELDS = (
    "algebra", "b", "n", "f", "turns", "entry", "from", "to", "formula", "t0", "t1", "at",
)  # fmt: skip
"""The fields of a link that decide B and the equation."""
FIELDS = (
    *POSING_FIELDS, "hide", "view", "picture", "root", "family", "member", "zoom", "scale", "power",
    "route", "as", "slice", "exact", "camera", "found", "claim", "mode", "theme",
)  # fmt: skip
"""The fields of a link that a step may have, which are all but `lesson` and `step`."""


@dataclass(frozen=True)
class Step:
    """One screen, with the lecturer's words. They are plain text with $…$ for formulas."""

    fields: dict[str, str] = field(hash=False)
    """As a link has them."""
    title: str = ""
    question: str = ""
    note: str = ""
    """It is shown only with the answer."""

    @property
    def is_problem(self) -> bool:
        return self.fields.get("hide") == "1"

    @property
    def posing(self) -> dict[str, str]:
        return {key: self.fields[key] for key in POSING_FIELDS if key in self.fields}

    @cached_property
    def entry(self) -> Entry | None:
        return find_entry(self.fields["entry"]) if "entry" in self.fields else None

    @cached_property
    def worded(self) -> "Step":
        """With the words of its gallery entry, where it has none of its own."""
        if not (entry := self.entry):
            return self
        return replace(
            self,
            title=self.title or readable(entry.title),
            question=self.question or readable(entry.question),
            note=self.note or readable(entry.notice),
        )


@dataclass(frozen=True)
class Lesson:
    title: str
    steps: tuple[Step, ...]
    name: str = field(default="", compare=False)
    """Its short address, if the host has it."""

    def __post_init__(self) -> None:
        if len(self.steps) > MOST_STEPS:
            raise LimitError(f"A lesson has at most {MOST_STEPS} steps, not {len(self.steps)}.")

    @cached_property
    def id(self) -> str:
        """Ties a student's work to the problems. Mending words or a picture does not change it.

        Hand-ins hold this, so how it is made must never change.
        """
        problems = [[n, sorted(self.steps[n].posing.items())] for n in self.problems]
        return hashlib.sha256(json.dumps(problems).encode()).hexdigest()[:12]

    @cached_property
    def problems(self) -> tuple[int, ...]:
        """The places of the steps whose answer is hidden."""
        return tuple(place for place, step in enumerate(self.steps) if step.is_problem)

    def spliced(self, start: int, end: int, *steps: Step) -> "Lesson":
        """With these steps in place of those from `start` to before `end`."""
        return Lesson(self.title, (*self.steps[:start], *steps, *self.steps[end:]))


def in_step(place: int, error: InputError) -> InputError:
    return error.reworded(f"Step {place + 1}: {error}")
