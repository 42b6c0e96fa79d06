"""The one-click examples of the first screen: one for each kind of root set."""

from dataclasses import dataclass
from functools import cached_property

from explorer.algebra.element import Element
from explorer.roots.equation import SQUARE, Equation
from explorer.text.reading import parse


@dataclass(frozen=True)
class Example:
    label: str
    algebra: str
    text: str
    equation: Equation = SQUARE

    @cached_property
    def element(self) -> Element:
        return parse(self.text, self.algebra)


OPENING = Example("Hyperboloid", "coquaternion", "1")
"""The example that the page shows when it is opened without a link to a B."""
EXAMPLES = (
    Example("Two roots", "hamilton", "1 + 2i + 3j + 4k"),
    Example("Four roots", "coquaternion", "4 + 2i - j + 3k"),
    Example("None", "coquaternion", "1 + 2i + 3j + 4k"),
    Example("Sphere", "hamilton", "-1"),
    OPENING,
    Example("Cone", "coquaternion", "0"),
    Example("Two sheets", "coquaternion", "-1"),
    Example("Two spheres", "complex-hamilton", "3 + 4I"),
    Example("Sixteen", "cl21", "7 + e1 + 2e2"),
)
