"""A continuum as a surface: a sphere, a hyperboloid or a double cone."""

import math
from functools import lru_cache

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BlockRoots
from explorer.scenes.space import lathe, shapes
from explorer.scenes.space.scene import Name, Scene, coloured
from explorer.scenes.space.staging import SURFACE_REACH, ghost_radii
from explorer.scenes.style import Style, Trace

_SHARES = np.linspace(0, 1, 7) * [[1], [-1]]
"""The second row starts at −0.0, whose sign chooses the sheet."""


def draw_surface(scene: Scene, continuum: Continuum) -> None:
    colour = scene.style.surfaces[0]
    scene.traces += _surface(continuum, scene.reach, scene.style)
    if continuum.shape is Shape.SPHERE:
        scene.notes.append(coloured(f"radius {continuum.radius:.3g}", colour))


def draw_member(scene: Scene, member: Member, name: str) -> None:
    """A hexagon with a rim, as in the plane."""
    style, place = scene.style, member.point[1:]
    colour, size = style.surfaces[0], style.size(17)
    scene.lines("stem", [np.array([0 * place, place])], colour, 3)
    marker = {"size": 2, "color": colour, "symbol": "circle"}
    scene.traces.append(shapes.markers("member", place, marker) | {"hoverinfo": "skip"})
    steps = ((1, 0), (-1, 0), (0, 1), (0, -1))
    rim = ", ".join(f"{1.4 * x}px {1.4 * y}px 0 {style.ink}" for x, y in steps)
    scene.glyph(place, "⬢", {"size": size, "color": colour, "shadow": rim})
    scene.names.append(Name(place, f"<b>{name}</b>", colour, 17, size / 2))


def draw_ghost(scene: Scene, roots: BlockRoots, continuum: Continuum, strength: float) -> None:
    """The continuum that B would have without its pure part, faintly."""
    if continuum.shape is Shape.SPHERE_PAIR:
        sheets = np.multiply.outer(ghost_radii(roots, continuum), lathe.SPHERE[0, ::2])
        frame = lathe.UPRIGHT
    else:
        sheets, frame = profile_of(continuum, scene.reach)
    opacity = round(0.16 * strength, 3)
    scene.traces.append(lathe.skin("ghost", sheets, frame, scene.style.surfaces[0], opacity))


def profile_of(continuum: Continuum, reach: float) -> tuple[Floats, Floats]:
    """(sheets, rows, 2) and a frame. An open surface ends just inside the ball of this reach."""
    if continuum.shape is Shape.SPHERE:
        return lathe.SPHERE, continuum.radius * lathe.UPRIGHT
    far = max(SURFACE_REACH * reach, 1.2 * continuum.radius)
    edge = far * math.sqrt((1 - (continuum.radius / far) ** 2) / 2)
    return np.stack(continuum.ring_and_height(edge * _SHARES), axis=-1), lathe.UPRIGHT[
        [*continuum.axes, 3]
    ]


@lru_cache(8)
def _surface(continuum: Continuum, reach: float, style: Style) -> list[Trace]:
    (sheets, frame), colour = profile_of(continuum, reach), style.surfaces[0]
    if continuum.shape is Shape.SPHERE:
        rims, rings = lathe.EQUATOR, sheets[0, [4, 8, 16, 20]]
    else:
        rims, rings = sheets[:, -1], np.concatenate([sheets[0, :-1:2], sheets[1, 2:-1:2]])
    return [
        lathe.skin("continuum", sheets, frame, colour, 0.16),
        lathe.wires("wires", rings, frame, style.paler(colour, 0.5), style.size(1.3), sheets),
        lathe.wires("rim", rims, frame, colour, style.size(2.4)),
    ]
