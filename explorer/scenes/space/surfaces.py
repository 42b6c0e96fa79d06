"""A continuum as a surface: a sphere, a hyperboloid or a double cone."""

import math
from functools import lru_cache

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BlockRoots
from explorer.scenes.space import shapes
from explorer.scenes.space.scene import Name, Scene, coloured
from explorer.scenes.space.staging import SURFACE_REACH, ghost_radii
from explorer.scenes.style import Style, Trace

_SHARES = np.linspace(0, 1, 7)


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
        grids = np.array([x * shapes.unit_sphere(32) for x in ghost_radii(roots, continuum)])
    else:
        grids = surface_grids(continuum, scene.reach)
    colour = scene.style.surfaces[0]
    scene.traces.append(shapes.mesh("ghost", grids, colour, round(0.16 * strength, 3)))


def surface_grids(continuum: Continuum, reach: float) -> Floats:
    """(sheets, rows, columns, 3). An open surface ends just inside the ball of this reach."""
    if continuum.shape is Shape.SPHERE:
        return continuum.radius * shapes.unit_sphere()[None]
    far = max(SURFACE_REACH * reach, 1.2 * continuum.radius)
    edge = far * math.sqrt((1 - (continuum.radius / far) ** 2) / 2)
    # The second half starts at −0.0, whose sign chooses the sheet.
    rows = np.array([edge * _SHARES, -edge * _SHARES])[..., None]
    return continuum.at(np.stack(np.broadcast_arrays(rows, shapes.AROUND), axis=-1))[..., 1:]


@lru_cache(8)
def _surface(continuum: Continuum, reach: float, style: Style) -> list[Trace]:
    grids, colour = surface_grids(continuum, reach), style.surfaces[0]
    if continuum.shape is Shape.SPHERE:
        rims, parallels = grids[:, 12], grids[0, [4, 8, 16, 20]]
    else:
        rims, parallels = grids[:, -1], np.concatenate([grids[0, :-1:2], grids[1, 2:-1:2]])
    meridians = np.concatenate(grids[:, :, :-1:4].swapaxes(1, 2))
    return [
        shapes.mesh("continuum", grids, colour, 0.16),
        shapes.lines("wires", [*parallels, *meridians], style.paler(colour, 0.5), style.size(1.3)),
        shapes.lines("rim", rims, colour, style.size(2.4)),
    ]
