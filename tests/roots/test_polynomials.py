import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
import sympy

import explorer
from explorer import InputError
from explorer.algebra.element import Element
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import allowance
from explorer.roots.checks import check_roots
from explorer.roots.polynomial.equation import Polynomial
from explorer.roots.solver import solve
from tests.catalogue import every_algebra
from tests.known import KNOWN_EQUATIONS, check_equation
from tests.roots.judges import blind_roots, error_of, in_floats, is_listed

x = sympy.Symbol("x")
CHEBYSHEV = str(sympy.chebyshevt(12, x))


def polynomial(expression):
    coefficients = sympy.Poly(expression, x).all_coeffs()[::-1]
    return Polynomial(len(coefficients) - 1, tuple(Fraction(a.p, a.q) for a in coefficients))


def counts(roots):
    return len(roots.isolated), len(roots.families)


@pytest.mark.parametrize("known", KNOWN_EQUATIONS, ids=lambda x: f"{x['algebra']} {x['left']}")
def test_known_root_sets(known):
    check_equation(known)


@pytest.mark.parametrize("power", [3, 30, 300])
def test_the_count_changes_exactly_at_a_critical_value(power):
    texts = (f"X^3 - 3X = 1 + (1 {gap})j" for gap in (f"- 10^-{power}", "", f"+ 10^-{power}"))
    assert [len(explorer.solve(text, algebra="split").isolated) for text in texts] == [9, 6, 3]


@pytest.mark.parametrize(
    ("equation", "algebra", "expected"),
    [
        ("X^3 - X = 2√3/9", "cl10", (4, 0)),
        ("X^3 - X = [[2√3/9, 1], [0, 2√3/9]]", "mat2-real", (1, 0)),
        ("X^3 - X = [[2√3/9, 1], [0, -2√3/9]]", "mat2-real", (4, 0)),
        ("X^3 + 3X = 2i", "hamilton", (2, 0)),
        ("X^3 + 3X = 2i + 2j/10^200", "hamilton", (3, 0)),
        ("X^2 + πX = -π^2/4", "split", (0, 1)),
        ("(X - 1)^12 = 0", "mat2-complex", (0, 1)),
        ("(X - 1)^12 = [[0, 1], [0, 0]]", "mat2-complex", (0, 0)),
        ("(X^2 + 1)^3 (X - 2)^2 X = 0", "hamilton", (2, 1)),
        (f"{CHEBYSHEV} = j", "split", (42, 0)),
        (f"{CHEBYSHEV} = 1", "cl01", (7, 0)),
        ("X^2 + X = [[1, 1], [1, 1]]", "mat2-real", (4, 0)),
        ("2X + 1 = 3j", "split", (1, 0)),
    ],
)
def test_multiple_roots(equation, algebra, expected):
    with allowance():
        assert counts(explorer.solve(equation, algebra=algebra)) == expected


@pytest.mark.parametrize("seed", range(40))
def test_counts_agree_with_exact_factoring(seed):
    """p has small rational critical points, and the eigenvalues are on or just off their values."""
    rng = random.Random(seed)
    points = [sympy.Rational(rng.randint(-4, 4), 2) for _ in range(rng.randint(1, 11))]
    p = sympy.integrate(sympy.prod(x - c for c in points).expand(), x)
    offsets = [0, 0, *(sympy.Rational(side, 10 ** rng.randint(1, 60)) for side in (1, -1))]
    first, second = (p.subs(x, rng.choice(points)) + rng.choice(offsets) for _ in range(2))
    distinct = [sympy.Poly(p - value, x).sqf_part() for value in (first, second)]
    if first == second:
        distinct = [distinct[0].quo(distinct[0].gcd(sympy.Poly(p, x).diff())), sympy.Poly(x)]
    b = explorer.parse(f"[[{first}, 1], [0, {second}]]")
    real, both = (solve(explorer.parse(str(b), name), polynomial(p)) for name in MATRICES)
    assert len(real.isolated) == distinct[0].count_roots() * distinct[1].count_roots()
    assert len(both.isolated) == distinct[0].degree() * distinct[1].degree()
    assert all(check.holds for check in check_roots(both.element, both.isolated, both.equation))


MATRICES = "mat2-real", "mat2-complex"


