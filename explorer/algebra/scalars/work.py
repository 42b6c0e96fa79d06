"""The limit on exact arithmetic. Work is counted, not timed, so every machine refuses alike."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from explorer.algebra.errors import TooMuchWorkError

_ALLOWANCE = 70_000
"""In steps of roughly a microsecond."""

_remaining: ContextVar[float | None] = ContextVar("remaining work", default=None)


def too_much_work(cause: str) -> TooMuchWorkError:
    return TooMuchWorkError(
        f"This is past the limit of exact arithmetic: {cause}. "
        "Write some of the roots and angles as decimals."
    )


@contextmanager
def allowance() -> Iterator[None]:
    """Let everything inside share one limit. Within another allowance, that one holds."""
    if _remaining.get() is not None:
        yield
        return
    token = _remaining.set(_ALLOWANCE)
    try:
        yield
    finally:
        _remaining.reset(token)


def spend(steps: float) -> None:
    """Charge the open allowance for work that is about to be done."""
    remaining = _remaining.get()
    if remaining is not None:
        if steps > remaining:
            raise too_much_work("it takes too many steps")
        _remaining.set(remaining - steps)
