"""The answer and its reason as a person would say them, for the page's headline.

`RootSet.verdict` and `RootSet.reason` are the library's words, and give the whole story. A reason
here is one short sentence, with no symbol but B and the algebra's units.
"""

from functools import cache

from explorer.algebra.structure import Algebra, Notation
from explorer.report.counting import counted_reason
from explorer.report.details import eigenvalues_in_words
from explorer.roots.cases import Case, Shape
from explorer.roots.equation import Equation
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.text.writing import basis_text

_NUMBERS = (
    "no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
    "twelve",
)  # fmt: skip
_SHAPES = {
    Shape.SPHERE: "sphere",
    Shape.ONE_SHEET: "hyperboloid",
    Shape.TWO_SHEETS: "hyperboloid",
    Shape.CONE: "cone",
}

_ROUND = "As with complex numbers, the roots are evenly spaced, and one has {share} B’s angle."
_OUTSIDE = "{Powers} fill only the tinted wedge, and B lies outside it."
_LIKE_I = "Like {negative}, infinitely many directions square to −1, and each gives roots."
_ONLY_ZERO = "Here only 0 has the {power} 0."
_REASONS = {
    Case.ELLIPTIC: _ROUND,
    Case.NUMBER_COMPLEX: _ROUND,
    Case.NUMBER_ZERO: _ONLY_ZERO,
    Case.NULL_POSITIVE: "{Powers} cover the tinted half plane twice, and B lies in it.",
    Case.NULL_NONPOSITIVE: "{Powers} fill only the tinted part, and B is not inside it.",
    Case.POSITIVE_EIGENVALUES: "{Powers} cover the tinted wedge four times, and B lies in it.",
    Case.SINGULAR_POSITIVE: "B lies on the tinted wedge’s edge, where four roots merge into two.",
    Case.NEGATIVE_EIGENVALUES: _OUTSIDE,
    Case.SINGULAR_NEGATIVE: _OUTSIDE,
    Case.NEGATIVE_DETERMINANT: _OUTSIDE,
    Case.DEFINITE_POSITIVE: _LIKE_I,
    Case.DEFINITE_ZERO: _ONLY_ZERO,
    Case.DEFINITE_NEGATIVE: _LIKE_I,
    Case.INDEFINITE_POSITIVE: _LIKE_I,
    Case.INDEFINITE_ZERO: "Here {negative} + {positive} squares to 0, like infinitely many more.",
    Case.INDEFINITE_NEGATIVE: _LIKE_I,
    Case.COMPLEX_GENERIC: "B has two eigenvalues, and each has {n} {root}s.",
    Case.COMPLEX_SINGULAR: "One eigenvalue of B has {n} {root}s; the other is 0, with only one.",
    Case.COMPLEX_NULL: "B’s two eigenvalues have met, so both must take the same {root}.",
    Case.COMPLEX_NILPOTENT: "Both eigenvalues are 0, and a root with those would give 0, not B.",
    Case.COMPLEX_SCALAR: "B’s eigenvalues are equal, and taking different roots leaves the "
    "direction free.",
    Case.COMPLEX_ZERO: "Everything with both eigenvalues 0 has the {power} 0.",
}
_ONLY_REAL = "Here only real numbers have a positive square."
_LIKE_J = "Here {positive}² = +1, unlike Hamilton’s units, so not every root is real."
_ONCE = "An odd power folds nothing over, so it reaches B just once."
_UPRIGHT = "B lies on the upright axis, which no {power} reaches."

_LONE_NEGATIVE = "{values}, and the negative one has no real {root}."
_OF_MATRICES = {
    Case.ELLIPTIC: "{values}, which take conjugate roots in {n} ways.",
    Case.POSITIVE_EIGENVALUES: "{values}, and each has two real {root}s.",
    Case.NEGATIVE_EIGENVALUES: "{values}: negative and unequal, as no real {power}’s are.",
    Case.NEGATIVE_DETERMINANT: _LONE_NEGATIVE,
    Case.SINGULAR_NEGATIVE: _LONE_NEGATIVE,
    Case.SINGULAR_POSITIVE: "{values}, and 0 has only one {root}.",
    Case.COMPLEX_SINGULAR: "{values}, and 0 has only one {root}.",
    Case.COMPLEX_GENERIC: "{values}, and each has {n} {root}s.",
}
_ONE_REAL_EACH = "{values}, and each has one real {root}."
_JORDAN = "{values}, with one eigenvector, so both take the same {root}."
_ROOTLESS_JORDAN = "{values}, with one eigenvector and no real {root}."
_IDENTITY = "Every vector is an eigenvector, so a root may choose its own two."


def answer(roots: RootSet) -> str:
    """What follows “A² = B has”, such as “four roots” or “a whole sphere of roots”."""
    count, families = len(roots.isolated), roots.families
    noun = _noun(roots.equation)
    points = f"{_spelled(count)} {noun}{'s' * (count > 1)}"
    if not families:
        return f"infinitely many {noun}s" if roots.is_endless else points
    shapes = {_SHAPES.get(x.continua[0].shape) if len(x.continua) == 1 else None for x in families}
    shape = shapes.pop() if len(shapes) == 1 else None
    if roots.is_endless:
        continua = f"infinitely many {f'{shape}s' if shape else 'continua'}"
        if roots.blocks[1:] or roots.algebra.blocks[0].is_complex:
            count = 0  # Here the isolated ones may be endless too, so they are not counted.
    elif len(families) == 1:
        continua = f"a whole {shape or 'continuum'}"
    else:
        continua = f"{_spelled(len(families))} whole {f'{shape}s' if shape else 'continua'}"
    return f"{points} and {continua} of others" if count else f"{continua} of {noun}s"


