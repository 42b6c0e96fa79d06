"""JSON merge patches (RFC 7386) between frames, so that only what changed is sent."""

import base64
import json
from typing import Any

import numpy as np

_BINARY_TYPES = {"f8", "f4", "u1", "u2"}
_LONGEST_LIST = 32


def merge_patch(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """What turns `old` into `new`."""
    patch: dict[str, Any] = dict.fromkeys(old.keys() - new.keys())
    for key, value in new.items():
        before = old.get(key)
        if before is value:
            continue
        if isinstance(value, dict) and isinstance(before, dict):
            if inner := merge_patch(before, value):
                patch[key] = inner
        elif not _same(before, value):
            patch[key] = value
    return patch


def _same(old: Any, new: Any) -> bool:
    if type(old) is not type(new):
        return False
    if isinstance(new, np.ndarray):
        return (old.shape, old.dtype, old.tobytes()) == (new.shape, new.dtype, new.tobytes())
    try:
        return bool(old == new)
    except ValueError:  # A list of arrays.
        return False


def to_json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False, default=_array)


def _array(values: Any) -> Any:
    """Long arrays travel as base64. In a short one NaN, a gap in a line, becomes null."""
    kind = values.dtype.str[1:]
    if values.size > _LONGEST_LIST and kind in _BINARY_TYPES:
        return ["~array", kind, values.shape, base64.b64encode(values.tobytes()).decode()]
    if kind[0] == "f" and not (finite := np.isfinite(values)).all():
        values = np.where(finite, values, np.array(None))
    return values.tolist()