@pytest.mark.parametrize(
    ("equation", "algebra"),
    [
        ("X^3 - 3X = 1 + (1 - 10^-24)j", "split"),
        ("X^3 - 3X = [[2 - 10^-20, 1], [0, 2 - 10^-20]]", "mat2-real"),
        ("X^3 - 3X = 0.3 + 10^-13 i - 10^-14 k", "hamilton"),
        ("X^3 - 3X = 2 - 10^-9 + 10^-20 j", "split"),
        ("X^2 + X = 1e-200 + 3e-200i", "hamilton"),
        ("X^2 + X = [[0, 1e-40], [0, 0]]", "mat2-real"),
        ("X^3 + X^2 = 1e-120 i", "hamilton"),
        ("X^5 - 7X^2 + 1e-9X = 1e+250 - 3e+249 k", "hamilton"),
        ("1e-12X^4 + 1e+12X = 3 + e1", "cl01"),
        ("(X - 1)(X - 2)(X - 3)(X - 4)(X - 5)(X - 6)(X - 7)(X - 8)(X - 9)(X - 10) = e1", "cl01"),
        ("X^2 - √2 X = [[1, 2i], [π, 4]]", "mat2-complex"),
        ("X^2 - 3X = 5 + e1 - 2e23 + e123", "cl03"),
    ],
)
def test_each_root_is_accurate(equation, algebra):
    with allowance():
        roots = explorer.solve(equation, algebra=algebra)
    assert 0 <= max(error_of(roots, row, 1200) for row in roots.isolated) < 1e-14


def test_a_tiny_pure_part_keeps_its_own_digits():
    roots = explorer.solve("X^2 + X = 2 + 3e-250 j")
    assert roots.isolated.tolist() == [[1, 0, 1e-250, 0], [-2, 0, -1e-250, 0]]


def test_the_centre_of_a_huge_sphere():
    (family,) = explorer.solve("X^2 + X = -1e+300").families
    assert family.member([0, 0]).tolist() == [-0.5, 0, 0, 1e150]


@every_algebra
def test_a_blind_search_finds_nothing_else(algebra):
    rng, found = random.Random(algebra.id), 0
    for left, is_scalar in (("X^2 + X", False), ("X^3 - 3X", False), ("X^3 - 3X", True)):
        a = Element.of(algebra, [Fraction(rng.randint(-9, 9), 7) for _ in algebra.basis])
        b = Element.scalar(algebra, 3) if is_scalar else explorer.solve(left, a).equation.at(a)
        roots = explorer.solve(left, b)
        for row in blind_roots(roots, 6):
            assert is_listed(roots, row)
            found += 1
        for row in [*roots.isolated, *(family.sample(1)[0] for family in roots.families)]:
            assert in_floats(roots, row) == pytest.approx(b.floats, abs=1e-9)
    assert found


@pytest.mark.parametrize(
    ("left", "b", "algebra", "expected", "is_rounded"),
    [
        ("X^3 - 3X", [0.1, 0, 1.9, 0], "split", (6, 0), True),
        ("X^3 - 3X", [0.1, 0, 1.9 - 1e-14, 0], "split", (9, 0), False),
        ("X^3 - 3X", [0.5, 0, 1.5, 0], "split", (6, 0), False),
        ("X^3 - 3X", [1.0, 0, 0.6, 0.8], "split", (6, 0), True),
        ("X^3 - X", [2 * 3**0.5 / 9, 0, 0, 0], "split", (1, 2), True),
        ("X^3 + 3X", [0, 1.2, 1.6, 0], "hamilton", (2, 0), True),
        ("X^3 - 3X", [[1e20, 0], [0, 2.5]], "mat2-complex", (9, 0), False),
        ("X^3 + X^2", [[1.0, 0], [0, 1e-40]], "mat2-real", (3, 0), False),
        ("X^3 + X^2", [[1.0, 0], [0, 0]], "mat2-real", (2, 0), False),
        ("X^3 + X^2 + 0.1", [0.1, 0, 0, 0], "hamilton", (2, 0), True),
    ],
)
def test_the_rule_for_floats(left, b, algebra, expected, is_rounded):
    roots = explorer.solve(left, b, algebra)
    assert (counts(roots), roots.rounded) == (expected, is_rounded)
    assert all(check.holds for check in check_roots(roots.element, roots.isolated, roots.equation))


def test_too_much_work_is_refused_and_no_count_is_guessed():
    with pytest.raises(TooMuchWorkError, match="critical value"), allowance():
        explorer.solve(f"{CHEBYSHEV} = 1 + (1/3)^600 + (1/7)^300 j", algebra="split")


def test_the_check_fails_a_root_that_is_slightly_off():
    roots = explorer.solve("X^3 - 3X = 1 + 2i")
    checks = check_roots(roots.element, roots.isolated * (1 + 1e-13), roots.equation)
    assert not any(check.holds for check in checks)


def test_there_is_no_principal_root_and_no_degree():
    roots = pickle.loads(pickle.dumps(explorer.solve("X^2 + X", [2, 0, 0, 0])))
    assert (roots.principal, roots.principal_row, roots.degree) == (None, None, None)
    assert np.array_equal(roots.isolated[:, 0], [1, -2]) and not roots.is_endless
    assert explorer.solve("2X^3 = 16").degree == 3


def test_coefficients_have_limits():
    with pytest.raises(InputError, match=r"1e-12 to 1e\+12"):
        explorer.solve("X^2 + 1e+13X = 1")
