from functools import cache

import numpy as np
import pytest
import sympy
from sympy import I, Matrix, Rational, cos, sin, sqrt

from explorer import InputError
from explorer.algebra.catalogue import ALGEBRAS
from explorer.roots.exact.symbolic import sqrt_sympy
from explorer.roots.exact.sympy_numbers import exact_roots, to_sympy
from tests.known import assert_same_rows
from tests.samples import SAMPLES, solved

a, b = sympy.symbols("a b")
RATIONAL_SAMPLES = [sample for sample in SAMPLES if not set(sample[1]) & set("√πps")]


@cache
def general(algebra):
    return sqrt_sympy(sympy.symbols(f"c:{ALGEBRAS[algebra].dimension}"), algebra)


def holding(entries, values):
    truths = [entry.condition.xreplace(values) for entry in entries]
    assert all(truth in (sympy.true, sympy.false) for truth in truths)
    return [entry for entry, truth in zip(entries, truths, strict=True) if truth]


def floats(coefficients, values):
    """Shared parts are put together once, since the general formulas repeat them often."""
    # Exact values in the long complex formulas are slow, and have a test of their own.
    if any(x.has(sympy.Abs) for x in coefficients):
        values = {symbol: x.evalf(500) for symbol, x in values.items()}

    @cache
    def value(x):
        return x.func(*map(value, x.args)) if x.args else values.get(x, x)

    return np.array([float(value(x)) for x in coefficients])


@pytest.mark.parametrize(("algebra", "text"), RATIONAL_SAMPLES)
def test_substituting_into_the_general_answer_leaves_the_true_roots(algebra, text):
    roots, symbolic = solved(algebra, text), general(algebra)
    values = dict(
        zip(symbolic.coefficients, map(to_sympy, roots.element.coefficients), strict=True)
    )
    found = [floats(root.coefficients, values) for root in holding(symbolic.isolated, values)]
    assert_same_rows(found, roots.isolated, atol=1e-15)

    families = holding(symbolic.families, values)
    assert sorted(x.dimension for x in families) == [x.dimension for x in roots.families]
    for family in families:
        for first in (Rational(-1, 2), sympy.S.Zero):
            place = dict(zip(family.parameters, [first, *sympy.S((1, 2, 3))], strict=False))
            member = floats(family.coefficients, values | place)
            assert np.allclose(roots.algebra.multiply(member, member), roots.element.floats)
            unknowns = dict(zip(family.unknowns, map(sympy.Float, member), strict=True))
            misses = floats([x.lhs - x.rhs for x in family.equations], values | unknowns)
            assert np.allclose(misses, 0)


@pytest.mark.parametrize("text", ["e1", "e12", "1+e1", "-2+e1", "1+e1+e12", "-1", "3+4e123"])
def test_exact_values_give_real_numbers_on_the_branch_cuts(text):
    roots, symbolic = solved("cl30", text), general("cl30")
    values = dict(
        zip(symbolic.coefficients, map(to_sympy, roots.element.coefficients), strict=True)
    )
    rows = (root.coefficients for root in holding(symbolic.isolated, values))
    assert_same_rows([[float(x.xreplace(values)) for x in row] for row in rows], roots.isolated)


@pytest.mark.parametrize(("algebra", "count"), [("coquaternion", 2), ("complex-hamilton", 4)])
def test_plain_subs_works_one_symbol_at_a_time(algebra, count):
    symbolic, values = sqrt_sympy([a, b, 0, 0] + [0] * 2 * (count - 2), algebra), {a: 3, b: 4}
    true = [root for root in symbolic.isolated if root.condition.subs(values)]
    assert len(true) == count
    assert [2, 1, 0, 0] in [[x.subs(values) for x in root.coefficients[:4]] for root in true]


