"""The notes of the open gallery entry."""

from explorer.app.view import Context, View


class EntryNotes(View):
    region = "entry"

    def depends_on(self) -> tuple[object, ...]:
        return (self._has_left_entry(),)

    def _has_left_entry(self) -> bool:
        """Whether B is no longer what the entry describes. Its film may take B anywhere."""
        state, entry = self.state, self.state.problem.entry
        if not entry or (entry.film and state.problem.film):
            return False
        return (state.element, state.degree) != (entry.roots.element, entry.degree)

    def context(self) -> Context:
        return {"has_left": self._has_left_entry()}
