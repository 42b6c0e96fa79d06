"""The figure of the plane of B, with one plane for each block."""

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from explorer.algebra.array_types import Numbers
from explorer.algebra.scalars import Exact
from explorer.algebra.structure import Algebra, Notation
from explorer.geometry.dragging import Draggable, Handle
from explorer.geometry.plane import EigenvaluePlane, Plane, plane_of
from explorer.report.moves import short
from explorer.report.names import member_name, point_name, starred_name
from explorer.roots.families import Member
from explorer.roots.powers import power_or_refusal
from explorer.roots.rootset import BLOCK_MARKS, BLOCK_NAMES, BlockRoots, RootSet
from explorer.scenes.canvas import Canvas
from explorer.scenes.captions import scale_text
from explorer.scenes.framing import Domain, Window, panels
from explorer.scenes.pictures import MOST_NAMED
from explorer.scenes.placing import text_width
from explorer.scenes.plane import backdrops
from explorer.scenes.plane.eigenvalues import draw_eigenvalues
from explorer.scenes.plane.fitting import FrameSize, contents_of, fitted_window, true_window
from explorer.scenes.plane.power import draw_power
from explorer.scenes.plotly_types import Figure, Trace
from explorer.scenes.style import Style
from explorer.scenes.trails import thinned, trailed

_FRAMES_OF_B, _TRAIL_POINTS = 200, 1000
"""The most points in the trail of B, and in all the trails of roots together."""
_DEPTHS = {"squares": 0, "axes": 1}
"""Traces with these names are drawn under all others, in this order."""


class PlaneOptions(NamedTuple):
    """How one block's plane is shown."""

    plane: Plane
    window: Window
    chosen: int | None = None
    member: Member | None = None
    trails: tuple[Numbers, Numbers] | None = None
    invites: bool = False
    """Whether “drag B” is written beside B."""


def plane_panels(algebra: Algebra, frame: tuple[int, int]) -> list[tuple[Domain, FrameSize]]:
    """The domain and the size in pixels of each block's panel. Number lines are stacked."""
    first = algebra.blocks[0]
    return panels(frame, len(algebra.blocks), stacked=not (first.squares or first.is_complex))


def default_options(
    roots: RootSet,
    frame: tuple[int, int],
    members: Sequence[Member | None] = (),
    true_scale: bool = False,
) -> list[PlaneOptions]:
    """Each block fitted to its panel, with the given member or else its first continuum's own."""
    by_block, fit = [], true_window if true_scale else fitted_window
    for block, (_, panel), given in zip_longest(
        roots.blocks, plane_panels(roots.algebra, frame), members
    ):
        member = given or block.default_member
        plane = plane_of(block, member=member)
        by_block.append(PlaneOptions(plane, fit(contents_of(block, plane), panel), None, member))
    return by_block


def plain_figure(roots: RootSet, style: Style) -> Figure:
    return plane_figure(roots, default_options(roots, style.frame), style)[0]


def plane_figure(
    roots: RootSet, by_block: Sequence[PlaneOptions], style: Style, t: Exact | None = None
) -> tuple[Figure, list[tuple[Draggable, str]]]:
    """The figure, in true coordinates, and what can be dragged, each with its x axis's name.

    With an exponent t it marks the principal power Bᵗ, if there is one.
    """
    power = None if t is None else power_or_refusal(roots, t)

    def draw(canvas: Canvas, index: int) -> list[tuple[Draggable, str]]:
        drawn = _draw(canvas, roots.algebra, index, roots.blocks[index], by_block[index])
        if power and power.coefficients is not None:
            draw_power(canvas, power, index, by_block[index].plane, roots.degree)
        return list(filter(None, (_within_frame(canvas, draggable) for draggable in drawn)))

    return figure_of_panels(roots.algebra, [x.window for x in by_block], style, draw)


def figure_of_panels(
    algebra: Algebra,
    windows: Sequence[Window],
    style: Style,
    draw: Callable[[Canvas, int], list[tuple[Draggable, str]]],
) -> tuple[Figure, list[tuple[Draggable, str]]]:
    """Lays out a panel for each block, which `draw(canvas, block)` fills and lists the marks of."""
    data: list[Trace] = []
    draggables: list[tuple[Draggable, str]] = []
    layout = style.layout(margin=dict.fromkeys("lrtb", 0), dragmode=False, hovermode=False)
    layout["annotations"] = []
    for index, (domain, frame) in enumerate(plane_panels(algebra, style.frame)):
        canvas = Canvas(windows[index], frame, style, index + 1)
        if len(windows) > 1:
            canvas.title(BLOCK_NAMES[index])
        draggables += draw(canvas, index)
        # The axes are drawn last, so that their names give way to all others. Their lines must
        # still lie under everything but a tinted region.
        canvas.traces.sort(key=lambda trace: _DEPTHS.get(trace["name"], 2))
        data += canvas.finish(layout, domain)
    return {"data": data, "layout": layout}, draggables


