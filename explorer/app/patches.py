"""Patches between frames, so that only what changed is sent. `client/patch.js` applies them.

They are JSON merge patches (RFC 7386) that also reach into lists, and carry numbers as base64.
"""

import json
from array import array
from binascii import b2a_base64
from itertools import chain, compress, count
from operator import ne
from typing import Any

import numpy as np

from explorer.scenes.style import Doubles, Singles

_BINARY_TYPES = {"f8", "f4", "u1", "u2"}
_LONGEST_LIST = 32
_ENCODER = json.JSONEncoder(
    separators=(",", ":"), allow_nan=False, ensure_ascii=False, check_circular=False
)
to_json = _ENCODER.encode


def merge_patch(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """What turns `old` into `new`. Neither may hold NumPy's arrays, which `==` cannot compare."""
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
    if kind is Singles or kind is Doubles:
        return _packed(new)
    if kind is list and type(old) is list and new:
        places = [*compress(count(), map(ne, old, new)), *range(len(old), len(new))]
        if type(new[0]) in (dict, list):
            changes = [(n, _change(old[n] if n < len(old) else None, new[n])) for n in places]
            return ["~items", len(new), *chain(*changes)]
        if len(places) + 2 < len(new):
            return ["~items", len(new), *chain(*[(n, new[n]) for n in places])]
    return new


def packed(value: Any) -> Any:
    """The value with its arrays and coordinates as they travel."""
    if isinstance(value, dict):
        return {key: packed(x) for key, x in value.items()}
    if isinstance(value, Doubles):
        return _packed(value)
    if isinstance(value, list | tuple):
        return list(map(packed, value))
    return _array(value) if isinstance(value, np.ndarray | np.generic) else value


def _packed(values: Doubles) -> tuple[str, str]:
    # A gap's NaN never beats the 0.0 before it.
    is_single = type(values) is Singles and _fits_single(max(0.0, 0.0, *map(abs, values)))
    return ("~f4", _text(array("f", values))) if is_single else ("~f8", _text(array("d", values)))


def _fits_single(size: float) -> bool:
    return not size or 1e-30 < size < 1e30


def _array(values: Any) -> Any:
    """A short array travels as a list. There NaN, a gap in a line, becomes null."""
    kind = values.dtype.str[1:]
    if kind in _BINARY_TYPES and values.size > _LONGEST_LIST:
        return (f"~{kind}", _text(values.tobytes()), *values.shape[1:])
    if kind[0] == "f" and not (finite := np.isfinite(values)).all():
        values = np.where(finite, values, np.array(None))
    return values.tolist()


def _text(binary: Any) -> str:
    return b2a_base64(binary, newline=False).decode()
