"""What Share offers, and what it refuses while the answer is hidden."""

import pytest

from tests.app.session import Session


@pytest.mark.parametrize("kind", ["png", "svg", "html", "tex", "csv", "json", "py"])
def test_no_file_of_the_answer_leaves_while_it_is_hidden(kind):
    session = Session("entry=pairs-merge-and-vanish&hide=1").do("export", kind)
    assert session.reply["effects"] == [] and "Reveal the answer first" in session.complaint
    assert f'"{kind}"' not in session.frame["regions"]["share"]
    (effect,) = session.do("reveal").do("export", kind).reply["effects"]
    assert effect["name"].endswith(kind) and f'"{kind}"' in session.frame["regions"]["share"]


def test_the_menu_offers_a_film_only_while_b_is_on_one():
    session = Session("entry=pairs-merge-and-vanish")
    assert "Film as interactive HTML" in session.words("share")
    assert "Pictures as interactive HTML" in session.do("slide", "0", "2").words("share")
