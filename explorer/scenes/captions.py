"""How to read the figure of a root set, in words. This is also its text description."""

import re

from explorer.algebra.structure import Algebra
from explorer.roots.cases import Shape
from explorer.roots.rootset import RootSet

_OPERATOR = re.compile(" ([=≠<>≤±+−]) ")


def unbroken(text: str) -> str:
    """The text with no line break inside a formula such as ω > 0."""
    joined = text.replace("|²", "|\N{WORD JOINER}²")
    return _OPERATOR.sub("\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", joined)


def notation_key(algebra: Algebra) -> str:
    """The letters that the reasons, the snaps and the atlas use. Plain numbers need none."""
    block = algebra.blocks[0]
    if not block.squares:
        return ""
    where = "Per block, " if len(algebra.blocks) > 1 else ""
    centre = "central" if block.is_complex else "scalar"
    return unbroken(
        f"{where}B = b + w and a root is σ + u ({centre} + pure part); ω = w², Δ = b² − ω."
    )


def root_caption(roots: RootSet) -> str:
    block = roots.blocks[0].block
    shapes = [continuum.shape for part in roots.blocks for continuum in part.continua]
    if Shape.SPHERE_PAIR in shapes:
        return (
            "A member is v + V·I. The arrow v may point anywhere on its sphere; "
            "V, on the other sphere, may turn round v on the circle at the fixed angle θ."
        )
    if len(roots.blocks) > 1:
        text = "A root is any P from block + together with any Q from block −."
        if shapes:
            return f"{text} Every point of a surface is a root of its block."
        if block.squares:
            return f"{text} Each has its pure part in space and its scalar part on the line."
        return f"{text} In each block B is one real number (★)."
    if not block.squares:
        return "One root has half B's angle and the root of its length. The other is opposite."
    if block.is_complex:
        return (
            "A root s + v + (S + V)·I is two points of one colour, v (●) and V (◇), "
            "with s + S·I in the small complex plane."
        )
    if shapes:
        text = f"Every point of the {shapes[0].value} is a root, such as A."
        if len(roots.isolated):
            return f"{text} The isolated roots ±√b share the origin, and differ on the line below."
        return f"{text} Its scalar part is 0."
    return "A root is the point of its pure part, with its scalar part on the line below."
