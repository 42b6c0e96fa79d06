"""The degree n in Aⁿ = B: which values are allowed, and what their roots are called."""

from numbers import Integral

from explorer.algebra.errors import InputError

DEGREES = range(2, 13)
DEGREE_RULE = f"The degree must be a whole number from {DEGREES[0]} to {DEGREES[-1]}"


def checked_degree(degree: object) -> int:
    if not isinstance(degree, Integral):
        raise InputError(f"{DEGREE_RULE}, not a {type(degree).__name__}.")
    if int(degree) not in DEGREES:
        raise InputError(f"{DEGREE_RULE}{f', not {degree}' if abs(int(degree)) < 10**9 else ''}.")
    return int(degree)


def root_noun(degree: int) -> str:
    """“square root”, “cube root”, “4th root” and so on."""
    return {2: "square", 3: "cube"}.get(degree, f"{degree}th") + " root"
