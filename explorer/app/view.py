"""What all views have in common: a template over the state, figures, and commands."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from markupsafe import Markup

from explorer.algebra.errors import InputError
from explorer.app.live import Live
from explorer.app.patches import with_keyed_traces
from explorer.app.protocol import Effect
from explorer.app.state import ExplorerState
from explorer.app.templating import TEMPLATES
from explorer.scenes.plotly_types import Figure

Context = dict[str, Any]
_Handler = TypeVar("_Handler", bound=Callable[..., Effect | None])


def command(
    *, streams: bool = False, drags: bool = False, unasked: bool = False
) -> Callable[[_Handler], _Handler]:
    """A decorator for the handlers of special kinds of command.

    A command that `streams` comes many times a second, as from a slider. Other commands repaint
    every view, but this one repaints only the views whose `depends_on` has changed. One that
    `drags` streams too, and keeps a gesture under way until the browser reports rest. An `unasked`
    command is sent by the browser itself, so it does not clear a message that the visitor is
    reading.
    """

    def mark(handler: _Handler) -> _Handler:
        vars(handler).update(streams=streams or drags, drags=drags, unasked=unasked)
        return handler

    return mark


class View:
    """A part of the page, drawn from `templates/<region>.html`.

    A control with data-command="x" calls the method `on_x(key, value)` of whichever view has it.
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
        """Updates what the view remembers, such as its axes. It runs before every reply."""

    def depends_on(self) -> tuple[object, ...]:
        """The values that the view shows. A streamed command repaints it only if they change."""
        return self.state.roots, self.state.selection.member

    def context(self) -> Context:
        """The template's variables, besides `state`.

        Texts that change with every move of B go under the key "live"; see `live.py`. A streamed
        command then sends only those, and renders the template again only if another variable has
        changed.
        """
        return {}

    def figures(self) -> dict[str, Figure]:
        """A figure for each data-plot in the template."""
        return {}

    def paint(self, page: dict[str, Any], region: str) -> None:
        """Adds this view to `page`, and then each part that its markup has a data-region for."""
        self.prepare()
        if (inputs := self.depends_on()) != self._painted_for:
            self._repaint()
            self._painted_for = inputs
        page["regions"][region] = self._markup
        if self._live:
            page["live"][region] = self._live
        page["figures"] |= self._figures
        for part in self._shown_parts:
            part.paint(page, part.region)

    def invalidate(self) -> None:
        """Makes this view and its parts repaint in the next reply."""
        for view in self._family():
            view._painted_for = view._context = None

    def _repaint(self) -> None:
        try:
            context = self.context()
            self._live = context.pop("live", None)
            if self._live is None or context != self._context:
                template = TEMPLATES.get_template(f"{self.region}.html")
                self._show(template.render(context, state=self.state), context)
            self._figures = {name: with_keyed_traces(x) for name, x in self.figures().items()}
        except InputError as error:
            # B itself was accepted, so the other views still have something to show.
            self._show(str(Markup('<p class="warning">{}</p>').format(error)), None)
            self._live, self._figures = None, {}

    def _show(self, markup: str, context: Context | None) -> None:
        self._markup, self._context = markup, context
        self._shown_parts = [x for x in self.parts if f'data-region="{x.region}"' in markup]

    @cached_property
    def handlers(self) -> dict[str, Callable[[str, str], Effect | None]]:
        """The methods `on_x` of this view and its parts, by the name x of their command."""
        names = ((view, x) for view in self._family() for x in dir(view) if x.startswith("on_"))
        return {name.removeprefix("on_"): getattr(view, name) for view, name in names}

    def _family(self) -> Iterator["View"]:
        yield self
        for part in self.parts:
            yield from part._family()
