"""The principal power on the page: its scrubber, its pose, its line and its mark in the plane."""

from fractions import Fraction

import numpy as np
import pytest
from scipy.linalg import fractional_matrix_power
from scipy.spatial.transform import Rotation

from explorer import nth_roots, power
from explorer.report.moves import moves_of
from explorer.scenes.action.poses import poses_of
from explorer.scenes.action.power import power_pose
from tests.app.session import Session, numbers
from tests.app.test_action_view import drawn_map
from tests.catalogue import every_algebra


def opened(query):
    return Session(f"picture=action&{query}")


def traces(session, name, plot="scene"):
    return [x for x in session.frame["figures"][plot]["data"].values() if x["name"] == name]


def points(trace):
    return np.column_stack([numbers(trace[axis]) for axis in "xyz" if axis in trace])


def marks(session):
    return [x + 1j * y for trace in traces(session, "power", "plane") for x, y in points(trace)]


@every_algebra
@pytest.mark.parametrize(("t", "degree"), [("0.3", 2), ("0.85", 5), ("-0.6", 3), ("√2", 2)])
def test_the_pose_is_where_the_power_takes_the_start(algebra, t, degree):
    rng = np.random.default_rng(4)
    b = (rng.uniform(-0.3, 0.3, algebra.dimension) + np.array(algebra.one, float)).round(2).tolist()
    session = opened(f"algebra={algebra.id}&b={b}&n={degree}&power={t}&scale=true")
    moves = moves_of(algebra, power(b, t, algebra.id))
    starts, poses = traces(session, "start"), traces(session, "power")
    for move, start, pose in zip(moves, starts, poses, strict=True):
        is_point = np.isfinite(points(start)[:, 0])
        expected = move.apply(points(start)[is_point])
        assert points(pose)[is_point] == pytest.approx(expected, abs=1e-5)
    assert "The F" not in session.words("action") and marks(session)


def test_the_line_the_mark_and_the_link_follow_the_scrubber():
    session = opened("b=1+i")
    assert not traces(session, "power") and not marks(session) and "power" not in session.query
    session.do("slide_exponent", "", "30")
    for each in (session, Session(session.query)):
        assert "B 0.3 ≈ 1.079 + 0.259i" in each.words("action")
        assert marks(each) == pytest.approx([(1 + 1j) ** 0.3])
        start, pose = (points(traces(each, name)[0])[:5] for name in ("start", "power"))
        assert pose == pytest.approx(Rotation.from_euler("x", 27, True).apply(start), abs=1e-6)
    assert marks(session.do("slide", "1", "2")) == pytest.approx([(1 + 2j) ** 0.3])
    session.do("exponent", "", " ")
    assert not traces(session, "power") and not marks(session) and "power" not in session.query
    assert "is a rotation" in session.words("action")


def test_the_scrubber_stops_exactly_on_each_root():
    session = opened("algebra=mat2-real&b=[[8,7],[0,1]]&n=3").do("slide_exponent", "", "67")
    assert session.state.selection.exponent == Fraction(2, 3)
    assert "B 2/3 = [[4, 3], [0, 1]]" in session.words("action")
    assert session.do("slide_exponent", "", "68").state.selection.exponent == Fraction(68, 100)


def test_scrubbing_moves_neither_the_view_nor_the_names_and_sends_no_markup():
    session = opened("algebra=mat2-real&b=[[-1,-2],[1,0.3]]").do("slide_exponent", "", "1")
    before = session.frame["figures"]["scene"]["layout"], traces(session, "names")
    for stop in ("20", "45", "80", "100"):
        layout = session.do("slide_exponent", "", stop).frame["figures"]["scene"]["layout"]
        assert (layout, traces(session, "names")) == before
        assert "regions" not in session.reply["patch"]
        low, high = layout["xaxis3"]["range"]
        assert all(low < x < high for x in numbers(traces(session, "power")[0]["x"]))
    assert session.do("rest").frame["figures"]["scene"]["layout"] == before[0]


def test_eigenvalues_have_a_mark_each():
    session = opened("algebra=mat2-complex&b=[[2i,1],[0,-1]]&power=1/3")
    expected = np.linalg.eigvals(fractional_matrix_power(np.array([[2j, 1], [0, -1]]), 1 / 3))
    assert np.sort(marks(session)) == pytest.approx(np.sort(expected))


