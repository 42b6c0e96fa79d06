"""The marks that every picture of the plane has: B, its roots, their trails and their names."""

from typing import NamedTuple

from explorer.algebra.array_types import Numbers
from explorer.algebra.structure import Algebra, Notation
from explorer.geometry.dragging import Draggable, Handle
from explorer.geometry.plane import Plane
from explorer.report.moves import short
from explorer.report.names import member_name, point_name, starred_name
from explorer.roots.families import Member
from explorer.roots.rootset import BLOCK_MARKS, BlockRoots
from explorer.scenes.canvas import Canvas
from explorer.scenes.captions import scale_text
from explorer.scenes.framing import Window
from explorer.scenes.pictures import MOST_NAMED
from explorer.scenes.placing import text_width
from explorer.scenes.plotly_types import Trace
from explorer.scenes.trails import thinned, trailed

_FRAMES_OF_B, _TRAIL_POINTS = 200, 1000
"""The most points in the trail of B, and in all the trails of roots together."""


class PlaneOptions(NamedTuple):
    """How one panel shows its block's plane."""

    plane: Plane
    window: Window
    chosen: int | None = None
    member: Member | None = None
    trails: tuple[Numbers, Numbers] | None = None
    invites: bool = False
    """Whether “drag B” is written beside B."""


def named_values(
    algebra: Algebra, index: int, roots: BlockRoots, plane: Plane
) -> tuple[list[complex], list[str]]:
    """The place and the name of B or, with centre ℂ, of each of its distinct eigenvalues."""
    values = plane.marks_of_b(roots)
    if not plane.shows_eigenvalues:
        return values, ["B" + BLOCK_MARKS[index] if len(algebra.blocks) > 1 else "B"]
    return (values, ["λ₊", "λ₋"]) if plane.heading else (values[:1], ["λ₊ = λ₋"])


def draw_roots(
    canvas: Canvas,
    algebra: Algebra,
    index: int,
    roots: BlockRoots,
    places: list[complex],
    chosen: int | None = None,
) -> None:
    """The marks and names of a block's isolated roots, and a ring round the chosen one."""
    style = canvas.style
    looks = [style.mark(label) for label in roots.labels]
    is_many = len(places) > MOST_NAMED
    marker: Trace = {"color": [x.colour for x in looks], "symbol": [x.symbol for x in looks]}
    outline = {"color": style.paper, "width": 1}
    size = 14 if not is_many else 9 if len(places) < 40 else 6
    radius = canvas.marks("roots", places, size, line=outline, **marker)
    if chosen is not None:
        ring: Trace = {"symbol": "circle-open", "color": style.ink, "line": {"width": 2}}
        canvas.marks("chosen", [places[chosen]], 26, **ring)
    for row, (label, place) in enumerate(zip(roots.labels, places, strict=True)):
        if not is_many or row in (chosen, roots.principal):
            starred = starred_name(algebra, index, label, row == roots.principal)
            canvas.name(place, radius, starred, looks[row].colour)


def draw_trail_of_b(canvas: Canvas, options: PlaneOptions) -> None:
    if options.trails:
        curves = thinned(options.trails[0], _FRAMES_OF_B).T.tolist()
        canvas.lines("trail of B", curves, canvas.style.ink, 2, is_of_b=True)


