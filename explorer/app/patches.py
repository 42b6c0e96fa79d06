"""JSON merge patches (RFC 7386) between frames, so that only what changed is sent."""

import base64
import math
from typing import Any

import numpy as np

_BINARY_TYPES = {"f8", "f4", "u1", "u2"}
_LONGEST_LIST = 32


def merge_patch(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """What turns `old` into `new`, ready for `json.dumps`."""
    patch: dict[str, Any] = dict.fromkeys(old.keys() - new.keys())
    for key, value in new.items():
        before = old.get(key)
        if before is value:
            continue
        if isinstance(value, dict) and isinstance(before, dict):
            if inner := merge_patch(before, value):
                patch[key] = inner
        elif not _same(before, value):
            patch[key] = encode(value)
    return patch


def _same(old: Any, new: Any) -> bool:
    if type(old) is not type(new):
        return False
    if isinstance(new, np.ndarray):
        return (old.shape, old.dtype, old.tobytes()) == (new.shape, new.dtype, new.tobytes())
    return bool(encode(old) == encode(new))


def encode(value: Any) -> Any:
    """Plain JSON data. Long arrays travel as base64, and NaN, a gap in a line, as null."""
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: encode(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [encode(item) for item in value]
    if isinstance(value, np.ndarray | np.generic):
        kind = value.dtype.str[1:]
        if value.size > _LONGEST_LIST and kind in _BINARY_TYPES:
            return ["~array", kind, value.shape, base64.b64encode(value.tobytes()).decode()]
        return encode(value.tolist())
    return value
