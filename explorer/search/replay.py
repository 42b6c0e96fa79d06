"""A student's finds as text, for a link or a hand-in, and checking them again.

A typed find is its text, and a landing of the trial is `@`, the block from 1, x and y, and for a
scalar B the real and then the imaginary parts of the upright direction. So the text holds what the
student did, and not which roots count as found.
"""

from collections.abc import Sequence
from urllib.parse import unquote

from explorer.roots.rootset import RootSet
from explorer.search.attempts import recognised
from explorer.search.finds import Finds, TrialPosition
from explorer.search.progress import Search, check_link_limits
from explorer.search.trial import has_many_planes, root_radius
from explorer.text.writing import float_list

_ESCAPES = str.maketrans({"%": "%25", "|": "%7C", "@": "%40"})
_DIGITS = 10
_TOLERANCE = 1e-8
"""How far a landing may be from a root, as a share of the size of the roots."""


def spelled_finds(finds: Finds) -> tuple[str, ...]:
    return tuple(x.translate(_ESCAPES) if isinstance(x, str) else _spell(x) for x in finds.entries)


def _spell(position: TrialPosition) -> str:
    block, place, upright = position
    parts = [x.real for x in upright]
    if any(x.imag for x in upright):
        parts += [x.imag for x in upright]
    # The upright keeps all its digits, since they decide whether it squares to 0.
    direction = float_list(x + 0.0 for x in parts)
    landing = f"@{block + 1},{place.real:.{_DIGITS}g},{place.imag:.{_DIGITS}g}"
    return f"{landing},{direction}" if direction else landing


def check_spelled(entries: Sequence[str]) -> None:
    check_link_limits([None] * len(entries))  # At once, if there are too many.
    check_link_limits([unquote(x) for x in entries if not x.startswith("@")])


def replayed(roots: RootSet, entries: Sequence[str]) -> tuple[Search, list[str]]:
    """The search that these entries make, and those of them that are no root."""
    check_spelled(entries)
    search, wrong = Search.begin(roots), []
    for entry in entries:
        if entry.startswith("@"):
            after = _landed(search, entry[1:])
        else:
            attempt = recognised(roots, unquote(entry))
            after = search.tried(attempt) if attempt else None
        if after:
            search = after
        else:
            wrong.append(unquote(entry))
    return search.reopened(), wrong


def _landed(search: Search, text: str) -> Search | None:
    number, _, rest = text.partition(",")
    try:
        index = range(1, len(search.trials) + 1).index(int(number))
        x, y, *parts = numbers = list(map(float, rest.replace(",", " ").split()))
    except ValueError:
        return None
    roots = search.roots.blocks[index]
    lengths = ((3, 6) if roots.block.is_complex else (3,)) if has_many_planes(roots) else (0,)
    if len(parts) not in lengths or not all(abs(value) <= 1e300 for value in numbers):
        return None
    if parts and not 1e-3 < max(map(abs, parts)) < 1e3:
        return None
    upright = tuple(map(complex, parts[:3], parts[3:])) if parts[3:] else tuple(parts)
    radius = _TOLERANCE * root_radius(roots, search.trials[index].plane)
    return search.landed(TrialPosition(index, complex(x, y), upright), radius)
