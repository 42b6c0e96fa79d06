"""The answer in words."""

import re
from functools import lru_cache

from explorer.algebra.degrees import root_noun
from explorer.app.view import Context, View
from explorer.report.suggestions import with_complex_coefficients
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.scenes.captions import unbroken
from explorer.search.feedback import LOST_FINDS, task

_unbroken_reason = lru_cache(256)(unbroken)
_MOST_LETTERS = 215
"""A longer verdict is set smaller, to fit the narrow column of the projector mode."""
_OPENING = re.compile(r"[.:]|, (?:and|with|so|where) ")


class VerdictView(View):
    region = "verdict"

    def depends_on(self) -> tuple[object, ...]:
        search = self.state.search.progress
        return *super().depends_on(), search and search.message

    def context(self) -> Context:
        state = self.state
        roots = state.roots
        if state.is_hidden:
            return self._of_search()
        wider = with_complex_coefficients(roots)
        live = {
            "verdict": roots.verdict,
            "reason": _unbroken_reason(_brief(roots)),
            "detail": unbroken(roots.detail),
        }
        return {
            "is_wordy": state.display.mode == "projector"
            and len("".join(live.values())) > _MOST_LETTERS,
            "wider": wider and (wider.algebra, wider.verdict),
            "live": live,
        }

    def _of_search(self) -> Context:
        search = self.state.present_search
        opening = task(search.roots, search.trials[0].plane, self.state.display.view != "gallery")
        message = search.message or (LOST_FINDS if self.state.search.has_lost_finds else opening)
        question = f"How many {root_noun(self.state.degree)}s?"
        return {
            "headline": search.roots.verdict if search.is_finished else question,
            "message": unbroken(message),
            "tone": search.tone,
            "is_wordy": self.state.display.mode == "projector" and len(message) > _MOST_LETTERS,
        }

    def on_reveal(self, key: str, value: str) -> None:
        state = self.state
        # Who has worked in the plane should see the missing roots appear there.
        state.display.picture = state.display.picture or (
            "plane" if state.search.progress else None
        )
        state.search.is_revealed = True


def _brief(roots: RootSet) -> str:
    """The reason. Two blocks' whole reasons would not fit, so each gets its first clause."""
    if len(roots.blocks) == 1 or roots.blocks[0].reason == roots.blocks[1].reason:
        return roots.explanation
    own = (
        f"{name}: {_OPENING.split(block.reason, 1)[0]}; it has {_count(block)}."
        for name, block in zip(BLOCK_NAMES, roots.blocks, strict=True)
    )
    return " ".join([roots.case.reason, *own])


def _count(block: BlockRoots) -> str:
    points, continua = len(block.points), len(block.continua)
    texts = {"1 root" if points == 1 else f"{points} roots": points}
    texts["a continuum" if continua == 1 else f"{continua} continua"] = continua
    return " and ".join(text for text, count in texts.items() if count) or "no root"
