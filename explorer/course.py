"""The commands that take a lesson's file: `sheet`, `mark`, and the option `--lesson`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from explorer.algebra.errors import InputError
from explorer.app.steps import checked_lesson, marked
from explorer.lessons import hand_in, lesson_file, marks
from explorer.lessons.lesson import Lesson


def lesson_in(file: str) -> Lesson:
    try:
        return checked_lesson(_read(Path(file).expanduser(), lesson_file.MOST_BYTES))
    except InputError as error:
        raise error.reworded(f"{file}: {error}") from None


def named_by_stem(files: Sequence[str]) -> dict[str, Lesson]:
    lessons: dict[str, Lesson] = {}
    for file in files:
        name = Path(file).stem
        if name in lessons:
            raise InputError(f"Two lessons would have the address ?lesson={name}. Rename one.")
        if name.startswith((lesson_file.PACKED, ".")) or name != hand_in.one_line(name):
            raise InputError(f"{file}: Give this lesson a plain name, such as week6.toml.")
        lessons[name] = replace(lesson_in(file), name=name)
    return lessons


def mark_files(
    lesson: Lesson, given: Sequence[str], progress: Callable[[int, int], None]
) -> tuple[list[marks.Marks], list[str]]:
    """The marks, and a message for each file that has none. A folder stands for its JSON files."""
    paths = [x for path in map(Path, given) for x in _files_at(path.expanduser())]
    marks.check_problems(lesson, len(paths))
    rows, refusals = [], []
    for done, path in enumerate(paths, 1):
        name = hand_in.one_line(str(path))
        try:
            rows.append(marked(lesson, name, _read(path, hand_in.MOST_BYTES)))
        except InputError as error:
            refusals.append(f"{name} was not marked. {error}")
        progress(done, len(paths))
    return rows, refusals


def _files_at(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    # A learning platform gives each student a folder, and macOS adds hidden files to an archive.
    found = (x for x in path.rglob("*") if x.suffix.lower() == ".json" and x.name[0] != ".")
    if not (files := sorted(found)):
        raise InputError(f"The folder {path} holds no .json file.")
    return files


def _read(path: Path, limit: int) -> bytes:
    """Of a file that is past the limit, only enough for its reader to refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise InputError(f"It cannot be read: {error.strerror}.") from None
