import numpy as np
import pytest

import explorer
from explorer.scenes.plane.figure import default_options, plane_figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.style import Style
from tests.catalogue import every_algebra


def drawn(text, algebra, **style):
    roots = explorer.sqrt(text, algebra)
    figure, draggables = plane_figure(
        roots, default_options(roots, Style(**style).frame), Style(**style)
    )
    return {trace["name"]: trace for trace in in_full(figure)["data"]}, figure["layout"], draggables


def places(trace):
    return trace["x"] + 1j * trace["y"]


@pytest.mark.parametrize("frame", [(150, 230), (270, 340), (770, 700)])
def test_every_entry_has_equal_scales_and_all_its_roots_in_frame(frame):
    for entry in (x for x in explorer.gallery() if x.degree == 2):
        traces, layout, _ = drawn(entry.text, entry.algebra, frame=frame)
        assert "off" not in traces, entry.id
        x, y = (layout[name] for name in ("xaxis", "yaxis"))
        scales = [
            a["range"][1] / np.ptp(a["domain"]) / n for a, n in zip((x, y), frame, strict=True)
        ]
        assert scales[0] == pytest.approx(scales[1]), entry.id


@every_algebra
@pytest.mark.parametrize("size", [1e300, 1e-300, 1])
def test_the_figure_is_valid_and_finite_at_any_size(algebra, size):
    for row in (
        np.eye(algebra.dimension)[1],
        [0.9, 0.2, 0.1, 0.8, 0, 0.1, 0, 0.1],
        -np.array(algebra.one, float),
    ):
        roots = explorer.sqrt(
            (size * np.array(row[: algebra.dimension]) * (20 if size < 1 else 1)).tolist(),
            algebra.id,
        )
        figure = explorer.figure(roots, picture="plane")
        assert {trace.type for trace in figure.data} == {"scatter"}
        assert not any(np.isinf(np.array([trace.x, trace.y], float)).any() for trace in figure.data)


def test_a_complex_plane_shows_the_angle_and_its_half():
    traces, *_ = drawn("-1 + 2i + j", "hamilton")
    assert {"114°", "57°"} < set(traces["names"]["text"])
    assert np.allclose(abs(places(traces["unit circle"])), 1)


def test_with_no_root_b_lies_outside_the_region_of_squares():
    traces, *_ = drawn("1 + 2j", "coquaternion")
    assert places(traces["B"]).tolist() == [1 + 2j] and not len(traces["roots"]["x"])
    assert all(z.real == abs(z.imag) for z in places(traces["squares"]))


def test_a_complex_root_links_the_roots_that_it_picks():
    traces, *_ = drawn("1 + 2i - Ij", "biquaternion")
    values, marks = places(traces["B"]), places(traces["roots"])
    for n, mark in enumerate(marks, 1):
        ends = places(traces[f"picks {n}"])
        assert ends**2 == pytest.approx(values) and ends.mean() == pytest.approx(mark)
    assert marks == pytest.approx(
        explorer.sqrt("1 + 2i - Ij", "biquaternion").isolated[:, [0, 4]] @ (1, 1j)
    )


@pytest.mark.parametrize(
    ("text", "b", "note"),
    [("500 + 300j", 500 + 300j, "÷15"), ("0.0005 + 0.0003j", 0.0005 + 0.0003j, "×70")],
)
def test_b_keeps_its_true_coordinates_on_a_second_pair_of_axes(text, b, note):
    traces, layout, draggables = drawn(text, "coquaternion")
    assert [x["text"] for x in layout["annotations"]] == [f"B has its own scale: {note}"]
    assert places(traces["B"]) == pytest.approx([b]) and "off" not in traces
    assert (traces["B"]["xaxis"], layout["xaxis5"]["overlaying"]) == ("x5", "x")
    factor = float(note[1:]) ** (1 if note[0] == "÷" else -1)
    for axis in ("xaxis", "yaxis"):
        assert layout[f"{axis}5"]["range"] == pytest.approx(
            np.multiply(layout[axis]["range"], factor)
        )
    assert [(draggable.name, axis) for draggable, axis in draggables][-2:] == [
        ("A₄", "x"),
        ("B", "x5"),
    ]


def test_what_joins_the_two_scales_is_drawn_only_on_one():
    joining = {"unit circle", "powers"}
    assert joining <= drawn("0.6 + 0.8i", "hamilton")[0].keys()
    assert not joining & drawn("60 + 80i", "hamilton")[0].keys()


def test_roots_that_run_off_in_a_dual_plane_are_arrows_at_the_edge():
    traces, layout, _ = drawn("0.0001 + i + j", "coquaternion")
    assert abs(places(traces["roots"]).imag).min() > layout["yaxis"]["range"][1]
    assert "off" in traces and not layout["annotations"]


def test_marks_at_one_place_share_a_name():
    (name,) = (x for x in drawn("1", "hamilton")[0]["names"]["text"] if "A₁" in x)
    assert "<b>B</b> = " in name


def test_the_figure_of_space_has_the_plane_beside_it_and_other_pictures_are_refused():
    roots = explorer.sqrt("3 + 4i")
    figure = explorer.figure(roots)
    assert {trace.type for trace in figure.data if trace.name == "roots"} == {
        "scatter3d",
        "scatter",
    }
    assert figure.layout.scene.domain.x[1] < figure.layout.xaxis.domain[0]
    with pytest.raises(explorer.InputError, match="Choose one of: space, plane"):
        explorer.figure(roots, picture="flat")
