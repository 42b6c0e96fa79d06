"""From which side the camera first looks at space, so that what matters is not seen edge-on."""

import math
from functools import cache

from explorer.roots.rootset import BlockRoots
from explorer.scenes.space.shapes import Vector, direction, dot

Bearing = tuple[float, float, float]
"""The unit vector from the origin towards the camera."""

_USUAL = direction((1.5, 0.95, 0.66))
_ACROSS_THE_CONE: dict[tuple[int, ...], Bearing] = {
    (-1, 1, 1): direction((0.62, 1.56, 0.6)),
    (1, -1, 1): direction((1.56, 0.62, 0.6)),
    (1, 1, -1): direction((1.5, 0.95, 0.56)),
}
"""The usual bearing, by the squares of the pure units. It looks across the null cone's axis."""
_WELL_SEEN, _FAIRLY_SEEN, _STILL_SEEN = 0.8, 0.68, 0.5
"""How much of the line or plane of w a bearing must show, where 1 is face-on and 0 edge-on.

They apply to a new bearing, to the usual one and to the present one, in this order. The present one
has the lowest bar, so that the camera seldom jumps.
"""
_PARALLEL = 0.02
"""Two directions count as parallel if the sine of their angle is below this."""


def directions_of_w(roots: BlockRoots) -> tuple[Vector, Vector, Vector | None]:
    """The unit vectors along Re w and Im w, and the normal of their plane if they span one."""
    w = roots.invariants.numbers[1:]
    (a, b, c), (x, y, z) = direction([v.real for v in w]), direction([v.imag for v in w])
    normal = b * z - c * y, c * x - a * z, a * y - b * x
    return (a, b, c), (x, y, z), direction(normal) if math.hypot(*normal) > _PARALLEL else None


def bearing_for(roots: BlockRoots, held: Bearing | None = None) -> Bearing:
    """A bearing from which the line or the plane of w, where the roots lie, is not seen edge-on.

    The `held` bearing stays while it is good enough. Otherwise the result is the good one that is
    nearest to the usual bearing.
    """
    real, imaginary, normal = directions_of_w(roots)

    def seen(bearing: Bearing) -> float:
        if normal:
            return abs(dot(bearing, normal))
        return math.sqrt(max(1 - dot(bearing, real if any(real) else imaginary) ** 2, 0))

    if held and seen(held) >= _STILL_SEEN:
        return held
    candidates = _candidates(() if roots.block.is_complex else roots.block.squares)
    if seen(candidates[0]) >= _FAIRLY_SEEN:
        return candidates[0]
    return max(candidates, key=lambda x: min(seen(x), _WELL_SEEN))


@cache
def _candidates(squares: tuple[int, ...]) -> list[Bearing]:
    """The bearings to choose from, the usual one first and then those nearest to it.

    All look down from above, and none looks along an axis or into the null cone.
    """
    usual = _ACROSS_THE_CONE.get(squares, _USUAL)
    angles = [
        (math.radians(x), math.radians(y)) for x in range(-165, 180, 10) for y in (22, 38, 54)
    ]
    around = [
        (math.cos(x) * math.cos(y), math.sin(x) * math.cos(y), math.sin(y)) for x, y in angles
    ]
    clear = [x for x in around if min(map(abs, x)) > 0.22]
    if squares in _ACROSS_THE_CONE:
        clear = [x for x in clear if abs(x[squares.index(-1)]) < 0.45]
    return [usual, *sorted(clear, key=lambda x: -dot(x, usual))]
