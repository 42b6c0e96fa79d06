"""The marks of a class: checking one hand-in again, and the table of all."""

import csv
import io
from collections.abc import Sequence
from typing import NamedTuple

from explorer.algebra.errors import InputError, LimitError
from explorer.lessons.hand_in import Work
from explorer.lessons.lesson import Lesson
from explorer.roots.rootset import RootSet
from explorer.search.replay import replayed

MOST_HAND_INS = 1_000
SOLVED, BEGUN, NOT_BEGUN = "solved", "begun", "not begun"


class Result(NamedTuple):
    """How one student did on one problem."""

    outcome: str
    found: int = 0
    """How many isolated roots were found, and how many continua were met."""
    wanted: int = 0
    saw_hint: bool = False
    saw_answer: bool = False
    false_finds: int = 0

    @property
    def earns_mark(self) -> bool:
        return self.outcome == SOLVED and not self.saw_answer

    @property
    def text(self) -> str:
        """“2 of 4”, since a spreadsheet would make a date of 2/4."""
        if self.outcome != BEGUN:
            return self.outcome
        return f"{self.found} of {self.wanted} found" if self.wanted else "not solved"

    @property
    def help(self) -> str:
        return " and ".join(["hint"] * self.saw_hint + ["answer"] * self.saw_answer)


class Marks(NamedTuple):
    """One student's row, with a result for each of the lesson's problems."""

    name: str
    file: str
    results: tuple[Result, ...]

    @property
    def total(self) -> int:
        return sum(result.earns_mark for result in self.results)


class Tally(NamedTuple):
    """How many of the class did each of these on one problem."""

    solved: int
    begun: int
    not_begun: int
    saw_hint: int
    saw_answer: int


def check_problems(lesson: Lesson, hand_ins: int) -> None:
    if not lesson.problems:
        raise InputError("This lesson has no step with a hidden answer, so nothing can be marked.")
    if hand_ins > MOST_HAND_INS:
        raise LimitError(f"At most {MOST_HAND_INS:,} hand-ins are marked, not {hand_ins:,}.")


def progress(work: Work, is_solved: bool) -> str:
    return SOLVED if is_solved else BEGUN if work.found or work.claims else NOT_BEGUN


def result_of(roots: RootSet, work: Work) -> Result:
    """Every find and claim is judged again, and the file's own verdict is not looked at."""
    search, false_finds = replayed(roots, work.found)
    for claim in work.claims:
        search = search.claimed(claim)
    outcome = progress(work, search.is_finished)
    counts = len(search.finds.kinds), len(roots.isolated) + len(roots.families)
    return Result(outcome, *counts, work.saw_hint, work.saw_answer, len(false_finds))


def tallies(rows: Sequence[Marks]) -> list[Tally]:
    """One for each problem. As in the marks, solving after a look at the answer does not count."""
    return [
        Tally(
            sum(x.earns_mark for x in results),
            sum(x.outcome != NOT_BEGUN and not x.earns_mark for x in results),
            sum(x.outcome == NOT_BEGUN for x in results),
            sum(x.saw_hint for x in results),
            sum(x.saw_answer for x in results),
        )
        for results in zip(*(row.results for row in rows), strict=True)
    ]


def by_name(rows: Sequence[Marks]) -> list[Marks]:
    return sorted(rows, key=lambda row: (row.name.casefold(), row.file))


def remarks(lesson: Lesson, row: Marks) -> str:
    pairs = zip(lesson.problems, (result.false_finds for result in row.results), strict=True)
    return "; ".join(
        f"step {place + 1} lists {count} false find{'s' * (count > 1)}"
        for place, count in pairs
        if count
    )


def marks_csv(lesson: Lesson, rows: Sequence[Marks]) -> str:
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    steps = [f"step {n + 1}{part}" for n in lesson.problems for part in ("", " help")]
    writer.writerow(["name", "file", "mark", "out of", *steps, "remarks"])
    for row in by_name(rows):
        cells = [cell for result in row.results for cell in (result.text, result.help)]
        names = map(_as_text, (row.name, row.file))
        writer.writerow([*names, row.total, len(row.results), *cells, remarks(lesson, row)])
    return text.getvalue()


def _as_text(cell: str) -> str:
    """So that no spreadsheet runs it as a formula, even one that splits cells at semicolons."""
    signs = tuple("=+-@＝＋－＠")
    return ";".join("'" * x.lstrip(' "').startswith(signs) + x for x in cell.split(";"))
