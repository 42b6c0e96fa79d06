"""Why B has the roots it has, for degrees above 2. Those for square roots are in `cases`."""

from explorer.algebra.degrees import root_noun
from explorer.roots.cases import Case, Shape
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
_ZERO = "B lies at 0, where the roots of any B nearby meet."

_EVERY_DEGREE = {
    Case.ELLIPTIC: "B lies in a complex plane, where a power multiplies the angle: one root has "
    "1/{n} of B’s angle, and all {n} are evenly spaced round a circle.",
    Case.DEFINITE_POSITIVE: _SPHERES,
    Case.DEFINITE_ZERO: _ZERO,
    Case.DEFINITE_NEGATIVE: _SPHERES,
    Case.INDEFINITE_POSITIVE: _SHEETS,
    Case.INDEFINITE_ZERO: "B is 0, and in a plane like this one every power of the upright axis "
    "is 0. Those lines form a double cone.",
    Case.INDEFINITE_NEGATIVE: _SHEETS,
    Case.COMPLEX_GENERIC: "B has two eigenvalues, and each has {n} roots. A root of B picks one "
    "of each: {n} × {n} ways.",
    Case.COMPLEX_SINGULAR: "One eigenvalue of B lies at 0 and has only one root, which leaves "
    "{n} × 1 picks. B is a zero divisor.",
    Case.COMPLEX_NULL: "B’s eigenvalues have met, though B is not a plain number, so a root must "
    "pick the same one of the {n} roots for both.",
    Case.COMPLEX_NILPOTENT: "Both eigenvalues of B lie at 0, though B is not 0. A root’s would "
    "too, and then all its higher powers would be 0.",
    Case.COMPLEX_SCALAR: "B is a plain number, with equal eigenvalues. Picking the same {root} "
    "twice gives {n} roots; each pair of different ones leaves the direction free.",
    Case.COMPLEX_ZERO: "B is 0, and so is every higher power of anything with both eigenvalues "
    "at 0: every v and V that are perpendicular and equally long.",
    Case.NUMBER_ZERO: _ZERO,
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


def reason(found: Outcome, degree: int) -> str:
    """Why the block has these roots, in plain words about the plane of B."""
    case = found.case
    if degree == 2:
        return case.reason
    if case in _EVERY_DEGREE:
        text = _EVERY_DEGREE[case]
        if Shape.ONE_SHEET in found.shapes:
            text += _ONE_SHEET
    elif degree % 2:
        text = _ODD[case] if found.count else _UPRIGHT
    else:  # Where the eigenvalues are real, every even power does what the square does.
        text = case.reason.replace("squares", "{n}th powers").replace("a square", "an even power")
        text = text.replace("Squaring", "An even power")
    return text.format(n=degree, root=root_noun(degree))