def _noun(equation: Equation) -> str:
    """An equation has solutions. It is B that has logarithms."""
    return "root" if equation.words.noun == "root" else "solution"


def count_in_brief(
    equation: Equation, points: int, continua: int = 0, is_endless: bool = False
) -> str:
    """For a tile or a map, such as “4 roots” or “2 roots + continuum”."""
    noun = _noun(equation)
    if is_endless:
        return "∞ continua" if continua else f"∞ {noun}s"
    isolated = f"{points or 'no'} {noun}{'s' * (points > 1)}"
    if not continua:
        return isolated
    surfaces = "continuum" if continua == 1 else f"{continua} continua"
    return f"{isolated} + {surfaces}" if points else surfaces


def plain_reason(roots: RootSet) -> str:
    if len(roots.blocks) > 1:
        return _of_two_blocks(roots)
    (part,) = roots.blocks
    if not roots.equation.is_power:
        return counted_reason(part)
    words = _words(roots.algebra, roots.equation)
    if roots.algebra.notation is Notation.MATRIX:
        values = eigenvalues_in_words(part.invariants, part.signs)
        return _matrix_template(part).format(**words, values=values)
    return _template(part).format(**words)


def _template(part: BlockRoots) -> str:
    case, signs = part.case, part.signs
    if part.equation.degree % 2 and signs.w and signs.omega >= 0 and not part.block.is_complex:
        return _ONCE if len(part.points) else _UPRIGHT
    if case is Case.DEFINITE_POSITIVE and not part.continua:
        return _ONLY_REAL
    if case is Case.INDEFINITE_POSITIVE and part.continua[0].shape is Shape.ONE_SHEET:
        return _LIKE_J
    return _REASONS[case]


def _matrix_template(part: BlockRoots) -> str:
    b, w, omega, _ = part.signs
    if not (b or omega):
        return _REASONS[Case.COMPLEX_NILPOTENT if w else Case.COMPLEX_ZERO]
    if not w:
        return _IDENTITY
    if not omega:
        return _JORDAN if len(part.points) else _ROOTLESS_JORDAN
    if part.equation.degree % 2 and omega > 0 and not part.block.is_complex:
        return _ONE_REAL_EACH
    return _OF_MATRICES[part.case]


def _of_two_blocks(roots: RootSet) -> str:
    counts = [
        "∞" if x.continua or x.outcome.is_endless else str(len(x.points)) for x in roots.blocks
    ]
    noun = roots.equation.words.noun
    if "0" not in counts:
        return f"B splits into two blocks, and a {noun} pairs one from each: {' × '.join(counts)}."
    lacking = BLOCK_NAMES[counts.index("0")].lower()
    return f"B splits into two blocks, and {lacking} has no {noun}."


@cache
def _words(algebra: Algebra, equation: Equation) -> dict[str, str]:
    """What the templates ask for. `negative` and `positive` are units with such a square."""
    units = {sign: name for name, sign in reversed(unit_squares(algebra, pure=True).items())}
    return {
        "n": _spelled(equation.degree),
        "share": equation.words.share,
        "root": equation.words.root,
        "power": equation.words.value,
        "Powers": f"{equation.words.value.capitalize()}s",
        "negative": units.get(-1, ""),
        "positive": units.get(1, ""),
    }


def unit_squares(algebra: Algebra, pure: bool = False) -> dict[str, int]:
    """The squares of i, j and k, or of the vectors. `pure` takes the first three of any units."""
    if algebra.notation is Notation.MATRIX:
        return {}
    count = 3 if pure or algebra.notation is Notation.QUATERNION else sum(algebra.signature)
    names = basis_text(algebra)[1 : count + 1]
    return {name: algebra.table[n, n][0] for n, name in enumerate(names, 1)}


@cache
def rule(algebra: Algebra) -> str:
    """What defines the algebra, such as “i² = −1,  j² = k² = +1,  ij = k”."""
    is_complex = algebra.blocks[0].is_complex
    if algebra.notation is Notation.MATRIX:
        return "row times column" + ",  i² = −1" * is_complex
    by_sign: dict[int, list[str]] = {}
    for name, sign in unit_squares(algebra).items():
        by_sign.setdefault(sign, []).append(f"{name}²")
    rules = [" = ".join([*x, "+1" if sign > 0 else "−1"]) for sign, x in by_sign.items()]
    if algebra.notation is Notation.QUATERNION:
        rules += [f"ij = {'−' * (algebra.table[1, 2][0] < 0)}k", *["I² = −1"] * is_complex]
    elif sum(algebra.signature) > 1:
        rules.append("e₁e₂ = −e₂e₁ = e₁₂")
    return ",  ".join(rules)


def _spelled(count: int) -> str:
    return _NUMBERS[count] if count < len(_NUMBERS) else str(count)
