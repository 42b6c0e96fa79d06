"""One visitor's request for exact forms, which a worker answers."""

import logging
from collections.abc import Callable
from concurrent.futures import Future
from typing import Literal

from explorer.algebra.element import Element
from explorer.algebra.errors import LimitError
from explorer.app.state import ExplorerState
from explorer.report.listing import ExactForms
from explorer.roots.equation import Equation

SubmitExact = Callable[[Element, Equation], Future[ExactForms]]


class ExactJob:
    """Starts when B rests with the exact switch on, and is dropped when the roots change."""

    def __init__(self, state: ExplorerState, submit: SubmitExact) -> None:
        self._state, self._submit = state, submit
        self._asked = state.element, state.equation
        self._future: Future[ExactForms] | None = None
        self.status: Literal["idle", "running", "done", "past a limit", "fault"] = "idle"
        self.forms: ExactForms | None = None

    def refresh(self) -> None:
        """Call once before each reply, so that all views see the same status."""
        state = self._state
        is_stale = self._asked[0] is not state.element or self._asked[1] != state.equation
        if self._future and (is_stale or not state.display.exact):
            self._future.cancel()
            self._future, self.forms, self.status = None, None, "idle"
        if (
            not self._future
            and state.display.exact
            and not state.gesture.is_under_way
            and len(state.roots.isolated)
        ):
            self._asked = state.element, state.equation
            self._future, self.status = self._submit(*self._asked), "running"
        if self._future and self.status == "running" and self._future.done():
            try:
                self.forms, self.status = self._future.result(), "done"
            except (TimeoutError, LimitError):
                self.status = "past a limit"
            except Exception:
                logging.getLogger(__name__).exception("No exact forms for %r", self._asked)
                self.status = "fault"
