"""One visitor's request for exact forms, which a worker process answers."""

from concurrent.futures import Future

from explorer.algebra.element import Element
from explorer.app.state import ExplorerState
from explorer.report.listing import ExactForms
from explorer.serving.workers import submit_exact_forms


class ExactJob:
    """Starts when B rests with the exact switch on, and is dropped when B changes."""

    def __init__(self, state: ExplorerState) -> None:
        self._state = state
        self._element: Element | None = None
        self._future: Future[ExactForms] | None = None
        self._is_finished = False

    def refresh(self) -> None:
        """Call once before each frame, so that the frame sees one consistent outcome."""
        state = self._state
        if self._future and (self._element is not state.element or not state.exact):
            self._future.cancel()
            self._future = None
        if not self._future and state.exact and not state.moving and len(state.roots.isolated):
            self._element, self._future = state.element, submit_exact_forms(state.element)
        self._is_finished = self._future is not None and self._future.done()

    @property
    def is_running(self) -> bool:
        return self._future is not None and not self._is_finished

    @property
    def has_given_up(self) -> bool:
        return self._is_finished and self.forms is None

    @property
    def forms(self) -> ExactForms | None:
        future = self._future
        return future.result() if future and self._is_finished and not future.exception() else None
