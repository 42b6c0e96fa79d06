"""Finding room for names, so that none covers a mark or another name.

Plotly does not move overlapping texts apart, so the server estimates the box of each text and tries
spots round its mark until one is free. Places are complex numbers, in pixels right and up from the
middle of the frame.
"""

import cmath
import math
import re
from collections.abc import Iterable
from functools import lru_cache

from explorer.geometry.directions import angle_of

_DIRECTIONS = [cmath.rect(1, n * math.tau / 8) for n in range(8)]
HALF_LETTER = 0.34
"""Half the width of a letter, as a share of the size of the type."""
SAME_PIXELS = 2.5
"""Marks that are nearer to each other than this share one name, such as “A₁, A₂”."""
_PLAINLY = 1.15
"""How many times as far from a name as its own mark any other should be."""
_GAP = 2
_ALL_ZEROS = str.maketrans("123456789", "0" * 9)
"""Turns every digit into 0. They are equally wide, so a changed number needs no measuring."""
_NARROW = re.compile(r"[ ₀-₎.,|°]|<[^>]*>")

Box = tuple[float, float, float, float]
"""Left, right, bottom and top."""


class Sheet:
    """A frame, and the boxes in it that marks and texts have taken so far."""

    def __init__(self, frame: tuple[float, float], marks: Iterable[tuple[complex, float]]) -> None:
        """Each mark is a place and a radius."""
        self._half = frame[0] / 2, frame[1] / 2
        self._marks = list(marks)
        self._taken: list[Box] = [
            (z.real - r, z.real + r, z.imag - r, z.imag + r) for z, r in self._marks
        ]

    def beside(
        self, place: complex, radius: float, text: str, size: float, away: complex
    ) -> complex:
        """Takes a spot for a mark's name, towards `away` if possible, and returns its middle.

        A spot that is nearer to another mark would misname that, so it is only the second choice.
        """
        shifts, (width, height) = _shifts(text, size, radius, _side(away)), _half_size(text, size)
        reach = 2 * (width + radius + size)
        rivals = [z for z, _ in self._marks if SAME_PIXELS < abs(z - place) < reach]

        def is_own(spot: complex) -> bool:
            return all(abs(spot - z) > _PLAINLY * abs(spot - place) for z in rivals)

        spots = map(place.__add__, shifts)
        if (free := self.anywhere(filter(is_own, spots), text, size)) is not None:
            return free
        if rivals and (free := self.clear_beside(place, radius, text, size, away)) is not None:
            return free
        return self._take_freest([place + x for x in shifts], width, height)

    def after(self, spot: complex, name: str, size: float, text: str, own: float) -> complex | None:
        """Takes a spot that touches the name at `spot`, for a text of the size `own`, if any."""
        (width, height), (own_width, own_height) = _half_size(name, size), _half_size(text, own)
        down, inwards = height + own_height + 1, own_width - width
        shifts = [complex(x, y) for y in (-down, down) for x in (0, inwards, -inwards)]
        return self.anywhere((spot + z for z in [width + own_width + own / 4, *shifts]), text, own)

    def anywhere(self, places: Iterable[complex], text: str, size: float) -> complex | None:
        """Takes the first of these places where the text fits. Returns None if there is none."""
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
        """Takes the freest corner of these rows, 1 for the top and −1 for the bottom."""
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
        """How bad a box is: the area that it shares with others, and a penalty for sticking out."""
        left, right, bottom, top = box
        outside = max(-left, right, self._half[0]) + max(-bottom, top, self._half[1])
        return 40 * outside + sum(
            (min(right, east) - max(left, west)) * (min(top, north) - max(bottom, south))
            for west, east, south, north in self._taken
            if left < east and west < right and bottom < north and south < top
        )


def _side(away: complex) -> int:
    """A direction in sixteenths of a turn, which is coarse enough to be a key of a cache."""
    return round(angle_of(away) * 8 / math.pi)


@lru_cache(1024)
def _shifts(text: str, size: float, radius: float, side: int) -> list[complex]:
    """The 32 ways from a mark to the middle of its name, nearest first and towards `side` first."""
    away, (width, height) = cmath.rect(1, side * math.pi / 8), _half_size(text, size)
    sides = sorted(_DIRECTIONS, key=lambda direction: abs(direction - away))
    sides = [direction / max(abs(direction.real), abs(direction.imag)) for direction in sides]
    gaps = [radius + _GAP, *(radius + share * size for share in (0.7, 1.6, 2.6))]
    return [complex(z.real * (width + gap), z.imag * (height + gap)) for gap in gaps for z in sides]


def wrapped(text: str, size: float, width: float) -> str:
    """The text, with a line break after its semicolon if it is too wide without one."""
    return text if text_width(text, size) < width else text.replace("; ", ";<br>")


def text_width(text: str, size: float) -> float:
    return 2 * _half_size(text, size)[0]


@lru_cache(1024)
def _half_size(text: str, size: float) -> tuple[float, float]:
    """Half the width and height of a text. It errs on the large side, as fonts differ."""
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
    return HALF_LETTER * size * letters + 1, 0.62 * size * len(lines)
