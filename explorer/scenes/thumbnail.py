"""A root set as a small SVG for a tile: each block's surface of roots, or else its plane.

A place is a complex number x + iy in the SVG's own units, with y downwards and 0 in the middle of a
panel. A size is a complex number too: width + i·height.
"""

from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.geometry.motion.film import Film
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum
from explorer.roots.rootset import BlockRoots, RootSet
from explorer.scenes.canvas import Canvas
from explorer.scenes.captions import scale_text
from explorer.scenes.pictures import MOST_NAMED
from explorer.scenes.plane.figure import (
    default_options,
    panels_per_block,
    plane_figure,
    plane_panels,
)
from explorer.scenes.plane.fitting import contents_of_film, fitted_window
from explorer.scenes.plane.marks import PlaneOptions
from explorer.scenes.plotly_types import Trace
from explorer.scenes.space.lathe import in_full
from explorer.scenes.style import Style

SIZE = 200 + 140j
_PLANE_FRAME = (640, 400)
_LEFT_OUT = ("names", "handles", "off", "powers", "pattern", "frame", "critical")
"""Traces that are only clutter at this size."""
_MARGIN = 17
_TOLERANCE = 0.8
"""How far a simplified curve may stray from the true one, in the SVG's units."""
_SLANT = 0.27
"""Space is drawn in oblique projection: a point is raised by this share of its depth."""
_CORNERS = {
    "square": 0.9 * np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j]),
    "diamond": 1.3 * 1j ** np.arange(4),
    "cross": np.outer(1j ** np.arange(4), [1.2 - 0.4j, 1.2 + 0.4j, 0.4 + 0.4j]).ravel(),
}
"""The outline of each symbol that is not a circle, for a radius of 1."""


def thumbnail(
    roots: RootSet, dark: bool = False, film: Film | None = None, only_first: bool = False
) -> str:
    """The SVG's text, for every block or `only_first` of them.

    If a film that starts at these roots is given, the planes show its trails.
    """
    style, by_panel = Style(dark, frame=_PLANE_FRAME), default_options(roots, _PLANE_FRAME)
    panels = plane_panels(roots.algebra, _PLANE_FRAME, roots.equation)
    for n, trails in enumerate(film.in_plane if film else ()):
        window = fitted_window(contents_of_film(*trails, roots.equation), panels[n][1])
        by_panel[n] = PlaneOptions(by_panel[n].plane, window, trails=trails)
    traces = in_full(plane_figure(roots, by_panel, style)[0])["data"]
    count = 1 if only_first else len(roots.blocks)
    is_stacked = by_panel[0].plane.is_line
    shift = 1j * SIZE.imag / count if is_stacked else complex(SIZE.real / count)
    size, parts = SIZE - (count - 1) * shift, []
    for n, block in enumerate(roots.blocks[:count]):
        if block.continua:
            drawing = _continua(block, size, style)
        else:
            panel = (n + 1) * panels_per_block(roots.equation) - 1  # The one that has B.
            canvas = Canvas(by_panel[panel].window, panels[panel][1], style, panel + 1)
            drawing = _plane(traces, canvas, size)
        if count > 1:
            corner = n * shift - SIZE / 2
            box = f'x="{corner.real:g}" y="{corner.imag:g}"'
            box += f' width="{size.real:g}" height="{size.imag:g}"'
            drawing = f"<svg {box} {_view_box(size)}>{drawing}</svg>"
        parts.append(drawing)
    if count > 1:
        parts.append(_stroke([np.array([-1, 1]) * (size - shift) / 2], style.grid, 3))
    if roots.is_empty:
        parts.append(_text(SIZE / 2 - 20 - 10j, "∅", style))
    return f'<svg {_view_box(SIZE)} fill="none" aria-hidden="true">{"".join(parts)}</svg>'


