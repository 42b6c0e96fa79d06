"""The case files and their checks. These need no test library, so they also run in a browser."""

import json
from fractions import Fraction
from functools import reduce
from pathlib import Path

import numpy as np

import explorer
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.roots.solver import solve

KNOWN, KNOWN_NTH, KNOWN_EQUATIONS = (
    json.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))
    for name in ("known_roots.json", "known_nth_roots.json", "known_equations.json")
)


def element_of(known):
    return Element.of(ALGEBRAS[known["algebra"]], map(Fraction, known["coefficients"]))


def assert_same_rows(found, expected, rtol=1e-12, atol=0.0):
    """The same roots in any order, coefficient by coefficient."""
    assert len(found) == len(expected)
    remaining = [np.asarray(row, dtype=float) for row in found]
    for row in expected:
        matches = [n for n, x in enumerate(remaining) if np.allclose(x, row, rtol=rtol, atol=atol)]
        assert matches, f"{row} is not among {remaining}"
        remaining.pop(matches[0])


def check_square_roots(known):
    element = element_of(known)
    roots = solve(element)
    assert_same_rows(roots.isolated, known["isolated"], rtol=1e-14)
    assert [family.dimension for family in roots.families] == known["family_dimensions"]
    for family in roots.families:
        members = family.sample(20)
        squares = element.algebra.multiply(members, members)
        assert np.allclose(squares, element.floats, rtol=0, atol=1e-13)
        assert len(np.unique(members, axis=0)) == 20


def check_nth_roots(known):
    element, n = element_of(known), known["n"]
    roots = explorer.nth_roots(element, n)
    assert roots.degree == n
    assert_same_rows(roots.isolated, known["isolated"], rtol=1e-14)
    assert [family.dimension for family in roots.families] == known["family_dimensions"]
    principal = ([] if x is None else [x] for x in (roots.principal, known["principal"]))
    assert_same_rows(*principal, rtol=1e-14)
    assert n == 2 or len({family.description for family in roots.families}) == len(roots.families)
    for family in roots.families:
        members = family.sample(5)
        power = reduce(element.algebra.multiply, [members] * n)
        assert np.allclose(power, element.floats, rtol=0, atol=1e-11)


def check_equation(known):
    roots = explorer.solve(known["left"], element_of(known))
    assert_same_rows(roots.isolated, known["isolated"], rtol=1e-14)
    assert [family.dimension for family in roots.families] == known["family_dimensions"]
    for family in roots.families:
        images = roots.equation.at_rows(roots.algebra, family.sample(20))
        assert np.allclose(images, roots.element.floats, rtol=0, atol=1e-11)
