"""Continua as surfaces: sphere, hyperboloids and cone, and the pair of spheres with v and V."""

import math

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BlockRoots
from explorer.scenes import shapes
from explorer.scenes.labels import CENTRED, Label
from explorer.scenes.staging import ghost_radii
from explorer.scenes.style import Style, Trace

_AROUND = np.linspace(0, 360, 37)


def continuum_traces(
    shown: Member, reach: float, name: str, style: Style
) -> tuple[list[Trace], list[Label]]:
    """The whole continuum, with the member marked on it if that has a name."""
    continuum, member = shown
    if continuum.shape is Shape.SPHERE_PAIR:
        arrows, labels = _vectors(continuum, member, reach, style)
        return _spheres(continuum, member[0], style) + arrows, labels
    grids = _surface_grids(continuum, reach)
    wires = [curve for grid in grids for curve in (*grid[::4], *grid.swapaxes(0, 1)[:-1:6])]
    traces = [
        shapes.mesh("continuum", grids, style.surfaces[0], 0.26),
        shapes.lines("wires", wires, style.surfaces[0], style.size(1.5)),
    ]
    if not name:
        return traces, []
    point = continuum.at(member)[1:]
    marker = {"size": style.size(7), "color": style.ink, "symbol": "diamond"}
    trace = {"type": "scatter3d", "name": "member", "mode": "markers", "hoverinfo": "skip"}
    traces.append(trace | shapes.coordinates(point) | {"marker": marker})
    return traces, [Label(point, name, style.ink, 17)]


def ghost_traces(
    roots: BlockRoots, continuum: Continuum, strength: float, reach: float, style: Style
) -> list[Trace]:
    """The continuum that B would have without its pure part, faintly."""
    if continuum.shape is Shape.SPHERE_PAIR:
        grids = np.stack(
            [radius * shapes.unit_sphere() for radius in ghost_radii(roots, continuum)]
        )
    else:
        grids = _surface_grids(continuum, max(reach, 1.2 * continuum.radius))
    return [shapes.mesh("ghost", grids, style.surfaces[0], round(0.2 * strength, 3))]


def _surface_grids(continuum: Continuum, reach: float) -> Floats:
    """The surface, cut off where it meets the frame."""
    edge = reach * math.sqrt(max(1 - (continuum.radius / reach) ** 2, 0))
    if continuum.shape is Shape.SPHERE:
        sheets = [np.linspace(0, 180, 17)]
    elif continuum.shape is Shape.ONE_SHEET:
        sheets = [edge * np.linspace(-1, 1, 17)]
    else:
        sheets = [side * edge * np.linspace(0, 1, 9) for side in (1, -1)]
    grids = [np.stack(np.meshgrid(rows, _AROUND, indexing="ij"), axis=-1) for rows in sheets]
    return continuum.at(np.stack(grids))[..., 1:]


def _spheres(continuum: Continuum, rho: float, style: Style) -> list[Trace]:
    spheres = [radius * shapes.unit_sphere() for radius in continuum.radii(rho)]
    return [
        shapes.mesh(name, sphere[None], colour, 0.16)
        for name, sphere, colour in zip(
            ("v sphere", "V sphere"), spheres, style.surfaces, strict=True
        )
    ]


def _vectors(
    continuum: Continuum, member: tuple[float, ...], reach: float, style: Style
) -> tuple[list[Trace], list[Label]]:
    """The arrows v and V, the cone and circle on which V turns, and the angle between them."""
    turning = np.column_stack([np.tile(member[:3], (len(_AROUND), 1)), _AROUND])
    circle = continuum.at(turning)[:, 5:]
    point = continuum.at(member)
    tips, radii = (point[1:4], point[5:]), continuum.radii(member[0])
    traces = [
        shapes.mesh("cone", np.stack([0 * circle, circle])[None], style.surfaces[1], 0.25),
        shapes.lines("circle", [circle], style.surfaces[1], style.size(4)),
    ]
    labels = []
    for name, tip, radius, colour in zip("vV", tips, radii, style.surfaces, strict=True):
        traces.append(shapes.lines(name, [np.stack([0 * tip, tip])], colour, style.size(8)))
        if tip.any():
            head = shapes.arrowhead(tip, min(style.size(0.13) * reach, radius / 2))
            traces.append(shapes.mesh(f"{name} head", head[None], colour, 1))
        labels.append(Label(tip, name if tip.any() else f"{name} = 0", style.ink, 19))
    if (angle := continuum.angle(member[0])) is not None:
        arc = _arc(continuum, member, tips[0], angle) * 0.4 * min(radii)
        traces.append(shapes.lines("angle", [arc], style.ink, style.size(3)))
        labels.append(Label(1.7 * arc[len(arc) // 2], f"θ = {angle:.0f}°", style.ink, 15, CENTRED))
    return traces, labels


def _arc(continuum: Continuum, member: tuple[float, ...], v: Floats, angle: float) -> Floats:
    """The unit arc from v towards V."""
    # For b = 0, V is perpendicular to v: this gives the plane even when v and V are parallel.
    across = Continuum(continuum.block, continuum.shape, 0).at((1, *member[1:]))[5:]
    sweep = np.radians(np.linspace(0, angle, 17))[:, None]
    return np.asarray(np.cos(sweep) * shapes.direction(v) + np.sin(sweep) * across)
