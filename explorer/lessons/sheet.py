"""A lesson as a LaTeX sheet: its problems with room to work, and then the key."""

from collections.abc import Sequence

from explorer.algebra.structure import Algebra, Notation
from explorer.lessons.key import notation, solution, stated
from explorer.lessons.lesson import Lesson, Step
from explorer.lessons.prose import words_latex
from explorer.report.exports import fitted_lines, latex_document
from explorer.report.tables import multiplication_table
from explorer.report.typeset import Formula, formula, joined, left_side
from explorer.roots.rootset import RootSet

_ROOM_TO_WORK = "2.4cm"
_RARE_LETTERS = (
    "% A letter that pdfLaTeX lacks is shown as its code. XeLaTeX prints it, given a font for it.\n"
    r'\def\rare#1{\ifdefined\Umathcode\char"#1\relax\else\fbox{\tiny#1}\allowbreak\fi}'
)


def sheet_latex(lesson: Lesson, answers: Sequence[RootSet]) -> str:
    """A whole document. `answers` has the roots of each step."""
    steps = [step.worded for step in lesson.steps]
    problems = [
        rf"\section*{{{words_latex(lesson.title or 'Problems')}}}",
        "Find every $A$, or show that there is none. There may be infinitely many.",
    ]
    key = [r"\clearpage\section*{Answers}"]
    met: set[Algebra] = set()
    for number, (step, roots) in enumerate(zip(steps, answers, strict=True), 1):
        algebra = roots.algebra
        equation = fitted_lines(
            [stated(formula("# = B", left_side(roots.equation)), roots.element)]
        )
        heading = rf"\textbf{{{number}. {words_latex(step.title)}}}\hfill "
        heading += rf"\emph{{{words_latex(algebra.name)}}}"
        is_new, met = algebra not in met, met | {algebra}
        problems.append(_problem(heading, _rules(algebra) * is_new, equation, step))
        key += [rf"\bigskip\filbreak {heading}", equation, notation(algebra) * is_new]
        key += [solution(roots), rf"\emph{{Note.}} {words_latex(step.note)}" * bool(step.note)]
    parts = [*problems, *key]
    rare = [_RARE_LETTERS] * any(r"\rare{" in part for part in parts)
    return latex_document("\n\n".join(filter(None, [*rare, *parts])))


def _problem(heading: str, rules: str, equation: str, step: Step) -> str:
    """One box, so that a problem and its room to work stay on one page."""
    body = "\n\n".join(filter(None, [heading, rules, words_latex(step.question), equation]))
    return (
        r"\begin{minipage}[t]{\linewidth}\setlength{\parskip}{1ex}\raggedright\hrule\medskip"
        f"\n{body}\n"
        rf"\vspace*{{{_ROOM_TO_WORK}}}\end{{minipage}}"
    )


def _rules(algebra: Algebra) -> str:
    """How to multiply, so that the sheet can be used without the app."""
    is_complex = algebra.blocks[0].is_complex
    if algebra.notation is Notation.MATRIX:
        entries = "complex, with $i^2 = -1$" if is_complex else "real"
        return f"Matrices are multiplied as usual. The entries of $A$ and $B$ are {entries}."
    table = multiplication_table(algebra)

    def rule(row: int, column: int) -> Formula:
        """Row 0 and column 0 of the table are headings, and 1 is for the identity."""
        factors = [table[row][0]] if row == column else [table[row][0], table[0][column]]
        return formula("#² = #" if row == column else "## = #", *factors, table[row][column])

    if algebra.notation is Notation.QUATERNION:
        rows = [[rule(row, column) for column in (2, 3, 4)] for row in (2, 3, 4)]
        centre = " The unit $I$ commutes with everything, and $I^2 = -1$." if is_complex else ""
        products = fitted_lines(joined(",  ", row) for row in rows)
        return f"Coefficients are real.{centre} The units multiply as follows.\n{products}"
    vectors = range(2, 2 + sum(algebra.signature))
    squares = joined(",  ", [rule(n, n) for n in vectors])
    text = f"Coefficients are real, and ${squares.latex}$."
    if len(vectors) > 1:
        swapped, blade = formula("e₂ e₁ = −e₁ e₂"), formula("e₁₂ = e₁ e₂")
        text += (
            f" Different vectors anticommute, as in ${swapped.latex}$. "
            f"Several indices stand for a product, as in ${blade.latex}$."
        )
    return text
