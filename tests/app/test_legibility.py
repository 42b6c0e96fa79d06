"""The rules that make a picture readable, measured in pixels on what the page is sent."""

import math
import re
from itertools import combinations

import numpy as np
import pytest
from scipy.spatial import Delaunay

from tests.app.session import Session, numbers
from tests.ordinary import ordinary_inputs

INPUTS = ordinary_inputs()
LAPTOP = {"plane": (290, 358), "scene": (414, 450)}
PHONE = {"plane": (166, 240), "scene": (200, 190)}
WIDE = {"plane": (590, 220), "scene": (590, 290)}


def framed(session, frames):
    return session.do(
        "frames", ",".join(frames), " ".join(str(x) for y in frames.values() for x in y)
    )


def panel(figure, home):
    """The width and the height in pixels of a pair of axes or a scene."""
    layout = figure["layout"]
    if home.startswith("scene"):
        domains = layout[home]["domain"].values()
    else:
        domains = (layout[f"{axis}axis{home[1:]}"]["domain"] for axis in "xy")
    return np.array([np.ptp(x) for x in domains]) * layout["meta"]["frame"]


def on_screen(figure, trace):
    """Its points in pixels from the middle of its panel, by its axes or its camera."""
    layout, home = figure["layout"], trace.get("scene") or trace["xaxis"]
    frame = panel(figure, home)
    points = np.column_stack([numbers(trace[axis]) for axis in "xyz" if axis in trace])
    if "scene" not in trace:
        ranges = np.array([layout[f"{axis}axis{home[1:]}"]["range"] for axis in "xy"])
        return (points - ranges.mean(axis=1)) / np.ptp(ranges, axis=1) * frame
    eye, centre = (np.array([*layout[home]["camera"][x].values()]) for x in ("eye", "center"))
    back = (eye - centre) / np.linalg.norm(eye - centre)
    right = np.cross((0, 0, 1), back) / math.hypot(*back[:2])
    seen = (points / np.ptp(layout[home]["xaxis"]["range"]) - eye) @ np.transpose(
        [right, np.cross(back, right), -back]
    )
    return seen[:, :2] / seen[:, 2:] * frame[1] / 2 / math.tan(math.pi / 8)


def traces(figure, homes, *names):
    data = figure["data"].values()
    return [x for x in data if x["name"] in names and (x.get("scene") or x["xaxis"]) in homes]


def test_the_inputs_are_many_and_in_every_algebra_and_degree():
    assert len(set(INPUTS)) > 400
    assert len({query.partition("&b=")[0] for query in INPUTS}) >= 19 * 4


def assert_the_plane_is_legible(session):
    figure = session.frame["figures"]["plane"]
    for block, roots in enumerate(session.state.roots.blocks):
        homes = ("x2", "x6") if block else ("x", "x5")
        half = panel(figure, homes[0]) / 2

        def shares(*names, homes=homes, half=half):
            spots = [on_screen(figure, x) for x in traces(figure, homes, *names)]
            return (abs(np.vstack([(0, 0), *spots])) / half).max(axis=1)

        largest_root = shares("roots", "members").max()
        if roots.signs.b or roots.signs.w:
            assert 0.3 <= shares("B").max() < 0.97
            assert largest_root >= 0.45 or not (len(roots.points) or roots.continua)
        may_run_off = roots.signs.w and not (roots.signs.omega or roots.block.is_complex)
        if not may_run_off:
            assert max(largest_root, shares("eigenvalue roots").max()) < 0.97
            assert not traces(figure, homes, "off")
    second_scales = {x["xaxis"] for x in figure["data"].values()} & {"x5", "x6"}
    assert len(second_scales) == len(figure["layout"]["annotations"])


@pytest.mark.parametrize("query", INPUTS)
def test_the_sliders_and_all_three_pictures_are_legible(query):
    session = Session(f"{query}&picture=space")
    assert session.complaint == ""
    assert_a_slider_holds_its_value_on_a_stop_and_one_key_does_not_throw_it(session)
    assert_space_is_not_seen_edge_on(session)
    for frames in (PHONE, WIDE, LAPTOP):
        assert_the_plane_is_legible(framed(session, frames))
    assert_every_pose_is_an_f_in_the_frame(session.do("picture", "", "action"))


@pytest.mark.parametrize("query", INPUTS[::5])
def test_the_plane_is_legible_again_when_b_rests(query):
    session = framed(Session(query), LAPTOP)
    for value in ("0.003", "40", "-700", "1"):
        assert_the_plane_is_legible(session.do("slide", "0", value).do("rest"))


def outline(figure, trace):
    """The first closed curve of a pose: for a solid, its front."""
    spots = on_screen(figure, trace)
    return spots[: np.append(np.isnan(spots[:, 0]), True).argmax()]


def area(spots):
    """Positive if they run anticlockwise, as those of an F that faces the viewer do."""
    (x, y), (u, v) = spots[:-1].T, spots[1:].T
    return (x * v - y * u).sum() / 2


def length(spots):
    return np.linalg.norm(spots[:, None] - spots, axis=2).max()


def poses_by_block(session):
    figure = session.frame["figures"]["scene"]
    names = ["start", *(f"pose {n}" for n in range(1, 13)), "B"]
    for block in range(len(session.state.roots.blocks)):
        own = traces(figure, (f"x{3 + block}", ("scene", "scene2")[block]), *names)
        own.sort(key=lambda x: names.index(x["name"]))
        home = own[0].get("scene") or own[0]["xaxis"]
        yield [outline(figure, x) for x in own], panel(figure, home), "scene" in own[0]


