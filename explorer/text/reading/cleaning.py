"""Turning text as it was typed or pasted into one plain spelling."""

import unicodedata
from dataclasses import replace

from explorer.algebra.errors import LimitError
from explorer.text.reading.dialects import WRAPPERS
from explorer.text.reading.limits import MAX_CHARACTERS
from explorer.text.reading.refusal import refusal
from explorer.text.reading.source import Doubt, Rule, Rules, Source

# Each plain character with those that look like it. Unicode's own normalisation (NFKC) cannot be
# used for this, since it would turn 2² into 22 and 1½ into 11⁄2.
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
    "\n": "\r\v\f\x85\u2028\u2029↵",  # The page's boxes have one line, and write ↵ for a new one.
    # Zero-width marks, marks of left-to-right text, and hats and arrows over a unit.
    "": "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u202d\u2060\u2061\u2066\u2069\ufeff"
    "\ufe0e\ufe0f\u0302\u20d7",
}
_PLAIN = {typed: plain for plain, group in _LOOKALIKES.items() for typed in group}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
_ON_THE_LINE = str.maketrans(_SUPERSCRIPTS + _SUBSCRIPTS, "0123456789+-0123456789")

_END = r"(?![A-Za-z])"
"""The end of the name of a LaTeX command."""
_FONT = r"\\(?:math(?:bf|rm|it|sf|bb)|boldsymbol|bm|text(?:bf|rm|it)?|operatorname|hat|vec)" + _END
_MATRIX = r"\{(?:[pbB]?matrix|smallmatrix|array)\}"
_RAISED_POINT = Doubt(
    r"(?<![\d.,])[01]·\d(?!0[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻])|\d·0\d",
    "The raised dot could be a decimal point or a product",
    "Write 0.5 or 2*5.",
)
"""Older British print has 0·5 for 0.5. This is tested before every · has become a *."""
_FALSE_PRODUCTS: Rules = (
    Doubt(
        r"(?<![^\W\d])(?<![)\]}])(?:(?!\A)[³⁴⁵⁶⁷⁸⁹]|ⁿ)√",
        "This could be a higher root or a power",
        "Write a power as 2^3 √2, and a higher root as a rounded decimal.",
    ),
    Doubt(
        r"(?<=\d\.)\d*\(\d+\)",
        "Digits in brackets after a decimal could repeat, be an uncertainty or be a factor",
        "Write a fraction such as 1/3, leave them out, or put * before them.",
    ),
    Doubt(
        r"(?<=\))\* +[+-] ",
        "This star could be a conjugate or a product",
        "Write the conjugate out, or put the second factor in brackets.",
    ),
)
"""Notations that the grammar would take for a product, although they often mean something else."""
_SCRIPTS: Rules = (
    Rule(f"([{_SUPERSCRIPTS}]+)", ("**{", 1, "}")),
    Rule(f"([{_SUBSCRIPTS}]+)", ("_{", 1, "}")),
    Rule(r"\A\*\*\{([³⁴⁵⁶⁷⁸⁹])\}√", (r"\sqrt[", 1, "]")),
)
_LATEX: Rules = (
    Rule(r"(?:\\\\\s*&)?\\qquad *\{\}", (" ",)),  # A long formula goes on in the next line.
    Rule(r"\\\\(?:\[[\d.]+[a-z]{2}\])?|\\cr" + _END, ("⏎",)),
    Rule(r"\\[\[\]()]|\\(?:begin|end)\{(?:equation|displaymath|math)\*?\}"),
    Rule(r"\\[,;:! ]|[~\n\t]|\\(?:q?quad|displaystyle|textstyle)" + _END, (" ",)),
    Rule(r"\\(?:left|right|[bB]igg?[lr]?)" + _END),
    Rule(r"\\([{}])", (1,)),
    Rule(r"\\begin" + _MATRIX + r"(?:\{[lcr]+\})?", ("[",)),
    Rule(r"\\end" + _MATRIX, ("]",)),
    Rule(r"\\(?:cdot|times|ast)" + _END, ("*",)),
    Rule(r"\\div" + _END, ("/",)),
    Rule(r"\\(?:wedge|land)" + _END, ("∧",)),
    Rule(r"\\approx" + _END, ("≈",)),
    Rule(r"\\(?:pm|mp)" + _END, ("±",)),
    Rule(r"\^(?:\\circ|\{\\circ\})|\\degree" + _END, ("°",)),
    Rule(r"\\[tdc]?frac *(\d) *(\d)", (r"\frac{", 1, "}{", 2, "}")),
    Rule(r"\\[tdc]frac" + _END, (r"\frac",)),
    Rule(r"\\e\{(\d+)\}", ("e_{", 1, "}")),
    # The rules below leave bare letters, so they come last. Otherwise \cdot\pi would become
    # the unknown command \cdotpi.
    Rule(_FONT + r"(?! *\{)"),
    Rule(r"\\(sin|cos|tan|exp|diag|pi|i(?=i|math)|j(?=j|math)|k(?=k))(?:math|[ijk])?" + _END, (1,)),
    *[Rule(_FONT + r" *\{ *([A-Za-z]+(?:_\d+|_\{\d+\})?) *\}", (1,))] * 2,  # Nested fonts.
    Rule(_FONT),
)


def clean(typed: str, choice: int | None = None) -> Source:
    """Remove Unicode look-alikes, LaTeX markup, and any prompt or quotes round a pasted value."""
    if len(typed) > MAX_CHARACTERS:
        raise refusal(
            MAX_CHARACTERS,
            f"The text is longer than {MAX_CHARACTERS:,} characters",
            "Shorten it, for instance by rounding its numbers.",
            LimitError,
        )
    Source(typed, tuple(range(len(typed) + 1))).rewritten((_RAISED_POINT,))
    kept = [(index, plain) for index, char in enumerate(typed) if (plain := _plain(char))]
    origins = (*(index for index, _ in kept), len(typed))
    source = Source("".join(plain for _, plain in kept), origins, choice=choice)
    source = source.rewritten(WRAPPERS + _FALSE_PRODUCTS)
    if not source.text.isascii():
        source = source.rewritten(_SCRIPTS)
        source = replace(source, text=source.text.translate(_ON_THE_LINE))
    if "\\" in source.text:
        source = source.rewritten(_LATEX + WRAPPERS)
    return source.rewritten((Rule(r"\{,\}", (",",)),))


def _plain(char: str) -> str:
    """The plain character that this one stands for, or "" if it is to be dropped."""
    decomposition = unicodedata.decomposition(char).split()
    if len(decomposition) == 2 and decomposition[0] in ("<font>", "<wide>"):
        char = chr(int(decomposition[1], 16))
    if char.isdecimal():
        return str(int(char))
    return " " if unicodedata.category(char) == "Zs" else _PLAIN.get(char, char)
