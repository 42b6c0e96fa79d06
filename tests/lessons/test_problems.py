import math
import random
from fractions import Fraction
from itertools import product

import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.degrees import DEGREES
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.lessons.problems import another_like, draw_problem, possible_signs
from explorer.roots.cases import Case
from explorer.roots.equation import nth_power
from explorer.roots.invariants import Invariants
from explorer.roots.solver import solve
from explorer.text.reading import as_element, parse
from tests.catalogue import every_algebra
from tests.oracle import exact_count


def kind(roots):
    blocks = [(x.case, len(x.points), [y.shape for y in x.continua]) for x in roots.blocks]
    return blocks, len(roots.isolated), len(roots.families)


def small_elements(block):
    """A small point of the block for each set of signs, found by search."""
    values = [(0, 1, -1, 2, -2), *[(0, 1, -1) if block.is_complex else (0, 1, 2)] * 3]
    points = product(*values[: block.width], *[(0, 1)] * (block.size - block.width))
    return {Invariants.of(block, tuple(map(Fraction, x))).signs(): x for x in points}


def power(algebra, root, degree):
    """By the multiplication table alone."""
    result = root
    for _ in range(degree - 1):
        factor, result = result, [0] * algebra.dimension
        for (i, j), (sign, k) in algebra.table.items():
            if factor[i] and root[j]:
                result[k] += sign * factor[i] * root[j]
    return result


def simple_roots(roots):
    """The isolated roots that are fractions with a denominator up to 12, proved by multiplying."""
    for row in roots.isolated.tolist():
        if all(abs(12 * x - round(12 * x)) < 1e-9 for x in row):
            twelfths = [round(12 * x) for x in row]
            target = [x * 12**roots.degree for x in roots.element.coefficients]
            assert power(roots.algebra, twelfths, roots.degree) == target
            yield row


def promised(block, degree):
    """How many roots of a block are rational: one for each rational root of unity to hand."""
    if block.case is Case.ELLIPTIC:
        return math.gcd(degree, 6 if degree % 3 == 0 else 4)
    if block.case is Case.COMPLEX_GENERIC:
        return math.gcd(degree, 4) ** 2
    return min(len(block.points), math.gcd(degree, 4) if block.block.is_complex else 4)


@every_algebra
def test_possible_signs_are_those_of_a_search(algebra):
    block = algebra.blocks[0]
    assert sorted(possible_signs(block)) == sorted(small_elements(block))


@every_algebra
def test_every_problem_has_the_case_and_simple_roots(algebra):
    rng = random.Random(algebra.id)
    points = list(small_elements(algebra.blocks[0]).values())
    for degree, point in product(DEGREES, points):
        parts = [point, *rng.choices(points, k=len(algebra.blocks) - 1)]
        rng.shuffle(parts)
        given = solve(Element.of(algebra, algebra.join(parts)), nth_power(degree))
        if not any(given.element.coefficients):
            continue
        roots = solve(another_like(given, rng), nth_power(degree))
        assert roots.element != given.element
        assert kind(roots) == kind(given)
        simple = list(simple_roots(roots))
        assert len(simple) >= math.prod(promised(x, degree) for x in roots.blocks), roots.element
        assert all(abs(x) <= 20 for root in simple for x in root), roots.element
        assert all(x.denominator <= 4 for x in roots.element.coefficients)
        if degree == 2:
            assert len(simple) == exact_count(algebra, roots.element.floats)
            assert abs(roots.element.floats).max() < 100


@pytest.mark.parametrize(("algebra", "text"), [("hamilton", "-2"), ("mat2-real", "-3")])
@pytest.mark.parametrize("degree", [2, 4, 6, 10, 12])
def test_a_negative_number_has_a_continuum_with_a_whole_member(algebra, text, degree):
    element = another_like(solve(parse(text, algebra), nth_power(degree)), random.Random(degree))
    assert any((x + y * 1j) ** degree == element.floats[0] for x in range(6) for y in range(6))


@every_algebra
def test_zero_has_no_other_like_it(algebra):
    with pytest.raises(InputError, match="0 is the only B of its case"):
        another_like(solve(Element.scalar(algebra, 0)), random.Random(0))


def test_a_float_b_is_matched_in_the_case_that_was_shown():
    given = solve(as_element([1.0, 0, 0.5**0.5, 0.5**0.5], "coquaternion"))
    assert solve(another_like(given, random.Random(0))).case is Case.SINGULAR_POSITIVE


def test_the_same_b_is_never_drawn_though_it_is_a_float_and_the_likeliest():
    given = solve(as_element([1.0, 0, 0, 0], "hamilton"), nth_power(12))
    assert {str(another_like(given, random.Random(seed))) for seed in range(20)} == {"4096"}


def test_larger_numbers_are_drawn_once_the_small_ones_are_taken():
    algebra, rng, taken = ALGEBRAS["cl01"], random.Random(0), []
    for _ in range(6):
        taken.append(
            draw_problem(algebra, nth_power(12), possible_signs(algebra.blocks[0])[1:], rng, taken)
        )
    assert len(set(taken)) == 6


@pytest.mark.parametrize(
    ("algebra", "text"),
    [("mat2-real", "[[5,4],[4,5]]"), ("cl30", "1+2e1+e12"), ("cl21", "7+e1+2e2")],
)
def test_problems_are_varied_and_have_few_terms(algebra, text):
    given, rng = solve(parse(text, algebra)), random.Random(0)
    drawn = [another_like(given, rng).coefficients for _ in range(60)]
    assert len(set(drawn)) > 35
    assert len({tuple(map(bool, x)) for x in drawn}) >= 4
    assert sum(x != 0 for row in drawn for x in row) < 4.5 * len(drawn)


@pytest.mark.parametrize("algebra", ["cl01", "cl10"])
@pytest.mark.parametrize("degree", [2, 4, 8, 12])
def test_a_problem_with_two_coefficients_has_both(algebra, degree):
    roots = solve(parse("700 + 240e1", algebra), nth_power(degree))
    assert all(all(another_like(roots, random.Random(seed)).coefficients) for seed in range(10))
