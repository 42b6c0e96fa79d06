"""With centre ℂ: the roots of each eigenvalue, and each root of B as a link between two of them."""

import cmath
import math

from explorer.geometry.directions import angle_of
from explorer.geometry.dragging import Draggable, Handle
from explorer.geometry.plane import EigenvaluePlane, Plane
from explorer.roots.families import Member
from explorer.roots.rootset import BlockRoots
from explorer.scenes.canvas import Canvas
from explorer.scenes.pictures import MOST_NAMED
from explorer.scenes.plane import backdrops

_FLAT_PIXELS = 16


def draw_eigenvalues(
    canvas: Canvas,
    roots: BlockRoots,
    plane: EigenvaluePlane,
    values: list[complex],
    chosen: int | None,
    member: Member | None,
) -> list[Draggable]:
    """Draws the roots ○ of the eigenvalues `values` and their links, and returns the ○ to drag."""
    style, words = canvas.style, roots.equation.words
    canvas.shows_whole = False
    backdrops.powers(canvas, values, roots.equation.degree)
    circles = [roots.over[side] for side in plane.sides(roots)][: len(values)]
    if polygons := [[*x, x[0]] for x in circles if x[2:]]:
        canvas.lines("pattern", polygons, style.faint, 1.3)
    if plane.heading:
        draw_links(canvas, roots, plane, chosen)
    draw_continua(canvas, roots, member, 0)
    draw_circles(canvas, plane, [z for circle in circles for z in circle])
    if not plane.heading:
        # The two eigenvalues are one. Only if B is a scalar may a root pick two different ○.
        if roots.continua:
            text = "two different ○: a continuum" if values[0] else "○ twice: a continuum"
        else:
            text = "a root picks one ○ twice" if values[0] else "○ twice gives 0, not B"
        spots = [canvas.centre + 1j * y * canvas.corner.imag for y in (-0.8, 0.75, -0.6)]
        canvas.note(spots, text, style.surfaces[0] if roots.continua else style.ink, 14)
        return []
    draggables = []
    for side, mark, circle in zip((1, -1), "₊₋", circles, strict=True):
        for n, root in enumerate(circle):
            name = words.branches[n].format(mark)
            draggables.append(Draggable(Handle(0, True, side), root, name))
            if root and not (n and circle[2:]):  # Of more than two, only the first is named.
                text = name if n else words.principal.format(mark)
                gap = style.size(13) * canvas.pixel
                shifts = [1.3j, -1.3j, 1.6 + 1.2j, 1.6 - 1.2j]
                if abs(root.imag) > gap:  # Beside the mark, unless the axis is there.
                    shifts.insert(0, 2.1)
                spots = [root + gap * math.copysign(1, root.real) * shift for shift in shifts]
                canvas.note(spots, text, style.ink)
    return draggables


def draw_continua(
    canvas: Canvas, roots: BlockRoots, member: Member | None, flatness: float
) -> None:
    """Joins the two eigenvalues of each continuum, or of many only those of the walked one."""
    for continuum in roots.continua:
        if len(roots.continua) <= MOST_NAMED or (member and member.continuum == continuum):
            start, end = map(canvas.drawn, continuum.eigenvalues[:2])
            link = link_between(start, end, flatness)
            canvas.lines("opposite picks", link, canvas.style.surfaces[0], 2.2)


def draw_circles(canvas: Canvas, plane: Plane, places: list[complex]) -> None:
    """The roots ○ of the eigenvalues. For a double eigenvalue, a root of B fits inside each."""
    outline = {"color": canvas.style.ink, "width": 1.6}
    size = 10 if plane.heading else 22
    canvas.marks("eigenvalue roots", places, size, color=canvas.style.paper, line=outline)


def draw_links(
    canvas: Canvas, roots: BlockRoots, plane: EigenvaluePlane, chosen: int | None = None
) -> None:
    """Joins the two eigenvalues of each root.

    Where all the μ lie on or near one line, straight links would hide each other. So they are bowed
    apart, the more so the fewer pixels the μ of one eigenvalue are off the line of the other's.
    """
    plus, minus = ([canvas.drawn(z) for z in own] for own in roots.over)
    if roots.equation.is_power:
        offsets, lines = plus + minus, [plus[0], minus[0]]
    else:
        offsets, lines = [z - plus[0] for z in plus + minus] if plus else [0], [1, 1j]
    turns = [cmath.rect(1, -angle_of(line)) for line in lines if line]
    least = min((max(abs((z * turn).imag) for z in offsets) for turn in turns), default=0)
    flatness = max(1 - least / canvas.pixel / _FLAT_PIXELS, 0)
    for row, (label, ends) in enumerate(
        zip(roots.labels, plane.marks_of_roots(roots), strict=True)
    ):
        if len(roots.labels) <= MOST_NAMED or row == (chosen or 0):
            colour, width = canvas.style.mark(label).colour, 4 if row == chosen else 2.2
            link = link_between(canvas.drawn(ends[0]), canvas.drawn(ends[1]), flatness)
            canvas.lines(f"picks {label + 1}", link, colour, width)


def link_between(start: complex, end: complex, flatness: float) -> list[list[complex]]:
    """The line between two ○, bowed on each side of the root's mark if `flatness` is above 0."""
    middle, rise = (start + end) / 2, 0.13 * flatness * (start - end)
    if not flatness:
        return [[start, end]]
    return [backdrops.bow(start, middle, rise), backdrops.bow(middle, end, rise)]
