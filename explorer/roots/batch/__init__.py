"""Many elements at once, in NumPy."""
