"""What was stored with a released version opens with the same meaning. Never edit a record."""

import copy
import json
import pickle
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import sympy

import explorer
from tests.app.session import Session
from tests.released.observations import exported, link_meaning, root_order, root_set_meaning

RECORDS = Path(__file__).parent
RELEASES = ("bbad53d", "083f0d6", "3c5fc06")
ALSO_FOUND = {
    "algebra=mat2-complex&b=1&n=4&hide=1&found=@1,1,0,1,0,0|@1,0,1,1,0,0|@1,-1,0,1,0,0": [
        [-1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0]
    ]
}
"""Roots that a link's landings make, but that its release failed to count."""


def recorded(name, releases=RELEASES):
    files = (RECORDS / release / name for release in releases)
    return [row for file in files for row in json.loads(file.read_text(encoding="utf-8"))]


def assert_holds(found, expected, place=""):
    """Everything recorded is still there. Fields may be added."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_holds(found[key], value, f"{place}.{key}")
    elif isinstance(expected, list):
        assert len(found) == len(expected), place
        for n, pair in enumerate(zip(found, expected, strict=True)):
            assert_holds(*pair, f"{place}[{n}]")
    elif isinstance(expected, float):
        assert found == pytest.approx(expected, rel=1e-14, abs=1e-15), place
    else:
        assert found == expected, place


@cache
def opened(query):
    """Releases have most of their links in common."""
    return link_meaning(query), link_meaning(Session(query).query)


@cache
def figure_anew(is_exact, element, degree):
    """`is_exact` tells a float from the exact number that it equals."""
    return explorer.figure(explorer.nth_roots(element, degree)).to_json()


@pytest.fixture(scope="module", params=RELEASES)
def stored(request):
    """A release's pickles, and under "meanings" what its root sets meant."""
    pickled = (RECORDS / request.param / "stored.pickle").read_bytes()
    return pickle.loads(pickled) | {"meanings": recorded("pickled.json", [request.param])}


@pytest.mark.parametrize(
    ("query", "meaning"), recorded("links.json"), ids=lambda x: x if isinstance(x, str) else ""
)
def test_a_link_opens_as_it_did_and_so_does_the_link_written_back(query, meaning):
    if query in ALSO_FOUND:
        meaning = meaning | {"found": meaning["found"] + ALSO_FOUND[query]}
    if query == "b=i&view=atlas&slice=2,4&as=3&exact=0&hide=1&mode=projector&theme=dark":
        # It names no picture, so the page chooses. Present has only one, and there takes the plane.
        meaning = meaning | {"large_picture": "plane"}
    as_stored, as_written_back = opened(query)
    assert_holds(as_stored, meaning)
    assert_holds(as_written_back, meaning | {"cameras": []})


@pytest.mark.parametrize("export", recorded("exports.json"), ids=lambda x: x["text"])
def test_an_export_solves_again_to_the_same_export(export):
    degree = export.get("degree", 2)
    assert_holds(exported(export["algebra"], export["text"], degree), export)
    roots = explorer.nth_roots(export["coefficients"], degree, export["algebra"])
    assert np.allclose(roots.isolated.ravel(), np.ravel(export["isolated"]), rtol=1e-14)


@pytest.mark.parametrize("kind", ["fresh", "used"])
def test_pickled_root_sets_open_whole(stored, kind):
    for roots, meaning in zip(stored[kind], stored["meanings"], strict=True):
        for each in (roots, pickle.loads(pickle.dumps(roots)), copy.deepcopy(roots)):
            assert_holds(root_set_meaning(each), meaning)
        anew = explorer.nth_roots(roots.element, roots.degree)
        assert (roots.verdict, roots.reason) == (anew.verdict, anew.reason)
        assert roots._repr_latex_() == anew._repr_latex_()
        expected = figure_anew(roots.element.is_exact, roots.element, roots.degree)
        assert explorer.figure(roots).to_json() == expected


def test_pickled_elements_open_whole(stored):
    for element, meaning in zip(stored["elements"], stored["meanings"], strict=True):
        roots = explorer.nth_roots(element, meaning.get("degree", 2))
        assert_holds(root_set_meaning(roots), meaning)
        assert element.as_typed() == explorer.parse(meaning["b"], meaning["algebra"])


def test_pickled_symbols_and_batches_open_whole(stored):
    values = dict(zip(sympy.symbols("a b"), (5, 4), strict=True))
    assert [x.subs(values) for x in stored["symbolic"].isolated[0].coefficients] == [2, 0, 1, 0]
    assert np.array_equal(stored["symbolic"].subs(values).isolated, stored["batch"].roots[0])
    assert stored["batch"].has_family.tolist() == [False, True]
    if "principal" in stored["meanings"][0]:
        assert stored["batch"].principal.tolist() == [[2, 0, 1, 0], [0, 0, 0, 0]]


def test_the_rows_of_isolated_keep_their_order():
    for *equation, order in recorded("order.json"):
        assert root_order(*equation) == pytest.approx(order, abs=1e-9), equation
