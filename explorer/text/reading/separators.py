"""Match brackets, and decide where white space separates the entries of a list or matrix."""

from dataclasses import dataclass, field

from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.entries import has_complex_entries
from explorer.text.reading.limits import MAX_NESTING
from explorer.text.reading.refusal import quoted, refusal
from explorer.text.reading.words import Word, word

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_VALUES = {"NUMBER", "UNIT", "PI", "UNKNOWN"}
_ENDS_OPERAND = _VALUES | {"CLOSE", "DEGREES"}
_STARTS_OPERAND = _VALUES | {"OPEN", "FUNCTION", "CALL", "FRAC"}
_PLAIN = {"NUMBER", "SIGN", "DIVIDE"}
_SEPARATORS = {"COMMA", "ROW"}


@dataclass
class _Level:
    """What stands directly within one pair of brackets, or outside all of them."""

    opener: str
    start: int
    end: int = 0
    own: list[int] = field(default_factory=list)
    """The indices of its words, without those inside deeper brackets."""


def with_separators(words: list[Word], algebra: Algebra | None) -> list[Word]:
    """The words with a COMMA or ROW wherever white space separates two entries.

    A separator at the end of a list is dropped. Without an algebra the text is one real number,
    so only its brackets are checked.
    """
    levels = _levels(words)
    if algebra is None:
        return words
    words_before: dict[int, Word] = {}
    trailing = set()
    for level in levels:
        if len(level.own) > 1 and words[level.own[-1]].type in _SEPARATORS:
            trailing.add(level.own.pop())
        if not level.opener:
            _separate_two_rows(words, level)
        implied = _implied_separators(words, level, algebra)
        words_before |= {n: word(kind, " ", words[n].position) for n, kind in implied.items()}
        if implied or any(words[n].type in _SEPARATORS for n in level.own):
            for entry in words[level.start : level.end]:
                entry.in_list = True
    arranged = []
    for n, current in enumerate(words):
        arranged += [words_before[n]] if n in words_before else []
        arranged += [current] if n not in trailing else []
    return arranged


def _levels(words: list[Word]) -> list[_Level]:
    """One level for each pair of brackets, and last the outermost. Brackets must match."""
    unclosed, closed = [_Level("", 0, len(words) - 1)], []
    for n, current in enumerate(words[:-1]):
        if current.type == "CLOSE":
            level = unclosed.pop()
            if not level.opener:
                cause = f"The bracket {quoted(current)} closes nothing"
                raise refusal(current.position, cause, "Open it earlier or delete it.")
            if current != (closer := _CLOSERS[level.opener]):
                cause = f"{quoted(level.opener)} is closed by {quoted(current)}"
                raise refusal(current.position, cause, f"Write {quoted(closer)} here.")
            level.end = n
            closed.append(level)
            continue
        unclosed[-1].own.append(n)
        if current.type == "OPEN":
            if len(unclosed) > MAX_NESTING:
                cause = f"Brackets are nested more than {MAX_NESTING} deep"
                raise refusal(current.position, cause, "Multiply some of them out.")
            unclosed.append(_Level(str(current), n + 1))
    if opener := unclosed[-1].opener:
        cause = f"The bracket {quoted(opener)} is never closed"
        advice = f"Add {quoted(_CLOSERS[opener])}."
        raise refusal(words[unclosed[-1].start - 1].position, cause, advice)
    return closed + unclosed


def _separate_two_rows(words: list[Word], level: _Level) -> None:
    """Two lines of two entries are a matrix, even if the first line ends in a separator.

    This holds only outside brackets. Within them, a long list may simply have been wrapped.
    """
    separators = [n for n in level.own if words[n].type in _SEPARATORS]
    ends_line = ["\n" in words[n].gap + words[n + 1].gap for n in separators]
    if ends_line == [False, True, False]:
        for n, kind in zip(separators, ("COMMA", "ROW", "COMMA"), strict=True):
            words[n].type = kind


