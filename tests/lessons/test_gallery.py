import re
from fractions import Fraction

import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.scalars import PI
from explorer.lessons.gallery import RootSetKind, chapters, gallery
from explorer.report.exact_forms import exact_forms
from explorer.roots.cases import Case, Shape
from explorer.roots.solver import solve
from explorer.text.reading import parse, parse_formula

ENTRIES = {entry.id: entry for entry in gallery()}
every_entry = pytest.mark.parametrize("entry", ENTRIES.values(), ids=list(ENTRIES))


def along_line(id, *shares):
    entry = ENTRIES[id]
    start, end = (parse(text, entry.algebra) for text in (entry.text, entry.film.end))
    return [solve(start + (end - start) * Fraction(share)) for share in shares]


def test_the_gallery_reaches_every_algebra_case_and_kind():
    assert len(ENTRIES) == len(gallery())
    assert gallery()[0].algebra == "cl01"
    assert {entry.algebra for entry in gallery()} == set(ALGEBRAS)
    assert {entry.roots.case for entry in gallery()} | {
        block.case for entry in gallery() for block in entry.roots.blocks
    } == set(Case)
    assert {entry.kind for entry in gallery()} == set(RootSetKind)


def test_chapters_have_titles_of_their_own_that_keep_the_secret():
    titles = [chapter.title for chapter in chapters()]
    assert len(set(titles)) == len(titles)
    assert not re.search(r"\b(no|two|four) root|sphere|hyperboloid|cone|continu", str(titles), re.I)


def test_the_worked_examples_are_one_chapter():
    (worked,) = (chapter.entries for chapter in chapters() if "worked examples" in chapter.title)
    assert all(entry.source for entry in worked)
    assert {entry for entry in gallery() if "example" in entry.source} <= set(worked)


@pytest.mark.parametrize("case", [Case.ELLIPTIC, Case.NEGATIVE_DETERMINANT])
def test_rows_that_ignore_the_sign_of_b_have_both_cells(case):
    blocks = (entry.roots.blocks[0] for entry in gallery())
    assert {x.invariants.b.real > 0 for x in blocks if x.case is case} == {True, False}


@pytest.mark.parametrize(
    ("id", "kind"),
    [
        ("matrix-nilpotent", "none"),
        ("hamilton-zero", "one"),
        ("coquaternion-exact-decimals", "two"),
        ("matrix-symmetric", "four"),
        ("cl21-sixteen", "more than four"),
        ("cl03-mixed", "continuum"),
        ("biquaternion-example-3", "roots and continuum"),
    ],
)
def test_kinds(id, kind):
    assert ENTRIES[id].kind.value == kind


@every_entry
def test_an_entry_is_complete_and_its_title_keeps_the_secret(entry):
    assert re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", entry.id)
    assert entry.notice.endswith(".")
    assert entry.question.endswith("?")
    assert bool(entry.printed) == bool(entry.correction) <= bool(entry.source)
    assert not re.search("root|sphere|hyperboloid|cone\\b|continu", entry.title)


def test_the_roots_quoted_in_notices_and_corrections_are_roots():
    quoted = 0
    for entry in gallery():
        words = f"{entry.notice} {entry.correction}".replace("B/", f"({entry.text})/")
        for root in re.findall(r"(?<!eigenvalues )±([½(\[].*?)(?=\.|,? [a-z]{2})", words):
            for sign in "+-":
                square = parse(f"({root.replace('±', sign)})^2", entry.algebra)
                assert square == parse(entry.text, entry.algebra), (entry.id, root)
            quoted += 1
    assert quoted > 20


@pytest.mark.parametrize("entry", [x for x in gallery() if x.degree == 2], ids=lambda x: x.id)
def test_exact_roots_read_back(entry):
    roots = entry.roots
    forms = exact_forms(roots)
    for row in range(0, len(roots.isolated), 3):
        for spelling in (forms.text[row], forms.latex[row]):
            assert np.allclose(parse(spelling, entry.algebra).floats, roots.isolated[row], 1e-13, 0)


def test_film_of_two_pairs_that_merge_and_vanish():
    assert [len(x.isolated) for x in along_line("pairs-merge-and-vanish", 0, "1/2", 1)] == [4, 2, 0]


@pytest.mark.parametrize(
    ("id", "shapes"),
    [
        ("continuum-is-born", [None, Shape.SPHERE, None]),
        ("one-sheet-cone-two-sheets", [Shape.ONE_SHEET, Shape.CONE, Shape.TWO_SHEETS]),
    ],
)
def test_films_of_continua(id, shapes):
    assert [x.case.shape for x in along_line(id, 0, "1/2", 1)] == shapes


def test_film_of_spheres_that_swap():
    radii = [x.blocks[0].continua[0].radii(1) for x in along_line("spheres-swap", 0, "1/2", 1)]
    assert [np.sign(round(v - V, 9)) for v, V in radii] == [1, 0, -1]


@pytest.mark.parametrize(("id", "kept"), [("loop-round-zero", 0), ("loop-exchanges-roots", 2)])
def test_films_of_loops_exchange_two_roots(id, kept):
    entry = ENTRIES[id]
    path = parse_formula(entry.film.formula, entry.algebra)
    assert path(Fraction(0)) == parse(entry.text, entry.algebra)
    followed = start = entry.roots.isolated
    for step in range(40):
        roots = solve(path(2 * PI * step / 39)).isolated
        followed = [min(roots, key=lambda root: np.linalg.norm(root - x)) for x in followed]
    signs = [round(x @ y / (y @ y)) for x, y in zip(followed, start, strict=True)]
    assert sorted(signs) == [-1, -1] + [1] * kept
