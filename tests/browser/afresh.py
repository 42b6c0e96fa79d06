"""Importing this lets one tab open many links as a new visitor would, on a server or a site."""

from explorer.app.conversation import Conversation
from explorer.app.state import ExplorerState
from explorer.lessons.examples import OPENING

_answer = Conversation.answer


def answer(self, message):
    """A link that starts with `afresh&` is opened as by a new visitor on the same device."""
    query = message.get("value", "")
    if message.get("command") == "revisit" and query.startswith("afresh&"):
        old = self.state
        new = ExplorerState(OPENING.element, errands=old.errands, owns_page=True)
        new.display.frames = old.display.frames
        self.__init__(new, self.page._exact._submit)
        hello = self.page.handlers["hello"]
        self.page.handlers["hello"] = lambda *x: hello(*x) or {"kind": "camera", "cameras": {}}
        message.update(
            command="hello", key=" ".join(old.display.device), value=query.partition("&")[2]
        )
    return _answer(self, message)


Conversation.answer = answer
