"""Choosing a lesson, writing one, and taking it away as a file or a sheet."""

from dataclasses import replace
from functools import partial

from explorer.algebra.errors import InputError
from explorer.app import fields, steps
from explorer.app.files import file_effect, stem, uploaded, written_file
from explorer.app.protocol import Effect
from explorer.app.state import LESSON_VIEWS
from explorer.app.view import Context, View
from explorer.lessons.drawn import SEEDS, drawn_lesson
from explorer.lessons.lesson import WORDS, Lesson, Step
from explorer.lessons.lesson_file import checked_text, lesson_text
from explorer.lessons.library import gallery_lesson, named_lessons
from explorer.report.typeset import readable
from explorer.text.writing import superscript

_NEW = Lesson("My lesson", ())
_LONGEST_LABEL = 60


class LessonView(View):
    region = "lesson"

    def depends_on(self) -> tuple[object, ...]:
        return (bool(self.state.lesson.work),)

    def context(self) -> Context:
        lesson = self.state.lesson.current
        return {
            "named": named_lessons(),
            "labels": list(map(_label, lesson.steps if lesson else ())),
        }

    def on_lesson(self, key: str, value: str) -> Effect | None:
        """The value is a lesson's name, or ~ and its place on the shelf."""
        state, shelf = self.state, self.state.lesson.shelf
        if value.startswith("~"):
            value = shelf[fields.index_below(value[1:], len(shelf))].packed
        if not value:
            state.lesson.close()
            return None
        return self._begin(steps.lesson_at(state, value))

    def on_new_lesson(self, key: str, value: str) -> None:
        self._begin(_NEW, is_own=True)

    def on_open_lesson(self, key: str, value: str) -> Effect | None:
        """The key has the file's name after a number."""
        try:
            lesson = self.state.errands.run(steps.checked_lesson, uploaded(value))
        except InputError as error:
            name = key.partition(" ")[2][:80]
            raise error.reworded(f"“{name}” was not opened. {error}") from None
        return self._begin(lesson, is_own=True)

    def on_draw(self, key: str, value: str) -> Effect | None:
        """The value is the seed, or empty for any."""
        state = self.state
        seed = fields.index_below(value.strip(), SEEDS) if value.strip() else None
        lesson = state.errands.run(drawn_lesson, state.algebra, state.equation, seed)
        return self._begin(lesson, is_own=True)

    def on_copy_lesson(self, key: str, value: str) -> None:
        self.state.lesson.show_answers()
        self.state.lesson.edit(self._lesson)

    def on_delete_lesson(self, key: str, value: str) -> Effect:
        own = self.state.lesson
        own.shelf = tuple(x for x in own.shelf if x.packed != own.address)
        own.close()
        return {"kind": "notice", "text": "Deleted. Undo shows it once more."}

    def on_step(self, key: str, value: str) -> Effect | None:
        return steps.open_step(self.state, self._lesson, self._place(value))

    def on_present_lesson(self, key: str, value: str) -> Effect | None:
        self.state.display.change(mode="projector", view="roots", shows_sliders=False)
        return steps.open_step(self.state, self._lesson, self._place("0"))

    def on_add_step(self, key: str, value: str) -> Effect | None:
        """The value holds the cameras. Only the visitor's own lesson is added to."""
        lesson = self._lesson if self.state.lesson.is_own else _NEW
        end = len(lesson.steps)
        self._put_screen(lesson.spliced(end, end, Step(self._screen(value))), end)
        text = f"Added as step {end + 1}. The lesson is under Lessons."
        return None if self.state.view == "lesson" else {"kind": "notice", "text": text}

    def on_replace_step(self, key: str, value: str) -> None:
        place = self._place(key)
        old = self._lesson.steps[place]
        view = {"view": old.fields["view"]} if "view" in old.fields else {}
        step = replace(old, fields=self._screen(value) | view)
        self._put_screen(self._lesson.spliced(place, place + 1, step), place)

    def on_lesson_title(self, key: str, value: str) -> None:
        self.state.lesson.edit(Lesson(checked_text("title", value), self._lesson.steps))

    def on_step_words(self, key: str, value: str) -> None:
        """The key is the step's place, and which of its words these are."""
        number, _, name = key.partition(" ")
        place = self._place(number)
        old = self._lesson.steps[place]
        text = checked_text(fields.one_of(name, WORDS), value)
        step = Step(old.fields, *(text if x == name else getattr(old, x) for x in WORDS))
        self.state.lesson.edit(self._lesson.spliced(place, place + 1, step))

    def on_step_hide(self, key: str, value: str) -> None:
        place = self._place(key)
        step = self._lesson.steps[place]
        kept = {name: text for name, text in step.fields.items() if name != "hide"}
        step = replace(step, fields=kept | {"hide": "1"} if value else kept)
        self.state.lesson.edit(self._lesson.spliced(place, place + 1, step))
        self.state.search.hide_answers(bool(value))

    def on_move_step(self, key: str, value: str) -> None:
        """Moves the open step one place up or down."""
        own = self.state.lesson
        target = self._place(str(own.place + (-1 if value == "up" else 1)))
        first = min(own.place, target)
        own.edit(self._lesson.spliced(first, first + 2, *self._lesson.steps[first:][1::-1]))
        own.place = target

    def on_remove_step(self, key: str, value: str) -> Effect | None:
        own, place = self.state.lesson, self._place(value)
        own.edit(self._lesson.spliced(place, place + 1))
        return steps.open_step(self.state, self._lesson, own.place) if own.step else None

    def on_save_lesson(self, key: str, value: str) -> Effect:
        self.state.lesson.show_answers()
        return file_effect(f"{self._stem}.toml", lesson_text(self._lesson))

    def on_sheet(self, key: str, value: str) -> Effect:
        self.state.lesson.show_answers()
        return written_file(self.state, f"{self._stem}.tex", partial(steps.sheet_of, self._lesson))

    @property
    def _lesson(self) -> Lesson:
        return steps.required_lesson(self.state)

    @property
    def _stem(self) -> str:
        return stem(self._lesson.name or self._lesson.title)

    def _place(self, text: str) -> int:
        return fields.index_below(text, len(self._lesson.steps))

    def _screen(self, cameras: str) -> dict[str, str]:
        if self.state.has_refused_b:
            raise InputError("Nothing was added: mend the text for B first.")
        return steps.screen_as_fields(self.state, cameras)

    def _put_screen(self, lesson: Lesson, place: int) -> None:
        """Takes an edit in which the step at this place is what is on show."""
        state = self.state
        state.lesson.edit(lesson)
        state.lesson.change(place=place, posed=(state.element, state.equation))
        state.search.is_revealed = False

    def _begin(self, lesson: Lesson, is_own: bool = False) -> Effect | None:
        """Shows the first step, with the list of all beside it."""
        state, view = self.state, self.state.display.view
        state.lesson.reset("address", "versions")  # So that it replaces none on the shelf.
        if is_own:
            state.lesson.edit(lesson)
        else:
            # Unlike the gallery itself, its copy has a list of steps, a file and a sheet.
            state.lesson.open(replace(lesson, name="") if lesson is gallery_lesson() else lesson)
        effect = steps.open_step(state, self._lesson, 0) if lesson.steps else None
        state.display.view = view if view in LESSON_VIEWS else "lesson"
        return effect


def _label(step: Step) -> str:
    """Its title, or else its equation as it was typed."""
    if title := step.worded.title:
        return title
    b = step.fields.get("b") or step.fields.get("formula") or step.fields.get("to", "")
    n = step.fields.get("n", "2")
    power = superscript(int(n)) if n.isascii() and n.isdigit() and len(n) < 3 else "ⁿ"
    shown = readable(b[:_LONGEST_LABEL]).replace("-", "−") + "…" * (len(b) > _LONGEST_LABEL)
    return shown if "=" in b else f"A{power} = {shown}"
