"""Figures that leave the page: for a notebook, a picture or an HTML file."""

import html
import textwrap
from dataclasses import replace
from functools import partial

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from explorer.algebra.errors import InputError
from explorer.report.typeset import readable, superscript
from explorer.roots.rootset import RootSet
from explorer.scenes.action import figure as action
from explorer.scenes.action.poses import poses_of
from explorer.scenes.action.words import description
from explorer.scenes.captions import plane_caption, space_caption, unbroken
from explorer.scenes.framing import beside
from explorer.scenes.pictures import PICTURES, Painter
from explorer.scenes.plane import figure as plane
from explorer.scenes.plotly_types import Figure
from explorer.scenes.space.figure import default_options, space_figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.style import Style
from explorer.text.reading.refusal import quoted
from explorer.text.writing import element_text

_TITLE_LINE = 19
_LARGE_SHARE = 0.6
_MOST_LETTERS_OF_B = 160


def equation_line(roots: RootSet) -> str:
    """Such as "A² = B = 3 + 4i". A very long B is cut short with an ellipsis."""
    b = textwrap.shorten(element_text(roots.element), _MOST_LETTERS_OF_B, placeholder=" …")
    return f"A{superscript(roots.degree)} = B = {readable(b)}"


def sheet(
    roots: RootSet, large: Painter | None, plane: Painter, caption: str, style: Style
) -> Figure:
    """One figure that explains itself: the pictures under the verdict, B, the reason and a caption.

    The plane stands to the right of the large picture, or alone if `large` is None.
    """
    paragraphs = [
        f"{equation_line(roots)}  ·  {roots.algebra.name}",
        unbroken(roots.reason),
        unbroken(caption),
    ]
    letters = style.frame[0] // 8
    lines = [
        html.escape(line, False) for text in paragraphs for line in textwrap.wrap(text, letters)
    ]
    margin = {"l": 10, "r": 10, "b": 10, "t": 70 + _TITLE_LINE * len(lines)}
    width, height = style.frame[0] - 20, style.frame[1] - margin["t"] - 10

    def painted(painter: Painter, share: float) -> Figure:
        return painter(replace(style, frame=(round(share * width), height)))

    if large:
        figure = beside(
            painted(large, _LARGE_SHARE), painted(plane, 1 - _LARGE_SHARE), _LARGE_SHARE
        )
    else:
        figure = painted(plane, 1)
    title = {
        "text": f"<b>{roots.verdict}</b>",
        "subtitle": {"text": "<br>".join(lines), "font": {"size": 14, "color": style.ink}},
        "font": {"size": 22},
        "x": 0.02,
        "y": 0.96,
        "yanchor": "top",
    }
    layout = figure["layout"] | {"title": title, "margin": margin, "meta": None}
    return figure | {"layout": layout}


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


def plotly_script() -> str:
    """The text of plotly.js, for a file that has to open offline."""
    return str(get_plotlyjs())


def html_page(figure: Figure, has_library: bool) -> str:
    """The figure as one HTML file that opens offline.

    Without `has_library`, the script for plotly.js is left empty. A served page then fills it from
    the browser's cache, which spares the server and the network 5 MB.
    """
    plot = plotly_figure(figure).to_html(
        include_plotlyjs=has_library,
        full_html=False,
        default_height="100vh",
        config={"displaylogo": False, "showSendToCloud": False},
    )
    return (
        '<!DOCTYPE html><html lang="en"><meta charset="utf-8">'
        "<title>Quaternion Root Explorer</title>"
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<body style="margin: 0"><script id="library"></script>{plot}</body></html>'
    )
