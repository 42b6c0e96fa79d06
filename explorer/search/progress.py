"""A search as it stands, and how each thing that a student can do changes it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Literal, NamedTuple

from explorer.algebra.element import Element
from explorer.algebra.errors import LimitError
from explorer.algebra.scalars import approximate
from explorer.algebra.structure import Block
from explorer.geometry.landing import round_increment, round_to
from explorer.geometry.plane import Plane, drawable
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.search import feedback
from explorer.search.attempts import Attempt
from explorer.search.finds import Finds, TrialPosition
from explorer.search.trial import (
    Landing,
    Upright,
    has_many_planes,
    landings,
    plane_for_search,
    starting_place,
    uprights,
)

CLAIMS = ("complete", "infinite")
"""“There are no more”, which with no find is “there is none”, and “there are infinitely many”."""
Tone = Literal["", "right", "wrong"]

_MOST_FINDS, _MOST_TYPED_CHARACTERS = 200, 5000
_MOST_DOTS = 120
_ROOT_PULL = 1.5
"""The trial settles on a root that is within so many tolerances of it.

The tolerance is 5 pixels and an arrow key moves 8, so keys always get within 7.5 of a root.
"""


class Trial(NamedTuple):
    """What is being tried in one block's plane."""

    upright: Upright
    plane: Plane
    marks: tuple[tuple[complex, complex], ...]
    """The place of the trial and that of its power. A typed try has two eigenvalues to show."""
    is_shadow: bool = False
    """Whether a typed try is off this plane, so that the marks are only its projection."""
    dots: tuple[complex, ...] = ()
    """Places that the power has been at."""

    def holds(self, numbers: Sequence[complex]) -> bool:
        """Whether this plane holds a member of a continuum. With centre ℂ it shows them all."""
        return self.plane.block.is_complex or _are_parallel(numbers[1:], self.upright)


