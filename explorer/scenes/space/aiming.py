"""Which member of a continuum a click chooses: the first that the line of sight meets."""

import math

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.roots.cases import Shape
from explorer.roots.families import Member, tilt_and_bearing
from explorer.scenes.space.contents import SURFACE_EDGE
from explorer.scenes.space.shapes import direction


def member_in_sight(shown: Member, half_width: float, eye: Floats, sight: Floats) -> Member | None:
    """The member at which a ray first meets the drawn part of the continuum, or None if it misses.

    The ray starts at `eye`, which is given in half widths, and has the direction `sight`. On a pair
    of spheres only the direction of v changes: the ray is tried on the sphere of v, and then on
    that of V. The member's parameters are rounded, so that its link is short.
    """
    continuum, sight = shown.continuum, np.array(direction(sight.tolist()))
    squares = np.array(continuum.block.squares)
    if continuum.shape is Shape.SPHERE_PAIR:
        rho, _, _, turn = shown.values
        for radius in filter(None, continuum.radii(rho)):
            for point in _crossings(squares, radius / half_width, eye, sight):
                return Member(continuum, (rho, *map(round, tilt_and_bearing(*point)), turn))
        return None
    radius = math.copysign(continuum.radius / half_width, continuum.square.real)
    for point in _crossings(squares, radius, eye, sight):
        if continuum.shape is Shape.SPHERE:
            return Member(continuum, tuple(map(round, continuum.member_at(point).values)))
        if math.hypot(*point) <= SURFACE_EDGE:
            first, around = continuum.member_at(half_width * point).values
            return Member(continuum, (float(f"{first:.3g}"), round(around)))
    return None


def _crossings(squares: Floats, radius: float, eye: Floats, sight: Floats) -> list[Floats]:
    """The points of the ray on the surface Σ squares·u² = ±radius², the nearest first.

    The sign is that of `radius`. With u = eye + t·sight, this is a quadratic equation for t > 0.
    """
    value = radius * abs(radius)
    terms = [squares @ sight**2, 2 * squares @ (eye * sight), squares @ eye**2 - value]
    distances = sorted(t.real for t in np.roots(terms) if not t.imag and t.real > 0)
    return [eye + t * sight for t in distances]
