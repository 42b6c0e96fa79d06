"""Hiding the answer, so that a student can search for it."""

import param

from explorer.app.state.part import Part


class SearchState(Part):
    hides_answers = param.Boolean(False, doc="Whether each new B starts with its answer hidden.")
    is_revealed = param.Boolean(False)
    progress = param.Parameter(None, doc="The `Search` for these roots, once it has begun.")
    has_lost_finds = param.Boolean(False, doc="Whether a move of B has just ended a search.")

    def hide_answers(self, hides: bool) -> None:
        """An answer that was revealed is hidden again too."""
        self.change(hides_answers=hides, is_revealed=False)

    def end(self) -> None:
        """B has changed, so what was found is no longer a root."""
        if self.progress:
            self.has_lost_finds |= bool(self.progress.finds.entries)
            self.progress = None
