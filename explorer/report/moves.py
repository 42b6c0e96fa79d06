"""Turns an element into a `Move` for each block, and says in words what a move does."""

import math
import re
from functools import cache

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.structure import Algebra, Notation
from explorer.geometry.action import PAULI, JordanForm, Move, Parts, Subject, larger_first
from explorer.geometry.directions import angle_of
from explorer.report.tables import representations
from explorer.report.typeset import readable
from explorer.roots.cases import Signs
from explorer.roots.equation import Equation
from explorer.roots.invariants import Eigenvalues
from explorer.text.writing import basis_text, number_text

_SAME = 1e-9
"""Factors or angles that differ by less than this are described as equal."""
_MOST_DIGITS = 8


def moves_of(algebra: Algebra, floats: Floats) -> list[Move]:
    """The move in each block of the element with these coefficients.

    The plane and the sphere use the same matrices as the Algebra tab shows.
    """
    subject = Subject.of(algebra.blocks[0])
    points = [block.project.matrix @ floats for block in algebra.blocks]
    if subject is Subject.LINE:
        return [Move.of_number(point[0]) for point in points]
    if subject is Subject.SOLID:
        return [Move.of_quaternion(point) for point in points]
    (matrices,) = (x for x in representations(algebra) if x.target.notation is Notation.MATRIX)
    entries = (matrices.target.blocks[0].numbers(x) for x in matrices.images(floats))
    return [Move(subject, x.reshape(2, 2)) for x in entries]


def move_in_block(algebra: Algebra, index: int, point: Floats, known: Eigenvalues) -> Move:
    """The move of the element that has the coordinates `point` in this block.

    Its eigenvalues are `known` from the solver. Its pure part is converted separately, since
    subtracting a large central part from the matrix would lose it.
    """
    block = algebra.blocks[index]
    move = moves_of(algebra, block.embed.matrix @ point)[index]
    if not block.squares:
        return move
    is_pure = np.arange(block.size) % block.width > 0
    pure = moves_of(algebra, block.embed.matrix @ (point * is_pure))[index].matrix
    return Move(move.subject, move.matrix, Parts(*larger_first(known), pure))


@cache
def named_axes(algebra: Algebra) -> dict[str, Floats]:
    """The axes of the solid or the sphere, by name.

    Each is the axis that one of the algebra's first three units turns about or fixes, and has that
    unit's name. Matrices and algebras of two blocks have x, y and z instead.
    """
    if algebra.notation is Notation.MATRIX or len(algebra.blocks) > 1:
        return dict(zip("xyz", np.eye(3), strict=True))
    units = (moves_of(algebra, unit)[0].matrix for unit in np.eye(algebra.dimension)[1:4])
    parts = (np.einsum("kij,ji->k", PAULI, unit) / 2 for unit in units)
    return {name: x.real - x.imag for name, x in zip(basis_text(algebra)[1:], parts, strict=False)}


def short(value: complex, digits: int = 3, unit: str = "I") -> str:
    """A number for a label or a sentence, such as 1.41, −2×10⁵ or 10²⁰."""
    text = readable(number_text(value, digits, unit)).replace("-", "−")
    return re.sub(r"^(−?)1×", r"\1", text)


def _factor_text(value: complex, unit: str = "I") -> str:
    """A factor with enough digits to tell it from 1, so that 1.0001 does not read as “×1”."""
    texts = (short(value, digits, unit) for digits in range(3, 11))
    return next((text for text in texts if text != "1"), "1")


def factor_texts(move: Move) -> list[str]:
    """A move's two real eigenvalues, with enough digits to tell them apart.

    If seven digits do not, they are written as a sum and a difference, such as (1 + 5×10⁻¹³).
    """
    larger, smaller, half_gap = (x.real for x in move.parts[:3])
    for digits in range(3, _MOST_DIGITS):
        texts = [short(larger, digits), short(smaller, digits)]
        if texts[0] != texts[1] or not half_gap:
            return texts
    signs = "+−" if half_gap > 0 else "−+"
    return [f"({short(larger)} {sign} {short(abs(half_gap))})" for sign in signs]


def move_text(algebra: Algebra, move: Move, signs: Signs) -> str:
    """What a root does, as words that follow its name: “is a mirror in the line at 45°”."""
    subject = move.subject
    if subject is Subject.LINE:
        return _on_line(float(move.matrix[0, 0]))
    if signs.delta and not move.determinant:  # The determinant is too small for a float.
        return f"squeezes almost the whole {subject.value} together"
    if subject is Subject.PLANE:
        return _on_plane(move)
    if move.jordan_form is JordanForm.ZERO:
        return f"is 0, which has no inverse: the {subject.value} vanishes"
    return _on_solid(algebra, move) if subject is Subject.SOLID else _on_sphere(algebra, move)


def why_no_root(subject: Subject, signs: Signs, equation: Equation) -> str:
    """Why no move applied n times, or no steady motion, gives B's move. It follows B's name."""
    if not equation.is_power:
        return f"{_what_no_motion_does(subject, signs)}, and no steady motion does that"
    done = f"done {equation.words.times}"
    if subject is Subject.LINE:
        return f"reverses the line, and no number {done} does that"
    if signs.delta < 0:
        return f"flips the plane: the F comes out mirrored. No move {done} does that"
    if not signs.b:
        what = "the plane onto a line" if subject.is_flat else "the sphere to a point"
        return f"collapses {what}, and that to 0. So would a root, which {done} leaves only 0"
    return f"reverses a dashed line. A root would keep that line, and {done} could not reverse it"


