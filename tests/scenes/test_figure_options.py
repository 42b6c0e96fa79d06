"""`explorer.figure` for a paper: one picture alone, with a chosen member and camera."""

import numpy as np
import pytest

import explorer


def points(figure, name):
    (trace,) = (x for x in figure.data if x.name == name)
    return np.column_stack([trace.x, trace.y, trace.z])


@pytest.mark.parametrize("picture", ["space", "plane", "action", "atlas", "slice"])
def test_a_picture_alone_has_no_words_and_no_second_picture(picture):
    figure = explorer.figure(explorer.sqrt("5+4j", "split"), picture, words=False, transparent=True)
    assert figure.layout.title.text is None and figure.layout.paper_bgcolor == "rgba(0,0,0,0)"
    assert any(x.name == "handles" for x in figure.data) == (picture == "plane")


def test_the_member_and_the_camera_can_be_chosen():
    figure = explorer.figure(explorer.sqrt("-4"), words=False, member=(90, 90), camera=(2, 0, 1))
    assert np.allclose(points(figure, "member"), [[0, 2, 0]])
    assert figure.layout.scene.camera.eye.to_plotly_json() == {"x": 2, "y": 0, "z": 1}
    roots = explorer.nth_roots("-16", 4)
    for number, family in enumerate(roots.families):
        figure = explorer.figure(roots, family=number, member=[20, 30])
        assert np.allclose(points(figure, "member"), family.member([20, 30])[1:])


def test_one_true_scale():
    roots = explorer.sqrt("[[33,24],[48,57]]", "mat2-real")
    for true_scale, axes in ((False, {"x", "x5"}), (True, {"x"})):
        figure = explorer.figure(roots, "plane", words=False, true_scale=true_scale)
        assert {trace.xaxis for trace in figure.data} == axes


@pytest.mark.parametrize(
    ("b", "options", "cause"),
    [
        ("i", {"member": (1, 2)}, "no continuum"),
        ("-1", {"member": (1, 2, 3)}, "2 finite parameters"),
        ("-1", {"member": "ab"}, "2 finite parameters"),
        ("-1", {"family": 1}, "from 0 to 0"),
        ("-1", {"camera": (0, 0, 0)}, "not all 0"),
        ("-1", {"camera": (1, float("nan"), 0)}, "three numbers"),
    ],
)
def test_a_bad_choice_is_refused_with_its_cause(b, options, cause):
    with pytest.raises(explorer.InputError, match=cause):
        explorer.figure(explorer.sqrt(b), **options)
