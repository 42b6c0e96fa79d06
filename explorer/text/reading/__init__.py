"""Reading elements from text and from Python values. Nothing is ever evaluated as code.

Text passes through `cleaning` (Unicode, LaTeX), `words`, `separators` (lists), `units`, `tree` (the
Lark grammar) and `evaluation`; `syntax` joins the first five.
"""

from explorer.text.reading.text import parse, parse_formula, parse_scalar
from explorer.text.reading.values import as_element

__all__ = ["as_element", "parse", "parse_formula", "parse_scalar"]
