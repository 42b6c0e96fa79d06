"""Text that is being rewritten by rules, and remembers where each character was typed."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from explorer.text.reading.refusal import refusal

Span = tuple[int, int]
Replacement = tuple[str | int, ...]
"""Pieces to join. Each is new text, or the number of a group of the pattern to keep."""


class Rule(NamedTuple):
    """A pattern, and what replaces it wherever it occurs."""

    pattern: str
    replacement: Replacement = ()
    when: str = ""
    """The rule applies only if the text starts with a match of this pattern."""
    note: str = ""
    """What to tell the user, if they may have expected another reading."""


class Doubt(NamedTuple):
    """A pattern that is refused, mostly because it has two fair readings."""

    pattern: str
    cause: str
    advice: str
    readings: tuple[tuple[str, Replacement], ...] = ()
    """For each reading that can be offered, the label of its button and the replacement."""
    when: str = ""


Rules = tuple[Rule | Doubt, ...]


class Dialect(NamedTuple):
    """A source of text. Its rules apply, stage by stage, to text in which its `signs` occur."""

    signs: str
    spelling: Rules = ()
    """Its numbers and symbols, before an equation is split into its sides."""
    calls: Rules = ()
    """Its functions and constructors."""
    prints: Rules = ()
    """How it prints a whole value. Most accept a space for a line break, as a paste may have."""


@dataclass(frozen=True)
class Source:
    """The text as far as it has been rewritten."""

    text: str
    origins: tuple[int, ...]
    """For each character, and for the end of the text, its index in the text as typed."""
    dialects: tuple[Dialect, ...] = ()
    note: str = ""
    """The note of the first rule that has one and was applied."""
    choice: int | None = None
    """If given, a `Doubt` is not refused, but is replaced by its reading with this index."""
    choice_label: str = ""
    """The label of the reading that `choice` has selected, once that has happened."""

    def rewritten(self, rules: Iterable[Rule | Doubt]) -> "Source":
        source = self
        for rule in rules:
            if rule.when and not re.match(rule.when, source.text):
                continue
            if isinstance(rule, Rule):
                source = source.replaced(rule.pattern, rule.replacement, rule.note)
            elif found := re.search(rule.pattern, source.text):
                if self.choice is None or self.choice >= len(rule.readings):
                    raise refusal(source.origins[found.start()], rule.cause, rule.advice)
                label, replacement = rule.readings[self.choice]
                source = replace(source.replaced(rule.pattern, replacement), choice_label=label)
        return source

    def joined(self, pieces: Iterable[str | Span], note: str = "") -> "Source":
        """Join new text and spans of this text, in any order.

        New text counts as typed where the span before it ended, so that a refusal can point there.
        """
        text, place = "", 0
        origins: list[int] = []
        for piece in pieces:
            if isinstance(piece, str):
                text += piece
                origins += [self.origins[place]] * len(piece)
            else:
                text += self.text[slice(*piece)]
                origins += self.origins[slice(*piece)]
                place = piece[1]
        return replace(
            self, text=text, origins=(*origins, self.origins[place]), note=self.note or note
        )

    def replaced(self, pattern: str, replacement: Replacement = (), note: str = "") -> "Source":
        pieces: list[str | Span] = []
        done = 0
        for match in re.finditer(pattern, self.text):
            pieces.append((done, match.start()))
            pieces += [x if isinstance(x, str) else match.span(x) for x in replacement]
            done = match.end()
        return self.joined([*pieces, (done, len(self.text))], note) if pieces else self
