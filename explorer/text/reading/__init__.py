"""Reading elements from text and from Python values. Nothing is ever evaluated as code.

`syntax` takes text through these modules, in this order:

1. `cleaning` recognises the text's source among the `dialects`, and gives it one plain spelling.
2. `equations` takes B out of X^n = B, and splits any other equation into its sides.
3. That source's rules and the common `idioms` remove what stands round the numbers, as `np.array`.
4. `named_text` turns `x: 1, y: 2, …` into a list in the order of the basis.
5. `words` cuts the text into numbers, units, operators and brackets.
6. `separators` decides which spaces and line breaks separate the entries of a list.
7. `units` gives each of i, j, k, I and the blades its value in the algebra.
8. `tree` runs the grammar, and builds a tree of `nodes`.

Refused text is tried again without its `asides`. `evaluation` then works out the tree exactly,
and `polynomials` multiplies out an equation.
`offers` says what to try in place of refused text, and `remarks` how accepted text was read.
Python values pass through `libraries` and `values`.
"""

from explorer.text.reading.text import (
    degree_of,
    parse,
    parse_equation,
    parse_formula,
    parse_left_side,
    parse_scalar,
)
from explorer.text.reading.values import as_element, own_algebra

__all__ = [
    "as_element",
    "degree_of",
    "own_algebra",
    "parse",
    "parse_equation",
    "parse_formula",
    "parse_left_side",
    "parse_scalar",
]
