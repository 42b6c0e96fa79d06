"""The figure of the action, and the sentence under it."""

from dataclasses import replace
from itertools import islice

import numpy as np
import pytest

import explorer
from explorer.app.patches import merge_patch, to_json
from explorer.report.moves import moves_of
from explorer.roots.equation import nth_power
from explorer.roots.families import Member
from explorer.roots.solver import solve
from explorer.scenes.action.figure import action_figure, moving_traces, needed_view
from explorer.scenes.action.poses import poses_of
from explorer.scenes.action.words import sentence
from explorer.scenes.plotly_objects import plotly_figure
from explorer.scenes.space.lathe import in_full
from explorer.scenes.style import Style
from tests.catalogue import every_algebra, every_known_case
from tests.known import element_of


def sent(roots, blocks, frame=(440, 520)):
    return action_figure(roots.algebra, blocks, [*map(needed_view, blocks)], Style(frame=frame))


def drawn(roots, blocks, frame=(440, 520)):
    return in_full(sent(roots, blocks, frame))


def points(figure, name):
    traces = (trace for trace in figure["data"] if trace["name"] == name)
    rows = np.vstack([np.column_stack([x[axis] for axis in "xyz" if axis in x]) for x in traces])
    return rows[~np.isnan(rows).any(axis=1)]


def every_choice(roots):
    yield from (poses_of(roots, picks, [None] * len(picks)) for picks in roots.picks)
    for family in roots.families:
        yield poses_of(roots, family.picks, family.by_block([1.3] * family.dimension))


@every_known_case
def test_every_root_done_twice_is_drawn_where_b_is(known):
    roots = solve(element_of(known))
    choices = list(every_choice(roots))
    for blocks in choices:
        figure = drawn(roots, blocks)
        assert points(figure, "pose 2") == pytest.approx(points(figure, "B"), abs=1e-9)
        assert to_json(merge_patch({}, sent(roots, blocks))) and sentence(roots, blocks)
    if not choices:
        names = {trace["name"] for trace in drawn(roots, poses_of(roots))["data"]}
        assert {"start", "B"} <= names and "pose 1" not in names


