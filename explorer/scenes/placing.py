"""Room on the screen for names, so that none covers a mark or another name.

Places are complex numbers: pixels right and up from the middle of the frame.
"""

import cmath
import math
import re
from collections.abc import Iterable
from functools import lru_cache

_DIRECTIONS = [cmath.rect(1, n * math.tau / 8) for n in range(8)]
_GAP = 2
_NARROW = re.compile(r"[ ₀-₎.,|°]|<[^>]*>")

Box = tuple[float, float, float, float]
"""A centre, and half of each side."""


class Sheet:
    """A frame and what is already on it."""

    def __init__(self, frame: tuple[float, float], marks: Iterable[tuple[complex, float]]) -> None:
        """Each mark is a place and a radius."""
        self._half = frame[0] / 2, frame[1] / 2
        self._taken: list[Box] = [(z.real, z.imag, radius, radius) for z, radius in marks]

    def beside(
        self, place: complex, radius: float, text: str, size: float, away: complex
    ) -> complex:
        """Where the middle of a mark's name goes: as near to the direction `away` as is free."""
        if (free := self.clear_beside(place, radius, text, size, away)) is not None:
            return free
        half_size = _half_size(text, size)
        spots = (place + x for x in _shifts(*half_size, radius, size, _side(away)))
        return self._take(min(((z.real, z.imag, *half_size) for z in spots), key=self._covered))

    def anywhere(self, places: Iterable[complex], text: str, size: float) -> complex | None:
        """The first of these that is free, for a name that can be left out."""
        width, height = _half_size(text, size)
        right, top = self._half[0] - width, self._half[1] - height
        for place in places:
            x, y = place.real, place.imag
            if -right <= x <= right and -top <= y <= top:
                for u, v, w, h in self._taken:
                    if -w - width < x - u < w + width and -h - height < y - v < h + height:
                        break
                else:
                    return self._take((x, y, width, height))
        return None

    def clear_beside(
        self, place: complex, radius: float, text: str, size: float, away: complex, tries: int = 32
    ) -> complex | None:
        """As `beside`, for a name that is better left out than laid over something.

        The first eight tries are next to the mark, and each eight more are further off.
        """
        shifts = _shifts(*_half_size(text, size), radius, size, _side(away))
        return self.anywhere((place + x for x in shifts[:tries]), text, size)

    def corner(self, text: str, size: float, rows: Iterable[int]) -> complex:
        """Takes the freest corner, of the top row 1 or the bottom row −1, and returns its place."""
        width, height = _half_size(text, size)
        x, y = self._half[0] - width - 1, self._half[1] - height - _GAP
        boxes = [(i * x, j * y, width, height + 1) for j in rows for i in (-1, 1)]
        return self._take(min(boxes, key=self._covered))

    def _take(self, box: Box) -> complex:
        self._taken.append(box)
        return complex(*box[:2])

    def _covered(self, box: Box) -> float:
        """About the area that it shares with others or has outside the frame."""
        x, y, width, height = box
        outside = max(abs(x) + width - self._half[0], 0) + max(abs(y) + height - self._half[1], 0)
        return 40 * outside + sum(
            across * up
            for u, v, w, h in self._taken
            if (across := width + w - abs(x - u)) > 0 and (up := height + h - abs(y - v)) > 0
        )


def _side(away: complex) -> int:
    return round(math.atan2(away.imag, away.real) * 8 / math.pi)


@lru_cache(1024)
def _shifts(width: float, height: float, radius: float, size: float, side: int) -> list[complex]:
    """From a mark to the middle of its name, best first. `side` is in sixteenths of a turn."""
    away = cmath.rect(1, side * math.pi / 8)
    steps = sorted(_DIRECTIONS, key=lambda step: abs(step - away))
    steps = [step / max(abs(step.real), abs(step.imag)) for step in steps]
    gaps = [radius + _GAP, *(radius + share * size for share in (0.7, 1.6, 2.6))]
    return [complex(z.real * (width + gap), z.imag * (height + gap)) for gap in gaps for z in steps]


def text_width(text: str, size: float) -> float:
    return 2 * _half_size(text, size)[0]


@lru_cache(1024)
def _half_size(text: str, size: float) -> tuple[float, float]:
    """Generous, since the browser chooses the font."""
    lines = text.split("<br>")
    letters = max(
        len(_NARROW.sub("", x))
        + 0.55 * len(_NARROW.findall(re.sub("<[^>]*>", "", x)))
        + 0.4 * x.count("★")
        for x in lines
    )
    return 0.34 * size * letters + 1, 0.62 * size * len(lines)
