import gc
import os

from hypothesis import settings

# A plain install has no gmpy2, so the tests run without it unless they ask for it.
os.environ.setdefault("MPMATH_NOGMPY", "1")
os.environ.setdefault("SYMPY_GROUND_TYPES", "python")
# On busy cores, BLAS's threads wait for each other, and a tiny matrix can take seconds.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Spares the garbage collector from walking every test and library again and again."""
    gc.freeze()
    gc.set_threshold(20_000)
