"""Refusals of text: the cause, the place and a way to write it."""

from collections.abc import Iterator
from contextlib import contextmanager

from explorer.algebra.errors import InputError


def refusal(
    position: int, cause: str, advice: str, kind: type[InputError] = InputError
) -> InputError:
    """The error to raise. `position` indexes the text as typed, and the message counts from 1."""
    return kind(f"{cause} (character {position + 1}). {advice}", position)


def placed(error: InputError, position: int) -> InputError:
    """The same refusal, with the place in the text put between its cause and its advice."""
    cause, _, advice = str(error).partition(". ")
    return refusal(position, cause.rstrip("."), advice or "Change this part.", type(error))


@contextmanager
def refusing_at(position: int) -> Iterator[None]:
    """Give this place to any refusal from code that does not know the text."""
    try:
        yield
    except InputError as error:
        raise placed(error, position) from None


def quoted(text: str) -> str:
    """A short piece of the user's text, for a message."""
    return f"“{text if len(text) <= 24 else text[:23] + '…'}”"
