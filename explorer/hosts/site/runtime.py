"""What runs in the browser's Python. `client/worker.js` calls `Visit`'s methods, or `work`.

A browser has no threads or processes. So a job goes as text to the page, which passes it to a
second worker and can stop that one at any time.
"""

import json
import pickle
from base64 import b64decode, b64encode
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from itertools import count
from typing import Any

from explorer.app.conversation import Conversation
from explorer.app.errands import Errands
from explorer.app.state import ExplorerState
from explorer.lessons.examples import OPENING
from explorer.report.exact_forms import usable_forms

EXACT_SECONDS = 20
ERRAND_SECONDS = 300
"""Both limits are longer than a server's, since a phone is slower and holds up nobody else."""


class Visit:
    """One tab's conversation. It calls `post` with a name and its arguments, which are:

    "reply", text               for the screen
    "start", id, job, seconds   asks for `work(job)`, and then for a call of `finish`
    "cancel", id                that job is no longer wanted
    """

    def __init__(self, post: Callable[..., None]) -> None:
        self._post = post
        self._ids = count()
        self._jobs: dict[int, Future[Any]] = {}
        self._due: deque[Callable[[], None]] = deque()
        errands = Errands(partial(self._submit, seconds=ERRAND_SECONDS))
        self.conversation = Conversation(
            ExplorerState(OPENING.element, errands=errands, owns_page=True),
            lambda *equation: self._submit(usable_forms, equation, EXACT_SECONDS),
        )

    def take(self, message: str) -> None:
        self.conversation.take(json.loads(message), partial(self._post, "reply"), self._due.append)
        self._catch_up()

    def finish(self, id: int, outcome: str = "") -> None:
        """Takes what `work` returned. No outcome means that the job ran out of time, or died."""
        if job := self._jobs.pop(id, None):
            error, result = _from_text(outcome) if outcome else (TimeoutError(), None)
            if error:
                job.set_exception(error)
            else:
                job.set_result(result)
        self._catch_up()

    def _submit(
        self, function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float
    ) -> Future[Any]:
        id = next(self._ids)

        def withdraw(_: Future[Any]) -> None:
            if self._jobs.pop(id, None):  # It is done without `finish`, so it was cancelled.
                self._post("cancel", id)

        self._post("start", id, _as_text((function, arguments)), seconds)
        job = self._jobs[id] = Future()
        job.add_done_callback(withdraw)
        return job

    def _catch_up(self) -> None:
        while self._due:
            self._due.popleft()()


def work(job: str) -> str:
    """Does a job, and returns its error or its result."""
    try:
        function, arguments = _from_text(job)
        return _as_text((None, function(*arguments)))
    except Exception as error:
        return _as_text((error, None))


def _as_text(value: object) -> str:
    return b64encode(pickle.dumps(value)).decode()


def _from_text(text: str) -> Any:
    """These pickles only pass between the two workers of one tab."""
    return pickle.loads(b64decode(text))
