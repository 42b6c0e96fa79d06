import pickle
import re
from functools import cache
from itertools import product
from urllib.parse import unquote

import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.errors import InputError
from explorer.app.steps import roots_of, sheet_of
from explorer.lessons.drawn import drawn_lesson
from explorer.lessons.key import solution
from explorer.lessons.lesson import Lesson, Step
from explorer.lessons.library import named_lessons
from explorer.lessons.problems import possible_signs
from explorer.roots.equation import nth_power
from explorer.roots.outcomes import outcome
from explorer.roots.solver import solve
from explorer.text.reading import parse
from explorer.text.writing import element_latex
from tests.catalogue import every_algebra
from tests.known import assert_same_rows
from tests.ordinary import ordinary_inputs
from tests.pdflatex import BEGIN, END, assert_compiles


@cache
def sheet(algebra, degree, seed):
    return sheet_of(drawn_lesson(algebra, nth_power(degree), seed))


def worksheet_problems(algebra, degree, seed):
    return [
        parse(step.fields["b"], algebra)
        for step in drawn_lesson(algebra, nth_power(degree), seed).steps
    ]


def answers(algebra, degree):
    """Each B with the LaTeX of its answer."""
    texts = sheet(algebra, degree, 0).split(r"\filbreak")[1:]
    return zip(worksheet_problems(algebra, degree, 0), texts, strict=True)


def read(answer, name, algebra):
    """Every element that the displayed lines call by this name, with both signs of a ± pair."""
    lines = " ".join(re.findall(r"^\\fitted\{(.*)\}$", answer, re.MULTILINE))
    lines = re.sub(r"\\qquad \{\}|,\\quad|\\(left|right|Big[lr])", " ", lines)
    _, *pieces = re.split(r"([ABPQ](?:_\{.\})?) = ", lines)
    found = []
    for own, text in zip(pieces[::2], pieces[1::2], strict=True):
        if own == name and not re.search(r"[xv]_", text):
            value = parse(text.removeprefix(r"\pm"), algebra)
            found += [value, -value] if text.startswith(r"\pm") else [value]
    return found


@every_algebra
@pytest.mark.parametrize("degree", [2, 3, 4, 11, 12])
def test_the_problems_differ_and_cover_the_cases(algebra, degree):
    problems = worksheet_problems(algebra, degree, seed=degree)
    assert 8 <= len(set(problems)) == len(problems) <= 12
    solved = [solve(x, nth_power(degree)) for x in problems]
    every = [
        outcome(algebra.blocks[0], x, nth_power(degree)) for x in possible_signs(algebra.blocks[0])
    ]
    seen = {(x.case, len(x.points)) for roots in solved for x in roots.blocks}
    assert seen == {(x.case, x.count) for x in every}


def test_two_blocks_cover_the_kinds_of_result():
    for seed in range(5):
        solved = [solve(x) for x in worksheet_problems(ALGEBRAS["cl21"], 2, seed)]
        kinds = {
            (len(x.isolated) > 0, max((family.dimension for family in x.families), default=0))
            for x in solved
        }
        assert kinds == set(product([False, True], [0, 2, 4]))


def test_the_seed_decides_the_problems_and_their_order():
    arguments = pickle.loads(pickle.dumps((ALGEBRAS["coquaternion"], nth_power(2), 0)))
    assert sheet_of(drawn_lesson(*arguments)) == sheet(ALGEBRAS["coquaternion"], 2, 0)
    firsts = {solve(worksheet_problems(arguments[0], 2, seed)[0]).case for seed in range(20)}
    assert len(firsts) > 5


def test_a_bad_degree_is_refused():
    with pytest.raises(InputError, match="from 2 to 12"):
        drawn_lesson(ALGEBRAS["hamilton"], nth_power(13), 0)


@every_algebra
def test_the_first_pages_hold_the_problems_and_no_answer(algebra):
    questions, _ = sheet(algebra, 2, 0).split(r"\clearpage")
    stated = re.findall(r"= B = (.*)\}$", questions, re.MULTILINE)
    assert stated == [element_latex(x) for x in worksheet_problems(algebra, 2, 0)]
    assert not re.search(r"isolated|continu|No square root|A = ", questions)


@pytest.mark.parametrize(
    ("algebra", "rule"),
    [
        ("hamilton", r"\mathbf{i}\mathbf{j} = \mathbf{k}"),
        ("coquaternion", r"\mathbf{i}\mathbf{j} = -\mathbf{k}"),
        ("complex-nectorine", r"\mathbf{j}^2 = -1"),
        ("complex-nectorine", "I^2 = -1"),
        ("cl21", r"\mathbf{e}_{2}^2 = 1,\quad \mathbf{e}_{3}^2 = -1"),
        ("mat2-real", "are real"),
    ],
)
def test_the_rules_are_stated(algebra, rule):
    assert rule in sheet(ALGEBRAS[algebra], 2, 0).split(r"\clearpage")[0]


@every_algebra
@pytest.mark.parametrize("degree", [2, 3])
def test_the_printed_answers_are_all_the_isolated_roots(algebra, degree):
    for element, answer in answers(algebra, degree):
        if algebra.id in ("cl21", "cl03"):
            plus, minus = (parse(f"(1 {sign} e123)/2", algebra) for sign in "+-")
            pairs = product(*(read(answer, f"A_{{{sign}}}", algebra) for sign in "+-"))
            printed = [plus * first + minus * second for first, second in pairs]
        else:
            printed = read(answer, "A", algebra)
        assert all(root**degree == element for root in printed)
        assert_same_rows(
            [x.floats for x in printed], solve(element, nth_power(degree)).isolated, atol=1e-12
        )


