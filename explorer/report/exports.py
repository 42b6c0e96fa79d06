"""A root set as text, LaTeX, JSON, CSV or a Python snippet."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from explorer.report.equations import equation_lines, parametrisation_lines
from explorer.report.listing import (
    ExactForms,
    decimal_element,
    exact_element,
    principal_lines,
    root_labels,
    root_lines,
)
from explorer.report.typeset import Formula, formula, prose_latex
from explorer.roots.families import Family
from explorer.roots.logarithms import Exponential
from explorer.roots.rootset import RootSet
from explorer.text.writing import element_text

if TYPE_CHECKING:
    from explorer.report.derivation import Derivation

JSON_FORMAT = 1
CSV_SAMPLES = 20
_TEXT_DIGITS = 10
_LATEX_DIGITS = 6
_LONGEST_TYPESET = 250
"""LaTeX shows a B of more characters than this rounded."""

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage{amsmath,amssymb,graphicx}
\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\raggedright
% One line of mathematics, shrunk if it is wider than the page.
\newcommand{\fitted}[1]{\par\sbox0{\quad$\displaystyle #1$}%
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\par}
\begin{document}
"""
_LATEX_WIDTH = 70
"""After this many visible characters, a line of LaTeX is broken at the next + or −."""
_LATEX_TOKEN = re.compile(r"\\(?:begin|end)\{\w+\}|\\[a-zA-Z]+|\\.|.")


class _Section(NamedTuple):
    heading: str
    note: str
    lines: list[Formula]


def roots_text(roots: RootSet, exact: ExactForms | None = None, steps: bool = False) -> str:
    """B as it was read, the verdict and its reason, the roots and the families."""
    paragraphs = (
        [section.heading, section.note, *(f"  {line.text}" for line in section.lines)]
        for section in _sections(roots, exact, steps, _TEXT_DIGITS)
    )
    return "\n\n".join("\n".join(filter(None, lines)) for lines in paragraphs)


def roots_latex(
    roots: RootSet,
    exact: ExactForms | None = None,
    steps: bool = False,
    standalone: bool = False,
    paper_route: bool = False,
) -> str:
    """Paragraphs that need only amsmath and amssymb, or with `standalone` a whole document."""
    paragraphs = []
    for heading, note, formulas in _sections(roots, exact, steps, _LATEX_DIGITS, paper_route):
        if standalone:
            display = fitted_lines(formulas)
        else:
            lines = [piece for line in formulas for piece in _broken(line.latex)]
            display = _aligned("align*", lines) if lines else ""
        text = rf"\medskip\noindent\textbf{{{prose_latex(heading)}.}} {prose_latex(note)}"
        paragraphs.append(f"{text.rstrip()}\n{display}".rstrip())
    body = "\n\n".join(paragraphs)
    return latex_document(body) if standalone else body


def latex_document(body: str) -> str:
    """A whole A4 document around this LaTeX."""
    return f"{_PREAMBLE}{body}\n\\end{{document}}\n"


def fitted_lines(formulas: Iterable[Formula]) -> str:
    """LaTeX for a `latex_document`, in which each formula is broken or shrunk to fit the page."""
    return "\n".join(rf"\fitted{{{piece}}}" for line in formulas for piece in _broken(line.latex))


def roots_notebook_latex(roots: RootSet) -> str:
    """One formula for Jupyter's `_repr_latex_`."""
    lines = [_element_line(roots).latex, rf"\textbf{{{roots.verdict}}}"]
    lines += [
        line.latex for line in root_lines(roots, None, _LATEX_DIGITS) + principal_lines(roots)
    ]
    for number, family in enumerate(roots.families, 1):
        heading = r"}\times\text{".join(_family_heading(number, family).split("×"))
        lines += [rf"\text{{{heading}}}", *(line.latex for line in equation_lines(roots, family))]
    return rf"$\displaystyle {_aligned('aligned', [x for line in lines for x in _broken(line)])}$"


def roots_json(roots: RootSet, exact: ExactForms | None = None, steps: bool = False) -> str:
    """Strict JSON; docs/exports.md describes the fields."""
    record: dict[str, Any] = {
        "format": JSON_FORMAT,
        "algebra": roots.algebra.id,
        "basis": roots.algebra.basis,
        "equation": roots.equation.words.fields.get("f", f"A^{roots.degree}"),
        "degree": roots.degree,
        "turns": roots.equation.turns if isinstance(roots.equation, Exponential) else None,
        "endless": roots.is_endless,
        "text": element_text(roots.element),
        "coefficients": roots.element.floats.tolist(),
        "exact_input": roots.element.is_exact,
        "rounded": roots.rounded,
        "case": roots.case.value,
        "block_cases": [block.case.value for block in roots.blocks],
        "verdict": roots.verdict,
        "reason": roots.reason,
        "labels": root_labels(roots),
        "isolated": roots.isolated.tolist(),
        "principal": None if roots.principal is None else roots.principal.tolist(),
        "families": [
            {
                "dimension": family.dimension,
                "description": family.description,
                "equations": [line.text for line in equation_lines(roots, family)],
                "parametrisation": [line.text for line in parametrisation_lines(roots, family)],
            }
            for family in roots.families
        ],
    }
    if exact:
        record["exact"] = {
            "text": [x or None for x in exact.text],
            "latex": [x or None for x in exact.latex],
        }
    if steps:
        derivation = _derivation(roots, paper_route=True)  # As the released format has it.
        record["steps"] = [
            {"title": step.title, "note": step.note, "text": step.text, "latex": step.latex}
            for step in derivation.steps
        ]
        record["warning"] = derivation.warning
    return json.dumps(record, indent=2, allow_nan=False)


