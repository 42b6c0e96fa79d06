"""What each kind of plane shows behind B and its roots: where squares lie, and how they arise."""

import cmath
import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, Concatenate, ParamSpec

import numpy as np

from explorer.geometry.directions import angle_of
from explorer.geometry.landing import round_increment
from explorer.geometry.plane import ComplexPlane, DualPlane, NumberLine, Plane, SplitPlane
from explorer.report.typeset import readable
from explorer.roots.equation import Equation
from explorer.roots.rootset import BlockRoots
from explorer.scenes import traces
from explorer.scenes.canvas import Canvas, Note
from explorer.scenes.framing import Window
from explorer.scenes.placing import HALF_LETTER
from explorer.scenes.plotly_types import Trace
from explorer.scenes.style import Style
from explorer.text.writing import number_text

_Rest = ParamSpec("_Rest")
_TICK_PIXELS = 95
_SHARES = [n / 8 for n in range(9)]
"""Where a curve is sampled, from its start to its end. Plotly joins the points by a spline."""
_CLOSEST_VIEW = 30
"""A curve of powers is left out if it is this many half widths long: its spline would be off."""


def steady(
    draw: Callable[Concatenate[Canvas, _Rest], None],
) -> Callable[Concatenate[Canvas, _Rest], None]:
    """Caches a drawing function whose result depends on the window but not on where B is."""

    @lru_cache(256)
    def drawn(
        window: Window, frame: Any, style: Style, rise: float, *rest: Any
    ) -> tuple[list[Trace], list[Note]]:
        canvas = Canvas(window, frame, style, rise=rise)
        draw(canvas, *rest)  # type: ignore[call-arg]
        return canvas.traces, [x._replace(spots=list(x.spots)) for x in canvas.notes]

    def reuse(canvas: Canvas, /, *rest: _Rest.args, **_: _Rest.kwargs) -> None:
        own, notes = drawn(canvas.window, canvas.frame, canvas.style, canvas.rise, *rest)
        canvas.traces += own
        canvas.notes += notes

    return reuse


@steady
def axes(canvas: Canvas, across: str, up: str, counts_pi: bool = False) -> None:
    """The axes with their ticks and names. If `up` is empty, only the level one is drawn.

    Where an axis is out of the frame, its ticks and its name stand along the nearest edge. With
    `counts_pi` the upright one has its ticks at multiples of π.
    """
    style, centre, corner, pixel = canvas.style, canvas.centre, canvas.corner, canvas.pixel
    low, high, size = centre - corner, centre + corner, style.size(12) * pixel
    x, y = min(max(0, low.real), high.real), min(max(0, low.imag), high.imag)
    spacing = float(round_increment(min(_TICK_PIXELS * pixel, canvas.half_width / 1.2)))
    level = [
        (complex(t, y), t, 1 + 0j) for t in _ticks(low.real, high.real, spacing) if t or not up
    ]
    rise, most = canvas.rise, min(_TICK_PIXELS * pixel, canvas.half_width / 1.2)
    counts_pi = counts_pi and most * rise > 1.5
    unit_up = rise / math.pi if counts_pi else rise
    step = max(float(round_increment(most * unit_up)), counts_pi)
    heights = _ticks(low.imag * unit_up, high.imag * unit_up, step) if up else []
    upright = [(complex(x, t / unit_up), t, 1j) for t in heights if t]
    strokes = [[z + unit * end * pixel for end in (-3j, 3j)] for z, _, unit in level + upright]
    lines = [[-unit * canvas.far, unit * canvas.far] for unit in ((1, 1j) if up else (1,))]
    canvas.lines("axes", [*lines, *strokes], style.muted)

    inset = corner.real - HALF_LETTER * size * len(across) - 3 * pixel
    ends, rises = (centre.real + inset, centre.real - inset), (0.9, -0.9, 2.2, -2.2)
    canvas.note([complex(u, y + v * size) for u in ends for v in rises], across, style.muted, 12)
    if up:
        side = HALF_LETTER * size * len(up) + 4 * pixel
        ends = high.imag - 0.8 * size, low.imag + 0.8 * size
        canvas.note([complex(x + u, v) for v in ends for u in (-side, side)], up, style.muted, 12)
    is_at_edge = min(abs(x - low.real) / 4, abs(y - low.imag)) < 2 * size
    for place, value, unit in level + upright:
        digits = 3 + math.floor(
            math.log10(max(abs(value) / (spacing if unit == 1 else step) / 10, 1))
        )
        text = readable(number_text(value, digits)).replace("-", "−")
        if counts_pi and unit != 1:
            text = f"{text[:-1] if abs(value) == 1 else text}π"
        aside = -1j * size if unit == 1 else -(HALF_LETTER * len(text) + 0.5) * size
        spots = [place + aside, place - aside] if is_at_edge else [place + aside]
        canvas.note(spots, text, style.muted, 11)


