"""What stands behind the roots: the axes and their scale, the direction of w, the null cone."""

import math
from functools import lru_cache

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.algebra.structure import Block
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum
from explorer.roots.rootset import BlockRoots
from explorer.scenes.space import lathe, shapes
from explorer.scenes.space.camera import Camera
from explorer.scenes.space.scene import Name, Scene
from explorer.scenes.space.staging import SURFACE_REACH
from explorer.scenes.space.surfaces import profile_of
from explorer.scenes.style import MATHS_FONT, Style, Trace

_UNITS = np.eye(3)
_TICK_HEADINGS = np.array([(0, 0, 1), (0, 0, 1), (-0.7, 0.7, 0)])
_PARALLEL = 0.02
"""The sine below which two directions are drawn as one."""


def draw_axes(scene: Scene, names: tuple[str, ...]) -> None:
    """Through the origin, with ticks. The scales are equal, so two of them carry the numbers."""
    trace, labels = _axes(scene.reach, scene.camera, names, scene.style)
    scene.traces.append(trace)
    scene.names += labels


def _ticks(reach: float) -> list[float]:
    """One or two round numbers."""
    decade = 10.0 ** math.floor(math.log10(reach / 3.3))
    step = next(x * decade for x in (1, 2, 5, 10) if 3.3 * x * decade >= reach)
    return [n * step for n in (1, 2) if n * step < 0.92 * reach]


@lru_cache(32)
def _axes(
    reach: float, camera: Camera, names: tuple[str, ...], style: Style
) -> tuple[Trace, list[Name]]:
    ends, ticks = np.array([[-reach], [reach]]), _ticks(reach)
    curves, labels = [ends * unit for unit in _UNITS], []
    for unit, across, name in zip(_UNITS, _TICK_HEADINGS, names, strict=True):
        dash = ends * across * camera.pixel * style.size(3)
        curves += [side * tick * unit + dash for tick in ticks for side in (1, -1)]
        labels.append(Name(unit * reach, name, style.muted, 16, rank=1, family=MATHS_FONT))
    for unit, side in ((_UNITS[abs(camera.eye[:2]).argmin()], -1j), (_UNITS[2], -1)):
        labels += [Name(unit * x, f"{x:g}", style.muted, 11, 3, side, rank=3) for x in ticks]
    return shapes.lines("axes", curves, style.paler(style.muted, 0.7), style.size(1.6)), labels


def draw_floor(scene: Scene, places: Floats) -> None:
    """Rings at the ticks, and a plumb line from each place, which give depth to a bare scene."""
    scene.traces += _floor(scene.reach, scene.style)
    plumbs = [np.array([x, x * (1, 1, 0), 0 * x]) for x in places if x[2]]
    scene.lines("plumb lines", plumbs, scene.style.faint, 1.5)


@lru_cache(32)
def _floor(reach: float, style: Style) -> list[Trace]:
    rings = np.outer(_ticks(reach), (1, 0))
    return [
        lathe.skin("floor", lathe.DISC, SURFACE_REACH * reach * lathe.UPRIGHT, style.faint, 0.14),
        lathe.wires("rings", rings, lathe.UPRIGHT, style.faint, style.size(1.5)),
    ]


def draw_direction(scene: Scene, roots: BlockRoots) -> bool:
    """The line of w ≠ 0, and the null cone. Returns whether that includes a surface.

    With centre ℂ, w has two parts, and every v and V lies in the plane that they span.
    """
    style, block, edge = scene.style, roots.block, SURFACE_REACH * scene.reach
    parts = np.array([[float(x) for x in coordinate] for coordinate in roots.invariants.w]).T
    first, second = map(shapes.direction, parts)
    upright = second - (second @ first) * first
    is_plane = bool(first.any()) and shapes.length(upright) > _PARALLEL
    headings = {"w": first if first.any() else second}
    if is_plane:
        headings = {"Re w": first, "Im w": second}
        frame = edge * np.array([first, shapes.direction(upright), 0 * first, 0 * first])
        scene.traces.append(lathe.skin("plane of w", lathe.DISC, frame, style.faint, 0.18))
        scene.wires("rim", lathe.EQUATOR, frame, style.faint, 1.5)
    colour = style.paler(style.muted, 0.8)
    for name, heading in headings.items():
        tip = scene.reach * heading
        scene.lines(name, [np.array([-tip, tip])], colour, 3)
        scene.head(name, tip, colour, 12)
        scene.keep_clear(0.97 * tip, style.size(4))
        text = name if is_plane else "along w"
        scene.names.append(Name(tip, f"<i>{text}</i>", style.ink, 14, 4, rank=1))
    if block.is_complex or block.is_definite:
        return is_plane
    traces, corners = _null_cone(block, scene.reach, scene.camera, style)
    scene.traces += traces
    # The name goes to the side that w's line leaves free.
    line = complex(scene.camera.project(first))
    corner = corners[line.real * line.imag > 0]
    scene.names.append(Name(corner, "null cone", style.muted, 12, rank=2))
    return True


@lru_cache(32)
def _null_cone(
    block: Block, reach: float, camera: Camera, style: Style
) -> tuple[list[Trace], list[Floats]]:
    """Also its lower left and lower right corners on the screen."""
    sheets, frame = profile_of(Continuum(block, Shape.CONE, 0), reach)
    sheets, colour = sheets[:, [0, -1]], style.paler(style.faint, 0.8)
    rims = lathe.turned(sheets[:, -1], frame).reshape(-1, 3)
    spots = camera.project(rims / reach)
    return [
        lathe.skin("null cone", sheets, frame, style.faint, 0.13),
        lathe.wires("null lines", sheets[:, -1], frame, colour, style.size(1.3), sheets),
    ], [rims[(spots.imag + side * spots.real).argmin()] for side in (1, -1)]
