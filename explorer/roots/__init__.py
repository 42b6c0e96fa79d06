"""Solving Aⁿ = B. Start at `solver.py`, which names the modules that a solution passes through."""
