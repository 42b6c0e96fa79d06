import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.report.derivation import derive
from explorer.roots.solver import solve
from explorer.text.reading import as_element
from tests.catalogue import every_algebra
from tests.samples import every_sample, solved


def text_of(roots):
    return "\n".join(line for step in derive(roots).steps for line in step.text)


def tuples(name, text):
    found = re.findall(rf"^±?{re.escape(name)} [=≈] \(([-\d].*)\)$", text, re.MULTILINE)
    return np.array([[float(x) for x in row.split(",")] for row in found])


def assert_well_formed(roots):
    steps = derive(roots).steps
    assert roots.verdict in steps[-1].note
    for step in steps:
        assert step.title and step.note.endswith(".")
        for text, latex in zip(step.text, step.latex, strict=True):
            assert latex.isascii() and latex.count("{") == latex.count("}")
            assert not re.search(r"[\\#\"]|nan|inf", text)


@every_sample
def test_every_case_has_a_derivation(algebra, text):
    assert_well_formed(solved(algebra, text))


@every_algebra
def test_nothing_overflows_at_the_ends_of_the_range(algebra):
    random = np.random.default_rng(1)
    for sizes in ([1e299], [1e-299], [1e299, 1e-299], [1e-299, 1e299]):
        values = random.uniform(1, 2, algebra.dimension) * sizes[-1]
        values[0] = sizes[0]
        assert_well_formed(solve(Element.of(algebra, values.tolist())))


def test_numbers_beyond_a_float():
    text = text_of(solved("cl30", "1e+300 + 1e-300 e1"))
    assert "D = b_S² + b_I² ≈ 1e+1200" in text
    assert "±(s, S) ≈ (5e-451, 0)" in text


def test_the_route_of_a_complex_quaternion():
    steps = derive(solved("complex-hamilton", "-Ik")).steps
    assert [step.title for step in steps] == [
        "The quaternion",
        "The multivector",
        "The invariants",
        "The branch",
        "The pairs (t, T)",
        "The scalars s and S",
        "The vectors v and V",
        "The roots as multivectors",
        "Back to the quaternion",
    ]
    assert steps[1].text == ("B = e1",)
    assert steps[4].text == ("(t, T) = (0.25, 0)", "(t, T) = (-0.25, 0)")


@pytest.mark.parametrize(
    ("algebra", "d"),
    [("hamilton", 30), ("coquaternion", -20), ("conectorine", 4), ("nectorine", -10)],
)
def test_the_determinants_of_section_4_1(algebra, d):
    assert derive(solved(algebra, "1+2i+3j+4k")).steps[2].text[1].strip() == f"= {d}"


def test_the_real_route_is_in_the_coefficients_of_the_multivector():
    text = text_of(solved("coquaternion", "(3 + 2i + j)^2"))
    assert "B = 6 + 6e1 + 12e12" in text
    assert tuples("(s, S)", text).tolist() == [[3, 2]]
    assert tuples("(v₁, v₂)", text).tolist() == [[1, 0]]
    assert "b₀ + √D = 18 > 0\nb₀ - √D = -6  (no pair)" in text


@given(st.integers(0, 2**32))
def test_the_numbers_shown_obey_the_formulas_shown(seed):
    values = np.random.default_rng(seed).normal(size=8)
    b0, b1, b2, b3, b12, b13, b23, b123 = values
    x, big_x = np.array([b1, b2, b3]), np.array([b23, -b13, b12])
    text = text_of(solve(Element.of(ALGEBRAS["cl30"], values.tolist())))
    b_s, b_i = map(float, re.findall(r"^ +≈ (\S+)$", text, re.MULTILINE))
    assert b_s == pytest.approx(b0**2 - b123**2 - x @ x + big_x @ big_x, rel=1e-4)
    assert b_i == pytest.approx(2 * x @ big_x - 2 * b0 * b123, rel=1e-4)
    shown = [tuples(name, text) for name in ("(t, T)", "(s, S)", "v", "V")]
    assert len(shown[0]) == 2
    for (t, big_t), (s, big_s), v, big_v in zip(*shown, strict=True):
        z = complex(-2 * big_t, 2 * t)
        assert (2 * z - complex(b0, b123)) ** 2 == pytest.approx(complex(b_s, -b_i), rel=2e-3)
        assert complex(s, big_s) ** 2 == pytest.approx(z, rel=1e-3)
        assert v + 1j * big_v == pytest.approx((x + 1j * big_x) / complex(2 * s, 2 * big_s), 1e-3)


def test_a_rounded_determinant_is_shown_as_zero():
    step = derive(solve(as_element([0.5, 0, 0.3, 0.4], "coquaternion"))).steps[2]
    assert step.text[1].strip() == "= 0"
    assert "rounding error" in step.note


def test_a_split_algebra_goes_block_by_block():
    roots = solved("cl03", "1+3e123")
    assert "B₊ = 4\nB₋ = -2" in text_of(roots)
    titles = [step.title for step in derive(roots).steps]
    assert titles.index("Block +: The vector v") < titles.index("Block −: The case s = 0")
