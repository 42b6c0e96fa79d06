"""Time `sqrt_batch` beside scipy.linalg.sqrtm and numpy-quaternion.

    python -m benchmarks.batch [--repeats N] [--cold]

The contenders take turns on the same random rows, each on one thread, and the best time counts.
Each turn is two calls in a row: a virtual machine may take back memory that lay free during the
other's turn, and the first call then mostly waits for its output's pages. --cold makes only one.
"""

import argparse
import os
import time
from functools import partial
from itertools import product

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import quaternion
import scipy.linalg

from explorer.algebra.catalogue import ALGEBRAS
from explorer.roots.batch.solver import sqrt_batch


def best_times(calls, rows, turns, calls_per_turn):
    """Nanoseconds per row for each call."""
    best = [np.inf] * len(calls)
    for _, (n, call), _ in product(range(turns), enumerate(calls), range(calls_per_turn)):
        start = time.perf_counter_ns()
        call()
        best[n] = min(best[n], (time.perf_counter_ns() - start) / rows)
    return best


def assert_among(theirs, ours):
    """Their one root is one of ours, so both did the same job."""
    assert np.abs(ours - theirs[:, None]).max(axis=2).min(axis=1).max() < 1e-9


def against_scipy(rows, repeats):
    source, target = ALGEBRAS["complex-hamilton"], ALGEBRAS["mat2-complex"]
    to_matrix = (target.from_clifford.matrix @ source.to_clifford.matrix).T
    quaternions = np.random.default_rng(0).normal(size=(rows, 8))
    entries = quaternions @ to_matrix
    matrices = (entries[:, :4] + 1j * entries[:, 4:]).reshape(rows, 2, 2)
    sample = scipy.linalg.sqrtm(matrices[:1000]).reshape(-1, 4)
    our_sample = sqrt_batch(quaternions[:1000], source).roots @ to_matrix
    assert_among(np.hstack([sample.real, sample.imag]), our_sample)
    calls = [partial(sqrt_batch, quaternions, source), partial(scipy.linalg.sqrtm, matrices)]
    ours, theirs = best_times(calls, rows, *repeats)
    print(
        f"{rows:>9,} complex quaternions: 4 roots in {ours:.0f} ns, "
        f"scipy.linalg.sqrtm 1 root in {theirs:.0f} ns: {theirs / ours:.1f}× as fast"
    )


def against_numpy_quaternion(rows, repeats):
    coefficients = np.random.default_rng(0).normal(size=(rows, 4))
    quaternions = quaternion.as_quat_array(coefficients)
    sample = quaternion.as_float_array(np.sqrt(quaternions[:1000]))
    assert_among(sample, sqrt_batch(coefficients[:1000], "hamilton").roots)
    calls = [partial(sqrt_batch, coefficients, "hamilton"), partial(np.sqrt, quaternions)]
    ours, theirs = best_times(calls, rows, 5 * repeats[0], repeats[1])
    print(
        f"{rows:>9,} Hamilton quaternions: 2 roots in {ours:.1f} ns, "
        f"numpy-quaternion 1 root in {theirs:.1f} ns: {ours / 2 / theirs:.1f}× its time per root"
    )


def other_rows(repeats, rows=20_000):
    """What the other algebras cost, and the rows that floats alone cannot decide."""
    rng = np.random.default_rng(0)
    ordinary = rng.normal(size=(rows, 8))
    singular = ordinary[:, :4].copy()
    singular[:, 3] = singular[:, 1] * singular[:, 2] / singular[:, 0]
    jobs = {
        "mat2-real": (ordinary[:, :4].copy(), "mat2-real"),
        "cl21, two blocks": (ordinary, "cl21"),
        "mat2-real, all singular": (singular, "mat2-real"),
        "cl30, all near 1e+300": (ordinary * 1e300, "cl30"),
        "cl30, whole numbers from -2 to 2": (rng.integers(-2, 3, size=(rows, 8)), "cl30"),
    }
    times = best_times([partial(sqrt_batch, *job) for job in jobs.values()], rows, *repeats)
    for name, nanoseconds in zip(jobs, times, strict=True):
        print(f"{rows:>9,} {name}: {nanoseconds:.0f} ns per row")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--cold", action="store_true")
    options = parser.parse_args()
    repeats = options.repeats, 1 if options.cold else 2
    for size in (10**5, 10**6):
        against_scipy(size, repeats)
        against_numpy_quaternion(size, repeats)
    other_rows(repeats)
