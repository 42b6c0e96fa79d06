"""Writing, presenting and working a lesson, without a browser."""

import base64
import json

import pytest

from explorer.app.state import problem
from explorer.lessons.lesson import Lesson, Step
from explorer.lessons.lesson_file import packed, read_lesson
from explorer.lessons.library import named_lessons
from tests.app.session import Session

LAB = Lesson(
    "Lab",
    (
        Step({"algebra": "split", "b": "13+12k", "hide": "1"}, "", "First?", "Told first"),
        Step({"b": "X^3=8", "picture": "plane"}, "Cubes", "Second?", "Told second"),
        Step({"b": "-4", "hide": "1"}),
    ),
)
ROOTS = ("3+2k", "-3-2k", "2+3k", "-2-3k")
LINK = f"lesson={packed(LAB)}"


class Tab(Session):
    """With a browser's storage, used as `client/storage.js` uses it."""

    def __init__(self, query, storage):
        self.storage, self._seen = storage, {}
        super().__init__(query)

    def do(self, *message):
        super().do(*message)
        for key, text in self.frame["stored"].items():
            found, seen = self.storage.get(key, ""), self._seen.get(key, "")
            if found != seen:
                self._seen[key] = found
                return self.do("recall", key, found)
            self.storage[key] = self._seen[key] = text
        return self


def link_of(session):
    return f"{session.query}&{session.frame['address']['lesson']}"


def finds(session):
    return session.state.present_search.finds.entries


def saved(session, *message):
    return session.do(*message).reply["effects"][0]["content"]


def upload(session, command, text):
    return session.do(command, "0 file", base64.b64encode(text.encode()).decode())


def test_the_clicker_goes_question_answer_next_and_stops_at_the_end():
    session, seen = Session(f"{LINK}&mode=projector"), []
    for _ in range(6):
        seen.append((session.state.lesson.place, bool(session.verdict), "Told" in session.words()))
        session.do("browse", "", "next")
    assert seen == [
        (0, False, False), (0, True, True), (1, True, True), (2, False, False),
        (2, True, False), (2, True, False),
    ]  # fmt: skip
    assert "last step" in session.reply["effects"][0]["text"]


def test_a_b_that_is_improvised_in_a_lesson_does_not_end_it():
    session = Session(f"{LINK}&step=2&mode=projector").do("text", "", "7+i")
    for shown in (session, Session(link_of(session))):
        assert "B has moved" in shown.words("entry") and shown.state.problem.text == "7+i"
        assert shown.do("browse", "", "next").state.problem.text == "-4"


def test_opening_a_lesson_solves_only_the_step_on_show(monkeypatch):
    solved, solve = [], problem.solve
    monkeypatch.setattr(problem, "solve", lambda b, n: solved.append(str(b)) or solve(b, n))
    text = "".join(f"[[step]]\nb = {100 + n}\n" for n in range(100))
    session = upload(Session("view=lesson"), "open_lesson", text)
    Session(f"{session.frame['address']['lesson']}&step=51&view=lesson")
    assert set(solved) == {"1", "100", "150"}


def test_a_slider_does_not_send_the_lesson_again():
    reply = Session(f"{LINK}&step=2").do("slide", "0", "3").reply
    assert packed(LAB) not in json.dumps(reply) and "stored" not in reply["patch"]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("lesson=week6", "no lesson “week6” here, only demo, logarithms, matrices"),
        (LINK[:-9], "cut short"),
        (f"{LINK}&step=4", "“4” is not a number from 1 to 3"),
    ],
)
def test_a_bad_link_says_why(query, message):
    assert message in Session(query).complaint


def test_a_bad_step_is_named_and_the_next_one_opens():
    lesson = LAB.spliced(1, 2, Step({"b": "1+q"}))
    session = Session(f"lesson={packed(lesson)}").do("browse", "", "next")
    assert "step 2 could not be opened" in session.complaint and "“q”" in session.complaint
    assert not session.do("browse", "", "next").complaint and session.state.problem.text == "-4"


def test_the_gallery_is_a_lesson():
    assert (
        Session("lesson=gallery&step=3&hide=1").query == Session("entry=complex-zero&hide=1").query
    )
    session = Session("view=lesson").do("lesson", "", "gallery").do("step", "", "2")
    assert "The origin" in session.words("lesson", "stepper") and session.state.problem.text == "0"