def _within_frame(canvas: Canvas, draggable: Draggable) -> tuple[Draggable, str] | None:
    """The mark as it can be dragged, with the name of its x axis.

    A mark outside the frame is dragged by its arrow at the edge, unless a zoom has cut it off.
    """
    is_root = draggable.handle.is_root
    factor, axes = (1, canvas.axes) if is_root else (canvas.window.factor, canvas.axes_of_b)
    if canvas.holds(draggable.place / factor):
        return draggable, axes["xaxis"]
    if canvas.window.is_zoomed:
        return None
    at_edge = canvas.in_sight(draggable.place / factor) * factor
    return draggable._replace(place=at_edge), axes["xaxis"]


def _draw(
    canvas: Canvas, algebra: Algebra, index: int, roots: BlockRoots, options: PlaneOptions
) -> list[Draggable]:
    plane = options.plane
    values, names = named_values(algebra, index, roots, plane)
    places = list(map(plane.place, roots.numbers))
    _draw_trails(canvas, roots, options, len(algebra.blocks))
    if isinstance(plane, EigenvaluePlane):
        draggables = draw_eigenvalues(canvas, roots, plane, values, options.chosen, options.member)
    else:
        draggables = []
        backdrops.BEHIND[type(plane)](canvas, roots, plane, values[0])

    canvas.marks("handles", values, 30, is_of_b=True, color=canvas.style.ink, opacity=0.14)
    radius = draw_b(canvas, algebra, values, names)
    if options.invites:
        invite(canvas, values[0] / canvas.window.factor, radius, names[0][0])
    draw_roots(canvas, algebra, index, roots, places, options.chosen)
    for row, (label, numbers) in enumerate(zip(roots.labels, roots.numbers, strict=True)):
        handle = Handle(index, True, 0, plane.offset(numbers))
        draggables.append(Draggable(handle, places[row], point_name(algebra, index, label), row))
    draggables += _members(canvas, roots, options, index, member_name(algebra, index))

    sides = (1, -1) if len(values) > 1 else (0,)
    draggables += [
        Draggable(Handle(index, side=x), z, y) for x, y, z in zip(sides, names, values, strict=True)
    ]
    backdrops.axes(canvas, *axis_names(algebra, index, roots, plane))
    return draggables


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


def _draw_trails(canvas: Canvas, roots: BlockRoots, options: PlaneOptions, blocks: int) -> None:
    if not options.trails:
        return
    (of_b, of_roots), style = options.trails, canvas.style
    canvas.lines("trail of B", thinned(of_b, _FRAMES_OF_B).T.tolist(), style.ink, 2, is_of_b=True)
    named = (roots.labels[row] for row in (options.chosen, roots.principal) if row is not None)
    for label, own in style.by_colour(trailed(of_roots, named, _TRAIL_POINTS // blocks)):
        curves, width = [x.tolist() for x in own], 2.5 if len(own) < 3 else 1
        canvas.lines(f"trail {label + 1}", curves, style.mark(label).colour, width)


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
    places = [z for _, pair in found for z in pair]
    own = []
    if walked and any(x == walked.continuum for x, _ in found):
        own = [plane.place(roots.block.central_numbers(walked.point))]
    if plane.is_dual:
        places = own
        canvas.lines("line of roots", [[-1j * canvas.far, 1j * canvas.far]], colour, 4)
        spots = [canvas.half_width * complex(-0.5, y) for y in (-0.6, 0.6)]
        canvas.note(spots, "this whole line<br>squares to 0", colour)
    rim = {"color": canvas.style.ink, "width": 1.5}
    look: Trace = {"symbol": "hexagon", "color": colour, "line": rim}
    radius = canvas.marks("members", places, 14 if len(places) <= MOST_NAMED else 7, **look)
    for place in own:
        canvas.name(place, radius, name, colour)
    if plane.shows_eigenvalues:
        return []
    return [
        Draggable(Handle(index, True), z, f"{name}, member {n + 1}") for n, z in enumerate(places)
    ]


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
