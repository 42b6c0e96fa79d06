from fractions import Fraction

import numpy as np
import plotly.graph_objects as go
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.geometry.atlas import has_atlas
from explorer.roots.solver import solve
from explorer.scenes.atlas.figure import atlas_caption, atlas_figure
from explorer.scenes.atlas.parts import COUNTS
from explorer.scenes.atlas.slice_figure import SHADES, slice_figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.style import Style
from explorer.text.reading import parse
from tests.catalogue import every_algebra
from tests.known import KNOWN, element_of


def read(algebra, text):
    return parse(text, ALGEBRAS[algebra])


def atlas(algebra, text):
    return atlas_figure(solve(read(algebra, text)), Style())


def trace(figure, name):
    (found,) = (trace for trace in figure["data"] if trace["name"] == name)
    return found


def place(figure, name):
    return (*trace(figure, name)["x"], *trace(figure, name)["y"])


def assert_markers_in_frame(figure):
    markers = [trace for trace in figure["data"] if trace.get("mode") == "markers+text"]
    assert markers
    for marker in markers:
        for axis in "xy":
            low, high = figure["layout"][f"{axis}axis"]["range"]
            assert low < marker[axis][0] < high


@every_algebra
def test_figures_are_valid_plotly(algebra):
    element = Element.of(algebra, range(1, algebra.dimension + 1))
    style = Style(dark=True, projector=True)
    atlases = [atlas_figure(solve(element), style)] if has_atlas(algebra) else []
    for figure in (*atlases, slice_figure(element, 0, 1, style, 40)):
        assert {trace.type for trace in go.Figure(in_full(figure)).data} <= {"scatter", "heatmap"}


@pytest.mark.parametrize(
    "known", [x for x in KNOWN if has_atlas(ALGEBRAS[x["algebra"]])], ids=lambda x: x["text"]
)
def test_every_case_has_the_same_traces_and_a_caption(known):
    roots = solve(element_of(known))
    figure = atlas_figure(roots, Style())
    plain = atlas_figure(solve(Element.scalar(roots.algebra, 1)), Style())
    assert [t["name"] for t in figure["data"]] == [t["name"] for t in plain["data"]]
    assert_markers_in_frame(figure)
    assert roots.verdict.lower() in atlas_caption(roots)


@every_algebra
@pytest.mark.parametrize("exponents", [(300, 300), (-300, -300), (300, -300), (-300, 300)])
def test_extreme_sizes_stay_in_frame(algebra, exponents):
    scales = [Fraction(10) ** exponents[n > 0] for n in range(algebra.dimension)]
    element = Element.of(algebra, (x * Fraction(9 - n, 9) for n, x in enumerate(scales)))
    if has_atlas(algebra):
        assert_markers_in_frame(atlas_figure(solve(element), Style()))
    assert_markers_in_frame(slice_figure(element, 0, 1, Style(), 40))


def test_markers_hold_true_coordinates():
    assert place(atlas("coquaternion", "2 + 3j + 4k"), "B") == (2, 5)
    assert place(atlas("hamilton", "2 + 3j + 4k"), "B") == (2, -5)
    split = atlas("cl21", "7 + e1 + 2e123")
    assert (place(split, "B+"), place(split, "B−")) == ((9, 1), (5, 1))


def test_boundaries_say_what_holds_on_them():
    texts = [note["text"] for note in atlas("coquaternion", "1")["layout"]["annotations"]]
    assert {"Δ = 0: 2 roots", "Δ = 0: no root", "B = 0: cone"} < set(texts)
    assert "ω = 0: no root<br>w = 0: two sheets" in texts
    texts = [note["text"] for note in atlas("hamilton", "1")["layout"]["annotations"]]
    assert {"w = 0: sphere", "w = 0: 2 roots", "B = 0: 1 root"} < set(texts)


def test_only_the_marker_changes_as_b_slides_through_zero():
    first, *others = (atlas("coquaternion", f"{b} + 0.01j") for b in (-2, -0.01, 0, 0.5, 2))
    for figure in others:
        assert (figure["layout"], figure["data"][:-1]) == (first["layout"], first["data"][:-1])


def test_moving_within_a_slice_reuses_the_map():
    before, within, across = (
        slice_figure(read("cl20", text), 0, 1, Style())
        for text in ("1 + e1 + e2", "-2 + 0.5e1 + e2", "1 + e1 + 0.5e2")
    )
    assert trace(within, "map") is trace(before, "map")
    assert place(within, "B") == (-2, 0.5)
    assert trace(across, "map")["z"] != trace(before, "map")["z"]


def test_cells_hold_the_count_and_show_single_points():
    figure = slice_figure(read("cl30", "2 + e1 + 0.5e23"), 0, 7, Style())
    cells = trace(in_full(figure), "map")
    assert (cells["z"].dtype, cells["z"].shape) == (np.uint8, (300, 300))
    assert (cells["z"] // SHADES == COUNTS.index(4)).all()
    rows, columns = np.nonzero(cells["z"] % SHADES > SHADES / 2)
    dark = cells["x0"] + columns * cells["dx"] + 1j * (cells["y0"] + rows * cells["dy"])
    assert set(np.round(dark, 1)) == {1 + 0.5j, -1 - 0.5j}
    assert place(figure, "degenerate points") == (1, -1, 0.5, -0.5)
    assert trace(figure, "labels")["text"] == ["Δ = 0<br>2 roots"] * 2 + ["<b>4 roots</b>"]


def test_a_region_label_steps_aside_for_b():
    def height_of_label(text):
        labels = atlas("coquaternion", text)["layout"]["annotations"]
        return next(label["y"] for label in labels if "Δ &lt; 0" in label["text"])

    assert abs(height_of_label("0.1j") - 2) < 0.2
    assert abs(height_of_label("2j") - 2) > 0.6


def test_each_stretch_of_a_degenerate_curve_carries_its_own_count():
    labels = trace(slice_figure(read("coquaternion", "2 + j"), 0, 2, Style()), "labels")
    sides = {(text, x > 0) for text, x in zip(labels["text"], labels["x"], strict=True)}
    assert {side for text, side in sides if text == "Δ = 0<br>2 roots"} == {True}
    assert {side for text, side in sides if text == "Δ = 0<br>no root"} == {False}
    assert "B = 0<br>continuum" in labels["text"]
