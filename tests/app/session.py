"""The page without a browser: actions in, patched frames out."""

import html
import json
import re

from explorer import parse
from explorer.app.state import ExplorerState
from explorer.app.views.page import Page
from explorer.serving.screen import Screen


def patched(target, patch):
    if not isinstance(patch, dict):
        return patch
    result = dict(target) if isinstance(target, dict) else {}
    for key, value in patch.items():
        if value is None:
            result.pop(key, None)
        else:
            result[key] = patched(result.get(key), value)
    return result


class Session:
    def __init__(self, query=""):
        self.state = ExplorerState(parse("1", "hamilton"))
        self.screen = Screen(Page(self.state), owns_page=True)
        self.screen._send_msg = self._receive
        self.frame = {}
        self.do("hello", "", query)

    def _receive(self, text):
        self.reply = json.loads(text, parse_constant=self._refuse)
        self.frame = patched({} if self.reply.get("fresh") else self.frame, self.reply["patch"])

    @staticmethod
    def _refuse(constant):
        raise AssertionError(f"A browser cannot read {constant} in JSON")

    def do(self, action, key="", value=""):
        self.screen._handle_msg({"serial": 1, "action": action, "key": key, "value": value})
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