def _ticks(low: float, high: float, spacing: float) -> list[float]:
    return [n * spacing for n in range(math.ceil(low / spacing), math.floor(high / spacing) + 1)]


@steady
def unit_circle(canvas: Canvas) -> None:
    """Draws only the arc that can be in the frame, so that it stays round under a zoom."""
    distance, radius = abs(canvas.centre), abs(canvas.corner)
    half = math.asin(radius / distance) if radius < distance else math.pi
    arc = [cmath.rect(1, angle_of(canvas.centre) + half * n / 32) for n in range(-32, 33)]
    canvas.lines("unit circle", [arc] if abs(distance - 1) < radius else [], canvas.style.faint)


def powers(canvas: Canvas, values: list[complex], degree: int) -> None:
    """The unit circle, and the curve of powers from a root to B. Both need a single scale."""
    if canvas.window.factor != 1:
        return
    unit_circle(canvas)
    times = [1 / degree + (1 - 1 / degree) * x for x in _SHARES]
    polar = [
        (abs(z), angle_of(z)) for z in values if 0 < abs(z) < _CLOSEST_VIEW * canvas.half_width
    ]
    curves = [[cmath.rect(size**t, angle * t) for t in times] for size, angle in polar]
    canvas.lines("powers", curves, canvas.style.muted, 1.5, dash="dot", shape="spline")


def angles(canvas: Canvas, b: complex, root: complex, colour: str, degree: int) -> None:
    """The rays to B and to its first root, with an arc and a number for the angle of each."""
    angle, style = angle_of(b), canvas.style
    outer = min(max(0.78 * abs(root), style.size(42) * canvas.pixel), 0.45 * canvas.half_width)
    drawn = b / canvas.window.factor
    for name, tip, sweep, radius, ink, shares in (
        ("angle of B", drawn, angle, 0.6 * outer, style.ink, (0.75, 0.65, 0.85, 1.2)),
        ("angle of a root", root, angle / degree, outer, colour, (0.5, 0.35, 0.65, -0.4)),
    ):
        arc = [cmath.rect(radius, sweep * x) for x in _SHARES]
        canvas.lines(name, [[0, tip], arc], ink, 1.8, shape="spline")
        gaps = [style.size(21) * canvas.pixel * x for x in (1, 1.5, 2.2, 3)]
        spots = [cmath.rect(radius + gap, sweep * share) for gap in gaps for share in shares]
        canvas.note(spots if sweep else (), f"{math.degrees(abs(sweep)):.3g}°", ink, 14)


def _round(canvas: Canvas, roots: BlockRoots, plane: Plane, b: complex) -> None:
    style, degree, row = canvas.style, roots.equation.degree, roots.principal
    powers(canvas, [b], degree)
    if b:
        first = cmath.rect(roots.equation.reach(abs(b)), angle_of(b) / degree)
        colour = style.surfaces[0] if row is None else style.mark(roots.labels[row]).colour
        angles(canvas, b, first, colour, degree)
    _pattern(canvas, roots, plane)


def _split(canvas: Canvas, roots: BlockRoots, plane: Plane, b: complex) -> None:
    wedges(canvas, SplitPlane(plane.block), roots.equation)
    _pattern(canvas, roots, plane)


