"""The gallery's grid, without a browser."""

import re

import pytest

import explorer
from tests.app.session import Session


def test_hidden_answers_leave_b_alone_whatever_the_filter():
    session = Session("view=gallery&hide=1&entry=complex-number")
    markup = session.do("filter", "kind", "none").do("reveal").frame["regions"]["gallery"]
    assert markup.count("<button") == len(explorer.gallery())
    assert "<svg" not in markup and not re.search("isolated|a continuum|square root|kinds", markup)
    assert "6 + 2e₁ + 3e₂ − 4e₁₂" in markup
    assert session.do("browse", "", "next").state.problem.entry is explorer.gallery()[1]


def test_the_grid_is_small_and_is_not_made_again_during_a_drag():
    session = Session("view=gallery&entry=complex-number")
    assert len(session.frame["regions"]["gallery"].encode()) < 1150 * len(explorer.gallery())
    (view,) = (part for part in session.conversation.page.parts if part.region == "gallery")
    view.context = lambda: pytest.fail("The grid was made again.")
    assert session.do("drag", "1 B", "1,2,0.01").state.problem.text == "1 + 2e1"
