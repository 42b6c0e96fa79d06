"""Patches between frames, so that only what changed is sent. `client/patch.js` applies them.

They are JSON merge patches (RFC 7386) that also reach into lists, and carry numbers as base64.
"""

import json
from array import array
from binascii import b2a_base64
from collections.abc import Callable
from itertools import chain, compress, count
from operator import ne
from typing import Any

from explorer.scenes.arrays import Cells, Doubles, Indices, Singles

_ENCODER = json.JSONEncoder(
    separators=(",", ":"), allow_nan=False, ensure_ascii=False, check_circular=False
)
to_json = _ENCODER.encode


def merge_patch(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """What turns `old` into `new`. From {} that is all of `new`, as it travels."""
    patch = {
        key: _change(before, value)
        for key, value in new.items()
        if (before := old.get(key)) is not value and before != value
    }
    return patch if old.keys() == new.keys() else patch | dict.fromkeys(old.keys() - new.keys())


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
    # The zeros come first because `max` would keep a leading NaN, which is a gap in a line.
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
