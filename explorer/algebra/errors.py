"""The one exception that bad input raises."""


class InputError(ValueError):
    """Input was refused. The message names the cause and, for text, the place.

    `position` is the index of the offending character in the text as typed, if there is one.
    """

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position
