"""B on a path, and which root is which as it moves."""
