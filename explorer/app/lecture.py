"""Opening gallery entries."""

from explorer.algebra.errors import InputError
from explorer.app import fields
from explorer.app.state import ExplorerState
from explorer.geometry.motion.paths import FormulaPath, LinePath
from explorer.lessons.gallery import Entry, gallery
from explorer.text.reading import parse


def find_entry(id: str) -> Entry:
    for entry in gallery():
        if entry.id == id:
            return entry
    raise InputError(f"The gallery has no entry {fields.quoted(id)}.")


def open_entry(state: ExplorerState, entry: Entry) -> None:
    element = parse(entry.text, entry.algebra)
    state.start(element, entry.text, entry)
    if entry.film and entry.film.formula:
        state.load(FormulaPath(element.algebra, entry.film.formula), entry)
    elif entry.film:
        state.load(LinePath(element, parse(entry.film.end, element.algebra)), entry)
