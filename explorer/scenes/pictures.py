"""What the three pictures of a root set have in common."""

from collections.abc import Callable

from explorer.scenes.plotly_types import Figure
from explorer.scenes.style import Style

PICTURES = ("space", "plane", "action")
"""Their names, as links and the Python interface spell them."""

MOST_NAMED = 9
"""The most roots of one block that are all drawn large and named.

Beyond that the names would cover each other. So the marks get smaller, and only the chosen and the
principal root keep their names.
"""

Painter = Callable[[Style], Figure]
"""A function that draws a picture in a given theme and size."""
