"""Marking a class. The browser sends one hand-in at a time, so the page stays alive meanwhile."""

from functools import partial

from explorer.algebra.errors import InputError
from explorer.app import fields, steps
from explorer.app.files import stem, uploaded, written_file
from explorer.app.protocol import Effect
from explorer.app.view import Context, View, command
from explorer.lessons import marks
from explorer.lessons.hand_in import one_line
from explorer.lessons.lesson import Lesson
from explorer.lessons.library import named_lessons

_MOST_CELLS = 4_000
"""A larger table is cut short in the page, and whole in the CSV."""


class MarksView(View):
    region = "marks"

    def depends_on(self) -> tuple[object, ...]:
        return (self.state.lesson.marking,)

    def context(self) -> Context:
        lesson, marking = self.state.lesson.current, self.state.lesson.marking
        # The table waits for the last file, or the work would grow with the square of their number.
        rows = [] if marking.waiting else marks.by_name(marking.rows)
        shown = rows[: _MOST_CELLS // len(rows[0].results)] if rows else []
        return {
            "named": named_lessons(),
            "rows": [(row, marks.remarks(lesson, row)) for row in shown] if lesson else [],
            "tallies": marks.tallies(rows),
        }

    @command(streams=True)
    def on_mark(self, key: str, value: str) -> Effect | None:
        """The key says how many more files follow, and gives this one's name."""
        own, lesson = self.state.lesson, steps.required_lesson(self.state)
        number, _, name = key.partition(" ")
        marking = own.marking._replace(waiting=fields.index_below(number, 10**8))
        marks.check_problems(lesson, marking.done + 1 + marking.waiting)
        name = one_line(name)[:120]
        try:
            row = self.state.errands.run(steps.marked, lesson, name, uploaded(value))
            own.marking = marking._replace(rows=(*marking.rows, row))
        except InputError as error:
            own.marking = marking._replace(refused=(*marking.refused, (name, str(error))))
        return {"kind": "next_file"} if marking.waiting else None

    def on_stop_marking(self, key: str, value: str) -> None:
        self.state.lesson.marking = self.state.lesson.marking._replace(waiting=0)

    def on_clear_marks(self, key: str, value: str) -> None:
        self.state.lesson.reset("marking")

    def on_save_marks(self, key: str, value: str) -> Effect:
        lesson, rows = steps.required_lesson(self.state), self.state.lesson.marking.rows
        name = f"{stem(lesson.title, 'marks')}.csv"
        return written_file(self.state, name, partial(_for_excel, lesson, rows))


def _for_excel(lesson: Lesson, rows: tuple[marks.Marks, ...]) -> str:
    """Without a byte order mark, Excel would garble any name that is not ASCII."""
    return "\ufeff" + marks.marks_csv(lesson, rows)
