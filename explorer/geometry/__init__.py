"""Where B lies among the cases, and how it moves."""