@pytest.mark.parametrize(("name", "unit"), [("cl30", "e123"), ("mat2-complex", "[[i,0],[0,i]]")])
@pytest.mark.parametrize("degree", [5, 12])
def test_the_formula_for_many_roots_gives_them_all(name, unit, degree):
    algebra = ALGEBRAS[name]
    element, answer = next(x for x in answers(algebra, degree) if r"\mu P" in x[1])
    summands = []
    for letter, number in (("P", "mu"), ("Q", "nu")):
        text = re.search(rf"\\{number}\^\{{{degree}\}} = (.*?)\$", answer)[1]
        value = complex(re.sub("[Ii]", "j", text).replace(" ", ""))
        (projector,) = read(answer, letter, algebra)
        turned = (parse(unit, algebra) * projector).floats
        numbers = value ** (1 / degree) * np.exp(2j * np.pi * np.arange(degree) / degree)
        summands.append([z.real * projector.floats + z.imag * turned for z in numbers])
    every = [x + y for x, y in product(*summands)]
    assert_same_rows(every, solve(element, nth_power(degree)).isolated, atol=1e-9)
    examples = read(answer, "A", algebra)
    assert {root**degree for root in examples} == {element}


def test_every_worksheet_compiles_and_stays_on_the_page(tmp_path):
    documents = [sheet(*x, 0) for x in product(ALGEBRAS.values(), (2, 3, 7, 12))]
    bodies = [x.split(BEGIN)[1].removesuffix(END) for x in documents]
    preamble = documents[0].split(BEGIN)[0]
    assert_compiles(preamble + BEGIN + "\\clearpage\n".join(bodies) + END, tmp_path)


def test_zero_is_set_once_though_it_has_as_many_roots_as_any_b():
    for seed in range(40):
        assert len(set(worksheet_problems(ALGEBRAS["cl10"], 3, seed))) == 8


@pytest.mark.parametrize("degree", [2, 3])
def test_an_answer_points_at_no_picture_and_keeps_a_number_in_one_formula(degree):
    for algebra in ALGEBRAS.values():
        pictured = r"this one|wedge|dashed|tinted|omega|Delta|[-+]\$ [\d.]+[iI]"
        assert not re.search(pictured, sheet(algebra, degree, 0))


def test_what_holds_for_one_block_is_not_said_of_b():
    answer = solution(solve(parse("4 - 4e123", "cl21"), nth_power(2)))
    assert "B_{+} = 0" in answer and "$B$" not in answer


@pytest.mark.parametrize(
    ("algebra", "b", "degree", "words"),
    [
        ("mat2-real", "[[33,24],[48,57]]", 2, "are 81 and 9. They are real and different"),
        ("mat2-real", "[[-4,1],[0,-4]]", 2, "same real square root, but there is none"),
        ("mat2-real", "[[-8,1],[0,-8]]", 3, "the same real cube root."),
        ("mat2-real", "[[8,0],[0,-1]]", 3, "its one real cube root"),
        ("hamilton", "3+4j", 5, "which leaves 5 choices"),
        ("hamilton", "4", 2, "Only a central element has this square"),
        ("complex-hamilton", "2+k", 2, "$2 + I$ and $2 - I$. Each has 2 square roots"),
        ("cl30", "1+e1", 3, "One has 3 cube roots, and 0 has one"),
        ("cl30", "e1+e12", 2, "Then its square is 0, and this is not"),
    ],
)
def test_the_reason_is_by_eigenvalues(algebra, b, degree, words):
    assert words in solution(solve(parse(b, algebra), nth_power(degree)))


def own_lesson():
    awkward = [
        "algebra=cl30&n=5&b=1+2e1+3e23-e123", "algebra=mat2-complex&n=12&b=[[π,√2],[1e+9,i/7]]",
        "algebra=cl21&b=√(2+√3)+e1/3+e123", "b=1e+300+1e-300i", "algebra=cl10&n=3&b=1/3+e1",
    ]  # fmt: skip
    queries = [*ordinary_inputs()[::12], *awkward]
    fields = (dict(unquote(x).split("=", 1) for x in query.split("&")) for query in queries)
    return Lesson("", tuple(map(Step, fields)))


def test_the_key_of_a_lecturers_own_b_multiplies_out_or_is_given_in_decimals():
    lesson, checked = own_lesson(), 0
    for place, answer in enumerate(sheet_of(lesson).split(r"\filbreak")[1:]):
        roots = roots_of(lesson, place)
        if len(roots.blocks) == 1 and (roots.degree == 2 or r"A \approx" in answer):
            printed = [x.floats for x in read(answer.replace(r"\approx", "="), "A", roots.algebra)]
            size = abs(roots.isolated).max(initial=1)
            assert_same_rows(np.array(printed) / size, roots.isolated / size, atol=1e-7)
            checked += 1
    assert checked > 15


def test_the_shipped_lessons_and_awkward_b_compile(tmp_path):
    shipped = [x for name, x in named_lessons().items() if name != "gallery"]
    for lesson in (*shipped, own_lesson()):
        assert_compiles(sheet_of(lesson), tmp_path)


def test_a_note_is_only_in_the_key():
    lesson = Lesson("T", (Step({"b": "4"}, "Heading", "Asked", "Told"),))
    questions, key = sheet_of(lesson).split(r"\clearpage")
    assert "Heading" in questions and "Asked" in questions and "Told" not in questions
    assert "Told" in key
