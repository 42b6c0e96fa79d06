"""Patches between frames, so that only what changed is sent. `client/patch.js` applies them.

They are JSON merge patches (RFC 7386) that also reach into lists and into markup.
"""

import base64
import json
from itertools import compress
from operator import ne
from typing import Any

import numpy as np

_BINARY_TYPES = {"f8", "f4", "u1", "u2"}
_LONGEST_LIST = 32
_SHORTEST_MARKUP = 120
_SAME = object()


def merge_patch(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """What turns `old` into `new`."""
    patch: dict[str, Any] = dict.fromkeys(old.keys() - new.keys())
    for key, value in new.items():
        before = old.get(key)
        if before is not value and (change := _change(before, value)) is not _SAME:
            patch[key] = change
    return patch


def _change(old: Any, new: Any) -> Any:
    kind = type(new)
    if kind is not type(old):
        return new
    if kind is dict:
        return merge_patch(old, new) or _SAME
    if kind is np.ndarray:
        is_same = old.tobytes() == new.tobytes() and old.shape == new.shape
        return _SAME if is_same and old.dtype == new.dtype else new
    if kind is list:
        return _change_of_list(old, new) if len(old) == len(new) else new
    if old == new:
        return _SAME
    if kind is str and len(new) > _SHORTEST_MARKUP and 0 < old.count('"') == new.count('"'):
        # Between quotes lie the attributes' values, and the text with the tags around it.
        old, new = old.split('"'), new.split('"')
        return ["~pieces", *(x for n in _differing(old, new) for x in (n, new[n]))]
    return new


def _change_of_list(old: list[Any], new: list[Any]) -> Any:
    try:
        places = _differing(old, new)
    except ValueError:  # It holds arrays.
        return new
    if not places:
        return _SAME
    if len(places) == len(new) and type(new[0]) not in (dict, list):
        return new
    return ["~items", *(x for n in places for x in (n, _change(old[n], new[n])))]


def _differing(old: list[Any], new: list[Any]) -> list[int]:
    return list(compress(range(len(new)), map(ne, old, new)))


def to_json(value: Any) -> str:
    return _ENCODER.encode(value)


def _array(values: Any) -> Any:
    """Arrays travel as base64, except a few doubles. There NaN, a gap in a line, becomes null."""
    kind = values.dtype.str[1:]
    if kind in _BINARY_TYPES and (kind == "f4" or values.size > _LONGEST_LIST):
        return [f"~{kind}", base64.b64encode(values.tobytes()).decode(), *values.shape[1:]]
    if kind[0] == "f" and not (finite := np.isfinite(values)).all():
        values = np.where(finite, values, np.array(None))
    return values.tolist()


_ENCODER = json.JSONEncoder(
    separators=(",", ":"), allow_nan=False, ensure_ascii=False, check_circular=False, default=_array
)
