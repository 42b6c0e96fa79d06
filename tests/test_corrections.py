"""Each correction of docs/corrections.md: the printed form fails and the true one holds."""

import math

import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.roots.invariants import invariants
from explorer.roots.solver import solve
from explorer.text.reading import parse
from tests.known import assert_same_rows
from tests.printed_algorithm import printed_pairs, printed_root, printed_roots

CL30 = ALGEBRAS["cl30"]


def squares_to(root, text, algebra):
    return parse(f"({root})^2", algebra) == parse(text, algebra)


def assert_all_roots(algebra, text, pairs):
    """These, with both signs, square to B exactly and are all that the solver finds."""
    assert all(squares_to(root, text, algebra) for root in pairs)
    expected = [sign * parse(root, algebra).floats for root in pairs for sign in (1, -1)]
    assert_same_rows(solve(parse(text, algebra)).isolated, expected)


def floats(text):
    return parse(text, CL30).floats.tolist()


def test_the_printed_algorithm_agrees_on_generic_input():
    for coefficients in np.random.default_rng(0).uniform(-3, 3, (200, 8)).tolist():
        ours = solve(Element.of(CL30, coefficients)).isolated
        assert_same_rows(printed_roots(coefficients), ours, rtol=0, atol=1e-7)


@pytest.mark.parametrize(
    ("algebra", "text", "pairs"),
    [
        ("cl20", "6+2e1+3e2-4e12", ["(6+√39+2e1+3e2-4e12)/√(2(6+√39))"]),
        ("cl11", "6+2e1+3e2-4e12", ["(1+2e1+3e2-4e12)/√2", "(11+2e1+3e2-4e12)/√22"]),
        ("cl02", "6+2e1+3e2-4e12", ["(6+√65+2e1+3e2-4e12)/√(2(6+√65))"]),
        ("hamilton", "1+k", ["(1+√2+k)/(√2√(1+√2))"]),
        ("coquaternion", "1+k", ["(1+k)/√2"]),
        ("conectorine", "1+k", ["(1+√2+k)/(√2√(1+√2))"]),
        ("nectorine", "1+k", ["(1+k)/√2"]),
        ("hamilton", "1+2i+3j+4k", ["√2/(2√(1+√30)) (1+√30+2i+3j+4k)"]),
        ("conectorine", "1+2i+3j+4k", ["(3+2i+3j+4k)/√6"]),
        ("cl30", "e1", ["½(1+e1+e23-I)", "½(1+e1-e23+I)"]),
        ("complex-hamilton", "-Ik", ["½(1-I)(1+k)", "½(1+I)(1-k)"]),
        (
            "complex-hamilton",
            "-(2+I)k",
            ["½√(2+√5)(-2+√5-Ik+(-2+√5)k-I)", "½√(-2+√5)(2+√5-Ik-(2+√5)k+I)"],
        ),
        ("complex-hamilton", "(-1+I/2)-(1+I)i", ["½(-1-I+2i)", "½(-2I+(1-I)i)"]),
        ("complex-hamilton", "i-Ik", []),
        ("complex-conectorine", "1+Ii+Ij+k", ["(I+i+j-Ik)/√2", "(3+Ii+Ij+k)/√6"]),
        ("complex-nectorine", "1+Ii+j+Ik", ["(I+i-Ij+k)/√2", "(3+Ii+j+Ik)/√6"]),
    ],
)
def test_the_other_worked_examples_hold_as_printed(algebra, text, pairs):
    assert_all_roots(algebra, text, pairs)


@pytest.mark.parametrize(
    ("algebra", "product", "mirrored", "printed", "true"),
    [("coquaternion", "ik", "ki", "-j", "j"), ("nectorine", "ij", "ji", "-k", "k")],
)
def test_table_2(algebra, product, mirrored, printed, true):
    assert parse(product, algebra) == parse(true, algebra) != parse(printed, algebra)
    assert parse(mirrored, algebra) == parse(printed, algebra)


@pytest.mark.parametrize("algebra", ["hamilton", "coquaternion", "conectorine", "nectorine"])
def test_the_product_by_dot_and_cross(algebra):
    q, p = np.array([1, 2, 3]), np.array([5, 7, 4])
    dot = (q * p) @ [parse(f"{unit}^2", algebra).floats[0] for unit in "ijk"]
    product = ALGEBRAS[algebra].multiply(np.r_[0, q], np.r_[0, p])
    assert product[0] == dot != -dot
    assert np.array_equal(product[1:], np.cross(q, p)) == (algebra == "hamilton")


def test_the_conjugates_of_a_product():
    algebra = ALGEBRAS["complex-hamilton"]
    p, q = np.array([[1, 2, 0, 3, 1, 0, 4, 1], [2, 0, 1, 1, 3, 5, 0, 2]])
    complex_signs, quaternion_signs = np.repeat([1, -1], 4), np.tile([1, -1, -1, -1], 2)
    for signs, reverses in ((complex_signs, False), (quaternion_signs, True)):
        conjugate = signs * algebra.multiply(p, q)
        assert np.array_equal(conjugate, algebra.multiply(signs * q, signs * p)) == reverses
        assert np.array_equal(conjugate, algebra.multiply(signs * p, signs * q)) != reverses


