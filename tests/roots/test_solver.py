from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import explorer
from explorer import InputError
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.roots.cases import Case
from explorer.roots.solver import solve
from tests.catalogue import every_algebra, every_known_case, sparse_integers
from tests.known import assert_same_rows, check_square_roots


def roots_of(algebra, *coefficients):
    return solve(Element.of(ALGEBRAS[algebra], coefficients))


def in_family(family, root):
    """A root lies in a family if it is pure where that has a continuum, and matches elsewhere."""
    for block, part, pick in zip(family.algebra.blocks, family.parts, family.picks, strict=True):
        point = block.project.matrix @ root
        if pick is None and point[:: block.width].any():
            return False
        if pick is not None and not np.allclose(point, part):
            return False
    return True


@every_known_case
def test_known_root_sets(known):
    check_square_roots(known)


@every_algebra
@given(data=st.data())
def test_an_integer_element_is_once_among_the_roots_of_its_square(algebra, data):
    root = data.draw(sparse_integers(algebra))
    roots = solve(root * root)
    as_point = sum(np.allclose(row, root.floats, atol=1e-13) for row in roots.isolated)
    as_member = sum(in_family(family, root.floats) for family in roots.families)
    assert as_point + as_member == 1


@every_algebra
@given(seed=st.integers(0, 2**32), exponent=st.integers(-100, 100))
def test_a_float_element_is_among_the_roots_of_its_square(algebra, seed, exponent):
    root = np.random.default_rng(seed).normal(size=algebra.dimension) * 10.0**exponent
    roots = solve(Element.of(algebra, algebra.multiply(root, root).tolist()))
    assert np.abs(roots.isolated - root).max(axis=1).min() < 1e-9 * np.abs(root).max()


def test_exact_decimals_are_singular_without_rounding():
    roots = roots_of("coquaternion", Fraction("0.5"), 0, Fraction("0.3"), Fraction("0.4"))
    assert (roots.case, roots.rounded) == (Case.SINGULAR_POSITIVE, False)


def test_floats_within_rounding_error_are_singular_and_say_so():
    roots = roots_of("coquaternion", 0.5, 0, 0.3, 0.4)
    assert (roots.case, roots.rounded) == (Case.SINGULAR_POSITIVE, True)
    assert "Δ is within rounding error" in roots.reason


@pytest.mark.parametrize(("nudge", "count"), [(1, 4), (-1, 0)])
def test_exact_input_a_hair_from_singular_is_not_singular(nudge, count):
    b = Fraction(1, 2) + Fraction(nudge, 10**60)
    assert len(roots_of("coquaternion", b, 0, Fraction("0.3"), Fraction("0.4")).isolated) == count


def test_a_small_matrix_entry_survives_beside_a_large_one():
    expected = [[x * 1e150, 0, 0, y * 1e-150] for x in (1, -1) for y in (1, -1)]
    roots = roots_of("mat2-real", 10**300, 0, 0, Fraction(1, 10**300))
    assert_same_rows(roots.isolated, expected)


def test_a_root_too_large_for_floats_is_refused():
    with pytest.raises(InputError, match="largest float"):
        roots_of("coquaternion", Fraction(1, 10**300), 10**300, 10**300, 0)


@pytest.mark.parametrize(
    ("algebra", "coefficients", "verdict"),
    [
        ("cl11", (6, 2, 3, -4), "4 isolated roots"),
        ("hamilton", (0, 0, 0, 0), "1 isolated root"),
        ("hamilton", (-1, 0, 0, 0), "A continuum of roots"),
        ("coquaternion", (4, 0, 0, 0), "2 isolated roots and a continuum"),
        ("coquaternion", (1, 2, 3, 4), "No square root"),
        ("cl21", (4, 0, 0, 0, 0, 0, 0, 0), "4 isolated roots and 5 continua"),
    ],
)
def test_verdicts(algebra, coefficients, verdict):
    assert roots_of(algebra, *coefficients).verdict == verdict


def test_the_case_of_two_blocks_claims_no_count():
    roots = solve(Element.of(ALGEBRAS["cl21"], [7, 1, 2, 0, 0, 0, 0, 0]))
    assert (len(roots.isolated), roots.case.count) == (16, None)
    assert [block.case.count for block in roots.blocks] == [4, 4]


@pytest.mark.parametrize(
    ("algebra", "text", "values"),
    [
        ("coquaternion", "5 + 4j", "ω = w² = 16 and Δ = b² − ω = 9."),
        ("hamilton", "1/3 + 1e+300 i", "ω = w² = −1e+600 and Δ = b² − ω ≈ 1e+600."),
        ("cl30", "1 + e1 + e23", "ω = w² = 2I and Δ = b² − ω = 1 − 2I."),
        ("cl21", "1 + e1 + 3e123", "ω = w² = 1 and Δ = b² − ω = 15; in block −, ω = 1 and Δ = 3."),
    ],
)
def test_a_reason_opens_in_plain_words_and_ends_with_the_values(algebra, text, values):
    assert explorer.sqrt(text, algebra).reason.endswith(values)
    assert not any(symbol in case.reason for case in explorer.Case for symbol in "σωΔ")
