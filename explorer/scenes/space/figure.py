"""The figure of space, with one scene for each block."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from explorer.algebra.structure import Algebra
from explorer.report.moves import short
from explorer.report.names import member_name
from explorer.roots.cases import Shape
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.scenes.framing import Domain, held_half_width, in_corner, panels
from explorer.scenes.pictures import MOST_NAMED
from explorer.scenes.plotly_types import Figure, Trace
from explorer.scenes.space import backdrop, legend, points, surfaces
from explorer.scenes.space.bearing import bearing_for
from explorer.scenes.space.camera import fitted_camera
from explorer.scenes.space.contents import (
    SceneOptions,
    needed_half_width,
    other_continua,
    pure_parts,
    sharing_surface,
)
from explorer.scenes.space.finds import draw_finds
from explorer.scenes.space.scene import Scene
from explorer.scenes.space.spheres import draw_spheres
from explorer.scenes.style import MATHS_FONT, Style

_LINE_HEIGHT = 1.3
_MOST_FOR_KEY = 0.3
"""The share of a scene's height that the key to its axes may take. A taller key is left out."""


def default_options(
    roots: RootSet, picks: Sequence[int | None] = (), members: Sequence[Member | None] = ()
) -> list[SceneOptions]:
    """The options for a figure outside the page: fitted axes, and the given or a default member."""
    by_block = []
    for block, pick, given in zip_longest(roots.blocks, picks, members):
        member = given if members else block.default_member
        half_width = held_half_width(0, needed_half_width(block, member))
        by_block.append(SceneOptions(half_width, bearing_for(block), pick, member))
    return by_block


def space_figure(roots: RootSet, block_options: Sequence[SceneOptions], style: Style) -> Figure:
    """The figure, in true coordinates on equal scales. Names are placed for the first camera."""
    layout = style.layout(margin=dict.fromkeys("lrtb", 0), annotations=[], hovermode="closest")
    data, notes, size = [], layout["annotations"], style.size(11)
    for index, (domain, (width, height)) in enumerate(panels(style.frame, len(block_options))):
        part, options = roots.blocks[index], block_options[index]
        key = legend.key_lines(roots.algebra, part.block, width, size)
        band = len(key) * size * _LINE_HEIGHT + 4
        if key and band <= _MOST_FOR_KEY * height:
            font = {"family": MATHS_FONT, "size": size, "color": style.muted}
            notes.append(in_corner("<br>".join(key), font, domain, -1 - 1j))
            low, high = domain["y"]
            domain, height = domain | {"y": (low + band / style.frame[1], high)}, height - band

        scene = Scene(options.half_width, fitted_camera(options.bearing, (width, height)), style)
        _draw(scene, roots.algebra, index, part, options)
        data += add_scene(layout, index, scene, domain)
    return {"data": data, "layout": layout}


def add_scene(layout: dict[str, Any], index: int, scene: Scene, domain: Domain) -> list[Trace]:
    """Gives a block's scene its place in the layout, and returns its traces."""
    sheet, text, large = scene.sheet(), "<br>".join(scene.notes), scene.style.size(14)
    if text:
        corner = sheet.corner(text, large, (1, -1))
        layout["annotations"].append(in_corner(text, {"size": large}, domain, corner))
    name = scene_name(index)
    axis = {"range": [-scene.half_width, scene.half_width], "visible": False, "showspikes": False}
    layout[name] = dict.fromkeys(("xaxis", "yaxis", "zaxis"), axis) | {
        "aspectmode": "cube",
        "camera": scene.camera.layout,
        "domain": domain,
        "annotations": scene.annotations(sheet),
    }
    return [_in_scene(trace, name) for trace in scene.traces]


def scene_name(index: int) -> str:
    return f"scene{index + 1}" if index else "scene"


def _draw(
    scene: Scene, algebra: Algebra, index: int, roots: BlockRoots, options: SceneOptions
) -> None:
    if len(algebra.blocks) > 1:
        scene.notes.append(f"<b>{BLOCK_NAMES[index]}</b>")
    backdrop.draw_axes(scene, legend.axis_names(algebra, roots.block))
    shown = options.member or roots.default_member
    has_surface = not roots.invariants.is_central and backdrop.draw_direction(scene, roots)
    if not (shown or has_surface or options.nearby):
        is_few = len(roots.points) <= MOST_NAMED
        backdrop.draw_floor(scene, pure_parts(roots.block, roots.points.tolist()) if is_few else ())
    points.draw_points(scene, algebra, index, roots, options)
    if options.collected or options.attempt:
        draw_finds(scene, roots.block, options.collected, options.attempt)
    points.draw_trails(scene, roots, options, len(algebra.blocks))
    if options.nearby:
        surfaces.draw_nearby(scene, roots, *options.nearby)
    if not shown:
        return
    continuum = shown.continuum
    _draw_other_continua(scene, roots, shown, algebra.unit_letter)
    if continuum.shape is Shape.SPHERE_PAIR:
        draw_spheres(scene, shown)
    else:
        surfaces.draw_surface(scene, continuum)
        if options.member:
            surfaces.draw_member(scene, shown, member_name(algebra, index))


def _draw_other_continua(scene: Scene, roots: BlockRoots, shown: Member, unit: str) -> None:
    """Draws the continua that are not shown in full, faintly, and notes which one is."""
    continuum, count = shown.continuum, len(roots.continua)
    for number, group in enumerate(other_continua(roots, shown)):
        is_alike = group[0].shape is continuum.shape
        name = _centres(group, unit) if is_alike else group[0].shape.value
        if is_alike and not roots.equation.is_power and group[0].centre == continuum.centre:
            name = f"radius {short(group[0].radius)}"
        surfaces.draw_faint(scene, group[0], shown, name, number)
    if count > 1:
        kind = "sphere" if continuum.shape is Shape.SPHERE else "continuum"
        listed = " listed" * roots.outcome.is_endless
        scene.notes.append(f"{kind} {roots.continua.index(continuum) + 1} of {count}{listed}")
    if continuum.centre:
        scene.notes.append(_centres([continuum], unit))
    if alike := [x for x in sharing_surface(roots, continuum) if x != continuum]:
        scene.notes.append(f"also for {_centres(alike, unit)}")


def _centres(continua: list[Continuum], unit: str) -> str:
    """Names a continuum by its centre, or those that share a surface by theirs."""
    text = short(continua[0].centre, 3, unit)
    if len(continua) == 1:
        return f"centre {text}"
    if continua[2:] or continua[1].centre != -continua[0].centre:
        return f"centre {text} and {len(continua) - 1} more"
    return f"centres ±({text})" if " " in text else f"centres ±{text.removeprefix('−')}"


def _in_scene(trace: Trace, scene: str) -> Trace:
    """The trace, assigned to this scene.

    A trace of marks also gets a `uid` that lists its symbols. If an update brings a 3D symbol that
    is new to a trace, Plotly draws it at half size from then on. A new uid makes it build the trace
    afresh instead.
    """
    if "marker" not in trace:
        return trace | {"scene": scene}
    symbol = trace["marker"]["symbol"]
    symbols = [symbol] if isinstance(symbol, str) else sorted(set(symbol))
    return trace | {"scene": scene, "uid": "-".join([scene, trace["name"], *symbols])}
