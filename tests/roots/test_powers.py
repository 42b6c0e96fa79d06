"""The principal power, against other libraries, exact products, our roots and an oracle."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import quaternion
from mpmath.ctx_mp import MPContext
from scipy.linalg import fractional_matrix_power

from explorer import InputError, nth_roots, parse, power
from explorer.algebra.element import Element
from explorer.algebra.inversion import inverse
from explorer.report.powers import no_power
from explorer.roots.powers import principal_power
from explorer.text.reading.exponents import read_exponent
from tests.catalogue import every_algebra
from tests.known import KNOWN, element_of
from tests.oracle import EPSILON, awkward_rows

mp = MPContext()
mp.prec = 7000


def oracle(element, t):
    """By the line through (λ, λᵗ) at both eigenvalues, with so many bits that none are missed."""
    algebra, total = element.algebra, [0] * element.algebra.dimension
    values, t = [mp.mpf(x.numerator) / x.denominator for x in element.coefficients], mp.mpf(t)
    for block in algebra.blocks:
        x = [mp.fdot(line, values) for line in block.project.matrix.tolist()]
        x = [mp.mpc(*x[n :: block.width]) for n in range(block.width)]
        gap = mp.sqrt(sum(s * y * y for s, y in zip(block.squares, x[1:], strict=True)))
        high, low = x[0] + gap, x[0] - gap
        slope = (high**t - low**t) / (high - low) if gap else high and t * high ** (t - 1)
        result = [slope * y for y in x]
        result[0] += low**t - slope * low
        point = ([y.real for y in result] + [y.imag for y in result])[: block.size]
        rows = block.embed.matrix.tolist()
        total = [y + mp.fdot(line, point) for y, line in zip(total, rows, strict=True)]
    return total


@every_algebra
def test_every_coefficient_agrees_with_the_oracle(algebra):
    rng, checked = np.random.default_rng(1), 0
    for rows in awkward_rows(algebra, 2).values():
        for row in np.where(abs(rows) < 1e-300, 0, rows).tolist():
            element = Element.of(algebra, map(Fraction, row))
            t = float(rng.choice([0.3, -0.7, 1e-30, 1 + 2**-40, -1, 0.999]))
            if (found := power(element, t)) is None:
                continue
            expected = [float(x) for x in oracle(element, t)]
            assert found.tolist() == pytest.approx(expected, rel=EPSILON, abs=1e-320), (row, t)
            checked += 1
    assert checked >= 4


@every_algebra
def test_it_is_the_principal_root_and_exists_where_that_does(algebra):
    rows = [row for rows in awkward_rows(algebra, 3).values() for row in rows]
    elements = [Element.of(algebra, np.where(abs(x) < 1e-300, 0, x).tolist()) for x in rows]
    elements += [element_of(known) for known in KNOWN if known["algebra"] == algebra.id]
    for count, element in enumerate(elements):
        n = (2, 3, 5)[count % 3]
        found, root = power(element, Fraction(1, n)), nth_roots(element, n).principal
        assert (found is None) == (root is None), element
        if root is not None:
            assert abs(found - root).max() <= 4 * EPSILON * abs(root).max(), element


@every_algebra
def test_whole_powers_are_products(algebra):
    for row in np.random.default_rng(2).choice([0, 0, 0, 1, -1, 2, -3], (12, algebra.dimension)):
        element = Element.of(algebra, row.tolist())
        for n in (0, 1, 2, 7):
            assert power(element, n).tolist() == (element**n).floats.tolist(), (element, n)
        try:
            expected = (inverse(element) ** 3).floats.tolist()
        except InputError:
            assert power(element, -3) is None
        else:
            assert power(element, -3).tolist() == expected


@pytest.mark.parametrize("t", [0.3, -1.7, 1 / 12, 5.5])
def test_scipy_and_numpy_quaternion_agree(t):
    rng = np.random.default_rng(3)
    for _ in range(10):
        q = quaternion.quaternion(*rng.normal(size=4))
        assert power(q, t) == pytest.approx((q**t).components, rel=1e-11)
        matrix = rng.normal(size=(2, 2)) + 1j * rng.normal(size=(2, 2))
        found = power(matrix, t)
        expected = fractional_matrix_power(matrix, t).ravel()
        assert found[:4] + 1j * found[4:] == pytest.approx(expected, rel=1e-10)
        found, expected = power(matrix.real, t), fractional_matrix_power(matrix.real, t).ravel()
        if found is None:
            assert abs(expected.imag).max() > 1e-6 * abs(expected).max()
        else:
            assert found == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize(
    ("algebra", "b", "t", "expected"),
    [
        ("split", "1 + 1e-290 j", "0.3", "1 + 3e-291 j"),
        ("hamilton", "-1 + 1e-290 j", "1.5", "-1.5e-290 - j"),
        ("hamilton", "i", "1e299 + 1", "i"),
        ("hamilton", "i", "3/2", "(-1 + i)/√2"),
        ("hamilton", "-2", "√(3 + 2√2) - √2", "-2"),
        ("hamilton", "0", "pi", "0"),
        ("hamilton", "0", "0", "1"),
        ("cl01", "-4", "1/2", "2e1"),
        ("cl01", "-4", "-1/2", "-0.5e1"),
        ("cl01", "-4 - 1e-200 e1", "1/2", "2.5e-201 - 2e1"),
        ("cl10", "1 + e1", "1/2", "(1 + e1)/√2"),
        ("mat2-real", "[[2, 0], [0, 1]]", "900", "[[2^900, 0], [0, 1]]"),
        ("mat2-real", "[[1e300, 0], [0, 1e-300]]", "-1/2", "[[1e-150, 0], [0, 1e150]]"),
        ("mat2-real", "[[4, 1], [0, 4]]", "-1/2", "[[1/2, -1/16], [0, 1/2]]"),
        ("mat2-real", "[[-1, 1], [0, -1]]", "1e20", "[[1, -1e20], [0, 1]]"),
        ("mat2-real", "[[0.9, 0.1], [0.2, 0.8]]", "1e300", "[[2/3, 1/3], [2/3, 1/3]]"),
        ("mat2-real", "[[0.5, 0.5], [0.5, 0.5]]", "1e-300", "[[0.5, 0.5], [0.5, 0.5]]"),
        ("mat2-complex", "[[-1, 1], [0, -1]]", "1/2", "[[i, -i/2], [0, i]]"),
        ("mat2-complex", "[[-4, 0], [0, 9i]]", "2", "[[16, 0], [0, -81]]"),
    ],
)
def test_hard_values_are_correctly_rounded(algebra, b, t, expected):
    assert power(b, t, algebra).tolist() == parse(expected, algebra).floats.tolist()


def test_a_large_t_keeps_its_digits():
    assert power("1 + 1e-200", "1e200")[0] == math.e
    turned = power("0.6 + 0.8i", 10**40 + Fraction(1, 2))
    angle = mp.atan2(4, 3) * (10**40 + mp.mpf(0.5))
    assert turned.tolist() == [float(mp.cos(angle)), float(mp.sin(angle)), 0, 0]


@pytest.mark.parametrize(
    ("algebra", "b", "t", "reason"),
    [
        (
            "hamilton",
            "-1",
            "1/2",
            "B has a negative eigenvalue, whose principal power is real only",
        ),
        ("mat2-real", "[[0, 1], [0, 0]]", "2.5", "B is nilpotent"),
        ("mat2-real", "[[0, 1], [0, 0]]", "-1", "B is a zero divisor"),
        ("mat2-real", [[0.1, 0.2], [0.3, 0.6]], "-1", "B is a zero divisor"),
        ("cl30", "1 + e1", "-0.5", "B is a zero divisor"),
        ("cl10", "1 + e1", "-2", "in block −, B is 0"),
    ],
)
def test_the_reason_where_there_is_none(algebra, b, t, reason):
    found = principal_power(parse(b, algebra), read_exponent(t))
    assert found.coefficients is None and reason in no_power(found)


def test_floats_follow_the_rule_of_the_roots_except_in_products():
    nearly_singular = np.array([[0.1, 0.3], [0.3, 0.9 - 1e-16]])
    assert power(nearly_singular, 0.01) == pytest.approx(nearly_singular.ravel(), rel=1e-14)
    assert power(nearly_singular, 1).tolist() == nearly_singular.ravel().tolist()


@pytest.mark.parametrize("t", [0.5, "1/2", Fraction(1, 2), Decimal("5E-1"), np.float32(0.5)])
def test_kinds_of_t(t):
    found = power("2i", t)
    assert found.tolist() == [1, 1, 0, 0] and not found.flags.writeable


@pytest.mark.parametrize(
    ("b", "t", "message"),
    [
        ("2", 1024, "above 1.8e"),
        ("2 + i", "1e300", "above 1.8e"),
        ("2", -1023, "below 2.2e-308"),
        ("2 + i", "-1e300", "below 2.2e-308"),
        ("1/2", "1e30", "below 2.2e-308"),
        ("1", math.inf, "exponent t: .*not a finite number"),
        ("1", math.nan, "exponent t: .*not a finite number"),
        ("1", Decimal("NaN"), "exponent t"),
        pytest.param("1", 1 << 10**6, "exponent t: .*too large", id="a million bits"),
        ("1", "9^9^9", "exponent t"),
        ("1", "i", "exponent t"),
        ("1", 1j, "type complex"),
        ("1", True, "type bool"),
        ("1", None, "type NoneType"),
        ("1", np.timedelta64(1, "s"), "type timedelta64"),
        ("X^2 = 4", 3, "not of an equation"),
    ],
)
def test_refusals(b, t, message):
    with pytest.raises(InputError, match=message):
        power(b, t)
