"""Blades of the Clifford algebras Cl(p,q) and their products.

A blade is a product of different basis vectors in ascending order, such as e13 = e1·e3. The vectors
anticommute. The first p of them square to +1, and the other q to −1.
"""

from functools import cache
from itertools import combinations

import numpy as np

from explorer.algebra.array_types import Floats

Signature = tuple[int, int]
"""The p and q of Cl(p,q)."""


@cache
def blade_names(signature: Signature) -> tuple[str, ...]:
    """The basis blades in order of grade. For two vectors they are 1, e1, e2 and e12."""
    digits = "123"[: sum(signature)]
    grades = range(1, len(digits) + 1)
    return ("1", *("e" + "".join(c) for grade in grades for c in combinations(digits, grade)))


def blade_product(left: str, right: str, signature: Signature) -> tuple[int, str]:
    """The product of two blades, as a sign and a blade.

    Sorting the vectors of the product changes the sign once for each swap. A vector that occurs
    twice is then replaced by its square. In Cl(2,0), e12·e1 = −e1·e1·e2 = −e2.
    """
    first, second = (set(name[1:]) for name in (left, right))
    swaps = sum(a > b for a in first for b in second)
    negative_squares = sum(int(digit) > signature[0] for digit in first & second)
    rest = "".join(sorted(first ^ second))
    return (-1) ** (swaps + negative_squares), f"e{rest}" if rest else "1"


@cache
def product_tensor(signature: Signature) -> Floats:
    """The array T for which the product has the coefficients (xy)[k] = Σ x[i]·y[j]·T[i, j, k]."""
    names = blade_names(signature)
    tensor = np.zeros((len(names),) * 3)
    for i, left in enumerate(names):
        for j, right in enumerate(names):
            sign, blade = blade_product(left, right, signature)
            tensor[i, j, names.index(blade)] = sign
    return tensor


def multivector(spelling: str, signature: Signature) -> Floats:
    """The coefficients of an element as the catalogue spells it.

    The spelling is a signed blade such as `-e13`, or several with commas, which stand for their
    mean. So `1,-e1` is (1 − e1)/2.
    """
    names = blade_names(signature)
    terms = spelling.split(",")
    coefficients = np.zeros(len(names))
    for term in terms:
        coefficients[names.index(term.lstrip("-"))] = -1 if term.startswith("-") else 1
    return coefficients / len(terms)
