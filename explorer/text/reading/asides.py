"""Comments, a title and an empty first column, which are skipped in text that is refused."""

import re

from explorer.text.reading.refusal import quoted

_COMMENT = r'(?m)^[ "]*+(?:[#%]|//)(?!p?i\b).*|(?<![^\s\];])(?:#|(?<!\d )%(?!p?i\b)) *+[^\W\d].*'
"""A whole line, or the end of one. After a number, % may mean per cent."""
_TITLE = (
    r"\A[\s,;]*+(?!(?i:nan|inf|pi|sin|cos|tan|sqrt|exp|ln|log|[ijkte\d])++\b)"
    r'(?:[^\W\d](?: \([\w ]*\)|[\w :.’×–-])*+|"[^\W\d][^"\n]*+")'
    r"[,;\t ]*+\n[\s,;]*(?<=\n)(?!\s*+(?:[+*/^]|- ))"
)
"""A first line of words that are no formula, with any empty rows after it, but no operator."""
_EMPTY_COLUMN = r"\s*+([,;])(?:(?:.*+\n\1)++|(?:[^,;\n]++\1){3}).*+\s*+\Z"
_NAMES_PARTS = r"(?i)xyz|zyx|ijk|scalar|order|real [pl]a|(?:(?:\b|_|q)[xyz]\b.*){2}|\bw\b"


def without_asides(text: str) -> tuple[str, str] | None:
    """The text with spaces for its asides, which keeps each character's place, and their list.

    None if it has no aside, or one that may state the order of the parts.
    """
    text, skipped = re.sub(r"[\r↵]", "\n", text.replace("\r\n", " \n")), []
    for pattern in (_COMMENT, _TITLE):
        skipped += [aside.strip(' ,;\t\n"') for aside in re.findall(pattern, text)]
        text = re.sub(pattern, lambda aside: " " * (len(aside[0]) - 1) + "\n", text)
    said = [quoted(aside) for aside in skipped[:3]] + ["…"] * (len(skipped) > 3)
    if re.match(_EMPTY_COLUMN, text):
        text = re.sub(r"(?m)^ *[,;]+", lambda cells: " " * len(cells[0]), text)
        said.append("an empty first column")
    if not said or any(re.search(_NAMES_PARTS, aside) for aside in skipped):
        return None
    return text, f"Skipped {', '.join(said)}."
