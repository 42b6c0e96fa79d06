"""The library's words for a root set, which `RootSet` and `Family` offer as properties."""

import cmath

from explorer.algebra.structure import Notation
from explorer.report import details, reasons
from explorer.report.counting import counted_reason, listing_rule, within_turns
from explorer.roots.cases import Case, Shape, Signs
from explorer.roots.equation import SQUARE
from explorer.roots.families import Continuum, Family
from explorer.roots.rootset import BLOCK_NAMES, BlockRoots, RootSet
from explorer.text.writing import prose_number

_OF_A_MATRIX = {"ω": "The gap between the eigenvalues", "Δ": "The determinant"}


def verdict(roots: RootSet) -> str:
    count, families, words = len(roots.isolated), len(roots.families), roots.equation.words
    said = f"{count} isolated {words.noun}{'s' * (count > 1)}"
    if families:
        continua = "a continuum" if families == 1 else f"{families} continua"
        said = f"{said} and {continua}" if count else f"{continua.capitalize()} of {words.noun}s"
    if roots.is_endless:
        return f"{said} {within_turns(roots.blocks[0])}, and so on for ever"
    return f"No {words.root}" if roots.is_empty else said


def block_reason(block: BlockRoots) -> str:
    if block.equation.is_power:
        return reasons.reason(block.outcome, block.equation)
    return counted_reason(block)


def explanation(roots: RootSet) -> str:
    """The first part of the reason, in plain words about the plane of B."""
    texts = list(map(block_reason, roots.blocks))
    if len(texts) == 1:
        return texts[0]
    names = BLOCK_NAMES if len(set(texts)) > 1 else ("Each block",)
    own = (f"{name}: {text}" for name, text in zip(names, texts, strict=False))
    return " ".join([Case.TWO_BLOCKS.reason, *own])


def reason(roots: RootSet) -> str:
    """The explanation, and then the values of ω and Δ, or a matrix's eigenvalues."""
    opening = explanation(roots)
    if roots.is_endless:
        opening += f" {listing_rule(roots.blocks[0])}"
    if any("λ" in block.rounded for block in roots.blocks):
        opening += " An eigenvalue within rounding error of a critical value was taken as that."
    if not roots.blocks[0].block.squares:
        return opening
    decided = [(block.invariants, block.signs) for block in roots.blocks]
    is_matrix = roots.algebra.notation is Notation.MATRIX
    text = details.of_matrix(*decided[0]) if is_matrix else details.of_blocks(decided)
    for symbol in sorted({x for block in roots.blocks for x in block.rounded} - {"λ"}):
        name = _OF_A_MATRIX[symbol] if is_matrix else symbol
        text += f". {name} is within rounding error of zero and was taken as zero"
    return f"{opening} {text}."


def no_principal(roots: RootSet) -> str:
    noun = roots.equation.words.noun
    if not roots.equation.has_principal:
        return "No root of a polynomial is singled out as the principal one."
    for index, block in enumerate(roots.blocks):
        if not block.has_principal:
            cause = obstacle(block.signs, f"{noun} is not real")
            if not all(block.over):
                cause = "has no inverse"
            return f"No principal {noun}: {b_in_block(index, len(roots.blocks))} {cause}."
    return ""


def b_in_block(index: int, count: int) -> str:
    return f"in {BLOCK_NAMES[index].lower()}, B" if count > 1 else "B"


def obstacle(signs: Signs, failing: str) -> str:
    """What keeps B from having a principal root or power, as words that follow “B”."""
    if not (signs.omega or signs.b):
        return "is nilpotent: it is not 0, but its square is"
    return f"has a negative eigenvalue, whose principal {failing}"


def description(family: Family) -> str:
    """The shapes in words. Square roots have one family of each, so they need no more."""
    parts = zip(family.parts, family.picks, strict=True)
    return " × ".join(part_of(family, part, pick) for part, pick in parts)


def part_of(family: Family, part: object, pick: int | None) -> str:
    """One block's shape with its centre, or its fixed root with its number."""
    if family.equation == SQUARE:
        return part.shape.value if isinstance(part, Continuum) else "point"
    if not isinstance(part, Continuum):
        return f"point {(pick or 0) + 1}"
    unit = family.algebra.unit_letter
    text = f"{part.shape.value} about {prose_number(part.centre, unit=unit)}"
    if not family.equation.is_power and part.square:  # Many can have the same centre.
        root = prose_number(
            cmath.sqrt(part.square) if part.block.is_complex else part.radius, 4, unit
        )
        return f"{text}, with {'half gap' if part.block.is_complex else 'radius'} {root}"
    if part.shape is Shape.SPHERE_PAIR and part.square and not part.centre:
        root = prose_number(cmath.sqrt(part.square), unit=unit)
        return f"{text}, with eigenvalues ±{f'({root})' if ' ' in root else root}"
    return text