def test_the_semi_norm_of_a_real_quaternion():
    product = parse("(1+2i+3j+4k)(1-2i-3j-4k)", "complex-hamilton")
    assert product == parse("30", "complex-hamilton") != parse("-30", "complex-hamilton")


def test_the_determinant_of_the_nectorine():
    element = parse("1+2i+3j+4k", "nectorine")
    assert invariants(element)[0].delta.real == -10 != -20
    assert solve(element).verdict == "No square root"


def test_section_4_2_example_3_has_a_continuum_too():
    assert_all_roots("complex-hamilton", "-1+I", ["√(-1/2+1/√2) + I√(1/2+1/√2)"])
    assert squares_to("(√(1/2+1/√2) - I√(-1/2+1/√2))i", "-1+I", "complex-hamilton")
    assert [x.dimension for x in solve(parse("-1+I", "complex-hamilton")).families] == [4]


@pytest.mark.parametrize(
    ("algebra", "text", "misprinted", "pairs"),
    [
        (
            "complex-hamilton",
            "1-(i-j)I-k",
            ["(I+i+j-Ik)/√2", "(3-Ii+Ij-k)/√6"],
            ["(1-(i-j)I-k)/√2"],
        ),
        (
            "complex-coquaternion",
            "-(2+I)i",
            ["½(√(-2+√5)+I√(-2+√5))(-1+i)"],
            ["½(√(-2+√5)-I√(2+√5))(1+i)", "½(√(2+√5)+I√(-2+√5))(-1+i)"],
        ),
        (
            "complex-conectorine",
            "(-1+I/2)+(1+I)k",
            ["½(-1-I+2k)", "½(-2I+(1-I)k)"],
            ["½(-1-I-2k)", "½(-2I-(1-I)k)"],
        ),
    ],
    ids=["4.2 example 4", "4.3", "4.4 example 1"],
)
def test_misprinted_roots(algebra, text, misprinted, pairs):
    assert not any(squares_to(root, text, algebra) for root in misprinted)
    assert_all_roots(algebra, text, pairs)


def test_section_4_4_example_1_prints_the_roots_of_another_element():
    assert_all_roots("complex-conectorine", "(-1+I/2)-(1+I)k", ["½(-1-I+2k)", "½(-2I+(1-I)k)"])


def test_section_4_5_example_1_has_a_second_pair():
    printed = "½√(2+√5)(-2+√5-I+(1+(-2+√5)I)i)"
    assert_all_roots("complex-nectorine", "(1-2I)i", [printed, f"{printed} i"])


def test_the_scalar_part_is_the_difference_of_the_squared_radii():
    members = solve(parse("3 + 4e123", CL30)).families[0].sample(20)
    v, V = np.linalg.norm(members[:, 1:4], axis=1), np.linalg.norm(members[:, 4:7], axis=1)
    assert np.allclose(CL30.multiply(members, members), floats("3 + 4e123"))
    assert np.allclose(v**2 - V**2, 3)
    assert np.ptp(v - V) > 0.1


def test_algorithm_1_gives_up_when_the_determinant_is_zero():
    assert printed_roots(floats("1 + e1")) == printed_roots(floats("0")) == []
    assert_all_roots("cl30", "1 + e1", ["(1 + e1)/√2"])
    assert squares_to("e1 + e12", "0", CL30)
    assert [x.dimension for x in solve(parse("0", CL30)).families] == [4]


@pytest.mark.parametrize("text", ["e12", "-2 + e1", "-1"])
def test_algorithm_1_divides_zero_by_zero(text):
    b = floats(text)
    with pytest.raises(ZeroDivisionError):
        printed_roots(b)
    mended = [printed_root(b, 0, math.sqrt(2 * T)) for t, T in printed_pairs(b) if t == 0 < T]
    assert mended
    for root in np.array(mended):
        assert np.allclose(CL30.multiply(root, root), b)
        assert any(np.allclose(root, ours) for ours in solve(parse(text, CL30)).isolated)


def test_the_last_return_of_algorithm_1_concerns_one_pair_only():
    b = floats("1 + e1 + e12")
    assert printed_pairs(b) == [(0, 0), (0, -0.5)]
    assert printed_root(b, 0, 0) is None
    assert printed_root(b, 1, 0) == floats("1 + (e1 + e12)/2")
    assert_all_roots("cl30", "1 + e1 + e12", ["1 + (e1 + e12)/2"])


def test_algorithm_1_cancels_in_floats():
    b = floats("2 + e1 + 1e-8 e123")

    def misses(roots):
        return np.abs(CL30.multiply(np.array(roots), np.array(roots)) - b).max(axis=1)

    assert sorted(misses(printed_roots(b)).round(1)) == [0.2, 0.2, 0.9, 0.9]
    assert misses(solve(Element.of(CL30, b)).isolated).max() < 1e-15
