"""The errors that refuse bad input, and good input that is past a limit."""

from typing import Self


class InputError(ValueError):
    """Input was refused. The message names the cause and, for text, the place.

    `position` is the index of the offending character in the text as typed, if there is one.
    """

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position

    def reworded(self, message: str, position: int | None = None) -> Self:
        """An error of the same class with a new message, for a caller that knows more context."""
        return type(self)(message, position)


class WrongAlgebraError(InputError):
    """A unit, a shape or an object does not belong to the chosen algebra, but may to another."""


class LimitError(InputError):
    """A value is valid, but too large, too small or too long to be handled."""


class TooMuchWorkError(LimitError):
    """Exact arithmetic used up its allowance of work, or a number became too intricate."""
