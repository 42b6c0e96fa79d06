"""What all views have in common: a template over the state, figures, and actions."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from markupsafe import Markup

from explorer.algebra.errors import InputError
from explorer.app.live import Live
from explorer.app.protocol import Effect
from explorer.app.state import ExplorerState
from explorer.app.templating import TEMPLATES
from explorer.scenes.plotly_types import Figure

Context = dict[str, Any]
_Handler = TypeVar("_Handler", bound=Callable[..., Effect | None])


def action(*, streams: bool = False, unasked: bool = False) -> Callable[[_Handler], _Handler]:
    """Marks an action that comes many times a second, or that is not the visitor's doing.

    The first repaints only what `depends_on` names. The second leaves a message standing.
    """

    def mark(handler: _Handler) -> _Handler:
        vars(handler).update(streams=streams, unasked=unasked)
        return handler

    return mark


class View:
    """A part of the page, drawn from `templates/<region>.html`.

    A control with data-action="x" calls the method `on_x(key, value)` of whichever view has it.
    """

    region: ClassVar[str]

    def __init__(self, state: ExplorerState, *parts: "View") -> None:
        self.state = state
        self.parts = parts
        self._shown_parts: list[View] = []
        self._markup = ""
        self._context: Context | None = None
        self._live: Live | None = None
        self._figures: dict[str, Figure] = {}
        self._painted_for: tuple[object, ...] | None = None

    def prepare(self) -> None:
        """Runs before each frame that shows the view, for what it remembers between frames."""

    def depends_on(self) -> tuple[object, ...]:
        """What must change for a drag or playback to repaint it. Any other action repaints all."""
        return self.state.roots, self.state.member

    def context(self) -> Context:
        """The template's variables, besides `state`.

        If it has a `Live` under "live", a drag renders the template only when the others change.
        """
        return {}

    def figures(self) -> dict[str, Figure]:
        """A figure for each data-plot in the template."""
        return {}

    def paint(self, frame: dict[str, Any], region: str) -> None:
        """Add this view to a frame, with those of its parts that its template has a place for."""
        self.prepare()
        if (inputs := self.depends_on()) != self._painted_for:
            self._repaint()
            self._painted_for = inputs
        frame["regions"][region] = self._markup
        if self._live:
            frame["live"][region] = self._live
        frame["figures"] |= self._figures
        for part in self._shown_parts:
            part.paint(frame, part.region)

    def invalidate(self) -> None:
        for view in self._family():
            view._painted_for = view._context = None

    def _repaint(self) -> None:
        try:
            context = self.context()
            self._live = context.pop("live", None)
            if self._live is None or context != self._context:
                template = TEMPLATES.get_template(f"{self.region}.html")
                self._show(template.render(context, state=self.state), context)
            # Keyed traces let a patch reach into one of them.
            self._figures = {
                name: x | {"data": dict(enumerate(x["data"]))} for name, x in self.figures().items()
            }
        except InputError as error:
            # B itself was accepted, so the other views still have something to show.
            self._show(str(Markup('<p class="warning">{}</p>').format(error)), None)
            self._live, self._figures = None, {}

    def _show(self, markup: str, context: Context | None) -> None:
        self._markup, self._context = markup, context
        self._shown_parts = [x for x in self.parts if f'data-region="{x.region}"' in markup]

    @cached_property
    def handlers(self) -> dict[str, Callable[[str, str], Effect | None]]:
        """By the name of their action, in this view and its parts."""
        names = ((view, x) for view in self._family() for x in dir(view) if x.startswith("on_"))
        return {name.removeprefix("on_"): getattr(view, name) for view, name in names}

    def _family(self) -> Iterator["View"]:
        yield self
        for part in self.parts:
            yield from part._family()
