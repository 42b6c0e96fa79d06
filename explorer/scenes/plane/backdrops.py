"""What each kind of plane shows behind B and its roots: where squares lie, and how they arise."""

import cmath
import math
from collections.abc import Callable
from functools import lru_cache
from itertools import product, starmap
from typing import Any, Concatenate, ParamSpec

import numpy as np

from explorer.geometry.degeneracies import SINGULAR
from explorer.geometry.landing import short_step
from explorer.geometry.tracking import angle_of
from explorer.report.typeset import readable
from explorer.scenes.plane.canvas import Canvas, Note
from explorer.scenes.style import Style, Trace
from explorer.text.writing import number_text

_Rest = ParamSpec("_Rest")
_TICK_PIXELS = 95
_CIRCLE = [cmath.rect(1, n * math.tau / 64) for n in range(65)]
_SHARES = [n / 8 for n in range(9)]
"""Along a curve, which Plotly then draws as a spline."""


def _steady(
    draw: Callable[Concatenate[Canvas, _Rest], None],
) -> Callable[Concatenate[Canvas, _Rest], None]:
    """For what does not move with B: it is drawn once for each window, and then reused."""

    @lru_cache(256)
    def drawn(reach: float, frame: Any, style: Style, *rest: Any) -> tuple[list[Trace], list[Note]]:
        canvas = Canvas(reach, frame, style)
        draw(canvas, *rest)  # type: ignore[call-arg]
        return canvas.traces, [x._replace(spots=list(x.spots)) for x in canvas.notes]

    def reuse(canvas: Canvas, /, *rest: _Rest.args, **_: _Rest.kwargs) -> None:
        traces, notes = drawn(canvas.reach, canvas.frame, canvas.style, *rest)
        canvas.traces += traces
        canvas.notes += notes

    return reuse


@_steady
def axes(canvas: Canvas, across: str, up: str) -> None:
    """Through the origin, with their names. With no name for the upright there is only a line."""
    style = canvas.style
    corner, pixel = canvas.corner, canvas.pixel
    units = (1, 1j) if up else (1,)
    step = float(short_step(min(_TICK_PIXELS * pixel, canvas.reach / 1.2)))
    ticks = [
        (unit * n * step, unit)
        for unit in units
        for n in range(-int(abs(corner) / step), int(abs(corner) / step) + 1)
        if (n or not up) and canvas.holds(unit * n * step)
    ]
    strokes = [[place + unit * x * pixel for x in (-3j, 3j)] for place, unit in ticks]
    lines = [[-unit * abs(corner), unit * abs(corner)] for unit in units]
    canvas.lines("axes", [*lines, *strokes], style.muted)
    size = style.size(12) * pixel
    inset = corner.real - 0.34 * size * len(across) - 3 * pixel
    spots = [complex(x * inset, y * size) for x in (1, -1) for y in (0.9, -0.9, 2.2, -2.2)]
    canvas.note(spots, across, style.muted, 12)
    if up:
        side = 0.34 * size * len(up) + 4 * pixel
        canvas.note(
            [complex(x, y * (corner.imag - 0.8 * size)) for y in (1, -1) for x in (-side, side)],
            up,
            style.muted,
            12,
        )
    for place, unit in ticks:
        text = readable(number_text((place / unit).real, 3)).replace("-", "−")
        aside = -1j * size if unit == 1 else -(0.34 * len(text) + 0.5) * size
        canvas.note([place + aside], text, style.muted, 11)


@_steady
def unit_circle(canvas: Canvas) -> None:
    canvas.lines("unit circle", [_CIRCLE] * (2 * abs(canvas.corner) > 1), canvas.style.faint)


def powers(canvas: Canvas, values: list[complex], degree: int) -> None:
    """The curves zᵗ, which lead from a root to z."""
    times = [1 / degree + (1 - 1 / degree) * x for x in _SHARES]
    polar = [(abs(z), angle_of(z)) for z in values if z]
    curves = [[cmath.rect(size**t, angle * t) for t in times] for size, angle in polar]
    canvas.lines("powers", curves, canvas.style.muted, 1.5, "dot", "spline")


