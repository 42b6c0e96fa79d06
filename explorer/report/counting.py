"""Why B has its logarithms or the roots of its polynomial, by counting the μ over its eigenvalues.

Each reason is short enough for the page's headline, and needs no picture.
"""

from explorer.roots.cases import Case
from explorer.roots.logarithms import Exponential
from explorer.roots.rootset import BlockRoots

_SINGULAR = "An exponential always has an inverse, and B has none."
_NEGATIVE = "B’s eigenvalues are real and differ, so a negative one would need a real logarithm."
_TURNING = "A logarithm holds B’s angle, and adding a whole turn to that gives B again."
_SURFACES = "A scalar lies in every plane, so the {turns} can be made about any direction."
_OF_LOGARITHMS = {
    Case.ELLIPTIC: _TURNING,
    Case.NUMBER_COMPLEX: _TURNING,
    Case.POSITIVE_EIGENVALUES: "B’s eigenvalues are positive and differ, so each takes its one "
    "real logarithm.",
    Case.NEGATIVE_EIGENVALUES: _NEGATIVE,
    Case.NEGATIVE_DETERMINANT: _NEGATIVE,
    Case.NULL_POSITIVE: "B’s eigenvalues have met, so both must take the one real logarithm.",
    Case.NULL_NONPOSITIVE: "B’s eigenvalues have met, and are negative, with no real logarithm.",
    Case.DEFINITE_POSITIVE: _SURFACES.format(turns="whole turns"),
    Case.INDEFINITE_POSITIVE: _SURFACES.format(turns="whole turns"),
    Case.DEFINITE_NEGATIVE: _SURFACES.format(turns="odd half turns"),
    Case.INDEFINITE_NEGATIVE: _SURFACES.format(turns="odd half turns"),
    Case.COMPLEX_GENERIC: "B has two eigenvalues, and each has logarithms a whole turn apart.",
    Case.COMPLEX_NULL: "B’s eigenvalues have met, so both must take the same logarithm.",
    Case.COMPLEX_SCALAR: "B’s eigenvalues are equal, and taking different logarithms leaves the "
    "direction free.",
    Case.NUMBER_POSITIVE: "Exponentials fill the positive half line once, and B lies on it.",
    Case.NUMBER_NEGATIVE: "Exponentials fill only the positive half line, and B is negative.",
}


def counted_reason(part: BlockRoots) -> str:
    if not isinstance(part.equation, Exponential):
        return _of_polynomial(part)
    is_singular = not (part.signs.delta if part.signs.omega else part.signs.b)
    return _SINGULAR if is_singular else _OF_LOGARITHMS[part.case]


def _of_polynomial(part: BlockRoots) -> str:
    signs, block, (plus, minus) = part.signs, part.block, part.branchings
    is_real = not block.is_complex and signs.omega >= 0
    first, second = (x.real if is_real else x.every for x in (plus, minus))
    kind = "real " * is_real
    numbers = _numbers(len(first), kind)
    if signs.omega > 0:
        few, many = sorted((len(first), len(second)))
        said = f"The polynomial takes {_numbers(many, kind)} to one eigenvalue of B"
        said += f" and {few or 'none'} to the other" if many else ", nor to the other"
        said += ". A root picks one of each" if few else ""
    elif signs.omega < 0:
        said = f"The polynomial takes {numbers} to B’s complex eigenvalue"
        said += ", and each gives a root" if first[1:] else ""
    elif signs.w:
        said = f"The polynomial takes {numbers} to B’s double eigenvalue"
        if lost := len(first) - len(part.points):
            which = "that" if len(first) == 1 else f"{lost} of them"
            return f"{said}. Its slope is 0 at {which}, where no root is left."
    elif not block.squares:
        said = f"The polynomial takes {numbers} to B"
    else:
        others = len(plus.every) - len(first)
        counted = f"{len(first) or 'no'} real and {others} complex numbers" if others else numbers
        said = f"The polynomial takes {counted} to the scalar B."
        return said + " A pair, or a double one, leaves the direction free." * bool(part.continua)
    has_merged = {*plus.multiple} & {*first} or {*minus.multiple} & {*second}
    return said + (". Some have merged at a critical value." if has_merged else ".")


def _numbers(count: int, kind: str = "") -> str:
    return f"{count or 'no'} {kind}number{'s' * (count > 1)}"


def within_turns(part: BlockRoots) -> str:
    """Such as “within 2 turns”, for the logarithms that are listed."""
    assert isinstance(part.equation, Exponential)
    turns = part.equation.turns
    return f"within {turns} turn{'s' * (turns > 1)}" if turns else "with no extra turn"


def turn_bound(part: BlockRoots) -> str:
    """What `within_turns` means."""
    half_turns = part.equation.degree
    return f"imaginary parts up to ±{half_turns if half_turns > 1 else ''}π"


def listing_rule(part: BlockRoots) -> str:
    return f"Listed are those whose eigenvalues have {turn_bound(part)}."
