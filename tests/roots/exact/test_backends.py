"""mpmath and SymPy compute with gmpy2's integers wherever it is installed."""

import os
import subprocess
import sys

import pytest

import explorer
from tests.catalogue import PROJECT

PROGRAM = """
import pickle, mpmath.libmp, sympy, sympy.external.gmpy, explorer
from explorer.report.exports import roots_json
from tests.samples import SAMPLES

print(mpmath.libmp.BACKEND, sympy.external.gmpy.GROUND_TYPES)
# First, so that nothing else has prepared SymPy for them.
extreme = [
    ("hamilton", "1e300+1e-300j"),
    ("hamilton", "3e299 + 7e-20 i"),
    ("coquaternion", "1e200 √2 + 1e-200 j"),
    ("cl30", "2 + e1 + 1e-200 e123"),
    ("mat2-real", "[[1e300, 1], [0, 3e-300]]"),
]
for algebra, text in [*extreme, *SAMPLES]:
    roots = explorer.sqrt(text, algebra)
    exact = roots.exact()
    if (algebra, text) in extreme:  # A long radicand may be held in another form.
        exact = [[x.evalf(50) for x in row] for row in exact]
    print(exact, roots_json(roots), hash(roots.element.coefficients))
    assert b"gmpy" not in pickle.dumps(roots)
a = sympy.Symbol("a")
print(explorer.sqrt([a, 10**200, 6, 0]).subs({a: 2}).isolated.tolist())
print(explorer.parse([sympy.sqrt(8) / 3, 10**200, 0, 0]).coefficients)
"""


def output(ground_types, **settings):
    environment = {name: x for name, x in os.environ.items() if name != "MPMATH_NOGMPY"}
    environment |= {"SYMPY_GROUND_TYPES": ground_types, "PYTHONUTF8": "1", **settings}
    command = [sys.executable, "-W", "error", "-c", PROGRAM]
    run = subprocess.run(command, cwd=PROJECT, env=environment, capture_output=True)
    assert run.returncode == 0, run.stderr.decode()[-1500:]
    return run.stdout.decode().splitlines()


def test_the_answers_are_the_same_with_and_without_gmpy2():
    fast, plain = output("gmpy"), output("python", MPMATH_NOGMPY="1")
    assert (fast[0], plain[0]) == ("gmpy gmpy", "python python")
    assert fast[1:] == plain[1:]


def test_sympy_is_left_as_it_was():
    program = (
        "import sympy, explorer; before = dict(vars(sympy.ntheory.factor_))\n"
        "explorer.sqrt('1 + i').exact(); assert vars(sympy.ntheory.factor_) == before"
    )
    environment = os.environ | {"SYMPY_GROUND_TYPES": "gmpy"}
    subprocess.run([sys.executable, "-c", program], cwd=PROJECT, env=environment, check=True)


def test_a_radicand_whose_factors_sympy_rejects_still_has_its_exact_form():
    roots = explorer.nth_roots("j + 1e+300k + 1e+300 I - 1e+300 Ij", 3, "complex-hamilton")
    for exact, row in zip(roots.exact(), roots.isolated, strict=True):
        values = [float(x.evalf(30, maxn=2000)) for x in exact]
        assert values == pytest.approx(row, rel=1e-13, abs=1e-13 * abs(row).max())
