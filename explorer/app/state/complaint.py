"""What the page says about a command that it refused, or took with a reservation."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Complaint:
    """A message about the last command, and the refused text so that its box keeps it."""

    message: str
    field: str = ""
    typed: str = ""
    is_error: bool = True

    @property
    def holds_b(self) -> bool:
        """Whether the refused text is in the box for B."""
        return self.field in ("text:", "link:b")