def _implied_separators(words: list[Word], level: _Level, algebra: Algebra) -> dict[int, str]:
    """By the index of a word, the COMMA or ROW that the white space before it stands for.

    A line break starts a row and a tab starts a cell. A space separates entries only where no
    comma or tab does, and then only if `_is_spaced_list` rules out a product.
    """
    gaps = [n for n in level.own if _may_start_entry(words, n)]
    typed = {str(words[n]) for n in level.own if words[n].type in _SEPARATORS}
    rows = {n: "ROW" for n in gaps if "\n" in words[n].gap}
    if gaps and not (typed or rows) and _is_numpy_complex(words[level.start : level.end]):
        gaps = [n for n in gaps if words[n].type != "SIGN" or words[n + 2].type != "UNIT"]
    cells = {n: "COMMA" for n in gaps if "\t" in words[n].gap and n not in rows}
    for n in cells:
        if words[n].gap.count("\t") > 1:
            raise refusal(words[n].position, "An empty cell comes before this one", "Fill in 0.")
    if cells and "," in typed:
        comma = next(words[n] for n in level.own if words[n] == ",")
        cause = "A comma within a cell could mark decimals or thousands"
        raise refusal(comma.position, cause, "Write numbers as 1234.5, and fill every cell.")
    if rows and not (typed or cells) and _is_wrapped_sum(words, level, list(rows), algebra):
        return {}
    if rows and ";" in typed:
        # A spreadsheet with the decimal comma puts semicolons between the cells of each line.
        for n in level.own:
            words[n].type = "COMMA" if words[n].type == "ROW" else words[n].type
        return rows
    if len(cells) == 2 and not (rows or typed) and algebra.notation is Notation.MATRIX:
        # A one-line text box turns the line break between two spreadsheet rows into a space.
        return dict.fromkeys(gaps, "ROW") | cells
    if cells or typed - {";"}:
        return rows | cells
    if rows or typed or _is_spaced_list(words, level, gaps, algebra):
        return dict.fromkeys(gaps, "COMMA") | rows
    return {}


def _may_start_entry(words: list[Word], n: int) -> bool:
    """As in MATLAB, `1 -2` may be two entries, and `1 - 2` and `1-2` are one."""
    if not (n and words[n].gap and words[n - 1].type in _ENDS_OPERAND):
        return False
    if words[n].type == "SIGN":
        return not words[n + 1].gap and words[n + 1].type in _STARTS_OPERAND
    return words[n].type in _STARTS_OPERAND


def _is_wrapped_sum(words: list[Word], level: _Level, breaks: list[int], algebra: Algebra) -> bool:
    """Whether the lines are one long sum, such as `1 + 2i` above `+3j + 4k`, and not a column.

    Four lines in a complex algebra could be its four complex entries, so they stay a column.
    """
    return (
        algebra.notation is not Notation.MATRIX
        and all(words[n].type == "SIGN" for n in breaks)
        and any(x.type == "UNIT" for x in words[level.start : level.end])
        and not (has_complex_entries(algebra) and len(breaks) == 3)
    )


def _is_numpy_complex(words: list[Word]) -> bool:
    """Whether this is a row of complex numbers as NumPy prints it: [1. +2.j  3.5+0.j].

    NumPy pads between the real and the imaginary part, so that space does not start an entry.
    """
    values = [x for x in words if x.type in _VALUES]
    entries = zip(values[::3], values[1::3], values[2::3], strict=False)
    return len(values) in (6, 12) and all(
        "." in real and "." in imaginary and unit == "j" for real, imaginary, unit in entries
    )


def _is_spaced_list(words: list[Word], level: _Level, gaps: list[int], algebra: Algebra) -> bool:
    """Whether spaces are separators on a single line, where they could also be products."""
    if not gaps:
        return False
    inside = words[level.start : level.end]
    has_units = any(x.type == "UNIT" for x in inside)
    is_call = words[level.start - 2].type == "CALL" and words[level.start - 2].istitle()  # Cos[…]
    may_be_row = level.opener == "[" and not is_call
    if may_be_row and (algebra.notation is Notation.MATRIX or not has_units):
        return True
    if len(gaps) < 3:
        return False
    if any(words[n].type == "NUMBER" and words[n - 1].type == "NUMBER" for n in gaps):
        return True
    letters = {str(x) for x in inside if x.type == "UNIT"}
    could_be_entries = (
        len(gaps) + 1 in (4, algebra.dimension)
        and len(letters) <= has_complex_entries(algebra)
        and not any(x.type in _SEPARATORS for x in inside)
    )
    # Python prints (1+2j) (3+0j), which is a list to its user and a product to the grammar.
    are_set_off = all(
        words[n].type == "SIGN" or (letters == {"j"} and (words[n - 1] == ")" or words[n] == "("))
        for n in gaps
    )
    if could_be_entries and (are_set_off or all(x.type in _PLAIN for x in inside)):
        raise refusal(
            words[gaps[0]].position,
            f"This could be a list or a {'sum' if words[gaps[0]].type == 'SIGN' else 'product'}",
            "Write [1 -2 -3 -4] or commas for a list, 1 - 2 - 3 - 4 for a sum and * for a product.",
        )
    return False
