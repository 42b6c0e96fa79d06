"""Inputs of the kinds that textbooks and libraries hold, seeded, as queries of links."""

import cmath
import math
import random
from urllib.parse import quote

from explorer import parse
from explorer.algebra.catalogue import ALGEBRAS

TEXTBOOK = [
    ("mat2-real", "[[33,24],[48,57]]", 2),
    ("mat2-real", "[[17,-16],[-8,9]]", 2),
    ("mat2-real", "[[7,10],[15,22]]", 2),
    ("mat2-real", "[[37,54],[81,118]]", 3),
    ("mat2-real", "[[1000,1],[0,4]]", 2),
    ("mat2-real", "[[0.0004,0.0001],[0.0001,0.0009]]", 2),
    ("mat2-real", "[[0.9,0.1],[0.2,0.8]]", 12),
    ("mat2-real", "[[250,900],[0,250]]", 2),
    ("mat2-real", "[[4,500],[0,9]]", 4),
    ("mat2-real", "[[200,400],[300,600]]", 2),
    ("hamilton", "0.9962+0.0872k", 2),
    ("hamilton", "-28+4i+6j+8k", 2),
    ("hamilton", "-86+52i-78j+104k", 3),
    ("mat2-complex", "[[1,2],[3,4]]", 2),
    ("mat2-complex", "[[3,1],[0,2i]]", 3),
    ("complex-hamilton", "1+2i+3j+4k+5I+6Ii+7Ij+8Ik", 2),
    ("cl30", "1+2e1+3e2+4e3+5e12+6e13+7e23+8e123", 2),
]
GATES = [
    "[[0,1],[1,0]]",
    "[[0,-i],[i,0]]",
    "[[1,0],[0,-1]]",
    "[[1,1],[1,-1]]/√2",
    "[[1,0],[0,i]]",
    "[[1,0],[0,(1+i)/√2]]",
    "[[1+i,1-i],[1-i,1+i]]/2",
]


def _unit_quaternion(generator):
    parts = [generator.gauss(0, 1) for _ in range(4)]
    return [x / math.hypot(*parts) for x in parts]


def _coefficients(generator, algebra):
    """Whole numbers up to 1,000 or short decimals: dense, sparse, a scalar or a square."""
    kind, size = generator.randrange(6), generator.choice([9, 99, 1000])
    if kind == 0:
        root = parse([generator.randint(-9, 9) for _ in algebra.basis], algebra.id)
        return str(root * root)
    if kind == 1:
        return str(generator.randint(-size, size))
    divisor = generator.choice([1, 1, 10, 1000, 10_000])
    values = [
        generator.randint(-size, size) * (kind > 2 or generator.random() < 0.5)
        for _ in algebra.basis
    ]
    return str(parse(values, algebra.id) / divisor)


def ordinary_inputs():
    generator, found = random.Random(18), list(TEXTBOOK)
    for algebra in ALGEBRAS.values():
        found += [(algebra.id, _coefficients(generator, algebra), 2 + n % 4) for n in range(20)]
    for n in range(24):
        text = str([round(x, 4) for x in _unit_quaternion(generator)])
        found.append(("hamilton", text, 2 + n % 4))
    for n in range(12):
        a, b, c, d = _unit_quaternion(generator)
        phase = cmath.rect(1, generator.uniform(0, math.tau))
        entries = [phase * z for z in (a + b * 1j, c + d * 1j, -c + d * 1j, a - b * 1j)]
        text = "[[{}, {}], [{}, {}]]".format(*(f"{z.real:.4f}{z.imag:+.4f}i" for z in entries))
        found.append(("mat2-complex", text, 2 + n % 4))
    found += [("mat2-complex", gate, n) for gate in GATES for n in (2, 3, 4, 5)]
    return [f"algebra={algebra}&n={n}&b={quote(text, safe='[],+')}" for algebra, text, n in found]