def assert_every_pose_is_an_f_in_the_frame(session):
    count = len(session.state.roots.isolated)
    for row in [None, *range(count)[1 :: 1 + count // 4]]:
        if row is not None:
            session.do("choose", "", str(row))
        assert "shown alone" not in session.words("action")
        blocks = zip(poses_by_block(session), session.state.roots.blocks, strict=True)
        for (poses, frame, is_in_space), roots in blocks:
            every = np.vstack(poses)
            assert (abs(every) <= frame / 2).all()
            if not roots.signs.delta:
                continue  # The map really collapses it.
            for spots in poses:
                # An upright F has 0.247 of the square of its diagonal, and a sliver next to none.
                assert (area(spots) if is_in_space else abs(area(spots))) > 0.06 * length(
                    spots
                ) ** 2
                assert length(spots) > 0.05 * min(frame)
            if is_in_space:
                assert_apart_and_filling(poses[:-1], frame)


def assert_apart_and_filling(poses, frame):
    every = np.vstack(poses)
    assert np.ptp(every, axis=0).max() > 0.25 * min(frame)
    for first, second in combinations(poses, 2):
        # Poses that a root brings back to nearly one place have to be drawn there.
        if np.linalg.norm(first - second, axis=1).max() > 0.12 * length(every):
            assert (Delaunay(first).find_simplex(second) >= 0).mean() < 0.2


def assert_space_is_not_seen_edge_on(session):
    figure = session.frame["figures"].get("scene") if session.state.algebra.pure_units else None
    for scene in ("scene", "scene2") if figure else ():
        tips = [on_screen(figure, x)[1] for x in traces(figure, [scene], "w")]
        assert all(math.hypot(*tip) > 0.22 * min(panel(figure, scene)) for tip in tips)
        if parts := traces(figure, [scene], "Re w", "Im w"):
            normal = np.cross(*([numbers(x[axis])[1] for axis in "xyz"] for x in parts))
            eye = np.array([*figure["layout"][scene]["camera"]["eye"].values()])
            assert abs(normal @ eye) > 0.55 * np.linalg.norm(normal) * np.linalg.norm(eye)


def sliders(session):
    tags = re.findall('<input type="range"[^>]*>', session.frame["regions"]["sliders"])
    found = (dict(re.findall(r'(\w+)="([^"]*)"', tag)) for tag in tags)
    return [[float(x[name]) for name in ("min", "value", "max", "step")] for x in found]


def assert_a_slider_holds_its_value_on_a_stop_and_one_key_does_not_throw_it(session):
    largest = abs(session.state.element.floats).max() or 1
    for low, value, high, step in sliders(session):
        assert low < value < high or (abs(value) in (5, 10) and high == abs(value))
        assert 100 <= (high - low) / step <= 401 and step <= 0.2 * largest
        stops = (value - low) / step
        assert "√" in session.state.problem.text or stops == pytest.approx(round(stops), abs=1e-6)
        assert not value or step <= abs(value)


def named_spots(figure):
    """Each text of the plane's first panel, with its middle in pixels."""
    (names,) = traces(figure, ("x",), "names")
    texts = [re.sub("<[^>]*>", "", text) for text in names["text"]]
    return list(zip(texts, on_screen(figure, names), strict=True))


def misnamed(query):
    """The names of B and its eigenvalues that are nearer to another mark than to their own."""
    figure = framed(Session(f"{query}&picture=plane"), {"plane": (580, 500)}).frame["figures"][
        "plane"
    ]
    kinds = ("B", "roots", "eigenvalue roots", "members")
    marks = np.vstack([on_screen(figure, x) for x in traces(figure, ("x", "x5"), *kinds)])
    own = on_screen(figure, traces(figure, ("x", "x5"), "B")[0])
    wrong = []
    for (text, spot), place in zip(named_spots(figure), own, strict=False):
        gaps = np.linalg.norm(marks - spot, axis=1)
        if np.linalg.norm(marks[gaps.argmin()] - place) > 12:
            wrong.append(text)
    return wrong


def test_the_names_of_b_stand_by_their_own_marks():
    queries = ["algebra=mat2-complex&b=[[120,30i],[-30i,40]]", *(x for x in INPUTS if "n=2&" in x)]
    assert {query: wrong for query in queries if (wrong := misnamed(query))} == {}


@pytest.mark.parametrize(
    ("query", "values"),
    [
        ("algebra=mat2-real&b=[[33,24],[48,57]]", ["at (45, 36)"]),
        ("algebra=mat2-complex&b=[[120,30i],[-30i,40]]", ["130", "30"]),
        ("algebra=hamilton&b=-1000/3", ["≈ −333"]),
    ],
)
def test_on_a_scale_of_its_own_b_has_its_true_value(query, values):
    for frames in (PHONE, LAPTOP):
        figure = framed(Session(query), frames).frame["figures"]["plane"]
        written = [text for text, _ in named_spots(figure)]
        written += figure["layout"]["annotations"][0]["text"].split("<br>")
        assert all(any(f" {x}".endswith(f" {value}") for x in written) for value in values)
