import math
import random
from fractions import Fraction

import numpy as np
import pytest
from scipy.linalg import expm, logm

import explorer
from explorer import InputError
from explorer.algebra.element import Element
from explorer.algebra.exponential import eigenvalue_parts
from explorer.algebra.scalars import allowance
from explorer.roots.checks import check_roots
from tests.catalogue import every_algebra
from tests.roots.judges import blind_roots, error_of, in_floats, is_listed, times_matrix


def random_element(algebra, rng):
    return Element.of(algebra, [Fraction(rng.randint(-9, 9), 10) for _ in algebra.basis])


@every_algebra
def test_exp_and_the_principal_logarithm_agree_with_scipy(algebra):
    rng, one = random.Random(algebra.id), np.array(algebra.one, dtype=float)
    for a in (random_element(algebra, rng) for _ in range(4)):
        b = explorer.exp(a)
        assert b == pytest.approx(expm(times_matrix(algebra, a.floats)) @ one, abs=1e-13)
        expected = logm(times_matrix(algebra, b)) @ one
        assert explorer.log(b, algebra.id) == pytest.approx(expected, abs=1e-12)


@every_algebra
def test_exp_of_any_element_is_input(algebra):
    a = random_element(algebra, random.Random(algebra.id))
    with allowance():
        b = explorer.parse(f"exp({a})", algebra.id)
    assert b.floats == pytest.approx(explorer.exp(a), abs=1e-12)
    with allowance():
        assert abs(explorer.solve("exp(X)", b).isolated - a.floats).max(axis=1).min() < 1e-11


@every_algebra
def test_a_blind_search_finds_nothing_else_within_the_turns(algebra):
    rng, found = random.Random(algebra.id), 0
    for b in (explorer.exp(random_element(algebra, rng)), Element.scalar(algebra, 2), -1):
        roots = explorer.solve("exp(X)", b, algebra.id, turns=1)
        for row in blind_roots(roots, 5, spread=2.5):
            parts = (eigenvalue_parts(block, row[None]) for block in algebra.blocks)
            highest = max(abs(mean.imag[0]) + abs(gap.imag[0]) for mean, _, gap in parts)
            assert is_listed(roots, row) or (highest > 3 * math.pi and roots.is_endless)
            found += 1
        for row in [*roots.isolated, *(family.sample(1)[0] for family in roots.families)]:
            assert in_floats(roots, row) == pytest.approx(roots.element.floats, abs=1e-8)
            assert check_roots(roots.element, row[None], roots.equation)[0].holds
    assert found


@pytest.mark.parametrize(
    ("b", "algebra"),
    [
        ("-1 + 10^-12 i", "hamilton"),
        ("1 + 10^-90 + 10^-95 k", "hamilton"),
        ("[[1 + 10^-80, 0], [0, 1]]", "mat2-real"),
        ("[[1, 10^-70], [0, 1]]", "mat2-real"),
        ("3 + 10^-13 j", "split"),
        ("[[10^30, 1], [0, 10^-20]]", "mat2-real"),
        ("1e+300 - 2e+299 i", "hamilton"),
        ("[[-1, 2i], [0, 3 + i]]", "mat2-complex"),
        ("1 + 10^-200", "cl10"),
    ],
)
def test_each_logarithm_is_accurate(b, algebra):
    roots = explorer.solve("exp(X)", b, algebra, turns=0)
    assert 0 <= max(error_of(roots, row, 1500) for row in roots.isolated) < 1e-14


@pytest.mark.parametrize("turns", range(6))
def test_the_spheres_of_minus_one_and_of_one(turns):
    for b, first in ((-1, 1), (1, 2)):
        roots = explorer.solve("exp(X)", b, turns=turns)
        radii = [np.linalg.norm(family.sample(1)) / math.pi for family in roots.families]
        assert radii == pytest.approx(range(first, 2 * turns + 2, 2)) and roots.is_endless


@pytest.mark.parametrize(
    ("b", "algebra", "count", "is_endless"),
    [
        ("[[5, 4], [1, 2]]", "mat2-real", 1, False),
        ("[[3, 7], [0, 3]]", "mat2-real", 1, False),
        ("[[-5, 0], [1, -2]]", "mat2-real", 0, False),
        ("[[-5, 0], [1, -2]]", "mat2-complex", 16, True),
        ("[[1, 2], [2, 4]]", "mat2-complex", 0, False),
        ("2", "cl10", 1, False),
        ("1 + e123", "cl03", 0, False),
    ],
)
def test_whether_they_go_on_for_ever(b, algebra, count, is_endless):
    roots = explorer.solve("exp(X)", b, algebra)
    assert (len(roots.isolated), roots.is_endless) == (count, is_endless)
    assert ("for ever" in roots.verdict) == is_endless


def test_the_principal_logarithm_may_be_missing():
    assert explorer.log(-1) is explorer.log(0) is explorer.log([[0, 1], [1, 0]]) is None
    assert explorer.log(-1, "cl01").tolist() == [0, math.pi] and not explorer.log(1).any()


def test_each_coefficient_of_an_exponential_is_accurate():
    expected = [math.exp(300), 0, 0, math.exp(-300)]
    assert explorer.exp([[300, 0], [0, -300]]) == pytest.approx(expected, rel=1e-15, abs=0)
    assert explorer.exp("10^40 π i").tolist() == [1, 0, 0, 0]


@pytest.mark.parametrize("b", [710, -800, "1e+300"])
def test_an_exponential_beyond_floats_is_refused(b):
    with pytest.raises(InputError, match="too large or too small"):
        explorer.exp(b)


@pytest.mark.parametrize("turns", [-1, 6, 1.0, "1"])
def test_turns_have_limits(turns):
    with pytest.raises(InputError, match="from 0 to 5"):
        explorer.solve("exp(X) = 2", turns=turns)


def test_the_check_fails_a_logarithm_that_is_slightly_off():
    roots = explorer.solve("exp(X) = 1 + 2i")
    checks = check_roots(roots.element, roots.isolated * (1 + 1e-13), roots.equation)
    assert not any(check.holds for check in checks)
