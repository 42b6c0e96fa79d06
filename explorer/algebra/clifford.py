"""Blades of the Clifford algebras Cl(p,q) and their products."""

from functools import cache
from itertools import combinations

import numpy as np

from explorer.algebra.array_types import Floats

Signature = tuple[int, int]


@cache
def blade_names(signature: Signature) -> tuple[str, ...]:
    """The basis in grade order: 1, e1, e2, e12 for two vectors."""
    digits = "123"[: sum(signature)]
    grades = range(1, len(digits) + 1)
    return ("1", *("e" + "".join(c) for grade in grades for c in combinations(digits, grade)))


def blade_product(left: str, right: str, signature: Signature) -> tuple[int, str]:
    """The sign and blade of a product of blades. The first p vectors square to +1."""
    first, second = (set(name[1:]) for name in (left, right))
    swaps = sum(a > b for a in first for b in second)
    negative_squares = sum(int(digit) > signature[0] for digit in first & second)
    rest = "".join(sorted(first ^ second))
    return (-1) ** (swaps + negative_squares), f"e{rest}" if rest else "1"


@cache
def product_tensor(signature: Signature) -> Floats:
    """T with (xy)[k] = Σ x[i]·y[j]·T[i, j, k]."""
    names = blade_names(signature)
    tensor = np.zeros((len(names),) * 3)
    for i, left in enumerate(names):
        for j, right in enumerate(names):
            sign, blade = blade_product(left, right, signature)
            tensor[i, j, names.index(blade)] = sign
    return tensor


def multivector(spelling: str, signature: Signature) -> Floats:
    """Coefficients of a signed blade, `-e13`, or of the mean of signed blades, `1,-e1`."""
    names = blade_names(signature)
    terms = spelling.split(",")
    coefficients = np.zeros(len(names))
    for term in terms:
        coefficients[names.index(term.lstrip("-"))] = -1 if term.startswith("-") else 1
    return coefficients / len(terms)
