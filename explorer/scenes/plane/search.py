"""The plane of B while the answer is hidden: B, the trial and its power, and what has been found.

Nothing here is drawn from a root that is not found, except the ring of a hint.
"""

import cmath
import math
from collections.abc import Sequence

from explorer.geometry.directions import angle_of
from explorer.geometry.dragging import Draggable, Handle
from explorer.geometry.plane import EigenvaluePlane, Plane
from explorer.report.names import member_name
from explorer.roots.equation import BySigns
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots
from explorer.scenes import traces
from explorer.scenes.canvas import Canvas
from explorer.scenes.captions import scale_text
from explorer.scenes.framing import Window
from explorer.scenes.plane import backdrops
from explorer.scenes.plane.eigenvalues import draw_circles, draw_links
from explorer.scenes.plane.figure import figure_of_panels, panels_per_block
from explorer.scenes.plane.fitting import Contents
from explorer.scenes.plane.marks import (
    axis_names,
    draw_b,
    draw_members,
    draw_roots,
    invite,
    named_values,
)
from explorer.scenes.plotly_types import Figure, Trace
from explorer.scenes.space import legend
from explorer.scenes.style import Style
from explorer.search.progress import Search, Trial
from explorer.search.trial import has_many_planes, landings, root_radius

_HINT_RING = 0.27
"""The radius of a hint's ring, as a share of the distance from the origin to the largest root."""


def contents_of_search(roots: BlockRoots, plane: Plane, panel: int = 0) -> Contents:
    """B, and in place of its roots a corner of a box that would hold any root of a B of this size.

    It is the corner opposite B, so that the two never count as crowding each other.
    """
    values = plane.marks_of_b(roots)
    if not roots.equation.is_power:
        size = max(map(abs, values)) or 1 if panel % 2 else root_radius(roots, plane)
        return Contents((), [size * (1 + 1j)], scales="even")
    away = complex(-math.copysign(1, values[0].real), -math.copysign(1, values[0].imag))
    corner = away.real if plane.is_line else away
    return Contents(values, [corner * root_radius(roots, plane)])


def trial_name(search: Search, block: int) -> str:
    return "the trial" if len(search.trials) == 1 else f"the trial in {BLOCK_NAMES[block].lower()}"


def trial_letter(search: Search, block: int) -> str:
    """μ where the trial stands for an eigenvalue of a root; else A, or P and Q in two blocks."""
    is_eigenvalue = search.trials[block].plane.shows_eigenvalues
    return "μ" if is_eigenvalue else member_name(search.roots.algebra, block)


def search_figure(
    search: Search, windows: Sequence[Window], style: Style, invites: bool
) -> tuple[Figure, list[tuple[Draggable, str]]]:
    """The figure, and each block's trial with the name of its x axis."""

    algebra, count = search.roots.algebra, panels_per_block(search.roots.equation)

    def draw(canvas: Canvas, panel: int) -> list[tuple[Draggable, str]]:
        index, draggables = panel // count, []
        roots, trial, letter = (
            search.roots.blocks[index],
            search.trials[index],
            trial_letter(search, index),
        )
        has_a, has_b = panel % count == 0, panel % count == count - 1
        values, names = named_values(algebra, index, roots, trial.plane)
        canvas.shows_whole, canvas.rise = False, 1
        if has_b:
            _draw_behind_b(canvas, search, index)
            draw_b(canvas, algebra, values, names)
        if canvas.footnote:
            canvas.footnote = f"{names[0][0]} and ✖ are drawn {scale_text(canvas.window.factor)}"
        if has_a:
            _draw_hint(canvas, search, index, values)
            _draw_finds(canvas, search, index)
            if has_b:
                _draw_joins(canvas, trial, roots.equation.degree)
            place = _draw_trial(canvas, trial, letter)
            if invites and not index:
                invite(canvas, place, style.size(13))
            draggables.append(Draggable(Handle(index), place, trial_name(search, index)))
        if has_b:
            _draw_image(canvas, trial, roots.equation.in_brief(letter))
        backdrops.axes(canvas, *_axis_names(search, index))
        return [(draggable, canvas.axes["xaxis"]) for draggable in draggables]

    return figure_of_panels(search.roots, windows, style, draw)


