"""Refusals of text: the cause, the place and a way to write it."""

from explorer.algebra.errors import InputError


def refusal(
    position: int, cause: str, advice: str, kind: type[InputError] = InputError
) -> InputError:
    """`position` indexes the text as typed; the message counts from 1, as people do."""
    return kind(f"{cause} (character {position + 1}). {advice}", position)


def quoted(text: str) -> str:
    """A short piece of the user's text, for a message."""
    return f"“{text if len(text) <= 24 else text[:23] + '…'}”"
