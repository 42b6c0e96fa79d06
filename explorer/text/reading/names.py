"""Which coefficient each name stands for, where the parts of a value have names.

The names may come from text, as `named_text` finds them, or from a Python object.
"""

import re
from collections.abc import Sequence

from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.structure import Algebra, Notation

_SCALARS = {"w", "s", "r", "re", "real", "scalar", "1"}
_PREFIX = r"\A(?:.*[._ ]|q(?:uat)?|rot)(?=.)"
"""What is left out of a name such as `orientation.x`, `qx` or `rot_x`."""

AXIS_AND_ANGLE = (
    "The list and the number could be an axis and an angle, or a vector and a scalar",
    "Write a scalar first, as in (1, [2, 3, 4]), and a turn by 90° about k as exp(k 45°).",
)
"""The cause and the advice for ([0, 0, 1], 1.57), which many libraries take for a rotation."""


def part_indices(
    names: Sequence[object], algebra: Algebra, is_ordered: bool = False
) -> list[int | None] | None:
    """For each coefficient, the index of the name that gives it, or None for a zero.

    The names x, y, z, w give [3, 0, 1, 2]. The result is None if the names say nothing about the
    parts, as the numbers of a table's rows do. `is_ordered` is for values that could be read by
    position too, such as a table's columns. Their names count only if they are a complete set.
    """
    given = [name if isinstance(name, str) else "" for name in names]
    units = ["1" if name.lower() in _SCALARS else name.replace("_", "") for name in given]
    if given and set(units) <= set(algebra.basis) and set(units) != {"1"}:
        return _indices_of(algebra.basis, units)
    bare = [re.sub(_PREFIX, "", name.lower()) for name in given]
    if sorted(bare) in (list("abcd"), list("0123")):
        return _indices_of(sorted(bare), bare)
    # With eight coefficients, the other columns could be the imaginary parts.
    if len(given) > 4 and algebra.dimension <= 4 and (among := _among_others(given)):
        check_quaternions(algebra)
        return among
    # Two of x, y, z mean a quaternion, but a table's columns x and y may be those of a matrix.
    least = 3 if is_ordered else 2
    vector = next((x for x in ("xyz", "ijk") if len(set(x) & set(bare)) >= least), None)
    if vector is None or (is_ordered and (len(bare) != 4 or bare[1:] == list(vector))):
        return None
    parts = ["w" if name in _SCALARS else name for name in bare]
    if sorted(parts) != sorted("w" + vector):
        raise InputError(
            f"The parts are named {', '.join(name[:12] for name in given[:9])}. "
            f"Give w, {', '.join(vector)} once each."
        )
    check_quaternions(algebra)
    return _indices_of("w" + vector, parts)


def _among_others(names: list[str]) -> list[int | None] | None:
    """The indices of the only complete quaternion among columns such as t, x, y, z, qx, qy, qz, qw.

    Its four names must share one prefix, here q.
    """
    by_prefix: dict[str, list[tuple[str, int]]] = {}
    for n, name in enumerate(map(str.lower, names)):
        if re.search(r"[wxyzijk]\Z|(?<=q)\d\Z", name):
            by_prefix.setdefault(name[:-1], []).append((name[-1], n))
    complete: list[list[int | None]] = []
    for group in by_prefix.values():
        for wanted in ("wxyz", "wijk", "0123"):
            if sorted(part for part, _ in group) == sorted(wanted):
                complete.append([dict(group)[part] for part in wanted])
    return complete[0] if len(complete) == 1 else None


def check_quaternions(algebra: Algebra) -> None:
    if not takes_quaternions(algebra):
        raise WrongAlgebraError(
            f"The parts are those of a quaternion, not of {algebra.id}. Choose hamilton."
        )


def takes_quaternions(algebra: Algebra) -> bool:
    """Whether w, x, y and z can be its first four coefficients. Cl(0,2) is Hamilton's algebra."""
    return algebra.notation is Notation.QUATERNION or algebra.signature == (0, 2)


def _indices_of(wanted: Sequence[str], names: list[str]) -> list[int | None]:
    if len(set(names)) < len(names):
        raise InputError("A part is named twice. Give each part once.")
    return [names.index(name) if name in names else None for name in wanted]
