import pickle
import re
from functools import cache
from itertools import product

import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.errors import InputError
from explorer.lessons.problems import possible_signs
from explorer.lessons.worksheet import _answer, worksheet, worksheet_problems
from explorer.roots.outcomes import outcome
from explorer.roots.solver import solve
from explorer.text.reading import parse
from explorer.text.writing import element_latex
from tests.catalogue import every_algebra
from tests.known import assert_same_rows
from tests.pdflatex import BEGIN, END, assert_compiles

sheet = cache(worksheet)


def answers(algebra, degree):
    """Each B with the LaTeX of its answer."""
    texts = sheet(algebra, degree, 0).split(r"\filbreak")[1:]
    return zip(worksheet_problems(algebra, degree, 0), texts, strict=True)


def read(answer, name, algebra):
    """Every element that the displayed lines call by this name, with both signs of a ± pair."""
    lines = " ".join(re.findall(r"^\\fitted\{(.*)\}$", answer, re.MULTILINE))
    lines = re.sub(r"\\qquad \{\}|,\\quad|\\(left|right|Big[lr])", " ", lines)
    _, *pieces = re.split(r"([APQ](?:_\{.\})?) = ", lines)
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
    solved = [solve(x, degree) for x in problems]
    every = [outcome(algebra.blocks[0], x, degree) for x in possible_signs(algebra.blocks[0])]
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
    arguments = pickle.loads(pickle.dumps((ALGEBRAS["coquaternion"], 2, 0)))
    assert worksheet(*arguments) == sheet(ALGEBRAS["coquaternion"], 2, 0)
    firsts = {solve(worksheet_problems(*arguments[:2], seed)[0]).case for seed in range(20)}
    assert len(firsts) > 5


def test_a_bad_degree_is_refused():
    with pytest.raises(InputError, match="from 2 to 12"):
        worksheet(ALGEBRAS["hamilton"], 13, 0)


@every_algebra
def test_the_first_pages_hold_the_problems_and_no_answer(algebra):
    questions, _ = sheet(algebra, 2, 0).split(r"\clearpage")
    stated = re.findall(r"\$B = (.*)\$", questions)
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
        assert_same_rows([x.floats for x in printed], solve(element, degree).isolated, atol=1e-12)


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
    assert_same_rows(every, solve(element, degree).isolated, atol=1e-9)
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
    sheet = worksheet(ALGEBRAS["mat2-real"], degree, 771)
    assert "this one" not in sheet and not re.search(r"[-+]\$ [\d.]+[iI]", sheet)


def test_what_holds_for_one_block_is_not_said_of_b():
    answer = _answer(1, solve(parse("4 - 4e123", "cl21"), 2))
    assert "$B_{+}$ is 0" in answer and "$B$" not in answer
