"""Cut plain text into the words that the grammar reads."""

import re
import unicodedata
from fractions import Fraction
from functools import cache

from lark import Token

from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.text.reading.dialects import PROGRAMS
from explorer.text.reading.idioms import UNREAD_OPERATIONS
from explorer.text.reading.limits import decimal_value
from explorer.text.reading.marks import MARKS
from explorer.text.reading.refusal import quoted, refusal
from explorer.text.reading.source import Source

_FRACTION_SIGNS = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"
_ADVICE_BY_CHARACTER = {
    "±∓": "That stands for two values: type one of them, with + or -.",
    "=": "Type only the value, such as 1 + 2i.",
    "∞": "Every coefficient must be finite.",
    '"_': "Write numbers without quotes or grouping marks, such as 1000.",
    "%": "Write 0.5 for 50%. In a link, %20 is a space.",
    ".": "Write a product with *, and decimals as 0.5.",
    "|": "Norms and inner products are not read; type their value.",
}
_GENERAL_ADVICE = (
    "Use numbers, the algebra's units, + - * / ^, brackets, sqrt, cos, sin, exp, ln and pi."
)


class Word(Token):
    """A token that knows its place in the typed text and the white space before it."""

    position: int
    gap: str
    in_list: bool = False
    """Whether it is part of an entry of a list or matrix."""
    marks: str = ""
    """The `marks` that stood before this word, if it is an opening bracket."""
    unit: Element
    """What a UNIT stands for, once `units.resolve` has run."""


def word(kind: str, text: str, position: int, gap: str = "") -> Word:
    made = Word(kind, text)
    made.position, made.gap = position, gap
    return made


@cache
def _pattern(has_blades: bool, decimal_comma: bool) -> re.Pattern[str]:
    # In a Clifford algebra 2e1 is 2·e1, so a power of ten needs a sign or a capital E there.
    exponent = r"(?:e[+-]|E[+-]?)\d+" if has_blades else r"[eE][+-]?\d+"
    mantissa = r"\d+(?:,\d+)?" if decimal_comma else r"(?:\d+\.?\d*|\.\d+)"
    kinds = {
        "NUMBER": rf"\d*[{_FRACTION_SIGNS}]|{mantissa}(?:{exponent})?",
        "FRAC": r"\\frac",
        "FUNCTION": r"(?i:sqrt|sin|cos|(?:a|arc)?tan|exp|ln|log(?![\d_]))|[eE] *(?:\^|\*\*)|[√∛∜]"
        r"|\\sqrt(?: *\[(?:[2-9]|[1-9]\d)\]|(?! *\[))",
        "PI": r"(?i:pi)|π",
        "DEGREES": r"°|deg",
        "UNIT": r"im|%i|e\d+|[eI]_(?:\d+|\{\d+\})|[ijkIJK]",
        "UNKNOWN": r"t",
        "SIGN": r"[+-]",
        "POWER": r"\*\*|\^",
        "TIMES": r"\*",
        "DIVIDE": r"/",
        "WEDGE": r"∧",
        "OPEN": r"[(\[{]",
        "CLOSE": r"[)\]}]",
        "COMMA": r"[,&]",
        "ROW": r"[;⏎]",
    }
    return re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in kinds.items()))


def scan(source: Source, has_blades: bool, decimal_comma: bool) -> list[Word]:
    """The words of the text, followed by one of type `$END`.

    A function's name has the type CALL if a bracket follows it, as in sin(1), and the type
    FUNCTION if none does, as in sin 1.
    """
    text, pattern = source.text, _pattern(has_blades, decimal_comma)
    words: list[Word] = []
    index, gap, marks = 0, "", ""
    while index < len(text):
        if text[index] in MARKS:
            index, marks = index + 1, marks + text[index]
            continue
        if text[index] in " \t\n":
            index, gap = index + 1, gap + text[index]
            continue
        match = pattern.match(text, index)
        if not match or not match.lastgroup:
            source.rewritten(UNREAD_OPERATIONS)
            raise _unreadable(source, index)
        if match.lastgroup == "OPEN" and words and words[-1].type == "FUNCTION":
            words[-1].type = "CALL"
        words.append(word(match.lastgroup, match[0], source.origins[index], gap))
        words[-1].marks = marks
        index, gap, marks = match.end(), "", ""
    return [*words, word("$END", "", source.origins[-1], gap)]


def number_value(number: Word) -> Fraction:
    """The exact value of a NUMBER. 1½ is a mixed number."""
    if number[-1] in _FRACTION_SIGNS:
        part = unicodedata.normalize("NFKC", number[-1]).replace("⁄", "/")
        return decimal_value(number[:-1], 0) + Fraction(part)
    return decimal_value(*digits_and_exponent(number))


def digits_and_exponent(number: str) -> tuple[str, int]:
    """The digits of a decimal, and the power of ten of the last: ("0250", -3) for 0.250."""
    mantissa, _, exponent = number.lower().replace(",", ".").partition("e")
    whole, _, decimals = mantissa.partition(".")
    return whole + decimals, int(exponent or 0) - len(decimals)


def _unreadable(source: Source, index: int) -> InputError:
    text, char, place = source.text, source.text[index], source.origins[index]
    if command := re.match(r"\\sqrt *\[[^\]]*\]?|\\[A-Za-z]+(?:\{[a-z]+\})?", text[index:]):
        advice = r"Use \frac, \sqrt, \cos, \sin, \pi, \mathbf and pmatrix or bmatrix."
        return refusal(place, f"The LaTeX command {quoted(command[0])} is not read", advice)
    is_code = any(dialect in PROGRAMS for dialect in source.dialects)
    if char.isascii() and char.isalpha():
        while index and text[index - 1].isalpha():
            index -= 1
        return refusal(source.origins[index], *_unknown_name(text[index:], is_code))
    cause = f"{quoted(char)} cannot be read"
    advice = next((x for chars, x in _ADVICE_BY_CHARACTER.items() if char in chars), "")
    if not char.isprintable() or unicodedata.combining(char):
        cause = f"The invisible character U+{ord(char):04X} cannot be read"
        advice = "Delete it, or type the text afresh."
    elif is_code and char in "=.@:<>$_":
        cause, advice = _as_code(text[index:])
    return refusal(place, cause, advice or _GENERAL_ADVICE)


def _unknown_name(rest: str, is_code: bool) -> tuple[str, str]:
    """The cause and the advice for text that goes on with a name that has no meaning here."""
    name, advice = re.split(r"[\W_]", rest)[0], _GENERAL_ADVICE
    if name.lower() in ("nan", "inf", "infinity"):
        return f"{quoted(name)} is not a finite number", "Type a finite value."
    if blade := re.match(r"(?:v|sigma|gamma)_?\{?([123]{1,3})\b", rest):
        return f"{quoted(name)} looks like a blade", f"Write it as e{blade[1]}."
    if name == "e":
        advice = "Write an exponential as e^(i pi/3), a power of ten as 1e+3, a blade as e1."
    elif re.fullmatch(r"E\d+", name):
        advice = f"A blade has a small e, as in {name.lower()[:4]}."
    elif len(name) > 1 and (is_code or re.match(r"\w++(?:[(\[{]|\.\w|::)", rest)):
        return _as_code(rest)
    return f"The name {quoted(name)} is not known", advice


def _as_code(rest: str) -> tuple[str, str]:
    start = quoted(re.split(r"[^\w.:@=<>$]", rest)[0])
    return f"{start} looks like code that is not read", f"Give the numbers alone. {_GENERAL_ADVICE}"
