"""Text under rewriting, which remembers where each of its characters was typed."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from explorer.text.reading.refusal import refusal

Span = tuple[int, int]


class Rule(NamedTuple):
    """A pattern and what replaces it: new text, or the number of a group to keep."""

    pattern: str
    replacement: tuple[str | int, ...] = ()
    when: str = ""
    """A pattern that the whole text must match from its start."""
    note: str = ""
    """What to tell the user, if they may have expected another reading."""


class Doubt(NamedTuple):
    """A pattern with two fair readings, which is refused."""

    pattern: str
    cause: str
    advice: str


Rules = tuple[Rule | Doubt, ...]


@dataclass(frozen=True)
class Source:
    """Plain text, and for each of its characters and its end the index in the typed text."""

    text: str
    origins: tuple[int, ...]
    note: str = ""

    def rewritten(self, rules: Rules) -> "Source":
        source = self
        for rule in rules:
            if isinstance(rule, Doubt):
                if found := re.search(rule.pattern, source.text):
                    raise refusal(source.origins[found.start()], rule.cause, rule.advice)
            elif re.match(rule.when, source.text):
                source = source._apply(rule)
        return source

    def joined(self, pieces: Iterable[str | Span], note: str = "") -> "Source":
        """New text and spans of this text, in any order. New text takes the place before it."""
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

    def _apply(self, rule: Rule) -> "Source":
        pieces: list[str | Span] = []
        done = 0
        for match in re.finditer(rule.pattern, self.text):
            pieces.append((done, match.start()))
            pieces += [x if isinstance(x, str) else match.span(x) for x in rule.replacement]
            done = match.end()
        return self.joined([*pieces, (done, len(self.text))], rule.note) if pieces else self
