"""Closed forms, equations and exports above degree 2."""

import json
import math
import re
import shutil
import subprocess

import numpy as np
import pytest

import explorer
from explorer.hosts.workers import exact_forms_within
from explorer.report import exports
from explorer.report.equations import equation_lines
from explorer.report.exact_forms import exact_forms
from tests.known import KNOWN_NTH, element_of

EXTRA = [
    ("mat2-real", "[[37,54],[81,118]]", 3),
    ("mat2-real", "[[1,2],[3,4]]", 5),
    ("mat2-real", "[[1,-2],[3,1]]", 3),
    ("mat2-complex", "[[37,54],[81,118]]", 3),
    ("mat2-complex", "[[-1,2+i],[0,3i]]", 4),
    ("cl30", "1 + 2e1 + e12 + e23", 3),
    ("cl12", "2 + 11e123", 3),
    ("cl30", "1 + 2e123", 3),
    ("cl30", "-1 + 2e123 + e1 + e12", 5),
    ("cl01", "-3 - 4e1", 7),
    ("cl03", "1 + e1 - e23 + 3e123", 3),
    ("cl21", "2", 4),
    ("hamilton", "-√2", 5),
    ("hamilton", "cos(1) - sin(1) j", 3),
    ("hamilton", "π + √2 i", 4),
    ("coquaternion", [0.5, 0.0, 0.3, 0.4], 4),
    ("coquaternion", [0.1, 0.7, 0.3, 0.4], 3),
]
SAMPLES = [(element_of(x), x["n"]) for x in KNOWN_NTH if x["n"] > 2]
SAMPLES += [(explorer.parse(text, algebra), n) for algebra, text, n in EXTRA]


def read(text, algebra):
    """The grammar has neither atan nor n-th roots, so each of those becomes a decimal first."""

    def number(inside):
        return explorer.parse(inside, "cl10").floats[0]

    def radical(found):
        return f"({number(found[1]) ** (1 / int(found[2])):.17f})"

    brackets = r"\([^()]*\)"
    for _ in range(5):
        brackets = rf"\((?:[^()]|{brackets})*\)"
    text = re.sub(f"atan({brackets})", lambda x: f"({math.atan(number(x[1])):.17f})", text)
    return explorer.parse(re.sub(rf"(\d+|{brackets})\^\(1/(\d+)\)", radical, text), algebra).floats


@pytest.mark.parametrize(("element", "n"), SAMPLES, ids=repr)
def test_closed_forms_have_the_values_of_the_roots(element, n):
    roots = explorer.nth_roots(element, n)
    rows = zip(roots.isolated, exact_forms(roots).text, roots.exact(), strict=True)
    for root, text, numbers in list(rows)[:: -1 - len(roots.isolated) // 2]:
        assert np.allclose([float(x) for x in numbers], root, rtol=0, atol=1e-13)
        assert np.allclose(read(text, element.algebra.id), root, rtol=0, atol=1e-13), text


@pytest.mark.parametrize(
    ("algebra", "text", "n", "form"),
    [
        ("mat2-real", "[[37,54],[81,118]]", 3, "[[1, 2], [3, 4]]"),
        ("hamilton", "(1 + 2i + 3j + 4k)^5", 5, "1 + 2i + 3j + 4k"),
        ("cl01", "2 + 11e1", 3, "2 + e1"),
        ("hamilton", "-16", 3, "-2·2^(1/3)"),
        ("hamilton", "k", 3, "(√3 + k)/2"),
        ("hamilton", "cos(1) + sin(1) i", 3, "cos(1/3) + sin(1/3) i"),
    ],
)
def test_a_plain_answer_is_recognised(algebra, text, n, form):
    assert form in exact_forms(explorer.nth_roots(text, n, algebra)).text


def test_a_near_miss_is_not_taken_for_a_plain_answer():
    roots = explorer.nth_roots("[[37, 54], [81, 118 + 1e-20]]", 3, "mat2-real")
    assert "^(1/3)" in exact_forms(roots).text[0]


def test_the_workers_take_the_degree():
    roots = explorer.nth_roots("1+2e1+3e2+4e3+5e12+6e13+7e23+8e123", 3, "cl30")
    assert exact_forms_within(roots, 600) == exact_forms(roots)


@pytest.mark.parametrize(
    ("algebra", "text", "n"),
    [("hamilton", "2", 3), ("cl20", "-3", 5), ("cl20", "3", 4), ("cl20", "1", 6),
     ("cl30", "1 + 2e123", 3), ("cl30", "-8", 3)],
)  # fmt: skip
def test_the_equations_of_a_family_have_its_centre_and_size(algebra, text, n):
    roots = explorer.nth_roots(text, n, algebra)
    for family in roots.families:
        (part,), (block,) = family.continua, roots.algebra.blocks
        lines = [x.text.split(" = ") for x in equation_lines(roots, family) if " = " in x.text]
        centre = "0" if re.search("[xv]₁", lines[0][1]) else lines[0][1]
        assert block.numbers(block.project.matrix @ read(centre, algebra))[0] == pytest.approx(
            part.centre
        )
        letters = {name: f"({value})" for name, value in lines if name in "pqr"}
        sides = (right for left, right in lines[1:] if left not in letters)
        values = [
            read(
                " ".join(letters.get(x, x) for x in re.split(r"\b([pqr])(?![a-z])", side)), algebra
            )[0]
            for side in sides
        ]
        assert complex(*values) == pytest.approx(-part.square if block.is_definite else part.square)


@pytest.mark.parametrize(("element", "n"), SAMPLES[::4], ids=repr)
def test_exports(element, n):
    roots = explorer.nth_roots(element, n)
    record = json.loads(exports.roots_json(roots, steps=True))
    assert (record["format"], record["degree"], record["warning"]) == (1, n, "")
    assert np.array_equal(record["principal"], roots.principal)
    assert any("The eigenvalues" in step["title"] for step in record["steps"])
    text = exports.roots_text(roots, steps=True)
    assert ("Principal root: A" in text) == (
        roots.principal is not None
    ) and "quare" not in text.replace("its square is", "")
    assert len(exports.roots_csv(roots).splitlines()) == 1 + len(roots.isolated) + 20 * len(
        roots.families
    )
    assert roots.verdict in roots._repr_latex_()
    script = {}
    exec(exports.python_snippet(roots), script)
    assert np.array_equal(script["roots"].isolated, roots.isolated)


def test_the_derivation_gives_the_eigenvalues_and_their_roots():
    text = exports.roots_text(explorer.nth_roots("[[8, 1], [0, -27]]", 3, "mat2-real"), steps=True)
    assert all(x in text for x in ("λ₊ = 8", "λ₋ = -27", "μ₀ = 2", "ν₁ = -3"))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(tmp_path):
    every = [explorer.nth_roots(*x) for x in SAMPLES[::5]]
    every.append(explorer.nth_roots("-1", 4, "cl30"))
    body = "\n\n".join(exports.roots_latex(x, exact_forms(x), steps=True) for x in every)
    document = exports.roots_latex(every[0], standalone=True)
    (tmp_path / "roots.tex").write_text(
        document.replace(r"\end{document}", body + "\n\\end{document}"), "utf-8"
    )
    command = ["pdflatex", "-halt-on-error", "-draftmode", "roots.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert done.returncode == 0, done.stdout[-600:]