def _plane(traces: list[Trace], canvas: Canvas, size: complex) -> str:
    """The traces of the plane that lie on this canvas, cropped to the marks and trails."""
    factors = {canvas.axes_of_b["xaxis"]: canvas.window.factor, canvas.axes["xaxis"]: 1}
    own = (x for x in traces if x["xaxis"] in factors and x["name"] not in _LEFT_OUT)
    kept = [(x, (x["x"] - 1j * x["y"]) / factors[x["xaxis"]]) for x in own]
    shown = (z for x, z in kept if x["mode"] == "markers" or x["name"].startswith(("trail", "way")))
    held = np.concatenate([0.3 * canvas.half_width * np.array([1, -1, 1j, -1j]), *shown])
    middle, scale = _fit(held[abs(held) <= canvas.far], size - 2 * _MARGIN * (1 + 1j))
    parts: list[str] = []
    for trace, places in kept:
        places = (places - middle) * scale
        if trace["mode"] == "markers":
            parts += _marks(trace["marker"], places)
        elif trace["mode"] == "lines":
            line = trace["line"]
            curves = [x[np.isfinite(x)] for x in np.split(places, np.flatnonzero(np.isnan(places)))]
            if trace["name"] == "axes":
                curves = [x for x in curves if abs(x[1] - x[0]) > size.imag / 2]  # No ticks.
            parts.append(
                _stroke(curves, line["color"], 1.3 * line["width"], line.get("dash", "solid"))
            )
        else:
            parts.append(f'<path d="{_path([places])}" fill="{trace["fillcolor"]}"/>')
    if (factor := canvas.window.factor) != 1:
        marks = (held - middle) * scale
        corners = [
            complex(x * (size.real / 2 - 30), y * (size.imag / 2 - 14))
            for x in (-1, 1)
            for y in (1, -1)
        ]
        corner = max(corners, key=lambda z: abs(marks - z).min())
        parts.append(_text(corner + 6j, f"B {scale_text(factor)}", canvas.style, 18))
    return "".join(parts)


def _marks(marker: Trace, places: Numbers) -> Iterator[str]:
    colours, symbols = (
        np.broadcast_to(marker.get(key, "circle"), len(places)) for key in ("color", "symbol")
    )
    outline = marker.get("line", {})
    radius = 0.6 * marker["size"] * (1 if len(places) <= MOST_NAMED else 0.8)
    ring = f' stroke="{outline["color"]}" stroke-width="2"' if outline.get("width", 0) > 1 else ""
    for place, colour, symbol in zip(places, colours, symbols, strict=True):
        yield _mark(place, radius, symbol, f'fill="{colour}"{ring}')


def _mark(place: complex, radius: float, symbol: str, paint: str) -> str:
    if symbol in _CORNERS:
        return f'<path d="M{_spelled(place + radius * _CORNERS[symbol])}" {paint}/>'
    return f'<circle cx="{round(place.real)}" cy="{round(place.imag)}" r="{radius:.0f}" {paint}/>'


def _continua(roots: BlockRoots, size: complex, style: Style) -> str:
    """A surface for each shape of continuum, with how many there are, above the roots' marks."""
    counts, parts = Counter(x.shape for x in roots.continua), []
    foot = 24 if roots.labels else 0
    width = size.real / len(counts)
    for n, (shape, count) in enumerate(counts.items()):
        continuum = next(x for x in roots.continua if x.shape is shape)
        middle = complex((n + 0.5) * width - size.real / 2, -foot / 2)
        radius = min(width, size.imag - foot) / 2 - 7
        draw = _ball_in_globe if shape is Shape.SPHERE_PAIR else _surface
        parts.append(draw(continuum, middle, radius, style))
        if count > 1 and not roots.outcome.is_endless:
            parts.append(_text(middle + width / 2 - 26 + 1j * radius, f"×{count}", style))
    gap = min(30, (size.real - 10) / max(len(roots.labels), 1))
    for n, mark in enumerate(map(style.mark, roots.labels)):
        place = complex((n - (len(roots.labels) - 1) / 2) * gap, size.imag / 2 - 15)
        parts.append(_mark(place, min(8, gap / 2.2), mark.symbol, f'fill="{mark.colour}"'))
    return "".join(parts)


def _surface(continuum: Continuum, middle: complex, radius: float, style: Style) -> str:
    """A sphere, a hyperboloid or a cone, as a tinted outline with a few meridians and rings."""
    edge = 1.6 * (continuum.radius or 1)
    if continuum.shape is Shape.SPHERE:
        sheets, rings = [np.linspace(0, 180, 25)], [7, 12, 17]
    elif continuum.shape is Shape.ONE_SHEET:
        sheets, rings = [np.linspace(-edge, edge, 25)], [0, 6, 12, 18, 24]
    else:
        sheets, rings = [side * np.linspace(0, edge, 25) for side in (1, -1)], [13, 24]
    grids = [np.stack(np.meshgrid(x, [0, 60, 120, 180], indexing="ij"), axis=-1) for x in sheets]
    points = continuum.at(np.stack(grids))[..., 1:][..., continuum.axes]
    rims = _projected(points[:, :, 0])
    scale = radius / max(rims.real.max(), (abs(rims.imag) + _SLANT * rims.real).max())
    if continuum.shape is Shape.SPHERE:
        scale = radius / continuum.radius
    meridians = middle + scale * _projected(points * (1, -1, 1)).swapaxes(1, 2)
    outline = [np.concatenate([sheet[0], sheet[-1][::-1]]) for sheet in meridians]
    colour = style.surfaces[0]
    wires = _path(meridians.reshape(-1, 25)) + _rings(middle, scale * rims[:, rings].ravel())
    return (
        f'<path d="{_path(outline)}" fill="{colour}" opacity=".2"/>'
        f'<path d="{wires}" stroke="{colour}" stroke-width="2"/>'
    )


