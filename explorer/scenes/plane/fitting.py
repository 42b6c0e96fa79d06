"""The window in which B and its roots can both be read.

Scaling B by s scales its roots by the n-th root of s, and changes no angle and no wedge. So nothing
that the plane explains is lost if B is drawn at a scale of its own. For [[33, 24], [48, 57]], B is
at (45, 36) and its largest root at (6, 3): on one scale the roots would huddle at the origin, and
with B divided by 5 both are well out in the frame.

A *share* is how far a mark is on the way from the origin to the frame's edge.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations, product
from typing import Literal, NamedTuple

import numpy as np

from explorer.algebra.array_types import Numbers
from explorer.geometry.plane import Plane
from explorer.roots.equation import Equation
from explorer.roots.rootset import BlockRoots
from explorer.scenes.framing import Window, held_half_width
from explorer.scenes.pictures import MOST_NAMED

FrameSize = tuple[float, float]

_LEAST_OF_ROOTS, _LEAST_OF_B = 0.451, 0.31
"""The least share for the outermost root, and for B."""
_USUAL, _MOST = 0.8, 0.905
"""The usual and the largest share for the outermost mark.

With centre ℂ a root's mark can be half as far out as its ○. So that both fit, _MOST must be at
least twice _LEAST_OF_ROOTS.
"""
_ROUND_FACTORS = (1, 1.5, 2, 3, 4, 5, 7)
_USUAL_LEAD = 1.4
"""How many times as far out as its roots B is best drawn, when it has its own scale."""
_CLEAR_OF_B, _CLEAR_OF_ROOTS = 0.22, 0.13
"""The distance at which marks are plainly apart, as a share of half the frame."""
_DWARFED = 0.2
"""Roots with a smaller share than this are too close together to be told apart."""


class Contents(NamedTuple):
    """The places that a plane shows."""

    values: Sequence[complex]
    """B, or its eigenvalues."""
    roots: Sequence[complex]
    circles: Sequence[complex] = ()
    """The roots ○ of the eigenvalues."""
    is_round: bool = False
    """Whether B is often dragged round 0, so that the frame should hold its whole circle."""
    scales: Literal["shared", "even", "stretched"] = "shared"
    """Whether B shares the panel with its roots. If not, `roots` has all that the panel must hold,
    and its two axes have one unit, or are each stretched to fit."""
    centre: complex = 0
    """The middle of a panel that is not shared."""


def contents_of(roots: BlockRoots, plane: Plane) -> Contents:
    values = plane.marks_of_b(roots)
    places = list(map(plane.place, roots.numbers))
    places += [z for _, pair in plane.member_places(roots) for z in pair]
    if plane.shows_eigenvalues:
        circles = {*roots.over[0], *roots.over[1]} if roots.branches else ()
        return Contents(values, places, list(circles), True)
    if plane.is_dual:
        places = [z for z in places if not _runs_off(z, values[0])]
    if not (roots.numbers or roots.continua) and (size := abs(values[0])):
        # There is no root, but a drag may bring some back. Unless they would be about as large as
        # B, we make room for one of their size, opposite B.
        ratio = roots.equation.reach(size) / size
        places = [] if 0.25 < ratio < 4 else [-values[0] * ratio]
    return Contents(values, places, (), plane.is_round)


def _runs_off(root: complex, b: complex) -> bool:
    """Whether a root in a dual plane is so high that it is left to an arrow at the edge.

    That is so if fitting it in would put it on the upright axis, and dwarf B as well.
    """
    return bool(b) and abs(root.imag) > max(25 * abs(root.real), 3.5 * abs(b))


def contents_of_film(values: Numbers, roots: Numbers, equation: Equation) -> Contents:
    """What a window must hold for a whole film. `values` and `roots` have a row for each frame.

    All of B's places are replaced by one corner of the box round them, and so are all the roots'.
    We take opposite corners, so that the two never count as crowding each other: whether they do
    changes from frame to frame, and must not decide the scale.
    """
    if values.shape[1] == 1:
        return Contents([-corner_of(values)], [corner_of(roots)])
    return Contents([-corner_of(values)], [equation.reach(_usual_size(abs(values))) * (1 + 1j)])


def corner_of(trails: Numbers) -> complex:
    """The top right corner of a box round the trails. A trail to infinity may leave the box."""
    places = trails[np.isfinite(trails)]
    limit = _usual_size(abs(places))
    return complex(*(min(abs(x).max(initial=0), limit) for x in (places.real, places.imag)))


def _usual_size(sizes: Numbers) -> float:
    """The largest size, but at most four times the upper quartile, which ignores outliers."""
    ordered = np.sort(sizes[np.isfinite(sizes)])
    return float(min(ordered[-1], 4 * ordered[len(ordered) * 3 // 4])) if ordered.size else 0.0


def fitted_window(contents: Contents, frame: FrameSize, held: Window | None = None) -> Window:
    """The window for B at rest. The `held` one is kept for as long as it is legible.

    Otherwise we make one window for the factor 1 and one for each round factor near the ratio of B
    to its roots, and take the best by `_merit`. If B was well placed in the held window, windows
    that keep it at that place on the screen are preferred, so that it does not move from under the
    pointer.
    """
    if contents.scales != "shared":
        return _own_window(contents, frame, held, may_shrink=True)
    is_legible = held is not None and _is_legible(held, contents, frame)
    if held and is_legible and held.factor == 1:
        return held
    b, outer = _span(contents.values, frame), _span([*contents.roots, *contents.circles], frame)
    if not (b or outer):
        return Window(1 / _USUAL)
    half_width_of_b = held.half_width * held.factor if held else 0
    kept = half_width_of_b if _LEAST_OF_B * half_width_of_b <= b <= _MOST * half_width_of_b else 0
    factors = [1.0, *_factors_near(b / outer)] if b and outer else [1.0]
    windows = filter(None, (_window_with(x, contents, frame, kept) for x in factors))
    best = max(windows, key=lambda x: _merit(x, contents, frame, kept), default=Window(1.0))
    if held and is_legible and best.factor != 1 and _gap_of_b(held, contents) > _CLEAR_OF_B / 2:
        return held
    return best


def true_window(contents: Contents, frame: FrameSize) -> Window:
    """B and its roots on one scale, however small that leaves either."""
    if contents.scales != "shared":
        return fitted_window(contents, frame)
    return Window((outermost(1, contents, frame) or 1) / _USUAL)


def grown_window(window: Window, contents: Contents, frame: FrameSize) -> Window:
    """For a slider: both scales are held, and widen together if a mark would leave the frame."""
    if contents.scales != "shared":
        return _own_window(contents, frame, window, may_shrink=False)
    needed = outermost(window.factor, contents, frame) / 0.96
    return (
        window
        if needed <= window.half_width
        else window._replace(half_width=held_half_width(0, needed))
    )


def _own_window(
    contents: Contents, frame: FrameSize, held: Window | None, may_shrink: bool
) -> Window:
    """For the plane of A or that of B alone."""
    across, up = (held.half_width, held.half_width * held.factor) if held else (0, 0)
    places, share = [z - contents.centre for z in contents.roots], _USUAL if may_shrink else 0.96
    if contents.scales == "even":
        half_width = held_half_width(across, _span(places, frame) / share, may_shrink)
        return Window(half_width, contents.centre)
    across = held_half_width(across, _span([z.real for z in places], frame) / share, may_shrink)
    up = held_half_width(up, _span([1j * z.imag for z in places], frame) / share, may_shrink)
    return Window(across, contents.centre, min(max(float(f"{up / across:.6g}"), 1e-300), 1e300))


def serves_paused_film(window: Window, contents: Contents, frame: FrameSize) -> bool:
    """Whether a film's window neither loses nor dwarfs what is shown at one place on the way."""
    roots = _span([*contents.roots, *contents.circles], frame)
    is_dwarfed = 0 < roots < _DWARFED * window.half_width
    return outermost(window.factor, contents, frame) <= window.half_width and not is_dwarfed


