"""Colours and sizes that every figure shares."""

import math
from collections.abc import Callable
from dataclasses import astuple, dataclass
from functools import cache, cached_property, lru_cache
from typing import Any, NamedTuple

FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, 'DejaVu Sans', sans-serif"
MATHS_FONT = "'STIX Two Text', Cambria, 'Times New Roman', 'DejaVu Serif', serif"
"""It has serifs, so that the unit I cannot be taken for the letter l."""


_SMALL_FRAME = 330
_SYMBOLS = {"circle": "●", "square": "■", "diamond": "◆", "cross": "✚"}


class RootMark(NamedTuple):
    colour: str
    symbol: str
    glyph: str


@dataclass(frozen=True)
class Style:
    """A theme and a size. Root colours follow Okabe and Ito's colour-blind-safe palette."""

    dark: bool = False
    projector: bool = False
    narrow: bool = False
    wide: bool = False
    frame: tuple[int, int] = (640, 520)
    """The width and height of the figure in pixels."""

    def __hash__(self) -> int:
        # A style is part of the key of many caches, so its hash is worked out only once.
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(astuple(self))

    @cached_property
    def roots(self) -> tuple[str, ...]:
        if self.dark:
            return ("#56B4E9", "#F0A32F", "#2FD0A2", "#E69BC8")
        return ("#0072B2", "#D55E00", "#00855F", "#B5508A")

    def mark(self, label: int) -> RootMark:
        """The colour and shape of the root with this label. They repeat after sixteen roots."""
        return self._marks[label % len(self._marks)]

    @cached_property
    def _marks(self) -> list[RootMark]:
        symbols = list(_SYMBOLS.items())
        return [
            RootMark(colour, *symbols[(place + turn) % len(symbols)])
            for turn in range(len(symbols))
            for place, colour in enumerate(self.roots)
        ]

    def by_colour(self, labelled: list[tuple[int, Any]]) -> list[tuple[int, list[Any]]]:
        """Groups (label, item) pairs by their colour, since each colour costs a trace."""
        count = len(self.roots)
        groups = [(n, [x for label, x in labelled if label % count == n]) for n in range(count)]
        return [group for group in groups if group[1]]

    @cached_property
    def paper(self) -> str:
        return "#161b24" if self.dark else "#ffffff"

    @cached_property
    def ink(self) -> str:
        return "#e8ecf3" if self.dark else "#1b2230"

    @cached_property
    def muted(self) -> str:
        return "#a5b0c2" if self.dark else "#566072"

    @cached_property
    def grid(self) -> str:
        return "#333c4d" if self.dark else "#dde2ea"

    @cached_property
    def accent(self) -> str:
        return "#8ab8ff" if self.dark else "#1f5fbf"

    @cached_property
    def faint(self) -> str:
        return "#556178" if self.dark else "#b9c2d0"

    @cached_property
    def halo(self) -> str:
        """A text shadow that keeps a label legible over lines and surfaces."""
        return ", ".join([f"0 0 3px {self.paper}"] * 3)

    @cached_property
    def squares(self) -> tuple[str, str]:
        """The fill of the region that squares cover, and the ink of its name."""
        return ("#33301f", "#e3c56f") if self.dark else ("#fbf1d9", "#85620a")

    @cached_property
    def surfaces(self) -> tuple[str, str]:
        """A continuum, and the second sphere of a pair."""
        return ("#7aa7f0", "#f2c25e") if self.dark else ("#3f74d1", "#c98500")

    def paler(self, colour: str, strength: float) -> str:
        """The colour mixed with the background. Translucent lines would break up in 3D."""
        return mixed(self.paper, colour, strength)

    @cached_property
    def size(self) -> Callable[[float], float]:
        """A function from a size on a laptop to the size here, for type, marks and lines.

        Everything grows on a projector or a wide screen. On a phone or in a small frame large
        things shrink, but nothing below 11 pixels does.
        """
        scale = (1.4 if self.projector else 1) * (1.2 if self.wide else 1)
        if self.narrow:
            return _sizer(0.72, 1)
        is_small = min(self.frame) < _SMALL_FRAME * scale
        return _sizer(0.8, math.sqrt(scale)) if is_small else _sizer(1, scale)

    def layout(self, **settings: Any) -> dict[str, Any]:
        return {
            "paper_bgcolor": self.paper,
            "plot_bgcolor": self.paper,
            "font": {"family": FONT, "size": self.size(13), "color": self.ink},
            "showlegend": False,
            **settings,
        }

    def axis(self, title: str, /, **settings: Any) -> dict[str, Any]:
        return {
            "title": {"text": title, "font": {"size": self.size(13)}},
            "gridcolor": self.grid,
            "zerolinecolor": self.muted,
            "tickfont": {"size": self.size(11), "color": self.muted},
            "exponentformat": "e",
            **settings,
        }


shared_style = lru_cache(256)(Style)


@cache
def _sizer(share_of_large: float, scale: float) -> Callable[[float], float]:
    @lru_cache(128)
    def size(pixels: float) -> float:
        return round(max(share_of_large * pixels, min(pixels, 11)) * scale, 1)

    return size


@lru_cache(256)
def mixed(start: str, end: str, share: float) -> str:
    """The colour that is this share of the way between two #rrggbb colours."""
    pairs = zip(bytes.fromhex(start[1:]), bytes.fromhex(end[1:]), strict=True)
    return "#" + bytes(round(a + share * (b - a)) for a, b in pairs).hex()