def roots_csv(roots: RootSet) -> str:
    """The isolated roots, then samples of each family. No cell holds text that a user typed."""
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(["kind", "label", *roots.algebra.basis])
    for label, root in zip(root_labels(roots), roots.isolated.tolist(), strict=True):
        writer.writerow(["isolated", label, *root])
    for number, family in enumerate(roots.families, 1):
        for index, member in enumerate(family.sample(CSV_SAMPLES).tolist(), 1):
            writer.writerow(["sample", f"family {number} sample {index}", *member])
    if roots.is_endless:
        writer.writerow(["more", "they go on for ever", *[""] * roots.algebra.dimension])
    return output.getvalue()


def python_snippet(roots: RootSet) -> str:
    """A script that finds the same roots.

    A B that was given as floats is written as floats. As text it would be exact, and could then
    miss a degenerate case that its floats are taken to be on.
    """
    element = roots.element
    value = element_text(element) if element.is_exact else element.floats.tolist()
    call = roots.equation.words.call.format(repr(value))
    lines = [
        "import explorer",
        "",
        f"roots = explorer.{call}, algebra={roots.algebra.id!r})",
        f"print(roots.verdict)  # {roots.verdict}",
    ]
    if len(roots.isolated):
        lines.append(f"print(roots.isolated)  # columns: {' '.join(roots.algebra.basis)}")
    if roots.families:
        lines += ["for family in roots.families:", "    print(family, family.sample(3), sep='\\n')"]
    return "\n".join(lines) + "\n"


def _sections(
    roots: RootSet, exact: ExactForms | None, steps: bool, digits: int, paper_route: bool = False
) -> Iterator[_Section]:
    """What the text and the LaTeX export both hold, in order."""
    yield _Section(roots.algebra.name, "", [_element_line(roots)])
    could_have = roots.equation.has_principal and not roots.is_empty
    note = f"{roots.reason} {roots.no_principal}".rstrip() if could_have else roots.reason
    yield _Section(roots.verdict, note, root_lines(roots, exact, digits) + principal_lines(roots))
    for number, family in enumerate(roots.families, 1):
        lines = equation_lines(roots, family)
        if exact:
            lines += [line for line in parametrisation_lines(roots, family) if line not in lines]
        yield _Section(_family_heading(number, family), "", lines)
    if steps:
        derivation = _derivation(roots, paper_route)
        for number, step in enumerate(derivation.steps, 1):
            yield _Section(f"Step {number}. {step.title}", step.note, list(step.lines))
        if derivation.warning:
            yield _Section("Warning", derivation.warning, [])


def _derivation(roots: RootSet, paper_route: bool) -> "Derivation":
    from explorer.report.derivation import derive  # Slow to load, and seldom asked for.

    return derive(roots, paper_route)


def _element_line(roots: RootSet) -> Formula:
    """The line that gives B. Its text is exact, but its LaTeX is rounded if B is very long."""
    name = Formula(*(f"{opening}B" for opening in roots.equation.words.openings[:2]))
    line = formula("# = #", name, exact_element(roots.element))
    if len(line.text) <= _LONGEST_TYPESET:
        return line
    rounded = decimal_element(roots.algebra, roots.element.floats, _LATEX_DIGITS)
    return line._replace(latex=formula("# ≈ #", name, rounded).latex)


def _family_heading(number: int, family: Family) -> str:
    return f"Family {number}, of dimension {family.dimension}: {family.description}"


def _aligned(environment: str, lines: list[str]) -> str:
    rows = " \\\\\n".join(f"&{line}" for line in lines)
    return f"\\begin{{{environment}}}\n{rows}\n\\end{{{environment}}}"


def _broken(latex: str) -> list[str]:
    """A long formula as several lines, broken before + or − outside braces and matrices.

    A line may run a little longer if that keeps an inner bracket such as (6 + 6√3) together.
    """
    lines, depth, brackets, width = [""], 0, 0, 0
    for token in _LATEX_TOKEN.findall(latex):
        brackets += (token == r"\left") - (token == r"\right")
        limit = _LATEX_WIDTH + 10 if brackets > 1 else _LATEX_WIDTH
        is_due = token in "+-" and width > limit and lines[-1].endswith(" ")
        if is_due and not depth:
            lines.append(r"\qquad {}")
            width = 0
        depth += token == "{" or token.startswith(r"\begin")
        depth -= token == "}" or token.startswith(r"\end")
        width += token not in ("{", "}", "_", "^", r"\left", r"\right", r"\frac", r"\mathbf")
        lines[-1] += token
    if len(lines) == 1:
        return lines
    # \left and \right must pair up within a line.
    return [re.sub(r"\\(l)eft\b|\\(r)ight\b", r"\\Big\1\2", line) for line in lines]
