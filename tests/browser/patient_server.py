"""Run by the tests' server as it starts."""

from explorer.hosts import workers
from tests.browser import afresh  # noqa: F401
from tests.browser.driver import PATIENCE

# So that a slow machine still gives exact forms.
assert workers.submit_exact_forms.__defaults__ == (workers.LIMIT,)
workers.submit_exact_forms.__defaults__ = (PATIENCE,)
workers.LONGEST_WAIT = PATIENCE