def _axis_names(search: Search, index: int) -> tuple[str, str]:
    algebra, roots, trial = search.roots.algebra, search.roots.blocks[index], search.trials[index]
    if has_many_planes(roots) and not roots.block.is_complex:
        return "scalar", f"along {legend.direction_name(algebra, roots.block, trial.upright)}"
    return axis_names(algebra, index, roots, trial.plane)


def _draw_behind_b(canvas: Canvas, search: Search, index: int) -> None:
    """The dashed lines of a split plane, the dots that the power has left, and at last the tint."""
    style, roots, trial = canvas.style, search.roots.blocks[index], search.trials[index]
    if isinstance(roots.equation, BySigns):
        backdrops.edges(canvas, trial.plane)
    dots = {"size": style.size(5), "color": style.squares[1], "opacity": 0.6}
    canvas.add(traces.marks("dots", trial.dots, **dots), is_of_b=True)
    is_hinted = search.hints > 1 and index == search.hinted_block
    if search.is_finished or (is_hinted and not landings(roots, trial.plane)):
        backdrops.tint(canvas, trial.plane, roots.equation)


def _draw_hint(canvas: Canvas, search: Search, index: int, values: list[complex]) -> None:
    style, roots, trial = canvas.style, search.roots.blocks[index], search.trials[index]
    plane, equation = trial.plane, roots.equation
    if search.is_finished or not search.hints or index != search.hinted_block:
        return
    if plane.is_round and equation.is_power:
        circles = [_circle(0, equation.reach(abs(z))) for z in values if z]
        canvas.lines("hint circles", circles, style.accent, 1.5, dash="dot", shape="spline")
    if search.hints < 2:
        return
    if landing := search.next_landing(index):
        radius = _HINT_RING * root_radius(roots, trial.plane)
        # Off centre, so that the ring leaves something to find.
        middle = landing.place + radius * (0.5 if plane.is_line else 0.35 + 0.4j)
        canvas.lines("hint", [_circle(middle, radius)], style.accent, 2.5, dash="dash")


def _circle(middle: complex, radius: float) -> list[complex]:
    return [middle + cmath.rect(radius, math.tau * n / 48) for n in range(49)]


def _draw_finds(canvas: Canvas, search: Search, index: int) -> None:
    finds, plane = search.finds, search.trials[index].plane
    found, every = finds.for_pictures.blocks[index], landings(finds.roots.blocks[index], plane)
    if finds.circles and isinstance(plane, EigenvaluePlane):
        places = {x.yields: x.place for x in every}
        draw_links(canvas, found, plane)
        draw_circles(canvas, plane, [places[circle] for circle in finds.circles])
    draw_roots(canvas, search.roots.algebra, index, found, list(map(plane.place, found.numbers)))
    members = [plane.block.central_numbers(x) for x in finds.members_in(index)]
    here = [plane.place(x) for x in members if search.trials[index].holds(x)]
    if here:
        draw_members(canvas, here)


def _draw_joins(canvas: Canvas, trial: Trial, degree: int) -> None:
    """The way from the trial to its power, where both are in one panel."""
    factor, plane = canvas.window.factor, trial.plane
    marks = [
        (_pulled_in(x, canvas.far), _pulled_in(y, canvas.far * factor)) for x, y in trial.marks
    ]
    is_round = plane.is_round and not _prefix(trial)
    joins = [
        _spiral(place, degree) if is_round and factor == 1 else _join(canvas, plane, place, power)
        for place, power in marks
    ]
    canvas.lines("to the power", joins, canvas.style.squares[1], 1.8, dash="dot")
    if is_round and len(marks) == 1:
        _draw_angles(canvas, marks[0][0], marks[0][1] / factor, degree)


