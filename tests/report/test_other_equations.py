"""Exact forms, elements and words for logarithms and the roots of polynomials."""

import json
import random

import numpy as np
import pytest
import sympy

import explorer
from explorer import InputError, parse
from explorer.cli import main
from explorer.report.answers import answer, plain_reason
from explorer.report.exact_forms import exact_forms
from tests.catalogue import every_algebra


@every_algebra
@pytest.mark.parametrize("left", ["exp(X)", "X^2 - 3X", "2X^2 + X + 1"])
def test_exact_forms_have_the_values_of_the_roots(algebra, left):
    rng = random.Random(left)
    for _ in range(2):
        b = [rng.randint(1, 9), *(rng.choice([0, 0, 1, -1, 2]) for _ in algebra.basis[1:])]
        roots = explorer.solve(left, b, algebra.id)
        exact = [[complex(x) for x in row] for row in roots.exact()]
        assert not any(x.has(sympy.Float) for row in roots.exact() for x in row)
        np.testing.assert_allclose(
            np.reshape(exact, roots.isolated.shape), roots.isolated, atol=1e-12
        )


@pytest.mark.parametrize(
    ("equation", "algebra"),
    [("exp(X) = 2 + j", "hamilton"), ("exp(X) = 3 + j", "split"), ("X^2 + X = 1 + k", "hamilton")],
)
def test_an_exact_form_can_be_typed_back(equation, algebra):
    roots = explorer.solve(equation, algebra=algebra)
    texts = exact_forms(roots).text
    np.testing.assert_allclose(
        [parse(x, algebra).floats for x in texts], roots.isolated, atol=1e-14
    )


def test_above_degree_2_only_the_rational_roots_are_exact():
    first, *others = explorer.solve("X^3 - X = 6", algebra="cl01").exact()
    assert first == [2, 0] and all(row[1].has(sympy.Float) for row in others)


def test_elements_multiply_and_typeset():
    roots = explorer.solve("X^2 + X = [[1, 1], [1, 1]]")
    assert len(roots.elements) == 4
    for x in roots.elements:
        assert (x * x + x).floats.tolist() == [1, 1, 1, 1] and "pmatrix" in x._repr_latex_()


def test_exact_roots_are_still_a_list_and_typeset_with_their_units():
    exact = explorer.sqrt("3 + 4j").exact()
    assert isinstance(exact, list) and exact == [[2, 0, 1, 0], [-2, 0, -1, 0]]
    assert r"2 + \mathbf{j}" in exact._repr_latex_()


@every_algebra
def test_negative_powers(algebra):
    x = parse([9, *range(1, algebra.dimension)], algebra.id)
    assert x**-3 * x**3 == parse("1", algebra.id)
    with pytest.raises(InputError, match="has no inverse"):
        parse("0", algebra.id) ** -1


@pytest.mark.parametrize(
    ("equation", "algebra", "said", "reason"),
    [
        ("exp(X) = -1", "hamilton", "infinitely many spheres of solutions", "odd half turns"),
        ("exp(X) = 2", "hamilton", "one solution and infinitely many spheres of others", "whole"),
        ("exp(X) = 2", "cl30", "infinitely many continua of solutions", "different logarithms"),
        ("exp(X) = i", "hamilton", "infinitely many solutions", "whole turn"),
        ("exp(X) = 1 + j", "split", "no solution", "inverse"),
        ("X^3 - 3X = [[2, 1], [0, 2]]", None, "one root", "slope is 0 at 1 of them"),
        ("X^3 - 3X = [[2, 0], [0, 0]]", None, "six roots", "merged at a critical value"),
        (
            "X^2 + X = [[-1, 0], [0, 2]]",
            None,
            "no root",
            "2 real numbers to one eigenvalue of B and none",
        ),
    ],
)
def test_headlines(equation, algebra, said, reason):
    roots = explorer.solve(equation, algebra=algebra)
    assert answer(roots) == said and reason in plain_reason(roots)


def test_the_command_line_lists_the_turns_asked_for(capsys):
    assert main(["solve", "exp(X) = -1", "--turns", "2", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (len(found["families"]), found["turns"], found["endless"]) == (3, 2, True)


@pytest.mark.parametrize(
    "arguments",
    [["X^2 + X = 1", "--degree", "3"], ["exp(X) = 1", "--turns", "6"], ["2", "--turns", "2"]],
)
def test_the_command_line_refuses_flags_that_do_not_fit(arguments, capsys):
    try:
        status = main(["solve", *arguments])
    except SystemExit as stop:
        status = stop.code
    assert status == 2 and capsys.readouterr().err