@pytest.mark.parametrize("b", ["300+400i", "0.003+0.004i"])
def test_where_b_has_its_own_scale_the_mark_meets_both_the_root_and_b(b):
    session = opened(f"b={b}")
    assert traces(session, "B", "plane")[0]["xaxis"] != "x"
    for t, name in (("1/2", "roots"), ("1", "B")):
        session.do("exponent", "", t)
        (mark,), (other,) = (traces(session, x, "plane") for x in ("power", name))
        assert mark["xaxis"] == other["xaxis"]
        assert points(mark)[0] == pytest.approx(points(other)[0])


@pytest.mark.parametrize(
    ("query", "words", "has_pose"),
    [
        ("b=[[2,1],[1,2]]&root=2&power=0.5", "follows the non-principal A₂.", True),
        ("b=[[2,1],[1,2]]&root=2&power=0.3", "shows no power of B", True),
        ("b=[[4,0],[0,4]]&root=2&power=0.3", "follows the non-principal A₂.", True),
        ("b=[[-1,0],[0,-1]]&power=0.3", "whole t. The F follows the non-principal A.", True),
        ("b=[[1,1],[1,1]]&power=0.3", "0.6156]] The F is between two poses", True),
        ("b=[[1,2],[2,1]]&power=0.3", "whole t. The F is between two poses", True),
        ("b=[[1,1],[1,1]]&power=-1", "B is a zero divisor", False),
        ("b=[[2,1],[1,2]]&power=30", "far outside the picture", False),
        ("b=[[2,1],[1,2]]&power=1000", "the largest float", False),
        ("b=[[0,-1],[1,0]]&power=10^20", "[[1, 0], [0, 1]] The F is not drawn", False),
    ],
)
def test_the_line_says_where_the_picture_is_not_of_the_power(query, words, has_pose):
    session = opened(f"algebra=mat2-real&{query}")
    assert words in session.words("action") and bool(traces(session, "power")) == has_pose


@pytest.mark.parametrize("query", ["b=[[0,1],[1,0.5]]", "b=[[1.2,0.3],[0.3,0.9]]&root=3"])
@pytest.mark.parametrize("t", [-2, 0, 3])
def test_a_whole_power_is_the_same_by_any_root_or_none(query, t):
    session = opened(f"algebra=mat2-real&{query}&power={t}&scale=true")
    expected = np.linalg.matrix_power(session.state.element.floats.reshape(2, 2), t)
    assert drawn_map(session, "power") == pytest.approx(expected, abs=1e-4)
    assert "The F" not in session.words("action")


@pytest.mark.parametrize("text", ["i", "1/0", "1e999", "<b>"])
def test_a_bad_t_is_refused_and_stays_in_its_box(text):
    session = opened("b=1+i&power=0.3").do("exponent", "", text)
    assert session.complaint.startswith("The exponent t") and "power=0.3" in session.query
    assert "aria-invalid" in session.frame["regions"]["action"] and "<b>" not in str(session.reply)


def test_it_is_in_exported_pictures_and_hidden_with_the_answer():
    session = opened("b=1+i&power=0.3&hide=1")
    without = opened("b=1+i&hide=1")
    assert all(session.frame[part] == without.frame[part] for part in ("regions", "figures"))
    figure = session.do("reveal").do("export", "png").reply["effects"][0]["figure"]
    assert [x["name"] for x in figure["data"]].count("power") == 2
    assert "1.079" in figure["layout"]["title"]["subtitle"]["text"]


@every_algebra
def test_a_pose_without_a_note_is_the_power_in_degenerate_cases_too(algebra):
    rng, checked = np.random.default_rng(5), 0
    for b in rng.choice([0, 0, 0, 0, 1, -1, 2, -2], (25, algebra.dimension)).tolist():
        roots = nth_roots(b, int(rng.integers(2, 6)), algebra.id)
        t = Fraction(int(rng.integers(-12, 25)), int(rng.choice([12, 12, 6, 4])))
        blocks = poses_of(roots, true_scale=True)
        at_t = [power_pose(poses, t) for poses in blocks]
        if any(pose.note or pose.points is None for pose in at_t):
            continue
        moves = moves_of(algebra, power(b, t, algebra.id))
        for poses, pose, move in zip(blocks, at_t, moves, strict=True):
            assert pose.points == pytest.approx(move.apply(poses.letter.points), abs=1e-6), (b, t)
        checked += 1
    assert checked
