"""B on a path: lines, formulas and loops, and what happens on the way."""
