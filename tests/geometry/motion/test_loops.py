import random
from fractions import Fraction

import numpy as np
import pytest

from explorer.algebra.element import Element
from explorer.geometry.motion.film import Film
from explorer.geometry.motion.loops import loops
from explorer.geometry.motion.paths import FormulaPath
from explorer.text.reading import parse
from tests.catalogue import every_algebra


def films(element):
    return {x.title: Film(FormulaPath(element.algebra, x.formula)) for x in loops(element)}


@every_algebra
def test_every_algebra_has_loops_that_start_at_b(algebra):
    rng = random.Random(algebra.id)
    element = Element.of(algebra, [Fraction(rng.randint(1, 99), 10) for _ in algebra.basis])
    found = films(element)
    assert found
    for film in found.values():
        assert film.is_closed
        assert film.element_at(Fraction(0)) == element != film.element_at(Fraction(1, 4))
    assert len(loops(Element.scalar(algebra, 0))) == len(found)


@pytest.mark.parametrize(
    "text",
    [
        "e1", "0.5 + e1", "3 + e1", "1 + 2e1 + 0.3e2 - e12 + 1.1e23 + 0.7I", "1000 + e1 + e2",
        "1.001 + e1", "2 + e1 + 0.999e13", "1e+200 (2 + e1)", "1e-200 (2 + e1)", "√2 + cos(1) e2",
        "0", "-1 + I", "1 + e1", "1 + e1 + e13", "e1 + e13",
    ],
)  # fmt: skip
def test_with_a_complex_centre_each_loop_has_its_own_exchange(text):
    found = {title: film.exchanges[0] for title, film in films(parse(text, "cl30")).items()}
    assert found["Round Δ = 0"] in [(2, 3, 0, 1), (3, 2, 1, 0)]
    assert found["Round ω = 0"] in [(0, 1, 3, 2), (1, 0, 2, 3)]
    assert found["Round 0"] in [(1, 0, 3, 2), (1, 0), ()]


@pytest.mark.parametrize("text", ["1 + 2i + 3j + 4k", "5 + i", "-5 + j + k", "2"])
def test_with_a_real_centre_only_the_loop_round_zero_exchanges(text):
    round_zero, round_axis = films(parse(text, "hamilton")).values()
    assert (round_zero.exchanges, round_axis.exchanges) == (((1, 0),), ((0, 1),))


def test_a_long_element_is_rounded():
    element = parse("1 + e1 + 2e2", "cl30") * Fraction(7**200 + 1, 7**200)
    found = films(element)
    assert len(found) == 3
    for film in found.values():
        np.testing.assert_allclose(film.element_at(Fraction(0)).floats, element.floats)
