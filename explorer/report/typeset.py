"""Formulas that are spelled once, in Unicode, and shown as either text or LaTeX."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from explorer.roots.equation import Equation
from explorer.text.writing import superscript

# fmt: off
_COMMANDS = {
    "α": "alpha", "θ": "theta", "ρ": "rho", "σ": "sigma", "φ": "varphi", "ψ": "psi",
    "λ": "lambda", "π": "pi", "μ": "mu", "ν": "nu",
    "ω": "omega", "Δ": "Delta", "±": "pm", "∓": "mp", "·": "cdot", "×": "times", "≈": "approx",
    "≠": "ne", "≤": "le", "≥": "ge", "↦": "mapsto", "⊕": "oplus",
}
# fmt: on
_SYMBOLS = str.maketrans(
    {symbol: f"\\{name} " for symbol, name in _COMMANDS.items()} | {"−": "-", "°": r"^\circ"}
)
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋"
_LOWERED = str.maketrans("0123456789", _SUBSCRIPTS[:10])
_POWER_OF_TEN, _BLADE = re.compile(r"e([+-]\d+)"), re.compile("(e[123]+)")
_INNERMOST_BRACKETS = re.compile(r"(√?)\(([^()]*)\)")
_REWRITES = (
    (r'"([^"]*)"', r"\\text{\1}"),
    (rf"√(−?(?:\d+|[^\W\d][{_SUBSCRIPTS}]*(?:_\w)?|#))", r"\\sqrt{\1}"),
    (rf"\be(?=[{_SUBSCRIPTS}])", r"\\mathbf{e}"),
    (rf"[{_SUBSCRIPTS}]+", lambda run: f"_{{{unicodedata.normalize('NFKC', run[0])}}}"),
    ("²", "^2"),
    (r"\b(cos|sin|exp)\b", r"\\\1"),
    (r"\b(sgn|Re|Im|Cl|tr|det)\b", r"\\operatorname{\1}"),
    (",  ", r",\\quad "),
)
"""The patterns that turn a template's Unicode into LaTeX, in the order in which they apply."""
_MATH_WORD = re.compile(r"\(?(Re|Im|[b-zB-Z]|\d+|[\d.]+[Ii])[),]*|.*([^\x00-\x7f]|[<>=|_/+]).*")
"""A word of prose that is mathematics: one letter other than “a”, a number, or one with symbols."""


class Formula(NamedTuple):
    """One piece of mathematics, as plain text and as LaTeX."""

    text: str
    latex: str


def formula(template: str, *parts: Formula) -> Formula:
    """A formula from a template that is written in Unicode.

    Each `#` takes the next of `parts`. Words in double quotes are set as words, and a comma
    followed by two spaces makes a wide gap.

    >>> text, latex = formula("σ² = √(#)", formula("b₀"))
    >>> text
    'σ² = √(b₀)'
    >>> print(latex)
    \\sigma ^2 = \\sqrt{b_{0}}
    """

    text, latex = _formats(template)
    return Formula(text % tuple([x.text for x in parts]), latex % tuple([x.latex for x in parts]))


@lru_cache(maxsize=512)
def _formats(template: str) -> list[str]:
    """The template as text and as LaTeX, each with %s in place of #."""
    spellings = template.replace('"', "").replace("−", "-"), _math_latex(template)
    return [x.replace("%", "%%").replace("#", "%s") for x in spellings]


def joined(separator: str, parts: Sequence[Formula]) -> Formula:
    return formula(separator.join("#" * len(parts)), *parts)


def signed_sum(terms: Iterable[tuple[float, Formula]], continues: bool = False) -> Formula:
    """The sum of the terms, each with the sign of its number. A term whose number is 0 is left out.

    With `continues` it carries on an earlier line, so its first term also has a + or a − in front.
    """
    kept = [(sign, term) for sign, term in terms if sign]
    template = " ".join("+ #" if sign > 0 else "− #" for sign, _ in kept) or "0"
    if not continues:
        template = re.sub(r"^(?:\+|(−)) ", r"\1", template)
    return formula(template, *(term for _, term in kept))


def bracketed(inner: Formula) -> Formula:
    return Formula(f"({inner.text})", rf"\left({inner.latex}\right)")


def as_factor(part: Formula) -> Formula:
    """The part, in brackets if it is a sum or starts with a minus sign."""
    outside, found = part.text, 1
    while found:
        outside, found = re.subn(r"[(\[][^()\[\]]*[)\]]", "x", outside)
    return bracketed(part) if re.search(r"^-| [-+] ", outside) else part


def added(part: Formula) -> Formula:
    """The part as the next term of a sum: with + in front, unless it has its own minus sign."""
    if part.text[0] == part.latex[0] == "-":
        return formula("− #", Formula(part.text[1:], part.latex[1:]))
    return formula("+ #", part)


def summed(parts: Sequence[Formula]) -> Formula:
    return joined(" ", [parts[0], *map(added, parts[1:])])


def matrix(entries: Sequence[Formula]) -> Formula:
    """A 2×2 matrix from its entries, row by row."""
    return Formula(
        "[[{}, {}], [{}, {}]]".format(*(entry.text for entry in entries)),
        r"\begin{{pmatrix}} {} & {} \\ {} & {} \end{{pmatrix}}".format(*(x.latex for x in entries)),
    )


def subscript(number: int) -> str:
    return str(number).translate(_LOWERED)


def left_side(equation: Equation, letter: str = "A") -> Formula:
    return Formula(equation.of(letter)[0], equation.of(formula(letter).latex)[1])


def readable(text: str) -> str:
    """Text for reading rather than parsing: blades get subscripts, and 1e+9 becomes 1×10⁹.

    Then 0.5e1, which is half of the blade e₁, cannot be mistaken for a power of ten.
    """
    if "e" not in text:
        return text
    if "e+" in text or "e-" in text:
        text = _POWER_OF_TEN.sub(lambda m: "×10" + superscript(int(m[1])), text)
    pieces = _BLADE.split(text)
    pieces[1::2] = [blade.translate(_LOWERED) for blade in pieces[1::2]]
    return "".join(pieces)


def prose_latex(sentence: str) -> str:
    """One of our own sentences, with the mathematics in it set as mathematics."""
    pieces, sentence = [], sentence.replace("“", "``").replace("”", "''").replace("’", "'")
    for is_math, words in groupby(sentence.split(), lambda word: _is_math(word.rstrip(".:;"))):
        run = " ".join(words)
        if is_math and not re.fullmatch(r"[\d.,:]+", run):
            run = re.sub(r"(.+?)([.:;] |[.,:;]?$)", lambda m: f"${_math_latex(m[1])}${m[2]}", run)
        pieces.append(run)
    return " ".join(pieces)


def _is_math(word: str) -> bool:
    return bool(_MATH_WORD.fullmatch(word))


def _math_latex(text: str) -> str:
    # Brackets are handled from the inside out, since √(…) must become \sqrt{…}. Any other pair
    # is written as ⟨…⟩ for the time being, so that the pair around it becomes the innermost.
    found = 1
    while found:
        text, found = _INNERMOST_BRACKETS.subn(
            lambda match: rf"\sqrt{{{match[2]}}}" if match[1] else f"⟨{match[2]}⟩", text
        )
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    text = text.replace("⟨", "(").replace("⟩", ")").translate(_SYMBOLS)
    return re.sub(" +", " ", text)
