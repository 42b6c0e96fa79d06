"""Time the 300×300 slice map, figure included, for every pair of coefficients of every algebra.

    python -m benchmarks.slice_map

Each time is the best of three, with the cache emptied before each map.
"""

import time
from fractions import Fraction
from itertools import combinations

import numpy as np

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.scenes.atlas.slice_figure import _background, slice_figure
from explorer.scenes.style import Style


def milliseconds(element, first, second):
    start = time.perf_counter()
    slice_figure(element, first, second, Style())
    return 1000 * (time.perf_counter() - start)


def fresh_and_cached(element, first, second):
    _background.cache_clear()
    fresh = milliseconds(element, first, second)
    return fresh, milliseconds(element.with_coefficient(first, Fraction(1, 2)), first, second)


if __name__ == "__main__":
    rng = np.random.default_rng(0)
    print(f"{'ms':22} median  worst  moving B within it")
    for algebra in ALGEBRAS.values():
        times = []
        for pair in combinations(range(algebra.dimension), 2):
            hundredths = rng.integers(-200, 201, algebra.dimension).tolist()
            element = Element.of(algebra, (Fraction(n, 100) for n in hundredths))
            times.append(np.min([fresh_and_cached(element, *pair) for _ in range(3)], axis=0))
        fresh, cached = np.transpose(times)
        print(f"{algebra.id:22} {np.median(fresh):6.1f} {fresh.max():6.1f} {cached.max():6.2f}")