def _span(places: Iterable[complex], frame: FrameSize) -> float:
    """The half width at which the outermost of these places would be on the frame's edge."""
    across, up = min(frame) / frame[0], min(frame) / frame[1]
    span = max([max(abs(z.real) * across, abs(z.imag) * up) for z in places], default=0.0)
    return span and min(max(span, 1e-300), 1e305)


def outermost(factor: float, contents: Contents, frame: FrameSize) -> float:
    """The half width that just holds everything, with B divided by this factor."""
    if contents.scales != "shared":
        offsets = (z - contents.centre for z in contents.roots)
        return _span([complex(z.real, z.imag / factor) for z in offsets], frame)
    values = [z / factor for z in contents.values]
    return _span([*values, *contents.roots, *contents.circles], frame)


def _legible_half_widths(
    factor: float, contents: Contents, frame: FrameSize
) -> tuple[float, float]:
    """The least half width that holds everything, and the largest that dwarfs nothing."""
    b, roots = _span(contents.values, frame) / factor, _span(contents.roots, frame)
    largest = min(b / _LEAST_OF_B or math.inf, roots / _LEAST_OF_ROOTS or math.inf)
    return outermost(factor, contents, frame) / _MOST, largest


def _is_legible(window: Window, contents: Contents, frame: FrameSize) -> bool:
    least, largest = _legible_half_widths(window.factor, contents, frame)
    return least <= window.half_width <= largest


