"""Short names for the axes, and a key that says which coefficients each axis measures."""

from collections.abc import Sequence
from functools import cache, lru_cache

from explorer.algebra.structure import Algebra, Block, Notation
from explorer.scenes.placing import text_width
from explorer.text.writing import basis_text, prose_number

_BETWEEN = "\N{EM SPACE}"
_PURE_ONLY = "scalar parts are not drawn"


@cache
def axis_names(algebra: Algebra, block: Block) -> tuple[str, ...]:
    """The basis unit that each axis measures, or x, y and z if the axes mix coefficients.

    A complex matrix has the names of the Pauli matrices instead, since the action uses x, y and z
    for the axes of its sphere.
    """
    if algebra.notation is Notation.MATRIX and block.is_complex:
        return "σ₃", "σ₁", "σ₂"
    is_mixed = any(len(row) > 1 for row in block.project.rows)
    return ("x", "y", "z") if is_mixed else _coordinate_names(algebra, block)[1:4]


def direction_name(
    algebra: Algebra, block: Block, direction: Sequence[complex], digits: int = 2
) -> str:
    """A pure element in terms of the axes of space, as in `i + 2j`."""
    terms = []
    for x, axis in zip(direction, axis_names(algebra, block), strict=True):
        if x:
            number = prose_number(x, digits, algebra.unit_letter)
            factor = f"({number})" if " " in number else {"1": "", "−1": "−"}.get(number, number)
            terms.append(factor + axis)
    return " + ".join(terms).replace("+ −", "− ")


@lru_cache(64)
def key_lines(algebra: Algebra, block: Block, width: float, size: float) -> tuple[str, ...]:
    """The key, broken into lines of this width in pixels for type of this size."""
    lines: list[str] = []
    for entry in _entries(algebra, block):
        if lines and text_width(joined := lines[-1] + _BETWEEN + entry, size) <= width:
            lines[-1] = joined
        else:
            lines.append(entry)
    return tuple(lines)


def _entries(algebra: Algebra, block: Block) -> list[str]:
    names, short = _coordinate_names(algebra, block), axis_names(algebra, block)
    v, big_v = names[1:4], names[5:]
    if short == v:
        return [f"● v: {', '.join(v)}", f"○ V: {', '.join(big_v)}"] if big_v else [_PURE_ONLY]
    halves = (("● ", v), ("○ ", big_v)) if big_v else (("", v),)
    return [
        f"{glyph}{axis}: {name}"
        for glyph, half in halves
        for axis, name in zip(short, half, strict=True)
    ]


def _coordinate_names(algebra: Algebra, block: Block) -> tuple[str, ...]:
    """Each block coordinate in terms of the coefficients: `k`, `−e₁₃` or `(a₁₁+a₂₂)/2`."""
    basis, names = [x.replace("ia", "Im a") for x in basis_text(algebra)], []
    for row in block.project.rows:
        terms = "".join(f"{'+' if weight > 0 else '−'}{basis[column]}" for column, weight in row)
        text, denominator = terms.removeprefix("+"), row[0][1].denominator
        names.append(text if denominator == 1 else f"({text})/{denominator}")
    return tuple(names)
