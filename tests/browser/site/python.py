"""Running code in the site's own Pythons."""

from tests.browser.driver import PATIENCE, PROJECT
from tests.browser.returning import ReturningVisitor

_LENT = (
    "known.py", "known_roots.json", "known_nth_roots.json", "known_equations.json",
    "app/session.py", "app/fuzzing.py", "browser/afresh.py",
)  # fmt: skip
_LEND = """files => Object.entries(files).forEach(([name, text]) => {
    pyodide.FS.mkdirTree(name.replace(/[^/]*$/, ""))
    pyodide.FS.writeFile(name, text)
})"""
_BE_PATIENT = f"""from explorer.hosts.site import runtime
runtime.EXACT_SECONDS = {PATIENCE}"""
_WHEN_STARTED = """async code => {
    while (!globalThis.pyodide) await new Promise(resolve => setTimeout(resolve, 20))
    return pyodide.runPython(code)
}"""


def run_in(worker, code):
    return worker.evaluate(_WHEN_STARTED, code)


def run_with_tests(visitor, code):
    """Runs in the conversation's Python, which can then import some modules of the tests."""
    files = {f"/home/pyodide/tests/{x}": (PROJECT / "tests" / x).read_text("utf-8") for x in _LENT}
    worker = visitor.page.workers[0]
    worker.evaluate(_LEND, files)
    return run_in(worker, f"import importlib; importlib.invalidate_caches()\n{code}")


class SiteVisitor(ReturningVisitor):
    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self.page.add_init_script("window.importShim = name => import(name)")

    def show(self, query):
        if not self.page.locator(".explorer").count():
            self.load("")
        run_with_tests(self, f"import tests.browser.afresh\n{_BE_PATIENT}")
        return super().show(query)
