"""Exact forms from worker processes, so that they hold up neither a slider nor another visitor."""

import multiprocessing
import os
import signal
import sys
import threading
from concurrent.futures import Future, InvalidStateError, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing import connection, context, resource_tracker
from types import ModuleType
from typing import Any

from pebble import ProcessPool

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Scalar
from explorer.roots.forms import exact_forms
from explorer.roots.listing import ExactForms
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve

LIMIT = 3.0
"""Seconds from the moment a worker takes the job."""
LONGEST_FORM = 1500
"""Characters in one root, past which nobody would copy it to a board."""
WORKERS = 3

# Starting processes takes too long for the caller's thread. Only this thread touches the pool.
_launcher = ThreadPoolExecutor(1, "exact-forms")
_pool: ProcessPool | None = None


def submit_exact_forms(element: Element, seconds: float = LIMIT) -> Future[ExactForms]:
    """Start on the exact forms. Past the bound, the future raises TimeoutError.

    Cancelling the future stops the work.
    """
    if not seconds > 0:
        raise InputError(f"The bound must be a positive number of seconds, not {seconds!r}.")
    result: Future[ExactForms] = Future()
    result.add_done_callback(lambda _: result.cancelled() and result.set_running_or_notify_cancel())
    _launcher.submit(_schedule, element, seconds, result)
    return result


def exact_forms_within(roots: RootSet, seconds: float = LIMIT) -> ExactForms | None:
    """Wait for the exact forms; None if they are past the bound."""
    try:
        return submit_exact_forms(roots.element, seconds).result()
    except TimeoutError:
        return None


def _schedule(element: Element, seconds: float, result: Future[ExactForms]) -> None:
    def settle(outcome: Any) -> None:
        with suppress(InvalidStateError):  # Cancelled in the meantime.
            if isinstance(outcome, BaseException):
                result.set_exception(outcome)
            else:
                result.set_result(outcome)

    if result.cancelled():
        return
    try:
        arguments = element.algebra.id, element.coefficients
        job = _running_pool().schedule(_work, arguments, timeout=seconds)
    except (OSError, RuntimeError) as error:
        settle(error)
    else:
        job.add_done_callback(lambda _: job.cancelled() or settle(job.exception() or job.result()))
        result.add_done_callback(lambda _: result.cancelled() and job.cancel())


def _work(algebra_id: str, coefficients: tuple[Scalar, ...]) -> ExactForms:
    try:
        forms = exact_forms(solve(Element(ALGEBRAS[algebra_id], coefficients)))
    except InputError as error:
        raise TimeoutError(str(error)) from None
    if any(len(text) > LONGEST_FORM for text in forms.text):
        raise TimeoutError(f"An exact root is over {LONGEST_FORM} characters long.")
    return forms


def _running_pool() -> ProcessPool:
    """The pool, made anew if it broke, as it does when an idle worker is killed from outside."""
    global _pool
    if _pool is not None and not _pool.active:
        _pool.stop()
        _pool.join()
        _pool = None
    if _pool is None:
        if sys.platform != "win32":
            # The tracker frees the pool's locks if we are killed, and need not warn of it.
            sys.warnoptions.append("ignore:resource_tracker")
            resource_tracker.ensure_running()
            sys.warnoptions.pop()
            # Workers inherit the mask, so Ctrl-C cannot reach even one that is still starting.
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        _pool = ProcessPool(WORKERS, initializer=_prepare_worker, context=_Context())
    return _pool


def _prepare_worker() -> None:
    if sys.platform != "win32":
        os.nice(10)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        connection.wait([parent.sentinel])
        os._exit(0)


class _Worker(context.SpawnProcess):
    def start(self) -> None:
        """Spawning would run the program's main script again, which may well start a server."""
        self.daemon = True
        main = sys.modules["__main__"]
        sys.modules["__main__"] = ModuleType("__main__")
        try:
            super().start()
        finally:
            sys.modules["__main__"] = main


class _Context(context.SpawnContext):
    Process = _Worker