def angles(canvas: Canvas, b: complex, root: complex, colour: str, degree: int) -> None:
    """B's angle and its share, as arcs between the rays."""
    angle, style = angle_of(b), canvas.style
    outer = min(max(0.78 * abs(root), style.size(42) * canvas.pixel), 0.45 * canvas.reach)
    for name, tip, sweep, radius, ink, shares in (
        ("angle of B", b, angle, 0.6 * outer, style.ink, (0.75, 0.65, 0.85, 1.2)),
        ("angle of a root", root, angle / degree, outer, colour, (0.5, 0.35, 0.65, -0.4)),
    ):
        arc = [cmath.rect(radius, sweep * x) for x in _SHARES]
        canvas.lines(name, [[0, tip], arc], ink, 1.8, shape="spline")
        gaps = [style.size(21) * canvas.pixel * x for x in (1, 1.5, 2.2, 3)]
        spots = starmap(
            cmath.rect, product([radius + x for x in gaps], [sweep * x for x in shares])
        )
        canvas.note(spots if sweep else (), f"{math.degrees(abs(sweep)):.3g}°", ink, 14)


@_steady
def wedges(canvas: Canvas, degree: int) -> None:
    """The lines Δ = 0. Even powers fill the wedge on the right, and odd ones everything."""
    far = abs(canvas.corner)
    if degree % 2 == 0:
        _squares(canvas, [0, far * (1 + 1j), far * (1 - 1j)], degree)
    diagonals = [[-far * z, far * z] for z in (1 + 1j, 1 - 1j)]
    canvas.lines("singular", diagonals, canvas.style.muted, 1.3, "dash")
    spots = [canvas.reach * complex(-x, y * (x + 0.2)) for x in (0.55, 0.4) for y in (1, -1)]
    canvas.note(spots, SINGULAR.condition(), canvas.style.muted, 12)


def half_plane(canvas: Canvas, b: complex, degree: int) -> None:
    """Of a dual plane, with the curves along which the roots run off as b nears 0."""
    far = abs(canvas.corner)
    if degree % 2 == 0:
        _squares(canvas, [far * z for z in (1j, 1 + 1j, 1 - 1j, -1j)], degree)
    canvas.lines("singular", [[-1j * far, 1j * far]], canvas.style.muted, 2.5, "dash")
    sigma = far * np.geomspace(0.004, 1, 40)
    with np.errstate(all="ignore"):
        heights = np.clip(b.imag / (degree * sigma ** (degree - 1)), -2 * far, 2 * far)
    curves = [sigma + 1j * heights, -sigma - 1j * heights * (-1) ** degree] if b.imag else []
    canvas.lines("escape", [x.tolist() for x in curves], canvas.style.muted, 1.5, "dot")


def half_line(canvas: Canvas, b: complex, roots: list[complex], degree: int) -> None:
    """Of the real numbers, with a bow from each root to B."""
    far, height = abs(canvas.corner), canvas.style.size(34) * canvas.pixel
    if degree % 2 == 0:
        corners = [1j * height, far + 1j * height, far - 2j * height, -2j * height]
        _squares(
            canvas, corners, degree, [canvas.corner.real * x - 1.35j * height for x in (0.5, 0.75)]
        )
    curves = [bow(root, b, 0.25 * min(abs(b - root), canvas.reach)) for root in roots]
    canvas.lines("powers", curves, canvas.style.muted, 1.5, "dot")


def bow(start: complex, end: complex, rise: complex) -> list[complex]:
    """An arc whose middle is i·rise off the straight line."""
    times = [n / 12 for n in range(13)]
    return [start + (end - start) * t + 4j * rise * t * (1 - t) for t in times]


def _squares(
    canvas: Canvas, corners: list[complex], degree: int, spots: list[complex] | None = None
) -> None:
    fill, ink = canvas.style.squares
    canvas.region("squares", corners, fill)
    across = min(canvas.corner.real * 0.72, 1.2 * canvas.reach)
    spots = spots or [complex(across, y * canvas.reach) for y in (-0.38, 0.38, -0.28, 0.28)]
    canvas.note(
        spots, ("squares" if degree == 2 else f"{degree}th powers") + "<br>lie here", ink, 14
    )
