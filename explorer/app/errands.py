"""Long work, done in a worker so that it holds up no other visitor and can be given up."""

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
        self._is_given_up = False

    def run(self, function: Callable[..., _Result], *arguments: Any) -> _Result:
        """The function and its arguments must pickle. Raises Unfinished until it has returned."""
        if not self._submit:
            return function(*arguments)
        self._calls[function] += 1
        key = function, self._calls[function]
        if key not in self._jobs and not self._is_given_up:
            self._jobs[key] = self._submit(function, arguments)
        if key not in self._jobs or self._jobs[key].cancelled():
            raise LimitError("The work on that was given up.")
        if not self._jobs[key].done():
            raise Unfinished(self._jobs[key])
        try:
            result: _Result = self._jobs[key].result()
        except TimeoutError:
            raise LimitError("That could not be finished in time. Try it again.") from None
        return result

    def begin_again(self) -> None:
        """Call before each pass over a message, so that its calls are counted from the first."""
        self._calls.clear()

    def give_up(self) -> None:
        """Stops the message's unfinished job. That job and all after it are then refused."""
        self._is_given_up = True
        for job in self._jobs.values():
            job.cancel()

    def cancel(self) -> None:
        """Drops the jobs of the last message."""
        self.give_up()
        self._jobs.clear()
        self._is_given_up = False