def _draw_trial(canvas: Canvas, trial: Trial, letter: str) -> complex:
    """Returns where it can be taken."""
    colour, places = canvas.style.accent, [_pulled_in(x, canvas.far) for x, _ in trial.marks]
    canvas.marks("trial halo", places[:1], 30, color=colour, opacity=0.16)
    ring: Trace = {"symbol": "circle-open", "color": colour, "line": {"width": 3}}
    radius = canvas.marks("trial", places, 21, **ring)
    named = [name.place for name in canvas.names]
    for place in places:
        if all(abs(place - other) > 2 * canvas.pixel for other in named):
            # Only B gets an arrow at the edge of a zoomed frame, and the trial needs one too. So it
            # is named as B is, and multiplied by the factor that the canvas will divide it by.
            as_b = place * canvas.window.factor
            canvas.name(as_b, radius, _prefix(trial) + letter, colour, is_of_b=True)
    return canvas.in_sight(places[0])


def _draw_image(canvas: Canvas, trial: Trial, name: str) -> None:
    style, colour = canvas.style, canvas.style.squares[1]
    powers = [_pulled_in(power, canvas.far * canvas.window.factor) for _, power in trial.marks]
    look: Trace = {"symbol": "x", "color": colour, "line": {"color": style.paper, "width": 1}}
    canvas.marks("power", powers, 13, is_of_b=True, **look)
    for power in powers:
        canvas.name(power, style.size(21) / 2, _prefix(trial) + name, colour, is_of_b=True)


def _prefix(trial: Trial) -> str:
    return "shadow of " if trial.is_shadow and not trial.plane.shows_eigenvalues else ""


def _pulled_in(place: complex, far: float) -> complex:
    """A place far outside the frame is moved in along its ray, so that scaling cannot overflow."""
    return cmath.rect(100 * far, angle_of(place)) if abs(place) > 100 * far else place


def _spiral(place: complex, degree: int) -> list[complex]:
    """The powers zᵗ for t from 1 to n, as far as they are of a size to draw."""
    size, angle, count = min(abs(place), 1e20), angle_of(place), 12 * degree
    exponents = (1 + (degree - 1) * n / count for n in range(count + 1))
    return [cmath.rect(size**t, angle * t) for t in exponents]


def _join(canvas: Canvas, plane: Plane, place: complex, power: complex) -> list[complex]:
    """A straight line, or on the number line a bow."""
    end = power / canvas.window.factor
    if not plane.is_line:
        return [place, end]
    end = canvas.in_sight(end)
    return backdrops.bow(place, end, min(0.25 * abs(end - place), 0.6 * canvas.half_width))


def _draw_angles(canvas: Canvas, place: complex, power: complex, degree: int) -> None:
    """The trial's angle and n times it. The second arc widens, since it may go round many times."""
    style, angle = canvas.style, angle_of(place)
    unit = style.size(30) * canvas.pixel
    for name, tip, sweep, radius, colour in (
        ("angle of the trial", place, angle, 1.6 * unit, style.accent),
        ("angle of the power", power, degree * angle, 0.7 * unit, style.squares[1]),
    ):
        count, growth = 8 * degree, 0.04 * unit * max(abs(sweep) - math.pi, 0) / degree * 2
        arc = [cmath.rect(radius + growth * n / count, sweep * n / count) for n in range(count + 1)]
        canvas.lines(name, [[0, tip], arc], colour, 1.4, shape="spline")
        shares = (0.5, 0.75, 0.3, 1.2, -0.3) if abs(sweep) < math.tau else (0.95, 0.9)
        spots = [
            cmath.rect(radius + far * unit, sweep * x) for far in (0.7, 1.2, 2) for x in shares
        ]
        canvas.note(spots if sweep else (), f"{math.degrees(abs(sweep)):.0f}°", colour, 13)
