"""Python in the browser: its answers, its long work and its death."""

from tests.browser.site.python import run_in, run_with_tests
from tests.browser.test_classroom import download
from tests.known import KNOWN, KNOWN_EQUATIONS, KNOWN_NTH

_CHECK_CASES = """from tests.known import *
len([*map(check_square_roots, KNOWN), *map(check_nth_roots, KNOWN_NTH),
     *map(check_equation, KNOWN_EQUATIONS)])"""
_PLAY = """from tests.app.fuzzing import play
len([play(seed, is_power=seed < 4) for seed in range(8)])"""
_NEVER_FINISH = """from explorer.hosts.site import runtime
runtime.work = lambda job: exec("while True: pass")"""
_CRASH_ON = """import os
from explorer.app.conversation import Conversation
Conversation.answer = lambda *_: os.abort()"""


def helper_of(app):
    app.typeset().until(lambda: len(app.page.workers) == 2)
    return app.page.workers[1]


def test_the_case_files_pass(app):
    assert run_with_tests(app.open(), _CHECK_CASES) == len([*KNOWN, *KNOWN_NTH, *KNOWN_EQUATIONS])


def test_random_commands_meet_no_fault_and_no_missing_module(app):
    assert run_with_tests(app.open(), _PLAY) == 8


def test_endless_work_leaves_the_page_alive_and_can_be_given_up(app):
    run_in(stuck := helper_of(app.open("hamilton", "3 + 4i")), _NEVER_FINISH)
    app.menu("Share").page.get_by_role("button", name="Roots as CSV").click()
    app.press("Give up")
    assert "given up" in app.text("#complaint") and app.text(".working") == ""
    assert app.slide("Scalar part", -3).b == "-3 + 4i"
    app.until(lambda: stuck not in app.page.workers)
    assert "1.0,2.0,0.0,0.0" in download(app, "Roots as CSV").path().read_text(encoding="utf-8")


def test_exact_forms_are_stopped_at_their_deadline(app):
    run_in(stuck := helper_of(app.open("hamilton", "3 + 4i")), _NEVER_FINISH)
    run_in(app.page.workers[0], "runtime.EXACT_SECONDS = 0.1")
    assert "too slow to find" in app.press("Exact").text("#exact-note")
    app.until(lambda: stuck not in app.page.workers)


def test_when_python_dies_the_page_comes_back_with_the_same_b_and_finds(visit):
    app = visit().open("split", "5 + 4j", hide=1, found="2+j")
    link, frame = app.page.url, app.plot("plane").evaluate("plot => plot.layout.meta.frame")
    run_in(app.page.workers[0], _CRASH_ON)
    app.context.set_offline(True)
    app.menu("More").page.get_by_role("button", name="Reveal the answer").click()
    app.page.get_by_text("Python has stopped").wait_for()
    assert app.settle().page.url == link and "found=2+j" in link
    assert app.plot("plane").evaluate("plot => plot.layout.meta.frame") == frame
    assert app.menu("More").press("Reveal the answer").verdict == "4 isolated roots"
    app.problems.clear()  # Pyodide reports its own death.
