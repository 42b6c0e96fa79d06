"""The LaTeX that the page shows is turned back into numbers and held against the family."""

import math
import re

import numpy as np
import pytest

from explorer.report.equations import equation_lines, parametrisation_lines
from explorer.roots.solver import solve
from explorer.text.reading import as_element, parse
from tests.samples import SAMPLES, solved

WITH_FAMILIES = [sample for sample in SAMPLES if solved(*sample).families]
GREEK = {"α": "alpha", "φ": "varphi", "ψ": "psi", "ρ": "rho", "h": "h"}
FUNCTIONS = {"sqrt": math.sqrt, "cos": math.cos, "sin": math.sin, "sgn": lambda x: 1 - 2 * (x < 0)}


def python(latex):
    """The few constructs of a parametrisation as a Python expression."""
    code = re.sub(r"\\operatorname\{sgn\}", "sgn", latex).replace(r"\cdot", "@")
    code = re.sub(r"\\frac(\{.*\})(\{\d+\})", r"\1/\2", code)
    code = re.sub(r" ?_\{\+\}", "P", re.sub(r" ?_\{-\}", "M", code))
    code = re.sub(r"(?<=\d)\\sqrt", " sqrt", code)
    code = re.sub(r"_\{(\d)\}", r"\1", code).replace("\\", " ").replace("^", "**")
    code = re.sub(r"\|([vV])\|", r"size_\1", code).replace("{", "(").replace("}", ")")
    code = re.sub(r"\|([^|]+)\|", r"abs(\1)", re.sub(r"(cos|sin) +(\w+)", r"\1(\2)", code))
    return re.sub(r"(?<=[\w)]) +(?=[\w(])", "*", code.strip())


def evaluate(latex, names):
    return np.asarray(eval(python(latex), FUNCTIONS | names))


def coordinates(lines, names):
    """Follow the definitions, in whatever order they can be followed."""
    pending = [line.split(" = ") for line in lines if not re.match(r"[Af]|\\qquad|\\oper", line)]
    for _ in range(4):
        for left, right in pending:
            try:
                value = evaluate(right, names)
            except NameError:
                continue
            if "cos" in left:
                names["theta"] = math.acos(value / (names["size_v"] * names["size_V"]))
            else:
                names[python(left)] = value
    return names | {f"{x}{n + 1}": names[x][n] for x in "vV" if x in names for n in range(3)}


def member(lines, names, algebra):
    """Put numbers for the coordinates in the lines that give A, and read the result."""
    joined = "\n".join(lines).replace("\n\\qquad {}", " ").replace(r"\approx", "=")
    parts = {}
    for name, right in re.findall(r"^(A\S*) = (?!f)(.*)$", joined, re.MULTILINE):
        text = re.sub(r"([xyvV])_\{(\d)\}", lambda m: f"({names[m[1] + m[2]]:.15f})", right)
        parts[name] = parse(text, algebra).floats
    if "A" in parts:
        return parts["A"]
    one, top = np.eye(algebra.dimension)[[0, -1]]
    halves = [((one + top) / 2, parts["A_{+}"]), ((one - top) / 2, parts["A_{-}"])]
    return sum(algebra.multiply(*half) for half in halves)


@pytest.mark.parametrize(("algebra", "text"), WITH_FAMILIES)
def test_the_lines_give_the_members_of_the_family(algebra, text):
    roots, random = solved(algebra, text), np.random.default_rng(0)
    for family in roots.families:
        lines = [line.latex for line in parametrisation_lines(roots, family)]
        equations = [line.latex for line in equation_lines(roots, family)]
        assert all(line.isascii() for line in lines + equations)
        tolerance = 1e-4 if any(r"\approx" in line for line in lines) else 1e-12
        for _ in range(3):
            values = [random.uniform(p.low, p.high) for p in family.parameters]
            marks = "PPMM" if len(family.continua) > 1 else [""] * 4
            given = {
                GREEK[p.symbol] + mark: math.radians(x) if p.is_angle else x
                for p, x, mark in zip(family.parameters, values, marks, strict=False)
            }
            names = coordinates(lines, given)
            for written in (lines, equations):
                found = member(written, names, roots.algebra)
                assert np.allclose(found, family.member(values), rtol=0, atol=tolerance)
            constraints = [x.split(" = ") for x in equations if not re.match(r"[Af]|\\qquad", x)]
            assert len(constraints) == family.dimension // 2
            for left, right in constraints:
                assert evaluate(left, names) == pytest.approx(evaluate(right, names), abs=1e-12)


def test_b_is_exact_and_a_float_keeps_its_shortest_decimal():
    for roots, b in [
        (solved("hamilton", "-1/3"), r"\frac{1}{3}"),
        (solve(as_element([-0.1, 0, 0, 0], "hamilton")), "0.1"),
    ]:
        assert [line.latex for line in equation_lines(roots, roots.families[0])] == [
            r"A = x_{1} \mathbf{i} + x_{2} \mathbf{j} + x_{3} \mathbf{k}",
            f"x_{{1}}^2 + x_{{2}}^2 + x_{{3}}^2 = {b}",
        ]
