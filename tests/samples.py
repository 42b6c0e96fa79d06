"""Inputs beyond the known cases: matrices, surds, angles and the generic complex case."""

import pytest

from explorer.roots.solver import solve
from explorer.text.reading import parse
from tests.known import KNOWN

EXTRA = [
    *(
        (algebra, text)
        for algebra in ("mat2-real", "mat2-complex")
        for text in (
            "[[5,4],[4,5]]",
            "[[1,2],[3,4]]",
            "[[2,1],[1,3]]",
            "[[0,3],[0,0]]",
            "[[0,0],[0,0]]",
            "[[-9,0],[0,-9]]",
            "[[2,0],[0,2]]",
            "[[0,2],[2,0]]",
        )
    ),
    ("mat2-complex", "[[1+i,2],[3,4i]]"),
    ("mat2-complex", "[[1+i,0],[0,2]]"),
    ("complex-hamilton", "0.37+1.21i-2.5j+0.11k+0.7I+1.3Ii-0.45Ij+2.01Ik"),
    ("cl30", "1+2e1+3e2+4e3+5e12+6e13+7e23+8e123"),
    ("cl30", "√2+√3 e1+e12+π e123"),
    ("cl30", "√2 - 3e123"),
    ("cl30", "-1+√(1+√2) e123"),
    ("cl21", "9+e1+2e2+e3+e12+e123"),
    ("cl21", "3+e1+e23+e123"),
    ("cl03", "1+e1-e23+3e123"),
    ("cl01", "0"),
    ("cl01", "√2"),
    ("cl01", "-√2"),
    ("cl10", "1+e1"),
    ("cl10", "0"),
    ("hamilton", "cos(1)+sin(1)i"),
    ("hamilton", "pi+pi i"),
    ("hamilton", "-1-√2"),
    ("nectorine", "-1+√2"),
    ("conectorine", "1-√2"),
    ("coquaternion", "1+√2/2 j+√2/2 k"),
]
SAMPLES = [(known["algebra"], known["text"]) for known in KNOWN] + EXTRA

every_sample = pytest.mark.parametrize(("algebra", "text"), SAMPLES)


def solved(algebra, text):
    return solve(parse(text, algebra))
