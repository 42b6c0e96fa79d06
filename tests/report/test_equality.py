"""A decimal gets “=” only when it is the exact value, and a false root gets ✗."""

from dataclasses import replace

import pytest

import explorer
from explorer.report.exports import roots_latex, roots_text
from tests.app.session import Session


@pytest.mark.parametrize(
    ("algebra", "b", "degree", "lines"),
    [
        ("hamilton", "1 + 1e-9 i", 2, ["A₂ ≈ ±(1 + 5e-10 i)", "±(s, S) ≈ (1, 0)", "√D ≈ 2 > 0"]),
        ("hamilton", "3 + 4i", 2, ["A₂ = ±(2 + i)", "±(s, S) = (2, 0)", "√D = 8 > 0"]),
        ("hamilton", "4 + 1e-20", 2, ["A₂ ≈ ±2", "B ≈ 4"]),
        ("hamilton", "8 + 1e-20 i", 3, ["A₁ ≈ 2 + ", "μ₀ ≈ 2"]),
        ("hamilton", "8 + 1e-30", 3, ["A₁ ≈ 2\n", "b ≈ 8", "λ ≈ 8"]),
        ("cl30", "1 + 1e-9 e1", 2, ["(t, T) ≈ (0, -0.5)", "±v ≈ (5e-10, 0, 0)", "V = (0, 0, 0)"]),
        ("cl01", "1 + 1e-9 e1", 2, ["±(s, S) ≈ (1, 5e-10)"]),
        ("cl03", "(1 + e123)(1 + 1e-9 e1)/2 - (1 - e123)/2", 2, ["A₊ ≈ 1 + 5e-10 e1"]),
        ("coquaternion", [0.5, 0, 0.3, 0.4], 2, ["A₂ = ±(0.5 + 0.3j + 0.4k)"]),
    ],
)
def test_the_sign_before_a_decimal(algebra, b, degree, lines):
    text = roots_text(explorer.nth_roots(b, degree, algebra), steps=True)
    assert [line for line in lines if line not in text] == []


def test_latex_and_the_page_agree():
    assert r"A_{2} \approx \pm" in roots_latex(explorer.sqrt("1 + 1e-9 i"))
    assert "A ≈ 0.4096i" in Session("b=-1").words("walk")
    assert "A = k A² = -1" in Session("b=-1&member=0,0").words("walk")
    assert "t ≈ 0.333" in Session("from=1&to=i&at=1/3").words("player")


def test_a_root_that_misses_b_shows_a_cross():
    session = Session("b=3+4i")
    roots = session.state.roots
    session.state.problem.roots = replace(roots, isolated=roots.isolated * [[1], [1 + 1e-13]])
    words = session.do("view", "", "roots").words("roots")
    assert words.index("✓") < words.index("A² ≠ B ✗")
