"""A lecturer's words: plain text with $…$ for formulas, for the page and for LaTeX.

The words may come from anyone's file or link, so TeX must not be free to act on them. A formula is
typeset only if it fits the small grammar here, in which nothing can read a file, define a command,
make a link or stop the compiler. Anything else is shown as it was typed, dollar signs and all.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from lark import Lark, LarkError

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_SIGNS = (
    "pm mp times cdot div circ le ge approx equiv sim in subset to infty wedge oplus otimes dagger"
)
_AS_TYPED = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ" + "±∓×·÷∘≤≥≈≡∼∈⊂→∞∧⊕⊗†"
_NAMES = dict(zip(_AS_TYPED, f"{_GREEK} {_SIGNS}".split(), strict=True))
_IN_MATHS = {
    **{sign: f"\\{name} " for sign, name in _NAMES.items()},
    **{x: rf"\mathbb{{{unicodedata.normalize('NFKC', x)}}}" for x in "ℝℂℍℕℤℚ"},
    **{"−": "-", "≠": r"\ne ", "↦": r"\mapsto ", "√": r"\surd ", "°": r"{}^\circ ", "‖": r"\|"},
}
_SCRIPT = re.compile("(?P<raised>[⁰¹²³⁴-⁹⁺⁻ⁿ]+)|[₀-₉₊₋]+")

_COMMANDS = {
    "SYMBOL": f"{_GREEK} {_SIGNS} epsilon phi vartheta leq geq ast star top perp prime ell partial "
    "nabla forall exists emptyset cup cap subseteq mid setminus parallel rightarrow Rightarrow "
    "leftrightarrow Leftrightarrow leftarrow Re Im",
    "OPERATOR": "sin cos tan cot sinh cosh tanh arcsin arccos arctan exp log ln det arg dim ker "
    "min max lim sum prod int ne neq notin cong mapsto iff implies surd ldots cdots dots quad "
    "qquad",
    "BRACKET": "langle rangle lvert rvert lVert rVert lfloor rfloor lceil rceil",
    "FONT": "mathbb mathbf mathrm mathit mathcal mathsf",
    "ACCENT": "bar hat tilde vec dot overline widetilde boldsymbol operatorname",
    "FRACTION": "frac tfrac dfrac binom",
    "SQRT": "sqrt",
    "LEFT": "left",
    "RIGHT": "right",
}
_GRAMMAR = r"""
    start: row
    row: scripts? (atom scripts?)*
    scripts: upper lower? | lower upper?
    upper: "'"+ ("^" script)? | "^" script
    lower: "_" script
    argument: CHARACTER | SYMBOL | "{" row "}"
    script: argument | FONT argument
    atom: script | OPERATOR | fence | SPACE | TEXT | ACCENT argument | FRACTION argument argument
        | SQRT ("[" CHARACTER+ "]")? argument
        | LEFT (fence | CHARACTER) row RIGHT (fence | CHARACTER)
        | "\\begin{pmatrix}" cells "\\end{pmatrix}" | "\\begin{bmatrix}" cells "\\end{bmatrix}"
        | "\\begin{vmatrix}" cells "\\end{vmatrix}"
    cells: line ("\\\\" line)*
    line: row ("&" row)~0..7
    fence: "(" | ")" | "[" | "]" | "|" | "\\{" | "\\}" | "\\|" | BRACKET
    CHARACTER: /[A-Za-z0-9+\-*\/=<>.,;:!?]/
    SPACE: /\\[,;! ]/
    TEXT: /\\text\{[A-Za-z0-9 .,;:!?()'+=-]*\}/
    %ignore " "
"""
_NOT_IN_GRAMMAR = re.compile(
    r"\\(left|right) *[^ .()[\]|\\]"  # No bracket follows.
    r"|\\(\\|operatorname) *[*\[]"  # This would be read as an option.
    r"|' +['^]"  # A gap after a prime makes two superscripts.
)
"""What the grammar lets through, and TeX does not."""
_MOST_GROUPS = 60
"""TeX runs out of room if they are nested much deeper."""
_FORMULA = re.compile(r"(?<!\\)\$\$?((?:[^$\\]|\\.)+)\$\$?|\\\$")

_IN_TEXT = {
    **{x: f"\\{x}" for x in "#$%&_{}"},
    **{x: rf"\({x}\)" for x in "<>|"},
    **{"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "`": r"\`{}", '"': "''"},
    **{"“": "``", "”": "''", "„": ",,", "‘": "`", "’": "'", "–": "--", "—": "---", "\xa0": " "},
    **{"…": r"\ldots{}", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}"},
    **{"æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "ı": r"\i{}", "¿": "?`", "¡": "!`"},
    **{sign: rf"\({maths}\)" for sign, maths in _IN_MATHS.items()},
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
    "\u0328": "c",  # The standard fonts have no ogonek, so a cedilla stands in.
}  # fmt: skip
"""Each combining mark, with TeX's command for it."""


class Piece(NamedTuple):
    text: str
    latex: str = ""
    """Only a formula has this."""


@lru_cache(256)
def pieces(words: str) -> tuple[Piece, ...]:
    parts, end = [], 0
    for found in _FORMULA.finditer(words):
        latex = _safe_latex(found[1]) if found[1] else ""
        shown = found[1] if latex else found[0] if found[1] else "$"
        parts += [Piece(words[end : found.start()]), Piece(shown, latex)]
        end = found.end()
    return (*parts, Piece(words[end:]))


def words_latex(words: str) -> str:
    """ASCII that any LaTeX compiles. It may use \\rare, which the sheet defines."""
    return "".join(rf"\({x.latex}\)" if x.latex else _text_latex(x.text) for x in pieces(words))


def _safe_latex(formula: str) -> str:
    latex = _SCRIPT.sub(_script, " ".join(formula.split()).translate(str.maketrans(_IN_MATHS)))
    if _NOT_IN_GRAMMAR.search(latex) or latex.count("{") + latex.count(r"\left") > _MOST_GROUPS:
        return ""
    try:
        _parser().parse(latex)
    except LarkError:
        return ""
    return latex.strip()


@cache
def _parser() -> Lark:
    terminals = (
        rf"{kind}: /\\({'|'.join(names.split())})(?![a-zA-Z])/" for kind, names in _COMMANDS.items()
    )
    return Lark("\n".join([_GRAMMAR, *terminals]), parser="lalr", lexer="basic")


def _script(run: re.Match[str]) -> str:
    """A run such as ² or ₁₂, as TeX writes it."""
    plain = unicodedata.normalize("NFKC", run[0]).replace("−", "-")
    return f"{'^' if run['raised'] else '_'}{{{plain}}}"


def _text_latex(text: str) -> str:
    return "".join(map(_character_latex, unicodedata.normalize("NFC", text)))


def _character_latex(character: str) -> str:
    if character in _IN_TEXT or " " <= character <= "~":
        return _IN_TEXT.get(character, character)
    if run := _SCRIPT.match(character):
        return rf"\({_script(run)}\)"
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{letter}}}"
    return rf"\rare{{{ord(character):04X}}}"
