"""The difference between two versions of the page, so that only what has changed is sent.

A patch is a JSON merge patch (RFC 7386): a dict with the changed keys, and null for a removed one.
`client/patch.js` applies it. We add two things. A list that has changed in few places travels as
["~items", new length, place, change, place, change, ...]. An array of numbers travels as its type
and its bytes in base64, such as ["~f4", "AACAPw=="] for the single float 1.
"""

import json
from array import array
from binascii import b2a_base64
from collections.abc import Callable
from itertools import chain, compress, count
from operator import ne
from typing import Any

from explorer.scenes.arrays import Cells, Doubles, Indices, Singles
from explorer.scenes.plotly_types import Figure

_ENCODER = json.JSONEncoder(
    separators=(",", ":"), allow_nan=False, ensure_ascii=False, check_circular=False
)
to_json = _ENCODER.encode


def merge_patch(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """The patch that turns `old` into `new`. With an empty `old`, that is `new` encoded whole."""
    patch = {
        key: _change(before, value)
        for key, value in new.items()
        if (before := old.get(key)) is not value and before != value
    }
    return patch if old.keys() == new.keys() else patch | dict.fromkeys(old.keys() - new.keys())


def with_keyed_traces(figure: Figure) -> Figure:
    """With its traces in a dict, so that a patch can name the one attribute that has changed."""
    return figure | {"data": dict(enumerate(figure["data"]))}


def _change(old: Any, new: Any) -> Any:
    kind = type(new)
    if kind is dict:
        return merge_patch(old if type(old) is dict else {}, new)
    if kind in _PACKERS:
        return _PACKERS[kind](new)
    if kind is not list or not new:
        return new
    is_nested = type(new[0]) in (dict, list, *_PACKERS)
    if type(old) is not list:
        return [_change(None, item) for item in new] if is_nested else new
    places = [*compress(count(), map(ne, old, new)), *range(len(old), len(new))]
    if is_nested:
        changes = [(n, _change(old[n] if n < len(old) else None, new[n])) for n in places]
        return ["~items", len(new), *chain(*changes)]
    if len(places) + 2 < len(new):
        return ["~items", len(new), *chain(*[(n, new[n]) for n in places])]
    return new


def _doubles(values: Doubles) -> tuple[str, str]:
    return "~f8", _text(array("d", values))


def _singles(values: Singles) -> tuple[str, str]:
    # NaN marks a gap in a line. `max` skips a NaN unless it comes first, so zeros do.
    size = max(0.0, 0.0, *map(abs, values))
    fits = not size or 1e-30 < size < 1e30
    return ("~f4", _text(array("f", values))) if fits else _doubles(values)


def _text(binary: Any) -> str:
    return b2a_base64(binary, newline=False).decode()


_PACKERS: dict[type, Callable[[Any], Any]] = {
    Doubles: _doubles,
    Singles: _singles,
    Indices: lambda values: ("~u2", _text(array("H", values))),
    Cells: lambda cells: ("~u1", _text(cells.values), cells.columns),
}
