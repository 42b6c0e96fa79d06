"""A student's progress through a lesson, and the file that they hand in."""

from explorer.algebra.errors import InputError
from explorer.app import steps
from explorer.app.files import file_effect, stem, uploaded
from explorer.app.protocol import Effect
from explorer.app.view import Context, View
from explorer.lessons.hand_in import HandIn, Work, checked_name, hand_in_text
from explorer.lessons.marks import progress


class HandInMenu(View):
    region = "hand_in"

    def depends_on(self) -> tuple[object, ...]:
        return (self.state.lesson.work,)

    def context(self) -> Context:
        lesson, work = steps.required_lesson(self.state), self.state.lesson.work
        return {"problems": [(n, _status(work.get(n, Work()))) for n in lesson.problems]}

    def on_hand_in(self, key: str, value: str) -> Effect:
        if not (name := checked_name(value)):
            raise InputError("Type your name first, so that your work can be marked.")
        return self._file(name)

    def on_save_work(self, key: str, value: str) -> Effect:
        """For when the browser cannot keep the work."""
        return self._file("")

    def on_open_work(self, key: str, value: str) -> Effect:
        try:
            steps.take_up_work(self.state, uploaded(value))
        except InputError as error:
            raise error.reworded(f"That file was not opened. {error}") from None
        return {"kind": "notice", "text": "The work in that file has been added."}

    def _file(self, name: str) -> Effect:
        lesson = steps.required_lesson(self.state)
        text = hand_in_text(lesson, HandIn(name, self.state.lesson.work))
        return file_effect(f"{stem(lesson.title, name)}.json", text)


def _status(work: Work) -> str:
    status = progress(work, work.solved)
    return status + (", answer seen" if work.saw_answer else ", hint seen" * work.saw_hint)
