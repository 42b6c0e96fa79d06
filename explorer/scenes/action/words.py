"""The words that go with the action: its sentence, its caption and its note on scale."""

from collections.abc import Sequence

from explorer.geometry.action import Subject
from explorer.report.moves import move_text, short, why_no_root
from explorer.roots.rootset import RootSet
from explorer.scenes.action.poses import ChosenRoot, Poses

_SPECK = 0.02
"""An F that is less than this fraction of the size of another is called a speck."""


def scale_note(poses: Poses, is_short: bool) -> str:
    """A note on what is still true of a compressed move. It is empty for one drawn to scale."""
    move, subject = poses.true_move, poses.b.subject
    if poses.is_to_scale:
        return ""
    if is_short:
        return "Not to scale"
    if subject is Subject.SPHERE:
        kept = "turns are true" if poses.mild.is_eased else "fixed points and turns are true"
    elif subject is Subject.PLANE and len(move.fixed):
        is_widened = poses.mild.is_eased and len(move.fixed) == 2
        kept = "the lines are drawn further apart" if is_widened else "lines and factors are true"
    else:
        factor = move.matrix[0, 0] if subject is Subject.LINE else abs(move.parts.larger)
        kept = f"{'each step' if poses.root else poses.b_name} is ×{short(factor)}"
    return f"Not to scale; {kept}"


def sentence(roots: RootSet, blocks: Sequence[Poses]) -> str:
    """For each block, what the chosen root does, or why there is no root."""
    sentences = []
    for part, poses in zip(roots.blocks, blocks, strict=True):
        if poses.root:
            name = poses.root.name
            name = name if roots.equation.is_power else f"Each step exp({name}/{poses.count})"
            text = f"{name} {move_text(roots.algebra, poses.root.move, part.signs)}."
            text += _rotation_hint(poses.root)
        elif not (len(part.points) or part.continua):
            text = f"{poses.b_name} {why_no_root(poses.b.subject, part.signs, part.equation)}."
        elif roots.is_empty:
            continue
        else:
            text = f"Rounding is too coarse to follow this root, so {poses.b_name} is shown alone."
        sentences.append(text + _speck_note(poses))
    return " ".join(sentences)


def _rotation_hint(root: ChosenRoot) -> str:
    """Points out the members of a continuum that only turn the sphere, if this one distorts it."""
    move = root.move
    is_slanted = move.subject is Subject.SPHERE and not (move.is_singular or move.keeps_angles)
    return " At ρ = 0 it is a rotation." if is_slanted and root.label is None else ""


def _speck_note(poses: Poses) -> str:
    """Says so if, at the true scale, the start or B's pose is too small to be recognised."""
    if poses.b.subject is not Subject.PLANE or not (poses.b.size and poses.is_to_scale):
        return ""
    if poses.b.size * _SPECK > 1:
        return f" Beside {poses.b_name}’s pose the start is a speck."
    return f" {poses.b_name} shrinks the F to a speck." if poses.b.size < _SPECK else ""


def caption(blocks: Sequence[Poses], has_power: bool = False) -> str:
    """The caption, which says how to read the picture."""
    first = blocks[0]
    figure = {
        Subject.LINE: "An F, scaled along the line of each block",
        Subject.PLANE: "An F in the plane",
        Subject.SOLID: "A solid F, turned by x ↦ A x A⁻¹",
        Subject.SPHERE: "An F on the Riemann (Bloch) sphere",
    }[first.b.subject]
    if has_power:
        return f"{figure}. The filled one moves with t: 0 is the start, and 1 is B’s bold outline."
    if not any(poses.root for poses in blocks):
        return f"{figure}: at the start, and in bold outline after B."
    if not first.equation.is_power:
        return f"{figure}. The steady motion exp(tA) reaches the bold outline, B’s pose, at t = 1."
    return (
        f"{figure}. The root, done {first.equation.words.times}, fills the bold outline: B’s pose."
    )


def description(roots: RootSet, blocks: Sequence[Poses]) -> str:
    return f"{caption(blocks)} {sentence(roots, blocks)}"
