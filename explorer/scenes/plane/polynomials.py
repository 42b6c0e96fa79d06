"""Behind the marks for p(A) = B: where its roots merge, and how many there are on either side."""

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, product

import numpy as np

from explorer.geometry.plane import Plane
from explorer.roots.polynomial.equation import Polynomial
from explorer.roots.rootset import BlockRoots
from explorer.scenes import traces
from explorer.scenes.arrays import Singles
from explorer.scenes.canvas import Canvas
from explorer.scenes.plane import backdrops
from explorer.scenes.plane.fitting import Contents
from explorer.scenes.plane.marks import PlaneOptions
from explorer.scenes.plotly_types import Trace

_FARTHEST_CRITICAL = 12
"""A critical value is left out of the frame if it is this many times as far out as B."""
_SHADES = 4
_GRID = 36
"""The points along each side of the grid on which the browser traces level curves."""
_LEAST_CELL_PIXELS = 900
"""A cell whose part in the frame has a smaller area has no room for its count."""


def polynomial_of(roots: BlockRoots) -> Polynomial:
    assert isinstance(roots.equation, Polynomial)
    return roots.equation


def contents_of_a(roots: BlockRoots, plane: Plane) -> Contents:
    """The middle is the mean of the μ, which is the same for every eigenvalue."""
    equation = polynomial_of(roots)
    centre = -equation.floats[-2] / equation.floats[-1] / equation.degree * (equation.degree > 1)
    places = [*roots.over[0], *roots.over[1], *(point for point, _ in equation.critical)]
    if plane.is_round:
        return Contents((), places, scales="even", centre=centre)
    across = 1.15 * max(abs(z - centre) for z in places)
    heights = [1j * x.real for x in (*roots.eigenvalues[:2], *beside_b(roots, plane))]
    return Contents((), [centre + across + z for z in heights], scales="stretched", centre=centre)


def beside_b(roots: BlockRoots, plane: Plane) -> list[complex]:
    """The critical values that the frame should hold. In a real plane only real μ count."""
    critical = polynomial_of(roots).critical
    values = [value for point, value in critical if plane.is_round or not point.imag]
    size = max(*map(abs, plane.marks_of_b(roots)), min(filter(None, map(abs, values)), default=0))
    near = [value for value in values if abs(value) <= _FARTHEST_CRITICAL * size]
    return near + [1j * x for x in near] * bool(plane.edges)


def behind_a(canvas: Canvas, roots: BlockRoots, options: PlaneOptions) -> None:
    """For complex eigenvalues. `graph.py` draws the plane of A where they are real."""
    equation = polynomial_of(roots)
    if not (options.plane.shows_eigenvalues and options.plane.heading):
        _level_curves(canvas, equation, options.plane.marks_of_b(roots)[0])
    draw_critical(canvas, [canvas.drawn(point) for point, _ in equation.critical], "roots merge")


def behind_b(canvas: Canvas, roots: BlockRoots, options: PlaneOptions) -> None:
    plane, equation = options.plane, polynomial_of(roots)
    if not plane.is_round:
        return _cells(canvas, equation, bool(plane.edges))
    if not (plane.shows_eigenvalues and plane.heading):
        b, far = plane.marks_of_b(roots)[0], canvas.far
        x, y = (min(max(part, -2 * far), 2 * far) for part in (b.real, b.imag))
        lines = [complex(x, -far), complex(x, far)], [complex(-far, y), complex(far, y)]
        for line, colour in zip(lines, canvas.style.surfaces, strict=True):
            canvas.lines("level", [line], colour, 1.5)
    values = list(dict.fromkeys(value for _, value in equation.critical))
    return draw_critical(canvas, values, "fewer roots")


def draw_critical(canvas: Canvas, places: Sequence[complex], name: str = "") -> None:
    """Crosses, with the name beside one of them if there is room."""
    style, shown = canvas.style, list(filter(canvas.holds, places))
    canvas.marks("critical", shown, 9, symbol="x-thin", line={"color": style.ink, "width": 2})
    gap = style.size(15) * canvas.pixel
    if name:
        spots = [z + gap * shift for shift in (1j, -1j, 2j, -2j) for z in shown]
        canvas.note(spots, name, style.muted, 12)


def _level_curves(canvas: Canvas, equation: Polynomial, b: complex) -> None:
    """Where p has B's real part, and where it has its imaginary part. The roots are the crossings.

    The values of p depend only on the window, so a move of B sends two new levels and no curve.
    """
    low = canvas.centre - canvas.corner
    grids, middle, size = _values(equation, low, 2 * canvas.corner, canvas.rise)
    level = (b - middle) / size
    heights = (min(max(x, -2), 2) for x in (level.real, level.imag))
    for grid, height, colour in zip(grids, heights, canvas.style.surfaces, strict=True):
        contours = {"start": height, "end": height, "size": 9, "coloring": "none"}
        look = {"line": {"color": colour, "width": canvas.style.size(1.5)}, "contours": contours}
        canvas.traces.append(grid | look)


