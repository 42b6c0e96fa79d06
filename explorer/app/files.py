"""Files that the page sends to be saved, and those that the visitor opens."""

import base64
import operator
import re
from collections.abc import Callable

from explorer.algebra.errors import InputError
from explorer.app.protocol import Effect
from explorer.app.state import ExplorerState

_MEDIA_TYPES = {
    "html": "text/html",
    "tex": "application/x-tex",
    "csv": "text/csv",
    "json": "application/json",
    "py": "text/x-python",
    "toml": "application/toml",
}


def file_effect(name: str, content: str) -> Effect:
    media_type = _MEDIA_TYPES[name.rpartition(".")[2]]
    return {"kind": "file", "name": name, "type": media_type, "content": content}


def written_file(state: ExplorerState, name: str, write: Callable[[], str]) -> Effect:
    """The text is written in a worker, so that other visitors do not wait for it."""
    return file_effect(name, state.errands.run(operator.call, write))


def stem(*words: str) -> str:
    """A name that every system accepts, such as week-6-ada-lovelace."""
    parts = ("-".join(re.findall(r"\w+", text.lower()))[:40].rstrip("-") for text in words)
    return "-".join(filter(None, parts)) or "lesson"


def uploaded(value: str) -> bytes:
    """The bytes of a file as `client/uploads.js` sends them."""
    try:
        return base64.b64decode(value)
    except ValueError:
        raise InputError("The file did not arrive whole. Try it again.") from None
