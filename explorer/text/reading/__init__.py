"""Reading elements from text and from Python values. Nothing is ever evaluated as code.

Text passes through `cleaning` (Unicode, LaTeX), `equations`, `dialects` (other programs), `names`,
`words`, `separators` (lists), `units` and `tree` (the Lark grammar), which `syntax` joins, and then
through `evaluation`. Python values pass through `libraries` and `values`.
"""

from explorer.text.reading.text import degree_of, parse, parse_formula, parse_scalar
from explorer.text.reading.values import as_element, own_algebra

__all__ = ["as_element", "degree_of", "own_algebra", "parse", "parse_formula", "parse_scalar"]
