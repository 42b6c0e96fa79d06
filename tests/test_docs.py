"""The manual's examples and links."""

import doctest
import re
import shlex

import pytest

from explorer import Case
from explorer.algebra.catalogue import ALGEBRAS
from explorer.app.steps import checked_lesson, marked
from explorer.cli import main
from tests.app.session import Session
from tests.catalogue import PROJECT

PAGES = {
    page: page.read_text(encoding="utf-8")
    for page in (PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md")))
}
COMMANDS = [
    example
    for text in PAGES.values()
    for block in re.findall(r"```console\n(.*?)```", text, re.S)
    for example in re.findall(r"^\$ quatroots (.*)\n((?:(?!\$ ).*\n)*)", block, re.M)
]
LINKS = re.findall(r"/explorer\?([^\s)\"`]+)", "".join(PAGES.values()))


@pytest.mark.parametrize("page", [x for x in PAGES if ">>>" in PAGES[x]], ids=lambda x: x.name)
def test_python_examples(page):
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted and not failed


@pytest.mark.parametrize(("command", "output"), COMMANDS, ids=[command for command, _ in COMMANDS])
def test_shell_examples(command, output, capsys):
    main(shlex.split(command))
    assert "".join(capsys.readouterr()).strip() == output.strip()


@pytest.mark.parametrize("query", LINKS)
def test_links_to_the_app_open(query):
    assert not Session(query).complaint


def test_the_example_of_a_lesson_and_its_hand_in_belong_together():
    page = PAGES[PROJECT / "docs" / "lessons.md"]
    lesson, hand_in = (re.search(f"```{x}\n(.*?)```", page, re.S)[1] for x in ("toml", "json"))
    assert marked(checked_lesson(lesson.encode()), "", hand_in.encode()).results[0].text == (
        "2 of 4 found"
    )


def test_the_examples_were_found():
    assert LINKS and COMMANDS


def test_links_between_pages_lead_somewhere():
    for page, text in PAGES.items():
        for target, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", text):
            path = (page.parent / target).resolve()
            assert path.exists(), (page.name, target)
            headings = re.findall(r"^#+ (.*)", PAGES[path], re.M) if anchor else [""]
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ], anchor


def test_every_algebra_and_case_is_documented():
    text = PAGES[PROJECT / "docs" / "mathematics.md"]
    assert [x for x in (*ALGEBRAS, *(case.value for case in Case)) if f"`{x}`" not in text] == []


def test_the_files_that_the_maintainers_pages_name_exist():
    text = "".join(PAGES[PROJECT / "docs" / x] for x in ("architecture.md", "maintaining.md"))
    named = set(re.findall(r"`((?:\w+/)+\w+\.\w+)`", text))
    places = PROJECT, PROJECT / "explorer"
    assert len(named) > 40
    assert [name for name in named if not any((x / name).exists() for x in places)] == []
