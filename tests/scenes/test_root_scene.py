import numpy as np
import pytest

import explorer
from explorer.roots.solver import solve
from explorer.scenes.labels import FLAT, Label, annotations
from explorer.scenes.root_scene import plain_staging, root_figure
from explorer.scenes.staging import NO_REACH, Reach
from explorer.scenes.style import Style
from tests.catalogue import KNOWN, element_of


def figure_of(text, algebra):
    roots = explorer.sqrt(text, algebra)
    return root_figure(roots, plain_staging(roots), Style())


def points(figure, name):
    (trace,) = (trace for trace in figure["data"] if trace["name"] == name)
    rows = np.column_stack([trace[axis] for axis in "xyz"]).astype(float)
    return rows[~np.isnan(rows[:, 0])]


@pytest.mark.parametrize("known", KNOWN[::3], ids=lambda known: known["algebra"])
def test_figures_are_valid_plotly_and_everything_is_in_frame(known):
    figure = explorer.figure(solve(element_of(known)))
    assert (
        known["isolated"] or known["family_dimensions"] or "No square" in figure.layout.title.text
    )
    for trace in figure.data:
        if scene := getattr(trace, "scene", None):
            axes = [figure.layout[scene][f"{letter}axis"].range for letter in "xyz"]
            assert axes[0] == axes[1] == axes[2] and figure.layout[scene].aspectmode == "cube"
            sizes = np.abs(np.array([trace.x, trace.y, trace.z], dtype=float))
            assert np.nanmax(sizes, initial=0) <= axes[0][1] * 1.0001


@pytest.mark.parametrize(
    ("algebra", "squares", "b"),
    [
        ("hamilton", (-1, -1, -1), -4),
        *((name, squares, b) for b in (4, 0, -4)
          for name, squares in (("coquaternion", (-1, 1, 1)), ("nectorine", (1, -1, 1)))),
    ],
)  # fmt: skip
def test_every_vertex_of_a_surface_is_a_root(algebra, squares, b):
    vertices = points(figure_of(str(b), algebra), "continuum")
    assert np.allclose(vertices**2 @ squares, b, atol=1e-5)
    assert np.allclose(vertices.max(axis=0), -vertices.min(axis=0), atol=1e-5)


def test_v_and_its_circle_keep_the_fixed_angle():
    figure = figure_of("3 + 4e123", "cl30")
    v, circle = points(figure, "v")[1], points(figure, "circle")
    assert np.allclose(2 * circle @ v, 4)
    assert np.allclose(v @ v - (circle**2).sum(axis=1), 3)
    assert np.allclose(np.linalg.norm(points(figure, "v sphere"), axis=1), np.linalg.norm(v))


def test_a_complex_root_is_its_v_and_its_big_v():
    drawn = points(figure_of("e1", "cl30"), "roots").reshape(4, 2, 3)
    isolated = explorer.sqrt("e1", "cl30").isolated
    assert np.array_equal(drawn[:, 0], isolated[:, 1:4])
    assert np.array_equal(drawn[:, 1], isolated[:, [6, 5, 4]] * (1, -1, 1))


def test_the_reach_holds_still_until_it_is_outgrown_or_far_too_large():
    reach = NO_REACH.holding(Reach(1.7, 0))
    assert reach == (2, 1)
    assert all(reach.holding(Reach(size, 0)) == reach for size in (1, 1.4, 1.9))
    assert reach.holding(Reach(2.1, 0)).pure == 2.4
    assert reach.holding(Reach(0.01, 0), may_shrink=False) == reach
    assert reach.holding(Reach(0.01, 0)).pure == 0.012


def test_labels_of_coincident_points_go_to_different_sides():
    labels = [Label(np.zeros(2), f"A{n}", "black") for n in range(4)]
    placed = annotations(labels, 1, FLAT, 100, Style())
    assert len({(label["xshift"], label["yshift"]) for label in placed}) == 4
