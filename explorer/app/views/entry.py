"""The words of the open step, of a lesson or of the gallery."""

from explorer.app.view import Context, View


class EntryNotes(View):
    region = "entry"

    def depends_on(self) -> tuple[object, ...]:
        return self._has_left(), self.state.tells_answer

    def _has_left(self) -> bool:
        """Whether B is no longer what the step describes. Its film may take B anywhere."""
        state, step = self.state, self.state.step
        if not step:
            return False
        entry = step.entry
        if state.problem.film and ((entry and entry.film) or {"to", "formula"} & {*step.fields}):
            return False
        if state.in_lesson or not entry:
            return not state.is_on_step
        return (state.element, state.equation) != (entry.roots.element, entry.roots.equation)

    def context(self) -> Context:
        return {"has_left": self._has_left()}
