"""The headline's words, for every case of every algebra."""

import re

import pytest

import explorer
from explorer.algebra.catalogue import get_algebra
from explorer.algebra.structure import Notation
from explorer.lessons.cases import cases_of
from explorer.report.answers import answer, plain_reason, rule
from explorer.roots.equation import nth_power
from tests.catalogue import every_algebra


def typed(text):
    return text.translate(str.maketrans("₁₂₃−", "123-"))


@pytest.mark.parametrize(
    ("algebra", "b", "degree", "words"),
    [
        ("hamilton", "-1", 2, "a whole sphere of roots"),
        ("hamilton", "0", 2, "one root"),
        ("hamilton", "32", 5, "one root and two whole spheres of others"),
        ("split", "j", 2, "no root"),
        ("split", "0", 2, "a whole cone of roots"),
        ("cl30", "3 + 4e123", 2, "two roots and a whole continuum of others"),
        ("cl30", "3 + e1", 5, "25 roots"),
        ("cl21", "1", 2, "four roots and five whole continua of others"),
    ],
)
def test_the_answer_in_a_persons_words(algebra, b, degree, words):
    assert answer(explorer.nth_roots(b, degree, algebra)) == words


@pytest.mark.parametrize(
    ("b", "degree", "words"),
    [
        ("[[-11,30],[-10,24]]", 2, "are 9 and 4, and each has two real square roots."),
        ("[[1,2],[3,4]]", 2, "about 5.372 and −0.3723, and the negative one has no real square"),
        ("[[1,2],[3,4]]", 3, "each has one real cube root."),
        ("[[-4,1],[0,-4]]", 4, "−4 twice, with one eigenvector and no real 4th root."),
        ("[[0,-1],[1,0]]", 3, "i and −i, which take conjugate roots in three ways."),
    ],
)
def test_a_matrix_is_explained_by_its_eigenvalues(b, degree, words):
    assert words in plain_reason(explorer.nth_roots(b, degree, "mat2-real"))


@every_algebra
@pytest.mark.parametrize("degree", [2, 3, 4, 12])
def test_every_reason_is_one_short_true_sentence_without_private_symbols(algebra, degree):
    for case in cases_of(algebra, nth_power(degree)):
        reason = plain_reason(explorer.nth_roots(case.example, degree))
        assert reason.endswith(".") and ". " not in reason
        assert len(re.findall("[A-Za-z]{2,}", reason)) <= 16, reason
        assert not re.search(r"[ωΔλ{]|\b[bw]\b", reason), reason
        assert "eigen" in reason or algebra.notation is not Notation.MATRIX
        claims = {r"Like (\S+),": -1, r"since (\S+)² = \+1": 1, r"Here (.+) squares to 0": 0}
        for pattern, square in claims.items():
            if named := re.search(pattern, reason):
                unit = explorer.parse(typed(named[1]), algebra.id)
                assert unit * unit == explorer.parse(str(square), algebra.id), reason


@every_algebra
def test_every_equation_of_a_rule_holds(algebra):
    for equation in (x for x in rule(algebra).split(",  ") if "=" in x):
        products = re.sub(r"(?<=[₁₂])e|(?<=i)j", r"*\g<0>", equation)
        sides = {explorer.parse(typed(side), algebra.id) for side in products.split(" = ")}
        assert len(sides) == 1, equation
    assert rule(get_algebra("split")).startswith("i² = −1,  j² = k² = +1")
