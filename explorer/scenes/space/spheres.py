"""The pair of spheres of a continuum with centre ℂ, and the arrows v and V of one member.

Two translucent spheres would blend into one, so the smaller is tinted and the larger is a globe of
wires.
"""

import cmath
import math
from functools import lru_cache

from explorer.algebra.structure import Block
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Member
from explorer.scenes.space import lathe
from explorer.scenes.space.scene import NameInSpace, Scene, coloured
from explorer.scenes.space.shapes import ORIGIN, Vector, blend, dot
from explorer.scenes.style import MATHS_FONT

_SHADED = {"ambient": 0.62, "diffuse": 0.8, "specular": 0.7, "roughness": 0.35, "fresnel": 0.1}
_EQUAL = 1 + 1e-9
"""Radii whose ratio is below this count as equal, so that rounding cannot swap the two looks."""
_ARC = [n / 12 for n in range(13)]


def draw_spheres(scene: Scene, member: Member) -> None:
    continuum, (rho, tilt, bearing, turn) = member
    style, radii = scene.style, continuum.radii(rho)
    pole, south, east, across = _directions(continuum.block, tilt, bearing, turn)
    frame = south, east, pole, ORIGIN

    inner, outer = (0, 1) if radii[0] <= radii[1] * _EQUAL else (1, 0)
    ball, colour = lathe.frame_of_size(radii[inner]), style.surfaces[inner]
    skin = lathe.skin(f"{'vV'[inner]} sphere", [lathe.SPHERE], ball, colour, 0.2)
    scene.traces.append(skin | {"lighting": _SHADED})
    # The parallels and the rim make it look like a ball; a tint alone looks like a disc.
    scene.wires("ball", lathe.SPHERE[6:-1:6], ball, style.paler(colour, 0.6), 1.5)
    rim = scene.camera.outline(radii[inner], scene.half_width)
    scene.wires("ball rim", *rim, style.paler(colour, 0.8), 2.2)
    rings, colour = lathe.SPHERE[4:-1:4], style.paler(style.surfaces[outer], 0.5)
    globe = lathe.frame_of_size(radii[outer], frame)
    scene.wires(f"{'vV'[outer]} sphere", rings, globe, colour, 1.5, ribs=[lathe.SPHERE])
    scene.outline(radii[outer], style.paler(style.surfaces[outer], 0.8), 2.2)

    # The circle comes from V at ψ = 0, so that it stays the same while V turns.
    point, start = member.point, continuum.coordinates((rho, tilt, bearing, 0))[5:]
    circle = [(dot(start, south), dot(start, pole))]
    scene.wires("circle", circle, frame, style.surfaces[1], 5.5)
    tips = tuple(point[1:4]), tuple(point[5:])
    for name, tip, radius, colour in zip("vV", tips, radii, style.surfaces, strict=True):
        scene.arrow(name, tip, colour, 7)
        text = f"<b><i>{name}</i></b>" + ("" if radius else " = 0")
        scene.names.append(
            NameInSpace(tip, text, colour, 20, 4 if radius else 9, family=MATHS_FONT)
        )
        scene.notes.append(coloured(f"|{name}| {'≈' if radius else '='} {radius:.3g}", colour))
    if (angle := continuum.angle(rho)) is not None:
        _draw_angle(scene, pole, across, angle, min(0.5 * min(radii), 0.3 * scene.half_width))
        scene.notes.append(f"θ {'=' if continuum.has_plain_angle(rho) else '≈'} {angle:.0f}°")


@lru_cache(32)
def _directions(block: Block, tilt: float, bearing: float, turn: float) -> list[Vector]:
    """Four unit vectors: along v, and then across it at the turns 0°, 90° and `turn`."""
    # The member with these angles for b = 0 and ρ = 1 has v and V as perpendicular unit vectors.
    continuum = Continuum(block, Shape.SPHERE_PAIR, 0)
    units = [continuum.coordinates((1, tilt, bearing, x)) for x in (0, 90, turn)]
    return [units[0][1:4], *(x[5:] for x in units)]


def _draw_angle(scene: Scene, pole: Vector, across: Vector, angle: float, radius: float) -> None:
    """The arc of θ from v, which lies along `pole`, towards V. The angle is in degrees."""
    tips = [cmath.rect(radius, math.radians(angle) * share) for share in _ARC]
    arc = [blend(z.real, pole, z.imag, across) for z in tips]
    scene.lines("angle", [arc], scene.style.ink, 3)
    scene.names.append(NameInSpace(arc[len(arc) // 2], "θ", scene.style.ink, 16, 1))