def _factors_near(ratio: float) -> list[float]:
    """Round numbers to divide by, or round numbers' reciprocals, near this ratio of sizes."""
    size = max(ratio, 1 / ratio)
    decades = range(max(math.floor(math.log10(size)) - 1, 0), math.floor(math.log10(size)) + 2)
    rounds = [float(f"{x}e{decade}") for decade, x in product(decades, _ROUND_FACTORS)]
    return [x for each in rounds if each > 1 for x in (each, 1 / each) if 0.3 < ratio / x < 2.1]


def _window_with(factor: float, contents: Contents, frame: FrameSize, kept: float) -> Window | None:
    """The best window with this factor, or None if no window with it is legible.

    `kept` is the half width on B's scale at which B stays where it is on the screen, or 0 for any.
    """
    least, largest = _legible_half_widths(factor, contents, frame)
    if least > largest:
        return None
    if least <= kept / factor <= largest:
        return Window(kept / factor, factor=factor)
    wanted = least * _MOST / _USUAL
    if contents.is_round:
        sizes = [abs(z) / factor for z in contents.values] + list(map(abs, contents.roots))
        if factor == 1 and max(sizes) > 0.1:
            sizes.append(1)  # The unit circle is drawn, and should fit too.
        wanted = max(wanted, 1.15 * max(sizes))
    return Window(min(wanted, largest), factor=factor)


def _merit(window: Window, contents: Contents, frame: FrameSize, kept: float) -> float:
    """How well a window reads, in points.

    It gets up to 2 for B being clear of the roots, 1 for B staying where it was, up to 1 for the
    roots being apart, and 0.8 for having one scale. Among other factors, 2, 5 and 10 are slightly
    preferred, and so is one that draws B a little farther out than its roots.
    """
    merit = 2 * min(_gap_of_b(window, contents) / _CLEAR_OF_B, 1)
    if math.isclose(window.half_width * window.factor, kept):
        merit += 1
    if len(contents.roots) <= MOST_NAMED:
        gaps = [
            abs(x - y) / window.half_width for x, y in combinations(contents.roots, 2) if x != y
        ]
        merit += min([1, *(gap / _CLEAR_OF_ROOTS for gap in gaps)])
    if window.factor == 1:
        return merit + 0.8
    if f"{max(window.factor, 1 / window.factor):.1e}".startswith(("1.0", "2.0", "5.0")):
        merit += 0.1
    if (
        contents.circles and len(contents.roots) > 6
    ):  # Their lines and names need all the room there is.
        return merit - (_MOST - _span(contents.circles, frame) / window.half_width) * 2
    b, roots = _span(contents.values, frame), _span([*contents.roots, *contents.circles], frame)
    return merit - 0.6 * abs(math.log(b / window.factor / roots / _USUAL_LEAD))


def _gap_of_b(window: Window, contents: Contents) -> float:
    """The distance from B to the nearest root, as a share of half the frame.

    On one scale, a root that equals B does not count: no window could part the two.
    """
    values = [z / window.factor / window.half_width for z in contents.values]
    others = [z / window.half_width for z in (*contents.roots, *contents.circles)]
    gaps = (abs(x - y) for x, y in product(values, others))
    return min((gap for gap in gaps if gap > 1e-12 or window.factor != 1), default=1)
