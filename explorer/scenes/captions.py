"""How to read each picture, in words. This is also its text description."""

import re

from explorer.algebra.structure import Notation
from explorer.geometry.plane import ComplexPlane, DualPlane, Plane, SplitPlane
from explorer.report.typeset import readable
from explorer.roots.polynomial.equation import Polynomial
from explorer.roots.rootset import RootSet
from explorer.text.writing import number_text

_OPERATOR = re.compile(" ([=≠<>≤±+−]) ")
_UPWARDS = {
    ComplexPlane: "Up is their imaginary part.",
    SplitPlane: "Up is half their difference.",
    DualPlane: "They are equal, and up is the rest of B.",
}


def unbroken(text: str) -> str:
    """The text with no line break inside a formula such as ω > 0."""
    joined = text.replace("|²", "|\N{WORD JOINER}²")
    return "\N{NO-BREAK SPACE}".join(_OPERATOR.split(joined))


def scale_text(factor: float) -> str:
    """What is done to B in order to draw it: ÷20, or ×500 for the factor 1/500."""
    size = readable(number_text(max(factor, 1 / factor), 6)).removeprefix("1×")
    return f"÷{size}" if factor > 1 else f"×{size}"


def plane_caption(roots: RootSet, plane: Plane) -> str:
    where = "In each block, the" if len(roots.blocks) > 1 else "The"
    if not roots.equation.is_power:
        caption = _of_polynomial if isinstance(roots.equation, Polynomial) else _of_logarithms
        return caption(plane)
    if plane.shows_eigenvalues:
        return (
            "B’s eigenvalues λ₊ and λ₋, and their roots ○. "
            "A root of B links one ○ of each, and its mark is midway."
        )
    if not plane.heading:
        return f"{where} {plane.name} with B and its roots."
    if any(block.continua and block.invariants.is_central for block in roots.blocks):
        return (
            f"{where} plane of 1 and the member that is marked. "
            "Every other direction gives a plane that holds B too."
        )
    if all(block.invariants.is_central for block in roots.blocks):
        return "One of the planes through the scalar axis. They all look alike."
    if roots.algebra.notation is Notation.MATRIX:
        return f"Across is the mean of the eigenvalues. {_UPWARDS[type(plane)]} Any root lies here."
    kind = f": a {plane.name}" if len(roots.blocks) == 1 else ""
    return f"{where} plane of 1 and B’s pure part w{kind}. Any root must lie in it."


def _of_logarithms(plane: Plane) -> str:
    if plane.shows_eigenvalues:
        return (
            "A: each eigenvalue of B has a ladder of logarithms, and A links one rung of each. "
            "B: their ways exp(tμ) from 1."
        )
    if plane.is_round:
        return "A: the logarithms are rungs, a turn apart. B: each is a way exp(tA) from 1 to B."
    return "A: here exp is one to one. B: it fills the tint, and exp(tA) is the way from 1 to B."


def _of_polynomial(plane: Plane) -> str:
    if plane.shows_eigenvalues and plane.heading:
        return (
            "A: the numbers ○ and △ that the polynomial takes to λ₊ and λ₋. A root links one of "
            "each. They merge at ×, when a λ is at × in the plane of B."
        )
    if plane.is_round:
        return (
            "The polynomial takes each curve in the plane of A to the line of its colour through "
            "B, so the roots are where they cross. They merge at ×."
        )
    picks = "one crossing ○ on each level" if plane.edges else "a crossing ○"
    return (
        f"A: the polynomial’s graph, with B’s eigenvalues as levels. A root picks {picks}. "
        "B: the count changes at the dashed lines."
    )


def search_caption(roots: RootSet, plane: Plane) -> str:
    """For the plane while the answer is hidden."""
    power = roots.equation.in_brief("μ")
    if plane.shows_eigenvalues:
        return (
            f"B’s eigenvalues λ. The trial μ stands for one eigenvalue of A, and ✖ is {power}. "
            "Dots mark where that has been."
        )
    where = "In each block, the" if len(roots.blocks) > 1 else "The"
    if not plane.heading:
        which = f"{where} {plane.name}."
    elif any(block.invariants.is_central for block in roots.blocks):
        which = "A scalar lies in every plane through the scalar axis, and this is one."
    elif roots.algebra.notation is Notation.MATRIX:
        which = "The plane of the identity and B, which holds any root."
    else:
        which = f"{where} plane of 1 and B’s pure part w, which holds any root."
    image = "power" if roots.equation.is_power else roots.equation.words.value
    return f"{which} The ring is the trial, ✖ its {image}, and dots mark where that has been."


def space_caption(roots: RootSet) -> str:
    part, unit = roots.blocks[0], roots.algebra.unit_letter
    pure = "traceless" if roots.algebra.notation is Notation.MATRIX else "pure"
    if len(roots.blocks) > 1:
        return "A root is any P from block + together with any Q from block −."
    if part.continua and part.block.is_complex:
        return (
            f"A member is v + V·{unit}: v is anywhere on its sphere, and V on the circle round v."
        )
    if part.continua:
        return f"Every point of the {part.continua[0].shape.value} is a root, such as A."
    if part.block.is_complex:
        marks = f"A root’s {pure} part v + V·{unit} is two marks: v filled, V open."
        return marks if roots.is_empty else f"{marks} All lie in one plane with w, B’s own."
    if part.invariants.is_central:
        return f"The {pure} parts of the roots."
    whose = "a root would lie" if roots.is_empty else "every root lies"
    line = f"The {pure} part of {whose} along w, that of B."
    if part.block.is_definite:
        return line
    side = ("on", "outside", "inside")[part.signs.omega]
    return f"{line} It is {side} the null cone. Only what is on the cone squares to 0."
