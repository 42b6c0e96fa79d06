"""The graph of p, which takes the place of the plane of A where B's eigenvalues are real.

Each eigenvalue is a level, and its μ are where the graph crosses that. A root of B picks one
crossing on each level. It is drawn as the link between the two, with its mark midway.
"""

import numpy as np

from explorer.algebra.structure import Algebra
from explorer.geometry.dragging import Draggable, Handle
from explorer.geometry.plane import Plane
from explorer.report.names import member_name, point_name
from explorer.roots.equation import Equation
from explorer.roots.polynomial.equation import Polynomial
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots
from explorer.scenes.canvas import Canvas
from explorer.scenes.pictures import MOST_NAMED
from explorer.scenes.plane import backdrops
from explorer.scenes.plane.marks import PlaneOptions, draw_members, draw_roots
from explorer.scenes.plane.polynomials import draw_critical, levels, polynomial_of

_SAMPLES = 161


def serves(equation: Equation, plane: Plane) -> bool:
    return isinstance(equation, Polynomial) and not plane.is_round


def draw(
    canvas: Canvas, algebra: Algebra, index: int, roots: BlockRoots, options: PlaneOptions
) -> list[Draggable]:
    """Returns what can be dragged: the levels, the crossings and the roots."""
    plane, style, equation = options.plane, canvas.style, polynomial_of(roots)
    canvas.shows_whole = False
    _curve(canvas, equation)
    turning = (complex(x.real, y.real) for x, y in equation.critical if not x.imag)
    draw_critical(canvas, list(map(canvas.drawn, turning)))
    sides = plane.sides(roots)
    plus, minus = (canvas.drawn(1j * roots.eigenvalues[side].real) for side in sides)
    links = [[mu.real + plus, nu.real + minus] for mu, nu in plane.marks_of_roots(roots)]
    for row, link in enumerate(links if roots.signs.omega else ()):
        if len(links) <= MOST_NAMED or row == (options.chosen or 0):
            colour, width = style.mark(roots.labels[row]).colour, 4 if row == options.chosen else 2
            canvas.lines(f"picks {roots.labels[row] + 1}", [link], colour, width)

    where = f" in {BLOCK_NAMES[index].lower()}" if algebra.blocks[1:] else ""
    draggables = _draw_levels(canvas, index, roots, plane, where)
    places = [(start + end) / 2 for start, end in links]
    draw_roots(canvas, algebra, index, roots, places, options.chosen)
    for row, (start, end) in enumerate(links):
        handle = Handle(index, True, 0, (start - end).real / 2, is_on_graph=True)
        name = point_name(algebra, index, roots.labels[row])
        draggables.append(Draggable(handle, places[row], name, row))
    _draw_continua(canvas, roots, options, plus, member_name(algebra, index))
    backdrops.axes(canvas, "μ", equation.in_brief("μ"))
    return draggables


@backdrops.steady
def _curve(canvas: Canvas, equation: Polynomial) -> None:
    """With a dashed line at each critical value, as in the plane of B."""
    far, style = 2 * canvas.far, canvas.style
    x = canvas.centre.real + canvas.corner.real * np.linspace(-1, 1, _SAMPLES)
    with np.errstate(all="ignore"):
        y = np.clip(np.nan_to_num(equation.at(x) / canvas.rise), -10 * far, 10 * far)
    heights = [1j * value / canvas.rise for value in levels(equation)[0]]
    lines = [[z - far, z + far] for z in heights if abs(z) < far]
    canvas.lines("critical", lines, style.faint, 1.3, dash="dash")
    canvas.lines("graph", [(x + 1j * y).tolist()], style.ink, 2.2)


def _draw_levels(
    canvas: Canvas, index: int, roots: BlockRoots, plane: Plane, where: str
) -> list[Draggable]:
    """Each eigenvalue's level, with a dot to drag it by, and a ○ at each crossing."""
    style, far, draggables = canvas.style, canvas.far, []
    named = [(1, "λ₊"), (-1, "λ₋")] if roots.signs.omega else [(0, "λ")]
    lines, crossings = [], []
    dots: list[complex] = []
    for (sign, name), side in zip(named, plane.sides(roots), strict=False):
        height = 1j * min(max(roots.eigenvalues[side].real / canvas.rise, -2 * far), 2 * far)
        lines.append([height - far, height + far])
        # Where the levels are close their dots are staggered, so that each can be taken.
        is_close = dots and abs(dots[0].imag - height.imag) < style.size(30) * canvas.pixel
        inset = style.size(46 if is_close else 16) * canvas.pixel
        dots.append(canvas.centre.real - canvas.corner.real + inset + height)
        handle = Handle(index, False, sign, 0, canvas.rise, is_on_graph=True)
        draggables.append(Draggable(handle, dots[-1], f"the level {name}{where}"))
        own = [roots.over[side][branch].real + height for branch in roots.branchings[side].real]
        crossings += own
        handle = handle._replace(is_root=True)
        for n, place in enumerate(own if sign else ()):
            draggables.append(Draggable(handle, place, f"crossing {n + 1} of {name}{where}"))
    canvas.lines("levels", lines, style.muted, 1.5)
    canvas.marks("handles", dots, 24, color=style.ink, opacity=0.14)
    radius = canvas.marks("B", dots, 11, color=style.ink)
    for dot, (_, name) in zip(dots, named, strict=True):
        canvas.name(dot, radius + 4, f"<b>{name}</b>", style.ink)
    size, line = 11 if roots.signs.omega else 22, {"width": 1.6}
    canvas.marks(
        "eigenvalue roots", crossings, size, color=style.ink, line=line, symbol="circle-open"
    )
    return draggables


def _draw_continua(
    canvas: Canvas, roots: BlockRoots, options: PlaneOptions, level: complex, name: str
) -> None:
    """For a scalar B, a bow between the two crossings of each continuum that has real ones."""
    real = [x for x in roots.continua if x.square.real >= 0]
    walked, colour = options.member and options.member.continuum, canvas.style.surfaces[0]
    shown = real if len(real) <= MOST_NAMED else [x for x in real if x == walked]
    inwards = -1 if level.imag > canvas.centre.imag else 1
    rises = [inwards * min(0.5 * x.radius, 0.4 * canvas.corner.imag) for x in shown]
    bows = [
        backdrops.bow(x.centre - x.radius + level, x.centre + x.radius + level, rise)
        for x, rise in zip(shown, rises, strict=True)
    ]
    canvas.lines("opposite picks", bows, colour, 2.2)
    tops = [bow[len(bow) // 2] for bow in bows]
    radius = draw_members(canvas, tops)
    for top in (top for top, x in zip(tops, shown, strict=True) if x == walked):
        canvas.name(top, radius, name, colour)
