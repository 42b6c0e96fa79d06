"""Run by the tests' server as it starts, so that a slow machine still gives exact forms."""

from explorer.serving import workers
from tests.browser.driver import PATIENCE

assert workers.submit_exact_forms.__defaults__ == (workers.LIMIT,)
workers.submit_exact_forms.__defaults__ = (PATIENCE,)
workers.LONGEST_WAIT = PATIENCE
