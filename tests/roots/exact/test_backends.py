"""mpmath and SymPy compute with gmpy2's integers wherever it is installed."""

import os
import subprocess
import sys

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
    print(exact, roots_json(roots), hash(roots.element.coefficients))
    assert b"gmpy" not in pickle.dumps(roots)
a = sympy.Symbol("a")
print(explorer.sqrt([a, 10**200, 6, 0]).isolated[0].coefficients[0].subs(a, 2))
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
