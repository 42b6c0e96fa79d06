"""The equation p(A) = B, for a polynomial p with real coefficients.

equation    the `Equation` itself
preimages   the μ over B's eigenvalues, with their exact number
critical    the critical points and values of p
zeros       finds the zeros of a polynomial, and proves that they are distinct
division    exact division and common divisors, which prove that zeros are multiple
"""
