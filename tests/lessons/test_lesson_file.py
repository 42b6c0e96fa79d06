import base64
import codecs
import random
import zlib

import pytest

from explorer.algebra.errors import InputError, LimitError
from explorer.app.steps import checked_lesson
from explorer.lessons.lesson import Lesson, Step
from explorer.lessons.lesson_file import lesson_text, packed, read_lesson, unpacked

WEEK = r"""title = "Week 6"

[[step]]
algebra = "mat2-real"
b = "[[33, 24], [48, 57]]"
question = "Only two?"
hide = true

[[step]]
b = "X^3 = 8"
note = 'Compare $\sqrt[3]{8}$.'
"""
READ = Lesson(
    "Week 6",
    (
        Step({"algebra": "mat2-real", "b": "[[33, 24], [48, 57]]", "hide": "1"}, "", "Only two?"),
        Step({"b": "X^3 = 8"}, note=r"Compare $\sqrt[3]{8}$."),
    ),
)


@pytest.mark.parametrize(
    "data",
    [
        WEEK.encode(),
        f'format = "1"\n{WEEK}'.replace("\n", "\r").encode(),
        codecs.BOM_UTF8 + WEEK.replace("\n", "\r\n").encode(),
        WEEK.replace('"[[33, 24], [48, 57]]"', "[[33,24],\n[48,57]]").encode(),
        f"format = 1\n{WEEK}".replace("true", '"1"').encode(),
    ],
)
def test_it_is_read_as_people_save_it(data):
    assert checked_lesson(data) == READ


def test_numbers_and_lists_mean_what_they_do_in_a_link():
    (step,) = read_lesson(b"[[step]]\nb = 0.10\nn = 3\nmember = [0, 2.5]\nscale = true").steps
    assert step.fields == {"b": "0.10", "n": "3", "member": "0,2.5", "scale": "true"}


def test_any_words_survive_the_file_and_the_link():
    rng = random.Random(1)
    for _ in range(300):
        title, *words = ("".join(rng.choices("\\\\\"'$ #ftnrac=[é😀", k=12)) for _ in range(4))
        lesson = Lesson(title, (Step({"b": "1"}, *words), *READ.steps))
        assert read_lesson(lesson_text(lesson).encode()) == lesson
        assert read_lesson(unpacked(packed(lesson))) == lesson


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (r"'Compare $\sqrt[3]{8}$.'", r'"$\sqrt{8}$"', "Line 11: There is a backslash inside"),
        (r"'Compare $\sqrt[3]{8}$.'", r'"$\frac12$"', r"Step 2: “note” has \\frac inside double"),
        (r"'Compare $\sqrt[3]{8}$.'", r'"$a \neq b$"', r"Step 2: “note” has \\neq inside"),
        (r"'Compare $\sqrt[3]{8}$.'", r"'B's $\pi$'", "Line 11: .* three quotes"),
        ("hide = ", "hide =\xa0", "Line 7: There is a no-break space"),
        ("question", "qestion", "Step 1: There is no key “qestion”. Did you mean “question”"),
        ('b = "X', 'B = "X', "Step 2: .* Did you mean “b”"),
        ("[[step]]\nb", "[[steps]]\nb", "no key “steps”. Did you mean “step”"),
        ("[[step]]", "[step]", "Line 9: .* double brackets"),
        ("[[step]]\nb", "b", "Line 9: .* twice"),
        ("[[step]]\nalg", "alg", "“algebra” belongs to a step"),
        ('"Only two?"', "“Only two?”", "Line 6: .* straight quotes"),
        ('"X^3 = 8"', "1 + 2i", "Line 10: Text needs quotes"),
        ("true", "True", "Line 7: .* true or false"),
        ("true", '"yes"', "Step 1: “hide” is true or false"),
        ('"X^3 = 8"', "2027-01-01", "Step 2: “b” must be text"),
        ('b = "X^3 = 8"', "", "Step 2: It has no B"),
        ("X^3 = 8", "1 + q", "Step 2: b: .*“q”"),
        ('"X^3 = 8"', '"X^3 = 8"\nn = 4', "Step 2: b: "),
        ("mat2-real", "matrix3", "Step 1: .*matrix3"),
        ("hide = true", 'picture = "cube"', "Step 1: picture: “cube” is not one of"),
        ("hide = true", 'entry = "none"', "Step 1: The gallery has no entry"),
        ("title", "format = 2\ntitle", "format “2”, and this release reads format 1"),
        ("Only", "\udce9", "Line 6 is not UTF-8"),
    ],
)  # fmt: skip
def test_a_bad_file_names_the_place_and_the_cause(old, new, message):
    with pytest.raises(InputError, match=message):
        checked_lesson(WEEK.replace(old, new).encode(errors="surrogateescape"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[step]]\nb = 1\n" * 101, "at most 100 steps, not 101"),
        ("# " + "x\n#" * 100_000, "at most 200 kB"),
        ("a." * 50_000 + "a = 1", "Line 1 has over 5,000"),
        (f"[[step]]\nb = 1\nnote = '{'x' * 2001}'", "Step 1: “note” has at most 2,000"),
        (
            "".join(
                f"[[step]]\nb = 1\nnote = '{random.Random(n).randbytes(900).hex()}'\n"
                for n in range(50)
            ),
            "more text than a link can hold",
        ),
    ],
    ids=range(5),
)
def test_the_limits(text, message):
    with pytest.raises(LimitError, match=message):
        checked_lesson(text.encode())


def test_a_link_that_is_cut_or_unpacks_to_too_much_is_refused():
    for cut in (1, 10, -1, -3):
        with pytest.raises(InputError, match="cut short"):
            unpacked(packed(READ)[:cut])
    bomb = "~" + base64.urlsafe_b64encode(zlib.compress(b" " * 20_000_000, 9)).decode()
    data = unpacked(bomb)
    assert len(data) == 200_001
    with pytest.raises(LimitError):
        read_lesson(data)


def test_only_the_problems_decide_which_hand_ins_belong():
    def id_with(old, new):
        return read_lesson(WEEK.replace(old, new).encode()).id

    assert READ.id == id_with("Only two?", "How many?") == id_with("X^3", "X^4")
    assert READ.id == id_with("hide = true", 'hide = true\npicture = "space"')
    assert READ.id not in (id_with("33", "34"), id_with("true", "false"))


def test_a_stored_link_of_format_1_opens():
    link = (
        "~eNpNjMEKwjAQRO_7FUso9FIFm6q5iAc_wKNCjJDiqsW0aZMtIuK_23jyNDPMzLv60FrGDS6AG3Y0OXEgeuB"
        "KAGgdmXpjwLob1cGmclqXs0DWCahT1lrKAsvKFKgrVeBybYyAe3NJKA4jwTBS5MZ3ab3v3Av56bf_9B_neJa"
        "TKAGd53TNd77tbSDMTnEIrKV5q082z-ELIeszvw"
    )
    assert read_lesson(unpacked(link)) == READ
