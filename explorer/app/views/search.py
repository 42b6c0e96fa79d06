"""Searching for the roots while the answer is hidden: the trial, and a try beside B."""

from explorer.app import fields
from explorer.app.live import Live
from explorer.app.state import ExplorerState
from explorer.app.view import Context, View, command
from explorer.app.views.found import FoundList
from explorer.app.views.plane import PlaneView
from explorer.geometry.landing import checked_tolerance
from explorer.report.listing import element_lines
from explorer.report.typeset import formula, readable
from explorer.scenes.plane.marks import named_values
from explorer.scenes.plane.search import trial_letter, trial_name
from explorer.scenes.space.legend import direction_name
from explorer.search.comparison import compared
from explorer.search.recognition import tidied
from explorer.search.trial import uprights
from explorer.text.writing import decimal_text, prose_number

_DIGITS = 4


class SearchView(View):
    region = "search"

    def __init__(self, state: ExplorerState, plane: PlaneView) -> None:
        super().__init__(state, FoundList(state))
        self._plane = plane

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.search.progress

    def context(self) -> Context:
        state, search = self.state, self.state.present_search
        attempt, comparison, numbers = search.attempt, None, self._trial_in_numbers()
        if attempt and attempt.power:
            b = state.element.as_typed()
            comparison = compared(attempt.power, b, state.equation, attempt.is_power_rounded)
        return {
            "as_read": attempt and comparison and element_lines(formula("A"), attempt.element),
            "comparison": comparison,
            "shows_trial": not attempt,
            "lines": range(len(numbers["name"])),
            "live": numbers,
        }

    def _trial_in_numbers(self) -> Live:
        """The trial that was moved last, its power, and what that is to land on."""
        search = self.state.present_search
        index, algebra = search.moved, search.roots.algebra
        roots, trial = search.roots.blocks[index], search.trials[index]
        values, names = named_values(algebra, index, roots, trial.plane)

        def spelled(place: complex) -> str:
            if trial.plane.shows_eigenvalues:
                number = complex(*tidied([place.real, place.imag]))
                return readable(prose_number(number, _DIGITS, algebra.unit_letter))
            point = tidied(trial.plane.coordinates_at(place))
            if len(algebra.blocks) > 1:  # In the block's own coordinates, as on the axes.
                pure = direction_name(algebra, roots.block, point[1:], _DIGITS) if point[1:] else ""
                terms = filter(None, [prose_number(point[0], _DIGITS), pure])
                return readable(" + ".join(terms).replace("+ −", "− "))
            coefficients = tidied(roots.block.embed(point))
            return readable(decimal_text(algebra, coefficients, _DIGITS))

        letter = trial_letter(search, index)
        return {
            "name": [letter, roots.equation.in_brief(letter), *names],
            "value": list(map(spelled, (*trial.marks[0], *values))),
        }

    @command(streams=True)
    def on_trial(self, key: str, value: str) -> None:
        """The key holds the gesture's number and the trial's name; the value x, y, tolerance."""
        search = self.state.present_search
        names = [trial_name(search, block) for block in range(len(search.trials))]
        block = names.index(fields.one_of(key.partition(" ")[2], names))
        x, y, tolerance = fields.numbers(value, 3)
        tolerance, factor = checked_tolerance(x, y, tolerance), self._plane.factor_of(block)
        self.state.record(search.moved_to(block, complex(x, y), tolerance, factor))

    def on_upright(self, key: str, value: str) -> None:
        offered = uprights(self.state.algebra.blocks[0])
        if value:  # The empty value is the direction of a typed try, which is shown already.
            upright = offered[fields.index_below(value, len(offered))]
            self.state.record(self.state.present_search.turned(upright))
