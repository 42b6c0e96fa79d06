"""With centre ℂ: the roots of each eigenvalue, and each root of B as a link between two of them."""

import cmath
import math
from collections.abc import Sequence

from explorer.geometry.directions import angle_of
from explorer.geometry.dragging import Draggable, Handle
from explorer.geometry.plane import Plane
from explorer.roots.families import Member
from explorer.roots.rootset import BlockRoots
from explorer.scenes.canvas import Canvas
from explorer.scenes.pictures import MOST_NAMED
from explorer.scenes.plane import backdrops

_FLAT_PIXELS = 16


def draw_eigenvalues(
    canvas: Canvas,
    roots: BlockRoots,
    plane: Plane,
    values: list[complex],
    chosen: int | None,
    member: Member | None,
) -> list[Draggable]:
    """Draws the roots ○ of the eigenvalues `values` and their links, and returns the ○ to drag."""
    style, degree = canvas.style, roots.degree
    if roots.invariants.delta.is_zero() or roots.rounded == "Δ":
        nearer = min(values, key=abs)
        values = [0j if z is nearer else z for z in values]
    canvas.shows_whole = False
    backdrops.powers(canvas, values, degree)
    circles = [_roots_of(z, degree) for z in values]
    if degree > 2:
        canvas.lines("pattern", [[*x, x[0]] for x in circles], style.faint, 1.3)
    if plane.heading:
        draw_links(canvas, roots, plane, (circles[0][0], circles[-1][0]), chosen)
    for continuum in roots.continua:
        if len(roots.continua) <= MOST_NAMED or (member and member.continuum == continuum):
            half = cmath.sqrt(continuum.b)
            ends = continuum.centre + half, continuum.centre - half
            canvas.lines("opposite picks", _link(*ends, 0), style.surfaces[0], 2.2)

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
            name = ("√λ", "−√λ")[n] + mark if degree == 2 else f"root {n + 1} of λ{mark}"
            draggables.append(Draggable(Handle(0, True, side), root, name))
            if root and (degree == 2 or not n):
                text = name if degree == 2 else f"λ{mark}<sup>1/{degree}</sup>"
                gap = style.size(13) * canvas.pixel
                shifts = [1.3j, -1.3j, 1.6 + 1.2j, 1.6 - 1.2j]
                if abs(root.imag) > gap:  # Beside the mark, unless the axis is there.
                    shifts.insert(0, 2.1)
                spots = [root + gap * math.copysign(1, root.real) * shift for shift in shifts]
                canvas.note(spots, text, style.ink)
    return draggables


def draw_circles(canvas: Canvas, plane: Plane, places: list[complex]) -> None:
    """The roots ○ of the eigenvalues. For a double eigenvalue, a root of B fits inside each."""
    outline = {"color": canvas.style.ink, "width": 1.6}
    size = 10 if plane.heading else 22
    canvas.marks("eigenvalue roots", places, size, color=canvas.style.paper, line=outline)


def draw_links(
    canvas: Canvas,
    roots: BlockRoots,
    plane: Plane,
    one_of_each: Sequence[complex],
    chosen: int | None = None,
) -> None:
    """Joins the two eigenvalues of each root. `one_of_each` holds a root of λ₊ and one of λ₋.

    Where all four square roots lie on or near one line, straight links would hide each other.
    So they are bowed apart, the more so the fewer pixels one pair is off the other's line.
    """
    first, second = one_of_each
    height = abs((first * cmath.rect(1, -angle_of(second))).imag) if second else 0
    height = min(height, abs((second * cmath.rect(1, -angle_of(first))).imag))
    flatness = max(1 - height / canvas.pixel / _FLAT_PIXELS, 0) if roots.degree == 2 else 0
    for row, (label, numbers) in enumerate(zip(roots.labels, roots.numbers, strict=True)):
        if len(roots.labels) <= MOST_NAMED or row == (chosen or 0):
            plus, minus = plane.marks(numbers)
            colour, width = canvas.style.mark(label).colour, 4 if row == chosen else 2.2
            canvas.lines(f"picks {label + 1}", _link(plus, minus, flatness), colour, width)


def _roots_of(value: complex, degree: int) -> list[complex]:
    size, angle = abs(value) ** (1 / degree), angle_of(complex(value.real, value.imag + 0.0))
    return [
        cmath.rect(size, (angle + math.tau * n) / degree) for n in range(degree if value else 1)
    ]


def _link(start: complex, end: complex, flatness: float) -> list[list[complex]]:
    """The line between two ○, bowed on each side of the root's mark if `flatness` is above 0."""
    middle, rise = (start + end) / 2, 0.13 * flatness * (start - end)
    if not flatness:
        return [[start, end]]
    return [backdrops.bow(start, middle, rise), backdrops.bow(middle, end, rise)]
