"""The lessons that have a short address: the gallery, those in `shipped/`, and a lecturer's own."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from explorer.algebra.errors import InputError
from explorer.lessons.gallery import Entry, gallery
from explorer.lessons.lesson import Lesson, Step
from explorer.lessons.lesson_file import read_lesson
from explorer.text.reading.refusal import quoted

SHIPPED = Path(__file__).with_name("shipped")
"""A static site has the lecturer's own files in its copy of this folder."""
GALLERY = "gallery"

offered: dict[str, Lesson] = {}
"""The lecturer's own on a server, by name. It is filled before the server starts."""


def named_lessons() -> dict[str, Lesson]:
    return offered | {name: x for name, x in _built_in().items() if name not in offered}


def find_lesson(name: str) -> Lesson:
    if name not in (lessons := named_lessons()):
        raise InputError(f"There is no lesson {quoted(name)} here, only {', '.join(lessons)}.")
    return lessons[name]


@cache
def step_of(entry: Entry) -> Step:
    return Step({"entry": entry.id})


@cache
def gallery_lesson() -> Lesson:
    return Lesson("The gallery", tuple(map(step_of, gallery())), GALLERY)


@cache
def _built_in() -> dict[str, Lesson]:
    paths = sorted(SHIPPED.glob("*.toml"))
    shipped = {x.stem: replace(read_lesson(x.read_bytes()), name=x.stem) for x in paths}
    return shipped | {GALLERY: shipped.get(GALLERY) or gallery_lesson()}
