"""Work that would hold up the other visitors, done in a worker while one visitor's reply waits."""

from collections import Counter
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar

from explorer.algebra.errors import LimitError

_Result = TypeVar("_Result")
Submit = Callable[[Callable[..., Any], tuple[Any, ...]], Future[Any]]


class Unfinished(Exception):
    """The message needs a worker's result. Give it to the conversation again when that is done."""

    def __init__(self, future: Future[Any]) -> None:
        self.future = future


class Errands:
    """The jobs of the message that is being answered. Without `submit` they are done on the spot.

    A message is answered anew after each job, and then makes the same calls in the same order. So
    the n-th call of a function finds the result of the job that the n-th call started.
    """

    def __init__(self, submit: Submit | None = None) -> None:
        self._submit = submit
        self._jobs: dict[tuple[object, int], Future[Any]] = {}
        self._calls: Counter[object] = Counter()

    def run(self, function: Callable[..., _Result], *arguments: Any) -> _Result:
        """The function and its arguments must pickle. Raises Unfinished until it has returned."""
        if not self._submit:
            return function(*arguments)
        self._calls[function] += 1
        key = function, self._calls[function]
        if key not in self._jobs:
            self._jobs[key] = self._submit(function, arguments)
        if not self._jobs[key].done():
            raise Unfinished(self._jobs[key])
        try:
            result: _Result = self._jobs[key].result()
        except TimeoutError:
            raise LimitError("The server could not finish that in time. Try it again.") from None
        return result

    def begin_again(self) -> None:
        """Call before each pass over a message, so that its calls are counted from the first."""
        self._calls.clear()

    def cancel(self) -> None:
        """Drops the jobs of the last message."""
        for job in self._jobs.values():
            job.cancel()
        self._jobs.clear()
