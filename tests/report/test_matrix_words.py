"""A matrix is explained as a matrix."""

import re

import pytest

import explorer
from explorer.app.state import VIEWS
from explorer.report.derivation import derive
from explorer.report.exports import roots_text
from tests.app.session import Session


@pytest.mark.parametrize(
    ("b", "detail"),
    [
        ("[[33,24],[48,57]]", "Trace = 90, determinant = 729, eigenvalues = 81 and 9."),
        ("[[1,2],[3,4]]", "Trace = 5, determinant = −2, eigenvalues ≈ 5.372 and −0.3723."),
        ("[[-39,-80],[80,-39]]", "determinant = 7921, eigenvalues = −39 + 80i and −39 − 80i."),
        ("[[3,1],[0,2i]]", "Trace = 3 + 2i, determinant = 6i, eigenvalues = 3 and 2i."),
        ("[[250,900],[0,250]]", "Trace = 500, determinant = 62500, eigenvalue = 250 twice."),
        ("[[2,4],[3,6]]", "determinant = 0, eigenvalues = 8 and 0."),
        ("[[1e+300,0],[0,1e-300]]", "determinant = 1, eigenvalues = 1e+300 and 1e-300."),
        ("[[1,1e-20],[1e-20,1]]", "determinant ≈ 1, eigenvalues ≈ 1 ± 1e-20."),
        ("[[1/3,0],[0,√2]]", "eigenvalues ≈ 1.414 and 0.3333."),
    ],
)
def test_the_reason_gives_the_trace_the_determinant_and_the_eigenvalues(b, detail):
    assert explorer.sqrt(b).reason.endswith(detail)


def lines(b, degree=2):
    return [line for step in derive(explorer.nth_roots(b, degree)).steps for line in step.text]


def test_the_derivation_goes_by_eigenvalues():
    assert {
        "det B = a₁₁a₂₂ - a₁₂a₂₁ = 729",
        "λ₊ = 81",
        "λ₋ = 9",
        "μ₁ = -9",
        "ν₀ = 3",
        "P₊ = [[1/3, 1/3], [2/3, 2/3]]",
        "A = μ P₊ + ν P₋",
        "A₁, A₂ = ±[[5, 2], [4, 7]]",
    } <= set(lines("[[33,24],[48,57]]"))
    assert "A = μ + μ (B - λ)/(3λ)" in lines("[[8,1],[0,8]]", 3)
    assert "P₊ = [[0.5, 0.5i], [-0.5i, 0.5]]" in lines("[[0,-1],[1,0]]")
    assert "λ₊ ≈ 1" in lines("[[1,1e-20],[1e-20,1]]")


@pytest.mark.parametrize("degree", [2, 3, 4])
@pytest.mark.parametrize("b", ["[[3,1],[0,2i]]", "8i", "[[i,1],[0,i]]", "0", "[[0,i],[0,0]]"])
def test_a_complex_matrix_has_i_and_never_capital_i(b, degree):
    session = Session(f"algebra=mat2-complex&b={b}&n={degree}")
    texts = [roots_text(session.state.roots, steps=True)]
    # The Algebra view sets the matrix beside the quaternion, whose I it names.
    for view, picture in [*((x, "space") for x in VIEWS[:2]), ("atlas", "action")]:
        session.do("view", "", view).do("picture", "", picture)
        texts += [session.words(), str(session.frame["figures"]["scene"]["layout"])]
    assert not re.findall(r".{9}(?<![A-Za-z])I(?:a[₁₂]|(?![a-z])).{9}", " ".join(texts))
    assert "Cl(3,0)" not in texts[0]


def test_the_route_of_the_paper_is_one_click_away_and_in_the_link():
    session = Session("algebra=mat2-real&b=[[33,24],[48,57]]&view=derivation")
    assert "Cl(2,0)" not in session.words("derivation")
    for each in (session.do("route", "", "1"), Session(session.query)):
        assert "into Cl(2,0)" in each.words("derivation")
        assert "isomorphism" in each.do("export", "tex").reply["effects"][0]["content"]
    assert "paper" not in Session("b=1+i&view=derivation").words("derivation")


@pytest.mark.parametrize(
    ("query", "words"),
    [("algebra=split&b=1", "ω = 0 but w ≠ 0"), ("algebra=mat2-real&b=1", "λ₊ = λ₋ but not scalar")],
)
def test_at_a_scalar_snap_gives_no_distance_to_a_condition_that_holds(query, words):
    assert words in Session(query).do("why").words("snap")


@pytest.mark.parametrize(
    ("b", "words"),
    [("[[1,-2],[3,4]]", "their imaginary part"), ("[[5,2],[3,4]]", "half their difference")],
)
def test_the_plane_says_what_its_height_is(b, words):
    assert f"Up is {words}." in Session(f"algebra=mat2-real&b={b}").words("plane")
