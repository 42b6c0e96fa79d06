"""The plane of B: B, its roots, and what explains them."""
