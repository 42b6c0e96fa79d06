"""Previous and next, which a clicker presses too."""

from explorer.app.protocol import Effect
from explorer.app.state import ExplorerState
from explorer.app.view import Context, View
from explorer.app.views.gallery import GalleryView
from explorer.lessons.gallery import gallery

_NO_LESSON = "Nothing follows this B. Page Up hides its answer, and Picture leads to the gallery."


class Stepper(View):
    region = "stepper"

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
        return ()

    def context(self) -> Context:
        entries, entry = self._listing.entries(), self.state.problem.entry
        return {"number": entry in entries and entries.index(entry) + 1, "count": len(entries)}

    def on_browse(self, key: str, value: str) -> Effect | None:
        """In Present the order is question, answer, next, and a lecturer's own B is never left."""
        state, is_back = self.state, value == "previous"
        if state.layout == "present" and state.is_hidden and not is_back:
            state.reveal()
        elif state.problem.entry or state.view == "gallery":
            self._open_neighbour(is_back)
        elif is_back:
            state.search.change(hides_answers=True, is_revealed=False)
        else:
            return {"kind": "notice", "text": _NO_LESSON}
        return None

    def _open_neighbour(self, is_back: bool) -> None:
        entries, everything = self._listing.entries(), gallery()
        earlier = [entry for entry in entries if everything.index(entry) < self._place]
        later = [entry for entry in entries if everything.index(entry) > self._place]
        if entries:
            self.state.open_entry((earlier or entries)[-1] if is_back else (later or entries)[0])

    def on_close(self, key: str, value: str) -> None:
        self.state.problem.entry = None
