"""Worker processes, so that long work holds up neither a slider nor another visitor."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import (
    BrokenExecutor,
    CancelledError,
    Future,
    InvalidStateError,
    ThreadPoolExecutor,
)
from contextlib import suppress
from multiprocessing import connection, context, resource_tracker
from types import ModuleType
from typing import Any

from pebble import ProcessExpired, ProcessPool

from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, LimitError
from explorer.report.exact_forms import usable_forms
from explorer.report.listing import ExactForms
from explorer.roots.equation import Equation
from explorer.roots.rootset import RootSet
from explorer.text.reading import parse

LIMIT = 3.0
"""The seconds that exact forms may take, counted from when a worker takes the job."""
LONGEST_ERRAND = 60.0
"""The seconds that any other job may take. The longest known one takes a few."""
LONGEST_WAIT = 20.0
"""If a job is this many seconds past its own limit, the pool counts as stuck and is replaced."""
WORKERS = 3

# Starting processes would hold up the server's thread, so this thread does it. As it alone
# touches `_pool`, no lock is needed.
_launcher = ThreadPoolExecutor(1, "workers")
_pool: ProcessPool | None = None


def submit_exact_forms(
    element: Element, equation: Equation, seconds: float = LIMIT
) -> Future[ExactForms]:
    """Starts to find the exact forms in a worker. Cancelling the future stops the work.

    If a limit is passed, the future raises TimeoutError or LimitError. Anything else is a fault.
    """
    if not seconds > 0:
        raise InputError(f"The bound must be a positive number of seconds, not {seconds!r}.")
    return submit(usable_forms, (element, equation), seconds)


def submit(
    function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float = LONGEST_ERRAND
) -> Future[Any]:
    """Calls the function in a worker, which is stopped after so many seconds.

    The future is returned at once, even while the pool is still starting.
    """
    result: Future[Any] = Future()
    result.add_done_callback(lambda _: result.cancelled() and result.set_running_or_notify_cancel())
    _launcher.submit(_schedule, function, arguments, seconds, result)
    return result


def exact_forms_within(roots: RootSet, seconds: float = LIMIT) -> ExactForms | None:
    """Waits for the exact forms. The result is None if they take too long or are too large."""
    try:
        return submit_exact_forms(roots.element, roots.equation, seconds).result()
    except (TimeoutError, LimitError):
        return None


def _schedule(
    function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float, result: Future[Any]
) -> None:
    """Gives the job to the pool, and passes its result or its error on to `result`."""

    def relay(job: Future[Any]) -> None:
        with suppress(CancelledError, InvalidStateError):
            error = job.exception()
            if isinstance(error, BrokenExecutor | ProcessExpired):
                error = TimeoutError(f"The worker was stopped from outside: {error}")
                logging.getLogger(__name__).warning(error)
            if error:
                result.set_exception(error)
            else:
                result.set_result(job.result())

    def give_up() -> None:
        # A worker that is killed from outside may hold the pool's lock, which stalls the others.
        pool.stop()  # type: ignore[no-untyped-call]
        with suppress(InvalidStateError):
            result.set_exception(TimeoutError("No worker answered in time."))

    def tidy_up(_: Future[Any]) -> None:
        watchdog.cancel()
        job.cancel()

    if result.cancelled():
        return
    try:
        pool = _running_pool()
        job: Future[Any] = pool.schedule(function, arguments, timeout=seconds)
    except (OSError, RuntimeError) as error:
        result.set_exception(error)
        return
    watchdog = threading.Timer(min(seconds + LONGEST_WAIT, threading.TIMEOUT_MAX), give_up)
    watchdog.daemon = True
    watchdog.start()
    job.add_done_callback(relay)
    result.add_done_callback(tidy_up)


def _running_pool() -> ProcessPool:
    """The pool. It is made anew if it has broken, as when an idle worker is killed from outside."""
    global _pool
    if _pool is not None and not _pool.active:
        _pool.stop()  # type: ignore[no-untyped-call]
        _pool.join()
        _pool = None
    if _pool is None:
        if sys.platform != "win32":
            # Python's resource tracker frees the pool's locks if the server is killed. It is
            # started with this option so that it does not print a warning when it does.
            sys.warnoptions.append("ignore:resource_tracker")
            resource_tracker.ensure_running()
            sys.warnoptions.pop()
            # Workers inherit this thread's mask, so Ctrl-C interrupts none, even as it starts.
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        _pool = ProcessPool(WORKERS, initializer=_prepare_worker, context=_Context())
    return _pool


def _prepare_worker() -> None:
    if sys.platform != "win32":
        os.nice(10)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    parse("0", "hamilton")  # Builds the parser now, so that no job's time is spent on it.


def _exit_with_parent() -> None:
    """Ends this worker when the server ends, even if the server was killed."""
    if parent := multiprocessing.parent_process():
        connection.wait([parent.sentinel])
        os._exit(0)


class _Worker(context.SpawnProcess):
    def start(self) -> None:
        """Starts the process while `__main__` is swapped for an empty module.

        A spawned process first runs its parent's main script again. If a user's script starts the
        server with no `if __name__ == "__main__"`, every worker would start another one.
        """
        self.daemon = True
        main = sys.modules["__main__"]
        sys.modules["__main__"] = ModuleType("__main__")
        try:
            super().start()
        finally:
            sys.modules["__main__"] = main


class _Context(context.SpawnContext):
    Process = _Worker
