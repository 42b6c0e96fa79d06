"""The solver: from an element to its case and its roots."""
