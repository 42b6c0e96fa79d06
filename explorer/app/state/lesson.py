"""The open lesson: the lecturer's edits, a student's work, and the marks of a class."""

from dataclasses import replace
from typing import NamedTuple

import param

from explorer.algebra.errors import LimitError
from explorer.app.state.part import Part
from explorer.lessons.hand_in import Work
from explorer.lessons.lesson import Lesson, Step
from explorer.lessons.lesson_file import packed
from explorer.lessons.marks import Marks

_MOST_SHELVED = 50


class Shelved(NamedTuple):
    """One of the visitor's own lessons. It is unpacked only when it is opened."""

    title: str
    steps: int
    packed: str


class Marking(NamedTuple):
    rows: tuple[Marks, ...] = ()
    refused: tuple[tuple[str, str], ...] = ()
    """Each file that could not be marked, with the cause."""
    waiting: int = 0
    """How many more files the browser has to send."""

    @property
    def done(self) -> int:
        return len(self.rows) + len(self.refused)


class LessonState(Part):
    current: "param.Parameter[Lesson | None]" = param.Parameter(None)
    address = param.String(doc="Its name or its packed file, as a link has it.")
    place = param.Integer(0, doc="That of the open step.")
    posed = param.Parameter(None, doc="That step's B and equation, if it could be opened.")
    works = param.Dict({}, doc="By the id of a lesson and the place of a step, the `Work` on it.")
    shelf = param.Parameter((), doc="The visitor's own lessons, with the latest first.")
    versions = param.Parameter(frozenset(), doc="A hash of each address that edits have given it.")
    marking: "param.Parameter[Marking]" = param.Parameter(Marking())

    @property
    def step(self) -> Step | None:
        return self.current.steps[self.place] if self.current and self.current.steps else None

    @property
    def is_own(self) -> bool:
        return any(x.packed == self.address for x in self.shelf)

    @property
    def work(self) -> dict[int, Work]:
        return self.works.get(self.current.id, {}) if self.current else {}

    def set_work(self, work: dict[int, Work]) -> None:
        if self.current and work != self.work:
            self.works = self.works | {self.current.id: work}

    def show_answers(self) -> None:
        """Someone who is not the lesson's author gets its notes or its key."""
        if self.current and not self.is_own:
            works = ((n, self.work.get(n, Work())) for n in self.current.problems)
            self.set_work({n: x if x.solved else replace(x, saw_answer=True) for n, x in works})

    def open(self, lesson: Lesson) -> None:
        """An earlier version of the lesson that is being edited is an edit too: an undo."""
        address = lesson.name or packed(lesson)
        if hash(address) in self.versions:
            self.edit(lesson)
        else:
            self.reset("versions")
            self._set(lesson, address)

    def close(self) -> None:
        self.reset("current", "address", "place", "posed", "versions", "marking")

    def edit(self, lesson: Lesson) -> None:
        """Puts it on the shelf in place of the open one, which must be an earlier version of it."""
        address = packed(lesson)
        versions = (
            self.versions | {hash(address)} | ({hash(self.address)} if self.is_own else set())
        )
        others = [x for x in self.shelf if hash(x.packed) not in versions]
        if len(others) >= _MOST_SHELVED:
            raise LimitError(f"A browser keeps {_MOST_SHELVED} lessons. Save one, and delete it.")
        shelf = Shelved(lesson.title, len(lesson.steps), address), *others
        self.change(shelf=shelf, versions=versions)
        self._set(Lesson(lesson.title, lesson.steps), address)

    def _set(self, lesson: Lesson, address: str) -> None:
        if not self.current or self.current.id != lesson.id:
            self.reset("marking")
        place = max(min(self.place, len(lesson.steps) - 1), 0)
        self.change(place=place, current=lesson, address=address)
