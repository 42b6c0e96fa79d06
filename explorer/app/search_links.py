"""A student's finds as the `found` field of a link, and checking them again when it is opened.

Finds are joined by `|`. A typed one is its text, and a landing of the trial is `@`, the block from
1, x and y, and for a scalar B the real and then the imaginary parts of the upright direction. So a
link holds what the student did, and not which roots count as found.
"""

from urllib.parse import unquote

from explorer.algebra.errors import InputError
from explorer.app import fields
from explorer.app.state import ExplorerState
from explorer.roots.rootset import RootSet
from explorer.search.attempts import recognised
from explorer.search.finds import TrialPosition
from explorer.search.progress import CLAIMS, Search, check_link_limits
from explorer.search.trial import has_many_planes, root_radius
from explorer.text.reading.refusal import quoted

_ESCAPES = str.maketrans({"%": "%25", "|": "%7C", "@": "%40"})
_DIGITS = 10
_TOLERANCE = 1e-8
"""How far a landing may be from a root, as a share of the size of the roots."""


def spell_finds(search: Search) -> str:
    return "|".join(
        x.translate(_ESCAPES) if isinstance(x, str) else _spell(x) for x in search.finds.entries
    )


def _spell(position: TrialPosition) -> str:
    block, place, upright = position
    parts = [x.real for x in upright]
    if any(x.imag for x in upright):
        parts += [x.imag for x in upright]
    # The upright keeps all its digits, since they decide whether it squares to 0.
    numbers = [
        f"{place.real:.{_DIGITS}g}",
        f"{place.imag:.{_DIGITS}g}",
        *(repr(x + 0.0).removesuffix(".0") for x in parts),
    ]
    return f"@{block + 1}," + ",".join(numbers)


def open_finds(state: ExplorerState, text: str) -> None:
    """Records every find that holds, and then complains of the first that does not."""
    entries = text.split("|")
    check_link_limits([None if x.startswith("@") else unquote(x) for x in entries])
    typed = unquote(" ".join(entries)).replace("@", "")
    search, wrong = state.compute(_replayed, state.roots, entries, typed=typed)
    state.record(search)
    if wrong:
        others = f", nor are {len(wrong) - 1} more" if wrong[1:] else ""
        raise InputError(f"{quoted(wrong[0])} is not a root of this B{others}.")


def _replayed(roots: RootSet, entries: list[str]) -> tuple[Search, list[str]]:
    """The search that these entries make, and those of them that are no root."""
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
        index = fields.index_below(number, len(search.trials), 1)
        x, y, *parts = fields.numbers(rest, max(rest.count(",") + 1, 2))
    except InputError:
        return None
    roots = search.roots.blocks[index]
    lengths = ((3, 6) if roots.block.is_complex else (3,)) if has_many_planes(roots) else (0,)
    if len(parts) not in lengths or (parts and not 1e-3 < max(map(abs, parts)) < 1e3):
        return None
    upright = tuple(map(complex, parts[:3], parts[3:])) if parts[3:] else tuple(parts)
    radius = _TOLERANCE * root_radius(roots, search.trials[index].plane)
    return search.landed(TrialPosition(index, complex(x, y), upright), radius)


def open_claims(state: ExplorerState, text: str) -> None:
    """Judges the link's claims again, against the finds that have just been checked."""
    for claim in text.split(",", len(CLAIMS) - 1):
        state.record(state.present_search.claimed(fields.one_of(claim, CLAIMS)))
