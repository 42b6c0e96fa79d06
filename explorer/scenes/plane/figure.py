"""The figure of the plane of B, with one or two panels for each block."""

from collections.abc import Callable, Sequence

from explorer.algebra.scalars import Exact
from explorer.algebra.structure import Algebra
from explorer.geometry.dragging import Draggable
from explorer.geometry.motion.film import Film
from explorer.geometry.plane import EigenvaluePlane, Plane, plane_of
from explorer.roots.equation import SQUARE, Equation
from explorer.roots.families import Member
from explorer.roots.powers import power_or_refusal
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.scenes.canvas import Canvas
from explorer.scenes.framing import Domain, Window, panels
from explorer.scenes.plane import backdrops, two_planes
from explorer.scenes.plane.eigenvalues import draw_eigenvalues
from explorer.scenes.plane.fitting import (
    Contents,
    FrameSize,
    contents_of,
    contents_of_film,
    corner_of,
    fitted_window,
    true_window,
)
from explorer.scenes.plane.marks import (
    PlaneOptions,
    axis_names,
    draw_handles_of_b,
    draw_handles_of_roots,
    draw_trail_of_b,
    draw_trails,
    named_values,
)
from explorer.scenes.plane.power import draw_power
from explorer.scenes.plotly_types import Figure, Trace
from explorer.scenes.style import Style

_DEPTHS = {"squares": 0, "axes": 1}
"""Traces with these names are drawn under all others, in this order."""


def panels_per_block(equation: Equation) -> int:
    """A power has B and its roots in one panel. Other equations have A's plane, and then B's."""
    return 1 if equation.is_power else 2


def panel_count(roots: RootSet) -> int:
    return len(roots.blocks) * panels_per_block(roots.equation)


def plane_panels(
    algebra: Algebra, frame: tuple[int, int], equation: Equation = SQUARE
) -> list[tuple[Domain, FrameSize]]:
    """The domain and the size in pixels of each panel. Number lines are stacked."""
    first, blocks = algebra.blocks[0], len(algebra.blocks)
    if equation.is_power:
        return panels(frame, blocks, stacked=not (first.squares or first.is_complex))
    return panels(frame, 2 * blocks)


def panel_contents(roots: BlockRoots, plane: Plane, panel: int) -> Contents:
    if roots.equation.is_power:
        return contents_of(roots, plane)
    return (two_planes.contents_of_b if panel % 2 else two_planes.contents_of_a)(roots, plane)


def film_contents(film: Film, panel: int) -> Contents:
    values, roots = film.in_plane[panel // panels_per_block(film.equation)]
    if film.equation.is_power:
        return contents_of_film(values, roots, film.equation)
    if panel % 2:
        return Contents((), [corner_of(values), 1], scales="even")
    # With centre ℂ the trails are of the roots' marks, and the ○ on either side must fit too.
    highest = 1j * film.equation.reach(1) if values.shape[1] > 1 else 0
    return Contents((), [corner_of(roots), 1 + 1j, highest], scales="stretched")


def default_options(
    roots: RootSet,
    frame: tuple[int, int],
    members: Sequence[Member | None] = (),
    true_scale: bool = False,
) -> list[PlaneOptions]:
    """Each panel fitted, with its block's given member or else its first continuum's own."""
    by_panel, fit = [], true_window if true_scale else fitted_window
    for panel, (_, size) in enumerate(plane_panels(roots.algebra, frame, roots.equation)):
        index = panel // panels_per_block(roots.equation)
        block = roots.blocks[index]
        member = (members[index] if members else None) or block.default_member
        plane = plane_of(block, member=member)
        window = fit(panel_contents(block, plane, panel), size)
        by_panel.append(PlaneOptions(plane, window, None, member))
    return by_panel


def plain_figure(roots: RootSet, style: Style) -> Figure:
    return plane_figure(roots, default_options(roots, style.frame), style)[0]


def plane_figure(
    roots: RootSet, by_panel: Sequence[PlaneOptions], style: Style, t: Exact | None = None
) -> tuple[Figure, list[tuple[Draggable, str]]]:
    """The figure, in true coordinates, and what can be dragged, each with its x axis's name.

    With an exponent t it marks the principal power Bᵗ, if there is one.
    """
    power = (
        None if t is None or not roots.equation.has_view("action") else power_or_refusal(roots, t)
    )

    def draw(canvas: Canvas, panel: int) -> list[tuple[Draggable, str]]:
        index, options = panel // panels_per_block(roots.equation), by_panel[panel]
        sides = (_draw,) if roots.equation.is_power else (two_planes.draw_a, two_planes.draw_b)
        side = sides[panel % len(sides)]
        drawn = side(canvas, roots.algebra, index, roots.blocks[index], options)
        if power and power.coefficients is not None and side is sides[-1]:
            draw_power(canvas, power, index, options.plane, roots.equation.degree)
        return list(filter(None, (_within_frame(canvas, draggable) for draggable in drawn)))

    return figure_of_panels(roots, [x.window for x in by_panel], style, draw)


def figure_of_panels(
    roots: RootSet,
    windows: Sequence[Window],
    style: Style,
    draw: Callable[[Canvas, int], list[tuple[Draggable, str]]],
) -> tuple[Figure, list[tuple[Draggable, str]]]:
    """Lays out the panels, which `draw(canvas, panel)` fills and lists the marks of."""
    algebra, equation = roots.algebra, roots.equation
    data: list[Trace] = []
    draggables: list[tuple[Draggable, str]] = []
    layout = style.layout(margin=dict.fromkeys("lrtb", 0), dragmode=False, hovermode=False)
    layout["annotations"] = []
    for index, (domain, frame) in enumerate(plane_panels(algebra, style.frame, equation)):
        window = windows[index]
        if equation.is_power:
            canvas = Canvas(window, frame, style, index + 1)
        else:  # B has a panel of its own, and the factor is that between the two axes.
            canvas = Canvas(window._replace(factor=1), frame, style, index + 1, window.factor)
            canvas.frame_it()
        if len(windows) > 1:
            canvas.title(_title(roots, index))
        draggables += draw(canvas, index)
        # The axes are drawn last, so that their names give way to all others. Their lines must
        # still lie under everything but a tinted region.
        canvas.traces.sort(key=lambda trace: _DEPTHS.get(trace["name"], 2))
        data += canvas.finish(layout, domain)
    return {"data": data, "layout": layout}, draggables


def _title(roots: RootSet, panel: int) -> str:
    if roots.equation.is_power:
        return BLOCK_NAMES[panel]
    side = f"B = {roots.equation.in_brief('A')}" if panel % 2 else "A"
    return f"{BLOCK_NAMES[panel // 2]}: {side[0]}" if roots.blocks[1:] else side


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
    values, _ = named_values(algebra, index, roots, plane)
    draw_trail_of_b(canvas, options)
    draw_trails(canvas, roots, options, len(algebra.blocks))
    if isinstance(plane, EigenvaluePlane):
        draggables = draw_eigenvalues(canvas, roots, plane, values, options.chosen, options.member)
    else:
        draggables = []
        backdrops.BEHIND[type(plane)](canvas, roots, plane, values[0])
    of_b = draw_handles_of_b(canvas, algebra, index, roots, options)
    draggables += draw_handles_of_roots(canvas, algebra, index, roots, options) + of_b
    backdrops.axes(canvas, *axis_names(algebra, index, roots, plane))
    return draggables
