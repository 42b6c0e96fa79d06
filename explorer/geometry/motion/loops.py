"""Loops from B round the degenerate places nearby, as formulas in t from 0 to 2π.

Each is an ellipse B + (cos t − 1)·P + sin t·Q. That starts and ends exactly at B whatever P and Q
are, so they can be rounded to short decimals.
"""

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.element import Element
from explorer.algebra.errors import LimitError
from explorer.algebra.scalars import Exact
from explorer.algebra.structure import Block
from explorer.geometry.cones import Cone
from explorer.geometry.degeneracies import NULL
from explorer.geometry.motion.paths import MAX_FORMULA_CHARACTERS, FormulaPath
from explorer.roots.rootset import BLOCK_NAMES
from explorer.text.writing import element_text

_DEGENERATE = 1e-6
"""If B is relatively nearer than this to a degenerate place, a loop round it starts beside B."""
_ASIDE = (0.2, 0.1, 0.3)
"""The shifts that are tried for such a start, as shares of B's largest coordinate."""

_Coordinates = Sequence[Exact]


class Loop(NamedTuple):
    title: str
    formula: str


class _Ellipse(NamedTuple):
    """A loop in the coordinates of one block. `cosine` is P, and `sine` is Q."""

    title: str
    start: _Coordinates
    cosine: _Coordinates
    sine: _Coordinates


def loops(element: Element) -> tuple[Loop, ...]:
    """The loops that this algebra has. If B is too long for a formula, they start at B rounded."""
    exact = element.as_typed()
    found: dict[str, str] = {}
    for digits in (None, 6, 3):
        start = exact if digits is None else Element.of(exact.algebra, _short(exact.floats, digits))
        is_complete = True
        for title, parts in _ellipses(start):
            if title not in found:
                if formula := _formula(*parts):
                    found[title] = formula
                else:
                    is_complete = False
        if is_complete:
            break
    return tuple(Loop(*item) for item in found.items())


def _ellipses(element: Element) -> Iterator[tuple[str, tuple[Element, Element, Element]]]:
    """Each loop's title, with its start, P and Q as elements. Only one block moves in a loop."""
    algebra = element.algebra
    places = [block.project(element.coefficients) for block in algebra.blocks]
    if algebra.blocks[0].size == 1:
        # In ℝ ⊕ ℝ the only plane to turn in is that of the two blocks.
        (x,), (y,) = places if any(element.coefficients) else [(Fraction(1),)] * 2
        start, sine = (Element.of(algebra, algebra.join(z)) for z in ([[x], [y]], [[-y], [x]]))
        yield "Round 0", (start, start, sine)
        return
    still = [(Fraction(0),) * block.size for block in algebra.blocks]
    for n, block in enumerate(algebra.blocks):
        prefix = f"{BLOCK_NAMES[n]}: " if len(places) > 1 else ""
        for ellipse in (_complex_loops if block.is_complex else _real_loops)(block, places[n]):
            parts = (ellipse.start, ellipse.cosine, ellipse.sine)
            start, cosine, sine = (
                Element.of(algebra, algebra.join([*others[:n], part, *others[n + 1 :]]))
                for part, others in zip(parts, (places, still, still), strict=True)
            )
            yield prefix + ellipse.title, (start, cosine, sine)


def _formula(start: Element, cosine: Element, sine: Element) -> str:
    """The loop as text, or an empty string if that would be past the limits on input."""
    with suppress(LimitError):
        centre = start - cosine
        terms = [element_text(centre)] if any(centre.coefficients) else []
        terms += [_times("cos(t)", cosine), _times("sin(t)", sine)]
        text = " + ".join(terms)
        if len(text) <= MAX_FORMULA_CHARACTERS:
            FormulaPath(start.algebra, text).element_at(Fraction(0))
            return text
    return ""


def _times(function: str, element: Element) -> str:
    """The product as text, with brackets only where they are needed."""
    text = element_text(element)
    if text == "1":
        return function
    if re.fullmatch(r"[\d.]+", text):
        return f"{text} {function}"
    is_one_piece = text in element.algebra.basis or text.startswith("[")
    return f"{function} {text}" if is_one_piece else f"{function} ({text})"


def _real_loops(block: Block, place: _Coordinates) -> Iterator[_Ellipse]:
    """For a block with a real centre: a loop round 0, and one round the scalar axis."""
    values = [float(x) for x in place]
    size = max(map(abs, values[1:]))
    omega, _ = block.omega_and_delta(0, [x / (size or 1) for x in values[1:]])
    if omega < -_DEGENERATE:
        # The pure part is (cos t + factor·sin t)·w. With a factor of 0 or ±1 it vanishes at a
        # multiple of 45°, where a film has a stop, so the crossing of the scalar axis is exact.
        b, length = values[0], size * math.sqrt(-omega)
        factor = 1 if b > length / 2 else -1 if b < -length / 2 else 0
        scalar = factor * b - math.hypot(1, factor) * math.hypot(b, length)
        sine = [*_short([scalar]), *(factor * x for x in place[1:])]
        yield _Ellipse("Round 0 in the plane of 1 and w", place, place, sine)
    else:
        elliptic = 1 + block.squares.index(-1)
        yield _rotation("Round 0 in an elliptic plane", place, 0, elliptic, Fraction(1))
    first, second = sorted((1, 2, 3), key=lambda n: -abs(values[n]))[:2]
    yield _rotation("Round the scalar axis", place, first, second, Fraction(1, 5))


