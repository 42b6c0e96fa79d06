"""What the letters i, j, k, I and the blades stand for in each notation."""

import re
from functools import cache
from itertools import combinations, pairwise

from explorer.algebra.catalogue import ALGEBRAS, clifford_model
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.entries import has_complex_entries, imaginary_unit, needs_real
from explorer.text.reading.refusal import quoted, refusal
from explorer.text.reading.words import Word

_IMAGINARY = ("i", "j", "I", "J", "im")


def resolve(words: list[Word], algebra: Algebra | None) -> None:
    """Give each UNIT its value, and mark each ^ that is an outer product."""
    units = [current for current in words if current.type == "UNIT"]
    if algebra is None:
        if units:
            cause = f"{quoted(units[0])} is not a real number"
            raise refusal(units[0].position, cause, "Type a number such as 0.5, 1/3 or √2/2.")
        return
    for before, current in zip([words[-1], *words], words, strict=False):
        if current.type == "UNIT":
            current.unit = _value(current, before, algebra)
    if algebra.notation is Notation.QUATERNION:
        _check_capitals([unit for unit in units if not unit.in_list], algebra)
    if algebra.notation is Notation.MULTIVECTOR:
        _mark_wedges(words)
    imaginary = [unit for unit in units if unit.in_list or algebra.notation is Notation.MATRIX]
    for first, second in pairwise(unit for unit in imaginary if unit != "im"):
        if str(first) != str(second):
            cause = f"Both {quoted(first)} and {quoted(second)} stand for the imaginary unit"
            raise refusal(second.position, cause, "Use one of them throughout the entries.")


def _value(unit: Word, before: Word, algebra: Algebra) -> Element:
    name = re.sub(r"[_{}]", "", unit).replace("%i", "i" if algebra.id == "hamilton" else "im")
    is_matrix = algebra.notation is Notation.MATRIX
    exponent_advice = ""
    if before.type == "NUMBER" and not unit.gap and re.fullmatch(r"e\d+", unit):
        exponent_advice = f" For a power of ten write {before[-12:]}e+{name[1:9]}."
    if is_matrix and not unit.in_list and name[0] == "I":
        cause = f"{quoted(name)} could be the identity or the imaginary unit"
        advice = "Write 1 for the identity matrix and i for the imaginary unit."
        raise refusal(unit.position, cause, advice)
    if unit.in_list or is_matrix:
        if name not in _IMAGINARY or algebra.notation is Notation.MULTIVECTOR:
            cause = f"The entries of a list or matrix are numbers, and {quoted(name)} is a unit"
            advice = "Leave the units out." + exponent_advice
            raise refusal(unit.position, cause, advice, WrongAlgebraError)
        if not has_complex_entries(algebra):
            raise refusal(unit.position, *needs_real(algebra), WrongAlgebraError)
        return imaginary_unit(algebra)
    if algebra.notation is Notation.QUATERNION:
        return _quaternion_unit(name, unit.position, algebra)
    return _blade(name, unit.position, algebra, exponent_advice)


@cache
def _basis_element(algebra: Algebra, name: str) -> Element:
    return Element.of(algebra, (int(label == name) for label in algebra.basis))


def _quaternion_unit(name: str, position: int, algebra: Algebra) -> Element:
    for spelling in ("I" if name == "im" else name, name.lower()):
        if spelling in algebra.basis:
            return _basis_element(algebra, spelling)
    advice = f"Use i, j and k, or choose a Clifford algebra such as {clifford_model(algebra).id}."
    cause = f"{quoted(name)} is not a unit of {algebra.id}"
    if name == "im":
        advice = f"Write i, or choose {algebra.complexification} for the imaginary unit."
    raise refusal(position, cause, advice, WrongAlgebraError)


def _check_capitals(units: list[Word], algebra: Algebra) -> None:
    """Refuse an I that could be either the unit i or the imaginary unit.

    Real quaternions may be written 1 + 2I + 3J, all in capitals. Beside a small letter, an I is
    the imaginary unit, which only complex quaternions have. These must then use small letters.
    """
    capital = next((unit for unit in units if unit == "I"), None)
    if capital is None:
        return
    if algebra.complexification and any(unit.islower() for unit in units):
        cause = f"“I” beside small letters is the imaginary unit, which {algebra.id} does not have"
        advice = f"Choose the complex algebra {algebra.complexification}, or write i."
        raise refusal(capital.position, cause, advice, WrongAlgebraError)
    if not algebra.complexification and any(unit in ("J", "K") for unit in units):
        cause = "“I” could be the unit i or the imaginary unit"
        advice = "Write i, j and k in small letters, and I only for the imaginary unit."
        raise refusal(capital.position, cause, advice)


def _blade(name: str, position: int, algebra: Algebra, exponent_advice: str) -> Element:
    """A blade with its vectors in any order. Each swap of two changes the sign: e21 is −e12."""
    vectors = sum(algebra.signature)
    letters = {(0, 1): _IMAGINARY, (1, 0): ("j",)}.get(algebra.signature, ())
    if name in ("I", f"I{vectors}", *letters):
        return _basis_element(algebra, algebra.basis[-1])
    digits = name[1:]
    ordered = name[0] + "".join(sorted(digits))
    if ordered not in algebra.basis:
        raise _no_such_blade(name, ordered, position, algebra, exponent_advice)
    swaps = sum(first > second for first, second in combinations(digits, 2))
    return -_basis_element(algebra, ordered) if swaps % 2 else _basis_element(algebra, ordered)


def _no_such_blade(
    name: str, ordered: str, position: int, algebra: Algebra, exponent_advice: str
) -> InputError:
    owners = [other.id for other in ALGEBRAS.values() if ordered in other.basis]
    advice = f"Its blades are {', '.join(algebra.basis[1:])}"
    advice += f"; {ordered} is in {', '.join(owners)}." if owners else "."
    kind = "blade" if name[0] == "e" else "unit"
    cause = f"There is no {kind} {quoted(name)} in {algebra.id}"
    return refusal(position, cause, advice + exponent_advice, WrongAlgebraError)


def _mark_wedges(words: list[Word]) -> None:
    """A ^ before a blade, or before a bracket that holds one, cannot be a power."""
    for n, caret in enumerate(words):
        if caret != "^":
            continue
        depth = 0
        for current in words[n + 1 :]:
            depth += (current.type == "OPEN") - (current.type == "CLOSE")
            if current.type == "UNIT":
                caret.type = "WEDGE"
            if current.type == "UNIT" or (depth <= 0 and current.type != "SIGN"):
                break
