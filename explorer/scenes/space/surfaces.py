"""A continuum as a surface: a sphere, a hyperboloid or a double cone."""

import cmath
import math

from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BlockRoots
from explorer.scenes.plotly_types import Trace
from explorer.scenes.space import lathe, shapes
from explorer.scenes.space.contents import SURFACE_EDGE, nearby_radii, radii_beside
from explorer.scenes.space.lathe import Frame, Profile
from explorer.scenes.space.scene import NameInSpace, Scene, coloured
from explorer.scenes.style import Style

_RIM = ("1.4px 0", "-1.4px 0", "0 1.4px", "0 -1.4px")
"""Text shadows in four directions, which give the member's hexagon its rim."""
_SHARES = [[side * n / 6 for n in range(7)] for side in (1.0, -1.0)]
"""Where a profile has its rows, on the upper and the lower half, as shares of its extent.

The lower half starts at −0.0 and not at 0.0. On a hyperboloid of two sheets, that sign chooses the
vertex of the lower sheet.
"""


def draw_surface(scene: Scene, continuum: Continuum) -> None:
    colour = scene.style.surfaces[0]
    scene.traces += _surface(continuum, scene.half_width, scene.style)
    if continuum.shape is Shape.SPHERE:
        scene.notes.append(coloured(f"radius {continuum.radius:.3g}", colour))


def draw_member(scene: Scene, member: Member, name: str) -> None:
    """The member as a hexagon with a rim, as in the plane, with a line to it from the origin."""
    style, place = scene.style, tuple(member.point[1:])
    colour, size = style.surfaces[0], style.size(17)
    scene.lines("stem", [[shapes.ORIGIN, place]], colour, 3)
    marker = {"size": 2, "color": colour, "symbol": "circle"}
    scene.traces.append(shapes.markers("member", [place], marker) | {"hoverinfo": "skip"})
    rim = ", ".join([f"{shift} 0 {style.ink}" for shift in _RIM])
    scene.glyph(place, "⬢", {"size": size, "color": colour, "shadow": rim})
    scene.names.append(NameInSpace(place, f"<b>{name}</b>", colour, 17, size / 2))


def draw_faint(scene: Scene, continuum: Continuum, shown: Member, name: str, number: int) -> None:
    """A continuum other than the one shown in full: a faint surface, its edge and its name."""
    style, radii = scene.style, radii_beside(continuum, shown)
    if continuum.shape in (Shape.SPHERE, Shape.SPHERE_PAIR):
        sheets: list[Profile] = [[(r * x, r * y) for x, y in lathe.SPHERE[::2]] for r in radii]
        frame, edges = lathe.UPRIGHT, [scene.camera.outline(r, scene.half_width) for r in radii]
    else:
        sheets, frame = profile_of(continuum, scene.half_width)
        edges = [([x[-1] for x in sheets], frame)]
    if continuum.shape is not Shape.SPHERE_PAIR:  # Four tinted spheres would hide v and V.
        scene.traces.append(lathe.skin("other continuum", sheets, frame, style.muted, 0.07, 24))
    for (rings, around), colour in zip(edges, style.surfaces, strict=False):
        scene.wires("other rim", rings, around, style.paler(colour, 0.5), 1.6)
    # Each name takes its own place round the edge, since the edges are nested.
    rim = lathe.turned(*edges[radii.index(max(radii))], 16)[-1, :-1].tolist()
    turn = cmath.rect(1, 0.5 * (-1) ** number * (1 + number // 2))
    spot = min(rim, key=lambda x: (scene.camera.project(x, scene.half_width) * turn).imag)
    scene.names.append(NameInSpace(tuple(spot), name, style.muted, 12, rank=1))


def draw_nearby(scene: Scene, roots: BlockRoots, continuum: Continuum, strength: float) -> None:
    """The continuum that B would have without its pure part, faintly."""
    if continuum.shape is Shape.SPHERE_PAIR:
        rows, frame = lathe.SPHERE[::2], lathe.UPRIGHT
        radii = nearby_radii(roots, continuum)
        sheets: list[Profile] = [[(r * x, r * y) for x, y in rows] for r in radii]
    else:
        sheets, frame = profile_of(continuum, scene.half_width)
    opacity = round(0.16 * strength, 3)
    scene.traces.append(
        lathe.skin("nearby continuum", sheets, frame, scene.style.surfaces[0], opacity)
    )


def profile_of(continuum: Continuum, half_width: float) -> tuple[list[Profile], Frame]:
    """The continuum's profiles and their frame. A cone or a hyperboloid has one for each half.

    An open surface is cut off at a distance `far` from the origin, just within the axes. Its ring
    and height there have squares that add to far² and differ by radius², so the smaller of the two
    is √((far² − radius²)/2).
    """
    if continuum.shape is Shape.SPHERE:
        return [lathe.SPHERE], lathe.frame_of_size(continuum.radius)
    far = max(SURFACE_EDGE * half_width, 1.2 * continuum.radius)
    edge = far * math.sqrt((1 - (continuum.radius / far) ** 2) / 2)
    sheets: list[Profile] = [[continuum.ring_and_height(edge * x) for x in row] for row in _SHARES]
    return sheets, [lathe.UPRIGHT[n] for n in (*continuum.axes, 3)]


def _surface(continuum: Continuum, half_width: float, style: Style) -> list[Trace]:
    (sheets, frame), colour = profile_of(continuum, half_width), style.surfaces[0]
    if continuum.shape is Shape.SPHERE:
        rims, rings = lathe.EQUATOR, [sheets[0][n] for n in (4, 8, 16, 20)]
    else:
        rims, rings = [x[-1] for x in sheets], [*sheets[0][:-1:2], *sheets[1][2:-1:2]]
    return [
        lathe.skin("continuum", sheets, frame, colour, 0.16),
        lathe.wires("wires", rings, frame, style.paler(colour, 0.5), style.size(1.3), sheets),
        lathe.wires("rim", rims, frame, colour, style.size(2.4)),
    ]
