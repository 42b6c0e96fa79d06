"""Hand-ins and their marks, by the command and in the page."""

import base64
import csv
import io
import re

import pytest

from explorer.cli import main
from explorer.lessons import library
from explorer.lessons.hand_in import HandIn, Work, hand_in_text
from explorer.lessons.lesson_file import lesson_text
from tests.app.session import Session
from tests.app.test_lessons import LAB, LINK

ALL_FOUR = Work(("3+2k", "-3-2k", "@1,2,3", "-2-3k"), ("complete",))
SPHERE = Work(("2i",), ("infinite", "complete"))


def hand_in(name, first=ALL_FOUR, third=SPHERE, lesson=LAB):
    return hand_in_text(lesson, HandIn(name, {0: first, 2: third}))


@pytest.fixture
def mark(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lab.toml").write_text(lesson_text(LAB), "utf-8")
    (tmp_path / "in").mkdir()

    def run(*texts):
        for n, text in enumerate(texts):
            (tmp_path / "in" / f"{n}.json").write_bytes(
                text if type(text) is bytes else text.encode()
            )
        status = main(["mark", "lab.toml", "in"])
        output, errors = capsys.readouterr()
        return status, list(csv.DictReader(io.StringIO(output))), errors

    return run


def test_every_find_is_checked_again_and_no_verdict_is_trusted(mark):
    forged = Work(("3+2k", "3+2k", "1+k", "@1,2,2"), ("complete",), solved=True)
    peeked = Work(SPHERE.found, SPHERE.claims, saw_hint=True, saw_answer=True)
    status, rows, _ = mark(hand_in("Åsa"), hand_in("Bo", forged, peeked), hand_in("Bo", Work()))
    remark = "step 1 lists 2 false finds"
    assert status == 0
    assert [[x for key, x in row.items() if key != "file"] for row in rows] == [
        ["Bo", "0", "2", "1 of 4 found", "", "solved", "hint and answer", remark],
        ["Bo", "1", "2", "not begun", "", "solved", "", ""],
        ["Åsa", "2", "2", "solved", "", "solved", "", ""],
    ]  # fmt: skip


def test_all_the_roots_without_the_claim_are_not_a_solution(mark):
    (row,) = mark(hand_in("A", Work(ALL_FOUR.found), Work(("2i",), ("complete",))))[1]
    assert (row["mark"], row["step 1"], row["step 3"]) == ("0", "4 of 4 found", "1 of 1 found")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        (hand_in("A")[:90], "cut short or damaged at line"),
        (b"%PDF-1.7\n\xe2\xe3", "not JSON"),
        ("[" * 100_000, "not JSON"),
        ('{"format": 1, "algebra": "hamilton"}', "names no lesson"),
        (" " * 1_000_001, "larger than 1 MB"),
        (hand_in("A", lesson=library.find_lesson("demo")), "another lesson, “How many"),
        (hand_in("A", lesson=LAB.spliced(2, 3)), "another version of this lesson"),
        (hand_in("A").replace('"format": 1', '"format": 2'), "format “2”"),
        (hand_in("A").replace('"step": 3', '"step": 1'), "damaged: “1”"),
        (hand_in("A").replace('"2i"', "2"), "Step 3: “found” is missing or damaged"),
        (hand_in("A").replace('"infinite"', '"all"'), "Step 3: “claims” may hold only"),
        (hand_in("A", Work(("1",) * 201)), "Step 1: .*at most 200 finds"),
        (hand_in("A" * 101), "at most 100 characters"),
    ],
    ids=range(14),
)
def test_a_bad_file_is_named_with_its_cause_and_the_rest_are_marked(mark, text, cause):
    status, rows, errors = mark(text, hand_in("Ada").encode("utf-16"))
    assert (status, [(row["name"], row["mark"]) for row in rows]) == (1, [("Ada", "2")])
    assert re.search(f"0.json was not marked. .*{cause}", errors)


def test_a_name_stays_text_in_a_spreadsheet(mark):
    names = ["=1+1", "\t+x", '-2,"y"', "@a", "b;=c", "O'Neil\n\x1b[2J"]
    cells = {row["name"] for row in mark(*map(hand_in, names))[1]}
    assert cells == {"'=1+1", "'+x", '\'-2,"y"', "'@a", "b;'=c", "O'Neil [2J"}


def test_too_many_are_refused_before_any_is_read(mark):
    status, rows, errors = mark(*[""] * 1001)
    assert (status, rows) == (2, []) and "At most 1,000 hand-ins are marked, not 1,001" in errors


def test_the_page_shows_progress_and_then_the_same_marks(mark):
    texts = [hand_in("<i>Ada</i>"), "{", hand_in("Bo", Work(saw_answer=True))]
    session = Session(f"{LINK}&view=marks")
    for n, text in enumerate(texts):
        session.do("mark", f"{2 - n} in/{n}.json", base64.b64encode(text.encode()).decode())
        assert (f"Marked {n + 1} of 3" in session.words("marks")) == (n < 2)
        assert bool(session.reply["effects"]) == ("<table" not in session.frame["regions"]["marks"])
    shown = session.words("marks")
    assert "1.json was not marked" in shown and "<i>Ada</i> 2 of 2" in shown
    assert "Saw the answer 1 1 0 1 0 1 3 2 0 0 0 0" in shown
    saved = session.do("save_marks").reply["effects"][0]["content"]
    rows = list(csv.DictReader(io.StringIO(saved.removeprefix("\ufeff"))))
    assert [x | {"file": ""} for x in rows] == [x | {"file": ""} for x in mark(*texts)[1]]
    assert "At most 1,000" in session.do("mark", "997 a", "").complaint


def test_a_served_lesson_has_a_short_address(mark, monkeypatch, capsys):
    monkeypatch.setattr(library, "offered", {})
    monkeypatch.setattr("explorer.hosts.server.command.serve", lambda **options: None)
    assert main(["--lesson", "lab.toml"]) == 0
    session = Session("lesson=lab&step=3")
    assert session.state.problem.text == "-4" and session.frame["address"]["lesson"] == "lesson=lab"
    assert main(["--lesson", "lab.toml", "in/lab.toml"]) == main(["sheet", "none.toml"]) == 2
    errors = capsys.readouterr().err
    assert (
        "Two lessons would have the address" in errors and "none.toml: It cannot be read" in errors
    )
