"""How to read each picture, in words. This is also its text description."""

import re

from explorer.geometry.plane import Plane, PlaneKind
from explorer.roots.rootset import RootSet

_OPERATOR = re.compile(" ([=≠<>≤±+−]) ")


def unbroken(text: str) -> str:
    """The text with no line break inside a formula such as ω > 0."""
    joined = text.replace("|²", "|\N{WORD JOINER}²")
    return "\N{NO-BREAK SPACE}".join(_OPERATOR.split(joined))


def plane_caption(roots: RootSet, plane: Plane) -> str:
    where = "In each block, the" if len(roots.blocks) > 1 else "The"
    if plane.kind is PlaneKind.EIGENVALUES:
        return (
            "B’s eigenvalues λ₊ and λ₋, and their roots ○. "
            "A root of B links one ○ of each, and its mark is midway."
        )
    if not plane.heading:
        return f"{where} {plane.kind.value} with B and its roots."
    if any(block.continua and block.invariants.is_central for block in roots.blocks):
        return (
            f"{where} plane of 1 and the member that is marked. "
            "Every other direction gives a plane that holds B too."
        )
    if all(block.invariants.is_central for block in roots.blocks):
        return "One of the planes through the scalar axis. They all look alike."
    kind = f": a {plane.kind.value}" if len(roots.blocks) == 1 else ""
    return f"{where} plane of 1 and B’s pure part w{kind}. Any root must lie in it."


def space_caption(roots: RootSet) -> str:
    part = roots.blocks[0]
    if len(roots.blocks) > 1:
        return "A root is any P from block + together with any Q from block −."
    if part.continua and part.block.is_complex:
        return "A member is v + V·I: v is anywhere on its sphere, and V on the circle round v."
    if part.continua:
        return f"Every point of the {part.continua[0].shape.value} is a root, such as A."
    if part.block.is_complex:
        where = " All lie in the plane of w’s two parts." * (not roots.is_empty)
        return f"A root’s pure part v + V·I is two marks: v filled, V open.{where}"
    if part.invariants.is_central:
        return "The pure parts of the roots."
    line = "The pure part of every root lies along w"
    if part.block.is_definite:
        return f"{line}."
    side = ("on", "outside", "inside")[part.invariants.signs().omega]
    start = "A root would lie along w" if roots.is_empty else line
    return f"{start}, which is {side} the null cone, where squares are 0."