def draw_trails(canvas: Canvas, roots: BlockRoots, options: PlaneOptions, blocks: int) -> None:
    if not options.trails:
        return
    named = (roots.labels[row] for row in (options.chosen, roots.principal) if row is not None)
    trails = trailed(options.trails[1], named, _TRAIL_POINTS // blocks)
    for label, own in canvas.style.by_colour(trails):
        curves = [canvas.drawn(x).tolist() for x in own]
        colour = canvas.style.mark(label).colour
        canvas.lines(f"trail {label + 1}", curves, colour, 2.5 if len(own) < 3 else 1)


def draw_handles_of_b(
    canvas: Canvas, algebra: Algebra, index: int, roots: BlockRoots, options: PlaneOptions
) -> list[Draggable]:
    """B or its eigenvalues, as marks to drag."""
    values, names = named_values(algebra, index, roots, options.plane)
    canvas.marks("handles", values, 30, is_of_b=True, color=canvas.style.ink, opacity=0.14)
    radius = draw_b(canvas, algebra, values, names)
    if options.invites:
        invite(canvas, values[0] / canvas.window.factor, radius, names[0][0])
    sides = (1, -1) if len(values) > 1 else (0,)
    columns = zip(sides, values, names, strict=True)
    return [Draggable(Handle(index, side=side), place, name) for side, place, name in columns]


def draw_handles_of_roots(
    canvas: Canvas, algebra: Algebra, index: int, roots: BlockRoots, options: PlaneOptions
) -> list[Draggable]:
    """The isolated roots and the members of continua in this plane, as marks to drag."""
    plane, draggables = options.plane, []
    places = [canvas.drawn(plane.place(x)) for x in roots.numbers]
    draw_roots(canvas, algebra, index, roots, places, options.chosen)
    for row, (label, numbers) in enumerate(zip(roots.labels, roots.numbers, strict=True)):
        handle = Handle(index, True, 0, plane.offset(numbers), canvas.rise)
        draggables.append(Draggable(handle, places[row], point_name(algebra, index, label), row))
    return draggables + _members(canvas, roots, options, index, member_name(algebra, index))


def draw_b(canvas: Canvas, algebra: Algebra, values: list[complex], names: list[str]) -> float:
    """B or its eigenvalues, and the note on their scale. Returns the marks' radius in pixels."""
    style, factor = canvas.style, canvas.window.factor
    unit = algebra.unit_letter if algebra.blocks[0].is_complex else ""
    radius = canvas.marks("B", values, 15, is_of_b=True, color=style.ink) + 5
    if factor != 1:
        scale = scale_text(factor)
        note = f"{names[0][0]} has its own scale: {scale}"
        fits = text_width(note, style.size(12)) < canvas.frame[0]
        canvas.footnote = note if fits else f"{names[0][0]} is drawn {scale}"
    for value, name in zip(values, names, strict=True):
        canvas.name(value, radius, f"<b>{name}</b>", style.ink, is_of_b=True)
        if factor != 1:  # The numbers on the axes are the roots', and do not hold for B.
            canvas.values[name] = _true_value(value, unit)
    return radius


def _true_value(value: complex, unit: str) -> str:
    """What follows a name: an eigenvalue as a number with `unit`, and B as its coordinates."""
    # Beside the larger part, a part of under a thousandth is not worth the room.
    size = max(abs(value.real), abs(value.imag))
    x, y = (float(f"{z:.3g}") if abs(z) > size / 1000 else 0 for z in (value.real, value.imag))
    if y and not unit:
        return f"at ({short(x)}, {short(y)})"
    is_whole = max(abs(x - value.real), abs(y - value.imag)) <= 1e-12 * size
    return f"{'=' if is_whole else '≈'} {short(complex(x, y), 3, unit)}"


def invite(canvas: Canvas, place: complex, radius: float, name: str = "me") -> None:
    """Writes “drag B” beside a mark, if possible not towards the origin, where its ray is."""
    sides = sorted(
        (-1j, 1j, -1.3 - 0.8j, 1.3 - 0.8j, -1.7, 1.7),
        key=lambda side: (side.conjugate() * place).real < 0,
    )
    gap = (radius + canvas.style.size(17)) * canvas.pixel
    spots = [place + side * gap * far for far in (1, 1.6) for side in sides]
    canvas.note(spots, f"drag {name}", canvas.style.accent)


def _members(
    canvas: Canvas, roots: BlockRoots, options: PlaneOptions, index: int, name: str
) -> list[Draggable]:
    """Marks where the continua cross this plane, and returns those marks for dragging."""
    plane, walked, colour = options.plane, options.member, canvas.style.surfaces[0]
    found = plane.member_places(roots)
    if not found:
        return []
    places = [canvas.drawn(z) for _, pair in found for z in pair]
    own = []
    if walked and any(x == walked.continuum for x, _ in found):
        own = [canvas.drawn(plane.place(roots.block.central_numbers(walked.point)))]
    if plane.is_dual:
        places = own
        canvas.lines("line of roots", [[-1j * canvas.far, 1j * canvas.far]], colour, 4)
        spots = [canvas.half_width * complex(-0.5, y) for y in (-0.6, 0.6)]
        canvas.note(spots, "this whole line<br>squares to 0", colour)
    radius = draw_members(canvas, places)
    for place in own:
        canvas.name(place, radius, name, colour)
    if plane.shows_eigenvalues:
        return []
    handle = Handle(index, True, rise=canvas.rise)
    return [Draggable(handle, z, f"{name}, member {n + 1}") for n, z in enumerate(places)]


def draw_members(canvas: Canvas, places: list[complex]) -> float:
    """Returns the marks' radius in pixels."""
    rim = {"color": canvas.style.ink, "width": 1.5}
    look: Trace = {"symbol": "hexagon", "color": canvas.style.surfaces[0], "line": rim}
    return canvas.marks("members", places, 14 if len(places) <= MOST_NAMED else 7, **look)


def axis_names(algebra: Algebra, index: int, roots: BlockRoots, plane: Plane) -> tuple[str, str]:
    """The names of the level and the upright axis. A number line has neither."""
    member = member_name(algebra, index)
    if roots.block.is_complex:
        return "real", "imaginary"
    if not plane.heading:
        return "", ""
    if roots.invariants.is_central:
        return "scalar", f"pure part of {member}" if roots.continua else "any direction"
    if algebra.notation is Notation.MATRIX:
        return "trace/2", plane.height_name
    return "scalar", "along w" if plane.offset(roots.invariants.numbers).real >= 0 else "along −w"
