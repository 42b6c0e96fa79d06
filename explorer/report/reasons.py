"""Why a block has the roots it has, in plain words about the plane of B."""

from explorer.roots.cases import Case, Shape
from explorer.roots.equation import SQUARE, Equation
from explorer.roots.outcomes import Outcome

_ON_THE_AXIS = "B lies on the scalar axis, and so in every plane through it. "
_SPHERES = (
    _ON_THE_AXIS + "Each holds its {n} complex roots: those on the axis are isolated, and each "
    "mirrored pair sweeps out a sphere."
)
_SHEETS = (
    _ON_THE_AXIS + "A complex one holds {n} roots, and each mirrored pair of them sweeps out a "
    "two-sheet hyperboloid."
)
_ONE_EACH = "Odd powers fill this whole plane once: each eigenvalue has one real {root}."
_ONE_ON_THE_EDGE = "B lies on a dashed line, where one eigenvalue is 0. " + _ONE_EACH
_ONE_NULL = (
    "Odd powers fill each side of the upright axis once, so B has one root, on its own side."
)
_ONE_NUMBER = "Odd powers fill the whole line once, so B has one root, on its own side of 0."
_ZERO = "B lies at 0, where the {all} of any B nearby meet."

_ANY = {
    Case.DEFINITE_ZERO: _ZERO,
    Case.NUMBER_ZERO: _ZERO,
    Case.COMPLEX_GENERIC: "B has two eigenvalues, and each has {count} roots. A root of B picks "
    "one of each: {n} × {n} ways.",
    Case.COMPLEX_SINGULAR: "One eigenvalue of B lies at 0 and has only one root, which leaves "
    "{n} × 1 picks. B is a zero divisor.",
}
_EVEN = {
    Case.NULL_POSITIVE: "B lies in the half plane that {value}s fill, with one root in each half.",
    Case.NULL_NONPOSITIVE: "B is not inside the half plane that {value}s fill: its roots have run "
    "off to infinity.",
    Case.POSITIVE_EIGENVALUES: "B lies inside the wedge that {value}s fill. {Taking} folds all "
    "four wedges onto that one, so each holds a root.",
    Case.NEGATIVE_EIGENVALUES: "B lies opposite the wedge that {value}s fill: its eigenvalues are "
    "negative and unequal.",
    Case.SINGULAR_POSITIVE: "B lies on the edge of the wedge that {value}s fill, where four roots "
    "merge into two. It is a zero divisor.",
    Case.SINGULAR_NEGATIVE: "B lies on a dashed line, but not on the edge of the wedge that "
    "{value}s fill.",
    Case.NEGATIVE_DETERMINANT: "B lies outside the wedge that {value}s fill: its determinant is "
    "negative, and {any}’s never is.",
    Case.NUMBER_POSITIVE: "B lies right of 0, on the half line that {value}s fill, with one root "
    "on each side.",
    Case.NUMBER_NEGATIVE: "B lies left of 0, off the half line that {value}s fill.",
}
"""Where the eigenvalues are real, every even power does what the square does."""
_SQUARE = {
    Case.ELLIPTIC: "B lies in a complex plane, where squaring doubles the angle: one root has "
    "half B’s angle, and the other is opposite.",
    Case.DEFINITE_POSITIVE: "B lies on the positive scalar axis, so every plane through that axis "
    "gives the same two roots.",
    Case.DEFINITE_NEGATIVE: "B lies on the scalar axis, and so in every plane through it. Each "
    "plane holds two roots, and together they form a sphere.",
    Case.INDEFINITE_POSITIVE: "B lies on the scalar axis, and so in every plane through it. "
    "Beside the two roots on the axis, each plane like this one holds two more: a one-sheet "
    "hyperboloid.",
    Case.INDEFINITE_ZERO: "B is 0, and in a plane like this one the whole upright axis squares to "
    "0. Those lines form a double cone.",
    Case.INDEFINITE_NEGATIVE: "B lies on the scalar axis, and so in every plane through it. Each "
    "complex one holds two roots, and together they form a two-sheet hyperboloid.",
    Case.COMPLEX_NULL: "B’s eigenvalues have met, though B is not a plain number, so a root must "
    "pick the same root for both.",
    Case.COMPLEX_NILPOTENT: "Both eigenvalues of B lie at 0, though B is not 0. A root’s would "
    "too, and then it would square to 0.",
    Case.COMPLEX_SCALAR: "B is a plain number, with equal eigenvalues. Picking the same root "
    "twice gives two roots; picking opposite ones leaves the direction free.",
    Case.COMPLEX_ZERO: "B is 0, and so is the square of anything with both eigenvalues at 0: "
    "every v and V that are perpendicular and equally long.",
    Case.NUMBER_COMPLEX: "Squaring doubles the angle, so one root has half B’s angle, and the "
    "other is opposite.",
    Case.TWO_BLOCKS: "A root is one root from each of two blocks.",
}
_HIGHER = {
    Case.ELLIPTIC: "B lies in a complex plane, where a power multiplies the angle: one root has "
    "1/{n} of B’s angle, and all {n} are evenly spaced round a circle.",
    Case.DEFINITE_POSITIVE: _SPHERES,
    Case.DEFINITE_NEGATIVE: _SPHERES,
    Case.INDEFINITE_POSITIVE: _SHEETS,
    Case.INDEFINITE_ZERO: "B is 0, and in a plane like this one every power of the upright axis "
    "is 0. Those lines form a double cone.",
    Case.INDEFINITE_NEGATIVE: _SHEETS,
    Case.COMPLEX_NULL: "B’s eigenvalues have met, though B is not a plain number, so a root must "
    "pick the same one of the {n} roots for both.",
    Case.COMPLEX_NILPOTENT: "Both eigenvalues of B lie at 0, though B is not 0. A root’s would "
    "too, and then all its higher powers would be 0.",
    Case.COMPLEX_SCALAR: "B is a plain number, with equal eigenvalues. Picking the same {root} "
    "twice gives {n} roots; each pair of different ones leaves the direction free.",
    Case.COMPLEX_ZERO: "B is 0, and so is every higher power of anything with both eigenvalues "
    "at 0: every v and V that are perpendicular and equally long.",
    Case.NUMBER_COMPLEX: "A power multiplies the angle, so one root has 1/{n} of B’s angle, and "
    "all {n} are evenly spaced round a circle.",
}
_ODD = {
    Case.NULL_POSITIVE: _ONE_NULL,
    Case.NULL_NONPOSITIVE: _ONE_NULL,
    Case.POSITIVE_EIGENVALUES: "B lies in the right wedge, and so does its root. " + _ONE_EACH,
    Case.NEGATIVE_EIGENVALUES: "B lies in the left wedge, and so does its root. " + _ONE_EACH,
    Case.NEGATIVE_DETERMINANT: "B’s eigenvalues differ in sign, and so do its root’s. " + _ONE_EACH,
    Case.SINGULAR_POSITIVE: _ONE_ON_THE_EDGE,
    Case.SINGULAR_NEGATIVE: _ONE_ON_THE_EDGE,
    Case.NUMBER_POSITIVE: _ONE_NUMBER,
    Case.NUMBER_NEGATIVE: _ONE_NUMBER,
}
_UPRIGHT = "B lies on the upright axis, which no power reaches: its root has run off to infinity."
_ONE_SHEET = " Planes with wedges add a one-sheet one."
_GAPS = {"any": "an even power", "Taking": "An even power", "all": "roots"}
_SQUARE_GAPS = {"any": "a square", "Taking": "Squaring", "all": "two roots", "count": "two"}
_TABLES = {
    "square": (_ANY | _EVEN | _SQUARE, _SQUARE_GAPS),
    "even": (_ANY | _EVEN | _HIGHER, _GAPS),
    "odd": (_ANY | _ODD | _HIGHER, _GAPS),
}
"""By `Words.reasons`, the sentence for each case, and words for its gaps."""


def reason(found: Outcome, equation: Equation) -> str:
    words = equation.words
    sentences, more = _TABLES[words.reasons]
    text = sentences[found.case]
    if text is _ONE_NULL and not found.count:
        text = _UPRIGHT
    elif text is _SHEETS and Shape.ONE_SHEET in found.shapes:
        text += _ONE_SHEET
    own = {"count": equation.degree, "root": words.root, "value": words.value}
    return text.format(n=equation.degree, **own | more)


def reason_for_squares(case: Case) -> str:
    return reason(Outcome(case, ()), SQUARE)
