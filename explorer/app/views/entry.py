"""The open gallery entry, with previous and next."""

from explorer.app.state import ExplorerState
from explorer.app.view import Context, View
from explorer.app.views.gallery import GalleryView
from explorer.lessons.gallery import gallery


class EntryBar(View):
    region = "entry"

    def __init__(self, state: ExplorerState, listing: GalleryView) -> None:
        super().__init__(state)
        self._listing = listing
        self._place = -1
        state.problem.param.watch(self._keep_place, "entry")

    def _keep_place(self, *events: object) -> None:
        """Remembers the last open entry, so that *next* goes on from it after B was changed."""
        if self.state.problem.entry:
            self._place = gallery().index(self.state.problem.entry)

    def depends_on(self) -> tuple[object, ...]:
        return (self._has_left_entry(),)

    def _has_left_entry(self) -> bool:
        """Whether B is no longer what the entry describes. Its film may take B anywhere."""
        state, entry = self.state, self.state.problem.entry
        if not entry or (entry.film and state.problem.film):
            return False
        return (state.element, state.degree) != (entry.roots.element, entry.degree)

    def context(self) -> Context:
        entries, entry = self._listing.entries(), self.state.problem.entry
        number = entry in entries and entries.index(entry) + 1
        return {"number": number, "count": len(entries), "has_left": self._has_left_entry()}

    def on_browse(self, key: str, value: str) -> None:
        entries, everything = self._listing.entries(), gallery()
        earlier = [entry for entry in entries if everything.index(entry) < self._place]
        later = [entry for entry in entries if everything.index(entry) > self._place]
        if entries:
            is_back = value == "previous"
            self.state.open_entry((earlier or entries)[-1] if is_back else (later or entries)[0])

    def on_close(self, key: str, value: str) -> None:
        self.state.problem.entry = None
