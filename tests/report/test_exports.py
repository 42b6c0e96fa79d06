import csv
import io
import json
import subprocess
import sys

import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.report.exact_forms import exact_forms
from explorer.report.exports import (
    CSV_SAMPLES,
    python_snippet,
    roots_csv,
    roots_json,
    roots_latex,
    roots_notebook_latex,
    roots_text,
)
from explorer.report.tables import isomorphism_table, multiplication_table
from explorer.roots.solver import solve
from explorer.text.reading import as_element
from tests.pdflatex import BEGIN, END, assert_compiles
from tests.samples import SAMPLES, every_sample, solved


def test_text_shows_pairs_and_families():
    roots = solved("coquaternion", "2")
    assert roots_text(roots, exact_forms(roots)).splitlines() == [
        "Coquaternions (split)",
        "  B = 2",
        "",
        "2 isolated roots and a continuum",
        roots.reason,
        "  A₁, A₂ = ±√2",
        "      ≈ ±1.414213562",
        "  Principal root: A₁",
        "",
        "Family 1, of dimension 2: one-sheet hyperboloid",
        "  A = x₁ i + x₂ j + x₃ k",
        "  -x₁² + x₂² + x₃² = 2",
        "  x₁ = h",
        "  x₂ = √(h² + 2) cos φ",
        "  x₃ = √(h² + 2) sin φ",
    ]


@pytest.mark.parametrize(
    ("algebra", "text", "line"),
    [
        ("conectorine", "1+2i+3j+4k", "A₁, A₂ = ±(3 + 2i + 3j + 4k)/√6"),
        ("hamilton", "3+4i", "A₁, A₂ = ±(2 + i)"),
        ("hamilton", "0", "A₁ = 0"),
        ("mat2-real", "[[5,4],[4,5]]", "A₃, A₄ = ±[[1, 2], [2, 1]]"),
        ("cl10", "5+4e1", "A₁₂, A₂₁ = ±(1 + 2e1)"),
    ],
)
def test_pairs(algebra, text, line):
    roots = solved(algebra, text)
    assert f"  {line}" in roots_text(roots, exact_forms(roots)).splitlines()


def test_steps_end_with_the_warning():
    text = roots_text(solved("cl30", "1+e1"), steps=True)
    assert "Step 1." in text
    assert text.endswith("this zero divisor has two.")


@every_sample
def test_json_is_strict_and_can_be_solved_again(algebra, text):
    roots = solved(algebra, text)
    record = json.loads(roots_json(roots), parse_constant=pytest.fail)
    again = solved(record["algebra"], record["text"])
    assert again.element == roots.element
    assert (record["format"], record["case"]) == (1, again.case.value)
    assert record["basis"] == list(roots.algebra.basis)
    assert record["coefficients"] == roots.element.floats.tolist()
    assert record["isolated"] == again.isolated.tolist()
    assert [x["dimension"] for x in record["families"]] == [x.dimension for x in again.families]


def test_json_with_exact_forms_and_steps():
    roots = solved("cl30", "1+e1")
    record = json.loads(roots_json(roots, exact_forms(roots), steps=True))
    assert record["exact"]["text"] == ["(1 + e1)/√2", "(-1 - e1)/√2"]
    assert record["steps"][0]["text"] == ["B = 1 + e1"]
    assert "D = 0" in record["warning"]


@every_sample
def test_csv_holds_roots_at_full_precision_and_no_formula(algebra, text):
    roots = solved(algebra, text)
    header, *rows = csv.reader(io.StringIO(roots_csv(roots)))
    assert header == ["kind", "label", *roots.algebra.basis]
    assert all(cell[0].isalpha() for row in rows for cell in row[:2])
    assert len({row[1] for row in rows}) == len(roots.isolated) + CSV_SAMPLES * len(roots.families)
    values = np.array([row[2:] for row in rows], dtype=float).reshape(-1, len(header) - 2)
    assert np.array_equal(values[[row[0] == "isolated" for row in rows]], roots.isolated)
    assert np.allclose(roots.algebra.multiply(values, values), roots.element.floats)


@pytest.mark.parametrize(
    ("value", "algebra"),
    [
        ("1 + √2/2 j + √2/2 k", "coquaternion"),
        ([1.0, 0, 0.5**0.5, 0.5**0.5], "coquaternion"),
        ("[[1+i, 2], [3, 4]]", "mat2-complex"),
        ([1.5, 2, 3, 4, 5, 6, 7, 8], "mat2-complex"),
        ("4", "cl21"),
    ],
)
def test_the_snippet_reproduces_the_result(value, algebra, capsys):
    roots, names = solve(as_element(value, algebra)), {}
    exec(python_snippet(roots), names)
    assert np.array_equal(names["roots"].isolated, roots.isolated)
    assert capsys.readouterr().out.startswith(roots.verdict)


def test_exports_and_exact_forms_load_no_sympy():
    modules = "explorer.report.exports, explorer.hosts.workers"
    code = f"import sys, {modules}; print('sympy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_latex_compiles_and_stays_on_the_page(tmp_path):
    bodies = []
    for sample in [*SAMPLES, ("mat2-complex", f"[[1.{'1' * 300}, 1], [1, 1e-300]]")]:
        roots = solved(*sample)
        exact = exact_forms(roots) if sample in SAMPLES else None
        preamble, body = roots_latex(roots, exact, steps=True, standalone=True).split(BEGIN)
        bodies.append(body.removesuffix(END))
    for sample in [("cl21", "4"), ("cl30", "-1"), ("mat2-real", "[[5,4],[4,5]]")]:
        roots = solved(*sample)
        bodies += [roots_latex(roots, exact_forms(roots), True), roots_notebook_latex(roots)]
    for algebra in ALGEBRAS.values():
        rows = multiplication_table(algebra) + isomorphism_table(algebra)
        bodies.append(" ".join(f"${cell.latex}$" for row in rows for cell in row))
    assert_compiles(preamble + BEGIN + "\n\n".join(bodies) + END, tmp_path)
