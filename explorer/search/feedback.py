"""What the page says to a student who is searching. None of it counts what is still missing."""

from itertools import islice

from explorer.geometry.plane import DualPlane, NumberLine, Plane, SplitPlane
from explorer.report.answers import plain_reason
from explorer.report.counting import turn_bound, within_turns
from explorer.report.names import point_name, root_name
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.search.attempts import Attempt
from explorer.search.finds import Finds, Root
from explorer.search.recognition import Accuracy
from explorer.search.trial import EigenvalueRoot, Landing, has_many_planes

_HINTS = {
    SplitPlane: "The dashed lines cut the plane into four wedges. Take the trial through each, and "
    "watch the dots: where can its {} go?",
    DualPlane: "How far right or left the {} is depends only on how far the trial is. Get that "
    "right first, on either side, and then move up or down.",
    NumberLine: "Take the trial to both sides of 0. On which side is its {}?",
}
_OF_OTHER_EQUATIONS = {
    (
        "logarithms",
        True,
    ): "Moving the trial across changes how far out ✖ is, and moving it up turns "
    "✖. Get the distance right first.",
    ("logarithms", False): "Take the trial all over its plane, and watch the dots: where can ✖ go?",
    ("polynomial", True): "Take the trial once round a large circle. ✖ goes round 0 once for each "
    "degree, and B can be met on every round.",
    (
        "polynomial",
        False,
    ): "The polynomial acts on each eigenvalue alone. Which real numbers does it "
    "take to those of B?",
}
_MOST_NAMED = 4


def task(roots: RootSet, plane: Plane) -> str:
    """What to do, before anything has been done."""
    goal = "an eigenvalue λ of B" if plane.shows_eigenvalues else "B"
    where = ", in each block" if len(roots.blocks) > 1 else ""
    words = roots.equation.words
    return (
        f"None, a few, or infinitely many? Type a {words.noun}, or drag the ring until its "
        f"{words.value} ✖ lands on {goal}{where}."
    )


LOST_FINDS = "B has moved, so the search starts afresh. Undo (↶) brings back B and your finds."


def on_landing(before: Finds, after: Finds, block: int, landed: Landing) -> str:
    """What a landing of the trial has added to the finds."""
    if after is before:
        return "You have found that one already."
    new, half = list(islice(after.found, len(before.found), None)), landed.yields
    if isinstance(half, EigenvalueRoot):
        own, other = ("λ₊", "λ₋") if half.side == 0 else ("λ₋", "λ₊")
        if not new:
            return f"That is a root ○ of {own}. A root of B needs one of {other} as well."
        return f"That is a root ○ of {own}. With one of {other}, it makes {_named(after, new)}."
    if len(after.roots.blocks) == 1:
        return f"Found {_named(after, new)}."
    name = "a root"
    if half.row is not None:
        name = point_name(after.roots.algebra, block, after.rows_in(block).index(half.row))
    found = f"Found {name} in {BLOCK_NAMES[block].lower()}."
    if not new:
        return f"{found} A root of B needs one in the other block as well."
    return f"{found} With the other block, it makes {_named(after, new)}."


def _named(finds: Finds, roots: list[Root]) -> str:
    """A member has no name, and calling it a member would give its continuum away."""
    if len(roots) > _MOST_NAMED:
        return f"{len(roots)} roots"
    names = [root_name(labels) for root in roots if (labels := finds.labels_of(root))]
    if members := len(roots) - len(names):
        names.append("a root ⬢" if members == 1 else f"{members} roots ⬢")
    return listed(names)


