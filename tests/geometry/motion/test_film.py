import random
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.geometry.motion.film import Film
from explorer.geometry.motion.paths import FormulaPath, LinePath
from explorer.roots.solver import solve
from explorer.text.reading import parse, parse_scalar
from explorer.text.writing import scalar_text
from tests.catalogue import every_algebra

END = Fraction(1)


def line(algebra, start, end):
    return Film(LinePath(parse(start, algebra), parse(end, algebra)))


def labelled(film, position):
    roots = solve(film.element_at(position))
    return roots, film.identities_at(position, roots).labels


@pytest.mark.parametrize(
    ("algebra", "start", "end", "expected"),
    [
        ("coquaternion", "2 + j", "1 + 2j", {"1/2": "Δ = 0"}),
        ("coquaternion", "1 + j/2 + k/2", "1 + j + k", {"√2 - 1": "Δ = 0"}),
        ("coquaternion", "√2 + j", "√2 + 3j", {"(√2 - 1)/2": "Δ = 0"}),
        ("coquaternion", "π + 3j", "π + 4j", {"π - 3": "Δ = 0"}),
        ("coquaternion", "1 + j - k", "1 + j + 2k", {"1/3": "Δ = 0"}),  # a tangency
        ("coquaternion", "1 + j", "1 - j", {"0": "Δ = 0", "1/2": "w = 0", "1": "Δ = 0"}),
        ("coquaternion", "1", "-2", {"1/3": "b = 0"}),
        ("coquaternion", "1 + i + j", "-1 + i + j", {"1/2": "b = 0"}),
        ("hamilton", "1 + i", "-1 - i", {"1/2": "w = b = 0"}),
        ("hamilton", "1 + i", "-1 + i", {}),
        ("cl30", "1 + e1 + 2e13", "1 + 2e1 + e13", {"1/2": "ω = 0", "2/3": "Δ = 0"}),
        ("cl30", "e1", "e1 + 2e13", {"1/2": "Δ = ω = 0"}),
        ("cl30", "e1 + 0.001I", "2 + e1 + 0.001I", {}),
        ("cl30", "e1 - I", "2 + e1 + I", {"1/2": "Δ = 0"}),
        ("cl30", "1 + I", "-1 + I", {"1/2": "Re b = 0"}),
        ("cl01", "1 + e1", "-1 + e1", {}),
        ("cl10", "2 + e1", "-2 + e1", {"1/4": "Block −: b = 0", "3/4": "Block +: b = 0"}),
        ("cl21", "2 + e1", "2 + 3e1", {"1/2": "Block +: Δ = 0; Block −: Δ = 0"}),
        ("cl20", "2e+299 + 1e+299 e1", "1e+299 + 2e+299 e1", {"1/2": "Δ = 0"}),
        ("cl20", "2e-299 + 1e-299 e1", "1e-299 + 2e-299 e1", {"1/2": "Δ = 0"}),
        ("cl20", "1 + e1", "1 + e1", {}),
    ],
)
def test_the_crossings_of_a_line(algebra, start, end, expected):
    film = line(algebra, start, end)
    assert film.has_every_crossing
    assert list(film.crossings) == [(parse_scalar(x), label) for x, label in expected.items()]
    assert all(a < b for a, b in pairwise(film.stops))
    for position, _ in film.crossings:
        assert parse_scalar(scalar_text(position)) in film.stops


@every_algebra
def test_trails_are_the_solvers_roots_and_no_case_changes_unmarked(algebra):
    rng = random.Random(algebra.id)
    for scale in (1, Fraction(1, 10**280), 10**280):
        start, end = (
            Element.of(algebra, [rng.choice([0, 0, 1, -1, 2, 3]) * scale for _ in algebra.basis])
            for _ in range(2)
        )
        film = Film(LinePath(start, end))
        marked = [crossing.position for crossing in film.crossings]
        cases = []
        for position in sorted({*film.stops[::8], *marked}):
            roots, labels = labelled(film, position)
            cases.append((position, [block.case for block in roots.blocks]))
            for block, own, trail in zip(roots.blocks, labels, film.trails(position), strict=True):
                tolerance = 1e-9 * float(scale) ** 0.5
                np.testing.assert_allclose(trail[-1, list(own)], block.points, 1e-9, tolerance)
                assert np.isnan(np.delete(trail[-1], own, axis=0)).all()
        for (before, old), (after, new) in pairwise(cases):
            assert old == new or before in marked or after in marked


def test_a_line_too_intricate_to_solve_still_plays_and_says_so():
    film = line("cl20", "cos(1) + sin(1) e1 + √2 e12", "π e2 + √3")
    assert not film.has_every_crossing
    assert len(film.stops) == 121


