"""Figures that leave the page: for a notebook, a picture or an HTML file."""

import html
import json
import textwrap
from dataclasses import replace
from typing import Any

from explorer.geometry.atlas import has_atlas
from explorer.report.typeset import left_side, readable
from explorer.roots.rootset import RootSet
from explorer.scenes.atlas.figure import atlas_figure
from explorer.scenes.atlas.slice_figure import slice_figure
from explorer.scenes.captions import unbroken
from explorer.scenes.framing import beside
from explorer.scenes.pictures import Painter
from explorer.scenes.plotly_types import Figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.style import Style
from explorer.text.writing import element_text

WORDLESS = Style(frame=(760, 680))
"""For one picture without words."""
_TITLE_LINE = 19
_LARGE_SHARE = 0.6
_MOST_LETTERS_OF_B = 160


def equation_line(roots: RootSet) -> str:
    """Such as "A² = B = 3 + 4i". A very long B is cut short with an ellipsis."""
    b = textwrap.shorten(element_text(roots.element), _MOST_LETTERS_OF_B, placeholder=" …")
    return f"{left_side(roots.equation).text} = B = {readable(b)}"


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


def alone(figure: Figure, is_clear: bool) -> Figure:
    """A picture for a paper or a slide, on white or on no background at all."""
    clear = dict.fromkeys(("paper_bgcolor", "plot_bgcolor"), "rgba(0,0,0,0)") if is_clear else {}
    return figure | {"layout": figure["layout"] | clear | {"meta": None}}


def seen_from(figure: Figure, cameras: dict[str, Any]) -> Figure:
    """The figure with these cameras, which are given by the names of their scenes."""
    layout = figure["layout"]
    turned = {name: layout[name] | {"camera": x} for name, x in cameras.items() if name in layout}
    return figure | {"layout": layout | turned}


def maps_of(roots: RootSet) -> tuple[str, ...]:
    """The names of the maps of cases that the algebra and the equation have."""
    names = ("atlas", "slice") if has_atlas(roots.algebra) else ("slice",)
    return tuple(filter(roots.equation.has_view, names))


def map_figure(name: str, roots: RootSet, axes: tuple[int, int], style: Style) -> Figure:
    """The atlas, or the slice over the coefficients `axes`."""
    if name == "atlas":
        return atlas_figure(roots, style)
    return slice_figure(roots.element, *axes, style, equation=roots.equation)


def plotly_script() -> str:
    """The text of plotly.js, for a file that a notebook saves."""
    from plotly.offline import get_plotlyjs  # The static site has no such package.

    return str(get_plotlyjs())


def html_page(figure: Figure, has_library: bool) -> str:
    """The figure as one HTML file that opens offline.

    Without `has_library`, the script for plotly.js is left empty. The page then fills it from its
    own copy, which spares the server and the network 5 MB.
    """
    config = {"displaylogo": False, "showSendToCloud": False, "responsive": True}
    plot = json.dumps(in_full(figure) | {"config": config}, default=lambda array: array.tolist())
    plot = plot.replace("<", "\\u003c")  # So that no text in the figure can end the script.
    return (
        '<!DOCTYPE html><html lang="en"><meta charset="utf-8">'
        "<title>Quaternion Root Explorer</title>"
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<body style="margin: 0"><script id="library">{plotly_script() if has_library else ""}'
        '</script><div id="plot" style="height: 100vh"></div>'
        f'<script>Plotly.newPlot("plot", {plot})</script></body></html>'
    )
