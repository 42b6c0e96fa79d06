"""The gallery as a grid of thumbnails in chapters, with its filters."""

from functools import cache

from markupsafe import Markup

from explorer.algebra.catalogue import ALGEBRAS
from explorer.app import fields
from explorer.app.state import film_of
from explorer.app.view import Context, View
from explorer.lessons.gallery import Chapter, Entry, RootSetKind, chapters, find_entry, gallery
from explorer.scenes.thumbnail import thumbnail


@cache
def _picture(entry: Entry, dark: bool) -> Markup:
    return Markup(thumbnail(entry.roots, dark, film_of(entry)))


class GalleryView(View):
    region = "gallery"

    @property
    def _filters(self) -> dict[str, str]:
        return self.state.display.filters

    def places(self) -> list[int]:
        """Those of the entries that pass the filters, which previous and next go through."""
        shown = {entry.id for chapter in self._shown() for entry in chapter.entries}
        return [place for place, entry in enumerate(gallery()) if entry.id in shown]

    def _shown(self) -> list[Chapter]:
        shown = (
            Chapter(title, tuple(filter(self._passes, entries)))
            for title, entries in chapters()
            if self._filters["chapter"] in ("", title)
        )
        return [chapter for chapter in shown if chapter.entries]

    def _passes(self, entry: Entry) -> bool:
        # The filter by kind of root set would give a hidden answer away.
        kind = "" if self.state.search.hides_answers else self._filters["kind"]
        return self._filters["algebra"] in ("", entry.algebra) and (
            not kind or kind == entry.kind.value
        )

    def depends_on(self) -> tuple[object, ...]:
        return ()

    def context(self) -> Context:
        dark = self.state.display.style.dark
        return {
            "shown": self._shown(),
            "picture": lambda entry: _picture(entry, dark),
            "chapters": chapters(),
            "algebras": ALGEBRAS,
            "kinds": RootSetKind,
            "filters": self._filters,
        }

    def on_filter(self, key: str, value: str) -> None:
        self.state.display.filters = self._filters | {fields.one_of(key, self._filters): value}

    def on_entry(self, key: str, value: str) -> None:
        self.state.open_entry(find_entry(value))
