"""Roots of degree n."""

import sys
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import explorer
from explorer import InputError
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.degrees import DEGREES
from explorer.algebra.element import Element
from explorer.report.verdicts import explanation
from explorer.roots.cases import Case
from explorer.roots.checks import check_roots
from explorer.roots.equation import nth_power
from explorer.roots.solver import solve
from tests.catalogue import every_algebra, every_known_nth_case
from tests.known import KNOWN, check_nth_roots, element_of


def sparse_elements(algebra, count, seed=0):
    """Mostly zeros and ones, which is where the degenerate cases are."""
    entries = [0, 0, 0, 0, 0, 1, -1, 1, -1, 2, -3]
    rows = np.random.default_rng(seed).choice(entries, (count, algebra.dimension))
    return [Element.of(algebra, row) for row in rows.tolist()]


def holds(family, root):
    for block, part, pick in zip(family.algebra.blocks, family.parts, family.picks, strict=True):
        point = block.project.matrix @ root
        if pick is None:
            centre, *u = block.numbers(point)
            point, part = [centre, block.omega_and_delta(0, u)[0]], [part.centre, part.square]
        if not np.allclose(point, part, rtol=0, atol=1e-12):
            return False
    return True


@every_known_nth_case
def test_known_root_sets(known):
    check_nth_roots(known)


@every_algebra
def test_an_element_is_once_among_the_roots_of_its_power(algebra):
    for n, element in zip(DEGREES, sparse_elements(algebra, len(DEGREES)), strict=True):
        roots, root = solve(element**n, nth_power(n)), element.floats
        found = sum(np.array_equal(row, root) for row in roots.isolated)
        assert found + sum(holds(family, root) for family in roots.families) == 1, (element, n)
        assert all(
            check.holds for check in check_roots(roots.element, roots.isolated, nth_power(n))
        )
        for block in roots.blocks:
            for point, row in zip(block.points, block.negatives, strict=True):
                opposite = np.flatnonzero((block.points == -point).all(axis=1)).tolist()
                assert opposite == ([] if row is None else [row])


@every_algebra
def test_each_root_keeps_its_eigenvalues(algebra):
    for n, element in zip(DEGREES, sparse_elements(algebra, len(DEGREES), 3), strict=True):
        for block in solve(element, nth_power(n)).blocks:
            for row, (sigma, *u) in enumerate(block.numbers):
                plus, minus, half_gap = block.eigenvalues_of(row)
                assert [plus**n, minus**n] == pytest.approx(block.eigenvalues[:2])
                assert [sigma + half_gap, sigma - half_gap] == pytest.approx([plus, minus])
                assert half_gap**2 == pytest.approx(block.block.omega_and_delta(0, u)[0])


def test_the_principal_root_follows_an_eigenvalue_that_floats_cannot_see_beside_the_other():
    root = explorer.sqrt("[[1e+16 i, 1e+154 + i], [i, -1e+299 - i]]").principal
    assert complex(root[0], root[4]) == pytest.approx(1e8 * 1j**0.5)


def true_roots(element, n):
    """Of a generic element of one block, by the textbook formula with digits to spare."""
    mp = mpmath.mp.clone()
    mp.prec = 2400
    (block,) = element.algebra.blocks
    point = [mp.convert(x) for x in block.project([Fraction(x) for x in element.coefficients])]
    b, *w = (mp.mpc(*point[k :: block.width]) for k in range(block.width))
    r = mp.sqrt(block.omega_and_delta(b, w)[0])
    plus, minus = ([mp.root(x, n) * turn for turn in mp.unitroots(n)] for x in (b + r, b - r))
    for mu in plus:
        for nu in minus:
            parts = [(mu + nu) / 2, *((mu - nu) / (2 * r) * x for x in w)]
            if block.is_complex or all(abs(x.imag) <= abs(x) * mp.mpf(10) ** -60 for x in parts):
                point = [x.real for x in parts] + [x.imag for x in parts]
                yield [float(x) for x in block.embed(point[: block.size])]


@pytest.mark.parametrize("name", ["hamilton", "nectorine", "cl30", "mat2-complex"])
@pytest.mark.parametrize(
    ("central", "pure"),
    [(1, 1), (1e-299, 1e-299), (1e299, 1e299), (1, 1e-12), (-1e150, 1e-150), (1e-150, 1e150)],
)
def test_each_root_is_within_four_epsilon(name, central, pure):
    algebra, generator = ALGEBRAS[name], np.random.default_rng(3)
    (block,) = algebra.blocks
    for n in (3, 4):
        point = generator.uniform(0.5, 2, block.size)
        point *= np.where(np.arange(block.size) % block.width, pure, central)
        element = Element.of(algebra, block.embed([Fraction(x) for x in point]))
        found, expected = (
            solve(element, nth_power(n)).isolated,
            np.array(list(true_roots(element, n))),
        )
        assert len(found) == len(expected)
        for root in expected:
            assert abs(found - root).max(axis=1).min() <= 4 * sys.float_info.epsilon * max(
                abs(root)
            )
        assert all(check.holds for check in check_roots(element, found, nth_power(n)))


