"""The one place where the page replies: a refusal, a remark on B's text, or a word to a student."""

from functools import lru_cache

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.app import fields
from explorer.app.view import Context, View
from explorer.report.suggestions import degenerate_digits
from explorer.roots.equation import SQUARE, Equation, nth_power
from explorer.scenes.captions import unbroken
from explorer.search.feedback import LOST_FINDS, task
from explorer.text.reading import parse_scalar
from explorer.text.reading.offers import Offer, Remark, mend
from explorer.text.reading.remarks import combined, remark
from explorer.text.writing import scalar_text

_SAME_EQUATION = "same"
_degenerate_digits = lru_cache(maxsize=64)(degenerate_digits)


class ReplyView(View):
    region = "reply"
    _dragged_to: Element | None = None
    """The last B that came from a slider, a drag or a film."""
    _remarked: tuple[object, Remark] = None, Remark()
    """The last text that was remarked on, with its algebra and degree, and that remark."""

    def depends_on(self) -> tuple[object, ...]:
        search = self.state.search.progress
        return self.state.roots, self.state.b_moves, search and search.message

    def context(self) -> Context:
        state, remark = self.state, self._remark()
        search = state.present_search if state.is_hidden and state.view != "marks" else None
        is_done = search.is_finished if search else True
        return {
            "complaint": state.complaint,
            "remark": remark,
            "offers": [(_key(offer), offer) for offer in remark.offers],
            "feedback": self._feedback() if search else "",
            "tone": search and search.tone,
            "is_done": is_done and state.layout == "problem",
            "live": {},
        }

    def _feedback(self) -> str:
        search = self.state.present_search
        if search.message:
            return unbroken(search.message)
        if self.state.complaint:
            return ""
        if self.state.search.has_lost_finds:
            return LOST_FINDS
        return task(search.roots, search.trials[0].plane)

    def _remark(self) -> Remark:
        state, complaint = self.state, self.state.complaint
        if not state.shows_input:
            return Remark()
        text, degree, remarks = state.problem.text, state.roots.degree, []
        if complaint and complaint.holds_b:
            return Remark(offers=mend(complaint.typed, state.algebra, degree))
        if text != state.problem.written:  # The app's own writing has only one reading.
            if (asked := (text, state.algebra, degree)) != self._remarked[0]:
                self._remarked = asked, state.read(remark, *asked)
            remarks.append(self._remarked[1])
        if state.b_moves:
            self._dragged_to = state.element
        # This one is about typed digits only, and it would give a hidden answer away.
        if state.element is not self._dragged_to and not state.is_hidden:
            remarks.append(_degenerate_digits(text, state.element, state.equation))
        return combined(*remarks)

    def on_offer(self, key: str, value: str) -> None:
        """Takes up the offer with this `_key`, whose text for B is the value."""
        state = self.state
        algebra, _, rest = key.partition(" ")
        degree, _, exponent = rest.partition(" ")
        t = parse_scalar(exponent) if exponent else None
        if degree != _SAME_EQUATION:
            equation: Equation = nth_power(fields.degree(degree))
        else:  # Only the action shows a power.
            equation = state.equation if t is None or state.equation.has_view("action") else SQUARE
        state.start_text(value, get_algebra(algebra), equation)
        if t is not None:
            state.selection.exponent, state.display.picture = t, "action"


def _key(offer: Offer) -> str:
    """The algebra, the degree and any exponent, as in `hamilton 2` or `mat2-real 2 0.3`."""
    key = f"{offer.element.algebra.id} {offer.degree or _SAME_EQUATION}"
    return key if offer.exponent is None else f"{key} {scalar_text(offer.exponent)}"
