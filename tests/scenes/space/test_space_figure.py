import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import explorer
from explorer.roots.families import Member
from explorer.roots.solver import solve
from explorer.scenes.framing import held_half_width
from explorer.scenes.placing import text_width
from explorer.scenes.space.bearing import bearing_for
from explorer.scenes.space.camera import Camera
from explorer.scenes.space.figure import default_options, space_figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.style import Style
from tests.known import KNOWN, element_of

STYLES = {
    "phone": Style(narrow=True, frame=(190, 300)),
    "compare": Style(frame=(260, 200)),
    "laptop": Style(),
    "column": Style(frame=(430, 480)),
    "projector": Style(projector=True, frame=(770, 700)),
}


def figure_of(text, algebra, style=STYLES["laptop"], **options):
    roots = explorer.sqrt(text, algebra)
    return in_full(
        space_figure(roots, [replace(x, **options) for x in default_options(roots)], style)
    )


def trace_of(figure, name):
    (trace,) = (trace for trace in figure["data"] if trace["name"] == name)
    return trace


def plain(note):
    return re.sub("<[^>]*>", "", note["text"].replace("<br>", "; "))


def names(figure, scene="scene"):
    return [plain(note) for note in figure["layout"][scene]["annotations"]]


def notes(figure):
    texts = [plain(note) for note in figure["layout"]["annotations"]]
    return [text for text in texts if text != "scalar parts are not drawn"]


def points(figure, name):
    trace = trace_of(figure, name)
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
    assert held_half_width(0, 1.7) == 2
    assert all(held_half_width(2, size) == 2 for size in (1, 1.4, 1.9))
    assert held_half_width(2, 2.1) == 2.4
    assert held_half_width(2, 0.011, may_shrink=False) == 2
    assert held_half_width(2, 0.011) == 0.012


@pytest.mark.parametrize("dark", [False, True])
@pytest.mark.parametrize(
    ("b", "rho", "ball"), [("3 + 4e123", 1, "V"), ("-3", 1, "v"), ("4e123", 1, "v"), ("4", 0, "V")]
)
def test_the_smaller_sphere_is_a_ball_inside_a_globe_of_the_other_colour(b, rho, ball, dark):
    style, (continuum,) = Style(dark), explorer.sqrt(b, "cl30").blocks[0].continua
    figure = figure_of(b, "cl30", style, member=Member(continuum, (rho, 30, 80, 50)))
    for name, radius, colour in zip("vV", continuum.radii(rho), style.surfaces, strict=True):
        sphere = trace_of(figure, f"{name} sphere")
        assert np.allclose(np.linalg.norm(points(figure, f"{name} sphere"), axis=1), radius)
        assert f"|{name}| {'≈' if radius else '='} {radius:.3g}" in notes(figure)[-1]
        if name == ball:
            assert (sphere["type"], sphere["color"]) == ("mesh3d", colour)
        else:
            assert sphere["line"]["color"] == style.paler(colour, 0.5)


def test_the_pole_of_the_globe_is_along_v():
    figure = figure_of("-3 + 4e123", "cl30")
    v, globe = points(figure, "v")[1], points(figure, "V sphere")
    assert np.ptp(globe[:49] @ v) < 1e-5
    assert (globe @ v).max() == pytest.approx(np.linalg.norm(v) * np.linalg.norm(globe[0]))


@pytest.mark.parametrize("b", ["4 + 2i - j + 3k", "1 + 2i - j + 3k"], ids=["four", "none"])
def test_the_direction_of_w_and_the_null_cone_are_there_with_or_without_roots(b):
    figure = figure_of(b, "coquaternion")
    tip = points(figure, "w")[1]
    assert tip / np.linalg.norm(tip) == pytest.approx(np.array([2, -1, 3]) / np.sqrt(14))
    assert np.allclose(points(figure, "null cone") ** 2 @ (-1, 1, 1), 0, atol=1e-5)
    assert {"along w", "null cone", "i", "j", "k"} <= set(names(figure))


def test_complex_roots_lie_in_the_drawn_plane_of_w():
    figure = figure_of("2 + e1 + e12 + 3e23 - e3", "cl30")
    normal = np.cross(points(figure, "Re w")[1], points(figure, "Im w")[1])
    assert np.allclose(points(figure, "roots") @ normal, 0)
    assert np.allclose(points(figure, "plane of w") @ normal, 0)


def test_axes_have_short_names_and_a_key():
    assert {"e₁", "e₂", "e₃"} <= set(names(figure := figure_of("e1", "cl30")))
    assert "V: e₂₃, −e₁₃, e₁₂" in notes(figure)[0]
    assert {"x", "y", "z"} <= set(names(figure := figure_of("[5 4; 4 5]", "mat2-real")))
    assert "x: (a₁₁−a₂₂)/2" in notes(figure)[0]


@pytest.mark.parametrize("chosen", [None, 0, 1])
def test_coincident_roots_share_a_name_and_the_mark_of_the_chosen_one(chosen):
    figure = figure_of("1", "coquaternion", chosen=chosen)
    roots = trace_of(figure, "roots")
    assert np.flatnonzero(roots["marker"]["size"]).tolist() == [chosen or 0]
    assert roots["customdata"] == ["0:0", "0:1"]
    assert [name for name in names(figure) if "A₁" in name] == ["A₁★, A₂"]


def test_marks_are_those_of_the_list_and_open_for_big_v():
    marker = trace_of(figure_of("2 + e1 + e12 + 3e23 - e3", "cl30"), "roots")["marker"]
    looks = [Style().mark(label) for label in range(4)]
    assert marker["color"][::2] == [look.colour for look in looks]
    assert marker["symbol"][::2] == [look.symbol for look in looks]
    assert marker["symbol"][1::2] == ["circle-open", "square-open", "diamond-open", "cross"]


