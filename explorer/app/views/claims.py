"""What a student can say besides a root: “no more”, “infinitely many”, or a wish for a hint."""

import random

from explorer.app import fields
from explorer.app.view import Context, View
from explorer.lessons.hand_in import Work
from explorer.lessons.problems import another_like
from explorer.report.counting import within_turns
from explorer.search.progress import CLAIMS


class ClaimsView(View):
    region = "claims"

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.search.progress

    def context(self) -> Context:
        search = self.state.present_search
        return {
            "has_finds": bool(search.finds.found),
            "has_member": search.finds.has_member,
            "knows_infinite": search.knows_infinite,
            "listed": search.knows_infinite
            and search.roots.is_endless
            and within_turns(search.roots.blocks[0]),
            "is_finished": search.is_finished,
            "hints": search.hints,
            "live": {},
        }

    def on_claim(self, key: str, value: str) -> None:
        self.state.record(self.state.present_search.claimed(fields.one_of(value, CLAIMS)))

    def on_hint(self, key: str, value: str) -> None:
        self.state.record(self.state.present_search.hinted())

    def on_clear(self, key: str, value: str) -> None:
        """In a lesson, that a hint or the answer was seen is not forgotten."""
        lesson = self.state.lesson
        self.state.search.reset("progress", "is_revealed")
        if self.state.is_on_step and (work := lesson.work.get(lesson.place)):
            seen = Work(saw_hint=work.saw_hint, saw_answer=work.saw_answer)
            lesson.set_work(lesson.work | {lesson.place: seen})

    def on_another(self, key: str, value: str) -> None:
        state = self.state
        if state.equation.has_view("cases"):
            state.start(another_like(state.roots, random.Random()))
        else:  # Dozens of B may be tried.
            state.start(state.errands.run(another_like, state.roots, random.Random()))
