import multiprocessing
import os
import signal
import subprocess
import sys
from concurrent.futures import wait
from dataclasses import replace

import pytest

from explorer import InputError
from explorer.hosts import workers
from explorer.hosts.workers import exact_forms_within, submit_exact_forms
from explorer.report.exact_forms import LONGEST_FORM, exact_forms, usable_forms
from explorer.roots.equation import nth_power
from tests.samples import solved

CHEAP = solved("conectorine", "1+2i+3j+4k")
PATIENCE = 600
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals")


class Endless:
    """Stands in for the work, and arrives in the worker as a call that outlasts any bound."""

    def __reduce__(self):
        return eval, ("lambda *_: __import__('time').sleep(600)",)


def submit_endless(seconds):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(workers, "usable_forms", Endless())
        future = submit_exact_forms(CHEAP.element, nth_power(2), seconds)
        workers._launcher.submit(lambda: None).result()
    return future


@pytest.mark.parametrize(
    ("algebra", "text"), [("hamilton", "√2+cos(1)i"), ("cl21", "7+e1+2e2"), ("cl20", "e1")]
)
def test_the_workers_give_the_same_forms(algebra, text):
    roots = solved(algebra, text)
    assert exact_forms_within(roots, PATIENCE) == exact_forms(roots)


def test_a_form_too_long_to_use_is_past_the_bound():
    roots = solved("hamilton", "1e+300 + 1e-300 i")
    assert exact_forms_within(roots, PATIENCE) is None
    assert "characters long" in str(
        submit_exact_forms(roots.element, nth_power(2), PATIENCE).exception()
    )


def test_a_form_that_could_not_be_read_back_is_past_the_bound():
    roots = solved("coquaternion", "1e+200 √2 + 1e-200 i + 1e-200 j")
    assert max(map(len, exact_forms(roots).text)) < LONGEST_FORM
    assert exact_forms_within(roots, PATIENCE) is None


def test_a_form_that_reads_back_as_another_number_is_withheld(monkeypatch):
    roots = solved("hamilton", "2")
    misprinted = replace(exact_forms(roots), text=("√2", "-√21"))
    monkeypatch.setattr("explorer.report.exact_forms.exact_forms", lambda _: misprinted)
    with pytest.raises(ArithmeticError, match="does not read back"):
        usable_forms(roots.element, nth_power(2))


def test_a_job_past_its_time_raises():
    assert isinstance(submit_endless(0.1).exception(PATIENCE), TimeoutError)


def test_a_costly_job_holds_up_no_cheap_one_and_cancelling_frees_its_worker():
    for _ in range(workers.WORKERS):
        costly = submit_endless(600)
        assert submit_exact_forms(CHEAP.element, nth_power(2), PATIENCE).result(
            PATIENCE
        ) == exact_forms(CHEAP)
        assert costly.cancel()
        assert wait([costly], 0).done


def test_the_pool_recovers_when_a_worker_is_killed(monkeypatch):
    assert exact_forms_within(CHEAP, PATIENCE)
    # The bound that ends the wait, should the worker take the pool's lock with it.
    monkeypatch.setattr(workers, "LONGEST_WAIT", 0)
    next(x for x in multiprocessing.active_children() if isinstance(x, workers._Worker)).kill()
    assert exact_forms(CHEAP) in (exact_forms_within(CHEAP, 4**n) for n in range(1, 6))


def test_a_stuck_pool_gives_up_and_is_replaced(monkeypatch):
    stuck = [submit_endless(600) for _ in range(workers.WORKERS)]
    with monkeypatch.context() as patch:
        patch.setattr(workers, "LONGEST_WAIT", 0.1)
        assert "No worker" in str(
            submit_exact_forms(CHEAP.element, nth_power(2), 0.1).exception(PATIENCE)
        )
    assert submit_exact_forms(CHEAP.element, nth_power(2), PATIENCE).result(
        PATIENCE
    ) == exact_forms(CHEAP)
    assert all(job.cancel() or isinstance(job.exception(), TimeoutError) for job in stuck)


def test_the_bound_must_be_positive():
    with pytest.raises(InputError, match="positive"):
        submit_exact_forms(CHEAP.element, nth_power(2), 0)


PARENT = """
import sys, time
import explorer
from explorer.hosts import workers
try:
    workers._launcher.submit(lambda: workers._running_pool().schedule(time.sleep, [600])).result()
    if sys.argv[1] == "busy":
        assert workers.exact_forms_within(explorer.sqrt("1 + k"), 60)
    print("ready", flush=True)
    sys.stdin.read()
except KeyboardInterrupt:
    pass
"""


@posix_only
@pytest.mark.parametrize(
    ("state", "ending"),
    [
        ("busy", "exit"),
        ("busy", "SIGTERM"),
        ("busy", "SIGKILL"),
        ("busy", "SIGINT"),
        ("starting", "SIGINT"),
        ("starting", "SIGKILL"),
    ],
)
def test_workers_end_silently_with_their_parent(state, ending, tmp_path):
    """The script has no main guard. Its pipes close only when every process it made has ended."""
    script = tmp_path / "parent.py"
    script.write_text(PARENT)
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, script, state]
    with subprocess.Popen(command, start_new_session=True, **pipes) as parent:
        assert parent.stdout.readline() == b"ready\n"
        if ending == "SIGINT":
            os.killpg(parent.pid, signal.SIGINT)  # As a terminal does, to the parent's own group.
        elif ending != "exit":
            parent.send_signal(signal.Signals[ending])
        assert parent.communicate(timeout=PATIENCE) == (b"", b"")
