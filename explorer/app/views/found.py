"""The roots that a student has found so far."""

from explorer.app.view import Context, View
from explorer.app.views.roots import LISTED_DIGITS, MOST_LISTED
from explorer.report.listing import (
    decimal_element,
    exact_element,
    is_short,
    relation,
    root_element,
)
from explorer.report.typeset import Formula, formula
from explorer.search.finds import Finds, Root


class FoundList(View):
    region = "found"

    def depends_on(self) -> tuple[object, ...]:
        return (self.state.search.progress and self.state.search.progress.finds,)

    def context(self) -> Context:
        search = self.state.present_search
        finds = search.finds
        latest = list(finds.found)[-MOST_LISTED:]
        return {
            "rows": [(finds.labels_of(x), _value(finds, x), finds.is_rounded(x)) for x in latest],
            "earlier": len(finds.found) - len(latest),
            "knows_infinite": search.knows_infinite,
        }


def _value(finds: Finds, root: Root) -> Formula:
    """As it was typed, if that was exact and is short, and otherwise in decimals."""
    attempt, roots = finds.found[root], finds.roots
    if attempt and not finds.is_rounded(root) and all(map(is_short, attempt.element.coefficients)):
        return exact_element(attempt.element)
    values = finds.coefficients_of(root)
    shown = decimal_element(roots.algebra, values, LISTED_DIGITS)
    proved = root_element(roots, values, LISTED_DIGITS)
    is_exact = relation(*proved.coefficients, digits=LISTED_DIGITS) == "="
    return shown if is_exact else formula("≈ #", shown)