def test_the_shipped_lessons_open_on_the_answers_that_they_speak_of():
    counts = {}
    for name in ("demo", "matrices", "paper", "logarithms", "polynomials"):
        session, counts[name] = Session(f"lesson={name}"), []
        for _ in named_lessons()[name].steps:
            assert not session.complaint and session.state.is_on_step
            roots = session.state.roots
            counts[name].append(f"{len(roots.isolated)}{'+' * len(roots.families)}")
            session.do("browse", "", "next")
    assert " ".join(counts["demo"]) == "2 2 0+ 4 2+ 2+ 4 2+"
    assert " ".join(counts["matrices"]) == "4 4 4 2 0 2 0 2+"
    assert " ".join(counts["logarithms"]) == "3 3 1 0 0++ 1"
    assert " ".join(counts["polynomials"]) == "4 0+ 9 1 1++ 3"
    sections = [step.entry.source.split()[-1] for step in named_lessons()["paper"].steps[:16]]
    assert sections == sorted(sections)


def test_a_lesson_is_written_in_the_page():
    session = Session("algebra=split&b=13+12k&hide=1&found=3+2k&theme=dark&view=lesson")
    session.do("add_step").do("step_words", "0 question", "Why $x$? ").do("lesson_title", "", "W6")
    session.do("hide").do("text", "", "X^3=8").do("view", "", "atlas").do("add_step")
    session.do("text", "", "5").do("add_step").do("move_step", "", "up").do("step_hide", "1", "1")
    lesson = read_lesson(saved(session, "save_lesson").encode())
    assert (lesson.title, lesson.steps[0].question) == ("W6", "Why $x$? ")
    assert [step.fields for step in lesson.steps] == [
        {"algebra": "coquaternion", "b": "13+12k", "hide": "1"},
        {"algebra": "coquaternion", "b": "5", "n": "3", "view": "atlas", "hide": "1"},
        {"algebra": "coquaternion", "b": "X^3=8", "n": "3", "view": "atlas"},
    ]
    session.do("remove_step", "", "0").do("text", "", "6").do("replace_step", "1")
    assert [step.fields["b"] for step in session.state.lesson.current.steps] == ["5", "6"]
    assert len(session.state.lesson.shelf) == 1


def test_a_seed_repeats_a_drawn_lesson():
    first = Session("algebra=cl30&b=1&n=3&view=lesson").do("draw").state.lesson.current
    seed = first.title.split()[-1].rstrip(")")
    assert Session("algebra=cl30&b=2&n=3").do("draw", "", seed).state.lesson.current == first
    assert "from 0 to 999999" in Session().do("draw", "", "x").complaint


def test_own_lessons_outlast_the_tab_and_none_replaces_another():
    storage = {}
    first = Tab("b=2&view=lesson", storage).do("add_step")
    second = Tab("b=3", storage).do("add_step").do("lesson_title", "", "Other")
    earlier = link_of(first.do("add_step"))
    first.do("remove_step", "", "0").do("revisit", "", earlier)
    second.do("view", "", "lesson").do("lesson", "", "demo").do("copy_lesson")
    later = Tab("view=lesson", storage)
    assert sorted(x.steps for x in later.state.lesson.shelf) == [1, 2, 8]
    reloaded = Tab(earlier, storage).do("add_step")
    assert sorted(x.steps for x in reloaded.state.lesson.shelf) == [1, 3, 8]
    assert len(reloaded.do("delete_lesson").state.lesson.shelf) == 2
    assert len(json.loads(storage["lessons"])) == 2


def test_a_bad_file_leaves_the_open_lesson_alone():
    session = upload(Session(f"{LINK}&view=lesson"), "open_lesson", "[[step]]\nbb = 1")
    assert "“file” was not opened. Step 1: There is no key “bb”" in session.complaint
    assert session.state.lesson.current == LAB


def test_a_student_sees_no_note_in_the_list_of_steps():
    assert "Told" not in str(Session(f"{LINK}&view=lesson").frame["regions"])


