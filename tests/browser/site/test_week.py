"""A lecturer's week on the static site: write, present, give out, hand in, mark and print."""

import csv
import io

from explorer import parse
from explorer.cli import main
from tests.browser.test_classroom import saved_by
from tests.browser.test_screens import PHONE
from tests.lessons.test_sheet import read
from tests.pdflatex import assert_compiles

STEPS = [
    ("mat2-real", "[[1,5],[0,16]]", r"How many $\sqrt{B}$ are triangular?", True),
    ("hamilton", "-5+12j", "Where is half the angle?", False),
    ("hamilton", "-9", "<b>Only</b> 100% of two?", True),
]
MATRIX_ROOTS = ["[[1,1],[0,4]]", "[[-1,-1],[0,-4]]", "[[1,-5/3],[0,-4]]", "[[-1,5/3],[0,4]]"]


def write(lecturer):
    lecturer.open(view="lesson").press("New").type("Name", "Week 6")
    for number, (algebra, b, question, is_problem) in enumerate(STEPS, 1):
        lecturer.page.locator("#algebra").select_option(algebra)
        lecturer.settle().type("B", b).press("Add this screen")
        lecturer.page.get_by_label("A problem").set_checked(is_problem)
        lecturer.settle().type("Question", question).type("Note", f"Note {number}")


def present(lecturer):
    lecturer.press("Present it")
    seen = []
    for _ in range(5):
        notes = lecturer.page.locator("#note").all_text_contents()
        seen.append((lecturer.typeset().b, lecturer.verdict, *notes))
        lecturer.page.keyboard.press("PageDown")
        lecturer.settle()
    assert seen == [
        ("[[1,5],[0,16]]", None), ("[[1,5],[0,16]]", "4 isolated roots", "Note 1"),
        ("-5+12j", "2 isolated roots", "Note 2"),
        ("-9", None), ("-9", "A continuum of roots", "Note 3"),
    ]  # fmt: skip
    assert lecturer.text("#question").replace("\xa0", " ") == STEPS[2][2]


def answer(student, *roots):
    for root in roots:
        student.type("Try a root", root)
    return student


def finish_sphere(student):
    answer(student, "3k").press("There are infinitely many").press("There is no other kind")


def hand_in(student, name, folder):
    student.menu("Hand in").page.get_by_label("Your name").fill(name)
    saved = saved_by(student, "Save")
    saved.save_as(path := folder / saved.suggested_filename)
    student.page.close()
    return path


def test_the_whole_week(visit, tmp_path, capsys):
    lecturer = visit(permissions=["clipboard-read", "clipboard-write"])
    write(lecturer)
    lecturer.press("Copy its link").page.get_by_text("Link copied").wait_for()
    link = lecturer.page.evaluate("navigator.clipboard.readText()").partition("?")[2]
    saved_by(lecturer, "Save the file").save_as(file := tmp_path / "week6.toml")
    sheet = saved_by(lecturer, "Sheet").path().read_text(encoding="utf-8")
    present(lecturer)

    ada = answer(visit(viewport=PHONE, has_touch=True).load(link), *MATRIX_ROOTS[:2])
    assert ada.typeset().page.locator("#question .typeset svg").count() == 1
    finish_sphere(ada.press("Next").press("Next"))
    answer(ada.load(link), *MATRIX_ROOTS[2:]).press("There are no more")
    assert ada.text("#note") == "Note 1"
    files = [hand_in(ada, "Ada Ž", tmp_path)]

    bo = visit(viewport=PHONE, has_touch=True).load(link).menu("More").press("Reveal the answer")
    answer(bo.menu("More").press("Start again"), *MATRIX_ROOTS).press("There are no more")
    finish_sphere(bo.press("Next step").press("Next").press("Hint"))
    files.append(hand_in(bo, "=Bo", tmp_path))

    lecturer.open(view="lesson").choose("Lesson", "~0").view("marks")
    lecturer.page.get_by_label("Add hand-ins").set_input_files([*files, file])
    lecturer.page.locator("#marks").wait_for()
    assert "week6.toml was not marked" in lecturer.text("#unmarked")
    assert lecturer.page.locator("#marks td b").all_text_contents() == ["1", "2"]
    table = saved_by(lecturer.settle(), "Save as CSV").path().read_text(encoding="utf-8-sig")
    assert main(["mark", str(file), *map(str, files)]) == 0
    for text in (table, capsys.readouterr().out):
        assert [row[:1] + row[2:] for row in csv.reader(io.StringIO(text))][1:] == [
            ["'=Bo", "1", "2", "solved", "answer", "solved", "hint", ""],
            ["Ada Ž", "2", "2", "solved", "", "solved", "", ""],
        ]

    assert_compiles(sheet, tmp_path)
    keys = sheet.split(r"\filbreak")[1:]
    for (algebra, b, *_), key, count in zip(STEPS, keys, (4, 2, 0), strict=True):
        roots = read(key, "A", algebra)
        assert len(set(roots)) == count and all(root**2 == parse(b, algebra) for root in roots)
    assert "x_{1}^2 + x_{2}^2 + x_{3}^2 = 9" in keys[2]


def test_a_lesson_that_was_built_in_has_a_short_address(app):
    assert (app.open(lesson="Übung 6").b, app.text("#note")) == ("X^3 = 27", "Own")
    assert app.page.url.endswith("lesson=%C3%9Cbung%206")
