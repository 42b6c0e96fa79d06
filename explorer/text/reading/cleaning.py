"""From text as typed or pasted to one plain spelling, remembering where each character was."""

import re
import unicodedata
from dataclasses import dataclass

from explorer.algebra.errors import LimitError
from explorer.text.reading.limits import MAX_CHARACTERS
from explorer.text.reading.refusal import refusal

# NFKC is not applied wholesale: it would turn 2² into 22 and 1½ into 11⁄2.
_LOOKALIKES = {
    "-": "−‐‑‒–—―﹣➖",
    "+": "➕﹢",
    "*": "×·⋅∙•∗✕✖⨯\N{INVISIBLE TIMES}",
    "/": "÷∕⁄",
    "^": "ˆ",
    "°": "º˚",
    "∧": "⋀",
    "i": "ıî",
    "j": "ȷĵ",
    '"': "“”„'‘’`",
    "\n": "\r\v\f\x85\u2028\u2029",
    # Zero-width marks, marks of left-to-right text, and hats and arrows over a unit.
    "": "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u202d\u2060\u2061\u2066\u2069\ufeff"
    "\ufe0e\ufe0f\u0302\u20d7",
}
_PLAIN = {typed: plain for plain, group in _LOOKALIKES.items() for typed in group}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
_LEVELLED = str.maketrans(_SUPERSCRIPTS + _SUBSCRIPTS, "0123456789+-0123456789")

_END = r"(?![A-Za-z])"
_FONT = r"\\(?:math(?:bf|rm|it|sf|bb)|boldsymbol|bm|text(?:bf|rm|it)?|operatorname|hat|vec)" + _END
_MATRIX = r"\{(?:[pbB]?matrix|smallmatrix|array)\}"
_LABEL = r"[^\W\d]\w{0,30}(?:\{[\w,]*\})?(?:\((?:t|\d,\d)\))?"
_MISREAD = (
    (
        r"(?<![^\W\d])(?<![)\]}])[³⁴⁵⁶⁷⁸⁹ⁿ]√",
        "This could be a higher root or a power",
        "Only square roots are read. Write a power as 2^3 √2.",
    ),
    (
        r"(?<=\d\.)\d*\(\d+\)",
        "Digits in brackets after a decimal could repeat, be an uncertainty or be a factor",
        "Write a fraction such as 1/3, leave them out, or put * before them.",
    ),
)
"""Notations that the grammar would take for a product: the pattern, the cause and the advice."""
_MODULE = r"(?:[A-Za-z]{1,12}\.)?"

Rewrite = tuple[str, tuple[str | int, ...]]
"""A pattern and what replaces it: new text, or the number of a group to keep."""