def test_no_find_is_lost_between_steps_tabs_or_visits():
    storage = {}
    tab = Tab(LINK, storage).do("try", "", "3+2k")
    early, other = link_of(tab), Tab(LINK, storage).do("try", "", "2+3k")
    tab.do("step", "", "2").do("try", "", "2i").do("claim", "", "infinite").do("step", "", "1")
    assert finds(other.do("try", "", "-3-2k")) == ("3+2k", "2+3k", "-3-2k")
    assert finds(tab.do("revisit", "", early)) == finds(other) and tab.state.is_hidden
    later = Tab(f"{LINK}&step=3", storage)
    assert finds(later) == ("2i",) and later.state.present_search.knows_infinite
    assert "answer seen" not in later.words("hand_in")
    later.do("hide").do("slide", "0", "7").do("text", "", "-4").do("step", "", "2")
    assert finds(later) == ("2i",)


def test_clearing_the_browser_reaches_every_tab():
    storage = {}
    tab = Tab(LINK, storage).do("try", "", "3+2k")
    other = Tab(LINK, storage)
    storage.clear()
    tab._seen.clear()
    assert finds(tab.do("forget", "", "work")) == finds(other.do("poll")) == ()
    assert not any(storage.values()) and "found" not in tab.query


@pytest.mark.parametrize(
    ("commands", "saw_hint", "saw_answer"),
    [
        (["hint", "clear"], True, False),
        (["reveal", "clear"], False, True),
        (["hide", "hide 1"], False, True),
        (["projector 1", "browse next"], False, True),
        (["view derivation", "view lesson", "step 1"], False, False),
        ([*(f"try {x}" for x in ROOTS), "claim complete", "reveal"], False, False),
    ],
)  # fmt: skip
def test_a_hand_in_says_whether_help_was_seen_before_solving(commands, saw_hint, saw_answer):
    session = Session(LINK)
    for command, _, value in (x.partition(" ") for x in commands):
        session.do(command, "", value)
    first, third = json.loads(saved(session, "hand_in", "", "Ada"))["steps"]
    assert (first["saw_hint"], first["saw_answer"]) == (saw_hint, saw_answer)
    assert not (third["saw_hint"] or third["saw_answer"])


def test_work_goes_on_from_a_saved_file():
    file = saved(Session(LINK).do("try", "", "3+2k"), "save_work")
    assert finds(upload(Session(LINK).do("try", "", "2+3k"), "open_work", file)) == ("2+3k", "3+2k")
    assert "another lesson, “Lab”" in upload(Session("lesson=demo"), "open_work", file).complaint
    assert "Type your name" in Session(LINK).do("hand_in", "", " ").complaint


@pytest.mark.parametrize("command", ["sheet", "save_lesson", "copy_lesson"])
def test_taking_the_key_counts_as_a_look_at_every_unsolved_problem(command):
    session = Session(f"{LINK}&step=3").do("try", "", "2i").do("claim", "", "infinite")
    work = session.do("claim", "", "complete").do(command).state.lesson.work
    assert (work[0].saw_answer, work[2].saw_answer) == (True, False)


def test_no_detour_shows_a_note_or_an_answer_unrecorded():
    assert "Told" not in Session(f"{LINK}&view=lesson").do("slide", "0", "3").do("reveal").words()
    assert Session(f"{LINK}&view=lesson").do("close").state.problem.text != "13+12k"


def test_exploring_a_solved_problem_costs_no_mark_after_a_reload():
    tab = Tab(LINK, storage := {})
    for root in ROOTS:
        tab.do("try", "", root)
    tab.do("claim", "", "complete").do("hide").do("slide", "0", "14").do("slide", "0", "13")
    work = Tab(link_of(tab), storage).state.lesson.work[0]
    assert work.solved and not work.saw_answer


@pytest.mark.parametrize("name", ["demo", "gallery"])
def test_opening_the_original_again_leaves_an_edited_copy_alone(name):
    session = Session("view=lesson").do("lesson", "", name).do("copy_lesson")
    session.do("lesson_title", "", "Mine").do("lesson", "", name)
    assert [x.title for x in session.state.lesson.shelf] == ["Mine"]


def test_a_screen_is_added_only_to_ones_own_lesson():
    assert len(Session(f"{LINK}&step=2").do("add_step").state.lesson.current.steps) == 1
    link = link_of(Tab("b=2", storage := {}).do("add_step"))
    assert len(Tab(link, storage).do("add_step").state.lesson.current.steps) == 2