def test_of_many_points_only_the_chosen_and_the_principal_are_named():
    roots = explorer.sqrt("e1", "cl30")
    many = np.random.default_rng(0).normal(size=(144, 8))
    roots = replace(roots, blocks=(replace(roots.blocks[0], points=many, labels=()),))
    figure = space_figure(roots, [replace(default_options(roots)[0], chosen=99)], Style())
    assert np.count_nonzero(trace_of(figure, "roots")["marker"]["size"]) == 288
    assert {name for name in names(figure) if "A" in name} == {"A₁₀₀", "A₁★"}


def continua_of(text, degree, algebra, walked=0):
    roots = explorer.nth_roots(text, degree, algebra)
    member = roots.blocks[0].continua[walked].default_member
    return in_full(
        space_figure(roots, [replace(default_options(roots)[0], member=member)], Style())
    )


@pytest.mark.parametrize("walked", [0, 1])
def test_of_several_continua_the_walked_one_is_strong_and_the_others_are_faint(walked):
    figure, angles = continua_of("-1", 5, "hamilton", walked), np.radians([36, 108])
    for name, radius in (
        ("continuum", np.sin(angles[walked])),
        ("other continuum", np.sin(angles[1 - walked])),
    ):
        assert np.allclose(np.linalg.norm(points(figure, name), axis=1), radius)
        assert radius < figure["layout"]["scene"]["xaxis"]["range"][1]
    assert trace_of(figure, "other continuum")["opacity"] < trace_of(figure, "continuum")["opacity"]
    centres = ["centre 0.809", "centre −0.309"]
    assert notes(figure)[0].startswith(f"sphere {walked + 1} of 2; {centres[walked]}")
    assert centres[1 - walked] in names(figure)


def test_continua_that_differ_only_in_their_centres_share_a_surface():
    figure = continua_of("-1", 12, "hamilton")
    assert [x["name"] for x in figure["data"]].count("other continuum") == 2
    assert "also for centre −0.966" in notes(figure)[0] and "centres ±0.707" in names(figure)


@pytest.mark.parametrize(("degree", "rims"), [(3, 4), (12, 0)])
def test_other_pairs_of_spheres_are_drawn_only_while_they_are_few(degree, rims):
    assert [x["name"] for x in continua_of("8", degree, "cl30")["data"]].count("other rim") == rims


def test_the_inner_ball_has_parallels_and_a_rim_of_its_own():
    figure = figure_of("3 + 4e123", "cl30")
    radius = np.linalg.norm(points(figure, "V sphere")[0])
    assert np.allclose(np.linalg.norm(points(figure, "ball"), axis=1), radius)
    assert np.allclose(np.linalg.norm(points(figure, "ball rim"), axis=1), radius)


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_the_ball_of_one_reach_fills_the_frame(style):
    camera = Camera((1.5, 0.95, 0.66), style.frame)
    ball = np.random.default_rng(0).normal(size=(4000, 3))
    spots = np.array([camera.project(x, np.linalg.norm(x)) for x in ball])
    assert 0.95 < 2 * abs(spots).max() / min(style.frame) < 1


def boxes_on_screen(figure, scene, block, style):
    """Of the names and of the marks, as a middle and half of each side. Then the frame's."""
    layout = figure["layout"][scene]
    frame = np.ptp([layout["domain"][axis] for axis in "xy"], axis=1) * style.frame
    camera, half_width = Camera(bearing_for(block), frame), layout["xaxis"]["range"][1]
    assert camera.layout == layout["camera"]
    labels, marks = [], []
    for note in layout["annotations"]:
        spot = camera.project(np.array([note[axis] for axis in "xyz"]) / half_width)
        size, lines = note["font"]["size"], note["text"].count("<br>") + 1
        if note.get("name") == "mark":
            marks.append((spot, 0.45 * size * (1 + 1j)))
        else:
            half = complex(text_width(note["text"], size) / 2 - 1, 0.6 * size * lines)
            labels.append((spot + complex(note["xshift"], note["yshift"]), half))
    drawn = {"data": [trace for trace in figure["data"] if trace["scene"] == scene]}
    marks += [(camera.project(x, half_width), 5 + 5j) for x in points(drawn, "roots")]
    return labels, marks, complex(*frame) / 2


def overlap(first, second):
    apart, room = first[0] - second[0], first[1] + second[1]
    return abs(apart.real) < room.real and abs(apart.imag) < room.imag


@pytest.fixture(scope="module")
def gallery_roots():
    answers = {entry.id: explorer.sqrt(entry.text, entry.algebra) for entry in explorer.gallery()}
    return {id: roots for id, roots in answers.items() if roots.algebra.pure_units}


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_in_the_gallery_every_root_is_named_in_the_frame_and_over_nothing(gallery_roots, style):
    faults = []
    for id, roots in gallery_roots.items():
        figure = in_full(space_figure(roots, default_options(roots), style))
        for scene, part in zip(("scene", "scene2"), roots.blocks, strict=False):
            labels, marks, corner = boxes_on_screen(figure, scene, part, style)
            pairs = [*combinations(labels, 2), *((x, y) for x in labels for y in marks)]
            faults += [(id, "overlap") for pair in pairs if overlap(*pair)]
            faults += [
                (id, "outside") for z, half in labels if not overlap((z, -half), (0, corner))
            ]
            named = set(re.findall("[APQ][₁-₄]", " ".join(names(figure, scene))))
            if len(named) != len(part.points):
                faults.append((id, "unnamed"))
    assert faults == []
