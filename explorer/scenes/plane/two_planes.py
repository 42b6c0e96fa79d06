"""The plane of A beside the plane of B, as a map from one to the other.

For an equation that is no power, scaling B does not just scale its roots. One frame with two scales
would mislead, so each plane has a panel of its own. What is drawn behind the marks depends on the
kind of equation, and is in `logarithms.py` and `polynomials.py`.
"""

from explorer.algebra.structure import Algebra
from explorer.geometry.dragging import Draggable, Handle
from explorer.geometry.plane import EigenvaluePlane, Plane
from explorer.roots.logarithms import Exponential
from explorer.roots.polynomial.equation import Polynomial
from explorer.roots.rootset import BlockRoots
from explorer.scenes.canvas import Canvas
from explorer.scenes.plane import backdrops, graph, logarithms, polynomials
from explorer.scenes.plane.eigenvalues import draw_circles, draw_continua, draw_links
from explorer.scenes.plane.fitting import Contents
from explorer.scenes.plane.marks import (
    PlaneOptions,
    axis_names,
    draw_handles_of_b,
    draw_handles_of_roots,
    draw_trail_of_b,
    draw_trails,
)

_KINDS = {Exponential: logarithms, Polynomial: polynomials}


def contents_of_a(roots: BlockRoots, plane: Plane) -> Contents:
    contents: Contents = _KINDS[type(roots.equation)].contents_of_a(roots, plane)
    return contents


def contents_of_b(roots: BlockRoots, plane: Plane) -> Contents:
    places = _KINDS[type(roots.equation)].beside_b(roots, plane)
    return Contents((), [*plane.marks_of_b(roots), *places], scales="even")


def draw_a(
    canvas: Canvas, algebra: Algebra, index: int, roots: BlockRoots, options: PlaneOptions
) -> list[Draggable]:
    plane, equation = options.plane, roots.equation
    if graph.serves(equation, plane):
        return graph.draw(canvas, algebra, index, roots, options)
    _KINDS[type(equation)].behind_a(canvas, roots, options)
    draw_trails(canvas, roots, options, len(algebra.blocks))
    draggables = []
    if isinstance(plane, EigenvaluePlane):
        draggables = _draw_eigenvalues(canvas, roots, plane, options)
    draggables += draw_handles_of_roots(canvas, algebra, index, roots, options)
    counts_pi = isinstance(equation, Exponential) and plane.is_round
    backdrops.axes(canvas, *axis_names(algebra, index, roots, plane), counts_pi)
    return draggables


def draw_b(
    canvas: Canvas, algebra: Algebra, index: int, roots: BlockRoots, options: PlaneOptions
) -> list[Draggable]:
    _KINDS[type(roots.equation)].behind_b(canvas, roots, options)
    draw_trail_of_b(canvas, options)
    draggables = draw_handles_of_b(canvas, algebra, index, roots, options)
    backdrops.axes(canvas, *axis_names(algebra, index, roots, options.plane))
    return draggables


def _draw_eigenvalues(
    canvas: Canvas, roots: BlockRoots, plane: EigenvaluePlane, options: PlaneOptions
) -> list[Draggable]:
    """With centre ℂ: the μ, as ○ for λ₊ and as △ for λ₋, and each root as a link between two."""
    canvas.shows_whole = False
    style, draggables = canvas.style, []
    plus, minus = ([canvas.drawn(z) for z in roots.over[side]] for side in plane.sides(roots))
    draw_continua(canvas, roots, options.member, 1)
    if not plane.heading:
        draw_circles(canvas, plane, plus)
        return []
    draw_links(canvas, roots, plane, options.chosen)
    draw_circles(canvas, plane, plus)
    outline = {"color": style.ink, "width": 1.6}
    canvas.marks("of λ₋", minus, 12, symbol="triangle-up", color=style.paper, line=outline)
    for side, mark, places in zip((1, -1), "₊₋", (plus, minus), strict=True):
        handle, names = Handle(0, True, side, rise=canvas.rise), roots.equation.words.branches
        draggables += [Draggable(handle, z, names[n].format(mark)) for n, z in enumerate(places)]
        gap = style.size(17) * canvas.pixel
        spots = (z + gap * shift for z in places for shift in (side, 1j, -1j, -side))
        canvas.note(list(spots), f"μ{mark}", style.ink)
    return draggables
