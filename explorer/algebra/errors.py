"""Refusals: of bad input, and of good input that is past a limit."""

from typing import Self


class InputError(ValueError):
    """Input was refused. The message names the cause and, for text, the place.

    `position` is the index of the offending character in the text as typed, if there is one.
    """

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position

    def reworded(self, message: str, position: int | None = None) -> Self:
        """The same kind of refusal, for a caller that knows the place."""
        return type(self)(message, position)


class WrongAlgebraError(InputError):
    """A unit, a shape or an object does not belong to the chosen algebra, but may to another."""


class LimitError(InputError):
    """Nothing is wrong with a value but its size."""


class TooMuchWorkError(LimitError):
    """Exact arithmetic ran out of its allowance, or a number outgrew it."""
