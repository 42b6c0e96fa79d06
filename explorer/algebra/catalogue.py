"""The algebras, each described by one row of data, and how to look one up by name.

A row gives the algebra's basis, the Clifford algebra Cl(p,q) that it is isomorphic to, and the
image there of each basis element. `structure.Algebra` derives the products and the blocks from
that. docs/maintaining.md says what else a new row needs.
"""

import copyreg
import re
import unicodedata

from explorer.algebra.clifford import Signature, blade_names
from explorer.algebra.errors import InputError
from explorer.algebra.structure import Algebra, Block, Notation

_CLIFFORD_PURE_UNITS = {
    (0, 1): "",
    (1, 0): "",
    (2, 0): "e1 e2 e12",
    (1, 1): "e1 e2 e12",
    (0, 2): "e1 e2 e12",
    (3, 0): "e1 e2 e3",
    (1, 2): "e1 e13 e12",
    (2, 1): "e1 e2 e12",
    (0, 3): "e1 e2 e12",
}
"""For each Cl(p,q), three anticommuting blades that span the pure part, if it has one."""


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


def _real_quaternions(id: str, name: str, signature: Signature, ijk: str, aliases: str) -> Algebra:
    return Algebra(
        id, name, "Real quaternions", Notation.QUATERNION, _words("1 i j k"),
        signature, ("1", *_words(ijk)), _words(ijk), _words(aliases), f"complex-{id}",
    )  # fmt: skip


def _complex_quaternions(id: str, name: str, images: str, aliases: str) -> Algebra:
    return Algebra(
        id, name, "Complex quaternions", Notation.QUATERNION, _words("1 i j k I Ii Ij Ik"),
        (3, 0), _words(images), _words(_CLIFFORD_PURE_UNITS[3, 0]), _words(aliases),
    )  # fmt: skip


def _clifford(p: int, q: int, nickname: str = "", aliases: str = "") -> Algebra:
    name = f"Cl({p},{q})" + (f", {nickname}" if nickname else "")
    blades = blade_names((p, q))
    return Algebra(
        f"cl{p}{q}", name, "Clifford algebras", Notation.MULTIVECTOR, blades,
        (p, q), blades, _words(_CLIFFORD_PURE_UNITS[p, q]), _words(aliases),
    )  # fmt: skip


def _matrices(
    id: str, name: str, signature: Signature, basis: str, images: str, aliases: str,
    complexification: str | None = None,
) -> Algebra:  # fmt: skip
    return Algebra(
        id, name, "2×2 matrices", Notation.MATRIX, _words(basis), signature, _words(images),
        _words(_CLIFFORD_PURE_UNITS[signature]), _words(aliases), complexification,
    )  # fmt: skip


# fmt: off
_ROWS = (
    _real_quaternions("hamilton", "Hamilton quaternions", (0, 2), "e1 e2 e12",
                      "h quaternion real-quaternion"),
    _real_quaternions("coquaternion", "Coquaternions (split)", (2, 0), "e12 e1 e2",
                      "split split-quaternion coq"),
    _real_quaternions("conectorine", "Conectorines", (2, 0), "e1 e2 e12", "con"),
    _real_quaternions("nectorine", "Nectorines", (2, 0), "e1 e12 e2", "nec"),
    _complex_quaternions("complex-hamilton", "Complex Hamilton quaternions",
                         "1 e12 -e13 e23 e123 -e3 -e2 -e1", "biquaternion complex-quaternion"),
    _complex_quaternions("complex-coquaternion", "Complex coquaternions",
                         "1 e23 e2 e3 e123 -e1 -e13 e12", "complex-split complex-split-quaternion"),
    _complex_quaternions("complex-conectorine", "Complex conectorines",
                         "1 e1 e2 e12 e123 e23 -e13 -e3", ""),
    _complex_quaternions("complex-nectorine", "Complex nectorines",
                         "1 e1 e12 e2 e123 e23 -e3 -e13", ""),
    _clifford(0, 1, "the complex plane", "c complex complex-number"),
    _clifford(1, 0, "split-complex numbers", "split-complex hyperbolic"),
    _clifford(2, 0),
    _clifford(1, 1),
    _clifford(0, 2),
    _clifford(3, 0, aliases="pauli cl3"),
    _clifford(1, 2),
    _clifford(2, 1),
    _clifford(0, 3, aliases="split-biquaternion"),
    # e1 = [[1, 0], [0, -1]], e2 = [[0, 1], [1, 0]], and e123 is the imaginary unit.
    _matrices("mat2-real", "Real 2×2 matrices", (2, 0), "a11 a12 a21 a22",
              "1,e1 e2,e12 e2,-e12 1,-e1", "matrix real-matrix mat2 m2r", "mat2-complex"),
    _matrices("mat2-complex", "Complex 2×2 matrices", (3, 0),
              "a11 a12 a21 a22 Ia11 Ia12 Ia21 Ia22",
              "1,e1 e2,e12 e2,-e12 1,-e1 e123,e23 -e13,-e3 -e13,e3 e123,-e23",
              "complex-matrix m2c"),
)
# fmt: on

ALGEBRAS = {algebra.id: algebra for algebra in _ROWS}


def _key(name: str) -> str:
    """The name without case, punctuation or plural, so that `Cl(3,0)` and `Cl₃,₀` give `cl30`."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold()).removesuffix("s")


_BY_KEY = {_key(name): row for row in _ROWS for name in (row.id, row.name, *row.aliases)}


def get_algebra(name: str | Algebra) -> Algebra:
    """The algebra with this id, name or alias."""
    if isinstance(name, Algebra):
        return name
    if isinstance(name, str) and (found := _BY_KEY.get(_key(name[:100]))):
        return found
    raise InputError(f"Unknown algebra “{str(name)[:40]}”. Choose one of: {', '.join(ALGEBRAS)}.")


def clifford_model(algebra: Algebra) -> Algebra:
    """The Clifford algebra that `algebra.to_clifford` maps onto."""
    p, q = algebra.signature
    return ALGEBRAS[f"cl{p}{q}"]


def _block(algebra: Algebra, index: int) -> Block:
    """Stored pickles call this by name to find a block again."""
    return algebra.blocks[index]


def _block_place(block: Block) -> tuple[Algebra, int]:
    return next((row, row.blocks.index(block)) for row in _ROWS if block in row.blocks)


# Algebras and blocks are compared by identity. So a pickle or a copy stores only where one is in
# the catalogue, and opening it gives the catalogue's own object.
copyreg.pickle(Algebra, lambda algebra: (get_algebra, (algebra.id,)))
copyreg.pickle(Block, lambda block: (_block, _block_place(block)))
