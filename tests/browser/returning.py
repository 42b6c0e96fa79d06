"""One tab that serves many tests, since loading the page costs seven times what a new link does."""

from tests.browser.driver import Visitor

# Without a graphics card, half of a test's time would go into the 3D scene's fourfold pixels.
_COARSE_SCENES = """let plotly
Object.defineProperty(window, "Plotly", {
    get: () => plotly,
    set: (loaded) => (plotly = loaded).setPlotConfig({plotGlPixelRatio: 1}),
})"""

# A 3D scene asks for sixty frames a second, also while its tab is waiting for the next test.
_PAUSABLE = """const frame = requestAnimationFrame
let held = null
window.requestAnimationFrame = (then) => (held ? held.push(then) : frame(then))
window.pauseFrames = () => void (held ??= [])
window.resumeFrames = () => { for (const then of held ?? []) frame(then); held = null }"""

_TIDY = """root => {
    for (const menu of root.querySelectorAll("details.menu")) menu.open = false
    for (const part of root.querySelectorAll("*")) part.scrollTop &&= 0
    root.getRootNode().activeElement?.blur()
    scrollTo(0, 0)
    history.replaceState({step: 0}, "")
    sessionStorage.clear()
}"""


class ReturningVisitor(Visitor):
    """Opens a link in the page that it has, while `patient_server.py` gives it a new state."""

    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self.page.add_init_script(_COARSE_SCENES)
        self.page.add_init_script(_PAUSABLE)
        self._is_as_loaded = False

    def alter(self, script):
        super().alter(script)
        self._is_as_loaded = False

    def come_back(self, viewport):
        self.page.evaluate("window.resumeFrames?.()")
        self.page.set_viewport_size(viewport)
        return self

    def leave(self):
        self.problems = []
        self.page.mouse.move(0, 0)
        self.page.evaluate("window.pauseFrames?.()")

    def show(self, query):
        if self._is_as_loaded:
            self.settle().page.locator(".explorer").evaluate(_TIDY)
            self.revisit(f"afresh&{query}")
        else:
            self.load(query)
        self._is_as_loaded = True
        self.context.new_cdp_session(self.page).send("Page.resetNavigationHistory")
        return self.settle()
