"""Room on the screen for names, so that none covers a mark or another name.

Places are complex numbers: pixels right and up from the middle of the frame.
"""

import cmath
import math
import re
from collections.abc import Iterable
from functools import lru_cache

from explorer.geometry.directions import angle_of

_DIRECTIONS = [cmath.rect(1, n * math.tau / 8) for n in range(8)]
_GAP = 2
_ALL_ZEROS = str.maketrans("123456789", "0" * 9)
"""Digits are equally wide, so a number that changes need not be measured again."""
_NARROW = re.compile(r"[ ₀-₎.,|°]|<[^>]*>")

Box = tuple[float, float, float, float]
"""Left, right, bottom and top."""


class Sheet:
    """A frame and what is already on it."""

    def __init__(self, frame: tuple[float, float], marks: Iterable[tuple[complex, float]]) -> None:
        """Each mark is a place and a radius."""
        self._half = frame[0] / 2, frame[1] / 2
        self._taken: list[Box] = [
            (z.real - r, z.real + r, z.imag - r, z.imag + r) for z, r in marks
        ]

    def beside(
        self, place: complex, radius: float, text: str, size: float, away: complex
    ) -> complex:
        """Where the middle of a mark's name goes: as near to the direction `away` as is free."""
        if (free := self.clear_beside(place, radius, text, size, away)) is not None:
            return free
        spots = [place + x for x in _shifts(text, size, radius, _side(away))]
        return self._take_freest(spots, *_half_size(text, size))

    def anywhere(self, places: Iterable[complex], text: str, size: float) -> complex | None:
        """The first of these that is free, for a name that can be left out."""
        (width, height), (far, high) = _half_size(text, size), self._half
        for place in places:
            x, y = place.real, place.imag
            box = left, right, bottom, top = x - width, x + width, y - height, y + height
            if -far <= left and right <= far and -high <= bottom and top <= high:
                for west, east, south, north in self._taken:
                    if left < east and west < right and bottom < north and south < top:
                        break
                else:
                    self._taken.append(box)
                    return place
        return None

    def clear_beside(
        self, place: complex, radius: float, text: str, size: float, away: complex, tries: int = 32
    ) -> complex | None:
        """As `beside`, for a name that is better left out than laid over something.

        The first eight tries are next to the mark, and each eight more are further off.
        """
        shifts = _shifts(text, size, radius, _side(away))
        return self.anywhere(map(place.__add__, shifts[:tries]), text, size)

    def corner(self, text: str, size: float, rows: Iterable[int]) -> complex:
        """Takes the freest corner, of the top row 1 or the bottom row −1, and returns its place."""
        width, height = _half_size(text, size)
        x, y = self._half[0] - width - 1, self._half[1] - height - _GAP
        spots = [complex(i * x, j * y) for j in rows for i in (-1, 1)]
        return self._take_freest(spots, width, height + 1)

    def _take_freest(self, spots: list[complex], width: float, height: float) -> complex:
        boxes = [(z.real - width, z.real + width, z.imag - height, z.imag + height) for z in spots]
        box = min(boxes, key=self._covered)
        self._taken.append(box)
        return spots[boxes.index(box)]

    def _covered(self, box: Box) -> float:
        """About the area that it shares with others or has outside the frame."""
        left, right, bottom, top = box
        outside = max(-left, right, self._half[0]) + max(-bottom, top, self._half[1])
        return 40 * outside + sum(
            (min(right, east) - max(left, west)) * (min(top, north) - max(bottom, south))
            for west, east, south, north in self._taken
            if left < east and west < right and bottom < north and south < top
        )


def _side(away: complex) -> int:
    return round(angle_of(away) * 8 / math.pi)


@lru_cache(1024)
def _shifts(text: str, size: float, radius: float, side: int) -> list[complex]:
    """From a mark to the middle of its name, best first. `side` is in sixteenths of a turn."""
    away, (width, height) = cmath.rect(1, side * math.pi / 8), _half_size(text, size)
    steps = sorted(_DIRECTIONS, key=lambda step: abs(step - away))
    steps = [step / max(abs(step.real), abs(step.imag)) for step in steps]
    gaps = [radius + _GAP, *(radius + share * size for share in (0.7, 1.6, 2.6))]
    return [complex(z.real * (width + gap), z.imag * (height + gap)) for gap in gaps for z in steps]


def wrapped(text: str, size: float, width: float) -> str:
    """With a line break after its semicolon, if it is too wide without one."""
    return text if text_width(text, size) < width else text.replace("; ", ";<br>")


def text_width(text: str, size: float) -> float:
    return 2 * _half_size(text, size)[0]


@lru_cache(1024)
def _half_size(text: str, size: float) -> tuple[float, float]:
    """Generous, since the browser chooses the font."""
    return _half_size_of_shape(text.translate(_ALL_ZEROS), size)


@lru_cache(1024)
def _half_size_of_shape(text: str, size: float) -> tuple[float, float]:
    lines = text.split("<br>")
    letters = max(
        len(_NARROW.sub("", x))
        + 0.55 * len(_NARROW.findall(re.sub("<[^>]*>", "", x)))
        + 0.4 * x.count("★")
        for x in lines
    )
    return 0.34 * size * letters + 1, 0.62 * size * len(lines)
