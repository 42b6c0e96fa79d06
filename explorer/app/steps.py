"""Opening a lesson and its steps. A step has a link's fields, so it is opened as a link is."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.errors import InputError
from explorer.app import fields
from explorer.app.link_fields import (
    CHOICES,
    Fields,
    Opened,
    fields_of,
    open_claims,
    open_fields,
    open_finds,
)
from explorer.app.protocol import Effect
from explorer.app.state import LESSON_VIEWS, ExplorerState
from explorer.lessons.examples import OPENING
from explorer.lessons.hand_in import Work, read_hand_in
from explorer.lessons.lesson import MOST_STEPS, Lesson, in_step
from explorer.lessons.lesson_file import PACKED, checked_text, packed, read_lesson, unpacked
from explorer.lessons.library import find_lesson, gallery_lesson
from explorer.lessons.marks import Marks, result_of
from explorer.lessons.sheet import sheet_latex
from explorer.roots.rootset import RootSet
from explorer.search.replay import spelled_finds
from explorer.text.reading import parse, parse_equation, parse_left_side

_QUICK_BYTES = 4_000
"""A longer file is read in a worker."""
_VISITORS_OWN = ("found", "claim", "mode", "theme")


def lesson_at(state: ExplorerState, address: str) -> Lesson:
    """The lesson that a link names or holds."""
    if state.lesson.current and address == state.lesson.address:
        return state.lesson.current
    if not address.startswith(PACKED):
        return find_lesson(address)
    data = unpacked(address)
    return read_lesson(data) if len(data) < _QUICK_BYTES else state.errands.run(read_lesson, data)


def checked_lesson(data: bytes) -> Lesson:
    """Reads a lecturer's file, and checks all of each step that needs no solving."""
    lesson = read_lesson(data)
    for place, step in enumerate(lesson.steps):
        try:
            _check_fields(step.fields)
        except InputError as error:
            raise in_step(place, error) from None
    packed(lesson)
    return lesson


def _check_fields(values: Fields) -> None:
    algebra, key = get_algebra(values.get("algebra", "hamilton")), "n"
    try:
        degree = fields.degree(values["n"]) if "n" in values else None
        for key, text in values.items():
            if key in CHOICES:
                fields.one_of(text, CHOICES[key])
            elif key == "b" and degree:
                parse(text, algebra, degree)
            elif key == "b":
                parse_equation(text, algebra)
            elif key in ("f", "turns"):
                (parse_left_side if key == "f" else fields.turns)(text)
            elif key in ("from", "to"):
                parse(text, algebra)
    except InputError as error:
        raise error.reworded(f"{key}: {error}") from None


def screen_as_fields(state: ExplorerState, cameras: str) -> Fields:
    """What is on show, for a step. The finds, the theme and the screen are each visitor's own."""
    values = fields_of(state) | {"camera": cameras}
    if state.display.view in LESSON_VIEWS:
        del values["view"]
    own = ((key, text.strip()) for key, text in values.items() if key not in _VISITORS_OWN)
    return {key: checked_text(key, text) for key, text in own if text}


def open_step(state: ExplorerState, lesson: Lesson, place: int) -> Effect | None:
    """Goes to a step. The list of steps stays open, unless a student has chosen a problem."""
    if lesson is gallery_lesson() and (entry := lesson.steps[place].entry):
        state.open_entry(entry)
        return None
    is_to_solve = lesson.steps[place].is_problem and not state.lesson.is_own
    keeps_list = state.display.view == "lesson" and not is_to_solve
    if lesson is not state.lesson.current:
        state.lesson.open(lesson)
    state.lesson.place = place
    opened = show_step(state, {})
    if keeps_list:
        state.display.view = "lesson"
    if opened.problems:
        state.complaint = opened.complaint(f"Part of step {place + 1} could not be opened.")
    return {"kind": "camera", "cameras": opened.cameras} if opened.cameras else None


def show_step(state: ExplorerState, link: Fields, skipped: Collection[str] = ()) -> Opened:
    """Shows the open lesson's step with the student's work on it, as far as `link` agrees.

    A link that has a B is a whole screen, which may have moved on from the step.
    """
    lesson, step = state.lesson.current, state.lesson.step
    assert lesson and step
    # A lesson without problems leaves it to the visitor whether to hide the answers.
    shown = {"hide": "0"} if lesson.problems else {}
    opened = open_fields(state, step.posing if "b" in link else shown | step.fields | link, skipped)
    is_posed = opened.refused_b is None
    state.lesson.posed = (state.element, state.equation) if is_posed else None
    if "b" in link:
        opened = open_fields(state, shown | link, skipped)
    resume_work(state)
    return opened


def record_work(state: ExplorerState) -> None:
    """Adds what the student has done to the work on this step. It never takes anything away."""
    if not (state.is_on_step and state.lesson.step and state.lesson.step.is_problem):
        return
    search, place = state.present_search, state.lesson.place
    before = state.lesson.work.get(place, Work())
    has_looked = not (state.is_hidden or search.is_finished or before.solved)
    now = Work(
        spelled_finds(search.finds), search.claims, search.hints > 0, has_looked, search.is_finished
    )
    if (work := now.joined(before)) != before:
        state.lesson.set_work(state.lesson.work | {place: work})


def resume_work(state: ExplorerState) -> None:
    """Puts the earlier finds and claims of this step on the screen."""
    record_work(state)
    if not (state.is_on_step and (work := state.lesson.work.get(state.lesson.place))):
        return
    if work.found:
        with suppress(InputError):  # A file may list a false find. The others are on show.
            open_finds(state, "|".join(work.found))
    if work.claims:
        open_claims(state, ",".join(work.claims))


def take_up_work(state: ExplorerState, data: bytes) -> None:
    """Joins the work in a hand-in to that of this tab."""
    lesson, own = required_lesson(state), state.lesson.work
    saved = read_hand_in(lesson, data)
    joined = {n: own.get(n, Work()).joined(x) for n, x in saved.work.items() if x != Work()}
    # A link may have shown an answer before this tab knew that the problem was solved.
    joined |= {
        n: replace(joined[n], saw_answer=x.saw_answer) for n, x in saved.work.items() if x.solved
    }
    state.lesson.set_work(own | joined)
    if state.lesson.work.get(state.lesson.place) != own.get(state.lesson.place):
        resume_work(state)


def required_lesson(state: ExplorerState) -> Lesson:
    if not state.lesson.current:
        raise InputError("No lesson is open.")
    return state.lesson.current


def sheet_of(lesson: Lesson) -> str:
    if not lesson.steps:
        raise InputError("This lesson has no step yet.")
    return sheet_latex(lesson, [roots_of(lesson, place) for place in range(len(lesson.steps))])


def marked(lesson: Lesson, file: str, data: bytes) -> Marks:
    hand_in = read_hand_in(lesson, data)
    results = (result_of(roots_of(lesson, n), hand_in.work.get(n, Work())) for n in lesson.problems)
    return Marks(hand_in.name, file, tuple(results))


def roots_of(lesson: Lesson, place: int) -> RootSet:
    try:
        return _solved(tuple(lesson.steps[place].posing.items()))
    except InputError as error:
        raise in_step(place, error) from None


@lru_cache(MOST_STEPS)
def _solved(posing: tuple[tuple[str, str], ...]) -> RootSet:
    state = ExplorerState(OPENING.element)
    if problems := open_fields(state, dict(posing)).problems:
        raise InputError(problems[0])
    return state.roots
