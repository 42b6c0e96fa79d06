"""The page without a browser: actions in, patched frames out."""

import html
import json
import re

from explorer import parse
from explorer.app.conversation import Conversation
from explorer.app.state import ExplorerState
from explorer.serving.workers import submit_exact_forms


def patched(target, patch):
    if isinstance(patch, list) and patch[:1] in (["~items"], ["~pieces"]):
        items = list(target) if patch[0] == "~items" else target.split('"')
        for place, change in zip(patch[1::2], patch[2::2], strict=True):
            items[place] = patched(items[place], change)
        return items if patch[0] == "~items" else '"'.join(items)
    if not isinstance(patch, dict):
        return patch
    result = dict(target) if isinstance(target, dict) else {}
    for key, value in patch.items():
        if value is None:
            result.pop(key, None)
        else:
            result[key] = patched(result.get(key), value)
    return result


def patient_submit(element, degree):
    """So that a slow machine still gives exact forms."""
    return submit_exact_forms(element, degree, 600)


class Session:
    def __init__(self, query="", submit_exact=patient_submit):
        self.state = ExplorerState(parse("1", "hamilton"), owns_page=True)
        self.conversation = Conversation(self.state, submit_exact)
        self.frame = {}
        self.do("hello", "", query)

    def receive(self, text):
        self.reply = json.loads(text, parse_constant=self._refuse)
        self.frame = patched({} if self.reply.get("fresh") else self.frame, self.reply["patch"])

    @staticmethod
    def _refuse(constant):
        raise AssertionError(f"A browser cannot read {constant} in JSON")

    def do(self, action, key="", value="", may_fail=False):
        message = {"serial": 1, "action": action, "key": key, "value": value}
        self.receive(self.conversation.answer(message))
        assert may_fail or "follow_up" in self.reply, "A fault, which is in the log"
        return self

    @property
    def query(self):
        return self.frame["address"]["query"]

    @property
    def complaint(self):
        return self.state.complaint.message if self.state.complaint else ""

    def words(self, *regions):
        markup = " ".join(self.frame["regions"][name] for name in regions or self.frame["regions"])
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())