def _ball_in_globe(continuum: Continuum, middle: complex, radius: float, style: Style) -> str:
    """The sphere of v and that of V, with the two vectors of one member."""
    rho = continuum.parameters[0].default
    radii = continuum.radii(rho)
    (inner, ball), (outer, globe) = sorted(zip(radii, style.surfaces, strict=True))
    scale, point = radius / outer, continuum.at((rho, 0, 0, 0))
    tips = middle + scale * _projected(np.array([point[1:4], point[5:8]]))
    wires = _rings(middle, radius * np.exp(1j * np.radians([-38, 0, 38])))
    wires += _ellipse(middle, radius * (1 + 1j)) + _ellipse(middle, radius * (0.5 + 1j))
    return (
        _mark(middle, scale * inner, "circle", f'fill="{ball}" opacity=".7"')
        + f'<path d="{wires}" stroke="{globe}" stroke-width="2"/>'
        + _stroke([np.array([tips[0], middle, tips[1]])], style.ink, 4)
    )


def _projected(points: Floats) -> Numbers:
    return np.asarray(points[..., 0] - 1j * (points[..., 2] + _SLANT * points[..., 1]))


def _rings(middle: complex, rims: Numbers) -> str:
    """For each of these projected places, the level circle through it round the upright axis."""
    return "".join(_ellipse(middle + 1j * z.imag, z.real * (1 + 1j * _SLANT)) for z in rims)


def _ellipse(middle: complex, radii: complex) -> str:
    arc, width = f"a{_spelled([radii])} 0 0 0 ", 2 * round(radii.real)
    return f"M{_spelled([middle - width / 2])}{arc}{width} 0{arc}{-width} 0"


def _fit(places: Numbers, room: complex) -> tuple[complex, float]:
    """The middle of the box round these places, and the scale at which it fills the room."""
    low, high = (complex(end(places.real), end(places.imag)) for end in (np.min, np.max))
    return (low + high) / 2, min(room.real / (high - low).real, room.imag / (high - low).imag)


def _stroke(curves: Iterable[Numbers], colour: str, width: float, dash: str = "solid") -> str:
    if not (path := _path(curves)):
        return ""
    dashes = "" if dash == "solid" else ' stroke-dasharray="6"'
    return f'<path d="{path}" stroke="{colour}" stroke-width="{width:.0f}"{dashes}/>'


def _path(curves: Iterable[Numbers]) -> str:
    return "".join(f"M{_spelled(_thinned(curve))}" for curve in curves if len(curve) > 1)


def _thinned(curve: Numbers) -> list[complex]:
    """The curve with as few points as the tolerance allows, after Douglas and Peucker."""
    offsets = curve - curve[0]
    chord = offsets[-1]
    along = np.clip((offsets / chord).real, 0, 1) if abs(chord) > _TOLERANCE else 0
    misses = abs(offsets - along * chord)
    worst = int(misses.argmax())
    if misses[worst] <= _TOLERANCE:
        return [curve[0], curve[-1]]
    return _thinned(curve[: worst + 1])[:-1] + _thinned(curve[worst:])


def _spelled(places: Iterable[complex]) -> str:
    return " ".join(f"{round(z.real)} {round(z.imag)}" for z in places).replace(" -", "-")


def _text(place: complex, text: str, style: Style, size: int = 28) -> str:
    at = f'x="{place.real:.0f}" y="{place.imag:.0f}" text-anchor="middle"'
    return f'<text {at} font-size="{size}" fill="{style.muted}">{text}</text>'


def _view_box(size: complex) -> str:
    return f'viewBox="{-size.real / 2:g} {-size.imag / 2:g} {size.real:g} {size.imag:g}"'
