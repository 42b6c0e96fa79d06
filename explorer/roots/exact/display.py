"""Lists of SymPy coefficients that a notebook shows as elements, with their units."""

import sympy

from explorer.algebra.structure import Algebra, Notation
from explorer.text.writing import basis_latex


class ExactRoot(list[sympy.Expr]):
    """The coefficients of one root."""

    algebra: Algebra

    def latex(self) -> str:
        if self.algebra.notation is Notation.MATRIX:
            imaginary = self[4:] or [0] * 4
            entries = (x + sympy.I * y for x, y in zip(self[:4], imaginary, strict=True))
            return str(sympy.latex(sympy.Matrix(2, 2, list(entries)), mat_delim="("))
        terms = [sympy.latex(self[0])] if self[0] != 0 else []
        for value, unit in zip(self[1:], basis_latex(self.algebra)[1:], strict=True):
            factor = rf"\left({sympy.latex(value)}\right)" if value.is_Add else sympy.latex(value)
            if value != 0:
                terms.append({"1": "", "-1": "-"}.get(factor, factor + r"\,") + unit)
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex()}$"


class ExactRoots(list[list[sympy.Expr]]):
    def _repr_latex_(self) -> str | None:
        rows = [f"&{row.latex()}" for row in self if isinstance(row, ExactRoot)]
        if not rows or len(rows) < len(self):
            return None
        return r"$\displaystyle \begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}$"


def displayed(algebra: Algebra, rows: list[list[sympy.Expr]]) -> ExactRoots:
    roots = ExactRoots()
    for row in map(ExactRoot, rows):
        row.algebra = algebra
        roots.append(row)
    return roots
