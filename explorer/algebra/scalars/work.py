"""The limit on exact arithmetic, which keeps one intricate input from holding up the server.

Work is counted and not timed, so that every machine refuses the same inputs. Each costly operation
calls `spend` with an estimate of its work before it starts.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from explorer.algebra.errors import TooMuchWorkError

_ALLOWANCE = 70_000
"""The units of work that are allowed. One unit takes roughly a microsecond."""

_remaining: ContextVar[float | None] = ContextVar("remaining work", default=None)


def too_much_work(cause: str) -> TooMuchWorkError:
    return TooMuchWorkError(
        f"This is past the limit of exact arithmetic: {cause}. "
        "Write some of the roots and angles as decimals."
    )


@contextmanager
def allowance() -> Iterator[None]:
    """Let all exact arithmetic in the `with` block share one limit on work.

    If an allowance is already open, the block draws on that one and gets none of its own.
    """
    if _remaining.get() is not None:
        yield
        return
    token = _remaining.set(_ALLOWANCE)
    try:
        yield
    finally:
        _remaining.reset(token)


def spend(units: float) -> None:
    """Charge the open allowance, if there is one, for work that is about to be done."""
    remaining = _remaining.get()
    if remaining is not None:
        if units > remaining:
            raise too_much_work("it takes too many steps")
        _remaining.set(remaining - units)
