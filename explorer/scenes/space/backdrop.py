"""What stands behind the roots: the axes and their scale, the direction of w, the null cone."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from explorer.algebra.structure import Block
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum
from explorer.roots.rootset import BlockRoots
from explorer.scenes.plotly_types import Trace
from explorer.scenes.space import lathe, shapes
from explorer.scenes.space.bearing import directions_of_w
from explorer.scenes.space.camera import Camera
from explorer.scenes.space.contents import SURFACE_EDGE
from explorer.scenes.space.scene import NameInSpace, Scene
from explorer.scenes.space.shapes import ORIGIN, Vector, blend, direction, dot, times
from explorer.scenes.space.surfaces import profile_of
from explorer.scenes.style import MATHS_FONT, Style

_UNITS = lathe.UPRIGHT[:3]
_TICK_HEADINGS = (0, 0, 1), (0, 0, 1), (-0.7, 0.7, 0)
"""For each axis, the direction in which its ticks cross it."""


def draw_axes(scene: Scene, names: tuple[str, ...]) -> None:
    """The axes through the origin, with ticks. Their scales are equal, so only two have numbers."""
    trace, labels = _axes(scene.half_width, scene.camera, names, scene.style)
    scene.traces.append(trace)
    scene.names += labels


def _ticks(half_width: float) -> list[float]:
    """The one or two round positive numbers at which an axis has ticks."""
    decade = 10.0 ** math.floor(math.log10(half_width / 3.3))
    spacing = next(x * decade for x in (1, 2, 5, 10) if 3.3 * x * decade >= half_width)
    return [n * spacing for n in (1, 2) if n * spacing < 0.92 * half_width]


@lru_cache(256)
def _axes(
    half_width: float, camera: Camera, names: tuple[str, ...], style: Style
) -> tuple[Trace, list[NameInSpace]]:
    ticks, half = _ticks(half_width), half_width * camera.pixel * style.size(3)
    curves, labels = [[times(-half_width, unit), times(half_width, unit)] for unit in _UNITS], []
    for unit, across, name in zip(_UNITS, _TICK_HEADINGS, names, strict=True):
        places = [side * tick for tick in ticks for side in (1, -1)]
        curves += [[blend(x, unit, end, across) for end in (-half, half)] for x in places]
        labels.append(
            NameInSpace(times(half_width, unit), name, style.muted, 16, rank=1, family=MATHS_FONT)
        )
    # Of the two level axes, the numbers go on the one that is less foreshortened.
    wider = _UNITS[1] if abs(camera.eye[1]) < abs(camera.eye[0]) else _UNITS[0]
    for unit, side in ((wider, -1j), (_UNITS[2], -1)):
        labels += [
            NameInSpace(times(x, unit), f"{x:g}", style.muted, 11, 3, side, rank=3) for x in ticks
        ]
    return shapes.lines("axes", curves, style.paler(style.muted, 0.7), style.size(1.6)), labels


def draw_floor(scene: Scene, places: Sequence[Vector]) -> None:
    """A floor with rings at the ticks, and a line down to it from each place, to show depth."""
    scene.traces += _floor(scene.half_width, scene.style)
    plumbs = [[(x, y, z), (x, y, 0), ORIGIN] for x, y, z in places if z]
    scene.lines("plumb lines", plumbs, scene.style.faint, 1.5)


@lru_cache(256)
def _floor(half_width: float, style: Style) -> list[Trace]:
    rings = [(x, 0) for x in _ticks(half_width)]
    return [
        lathe.skin(
            "floor", [lathe.DISC], lathe.frame_of_size(SURFACE_EDGE * half_width), style.faint, 0.14
        ),
        lathe.wires("rings", rings, lathe.UPRIGHT, style.faint, style.size(1.5)),
    ]


def draw_direction(scene: Scene, roots: BlockRoots) -> bool:
    """Draws the line of w, which is not 0, and the null cone if the block has one.

    With centre ℂ, w has a real and an imaginary part, and every v and V lies in the plane that they
    span, which is drawn too. Returns whether a surface was drawn: the cone or that plane.
    """
    w = directions_of_w(roots)
    drawn, has_surface = _direction(roots.block, w, scene.half_width, scene.camera, scene.style)
    scene.include(drawn)
    return has_surface


@lru_cache(256)
def _direction(
    block: Block,
    w: tuple[Vector, Vector, Vector | None],
    half_width: float,
    camera: Camera,
    style: Style,
) -> tuple[Scene, bool]:
    """The work of `draw_direction`, in a scene of its own so that it can be cached."""
    scene, edge = Scene(half_width, camera, style), SURFACE_EDGE * half_width
    first, second, normal = w
    is_plane = normal is not None
    headings = {"w": first if any(first) else second}
    if is_plane:
        headings = {"Re w": first, "Im w": second}
        upright = blend(1, second, -dot(second, first), first)
        frame = times(edge, first), times(edge, direction(upright)), ORIGIN, ORIGIN
        scene.traces.append(lathe.skin("plane of w", [lathe.DISC], frame, style.faint, 0.18))
        scene.wires("rim", lathe.EQUATOR, frame, style.faint, 1.5)
    colour = style.paler(style.muted, 0.8)
    for name, heading in headings.items():
        tip = times(half_width, heading)
        scene.lines(name, [[times(-1, tip), tip]], colour, 3)
        scene.head(name, tip, colour, 12)
        scene.keep_clear(times(0.97, tip), style.size(4))
        text = name if is_plane else "along w"
        scene.names.append(NameInSpace(tip, f"<i>{text}</i>", style.ink, 14, 4, rank=1))
    if block.is_complex or block.is_definite:
        return scene, is_plane
    traces, (left, right) = _null_cone(block, half_width, camera, style)
    scene.traces += traces
    # The name goes to the side that w's line leaves free.
    line = camera.project(first)
    corner = right if line.real * line.imag > 0 else left
    scene.names.append(NameInSpace(corner, "null cone", style.muted, 12, rank=2))
    return scene, True


@lru_cache(256)
def _null_cone(
    block: Block, half_width: float, camera: Camera, style: Style
) -> tuple[list[Trace], list[tuple[float, ...]]]:
    """The cone's traces, and its points that appear at the lower left and the lower right."""
    sheets, frame = profile_of(Continuum(block, Shape.CONE, 0), half_width)
    sheets, colour = [(x[0], x[-1]) for x in sheets], style.paler(style.faint, 0.8)
    rims = [x[-1] for x in sheets]
    points = lathe.turned(rims, frame).reshape(-1, 3).tolist()
    spots = np.array([camera.project(x, half_width) for x in points])
    return [
        lathe.skin("null cone", sheets, frame, style.faint, 0.13),
        lathe.wires("null lines", rims, frame, colour, style.size(1.3), sheets),
    ], [tuple(points[(spots.imag + side * spots.real).argmin()]) for side in (1, -1)]
