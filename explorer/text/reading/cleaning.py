"""Turning text as it was typed or pasted into one plain spelling."""

import re
import unicodedata
from dataclasses import replace

from explorer.algebra.errors import LimitError
from explorer.text.reading.dialects import DIALECTS
from explorer.text.reading.idioms import FALSE_PRODUCTS, RAISED_POINT, WRAPPERS
from explorer.text.reading.limits import MAX_CHARACTERS
from explorer.text.reading.refusal import refusal
from explorer.text.reading.source import Rule, Rules, Source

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
    '"': "“”„'‘’",
    "\n": "\r\v\f\x85\u2028\u2029↵",  # The page's boxes have one line, and write ↵ for a new one.
    # Zero-width marks, marks of left-to-right text, and hats and arrows over a unit.
    "": "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u202d\u2060\u2061\u2066\u2069\ufeff"
    "\ufe0e\ufe0f\u0302\u20d7",
}
_PLAIN = {typed: plain for plain, group in _LOOKALIKES.items() for typed in group}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
_ON_THE_LINE = str.maketrans(_SUPERSCRIPTS + _SUBSCRIPTS, "0123456789+-0123456789")

_SCRIPTS: Rules = (
    Rule(f"([{_SUPERSCRIPTS}]+)", ("**{", 1, "}")),
    Rule(f"([{_SUBSCRIPTS}]+)", ("_{", 1, "}")),
    Rule(r"\A\*\*\{([³⁴⁵⁶⁷⁸⁹])\}√", (r"\sqrt[", 1, "]")),
)


def clean(typed: str, choice: int | None = None) -> Source:
    """Recognise the source, and remove look-alikes, markup, and any prompt or quotes."""
    if len(typed) > MAX_CHARACTERS:
        cause = f"The text is longer than {MAX_CHARACTERS:,} characters"
        advice = "Shorten it, for instance by rounding its numbers."
        raise refusal(MAX_CHARACTERS, cause, advice, LimitError)
    Source(typed, tuple(range(len(typed) + 1))).rewritten([RAISED_POINT])
    kept = [(index, plain) for index, char in enumerate(typed) if (plain := _plain(char))]
    origins = (*(index for index, _ in kept), len(typed))
    text = "".join(plain for _, plain in kept)
    dialects = tuple(dialect for dialect in DIALECTS if re.search(dialect.signs, text))
    source = Source(text, origins, dialects, choice=choice).rewritten(WRAPPERS + FALSE_PRODUCTS)
    if not source.text.isascii():
        source = source.rewritten(_SCRIPTS)
        source = replace(source, text=source.text.translate(_ON_THE_LINE))
    if spellings := [rule for dialect in dialects for rule in dialect.spelling]:
        source = source.rewritten([*spellings, *WRAPPERS])
    return source.replaced(r"\{,\}", (",",)).replaced("`", ('"',))


def _plain(char: str) -> str:
    """The plain character that this one stands for, or "" if it is to be dropped."""
    decomposition = unicodedata.decomposition(char).split()
    if len(decomposition) == 2 and decomposition[0] in ("<font>", "<wide>"):
        char = chr(int(decomposition[1], 16))
    if char.isdecimal():
        return str(int(char))
    return " " if unicodedata.category(char) == "Zs" else _PLAIN.get(char, char)