_SCRIPTS: tuple[Rewrite, ...] = (
    (f"([{_SUPERSCRIPTS}]+)", ("**{", 1, "}")),
    (f"([{_SUBSCRIPTS}]+)", ("_{", 1, "}")),
)
_LATEX: tuple[Rewrite, ...] = (
    (r"(?:\\\\\s*&)?\\qquad *\{\}", (" ",)),  # A long formula goes on in the next line.
    (r"\\\\(?:\[[\d.]+[a-z]{2}\])?|\\cr" + _END, ("⏎",)),
    (r"\\[\[\]()]|\\(?:begin|end)\{(?:equation|displaymath|math)\*?\}", ()),
    (r"\\[,;:! ]|[~\n\t]|\\(?:q?quad|displaystyle|textstyle)" + _END, (" ",)),
    (r"\\(?:left|right|[bB]igg?[lr]?)" + _END, ()),
    (r"\\([{}])", (1,)),
    (r"\\begin" + _MATRIX + r"(?:\{[lcr]+\})?", ("[",)),
    (r"\\end" + _MATRIX, ("]",)),
    (r"\\(?:cdot|times|ast)" + _END, ("*",)),
    (r"\\div" + _END, ("/",)),
    (r"\\(?:wedge|land)" + _END, ("∧",)),
    (r"\\approx" + _END, ("≈",)),
    (r"\\(?:pm|mp)" + _END, ("±",)),
    (r"\^(?:\\circ|\{\\circ\})|\\degree" + _END, ("°",)),
    (r"\\sqrt *\[2\]", ("√",)),
    (r"\\sqrt *\[4\]", ("∜",)),
    (r"\\[tdc]?frac *(\d) *(\d)", (r"\frac{", 1, "}{", 2, "}")),
    (r"\\[tdc]frac" + _END, (r"\frac",)),
    (r"\\e\{(\d+)\}", ("e_{", 1, "}")),
    # From here on letters are set free, which would run into a command left before them.
    (_FONT + r"(?! *\{)", ()),
    (r"\\(sin|cos|tan|pi|i(?=i|math)|j(?=j|math)|k(?=k))(?:math|[ijk])?" + _END, (1,)),
    *[(_FONT + r" *\{ *([A-Za-z]+(?:_\d+|_\{\d+\})?) *\}", (1,))] * 2,  # One font in another.
    (_FONT, ()),
)
_QUOTED_CELLS: tuple[Rewrite, ...] = (
    (r',(?=(?:[^"]*+"[^"]*+")*+[^"]*+\Z)', ("&",)),
    (r'(?<![^\s&;\[(])"([^"]*)"(?![^\s&;\])])', ("(", 1, ")")),
)
_SURROUNDINGS: tuple[Rewrite, ...] = (
    (r"\{,\}", (",",)),
    (r"\A[\s$]+|(?<![\s$])[\s$]+\Z", ()),
    (r'\A"+([^"]*)"+\Z', (1,)),
    (rf"\A&?(?:{_LABEL}(?:, *{_LABEL})?)?\s*(?::?=|≈)\s*", ()),
    (r"\n[,;][\s,;]*+\Z", ()),  # Empty rows of a spreadsheet.
    (r"(?<=[^\s\d.,;])\s*[.,]\Z", ()),
    # What NumPy, SymPy, Julia and MATLAB print round their numbers.
    (r", *dtype=[\w.]+(?=\))", ()),
    (_MODULE + r"(?:float|int|complex)(?:32|64|128)(?=\()", ()),
    (r"(?:np|numpy|math|sympy|sp)\.(?=(?:sqrt|sin|cos|tan|pi)\b)", ()),
    (r"(?<=Quaternion)(?:F64|\{\w+\})(?=\()", ()),
    (_MODULE + r"(?:[Qq]uaternion|array|[Mm]atrix|tensor)(?= ?[(\[])", ()),
    (r"\A2\*2 Matrix\{[\w{}]+\}:", ()),
    (r"\A(1\.0+e[+-]\d+) *\*\s*\n([^\[(]*)\Z", (1, "*[", 2, "]")),
)


@dataclass(frozen=True)
class Source:
    """Plain text, and for each of its characters and its end the index in the typed text."""

    text: str
    origins: tuple[int, ...]

    def rewritten(self, rewrites: tuple[Rewrite, ...]) -> "Source":
        source = self
        for pattern, replacement in rewrites:
            if matches := list(re.finditer(pattern, source.text)):
                source = source._replace(matches, replacement)
        return source

    def _replace(
        self, matches: list[re.Match[str]], replacement: tuple[str | int, ...]
    ) -> "Source":
        text, done = "", 0
        origins: list[int] = []
        for match in matches:
            text += self.text[done : match.start()]
            origins += self.origins[done : match.start()]
            for piece in replacement:
                if isinstance(piece, int):
                    text += match[piece]
                    origins += self.origins[slice(*match.span(piece))]
                else:
                    text += piece
                    origins += [self.origins[match.start()]] * len(piece)
            done = match.end()
        return Source(text + self.text[done:], (*origins, *self.origins[done:]))


def clean(typed: str) -> Source:
    """Undo Unicode look-alikes, LaTeX markup and whatever surrounds a pasted value."""
    if len(typed) > MAX_CHARACTERS:
        raise refusal(
            MAX_CHARACTERS,
            f"The text is longer than {MAX_CHARACTERS:,} characters",
            "Shorten it, for instance by rounding its numbers.",
            LimitError,
        )
    kept = [(index, plain) for index, char in enumerate(typed) if (plain := _plain(char))]
    source = Source("".join(plain for _, plain in kept), (*(n for n, _ in kept), len(typed)))
    for pattern, cause, advice in _MISREAD:
        if found := re.search(pattern, source.text):
            raise refusal(source.origins[found.start()], cause, advice)
    if not source.text.isascii():
        source = source.rewritten(_SCRIPTS)
        source = Source(source.text.translate(_LEVELLED), source.origins)
    if "\\" in source.text:
        source = source.rewritten(_LATEX)
    source = source.rewritten(_SURROUNDINGS)
    if '"' in source.text:
        # Where semicolons or tabs part the cells, a comma is a decimal comma.
        source = source.rewritten(_QUOTED_CELLS[bool(re.search("[;\t]", source.text)) :])
    return source


def _plain(char: str) -> str:
    """One character or none."""
    form = unicodedata.decomposition(char).split()
    if len(form) == 2 and form[0] in ("<font>", "<wide>"):
        char = chr(int(form[1], 16))
    if char.isdecimal():
        return str(int(char))
    return " " if unicodedata.category(char) == "Zs" else _PLAIN.get(char, char)
