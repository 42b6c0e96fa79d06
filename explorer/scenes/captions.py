"""How to read each picture, in words. This is also its text description."""

import re

from explorer.geometry.plane import Plane, PlaneKind
from explorer.roots.cases import Shape
from explorer.roots.rootset import RootSet

_OPERATOR = re.compile(" ([=≠<>≤±+−]) ")


def unbroken(text: str) -> str:
    """The text with no line break inside a formula such as ω > 0."""
    joined = text.replace("|²", "|\N{WORD JOINER}²")
    return _OPERATOR.sub("\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", joined)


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
    kind = f": a {plane.kind.value}" if len(roots.blocks) == 1 else ""
    return f"{where} plane of 1 and B’s pure part w{kind}. Every root lies in it."


def space_caption(roots: RootSet) -> str:
    shapes = [continuum.shape for part in roots.blocks for continuum in part.continua]
    if Shape.SPHERE_PAIR in shapes:
        return (
            "A member is v + V·I. The arrow v may point anywhere on its sphere; "
            "V, on the other sphere, may turn round v on the circle at the fixed angle θ."
        )
    if len(roots.blocks) > 1:
        return "A root is any P from block + together with any Q from block −."
    if roots.blocks[0].block.is_complex:
        return "The pure part v + V·I of a root is two points of one colour."
    if shapes:
        return f"Every point of the {shapes[0].value} is a root, such as A."
    return "The pure parts of the roots."
