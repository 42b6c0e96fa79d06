"""The tiles of the cases, and the way from any B into each."""

import random
from itertools import product

import pytest

import explorer
from explorer.algebra.catalogue import get_algebra
from explorer.lessons.cases import cases_of, into_case
from explorer.lessons.problems import possible_signs
from explorer.roots.equation import nth_power
from explorer.roots.outcomes import outcome
from tests.catalogue import every_algebra


@every_algebra
@pytest.mark.parametrize("degree", [2, 3, 12])
def test_each_case_has_one_tile_with_a_condition_of_its_own_and_a_true_example(algebra, degree):
    block, cases = algebra.blocks[0], cases_of(algebra, nth_power(degree))
    assert {x.outcome for x in cases} == {
        outcome(block, x, nth_power(degree)) for x in possible_signs(block)
    }
    assert len({x.condition for x in cases}) == len(cases) and "None" not in str(cases[0][1:])
    for case in cases:
        assert {x.outcome for x in explorer.nth_roots(case.example, degree).blocks} == {case[0]}


def test_the_cases_of_the_papers_main_algebra():
    found = [(x.condition, x.outcome.count) for x in cases_of(get_algebra("cl30"), nth_power(2))]
    assert found == [
        ("ω ≠ 0,  Δ ≠ 0", 4),
        ("Δ = 0,  b ≠ 0", 2),
        ("ω = 0,  w ≠ 0,  b ≠ 0", 2),
        ("ω = 0,  w ≠ 0,  b = 0", 0),
        ("w = 0,  b ≠ 0", 2),
        ("w = 0,  b = 0", 0),
    ]


@every_algebra
def test_any_b_reaches_any_case_and_the_other_block_stays(algebra):
    rng = random.Random(28)
    starts = ["0", "1e+290", [rng.randint(-90, 90) / 10 for _ in algebra.basis]]
    for start, (number, case) in product(starts, enumerate(cases_of(algebra, nth_power(2)))):
        before, index = explorer.sqrt(start, algebra.id), rng.randrange(len(algebra.blocks))
        element = before.element.as_typed()
        after = explorer.sqrt(into_case(element, nth_power(2), index, number))
        assert after.blocks[index].outcome == case.outcome
        if before.blocks[index].outcome == case.outcome:
            assert after.element == element
        elif algebra.blocks[1:] and start != "1e+290":
            other = algebra.blocks[1 - index].project
            assert other(after.element.coefficients) == other(element.coefficients)


@pytest.mark.parametrize(
    ("condition", "target"),
    [("Δ = 0,  b > 0", "singular"), ("ω = 0,  w ≠ 0,  b > 0", "null"), ("w = 0,  b > 0", "scalar")],
)
def test_a_degenerate_case_is_reached_as_by_its_snap(condition, target):
    element = explorer.parse("2.1 + 1.1i + 2j + k", "split")
    number = [x.condition for x in cases_of(element.algebra, nth_power(2))].index(condition)
    assert into_case(element, nth_power(2), 0, number) == explorer.snap(element, to=target)
