"""The page without a browser: commands in, patched frames out."""

import html
import json
import re
from base64 import b64decode

import numpy as np

from explorer import parse
from explorer.app.conversation import Conversation
from explorer.app.state import ExplorerState


def patched(target, patch):
    if isinstance(patch, list) and patch[:1] == ["~items"]:
        items = (target + [None] * patch[1])[: patch[1]]
        for place, change in zip(patch[2::2], patch[3::2], strict=True):
            items[place] = patched(items[place], change)
        return items
    if not isinstance(patch, dict):
        return patch
    result = dict(target) if isinstance(target, dict) else {}
    for key, value in patch.items():
        if value is None:
            result.pop(key, None)
        else:
            result[key] = patched(result.get(key), value)
    return result


def filled(markup, live):
    def text(gap):
        return html.escape(live[gap[1]][int(gap[2])] if gap[2] else live[gap[1]])

    return re.sub(r"<~(\w+) (\d*)>", text, markup)


def numbers(values):
    """Coordinates as they travel, packed or as a list."""
    if values and isinstance(values[0], str):
        return np.frombuffer(b64decode(values[1]), values[0][1:]).astype(float)
    return np.array(values, float)


def patient_submit(element, equation):
    """So that a slow machine still gives exact forms."""
    from explorer.hosts.workers import submit_exact_forms  # A browser's Python has no such module.

    return submit_exact_forms(element, equation, 600)


class Session:
    def __init__(self, query="", submit_exact=patient_submit):
        self.state = ExplorerState(parse("1", "hamilton"), owns_page=True)
        self.conversation = Conversation(self.state, submit_exact)
        self._received = {}
        self.do("hello", "", query)

    def receive(self, text):
        self.reply = {"effects": []} | json.loads(text, parse_constant=self._refuse)
        frame = patched({} if self.reply.get("fresh") else self._received, self.reply["patch"])
        regions = {name: filled(x, frame["live"].get(name)) for name, x in frame["regions"].items()}
        self._received, self.frame = frame, frame | {"regions": regions}

    @staticmethod
    def _refuse(constant):
        raise AssertionError(f"A browser cannot read {constant} in JSON")

    def do(self, command, key="", value="", may_fail=False):
        message = {"serial": 1, "command": command, "key": key, "value": value}
        self.receive(self.conversation.answer(message))
        has_fault = any("fault in the app" in x.get("text", "") for x in self.reply["effects"])
        assert may_fail or not has_fault, "A fault, which is in the log"
        return self

    @property
    def query(self):
        return self.frame["address"]["query"]

    @property
    def complaint(self):
        return self.state.complaint.message if self.state.complaint else ""

    @property
    def verdict(self):
        """The library's verdict as the headline holds it, or None while that is hidden."""
        found = re.search('data-verdict="([^"]*)"', self.frame["regions"]["verdict"])
        return found and found[1]

    def words(self, *regions):
        markup = " ".join(self.frame["regions"][name] for name in regions or self.frame["regions"])
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())
