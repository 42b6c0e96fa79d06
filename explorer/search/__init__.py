"""A student's search for the roots, while the answer is hidden."""