def _pattern(canvas: Canvas, roots: BlockRoots, plane: Plane) -> None:
    """The polygon through the roots."""
    members = (z for _, pair in plane.member_places(roots) for z in pair)
    ring = sorted([*map(plane.place, roots.numbers), *members], key=angle_of)
    canvas.lines("pattern", [[*ring, *ring[:1]]], canvas.style.faint, 1.3)


@steady
def wedges(canvas: Canvas, plane: Plane, equation: Equation) -> None:
    """The lines Δ = 0 and their name. Even powers fill the right wedge, and odd ones everything."""
    tint(canvas, plane, equation)
    edges(canvas, plane)
    spots = [canvas.half_width * complex(-x, y * (x + 0.2)) for x in (0.55, 0.4) for y in (1, -1)]
    canvas.note(spots, "singular", canvas.style.muted, 12)


def edges(canvas: Canvas, plane: Plane) -> None:
    if lines := [[-canvas.far * z, canvas.far * z] for z in plane.edges]:
        canvas.lines("singular", lines, canvas.style.muted, 1.3, dash="dash")


def _dual(canvas: Canvas, roots: BlockRoots, plane: Plane, b: complex) -> None:
    """With the curves along which roots run off as b nears 0.

    A root at x has the height y = h/f′(x), where h is B's height.
    """
    far = canvas.far
    tint(canvas, plane, roots.equation)
    canvas.lines("singular", [[-1j * far, 1j * far]], canvas.style.muted, 2.5, dash="dash")
    nearest = max(abs(canvas.centre.real) - canvas.corner.real, 0.004 * canvas.half_width)
    sigma = np.geomspace(nearest, abs(canvas.centre.real) + abs(canvas.corner), 40)
    with np.errstate(all="ignore"):
        heights = [(x, b.imag / roots.equation.slope(x)) for x in (sigma, -sigma) if b.imag]
    curves = [x + 1j * np.clip(y, -2 * far, 2 * far) for x, y in heights]
    canvas.lines("escape", [x.tolist() for x in curves], canvas.style.muted, 1.5, dash="dot")


def _line(canvas: Canvas, roots: BlockRoots, plane: Plane, b: complex) -> None:
    """With a bow from each root to B."""
    tint(canvas, plane, roots.equation)
    end, places = b / canvas.window.factor, map(plane.place, roots.numbers)
    curves = [bow(z, end, min(0.25 * abs(end - z), 0.7 * canvas.half_width)) for z in places]
    canvas.lines("powers", curves, canvas.style.muted, 1.5, dash="dot")


BEHIND = {ComplexPlane: _round, SplitPlane: _split, DualPlane: _dual, NumberLine: _line}
"""What draws each kind's backdrop, given B's place. `eigenvalues.py` draws the remaining kind."""


def bow(start: complex, end: complex, rise: complex) -> list[complex]:
    """A parabola from start to end. For a real `rise`, its middle is that far above the line."""
    times = [n / 12 for n in range(13)]
    return [start + (end - start) * t + 4j * rise * t * (1 - t) for t in times]


def tint(canvas: Canvas, plane: Plane, equation: Equation) -> None:
    """Fills and names the region of even powers or exponentials, unless it is the whole plane."""
    far, height = canvas.far, canvas.style.size(34) * canvas.pixel
    is_odd = equation.is_power and equation.degree % 2
    if is_odd or not equation.has_principal or not (region := plane.even_region(far, height)):
        return
    fill, ink = canvas.style.squares
    canvas.add(traces.region("squares", region, fillcolor=fill))
    across = min(canvas.corner.real * 0.72, 1.2 * canvas.half_width)
    spots = [complex(across, y * canvas.half_width) for y in (-0.38, 0.38, -0.28, 0.28)]
    spots += [complex(0.55 * canvas.corner.real, -y * canvas.half_width) for y in (0.3, 0.2)]
    if plane.is_line:
        spots = [canvas.corner.real * x - 1.35j * height for x in (0.5, 0.75)]
    canvas.note(spots, f"{equation.words.value}s<br>lie here", ink, 14)
