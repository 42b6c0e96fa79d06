"""What the conversation and the views promise each other."""

import csv
import io
import json
from concurrent.futures import Future

import pytest

from explorer import InputError, parse, sqrt
from explorer.algebra.errors import LimitError, TooMuchWorkError
from explorer.app.state import VIEWS
from tests.app.session import Session


def failing_with(error):
    def submit(element, degree):
        future = Future()
        future.set_exception(error)
        return future

    return submit


@pytest.mark.parametrize("error", [TimeoutError(), TooMuchWorkError(""), LimitError("")])
def test_an_exact_job_past_a_limit_is_no_fault(error, caplog):
    assert "too long or too slow" in Session("b=2&exact=1", failing_with(error)).words("roots")
    assert not caplog.records


@pytest.mark.parametrize("error", [ZeroDivisionError(), InputError("Our own text is unreadable.")])
def test_a_fault_in_an_exact_job_is_logged_once_and_called_a_fault(error, caplog):
    words = Session("b=2&exact=1", failing_with(error)).do("poll").words("roots")
    assert "A fault in the app" in words and "too slow" not in words and "1.414" in words
    assert [record.exc_info[1] for record in caplog.records] == [error]


@pytest.mark.parametrize(
    ("value", "kind"),
    [
        ("(√2 + √3 + π + cos(1))^400", TooMuchWorkError),
        ("cos(2√2) - 2cos(√2)^2 + 1", TooMuchWorkError),
        (["(√2 + √3 + π + cos(1))^400", 0, 0, 0], TooMuchWorkError),
        ("1e+400", LimitError),
        ("1" * 3000, LimitError),
        ("1/0", InputError),
        ("1 +", InputError),
    ],
    ids=lambda x: str(x)[:20],
)
def test_spent_work_a_limit_and_bad_input_are_told_apart(value, kind):
    with pytest.raises(InputError) as refusal:
        parse(value)
    assert refusal.type is kind


def test_asking_what_a_view_depends_on_changes_nothing():
    session = Session("b=4+5i")
    session.state.start(parse("90 + 700j"))
    for view in session.conversation.page._family():
        before = dict(vars(view))
        view.depends_on()
        assert vars(view) == before, view


def test_compare_says_that_it_shows_one_block_and_offers_the_other():
    session = Session("algebra=cl10&b=2+e1&view=compare")
    assert "two blocks" in session.words("compare") and "B = 3" in session.words("compare")
    assert "B = 1" in session.do("block", "", "1").words("compare")
    assert "two blocks" not in session.do("algebra", "", "cl20").words("compare")


def test_exports_and_the_derivation_use_the_names_on_the_screen():
    session = Session("algebra=cl01&b=-1+0.1e1").do("slide", "1", "-0.1").do("rest")
    assert "● A₁ -0.04994 + 1.001e₁ ✓" in session.words("roots")

    def export(kind):
        return session.do("export", kind).reply["effects"][0]["content"]

    record = json.loads(export("json"))
    assert record["labels"] == ["A2", "A1"]
    assert record["isolated"] == sqrt("-1 - 0.1e1", "cl01").isolated.tolist()
    named = {row["label"]: float(row["e1"]) for row in csv.DictReader(io.StringIO(export("csv")))}
    assert named["A1"] > 1 > 0 > named["A2"]
    assert r"A_{1}, A_{2} \approx \pm \left(-0.0499" in export("tex")
    assert "A₁, A₂ ≈ ±(-0.0499" in session.do("view", "", "derivation").words("derivation")


def test_views_count_from_the_data():
    """The fifth roots of 1 have five unpaired points, and continua off the origin."""
    session = Session("algebra=cl30&b=1&n=5&root=5&family=2")
    roots = session.state.roots
    assert session.verdict == "5 isolated roots and 10 continua"
    assert "A₅" in session.words("roots") and session.state.selection.chosen == (4,)
    assert session.do("export", "csv").reply["effects"][0]["content"].count("family 2") == 20
    assert r"\pm" not in roots._repr_latex_().partition("continu")[0]
    assert not any(session.do("view", "", view).complaint for view in VIEWS)
