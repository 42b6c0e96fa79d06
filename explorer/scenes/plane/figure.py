"""The figure of the plane of B, with one plane for each block."""

import cmath
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.clifford import Numbers
from explorer.algebra.structure import Algebra
from explorer.geometry.dragging import Handle
from explorer.geometry.plane import Plane, PlaneKind, kind_of_square, plane_of
from explorer.geometry.tracking import angle_of
from explorer.report.names import member_name, point_name, starred_name
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.scenes.framing import held_reach, panels
from explorer.scenes.plane import backdrops
from explorer.scenes.plane.canvas import Canvas, Grab
from explorer.scenes.plane.eigenvalues import draw_eigenvalues
from explorer.scenes.style import Figure, Style

_MARGIN = 1.2
_DWARFS = 36
"""B is left outside the frame if it is this many times as far out, over the number of roots."""
_MOST_NAMED = 9
_DEPTHS = {"squares": 0, "axes": 1}


class PlaneStaging(NamedTuple):
    """How one block's plane is shown."""

    plane: Plane
    reach: float
    chosen: int | None = None
    member: Member | None = None
    trails: tuple[Numbers, Numbers] | None = None
    invites: bool = False
    """Whether B says that it can be dragged."""


def plain_staging(roots: RootSet) -> list[PlaneStaging]:
    """Each block with its first continuum at the default member."""
    stagings = []
    for block in roots.blocks:
        member = block.continua[0].default_member if block.continua else None
        plane = plane_of(block, member=member)
        stagings.append(
            PlaneStaging(plane, held_reach(0, needed_reach(block, plane)), None, member)
        )
    return stagings


def needed_reach(roots: BlockRoots, plane: Plane) -> float:
    """B and its roots, unless the one would dwarf the other. For everyday sizes, 1 as well."""
    values = plane.eigenvalues(roots.invariants.numbers)
    # Where B can go round 0, there is room for that.
    is_round = roots.block.is_complex or plane.kind is PlaneKind.COMPLEX
    b = max([(math.hypot if is_round else max)(abs(z.real), abs(z.imag)) for z in values])
    drawn = [z for numbers in roots.numbers for z in plane.eigenvalues(numbers)]
    sizes = [abs(z.real) for z in drawn] + [abs(x.centre) + x.radius for x in roots.continua]
    size, height = max(sizes, default=0), max([abs(z.imag) for z in drawn], default=0)
    # In a dual plane the roots run off upwards.
    size = max(size, min(height, 3 * max(size, b)) if plane.kind is PlaneKind.DUAL else height)
    marks = max(len(roots.points) + len(roots.continua), 4)
    room = max(_DWARFS / marks, 1.5)
    size = size if 0 < room * size < b else max(size, b)
    return _MARGIN * (max(size, 1) if size > 0.1 or not size else size)


