"""From which side the camera first looks at space, so that what matters is not seen edge-on."""

import math
from functools import cache

from explorer.roots.rootset import BlockRoots
from explorer.scenes.space.shapes import Vector, direction, dot

Bearing = tuple[float, float, float]
"""The unit vector towards the camera."""

_USUAL = direction((1.5, 0.95, 0.66))
_ACROSS_THE_CONE: dict[tuple[int, ...], Bearing] = {
    (-1, 1, 1): direction((0.62, 1.56, 0.6)),
    (1, -1, 1): direction((1.56, 0.62, 0.6)),
    (1, 1, -1): direction((1.5, 0.95, 0.56)),
}
"""By the squares of the pure units: look across the axis of the hyperboloids, not down it."""
_WELL_SEEN, _FAIRLY_SEEN, _STILL_SEEN = 0.8, 0.68, 0.5
"""The share of a length or an area that a new bearing, the usual one and a held one must show."""
_PARALLEL = 0.02
"""The sine below which two directions are drawn as one."""


def directions_of_w(roots: BlockRoots) -> tuple[Vector, Vector, Vector | None]:
    """Those of its real and its imaginary part, and the normal of their plane if they span one."""
    w = roots.invariants.numbers[1:]
    (a, b, c), (x, y, z) = direction([v.real for v in w]), direction([v.imag for v in w])
    normal = b * z - c * y, c * x - a * z, a * y - b * x
    return (a, b, c), (x, y, z), direction(normal) if math.hypot(*normal) > _PARALLEL else None


def bearing_for(roots: BlockRoots, held: Bearing | None = None) -> Bearing:
    """The held one while it shows the line or the plane of w; else the nearest to the usual one."""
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
    """From above, along no axis and not down a null cone. The nearest to the usual come first."""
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