@lru_cache(16)
def _values(
    equation: Polynomial, low: complex, diagonal: complex, rise: float
) -> tuple[list[Trace], complex, float]:
    """The two parts of (p − middle)/size on a grid, as traces, and that middle and size."""
    shares = np.linspace(0, 1, _GRID)
    x, y = low.real + diagonal.real * shares, low.imag + diagonal.imag * shares
    with np.errstate(all="ignore"):
        values = np.nan_to_num(equation.at(x + 1j * rise * y[:, None]), posinf=1e305, neginf=-1e305)
    middle = complex(values[_GRID // 2, _GRID // 2])
    size = float(abs(values - middle).max()) or 1
    scaled = (values - middle) / size
    common = {
        "type": "contour", "name": "level curves", "x": tuple(x.tolist()), "y": tuple(y.tolist()),
        "autocontour": False, "showscale": False, "hoverinfo": "skip",
    }  # fmt: skip
    parts = scaled.real, scaled.imag
    return [common | {"z": list(map(Singles, part.tolist()))} for part in parts], middle, size


@lru_cache(64)
def levels(equation: Polynomial) -> tuple[list[float], list[int]]:
    """The real critical values in order, and the real μ over an eigenvalue below or between them.

    From one critical point to the next p only rises or falls, so it has one μ there or none.
    """
    turns = sorted((point.real, value.real) for point, value in equation.critical if not point.imag)
    end = math.copysign(math.inf, equation.floats[-1])
    heights = [end * (-1) ** equation.degree, *(value for _, value in turns), end]
    values = sorted({value for _, value in turns})
    ranges = list(map(sorted, pairwise(heights)))
    bands = pairwise([-math.inf, *values, math.inf])
    return values, [sum(a <= low and high <= b for a, b in ranges) for low, high in bands]


@backdrops.steady
def _cells(canvas: Canvas, equation: Polynomial, is_split: bool) -> None:
    """The lines on which an eigenvalue is critical, and the count of roots in each cell between.

    In a split plane the place x + iy has the eigenvalues x ± y, and the count is a product. In any
    other, x is the only eigenvalue.
    """
    style, far = canvas.style, 1.5 * canvas.far
    values, counts = levels(equation)
    bounds = [-far, *(min(max(x, -far), far) for x in values), far]
    bands = list(zip(pairwise(bounds), counts, strict=True))

    def place(first: float, second: float) -> complex:
        return complex(first + second, first - second) / 2 if is_split else complex(first, second)

    shaded: defaultdict[int, list[complex]] = defaultdict(list)
    for ((a, b), m), ((c, d), n) in product(bands, bands if is_split else [((-far, far), 1)]):
        if m * n and a < b and c < d:
            shade = math.ceil(_SHADES * m * n / max(counts) ** (1 + is_split))
            corners = [place(a, c), place(b, c), place(b, d), place(a, d), place(a, c)]
            shaded[shade] += [*corners, complex(math.nan, math.nan)]
    for shade, corners in sorted(shaded.items()):
        fill = style.paler(style.surfaces[1], 0.08 * shade)
        canvas.add(traces.region("squares", corners[:-1], fillcolor=fill))
    inside = [x for x in values if abs(x) < far]
    edges = [[place(x, -far), place(x, far)] for x in inside]
    edges += [[place(-far, x), place(far, x)] for x in inside] * is_split
    canvas.lines("critical", edges, style.muted, 1.3, dash="dash")
    _cell_counts(canvas, values, counts, is_split)


def _cell_counts(canvas: Canvas, values: list[float], counts: list[int], is_split: bool) -> None:
    """Each count stands in the middle of as much of its cell as is in the frame, or near that."""
    shares = np.linspace(-0.94, 0.94, 24).tolist()
    by_cell = defaultdict(list)
    for u, v in product(shares, shares):
        z = canvas.centre + complex(u * canvas.corner.real, v * canvas.corner.imag)
        eigenvalues = (z.real + z.imag, z.real - z.imag) if is_split else (z.real,)
        by_cell[tuple(bisect(values, x) for x in eigenvalues)].append(z)
    area, clear = math.prod(canvas.frame) / len(shares) ** 2, 16 * canvas.pixel
    for cell, places in by_cell.items():
        if len(places) * area >= _LEAST_CELL_PIXELS:
            middle, count = sum(places) / len(places), math.prod(counts[n] for n in cell)
            spots = [z for z in places if min(abs(z.real), abs(z.imag)) > clear] or places
            spots = [middle + offset for offset in sorted((z - middle for z in spots), key=abs)]
            is_roomy = len(places) * area > 12 * _LEAST_CELL_PIXELS
            text = f"{count} root{'s' * (count != 1)}" if is_roomy else str(count)
            canvas.note(spots[: max(len(spots) // 3, 1)], text, canvas.style.squares[1], 14)