def _rotation(title: str, place: _Coordinates, m: int, n: int, aside: Fraction) -> _Ellipse:
    """The circle on which coordinates m and n turn.

    If both are 0, it starts with coordinate m at the share `aside` of the largest coordinate.
    """
    start = list(place)
    if not (start[m] or start[n]):
        start[m] = aside * (_short([max(abs(float(x)) for x in place)], 1)[0] or 1)
    cosine: list[Exact] = [Fraction(0)] * len(place)
    sine = cosine.copy()
    cosine[m], cosine[n], sine[m], sine[n] = start[m], start[n], -start[n], start[m]
    return _Ellipse(title, start, cosine, sine)


def _complex_loops(block: Block, place: _Coordinates) -> Iterator[_Ellipse]:
    """For a block with centre ℂ: loops round Δ = 0 and ω = 0 if it has a pure part, and round 0."""
    if not any(place):
        place = [Fraction(1), *place[1:]]
    if block.squares:
        start = _generic_start(block, place)
        yield _round_singular(block, start)
        yield from _round_null(block, start)
    yield _Ellipse("Round 0", place, place, _times_imaginary(place))


def _generic_start(block: Block, place: _Coordinates) -> _Coordinates:
    """The place itself, or one beside it if it is too near to ω = 0 or Δ = 0."""
    scale = _short([_over_largest(place)[0]], 1)[0]
    shifts = [(0, 0.0), *((n, aside) for aside in _ASIDE for n in (0, 1, 2))]
    for n, aside in shifts:
        start = [*place[:n], place[n] + scale * _short([aside])[0], *place[n + 1 :]]
        _, (b, *w) = _over_largest(start)
        (omega, delta), pure = block.omega_and_delta(b, w), sum(abs(x) ** 2 for x in w)
        if min(abs(delta), math.sqrt(pure), abs(omega) / (pure or 1)) > _DEGENERATE:
            break
    return start


def _round_singular(block: Block, start: _Coordinates) -> _Ellipse:
    """A loop on which w stays, and b goes round the nearer of ±√ω but not round the other.

    Since Δ = (b − √ω)(b + √ω), it then winds round 0 exactly once.
    """
    scale, (b, *w) = _over_largest(start)
    root = cmath.sqrt(block.omega_and_delta(b, w)[0])
    arm = min(b - root, b + root, key=abs)
    width = min(abs(arm), 0.75 * abs(root))
    digits = 2 + math.ceil(math.log10(abs(arm) / width))
    direction = arm / abs(arm) * scale
    cosine = _exact([direction * (abs(arm) + width) / 2, 0, 0, 0], digits)
    return _Ellipse("Round Δ = 0", start, cosine, _exact([1j * direction * width, 0, 0, 0], 2))


def _round_null(block: Block, start: _Coordinates) -> Iterator[_Ellipse]:
    """A loop on which ω goes once round 0 and Δ does not, if one is found.

    Along a null direction ω is linear, so a circle in that direction takes ω on a circle round 0.
    Δ = b² − ω may then wind round 0 too. In that case b swings out of the way and back, by the
    first of a few amounts that keeps Δ clear.
    """
    scale, point = _over_largest(start)
    b, omega = point[0], block.omega_and_delta(0, point[1:])[0]
    m, n, ratio = max(
        Cone(block, NULL).null_directions, key=lambda d: abs(point[d[0]] + d[2] * point[d[1]])
    )
    slope = 2 * (point[m] + ratio * point[n])
    arm = [0j] * 4
    arm[m], arm[n] = omega / slope * scale, omega / slope * scale * ratio
    circle = _exact(arm, 2)
    sine = _times_imaginary(circle)
    half = np.geomspace(1e-9, math.pi, 600)
    t = np.concatenate([[0], half, 2 * math.pi - half[::-1], [2 * math.pi]])
    radius = complex(float(circle[m]), float(circle[m + 4])) / scale
    omegas = omega + slope * radius * (np.exp(1j * t) - 1)
    for swing in (0, *(size * 1j**k for size in (1, 3) for k in range(4))):
        extra = _exact([swing * abs(omega) ** 0.5 * scale, 0, 0, 0], 1)
        shift = complex(float(extra[0]), float(extra[4])) / scale
        if _stays_clear((b + shift * (np.cos(t) - 1)) ** 2 - omegas):
            cosine = [x + y for x, y in zip(circle, extra, strict=True)]
            yield _Ellipse("Round ω = 0", start, cosine, sine)
            return


def _stays_clear(curve: Any) -> bool:
    """Whether a closed curve neither winds round 0 nor comes much nearer to it than it starts."""
    turns = np.angle(curve[1:] * curve[:-1].conj())
    is_far = abs(curve).min() > abs(curve[0]) / 20
    return bool(is_far and abs(turns).max() < 1 and abs(turns.sum()) < math.pi)


def _times_imaginary(place: _Coordinates) -> _Coordinates:
    """The coordinates of I times this element."""
    width = len(place) // 2
    return [*(-x for x in place[width:]), *place[:width]]


def _over_largest(place: _Coordinates) -> tuple[float, list[complex]]:
    """The largest coordinate, and the complex numbers (b, w1, w2, w3) divided by it."""
    values = [float(x) for x in place]
    scale = max(map(abs, values))
    return scale, [
        complex(x / scale, y / scale) for x, y in zip(values[:4], values[4:], strict=True)
    ]


def _exact(numbers: Sequence[complex], digits: int) -> list[Fraction]:
    """The block coordinates of these complex numbers, as short decimals."""
    return _short([x.real for x in numbers] + [x.imag for x in numbers], digits)


def _short(values: Any, digits: int = 2) -> list[Fraction]:
    """The values rounded to one grid, on which the largest has this many digits."""
    largest = max(map(abs, values)) or 1
    grid = Fraction(10) ** (math.floor(math.log10(largest)) + 1 - digits)
    return [round(Fraction(x) / grid) * grid for x in values]