def test_a_tiny_pure_part_survives():
    root = explorer.nth_roots("8e+297 + 12e-102 i", 3).principal
    assert root.tolist() == [2e99, 1e-300, 0, 0]


def test_floats_follow_the_rule_for_rounding():
    roots = explorer.nth_roots([0.5, 0.0, 0.3, 0.4], 4, "coquaternion")
    assert (roots.case, roots.rounded, len(roots.isolated)) == (Case.SINGULAR_POSITIVE, True, 2)
    assert np.allclose(roots.principal, [0.5, 0, 0.3, 0.4], rtol=1e-15)


def test_a_root_beyond_the_floats_is_refused():
    with pytest.raises(InputError, match="largest float"):
        explorer.nth_roots("1e-300 + 1e+300 (i + j)", 3, "coquaternion")


def test_rows_go_anticlockwise_from_the_principal_root():
    rows = explorer.nth_roots("[[16, 0], [0, 1]]", 4, "mat2-complex").isolated
    diagonals = rows[:, [0, 3]] + 1j * rows[:, [4, 7]]
    assert diagonals.tolist() == [[2 * 1j**j, 1j**k] for j in range(4) for k in range(4)]


def test_the_check_sees_a_wrong_root_of_a_matrix_far_from_normal():
    element = explorer.parse("[[1, 1000], [0, 2]]", "mat2-real")
    root = solve(element, nth_power(12)).principal
    checks = check_roots(element, np.array([root, root * (1 + 1e-8)]), nth_power(12))
    assert [check.holds for check in checks] == [True, False]


@pytest.mark.parametrize("n", [3, 4])
def test_every_case_has_words_of_its_own_degree(n):
    seen = set()
    elements = [*map(element_of, KNOWN)]
    elements += [x for a in ("cl10", "cl01", "cl20") for x in sparse_elements(ALGEBRAS[a], 40)]
    for roots in (solve(element, nth_power(n)) for element in elements):
        seen |= {roots.case, *(block.case for block in roots.blocks)}
        words = f"{roots.verdict} {explanation(roots)}".lower()
        assert not [x for x in ("squar", "σ", "ω", "δ", "{") if x in words], words
    assert seen == set(Case)


def test_verdicts():
    verdicts = [explorer.nth_roots("i + j", n, "split").verdict for n in (2, 3, 5)]
    assert verdicts == ["No square root", "No cube root", "No 5th root"]
    assert [x.description for x in explorer.nth_roots("-1", 5).families] == [
        "sphere about 0.809",
        "sphere about −0.309",
    ]


@pytest.mark.parametrize("n", [True, 3.0, 1, 13, -2, "3", None, 10**5000], ids=lambda x: type(x))
def test_other_degrees_are_refused(n):
    with pytest.raises(InputError, match="whole number from 2 to 12"):
        explorer.nth_roots("8", n)


def test_symbols_are_for_square_roots():
    import sympy

    with pytest.raises(InputError, match="for square roots"):
        explorer.nth_roots([sympy.Symbol("a"), 0, 0, 0], 3)
    assert explorer.nth_roots([sympy.Integer(8), 0, 0, 0], np.int64(3)).principal[0] == 2


def test_an_eigenvalue_that_cancels_far_beyond_the_working_precision_keeps_its_digits():
    entries = [[Fraction(1, 7), Fraction(1, 7)], [Fraction(30, 11), Fraction(30, 11)]]
    entries[1][1] += Fraction(1, 10**100)
    with mpmath.workdps(400):
        matrix = mpmath.matrix(
            [[mpmath.mpf(x.numerator) / x.denominator for x in row] for row in entries]
        )
        values, vectors = mpmath.eig(matrix)
        root = vectors * mpmath.diag([mpmath.root(x.real, 11) for x in values]) * vectors**-1
        expected = [float(mpmath.re(x)) for x in root]
    assert explorer.nth_roots(entries, 11).principal == pytest.approx(expected, rel=1e-14, abs=0)


@pytest.mark.parametrize("degree", [2, 3])
def test_a_tiny_part_of_a_root_survives_though_b_has_none(degree):
    a = explorer.parse("1 + 1e-20 e123 + (2 + e123) e1 + (3 - e123) e2 + (1 + e123) e3", "cl30")
    rows = explorer.nth_roots(a**degree, degree).isolated
    assert rows[abs(rows - a.floats).sum(axis=1).argmin()] == pytest.approx(
        a.floats, rel=1e-12, abs=0
    )


def test_eigenvalues_that_nearly_meet_leave_the_root_its_digits():
    b = explorer.parse("8 + i + (1 + 1e-90) j", "coquaternion")
    (root,) = explorer.nth_roots(b, 3).isolated
    assert root == pytest.approx([2, 1 / 12, 1 / 12, 0], rel=1e-14)
