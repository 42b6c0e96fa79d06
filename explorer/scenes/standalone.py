"""Figures that leave the page: for a notebook, a picture or an HTML file."""

import html
import textwrap

import plotly.graph_objects as go

from explorer.roots.rootset import RootSet
from explorer.scenes.atlas import atlas_figure
from explorer.scenes.captions import notation_key, root_caption, unbroken
from explorer.scenes.root_scene import plain_staging, root_figure
from explorer.scenes.style import Figure, Style
from explorer.text.writing import element_text


def titled(figure: Figure, roots: RootSet, style: Style) -> Figure:
    """The figure with B, the verdict and a caption on it, so that it explains itself."""
    b = textwrap.shorten(element_text(roots.element), 160, placeholder=" …")
    paragraphs = [f"B = {b}  ·  {roots.algebra.name}", unbroken(roots.reason)]
    paragraphs.append(notation_key(roots.algebra))
    paragraphs += [] if roots.is_empty else [unbroken(root_caption(roots))]
    lines = [html.escape(line, False) for text in paragraphs for line in textwrap.wrap(text, 95)]
    title = {
        "text": f"<b>{roots.verdict}</b>",
        "subtitle": {"text": "<br>".join(lines), "font": {"size": 14, "color": style.ink}},
        "font": {"size": 22},
        "x": 0.02,
        "y": 0.96,
        "yanchor": "top",
    }
    margin = figure["layout"]["margin"] | {"t": 70 + 19 * len(lines)}
    return figure | {"layout": figure["layout"] | {"title": title, "margin": margin}}


def root_set_figure(roots: RootSet) -> go.Figure:
    """The scene; or, with no root to draw, the atlas that shows why."""
    style = Style()
    if roots.is_empty:
        figure = atlas_figure(roots, style)
    else:
        figure = root_figure(roots, plain_staging(roots), style)
    return plotly_figure(titled(figure, roots, style)).update_layout(height=640)


def plotly_figure(figure: Figure) -> go.Figure:
    return go.Figure(figure["data"], figure["layout"] | {"template": "none"})


def html_page(figure: Figure) -> str:
    """One file with plotly.js inside, so that it opens offline."""
    plot = plotly_figure(figure).to_html(
        include_plotlyjs=True,
        full_html=False,
        default_height="100vh",
        config={"displaylogo": False},
    )
    return (
        '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Square roots</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<body style="margin: 0">{plot}</body></html>'
    )
