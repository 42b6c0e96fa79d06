"""What the browser keeps between visits: the visitor's own lessons, and the work on each lesson.

Every reply says what should be kept under each key that matters at the moment. `client/storage.js`
writes that, unless it finds a text there that this tab has not seen: one from an earlier visit, or
from another tab. It then sends that text to `recall`, which joins the two.
"""

import json
from contextlib import suppress

from explorer.algebra.errors import InputError
from explorer.app import steps
from explorer.app.state import ExplorerState
from explorer.app.state.lesson import Shelved
from explorer.lessons.hand_in import HandIn, hand_in_text
from explorer.lessons.lesson_file import PACKED

_SHELF = "lessons"


class Storage:
    def __init__(self, state: ExplorerState) -> None:
        self._state = state
        self._written: tuple[object, dict[str, str]] = None, {}

    def wanted(self) -> dict[str, str]:
        """The text for each key. An empty one means that there is nothing to keep."""
        own = self._state.lesson
        needs_shelf = own.address.startswith(PACKED) or self._state.view == "lesson"
        if (inputs := (own.current, own.work, own.shelf, needs_shelf)) != self._written[0]:
            texts = {_SHELF: json.dumps(own.shelf) if own.shelf else ""} if needs_shelf else {}
            if own.current and own.current.problems:
                text = hand_in_text(own.current, HandIn(work=own.work)) if own.work else ""
                texts[self._work_key] = text
            self._written = inputs, texts
        return self._written[1]

    @property
    def _work_key(self) -> str:
        lesson = self._state.lesson.current
        return f"work {lesson.id}" if lesson else ""

    def recall(self, key: str, text: str) -> None:
        """An empty text means that it was cleared in another tab."""
        own = self._state.lesson
        if key == _SHELF:
            edited = [x for x in own.shelf if hash(x.packed) in own.versions]
            others = [x for x in _read_shelf(text) if hash(x.packed) not in own.versions]
            own.shelf = (*edited, *others) if text else ()
        elif key == self._work_key and text:
            with suppress(InputError):  # What cannot be read is replaced.
                steps.take_up_work(self._state, text.encode(errors="replace"))
        elif key == self._work_key:
            self._drop_work()

    def forget(self, with_lessons: bool) -> None:
        """The browser has been cleared, so this tab must not write it all back."""
        own = self._state.lesson
        if with_lessons:
            own.close()
            own.reset("shelf")
        self._drop_work()

    def _drop_work(self) -> None:
        state = self._state
        state.lesson.reset("works")
        if state.in_lesson and state.lesson.current:
            steps.open_step(state, state.lesson.current, state.lesson.place)


def _read_shelf(text: str) -> list[Shelved]:
    try:
        return [Shelved(str(title), int(count), str(x)) for title, count, x in json.loads(text)]
    except (ValueError, TypeError, OverflowError, RecursionError):
        return []