@dataclass(frozen=True, eq=False)
class Search:
    finds: Finds
    trials: tuple[Trial, ...]
    moved: int = 0
    """The block whose trial was moved last."""
    attempt: Attempt | None = None
    """The typed try that is on show."""
    claims: tuple[str, ...] = ()
    hints: int = 0
    """How many hints were asked for since the last find."""
    message: str = ""
    tone: Tone = ""

    @classmethod
    def begin(cls, roots: RootSet) -> "Search":
        return cls(Finds(roots), tuple(_fresh_trial(x, ()) for x in roots.blocks))

    @property
    def roots(self) -> RootSet:
        return self.finds.roots

    @property
    def knows_infinite(self) -> bool:
        return "infinite" in self.claims and self._are_infinite

    @property
    def _are_infinite(self) -> bool:
        return bool(self.roots.families) or self.roots.is_endless

    @property
    def is_finished(self) -> bool:
        return "complete" in self.claims and self._is_complete_claim_true

    @property
    def _is_complete_claim_true(self) -> bool:
        """Once a continuum is known, “no more” means none besides the continua that were met.

        Once logarithms are known to go on for ever, it means none within the turns that are listed.
        """
        return self.finds.is_complete and (self.knows_infinite or not self._are_infinite)

    def moved_to(self, index: int, place: complex, tolerance: float, factor: float) -> "Search":
        """The trial is dragged to a place. `tolerance` is a few pixels, and B is drawn ÷ `factor`.

        It settles on a root if it is near one. It also settles on the nearest root, however far
        that is, if its power seems to be on B: near a singular B, a wide patch of trials has such a
        power. If the power seems to be on B and there is no root, the student is told so. Otherwise
        the trial just moves, and its power leaves a dot.
        """
        trial, block = self.trials[index], self.roots.blocks[index]
        place = complex(place.real) if trial.plane.is_line else place
        power = trial.plane.image(place, block.equation)
        values = trial.plane.marks_of_b(block)
        seems_on_b = min(abs(power - z) for z in values) <= tolerance * factor
        nearest = min((abs(x.place - place) for x in landings(block, trial.plane)), default=0)
        is_unlisted = block.outcome.is_endless and abs(place.imag) > block.equation.degree * math.pi
        radius = max(_ROOT_PULL * tolerance, nearest if seems_on_b and not is_unlisted else 0)
        if landed := self.landed(TrialPosition(index, place, trial.upright), radius):
            is_still_there = landed.finds is self.finds and landed.trials == self.trials
            return self if is_still_there and not self.attempt else landed

        grid = round_increment(tolerance / 3)
        place = complex(*(round_to(x, grid) for x in (place.real, place.imag)))
        power, dots = trial.plane.image(place, block.equation), trial.dots
        if all(abs(power - z) > 2 * tolerance * factor for z in dots):
            dots = (*dots[1 - _MOST_DOTS :], power)
        moved = self._with_trial(
            index, Trial(trial.upright, trial.plane, ((place, power),), False, dots)
        )
        if seems_on_b and is_unlisted:
            return replace(moved, message=feedback.unlisted(block), tone="right")
        if seems_on_b:
            return replace(moved, message=feedback.near_miss(block, trial.plane), tone="wrong")
        # A find stays announced while the trial moves on, and so does a hint.
        is_outdated = self.tone == "wrong" and not self.hints
        return replace(moved, message="", tone="") if is_outdated else moved

    def landed(self, position: TrialPosition, radius: float) -> "Search | None":
        """The trial settles on a root within this radius, if any. It prefers one that is new."""
        index, place, upright = position
        trial, block = self.trials[index], self.roots.blocks[index]
        trial = trial if upright == trial.upright else _fresh_trial(block, upright)
        near = [x for x in landings(block, trial.plane) if abs(x.place - place) <= radius]
        near.sort(key=lambda landing: abs(landing.place - place))
        results = [(x, self._finds_with(index, upright, x)) for x in near]
        if not results:
            return None
        landing, finds = next((x for x in results if x[1] is not self.finds), results[0])
        marks = ((landing.place, trial.plane.image(landing.place, block.equation)),)
        settled = self._with_trial(index, trial._replace(marks=marks, is_shadow=False))
        return settled._with_finds(finds, feedback.on_landing(self.finds, finds, index, landing))

    def tried(self, attempt: Attempt) -> "Search":
        """A typed try is shown in every block's plane, and counts if it is a root."""
        pairs = zip(self.roots.blocks, self.trials, strict=True)
        trials = tuple(_trial_of(block, trial, attempt) for block, trial in pairs)
        shown = replace(self, trials=trials, attempt=attempt)
        if attempt.is_unlisted:
            return replace(shown, message=feedback.unlisted(self.roots.blocks[0]), tone="right")
        if not attempt.recognition:
            is_off_plane = any(trial.is_shadow for trial in trials)
            message = feedback.wrong_try(self.roots, attempt, is_off_plane)
            return replace(shown, message=message, tone="wrong")
        finds = self.finds.with_typed(attempt)
        return shown._with_finds(finds, feedback.right_try(self.finds, finds, attempt))

    def unanswered(self) -> "Search":
        return replace(self, attempt=None, message="", tone="")

    def turned(self, upright: Upright) -> "Search":
        """A scalar B is shown in another of its planes."""
        trials = tuple(
            _fresh_trial(block, upright) if has_many_planes(block) else trial
            for block, trial in zip(self.roots.blocks, self.trials, strict=True)
        )
        return replace(self.unanswered(), trials=trials, hints=0)

    def claimed(self, claim: str) -> "Search":
        claims = (*(x for x in self.claims if x != claim), claim)
        is_true = self._are_infinite if claim == "infinite" else self._is_complete_claim_true
        if claim == "infinite":
            message = feedback.infinite_claim(self.finds, is_true)
            claims = tuple(x for x in claims if x != "complete")
        else:
            message = feedback.complete_claim(self.finds, is_true, self.knows_infinite)
        return replace(self, claims=claims, message=message, tone="right" if is_true else "wrong")

    def hinted(self) -> "Search":
        """The first hint says what to watch, and the second marks a place."""
        asked = replace(self, hints=min(self.hints + 1, 2))
        index = self.hinted_block
        block, plane = self.roots.blocks[index], self.trials[index].plane
        if asked.hints == 1:
            message = feedback.what_to_watch(block, plane)
        else:
            message = feedback.where_to_look(self.finds, plane, bool(self.next_landing(index)))
        if len(self.trials) > 1:
            message = f"{BLOCK_NAMES[index]}: {message}"
        return replace(asked, message=message, tone="")

    @property
    def hinted_block(self) -> int:
        """A block with no root, since that decides the answer; else one with more to find."""
        blocks = list(enumerate(self.roots.blocks))
        rootless = (n for n, block in blocks if not (block.numbers or block.continua))
        unfinished = (n for n, _ in blocks if self.next_landing(n))
        return next(chain(rootless, unfinished), 0)

    def reopened(self) -> "Search":
        """The same finds, with every trial back at its start and nothing to announce."""
        trials = tuple(map(_fresh_trial, self.roots.blocks, (x.upright for x in self.trials)))
        return Search(self.finds, trials)

    def next_landing(self, index: int) -> Landing | None:
        """A place in a block's present plane that yields a new kind of root, or else any find."""
        upright, plane = self.trials[index][:2]
        first_new = None
        for landing in landings(self.roots.blocks[index], plane):
            finds = self._finds_with(index, upright, landing)
            if finds.kinds > self.finds.kinds:
                return landing
            if finds is not self.finds:
                first_new = first_new or landing
        return first_new

    def _finds_with(self, index: int, upright: Upright, landing: Landing) -> Finds:
        return self.finds.with_landing(TrialPosition(index, landing.place, upright), landing)

    def _with_trial(self, index: int, trial: Trial) -> "Search":
        trials = (*self.trials[:index], trial, *self.trials[index + 1 :])
        return replace(self, trials=trials, moved=index, attempt=None)

    def _with_finds(self, finds: Finds, message: str) -> "Search":
        if finds is self.finds:
            return replace(self, message=message, tone="right")
        check_link_limits(finds.entries)
        # A false claim is dropped, so that it does not become true without being made again.
        claims = self.claims if self.is_finished else ("infinite",) if self.knows_infinite else ()
        return replace(self, finds=finds, claims=claims, hints=0, message=message, tone="right")


