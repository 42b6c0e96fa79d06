"""Awkward float inputs, and judges of their roots that share no formula with the solver."""

import numpy as np
from mpmath.ctx_mp import MPContext

EPSILON = np.finfo(float).eps
mp = MPContext()
mp.prec = 9000  # Holds any sum of products of floats without rounding.


def residual_ratio(algebra, root, row):
    """‖A² − B‖ / (ε·max(‖A‖², ‖B‖)), from the multiplication table."""
    a, b = [mp.mpf(x) for x in root.tolist()], [mp.mpf(x) for x in row.tolist()]
    miss = [-x for x in b]
    for (i, j), (sign, k) in algebra.table.items():
        miss[k] += sign * a[i] * a[j]
    missed, size = mp.fdot(miss, miss), max(mp.fdot(a, a) ** 2, mp.fdot(b, b))
    return float(missed / size / EPSILON**2) ** 0.5 if missed else 0.0


def exact_count(algebra, row):
    """The number of isolated roots of the row's exact binary value, by its eigenvalues."""
    count = 1
    for block in algebra.blocks:
        x = [mp.fdot(line, row.tolist()) for line in block.project.matrix.tolist()]
        if block.is_complex:
            x = [mp.mpc(*x[n :: block.width]) for n in range(block.width)]
        count *= _block_count(block, x[0], x[1:])
    return count


def _block_count(block, b, w):
    if not any(w):
        if not b:
            return int(1 not in block.squares)
        return 2 if block.is_complex or b > 0 else 0
    half_gap = mp.sqrt(sum(square * x * x for square, x in zip(block.squares, w, strict=True)))
    eigenvalues = {b + half_gap, b - half_gap}
    if not block.is_complex:
        if half_gap.imag:
            return 2  # Conjugate eigenvalues need conjugate roots.
        if min(eigenvalues) < 0:
            return 0
    return 2 * len(eigenvalues - {0})


def awkward_rows(algebra, n, seed=0):
    """n float rows of each kind, by name, with coefficients from 1e-300 to 1e+300."""
    rng = np.random.default_rng(seed)
    shape = (n, algebra.dimension)

    def scales(columns, limit=299):
        return 10.0 ** rng.uniform(-limit, limit, (n, columns))

    def from_blocks(make):
        return sum(make(block) @ block.embed.matrix.T for block in algebra.blocks)

    def unrelated(block):
        is_pure = np.arange(block.size) % block.width > 0
        return rng.normal(size=(n, block.size)) * np.where(is_pure, scales(1), scales(1))

    def degenerate(block):
        """Δ = 0, ω = 0 or w = 0 but for rounding, wherever the block can have it."""
        x = rng.normal(size=(n, block.width)) + 0j
        if block.is_complex:
            x += 1j * rng.normal(size=x.shape)
        kind = rng.integers(3, size=n)
        x[kind == 0, 1:] = 0
        if block.squares:
            terms = x[:, 1:] ** 2 * block.squares
            x[kind == 1, 0] = np.sqrt(terms.sum(axis=1))[kind == 1]
            x[kind == 2, 3] = np.sqrt(-terms[:, :2].sum(axis=1) * block.squares[2])[kind == 2]
        x *= rng.choice([-1, 1], size=(n, 1))
        return np.hstack([x.real, x.imag])[:, : block.size]

    sparse = rng.choice([0.0, 0, 0, 1, -1, 2, -2, 3], size=shape)
    nudges = rng.normal(size=shape) * 10.0 ** rng.uniform(-17, -2, (n, 1))
    return {
        "ordinary": rng.normal(size=shape),
        "one scale": rng.normal(size=shape) * scales(1),
        "b and w on unrelated scales": from_blocks(unrelated),
        "every coefficient on its own scale": rng.normal(size=shape) * scales(shape[1]),
        "small whole numbers": sparse,
        "tenths": rng.integers(-5, 6, size=shape) * rng.integers(2, size=shape) / 10,
        "whole numbers and specks": np.where(sparse, sparse, nudges * (rng.random(shape) < 0.3)),
        "degenerate": from_blocks(degenerate) * scales(1),
        "nearly degenerate": from_blocks(degenerate) * (1 + nudges) * scales(1, 30),
    }