def film_reach(b: Numbers, roots: Numbers) -> float:
    """One that holds the trails, except where they run off."""
    sizes = np.sort(abs(np.concatenate([b, roots], axis=1)), axis=None)
    sizes = sizes[np.isfinite(sizes)]
    usual = float(sizes[len(sizes) * 3 // 4]) if sizes.size else 0
    return _MARGIN * min(float(sizes.max(initial=0)), 4 * usual)


def plane_figure(
    roots: RootSet, stagings: Sequence[PlaneStaging], style: Style
) -> tuple[Figure, list[Grab]]:
    """The figure, in true coordinates on equal scales, and what can be dragged in it."""
    data, grabs = [], []
    layout = style.layout(margin=dict.fromkeys("lrtb", 0), dragmode=False, hovermode=False)
    boxes = panels(style.frame, len(stagings), stacked=stagings[0].plane.kind is PlaneKind.LINE)
    for index, (staging, (domain, frame)) in enumerate(zip(stagings, boxes, strict=True)):
        is_line, suffix = staging.plane.kind is PlaneKind.LINE, str(index + 1) if index else ""
        canvas = Canvas(staging.reach * (min(frame) / frame[0] if is_line else 1), frame, style)
        if len(stagings) > 1:
            corner = canvas.corner - complex(2.9, 1) * style.size(14) * canvas.pixel
            # On a projector the page's buttons lie over the top left corner.
            spots = [-corner.conjugate(), corner, -corner][style.projector :]
            canvas.note(spots, f"<b>{BLOCK_NAMES[index]}</b>", style.ink, 14)
        grabs += _draw(canvas, roots.algebra, index, roots.blocks[index], staging)
        data += [x | {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"} for x in canvas.finish()]
        for name, other, half in (("x", "y", canvas.corner.real), ("y", "x", canvas.corner.imag)):
            axis: dict[str, Any] = {
                "range": [-half, half],
                "domain": domain[name],
                "visible": False,
            }
            layout[f"{name}axis{suffix}"] = axis | {"anchor": other + suffix, "fixedrange": True}
        layout[f"yaxis{suffix}"]["scaleanchor"] = f"x{suffix}"
    return {"data": data, "layout": layout}, grabs


def _draw(
    canvas: Canvas, algebra: Algebra, index: int, roots: BlockRoots, staging: PlaneStaging
) -> list[Grab]:
    style, plane = canvas.style, staging.plane
    mark = "₊₋"[index] if len(algebra.blocks) > 1 else ""
    values = plane.eigenvalues(roots.invariants.numbers)
    places = list(map(plane.place, roots.numbers))
    if staging.trails:
        canvas.lines("trail of B", staging.trails[0].T.tolist(), style.ink, 2)
        for label, own in style.by_colour(staging.trails[1].T):
            canvas.lines(
                f"trail {label + 1}",
                own.tolist(),
                style.mark(label).colour,
                2.5 if len(own) < 3 else 1,
            )
    if plane.kind is PlaneKind.EIGENVALUES:
        values = values if plane.heading else values[:1]
        names = ["λ₊", "λ₋"] if plane.heading else ["λ₊ = λ₋"]
        grabs = draw_eigenvalues(canvas, roots, plane, values, staging.chosen, staging.member)
    else:
        names, grabs = ["B" + mark], []
        _backdrop(canvas, roots, plane, values[0], places)

    canvas.marks("handles", values, 30, color=style.ink, opacity=0.14)
    radius = canvas.marks("B", values, 15, color=style.ink) + 5
    for value, name in zip(values, names, strict=True):
        canvas.name(value, radius, f"<b>{name}</b>", style.ink)
    if staging.invites:
        # Not towards the origin, where its ray is.
        steps = sorted(
            (-1j, 1j, -1.3 - 0.8j, 1.3 - 0.8j, -1.7, 1.7),
            key=lambda z: (z.conjugate() * values[0]).real < 0,
        )
        gap = (radius + style.size(17)) * canvas.pixel
        spots = [values[0] + step * gap * scale for scale in (1, 1.6) for step in steps]
        canvas.note(spots, "drag me", style.accent)

    looks = [style.mark(label) for label in roots.labels]
    is_many = len(places) > _MOST_NAMED
    marker = {"color": [x.colour for x in looks], "symbol": [x.symbol for x in looks]}
    outline = {"color": style.paper, "width": 1}
    size = 14 if not is_many else 9 if len(places) < 40 else 6
    radius = canvas.marks("roots", places, size, line=outline, **marker)
    if staging.chosen is not None:
        ring = {"symbol": "circle-open", "color": style.ink, "line": {"width": 2}}
        canvas.marks("chosen", [places[staging.chosen]], 26, **ring)
    offsets = list(map(plane.offset, roots.numbers))
    for row, (label, place) in enumerate(zip(roots.labels, places, strict=True)):
        name = point_name(algebra, index, label)
        if not is_many or row in (staging.chosen, roots.principal):
            starred = starred_name(algebra, index, label, row == roots.principal)
            canvas.name(place, radius, starred, looks[row].colour)
        grabs.append(Grab(Handle(index, True, 0, offsets[row]), place, name, row))
    grabs += _members(canvas, roots, staging, index, member_name(algebra, index))

    sides = (1, -1) if len(values) > 1 else (0,)
    grabs += [
        Grab(Handle(index, side=x), z, y) for x, y, z in zip(sides, names, values, strict=True)
    ]
    backdrops.axes(canvas, *_axis_names(roots, plane, member_name(algebra, index)))
    # The axes' names give way to all others, but their lines lie under everything but a region.
    canvas.traces.sort(key=lambda trace: _DEPTHS.get(trace["name"], 2))
    return [
        x if canvas.holds(x.place) else x._replace(place=canvas.in_sight(x.place)) for x in grabs
    ]


def _backdrop(
    canvas: Canvas, roots: BlockRoots, plane: Plane, b: complex, places: list[complex]
) -> None:
    style, degree = canvas.style, roots.degree
    if plane.kind is PlaneKind.LINE:
        backdrops.half_line(canvas, b, places, degree)
    elif plane.kind is PlaneKind.DUAL:
        backdrops.half_plane(canvas, b, degree)
    elif plane.kind is PlaneKind.SPLIT:
        backdrops.wedges(canvas, degree)
    else:
        backdrops.unit_circle(canvas)
        backdrops.powers(canvas, [b], degree)
        if b:
            first = cmath.rect(abs(b) ** (1 / degree), angle_of(b) / degree)
            rows = [n for n, z in enumerate(places) if abs(z - first) < 1e-6 * abs(first)]
            colour = style.mark(roots.labels[rows[0]]).colour if rows else style.surfaces[0]
            backdrops.angles(canvas, b, first, colour, degree)
    if plane.kind in (PlaneKind.COMPLEX, PlaneKind.SPLIT):
        ring = sorted(
            [*places, *(z for _, pair in _member_places(roots, plane) for z in pair)],
            key=angle_of,
        )
        canvas.lines("pattern", [[*ring, *ring[:1]]], style.faint, 1.3)


def _member_places(roots: BlockRoots, plane: Plane) -> list[tuple[Continuum, list[complex]]]:
    """Where each continuum meets this plane. With centre ℂ, its members share one midpoint."""
    if plane.kind is PlaneKind.EIGENVALUES:
        return [(x, [complex(x.centre)]) for x in roots.continua]
    meeting = (x for x in roots.continua if kind_of_square(x.b.real) is plane.kind)
    return [(x, list({x.centre + 1j * x.radius * side: 0 for side in (1, -1)})) for x in meeting]


def _members(
    canvas: Canvas, roots: BlockRoots, staging: PlaneStaging, index: int, name: str
) -> list[Grab]:
    plane, walked, colour = staging.plane, staging.member, canvas.style.surfaces[0]
    found = _member_places(roots, plane)
    if not found:
        return []
    places = [z for _, pair in found for z in pair]
    own = []
    if walked and any(x == walked.continuum for x, _ in found):
        own = [plane.place(roots.block.central_numbers(walked.point))]
    if plane.kind is PlaneKind.DUAL:
        places = own
        canvas.lines("line of roots", [[y * canvas.corner.imag for y in (-2j, 2j)]], colour, 4)
        spots = [canvas.reach * complex(-0.5, y) for y in (-0.6, 0.6)]
        canvas.note(spots, "this whole line<br>squares to 0", colour)
    look = {"symbol": "hexagon", "color": colour, "line": {"color": canvas.style.ink, "width": 1.5}}
    radius = canvas.marks("members", places, 14 if len(places) <= _MOST_NAMED else 7, **look)
    for place in own:
        canvas.name(place, radius, name, colour)
    if plane.kind is PlaneKind.EIGENVALUES:
        return []
    return [Grab(Handle(index, True), z, f"{name}, member {n + 1}") for n, z in enumerate(places)]


def _axis_names(roots: BlockRoots, plane: Plane, member: str) -> tuple[str, str]:
    if roots.block.is_complex:
        return "real", "imaginary"
    if not plane.heading:
        return "", ""
    if roots.invariants.is_central:
        return "scalar", f"along {member}" if roots.continua else "any direction"
    return "scalar", "along w" if plane.offset(roots.invariants.numbers).real >= 0 else "along −w"
