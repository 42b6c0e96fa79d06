"""Behind the marks for exp(A) = B: a ladder of logarithms, and their ways exp(tA) from 1 to B."""

import cmath
import math

from explorer.geometry.plane import Plane, SplitPlane
from explorer.roots.rootset import BlockRoots
from explorer.scenes import traces
from explorer.scenes.canvas import Canvas
from explorer.scenes.plane import backdrops
from explorer.scenes.plane.fitting import Contents
from explorer.scenes.plane.marks import PlaneOptions
from explorer.scenes.plane.polynomials import draw_critical

_MOST_WAYS = 3
"""Besides the chosen one. More would be a tangle of spirals."""


def contents_of_a(roots: BlockRoots, plane: Plane) -> Contents:
    """Across, the ladders stand apart from the axis; upwards there is room for one more rung."""
    if not plane.is_round:
        return Contents((), [*map(plane.place, roots.numbers), 0.5 + 0.5j], scales="even")
    sizes = [z.real for own in roots.over for z in own[:1]]
    top = 1j * (roots.equation.degree + 0.2) * math.pi
    return Contents((), [top, 0.5, *(1.4 * x for x in sizes)], scales="stretched")


def beside_b(roots: BlockRoots, plane: Plane) -> list[complex]:
    """1, where every way starts, and in a round plane the circle that they stay within."""
    radius = max(1, *map(abs, plane.marks_of_b(roots)))
    return [radius, 1j * radius] if plane.is_round else [1]


def behind_a(canvas: Canvas, roots: BlockRoots, options: PlaneOptions) -> None:
    plane, style = options.plane, canvas.style
    if not plane.is_round:
        for row, numbers in enumerate(roots.numbers):
            way, colour = (
                [0, canvas.drawn(plane.place(numbers))],
                style.mark(roots.labels[row]).colour,
            )
            canvas.lines("tA", [way], colour, 2.5)
        return
    _principal_strip(canvas)
    sizes = dict.fromkeys(z.real for own in roots.over for z in own[:1])
    ladders = [[complex(x, side * canvas.far) for side in (1, -1)] for x in sizes]
    canvas.lines("ladder", ladders, style.faint, 1.5)
    height = canvas.corner.imag - style.size(13) * canvas.pixel
    aside = style.size(9) * canvas.pixel
    for x in sizes:
        for side in (1, -1):
            spots = [
                complex(x + shift * aside, canvas.centre.imag + side * height) for shift in (1, -1)
            ]
            canvas.note(spots, "⋮", style.ink, 18)
    name = "ln|λ|" if plane.shows_eigenvalues else "ln|B|"
    for x in list(sizes)[:1]:
        spots = [complex(x + u * aside, v * height) for v in (-0.85, 0.85, -0.5) for u in (3, -3)]
        canvas.note(spots, name, style.muted, 12)


@backdrops.steady
def _principal_strip(canvas: Canvas) -> None:
    (fill, ink), top = canvas.style.squares, min(math.pi / canvas.rise, canvas.far)
    corners = [complex(x * canvas.far, y * top) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    canvas.add(traces.region("squares", corners, fillcolor=fill))
    inset = canvas.corner.real - canvas.style.size(48) * canvas.pixel
    spots = [complex(canvas.centre.real + x * inset, y * top) for x in (-1, 1) for y in (0.6, -0.6)]
    canvas.note(spots, "principal", ink, 13)


def behind_b(canvas: Canvas, roots: BlockRoots, options: PlaneOptions) -> None:
    plane, style, far = options.plane, canvas.style, canvas.far
    if plane.is_round:
        backdrops.unit_circle(canvas)
        canvas.lines("cut", [[0, -far]], style.muted, 2.5, dash="dash")
        draw_critical(canvas, [0j])
    elif plane.edges:
        backdrops.wedges(canvas, SplitPlane(plane.block), roots.equation)
    else:
        backdrops.tint(canvas, plane, roots.equation)
        if plane.is_dual:
            canvas.lines("singular", [[-1j * far, 1j * far]], style.muted, 2.5, dash="dash")
    for number, (ends, colour, width) in enumerate(_logarithms_to_follow(canvas, roots, options)):
        ways = [_way(canvas, roots, plane, end) for end in ends]
        canvas.lines(f"way {number + 1}", ways, colour, width, shape="spline")
    radius = canvas.marks("one", [1], 8, color=style.muted)
    if canvas.holds(1):
        canvas.name(1 + 0j, radius, "1", style.muted)


def _logarithms_to_follow(
    canvas: Canvas, roots: BlockRoots, options: PlaneOptions
) -> list[tuple[list[complex], str, float]]:
    """The places in the plane of A whose ways are drawn, with colour and width, boldest last."""
    plane, style, member = options.plane, canvas.style, options.member
    bold = roots.principal or 0 if options.chosen is None else options.chosen
    if plane.shows_eigenvalues:
        ends, rows = plane.marks_of_roots(roots), [bold]
    else:
        ends = [[plane.place(x)] for x in roots.numbers]
        rows = [*(row for row in range(_MOST_WAYS) if row != bold), bold]
    found = [
        (ends[row], style.mark(roots.labels[row]).colour, 3 if row == bold else 1.5)
        for row in rows
        if row < len(ends)
    ]
    if member and plane.meets(member.continuum):
        marks = plane.marks(roots.block.central_numbers(member.point))
        own = list(member.continuum.eigenvalues[:2]) if plane.shows_eigenvalues else marks
        found.append((own, style.surfaces[0], 2.2))
    return found


def _way(canvas: Canvas, roots: BlockRoots, plane: Plane, end: complex) -> list[complex]:
    """exp(tA) for t from 0 to 1. On the number line it is bowed, to be seen beside the axis."""
    if plane.is_line:
        b = canvas.in_sight(plane.marks_of_b(roots)[0])
        return backdrops.bow(1, b, min(0.25 * abs(b - 1), 0.6 * canvas.half_width))
    count = 10 + round(2.5 * min(abs(end), 40))
    places = [end * n / count for n in range(count + 1)]
    return (
        list(map(cmath.exp, places))
        if plane.is_round
        else [plane.image(z, roots.equation) for z in places]
    )