@pytest.mark.parametrize("miss", ["1e-3", "1e-9"])
def test_a_near_miss_between_two_stops_is_not_taken_for_a_hit(miss):
    assert labelled(line("hamilton", "-1 + i", "-1 - 1.1i"), END)[1] == ((1, 0),)
    beside = line("hamilton", f"-1 + i + {miss} j", f"-1 - 1.1i + {miss} j")
    assert labelled(beside, END)[1] == ((0, 1),)
    assert not np.isnan(beside.trails(END)[0][:, :2]).any()


@pytest.mark.parametrize(
    ("algebra", "text", "exchange"),
    [
        ("cl20", "cos(t) + sin(t) e12", (1, 0)),
        ("cl30", "cos(t) + sin(t) e12", (1, 0)),
        ("cl30", "cos(t) + sin(t) I", (1, 0)),
        ("cl01", "cos(2t) + sin(2t) e1", (0, 1)),
        ("cl01", "cos(7t) + sin(7t) e1", (1, 0)),
        ("hamilton", "cos(t) + sin(t) i + 1e-9 j", (0, 1)),
        ("hamilton", "cos(t) + sin(t) i + 1e-20 j", None),  # too close to call
        ("cl30", "1 + e1 + (cos(t) + sin(t) I)/2", (2, 3, 0, 1)),
        ("cl30", "1.499999999 + e1 + (cos(t + 1) + sin(t + 1) I)/2", (2, 3, 0, 1)),
        ("cl30", "1.500000001 + e1 + (cos(t + 1) + sin(t + 1) I)/2", (0, 1, 2, 3)),
        ("cl30", "1.5 + e1 + (cos(t + 1) + sin(t + 1) I)/2", None),  # the pairs merge
        ("cl20", "1 + 2 sin(t) e1", None),  # the roots vanish
        ("cl20", "1/(0.3 + sin(t)) + e12", None),  # a pole
        ("cl01", "cos(120t) + sin(120t) e1", None),  # too fast to follow
        ("cl20", "e1 + sin(t)/2", ()),
    ],
)
def test_what_a_loop_exchanges(algebra, text, exchange):
    film = Film(FormulaPath(algebra, text))
    assert film.is_closed
    assert film.exchanges == (exchange,)


def test_an_open_path_exchanges_nothing():
    film = Film(FormulaPath("cl01", "cos(t) + sin(t) e1", end="6.2832"))
    assert (film.is_closed, film.exchanges) == (False, (None,))


def test_a_formula_is_marked_only_where_it_is_exactly_degenerate():
    assert Film(FormulaPath("cl20", "t + e1", end="7")).crossings == ((Fraction(1, 7), "Δ = 0"),)
    assert Film(FormulaPath("cl20", "t + e1 + 1e-20", end="7")).crossings == ()
    film = Film(FormulaPath("cl20", "1 + 2 sin(t) e1"))
    assert [12 * x for x, label in film.crossings if label == "Δ = 0"] == [1, 5, 7, 11]


def test_playing_agrees_with_jumping():
    film = Film(FormulaPath("cl30", "1 + e1 + (cos(t) + sin(t) I)/2"))
    played = film.identities_at(film.stops[0], solve(film.element_at(film.stops[0])))
    for position in film.stops[::3]:
        roots, labels = labelled(film, position)
        played = played.follow(roots)
        assert played.labels == labels


def test_a_blow_up_breaks_the_trail_and_leaves_the_axes_alone():
    film = line("cl30", "1 + e1 + 2e13", "1 + 2.1e1 + e13")
    trail = film.trails(film.crossings[0].position)[0]
    assert np.isnan(trail[-1]).any(axis=1).sum() == 2
    sizes = np.linalg.norm(film.trails(END)[0][..., 1:4], axis=-1)
    assert np.nanquantile(sizes, 0.8) < film.root_sizes[0] < np.nanmax(sizes) / 3


def test_where_a_formula_is_undefined_there_is_a_gap_and_a_reason():
    film = Film(FormulaPath("hamilton", "sqrt(sin(t)) + i"))
    assert np.isnan(film.trails(Fraction(3, 4))[0][-1]).all()
    with pytest.raises(InputError, match=r"At t = 4\.71239: A root sign"):
        film.element_at(Fraction(3, 4))


def test_a_root_too_large_for_a_float_is_a_gap():
    film = line("cl20", "1e-300 + 1e+300 (e1 + e12)", "2e-300 + 1e+300 (e1 + e12)")
    assert np.isnan(film.trails(END)[0]).all()


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Film(FormulaPath("cl20", "sqrt(-1 - t)")), "At t = 0"),
        (lambda: Film(FormulaPath("cl20", "2^t")), "exponent"),
        (lambda: FormulaPath("cl20", "t + " * 100 + "1"), "at most 400"),
        (lambda: FormulaPath("cl20", "t", "1", "1"), "must differ"),
        (lambda: FormulaPath("cl20", "t").element_at(Fraction(2)), "from 0 to 1"),
        (lambda: LinePath(parse("1", "cl20"), parse("1", "cl11")), "Cannot combine"),
    ],
)
def test_refusals(attempt, cause):
    with pytest.raises(InputError, match=cause):
        attempt()
