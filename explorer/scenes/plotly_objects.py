"""Figures as objects of Plotly's Python package, which the page itself does without."""

from functools import partial

import plotly.graph_objects as go

from explorer.algebra.errors import InputError
from explorer.roots.rootset import RootSet
from explorer.scenes.action import figure as action
from explorer.scenes.action.poses import poses_of
from explorer.scenes.action.words import description
from explorer.scenes.captions import plane_caption, space_caption
from explorer.scenes.pictures import PICTURES
from explorer.scenes.plane import figure as plane
from explorer.scenes.plotly_types import Figure
from explorer.scenes.space.figure import default_options, space_figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.standalone import sheet
from explorer.scenes.style import Style
from explorer.text.reading.refusal import quoted


def root_set_figure(roots: RootSet, picture: str) -> go.Figure:
    """A figure for a notebook. If space has nothing to show, the plane stands alone."""
    if not isinstance(picture, str) or picture not in PICTURES:
        raise InputError(
            f"No picture {quoted(str(picture))}. Choose one of: {', '.join(PICTURES)}."
        )
    style = Style(frame=(960, 680))
    caption, large = plane_caption(roots, plane.default_options(roots, style.frame)[0].plane), None
    if picture == "space" and roots.algebra.pure_units and not roots.is_empty:
        caption = f"Left: {space_caption(roots)} Right: {caption}"
        large = partial(space_figure, roots, default_options(roots))
    elif picture == "action":
        blocks = poses_of(roots)
        caption = f"Left: {description(roots, blocks)} Right: {caption}"
        large = partial(
            action.action_figure, roots.algebra, blocks, [*map(action.needed_view, blocks)]
        )
    figure = sheet(roots, large, partial(plane.plain_figure, roots), caption, style)
    return plotly_figure(figure).update_layout(height=style.frame[1])


def plotly_figure(figure: Figure) -> go.Figure:
    return go.Figure(in_full(figure)["data"], figure["layout"] | {"template": "none"})
