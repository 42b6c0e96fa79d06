"""The names of axes."""

from functools import cache

from explorer.algebra.structure import Algebra, Block
from explorer.text.writing import basis_text


@cache
def coordinate_names(algebra: Algebra, block: Block) -> tuple[str, ...]:
    """Each block coordinate in terms of the coefficients: `k`, `−e₁₃` or `(a₁₁ + a₂₂)/2`."""
    basis = ["scalar" if name == "1" else name for name in basis_text(algebra)]
    names = []
    for row in block.project.rows:
        terms = " ".join(f"{'+' if weight > 0 else '−'} {basis[column]}" for column, weight in row)
        text = terms[2:] if terms[0] == "+" else "−" + terms[2:]
        denominator = row[0][1].denominator
        names.append(text if denominator == 1 else f"({text})/{denominator}")
    return tuple(names)


def pure_axis_titles(algebra: Algebra, block: Block) -> list[str]:
    names = coordinate_names(algebra, block)
    if not block.is_complex:
        return list(names[1:])
    if any(len(row) > 1 for row in block.project.rows):
        return [f"v{n}, V{n}" for n in "₁₂₃"]
    return [f"v: {names[n]}, V: {names[n + block.width]}" for n in (1, 2, 3)]
