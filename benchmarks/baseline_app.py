"""The yardstick for slider.py: one slider and one Plotly pane with the explorer's 3D traces."""

import panel as pn

import explorer
from explorer.scenes.space.figure import default_options, space_figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.style import Style

pn.extension("plotly")
algebra, text, width, height = (
    pn.state.session_args[name][0].decode() for name in ("algebra", "b", "width", "height")
)
start = explorer.parse(text, algebra)


def figure(scalar: float) -> dict:
    roots = explorer.sqrt(start.with_coefficient(0, scalar))
    whole = in_full(space_figure(roots, default_options(roots), Style()))
    scene = whole["layout"]["scene"] | {"annotations": [], "uirevision": 1}
    margin = whole["layout"]["margin"]
    return {
        "data": [trace for trace in whole["data"] if "scene" in trace],
        "layout": {"scene": scene, "margin": margin, "showlegend": False},
    }


slider = pn.widgets.FloatSlider(start=-5, end=5, step=0.1, value=float(start.coefficients[0]))
pane = pn.pane.Plotly(figure(slider.value), width=int(width), height=int(height))
slider.param.watch(lambda event: pane.param.update(object=figure(event.new)), "value")
pn.Column(slider, pane).servable()