@every_algebra
@pytest.mark.parametrize("degree", [3, 4, 12])
@pytest.mark.parametrize("is_central", [False, True])
def test_a_root_of_degree_n_has_n_poses_and_the_last_is_that_of_b(algebra, degree, is_central):
    a = explorer.parse(list(range(algebra.dimension)), algebra.id) / 20 + 2
    roots = solve(explorer.parse("1", algebra.id) if is_central else a, nth_power(degree))
    for blocks in islice(every_choice(roots), 0, None, 1 + len(roots.picks + roots.families) // 4):
        figure, moves = drawn(roots, blocks), [x.move for x in blocks]
        assert points(figure, f"pose {degree}") == pytest.approx(points(figure, "B"), abs=1e-8)
        assert np.array_equal(blocks[0].points[2], moves[0].apply(blocks[0].points[1]))
    assert (
        not roots.is_empty
        and len(moving_traces(blocks, Style())[0]["x"]) == min(24 * degree, 96) + 1
    )


def test_with_nothing_chosen_the_principal_root_acts():
    roots = explorer.nth_roots("-1 + 2i + I*j", 5, "complex-hamilton")
    (poses,) = poses_of(roots)
    assert np.array_equal(
        poses.root.move.matrix, moves_of(roots.algebra, roots.principal)[0].matrix
    )


def test_a_false_root_is_not_drawn_as_if_it_led_to_b():
    roots = explorer.sqrt("1 + 2i")
    false = replace(roots, blocks=(replace(roots.blocks[0], points=roots.blocks[0].points + 1),))
    assert poses_of(false)[0].root is None
    assert "shown alone" in sentence(false, poses_of(false))


def test_the_poses_of_a_stretch_are_true_at_the_true_scale():
    roots = explorer.sqrt("[[9, 0], [0, 4]]", "mat2-real")
    figure = drawn(roots, poses_of(roots, true_scale=True))
    assert points(figure, "pose 1") == pytest.approx(points(figure, "start") * (3, 2))
    assert points(figure, "pose 2") == pytest.approx(points(figure, "start") * (9, 4))
    across, up = (np.ptp(figure["layout"][f"{axis}axis3"]["range"]) for axis in "xy")
    assert across / 440 == pytest.approx(up / 520)


@pytest.mark.parametrize("algebra", ["cl01", "cl10", "mat2-real", "cl21", "hamilton", "cl30"])
@pytest.mark.parametrize("size", [0, 1e-299, 1e-9, 1e9, 1e299])
@pytest.mark.parametrize("true_scale", [False, True])
def test_any_size_stays_in_frame(algebra, size, true_scale):
    dimension = explorer.parse("1", algebra).algebra.dimension
    roots = explorer.sqrt(size * np.array([9, 1, 1, 2, 1, 0, 1, 1.0])[:dimension], algebra)
    blocks = poses_of(roots, true_scale=true_scale)
    figure = drawn(roots, blocks, (190, 200))
    assert to_json(merge_patch({}, sent(roots, blocks) | {"play": moving_traces(blocks, Style())}))
    poses = [x for x in figure["data"] if x["name"] in ("start", "pose 1", "pose 2", "B")]
    assert len(poses) == 4 * len(blocks)
    for trace, axis in ((trace, axis) for trace in poses for axis in "xy"):
        axes = figure["layout"][trace["scene"]] if "scene" in trace else figure["layout"]
        low, high = axes[f"{axis}axis{trace.get('xaxis', '')[1:]}"]["range"]
        assert low < np.nanmin(trace[axis]) <= np.nanmax(trace[axis]) < high


def test_a_member_that_is_too_far_out_for_floats_leaves_b_alone():
    roots = explorer.sqrt("-1", "cl30")
    blocks = poses_of(roots, [None], [Member(roots.blocks[0].continua[0], (1e12, 30, 80, 50))])
    assert blocks[0].root is None and "Rounding" in sentence(roots, blocks)


@every_algebra
def test_play_passes_through_the_poses(algebra):
    a = explorer.parse(np.arange(algebra.dimension) % 3 + 0.5, algebra.id)
    roots = solve(a * a)
    blocks = poses_of(roots)
    figure, moving = drawn(roots, blocks), moving_traces(blocks, Style())
    for row, name in ((0, "start"), (24, "pose 1"), (48, "pose 2")):
        frame = [x | {axis: x[axis][row] for axis in "xyz" if axis in x} for x in moving]
        assert points({"data": frame}, "moving") == pytest.approx(points(figure, name), abs=1e-6)
    assert plotly_figure(figure).data


@pytest.mark.parametrize(
    ("algebra", "a", "words"),
    [
        ("hamilton", "1 + k", "is a rotation by 90° about the axis (0, 0, 1). Its size is 1.41."),
        ("hamilton", "-1 - k", "by 270° about the axis (0, 0, −1), the long way round."),
        ("hamilton", "-1", "is a full turn about any axis."),
        ("hamilton", "0", "has no inverse"),
        ("cl01", "1 - e1", "is a turn by 45° clockwise, scaled ×1.41."),
        ("cl10", "1 - 3e1", "reverses the line, scaled ×2."),
        ("mat2-real", "[[1, 3], [0, 1]]", "is a shear along the line at 0°."),
        ("mat2-real", "[[2, 0], [0, 1/2]]", "is a boost: ×2 along the line at 0°, ×0.5 along the"),
        ("mat2-real", "[[2, 1], [1, 2]]", "is a stretch: ×3 along the line at 45°, ×1 along the"),
        ("mat2-real", "[[2, 0], [0, -1]]", "is a stretch with a flip"),
        ("mat2-real", "[[1, -2], [1, 0]]", "is a slanted turn by 69.3° anticlockwise"),
        ("mat2-real", "[[0, 0], [0, 1]]", "is a projection onto the line at 90°."),
        (
            "mat2-real",
            "[[1e20, 0], [0, 1]]",
            "×10²⁰ along the line at 0°, ×1 along the line at 90°",
        ),
        ("mat2-real", "[[1e20, 0], [0, -1]]", "a flip: ×10²⁰ along the line at 0°, ×−1 along the"),
        ("mat2-real", "[[1, 1e14], [0, 0]]", "is a projection onto the line at 0°."),
        (
            "mat2-real",
            "[[1, 1e7/3], [0, 2]]",
            "a stretch: ×2 along the line at 0°, ×1 along one 1.7",
        ),
        ("mat2-real", "[[1, 500], [0, 1.0004]]", "×1.0004 along the line at 0°, ×1 along one 4.6"),
        ("mat2-real", "[[1, 0], [0, 1 + 1e-12]]", "×(1 + 5×10⁻¹³) along the line at 90°, ×(1 − 5"),
        ("mat2-complex", "[[1.0001, 0], [0, 1]]", "is a boost ×1.0001 from one fixed point"),
        ("mat2-complex", "[[1 + √3 i, 0], [0, 1]]", "×2 from one fixed point to the other, with a"),
        ("mat2-complex", "[[1 + √3 i, 0], [0, 1]]", "with a turn by 60°. "),
        ("mat2-complex", "[[1 + i, 1 - i], [1 - i, 1 + i]] / 2", "about the axis (1, 0, 0)."),
        ("mat2-complex", "[[1 + i, 1 - i], [1 - i, 1 + i]] / 2", "its factor 0.707 + 0.707i."),
        ("mat2-complex", "[[2, 0], [0, 1/2]]", "is a boost ×4 from one fixed point to the other."),
        ("mat2-complex", "[[1, 3], [0, (1 + √3 i)/2]]", "is a slanted turn by 60° round two fixed"),
        ("mat2-real", "[[-1, 3], [0, -1]]", "is a shear along the line at 0° with a half turn."),
        ("mat2-real", "-2", "is a half turn, scaled ×2."),
        ("complex-hamilton", "1 + j", "is a rotation by 90° about the axis (0, 1, 0)."),
        ("cl30", "1 + e1", "collapses the sphere to a point."),
        ("cl30", "2 + e1 + e12", "is a shear"),
    ],
)
def test_the_sentence_says_what_the_root_is(algebra, a, words):
    a = explorer.parse(a, algebra)
    roots = solve(a * a)
    picks = roots.picks[np.linalg.norm(roots.isolated - a.floats, axis=1).argmin()]
    assert words in sentence(roots, poses_of(roots, picks, [None] * len(picks)))


@pytest.mark.parametrize(
    ("b", "values", "words"),
    [
        ("1", (0, 90), "A is a mirror in the line at 45°."),
        ("1", (1, 60), "A is a slanted mirror"),
        ("-1", (1, 60), "A is a slanted turn by 90°"),
        ("0", (1, 90), "A collapses the plane onto the line at 0°, and that line to 0."),
    ],
)
def test_the_sentence_says_what_a_member_is(b, values, words):
    roots = explorer.sqrt(b, "mat2-real")
    assert words in sentence(roots, poses_of(roots, [None], roots.families[0].by_block(values)))


@pytest.mark.parametrize(
    ("algebra", "b", "words"),
    [
        ("mat2-real", "[[1, 2], [2, 1]]", "B flips the plane"),
        ("mat2-real", "[[-1, 0], [0, -2]]", "B reverses a dashed line"),
        ("mat2-real", "[[-1, 0], [0, 0]]", "B reverses a dashed line"),
        ("mat2-real", "[[0, 1], [0, 0]]", "B collapses the plane onto a line, and that to 0"),
        ("cl30", "e1 + e12", "B collapses the sphere to a point, and that to 0"),
        ("cl10", "1 + 2e1", "B₋ reverses the line"),
    ],
)
def test_with_no_root_the_sentence_says_why(algebra, b, words):
    roots = explorer.sqrt(b, algebra)
    assert sentence(roots, poses_of(roots)).startswith(words)


@pytest.mark.parametrize("algebra", ["hamilton", "cl21"])
def test_the_public_figure_has_the_action_beside_the_plane(algebra):
    figure = explorer.figure(explorer.sqrt("4", algebra), picture="action")
    assert {"start", "pose 1", "pose 2", "roots"} <= {trace.name for trace in figure.data}
    left = figure.layout.scene.domain.x if algebra == "hamilton" else figure.layout.xaxis4.domain
    assert left[1] < figure.layout.xaxis.domain[0]


def test_a_root_of_0_on_the_sphere_collapses_it_twice_over():
    roots = explorer.sqrt("0", "cl30")
    assert "collapses the sphere to a point, and that to 0." in sentence(roots, poses_of(roots))


@pytest.mark.parametrize("degree", [2, 3, 4])
@pytest.mark.parametrize("b", ["[[1e30, 1], [0, 1 + 2i]]", "[[-3, 1], [0, 1e12 i]]"])
def test_a_far_smaller_eigenvalue_is_that_of_the_chosen_root(b, degree):
    roots = explorer.nth_roots(b, degree)
    for row, root in enumerate(roots.isolated):
        (poses,) = poses_of(roots, [row], [None])
        diagonal = sorted(root[[0, 3]] + 1j * root[[4, 7]], key=abs, reverse=True)
        assert poses.root.move.parts[:2] == pytest.approx(diagonal, rel=1e-9)
