"""What Share offers, and what it refuses while the answer is hidden."""

import re

import pytest

from explorer.app.errands import Errands
from explorer.app.steps import sheet_of
from explorer.lessons.drawn import drawn_lesson
from explorer.roots.equation import nth_power
from tests.app.session import Session
from tests.app.test_budget import Worker


@pytest.mark.parametrize("kind", ["png", "plane", "html", "tex", "csv", "json", "py"])
def test_no_file_of_the_answer_leaves_while_it_is_hidden(kind):
    session = Session("entry=pairs-merge-and-vanish&hide=1").do("export", kind)
    assert session.reply["effects"] == [] and "Reveal the answer first" in session.complaint
    assert f'"{kind}"' not in session.frame["regions"]["share"]
    (effect,) = session.do("reveal").do("export", kind).reply["effects"]
    assert kind in effect["name"] and f'"{kind}"' in session.frame["regions"]["share"]


def test_a_worker_writes_a_new_worksheet_each_time_for_this_algebra_and_degree():
    session, worker, seeds = Session("algebra=cl21&b=5&n=3&hide=1"), Worker(), set()
    session.state.errands = Errands(worker.submit)
    for _ in range(3):
        worker.answer(session, "export", "worksheet")
        sheet = session.reply["effects"][0]["content"]
        seeds.add(seed := int(re.search(r"seed (\d+)", sheet)[1]))
        assert sheet == sheet_of(drawn_lesson(session.state.algebra, nth_power(3), seed))
    assert worker.jobs and len(seeds) > 1


def test_the_menu_offers_a_film_only_while_b_is_on_one():
    session = Session("entry=pairs-merge-and-vanish")
    assert "Film as interactive HTML" in session.words("share")
    assert "Pictures as interactive HTML" in session.do("slide", "0", "2").words("share")


def test_a_saved_page_has_no_button_that_uploads_the_chart():
    (effect,) = Session("b=3+4i").do("export", "html").reply["effects"]
    assert '"showSendToCloud": false' in effect["content"]
