"""The picture of what a root does: a letter F at the start and after each step."""