def listed(words: list[str]) -> str:
    """As in “i, j and k”."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def near_miss(roots: BlockRoots, plane: Plane) -> str:
    """For a power that seems to be on B, in a plane that holds no root."""
    power = roots.equation.words.value
    if plane.shows_eigenvalues and not roots.equation.is_power and all(roots.over):
        return "That is on the eigenvalue. But the slope is 0 there, so the pure part of B is lost."
    if plane.shows_eigenvalues and roots.equation.is_power:
        return f"That is on the eigenvalue. But if both of A’s are 0, its {power} is 0, not B."
    return f"The {power} is within a few pixels of B, but not on it. Zoom in on B to see the gap."


def unlisted(roots: BlockRoots) -> str:
    return f"That is a logarithm too, but only those {within_turns(roots)} are asked for."


def right_try(before: Finds, after: Finds, attempt: Attempt) -> str:
    assert attempt.recognition
    root, accuracy, _ = attempt.recognition
    name, power = _named(after, [root]), after.roots.equation.in_brief("A")
    said = {
        Accuracy.EXACT: f"Yes: {power} = B exactly. That is {name}",
        Accuracy.TYPED_DIGITS: f"Yes, to the digits typed. That is {name}, rounded",
        Accuracy.FLOATS: f"Yes, to the 14 digits that can be checked. That is {name}, rounded",
    }[accuracy]
    return f"{said}, which you have found already." if root in before.found else f"{said}."


def wrong_try(roots: RootSet, attempt: Attempt, is_off_plane: bool) -> str:
    said = f"No: its {roots.equation.words.value} is not B. {attempt.slip}".strip()
    if not is_off_plane:
        return said
    # Both sentences hold whether or not B has a root, so they give nothing away.
    if roots.blocks[0].block.is_complex:
        return f"{said} Whatever its eigenvalues, it does not commute with B, as a root must."
    return f"{said} It is off B’s plane, where a root would have to be; you see its shadow."


def infinite_claim(finds: Finds, is_true: bool) -> str:
    first = finds.roots.blocks[0]
    if not is_true:
        return f"Not so: this B does not have infinitely many {first.equation.words.noun}s."
    if finds.roots.is_endless:
        members = ", and one member of each continuum" * bool(finds.roots.families)
        task = f"Find those {within_turns(first)} ({turn_bound(first)}){members}"
        return f"Right: they go on for ever. {task}."
    if not finds.has_member:
        return "Right: there are infinitely many. Now find one of those, by dragging or typing."
    return "Right: there are infinitely many. Is there a root of another kind than those you have?"


def complete_claim(finds: Finds, is_true: bool, knows_infinite: bool) -> str:
    roots = finds.roots
    if is_true:
        said = "you have found every kind" if roots.families else "you have found them all"
        said += (
            f" {within_turns(roots.blocks[0])}, and they go on for ever" if roots.is_endless else ""
        )
        return f"Right: {said if finds.found else 'there is none'}. {plain_reason(roots)}"
    if not finds.found:
        return f"Not so: B has at least one {roots.equation.words.root}."
    if knows_infinite and roots.families:
        return "Not so: there is an isolated root that you lack, or a continuum you have not met."
    return "Not so: there is at least one more."


def what_to_watch(roots: BlockRoots, plane: Plane) -> str:
    """The first hint. It follows from B's plane, and holds whether or not there is a root."""
    power, times = roots.equation.words.value, roots.equation.words.times
    if not roots.equation.is_power:
        hint = _OF_OTHER_EQUATIONS[roots.equation.words.reasons, plane.is_round]
    elif not plane.is_round:
        hint = _HINTS[type(plane)].format(power)
    elif any(roots.invariants.numbers):
        circle, goal = ("a", "an eigenvalue") if plane.shows_eigenvalues else ("the", "B")
        hint = f"On {circle} dotted circle, the {power} is as far out as {goal}, and it has "
        hint += f"{times} the trial’s angle. Take the trial once round."
    else:
        hint = f"How far out is the {power}, and how far out is the trial?"
    if has_many_planes(roots):
        return f"{hint} Here B is a scalar, so try other directions above the picture too."
    return hint


def where_to_look(finds: Finds, plane: Plane, has_more: bool) -> str:
    """The second hint. `has_more` is whether the plane holds a landing that is new."""
    roots = finds.roots
    power = roots.equation.words.value
    if has_more:
        return "Look inside the dashed ring."
    if any(map(has_many_planes, roots.blocks)) and not roots.is_empty:
        return "This plane has nothing new. Does another direction? Choose one above the picture."
    if not roots.is_empty:
        return (
            f"Is there a place left from which the {power} could reach B? Compare with the marks."
        )
    if not roots.equation.is_power:
        return f"Watch where the {power} turns back, or slows down. Can it ever get to B?"
    if plane.shows_eigenvalues:
        return (
            f"Only one place has its {power} on the eigenvalue. Go there, and read what it gives."
        )
    if roots.equation.degree % 2:
        return f"Go to where the {power} is neither right nor left of 0. How high can it get there?"
    return f"The {power} of any trial lies in the tint. Is B inside it?"


def score(finds: Finds) -> str:
    """How much of the answer the student had found when it was revealed."""
    isolated, total = len(finds.isolated_rows), len(finds.roots.isolated)
    members, said = len(finds.found) - isolated, []
    if total:
        noun = "listed logarithm" if finds.roots.is_endless else "isolated root"
        said.append(f"{isolated} of {total} {noun}{'' if total == 1 else 's'}")
    if finds.roots.families:
        said.append(f"{members} member{'' if members == 1 else 's'} of a continuum")
    return f"You found {' and '.join(said)}." if said else ""
