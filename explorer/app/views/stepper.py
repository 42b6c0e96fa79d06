"""Previous and next in a lesson or in the gallery, which a clicker presses too."""

from explorer.app import steps
from explorer.app.protocol import Effect
from explorer.app.state import ExplorerState
from explorer.app.view import Context, View
from explorer.app.views.gallery import GalleryView
from explorer.lessons.examples import OPENING
from explorer.lessons.gallery import gallery
from explorer.lessons.lesson import Lesson
from explorer.lessons.library import gallery_lesson
from explorer.roots.equation import SQUARE

_NO_LESSON = "Nothing follows this B. Page Up hides its answer, and Picture leads to the lessons."


class Stepper(View):
    region = "stepper"

    def __init__(self, state: ExplorerState, listing: GalleryView) -> None:
        super().__init__(state)
        self._listing = listing
        self._place_in_gallery = -1
        state.problem.param.watch(self._keep_place, "entry")

    def _keep_place(self, *events: object) -> None:
        """Remembers the last open entry, so that *next* goes on from it after B was changed."""
        if self.state.problem.entry:
            self._place_in_gallery = gallery().index(self.state.problem.entry)

    def _position(self) -> tuple[Lesson, list[int], int]:
        """The lesson, the places that are stepped through, and the present place."""
        own = self.state.lesson
        if self.state.in_lesson and own.current:
            return own.current, list(range(len(own.current.steps))), own.place
        return gallery_lesson(), self._listing.places(), self._place_in_gallery

    def depends_on(self) -> tuple[object, ...]:
        return ()

    def context(self) -> Context:
        _, places, place = self._position()
        number = self.state.step and place in places and places.index(place) + 1
        return {"number": number, "count": len(places)}

    def on_browse(self, key: str, value: str) -> Effect | None:
        """In Present the order is question, answer, next, and a lecturer's own B is never left."""
        state, is_back = self.state, value == "previous"
        if state.layout == "present" and state.is_hidden and not is_back:
            state.reveal()
        elif state.step or state.view == "gallery":
            return self._open_neighbour(is_back)
        elif is_back:
            state.search.hide_answers(True)
        else:
            return {"kind": "notice", "text": _NO_LESSON}
        return None

    def _open_neighbour(self, is_back: bool) -> Effect | None:
        lesson, places, place = self._position()
        places = places[::-1] if is_back else places
        ahead = [n for n in places if (n < place if is_back else n > place)]
        if lesson is gallery_lesson():  # It is for browsing, so it goes round.
            ahead = ahead or places
        if not ahead:
            return {"kind": "notice", "text": f"This is the {'first' if is_back else 'last'} step."}
        return steps.open_step(self.state, lesson, ahead[0])

    def on_close(self, key: str, value: str) -> None:
        state = self.state
        if state.in_lesson:
            if state.is_hidden and not state.lesson.is_own:  # Or Reveal would go unrecorded.
                state.search.reset("hides_answers")
                state.start(OPENING.element, OPENING.text, equation=SQUARE)
            state.lesson.close()
        state.problem.entry = None
