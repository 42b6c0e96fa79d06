"""One tab that serves many tests, since loading the page costs seven times what a new link does."""

from tests.browser.driver import Visitor

_TIDY = """root => {
    for (const menu of root.querySelectorAll("details.menu")) menu.open = false
    for (const part of root.querySelectorAll("*")) part.scrollTop &&= 0
    root.getRootNode().activeElement?.blur()
    scrollTo(0, 0)
    history.replaceState({step: 0}, "")
    sessionStorage.clear()
    localStorage.clear()
}"""


class ReturningVisitor(Visitor):
    """Opens a link in the page that it has, while `afresh.py` gives it a new state."""

    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self._undoings = []

    def alter(self, script):
        self._undoings.append(super().alter(script))

    def come_back(self, viewport):
        self.page.evaluate("window.idleFrames?.(true)")
        self.page.set_viewport_size(viewport)
        return self

    def leave(self):
        self.problems = []
        self._undo_alterations()
        self.page.mouse.move(0, 0)
        self.page.evaluate("window.idleFrames?.(false)")

    def show(self, query):
        self._undo_alterations()
        if self.page.locator(".explorer").count():
            self.page.locator(".explorer").evaluate(_TIDY)
            self.revisit(f"afresh&{query}")
        else:
            self.load(query)
        self.context.new_cdp_session(self.page).send("Page.resetNavigationHistory")
        return self.settle()

    def _undo_alterations(self):
        while self._undoings:
            self._undoings.pop().evaluate("undo => void undo()")
