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

from explorer.algebra.degrees import checked_degree
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, LimitError
from explorer.report.exact_forms import exact_forms
from explorer.report.listing import ExactForms
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.text.reading import parse

LIMIT = 3.0
"""Seconds for exact forms, from the moment a worker takes the job."""
LONGEST_ERRAND = 60.0
"""Seconds for any other job. The longest known takes a few."""
LONGEST_FORM = 1000
"""Characters in one root, past which nobody would copy it to a board."""
LONGEST_WAIT = 20.0
"""Seconds to wait for a worker, past which the pool counts as stuck and is replaced."""
WORKERS = 3
_READ_BACK_TOLERANCE = 1e-4
"""Wide, since float input is read as decimals, which can move a nearly degenerate root."""

# Starting processes takes too long for the caller's thread. Only this thread makes pools.
_launcher = ThreadPoolExecutor(1, "workers")
_pool: ProcessPool | None = None


def submit_exact_forms(element: Element, degree: int, seconds: float = LIMIT) -> Future[ExactForms]:
    """Start on the exact forms. Cancelling the future stops the work.

    Past a bound it raises TimeoutError or LimitError. Anything else is a fault.
    """
    degree = checked_degree(degree)
    if not seconds > 0:
        raise InputError(f"The bound must be a positive number of seconds, not {seconds!r}.")
    return submit(_work, (element, degree), seconds)


def submit(
    function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float = LONGEST_ERRAND
) -> Future[Any]:
    """Call the function in a worker, which is stopped after so many seconds."""
    result: Future[Any] = Future()
    result.add_done_callback(lambda _: result.cancelled() and result.set_running_or_notify_cancel())
    _launcher.submit(_schedule, function, arguments, seconds, result)
    return result


def exact_forms_within(roots: RootSet, seconds: float = LIMIT) -> ExactForms | None:
    """Wait for the exact forms; None if they are past the bound."""
    try:
        return submit_exact_forms(roots.element, roots.degree, seconds).result()
    except (TimeoutError, LimitError):
        return None


def _schedule(
    function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float, result: Future[Any]
) -> None:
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
        # A worker killed from outside can take the pool's lock with it, and stall the others.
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


def _work(element: Element, degree: int) -> ExactForms:
    roots = solve(element, degree)
    forms = exact_forms(roots)
    shortened = [x.text for x in forms.abbreviated] if degree > 2 else []
    if any(len(text) > LONGEST_FORM for text in shortened or forms.text):
        raise LimitError(f"An exact root is over {LONGEST_FORM} characters long.")
    if degree > 2:  # The grammar has no n-th roots. The values have been checked.
        return forms
    # A form that is past the limits on input could not be pasted back.
    for row, *spellings in zip(roots.isolated, forms.text, forms.latex, strict=True):
        for spelling in spellings:
            miss = abs(parse(spelling, element.algebra).floats - row).max()
            if miss > _READ_BACK_TOLERANCE * abs(row).max():
                raise ArithmeticError("An exact form does not read back as its root.")
    return forms


def _running_pool() -> ProcessPool:
    """The pool, made anew if it broke, as it does when an idle worker is killed from outside."""
    global _pool
    if _pool is not None and not _pool.active:
        _pool.stop()  # type: ignore[no-untyped-call]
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
    parse("0", "hamilton")  # Builds the parser outside any job's time.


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
