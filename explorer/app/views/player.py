"""Play, pause and scrub along the film. The browser asks for each frame in turn."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise

from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact
from explorer.app import fields
from explorer.app.protocol import FollowUp
from explorer.app.view import Context, View, command
from explorer.geometry.motion.film import Film
from explorer.geometry.motion.paths import FormulaPath
from explorer.report.listing import relation
from explorer.report.names import in_own_words, point_name
from explorer.text.writing import number_text, scalar_text

_FRAME_MS = 60
_CROSSING_MS = 1200
_LONGEST_LAG_MS = 1500
"""A longer delay comes from a hidden tab, after which the film should not leap to its end."""
_MOST_MOVES = 2


def _stop_at(film: Film, position: Exact) -> int:
    return bisect_right(film.stops, float(position), key=float) - 1


def _marks(film: Film) -> list[tuple[int, int, str]]:
    """For each crossing: its stop, the stops that its label has room for, and that label."""
    stops = [_stop_at(film, crossing.position) for crossing in film.crossings]
    gaps = [len(film.stops), *(y - x for x, y in pairwise(stops)), len(film.stops)]
    return [(stops[n], min(gaps[n : n + 2]), x.label) for n, x in enumerate(film.crossings)]


def _cycles(permutation: tuple[int, ...]) -> Iterator[list[int]]:
    """The cycles of a permutation that move something, each starting at its least label."""
    for first in range(len(permutation)):
        cycle = [first]
        while permutation[cycle[-1]] > first:
            cycle.append(permutation[cycle[-1]])
        if cycle[1:] and permutation[cycle[-1]] == first:
            yield cycle


class PlayerBar(View):
    region = "player"
    _lag = 0.0

    @property
    def _film(self) -> Film:
        if self.state.problem.film is None:
            raise InputError("B is not on a path. Choose one under Motion.")
        return self.state.problem.film

    @property
    def _stop(self) -> int:
        return _stop_at(self._film, self.state.problem.position)

    def _crossing_here(self) -> str:
        here = float(self.state.problem.position)
        return next((x.label for x in self._film.crossings if float(x.position) == here), "")

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.gesture.is_playing

    def context(self) -> Context:
        film, position = self._film, self.state.problem.position
        time = film.path.t_at(position) if isinstance(film.path, FormulaPath) else position
        crossing, last = self._crossing_here(), len(film.stops) - 1
        return {
            "stop": self._stop,
            "last": last,
            "marks": [(*x[:2], in_own_words(film.path.algebra, x[2])) for x in _marks(film)],
            "time": f"= {scalar_text(time)}"
            if crossing
            else f"{relation(time, digits=3)} {number_text(float(time), 3)}",
            "crossing": in_own_words(film.path.algebra, crossing),
            "loop_result": self._loop_result() if self._stop == last and film.is_closed else "",
        }

    def _loop_result(self) -> str:
        """What one loop did to the roots."""
        if self.state.roots.is_empty:
            return "After the loop, as before it, there is no root."
        moves = []
        for block, permutation in enumerate(self._film.exchanges):
            if permutation is None and self.state.roots.is_endless:
                return "The logarithms have moved on by whole turns, or vanished on the way."
            if permutation is None:
                return (
                    "Roots merged or vanished on the way, so none can be followed round the loop."
                )
            for cycle in _cycles(permutation):
                names = [point_name(self.state.algebra, block, label) for label in cycle]
                if len(names) == 2:
                    moves.append(f"{names[0]} and {names[1]} have changed places")
                else:
                    moves.append(
                        f"each has moved on to the next in {' → '.join([*names, names[0]])}"
                    )
        if len(moves) > _MOST_MOVES:
            moves[_MOST_MOVES:] = ["and so on"]
        return "After the loop, " + ("; ".join(moves) or "every root is back in its place") + "."

    def follow_up(self) -> FollowUp | None:
        if not self.state.gesture.is_playing:
            return None
        return FollowUp("tick", _CROSSING_MS if self._crossing_here() else _FRAME_MS, "frame")

    def on_play(self, key: str, value: str) -> None:
        if self._stop == len(self._film.stops) - 1:
            self.state.seek_first(self._film, self._film.stops)
        self.state.gesture.is_playing = True

    def on_pause(self, key: str, value: str) -> None:
        self.state.gesture.stop()

    @command(streams=True, unasked=True)
    def on_tick(self, key: str, value: str) -> None:
        """Shows the next frame. The value is how late the browser is, in milliseconds.

        A late film skips frames to keep its pace, but never skips a crossing.
        """
        if not self.state.gesture.is_playing:
            return
        film, last = self._film, len(self._film.stops) - 1
        self._lag += min(max(fields.numbers(value or "0", 1)[0], 0), _LONGEST_LAG_MS)
        dropped, self._lag = divmod(self._lag, _FRAME_MS)
        crossings = (stop for stop, _, _ in _marks(film) if stop > self._stop)
        target = min(self._stop + 1 + int(dropped), next(crossings, last))
        self.state.seek_first(film, film.stops[target:])
        if self._stop == len(self._film.stops) - 1:
            self.on_pause(key, value)

    def on_seek(self, key: str, value: str) -> None:
        self.on_pause(key, value)
        stops = self._film.stops
        self.state.seek(self._film, stops[fields.index_below(value, len(stops))])

    @command(drags=True)
    def on_scrub(self, key: str, value: str) -> None:
        self.on_seek(key, value)

    def on_eject(self, key: str, value: str) -> None:
        self.state.problem.film = None
        self.state.gesture.stop()
