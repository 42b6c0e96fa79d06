"""Algorithm 1 of A. Dargys and A. Acus, arXiv:2601.08391, step for step and with its faults."""

from math import sqrt

CONTINUUM = "continuum"


def printed_roots(coefficients):
    """The roots in Cl(3,0) as coefficient lists, with CONTINUUM where it finds one.

    Where it divides 0 by 0, ZeroDivisionError comes out.
    """
    roots = []
    for t, T in printed_pairs(coefficients):
        for sign in (1, -1):
            s = sign * sqrt(-T + sqrt(T**2 + t**2))
            S = sign * t / sqrt(-T + sqrt(T**2 + t**2))
            roots.append(printed_root(coefficients, s, S))
    return [] if None in roots else roots


def printed_invariants(coefficients):
    b0, b1, b2, b3, b12, b13, b23, b123 = coefficients
    bS = b0**2 - b1**2 - b2**2 - b3**2 + b12**2 + b13**2 + b23**2 - b123**2
    bI = 2 * b3 * b12 - 2 * b2 * b13 + 2 * b1 * b23 - 2 * b0 * b123
    return bS, bI, bS**2 + bI**2


def printed_pairs(coefficients):
    """The pairs (t, T)."""
    b0, b123 = coefficients[0], coefficients[7]
    bS, bI, D = printed_invariants(coefficients)
    if -bS + sqrt(D) > 0:
        return [
            (
                (b123 + sign * sqrt(-bS + sqrt(D)) / sqrt(2)) / 4,
                (sign * bI / (sqrt(2) * sqrt(-bS + sqrt(D))) - b0) / 4,
            )
            for sign in (1, -1)
        ]
    if -bS + sqrt(D) == 0 and bS > 0:
        return [(b123 / 4, (sign * sqrt(bS) - b0) / 4) for sign in (1, -1)]
    return []


def printed_root(coefficients, s, S):
    """The last step, for one pair (s, S). None stands for its `Return ∅`."""
    _, b1, b2, b3, b12, b13, b23, _ = coefficients
    if s**2 + S**2 != 0:
        divisor = 2 * (s**2 + S**2)
        v1, v2, v3 = b1 * s + b23 * S, b2 * s - b13 * S, b3 * s + b12 * S
        V1, V2, V3 = b23 * s - b1 * S, -(b13 * s + b2 * S), b12 * s - b3 * S
        return [s, *(x / divisor for x in (v1, v2, v3, V3, -V2, V1)), S]
    if b1 == b2 == b3 == b12 == b13 == b23 == 0:
        return CONTINUUM
    return None
