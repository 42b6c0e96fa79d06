"""Run by the tests' server as it starts."""

from explorer.app.conversation import Conversation
from explorer.app.state import ExplorerState
from explorer.hosts import workers
from explorer.lessons.examples import OPENING
from tests.browser.driver import PATIENCE

# So that a slow machine still gives exact forms.
assert workers.submit_exact_forms.__defaults__ == (workers.LIMIT,)
workers.submit_exact_forms.__defaults__ = (PATIENCE,)
workers.LONGEST_WAIT = PATIENCE

_answer = Conversation.answer


def answer(self, message):
    """A link that starts with `afresh&` is opened as by a new visitor on the same device."""
    query = message.get("value", "")
    if message.get("action") == "revisit" and query.startswith("afresh&"):
        old = self.state
        new = ExplorerState(OPENING.element, errands=old.errands, owns_page=True, frames=old.frames)
        self.__init__(new, workers.submit_exact_forms)
        hello = self.page.handlers["hello"]
        self.page.handlers["hello"] = lambda *x: hello(*x) or {"kind": "camera", "cameras": {}}
        message.update(action="hello", key=" ".join(old.device), value=query.partition("&")[2])
    return _answer(self, message)


Conversation.answer = answer
