"""Judges of the roots of any equation, which know only the multiplication table."""

from fractions import Fraction

import numpy as np
from mpmath.ctx_mp import MPContext
from scipy.linalg import expm

from explorer.algebra.scalars import approximate


def times_matrix(algebra, coefficients):
    """The matrix of x ↦ (this element)·x."""
    return np.einsum("i,ijk->kj", coefficients, algebra.product_tensor.astype(int))


def in_floats(roots, row):
    """f of a row of coefficients, by way of its matrix."""
    matrix, one = times_matrix(roots.algebra, row), np.array(roots.algebra.one, dtype=float)
    if not (coefficients := getattr(roots.equation, "coefficients", None)):
        return expm(matrix) @ one
    return sum(
        float(a) * np.linalg.matrix_power(matrix, n) @ one for n, a in enumerate(coefficients)
    )


def error_of(roots, row, bits=400):
    """How far a row is from the true root that Newton's method finds, as a share of its size."""
    mp, algebra = MPContext(), roots.algebra
    mp.prec = bits

    def number(value):
        return mp.mpf(approximate(value, bits).numerator) / approximate(value, bits).denominator

    def times(x, y):
        product = np.full(len(x), mp.zero)
        for (i, j), (sign, k) in algebra.table.items():
            product[k] += sign * x[i] * y[j]
        return product

    one, b = (np.array(list(map(number, x))) for x in (algebra.one, roots.element.coefficients))

    def miss(x):
        if coefficients := getattr(roots.equation, "coefficients", None):
            total = 0 * one
            for a in reversed(coefficients):
                total = times(total, x) + number(a) * one
            return total - b
        halvings = 20 + max(int(mp.mag(max(abs(x)) or 1)), 0)
        total = term = one
        for n in range(1, bits // 18):
            term = times(term, x) / (n << halvings)
            total = total + term
        for _ in range(halvings):
            total = times(total, total)
        return total - b

    x = start = np.array([number(Fraction(value)) for value in row.tolist()])
    if not any(missed := miss(x)):
        return 0.0
    size = max(abs(x))
    nudge = mp.ldexp(size, -bits // 2)
    for _ in range(8):
        slopes = [list((miss(x + nudge * unit) - missed) / nudge) for unit in np.eye(len(x))]
        step = np.array(list(mp.lu_solve(mp.matrix(slopes).T, list(missed))))
        x, missed = x - step, miss(x - step)
        if max(abs(step)) < 1e-25 * size:
            return float(max(abs(x - start)) / size)
    raise AssertionError("Newton's method has not settled")


def blind_roots(roots, starts, seed=0, spread=2.0):
    """The roots to which Newton's method leads from random elements."""
    rng, b = np.random.default_rng(seed), roots.element.floats
    for x in rng.normal(size=(starts, len(b))) * spread:
        for _ in range(40):
            with np.errstate(all="ignore"):
                value = in_floats(roots, x)
                slopes = [(in_floats(roots, x + 1e-7 * e) - value) / 1e-7 for e in np.eye(len(b))]
            if not np.isfinite(slopes).all() or abs(x).max() > 50:
                break
            step = np.linalg.lstsq(np.transpose(slopes), value - b, rcond=1e-7)[0]
            if abs(value - b).max() < 1e-12 and abs(step).max() < 1e-6:
                yield x
                break
            x = x - step / max(1, abs(step).max())


def is_listed(roots, row, tolerance=1e-4):
    """Whether each block of the row is near an isolated root, or meets a continuum's equations."""

    def holds(part):
        point = part.block.project.matrix @ row
        centre, *pure = part.block.numbers(point)
        square = part.block.omega_and_delta(0, pure)[0]
        misses = [abs(x.centre - centre) + abs(x.square - square) for x in part.continua]
        return min([*abs(part.points - point).max(axis=1), *misses], default=1) < tolerance

    return all(map(holds, roots.blocks))
