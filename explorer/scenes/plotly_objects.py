"""Figures as objects of Plotly's Python package, which the page itself does without."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import plotly.graph_objects as go

from explorer.algebra.errors import InputError
from explorer.roots.families import Member
from explorer.roots.rootset import RootSet
from explorer.scenes.action import figure as action
from explorer.scenes.action.poses import poses_of
from explorer.scenes.action.words import description
from explorer.scenes.captions import plane_caption, space_caption
from explorer.scenes.pictures import PICTURES, Painter
from explorer.scenes.plane import figure as plane
from explorer.scenes.plotly_types import Figure
from explorer.scenes.space.figure import default_options, space_figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.standalone import WORDLESS, alone, map_figure, maps_of, seen_from, sheet
from explorer.scenes.style import Style
from explorer.text.reading.refusal import quoted

_WITH_WORDS = Style(frame=(960, 680))

Choice = tuple[Sequence[int | None], Sequence[Member | None]]
"""For each block, the row of its point and its member. Both are empty if nothing was chosen."""


def root_set_figure(
    roots: RootSet,
    picture: str,
    words: bool,
    true_scale: bool,
    transparent: bool,
    family: int,
    member: Sequence[float] | None,
    camera: Sequence[float] | None,
) -> go.Figure:
    """A figure for a notebook or a paper, as `explorer.figure` describes it."""
    names = (*filter(roots.equation.has_view, PICTURES), *maps_of(roots))
    if not isinstance(picture, str) or picture not in names:
        raise InputError(f"No picture {quoted(str(picture))}. Choose one of: {', '.join(names)}.")
    choice = _chosen(roots, family, member)
    members = choice[1]

    def paint_plane(style: Style) -> Figure:
        options = plane.default_options(roots, style.frame, members, true_scale)
        return plane.plane_figure(roots, options, style)[0]

    large, large_caption = _large_picture(roots, picture, choice, true_scale)
    if picture not in PICTURES:
        figure, size = map_figure(picture, roots, (0, 1), WORDLESS), WORDLESS.frame
    elif not words:
        figure, size = (large or paint_plane)(WORDLESS), WORDLESS.frame
    else:
        shown = plane.default_options(roots, _WITH_WORDS.frame, members)[0].plane
        caption = plane_caption(roots, shown)
        caption = f"Left: {large_caption} Right: {caption}" if large else caption
        figure, size = sheet(roots, large, paint_plane, caption, _WITH_WORDS), (0, 680)
    if camera is not None:
        figure = seen_from(figure, dict.fromkeys(("scene", "scene2"), _camera_at(camera)))
    figure = alone(figure, transparent)
    return plotly_figure(figure).update_layout(width=size[0] or None, height=size[1])


def _large_picture(
    roots: RootSet, picture: str, choice: Choice, true_scale: bool
) -> tuple[Painter | None, str]:
    """Space or the action, with its caption. If space has nothing to show, the plane stands in."""
    if picture == "space" and roots.algebra.pure_units and not roots.is_empty:
        return partial(space_figure, roots, default_options(roots, *choice)), space_caption(roots)
    if picture == "action":
        blocks = poses_of(roots, *choice, true_scale)
        views = list(map(action.needed_view, blocks))
        painter = partial(action.action_figure, roots.algebra, blocks, views)
        return painter, description(roots, blocks)
    return None, ""


def _chosen(roots: RootSet, number: int, values: Sequence[float] | None) -> Choice:
    if values is None and number == 0:
        return (), ()
    if not roots.families:
        raise InputError("This B has no continuum of roots, so there is no member to choose.")
    if not isinstance(number, int) or not 0 <= number < len(roots.families):
        raise InputError(f"The family must be a whole number from 0 to {len(roots.families) - 1}.")
    family = roots.families[number]
    if values is None:
        values = [parameter.default for parameter in family.parameters]
    wanted = f"A member of this family needs {family.dimension} finite parameters."
    return family.picks, family.by_block(_numbers(values, family.dimension, wanted))


def _camera_at(eye: Sequence[float]) -> dict[str, Any]:
    wanted = "The camera is the place of the eye: three numbers that are not all 0."
    if not any(place := _numbers(eye, 3, wanted)):
        raise InputError(wanted)
    return {"eye": dict(zip("xyz", place, strict=True))}


def _numbers(values: Any, count: int, refusal: str) -> list[float]:
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(refusal) from None
    if array.shape != (count,) or not (abs(array) <= 1e300).all():
        raise InputError(refusal)
    return list(array.tolist())


def plotly_figure(figure: Figure) -> go.Figure:
    return go.Figure(in_full(figure)["data"], figure["layout"] | {"template": "none"})
