"""Inputs worth looking at, in the order of a lecture. The chapters are in gallery.toml."""

import tomllib
from dataclasses import dataclass
from enum import Enum
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from explorer.algebra.errors import InputError
from explorer.geometry.motion import paths
from explorer.roots.equation import nth_power
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.text.reading import parse
from explorer.text.reading.refusal import quoted


class RootSetKind(Enum):
    """The kinds of root set by which the gallery is filtered. Each value is the name in words."""

    NONE = "none"
    ONE = "one"
    TWO = "two"
    THREE = "three"
    FOUR = "four"
    MORE_THAN_FOUR = "more than four"
    CONTINUUM = "continuum"
    ROOTS_AND_CONTINUUM = "roots and continuum"


_BY_COUNT = {
    0: RootSetKind.NONE,
    1: RootSetKind.ONE,
    2: RootSetKind.TWO,
    3: RootSetKind.THREE,
    4: RootSetKind.FOUR,
}


@dataclass(frozen=True)
class PathText:
    """The path of an entry's film, which starts at the entry's B. Exactly one field is set."""

    end: str = ""
    """The B at the other end of a straight line."""
    formula: str = ""
    """B as a formula in t, which runs from 0 to 2π."""


@dataclass(frozen=True)
class Entry:
    """One input of the gallery, with words for a class. Its roots are computed, never stored."""

    id: str
    """Links refer to the entry by this, so it must never change."""
    title: str
    algebra: str
    text: str
    notice: str
    """What to notice. Unlike the title and the question, it may give the answer away."""
    question: str
    source: str = ""
    """Where the example is in A. Dargys and A. Acus, arXiv:2601.08391, if it is from there."""
    printed: str = ""
    """What the paper prints, if that is wrong. `correction` then says what is true."""
    correction: str = ""
    film: PathText | None = None
    degree: int = 2
    picture: str = ""
    """The name of the picture to show large, if the entry is about one picture."""
    member: tuple[float, ...] = ()
    """The parameters of the member of a continuum that is shown first."""

    def path(self) -> paths.Path | None:
        if self.film and self.film.formula:
            return paths.FormulaPath(self.algebra, self.film.formula)
        ends = (self.text, self.film.end) if self.film else ()
        return paths.LinePath(*(parse(end, self.algebra) for end in ends)) if ends else None

    @cached_property
    def roots(self) -> RootSet:
        return solve(parse(self.text, self.algebra), nth_power(self.degree))

    @property
    def kind(self) -> RootSetKind:
        count = len(self.roots.isolated)
        if self.roots.families:
            return RootSetKind.ROOTS_AND_CONTINUUM if count else RootSetKind.CONTINUUM
        return _BY_COUNT.get(count, RootSetKind.MORE_THAN_FOUR)


class Chapter(NamedTuple):
    title: str
    entries: tuple[Entry, ...]


def find_entry(id: str) -> Entry:
    for entry in gallery():
        if entry.id == id:
            return entry
    raise InputError(f"The gallery has no entry {quoted(id)}.")


@cache
def gallery() -> tuple[Entry, ...]:
    """Every entry, chapter by chapter."""
    return tuple(entry for chapter in chapters() for entry in chapter.entries)


@cache
def chapters() -> tuple[Chapter, ...]:
    text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    return tuple(
        Chapter(table["title"], tuple(map(_entry, table["entry"])))
        for table in tomllib.loads(text)["chapter"]
    )


def _entry(row: dict[str, Any]) -> Entry:
    film, member = row.pop("film", None), tuple(map(float, row.pop("member", ())))
    return Entry(**row, film=PathText(**film) if film else None, member=member)