def check_link_limits(entries: Sequence[object]) -> None:
    typed = sum(len(x) for x in entries if isinstance(x, str))
    if len(entries) > _MOST_FINDS or typed > _MOST_TYPED_CHARACTERS:
        raise LimitError(
            f"A link holds at most {_MOST_FINDS} finds, and {_MOST_TYPED_CHARACTERS:,} characters "
            "of typed ones."
        )


def _fresh_trial(roots: BlockRoots, upright: Upright) -> Trial:
    """With no upright given, a scalar B starts in the plane of the first unit."""
    upright = (upright or uprights(roots.block)[0]) if has_many_planes(roots) else ()
    plane = plane_for_search(roots, upright)
    place = starting_place(roots, plane)
    return Trial(upright, plane, ((place, plane.image(place, roots.equation)),))


def _trial_of(roots: BlockRoots, trial: Trial, attempt: Attempt) -> Trial:
    """A typed try as marks in a block's plane. For a scalar B, the plane turns to hold it."""
    numbers = _numbers(roots.block, attempt.element)
    pure, size = numbers[1:], max(map(abs, numbers[1:]), default=0)
    if size and has_many_planes(roots):
        trial = _fresh_trial(roots, _as_offered(roots.block, [x / size for x in pure]))
    plane, equation = trial.plane, roots.equation
    direction = trial.upright or roots.invariants.numbers[1:]
    is_shadow = not _are_parallel(pure, direction)
    if plane.shows_eigenvalues:
        # Any element has eigenvalues, whether or not it commutes with B.
        square = roots.block.omega_and_delta(0, [x / (size or 1) for x in pure])[0]
        places = dict.fromkeys(drawable(numbers[0] + x * size * square**0.5) for x in (1, -1))
        marks = tuple((z, plane.image(z, equation)) for z in places)
    else:
        place = drawable(plane.place(numbers))
        if is_shadow and attempt.power:
            marks = ((place, drawable(plane.place(_numbers(roots.block, attempt.power)))),)
        else:
            marks = ((place, plane.image(place, equation)),)
    return trial._replace(
        marks=marks, is_shadow=is_shadow and not (attempt.recognition or attempt.is_unlisted)
    )


def _numbers(block: Block, element: Element) -> list[complex]:
    """The central part and the pure coordinates in floats, scaled down if they would overflow."""
    point = block.project([approximate(x, 80) for x in element.coefficients])
    excess = max(max(map(abs, point)) / 10**302, 1)
    return list(block.central_numbers([float(x / excess) for x in point]))


def _as_offered(block: Block, direction: list[complex]) -> Upright:
    return next((x for x in uprights(block) if _are_parallel(direction, x)), tuple(direction))


def _are_parallel(first: Sequence[complex], second: Sequence[complex]) -> bool:
    """To within the rounding of a few typed digits. The vector 0 is parallel to any."""
    u, v = ([x / (max(map(abs, own)) or 1) for x in own] for own in (first, second))
    pairs = [(m, n) for m in range(len(u)) for n in range(m)]
    return all(abs(u[m] * v[n] - u[n] * v[m]) < 1e-3 for m, n in pairs)