def test_a_scalar_symbol_reads_simply():
    symbolic = sqrt_sympy([a, 0, 0, 0], "hamilton")
    assert symbolic.isolated[0].coefficients == (sqrt(a), 0, 0, 0)
    assert repr(symbolic) == (
        "Square roots of [a, 0, 0, 0] in hamilton:\n"
        "  2 × root if a > 0\n  1 × root if Eq(a, 0)\n  1 × family of dimension 2 if a < 0"
    )


def test_a_parameter_never_takes_the_name_of_a_symbol():
    (family,) = sqrt_sympy([sympy.Symbol("phi", real=True), 0, 0, 0], "hamilton").families
    assert [str(x) for x in family.parameters] == ["alpha", "phi_"]


@pytest.mark.parametrize(
    ("values", "algebra", "expected"),
    [
        (Matrix([[a, 1], [0, b]]), "mat2-real", (a, 1, 0, b)),
        ([[a + I * b, 1], [0, 2j]], "mat2-complex", (a, 1, 0, 0, b, 0, 0, 2)),
        ([a, 0, 0, sympy.exp(I * b)], "complex-hamilton", (a, 0, 0, cos(b), 0, 0, 0, sin(b))),
        (Matrix([a, 0.3, 0, 0]), "hamilton", (a, Rational(3, 10), 0, 0)),
        (a, "mat2-real", (a, 0, 0, a)),
        (a + I * b, "cl01", (a, b)),
    ],
)
def test_shapes_of_input(values, algebra, expected):
    assert sqrt_sympy(values, algebra).coefficients == expected


def test_numbers_give_the_ordinary_root_set_and_a_root_can_be_fed_back():
    root = exact_roots(solved("hamilton", "1+k"))[0]
    fourth = sqrt_sympy(root, "hamilton")
    assert fourth.element.is_exact
    assert (fourth.element * fourth.element).coefficients == (1, 0, 0, 1)
    assert len(sqrt_sympy([1, 0, sqrt(2) / 2, sqrt(2) / 2], "coquaternion").isolated) == 2
    assert len(sqrt_sympy(Matrix([[0, 2 * I], [2, 0]]), "mat2-complex").isolated) == 4
    assert not sqrt_sympy([sympy.Float(0.5), 0, 0.3, 0.4], "coquaternion").element.is_exact


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([a, 1, 2], "4"),
        ([a] * 9, "4"),
        ([[a, 1], [2]], "not a number"),
        ([a, I, 0, 0], "complex"),
        ([a, "__import__('os')", 0, 0], "not a number"),
        ([a, a > 0, 0, 0], "not a number"),
        ([a, sympy.oo, 0, 0], "finite"),
        ([sympy.Symbol("z", imaginary=True), 0, 0, 0], "taken as real"),
    ],
)
def test_refusals(values, message):
    with pytest.raises(InputError, match=message):
        sqrt_sympy(values, "hamilton")


def test_subs_loses_no_digit_and_may_leave_symbols():
    symbolic = sqrt_sympy([a, b] + [0] * 6, "cl30")
    for tiny in (Rational(1, 10**200), 1e-200):
        roots = symbolic.subs({a: 1, b: tiny})
        assert roots.isolated[::2, :2].tolist() == [[1, 5e-201], [5e-201, 1]]
    assert symbolic.subs({a: b, b: 2}).coefficients[:2] == (b, 2)
    with pytest.raises(InputError, match="not a number"):
        symbolic.subs({a: "1 + 1"})


def test_the_formulas_hold_for_tiny_values_given_enough_digits():
    symbolic, values = sqrt_sympy([a, b] + [0] * 6, "cl30"), {a: 1, b: Rational(1, 10**200)}
    rows = [root.coefficients[:2] for root in holding(symbolic.isolated, values)]
    found = [[float(x.xreplace(values).evalf(maxn=2000)) for x in row] for row in rows[::2]]
    assert np.allclose(found, [[1, 5e-201], [5e-201, 1]], rtol=1e-14, atol=0)