def _what_no_motion_does(subject: Subject, signs: Signs) -> str:
    if not (signs.delta if signs.omega else signs.b):
        return f"collapses the {subject.value}"
    if subject is Subject.LINE:
        return "reverses the line"
    return (
        "mirrors the F" if signs.delta < 0 else "reverses a dashed line without being a half turn"
    )


def _on_line(number: float) -> str:
    if not number:
        return "collapses the line to 0"
    if number < 0:
        return "reverses the line" + _scaling_clause(-number)
    return "moves nothing" if _is_one(number) else f"scales the line ×{_factor_text(number)}"


def _on_plane(move: Move) -> str:
    first, lines = move.parts.larger, _line_texts(move)
    scaling, slant = _scaling_clause(abs(first)), "" if move.keeps_angles else "slanted "
    half_turn = " with a half turn" if first.real < 0 else ""
    match move.jordan_form:
        case JordanForm.ZERO:
            return "collapses the plane to 0"
        case JordanForm.NILPOTENT:
            return f"collapses the plane onto {lines[0]}, and that line to 0"
        case JordanForm.PROJECTION:
            return f"is a projection onto {lines[0]}{half_turn}{scaling}"
        case JordanForm.SCALAR if half_turn:
            return f"is a half turn{scaling}"
        case JordanForm.SCALAR:
            return f"scales the plane ×{_factor_text(first)}" if scaling else "moves nothing"
        case JordanForm.SHEAR:
            return f"is a shear along {lines[0]}{half_turn}{scaling}"
    if not lines:
        way = "anticlockwise" if move.normalised[1, 0].real > 0 else "clockwise"
        return f"is a {slant}turn by {short(abs(math.degrees(angle_of(first))))}° {way}{scaling}"
    if not move.scalar:
        return f"is a {slant}mirror in {lines[0]}{scaling}"
    if move.determinant.real < 0:
        kind = "a stretch with a flip"
    else:
        kind = ("a boost" if _is_one(abs(move.factor) * move.size) else "a stretch") + half_turn
    factors = factor_texts(move)
    return f"is {kind}: ×{factors[0]} along {lines[0]}, ×{factors[1]} along {lines[1]}"


def _line_texts(move: Move) -> list[str]:
    """Names for the lines that a move keeps, by their angles in whole degrees.

    If both round to the same angle, the second is named by how far it is from the first.
    """
    angles = [round(math.degrees(math.atan2(y, x))) % 180 for x, y in move.fixed]
    texts = [f"the line at {angle}°" for angle in angles]
    if len(angles) == 2 and angles[0] == angles[1]:
        (_, b), (c, _) = move.parts.pure.real.tolist()
        between = math.degrees(math.atan2(abs(move.parts.half_gap), abs(b - c) / 2))
        texts[1] = f"one {short(between, 2)}° from it"
    return texts


def _on_solid(algebra: Algebra, move: Move) -> str:
    size, angle = short(abs(move.factor) * move.size), move.rotation[1]
    if move.jordan_form is JordanForm.SCALAR:
        text = "is a full turn about any axis" if angle > 180 else "turns nothing"
    else:
        text = _rotation(algebra, move)
        if angle > 180 + _SAME:
            text += ", the long way round"
    return text if size == "1" else f"{text}. Its size is {size}"


def _on_sphere(algebra: Algebra, move: Move) -> str:
    if move.is_singular:
        text = "collapses the sphere to a point"
        return text if move.scalar else f"{text}, and that to 0"
    ratio = move.eigenvalues[0] / move.eigenvalues[1]
    angle, boost = abs(math.degrees(angle_of(ratio))), abs(ratio)
    if move.jordan_form is JordanForm.SCALAR:
        text = "moves nothing"
    elif move.jordan_form is JordanForm.SHEAR:
        text = "is a shear, along circles through its one fixed point"
    elif move.keeps_angles:
        text = _rotation(algebra, move)
    elif _is_one(boost):
        text = f"is a slanted turn by {short(angle)}° round two fixed points"
    else:
        text = f"is a boost ×{_factor_text(boost)} from one fixed point to the other"
        if angle > _SAME:
            text += f", with a turn by {short(angle)}°"
    factor = move.factor * move.size
    if abs(factor - 1) < _SAME:
        return text
    return f"{text}. The sphere cannot show its factor {_factor_text(factor, algebra.unit_letter)}"


def _rotation(algebra: Algebra, move: Move) -> str:
    axis, angle = move.rotation
    parts = (short(round(float(axis @ unit), 2)) for unit in named_axes(algebra).values())
    return f"is a rotation by {short(angle)}° about the axis ({', '.join(parts)})"


def _scaling_clause(factor: float) -> str:
    return "" if _is_one(factor) else f", scaled ×{_factor_text(factor)}"


def _is_one(factor: float) -> bool:
    return abs(factor - 1) <= _SAME
