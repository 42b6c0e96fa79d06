"""The gallery as a list, with its filters."""

from explorer.algebra.catalogue import ALGEBRAS
from explorer.app.view import Context, View
from explorer.lessons.gallery import Entry, Outcome, find_entry, gallery


class GalleryView(View):
    region = "gallery"
    _algebra = ""
    _kind = ""

    def entries(self) -> list[Entry]:
        """Those that pass the filters: the lecture that previous and next step through."""
        return [
            entry
            for entry in gallery()
            if self._algebra in ("", entry.algebra)
            and (not self._kind or self._kind == entry.kind.value)
        ]

    def depends_on(self) -> tuple[object, ...]:
        return ()

    def context(self) -> Context:
        return {
            "entries": self.entries(),
            "algebras": ALGEBRAS,
            "kinds": Outcome,
            "filters": {"algebra": self._algebra, "kind": self._kind},
        }

    def on_filter(self, key: str, value: str) -> None:
        if key == "algebra":
            self._algebra = value
        else:
            self._kind = value

    def on_entry(self, key: str, value: str) -> None:
        self.state.open_entry(find_entry(value))
